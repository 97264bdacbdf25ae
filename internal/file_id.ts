interface Inode {
  readonly dev: bigint;
  readonly ino: bigint;
}

/**
 * A text that is the same for all names of one file. It is absent on systems that give every file the
 * number 0. The numbers are bigints, because those of Windows do not fit in a double.
 */
export function fileIdOf({ dev, ino }: Inode): string | undefined {
  return ino ? `${dev}:${ino}` : undefined;
}

export function isSameFile(one: Inode, other: Inode): boolean {
  const id = fileIdOf(one);
  return id !== undefined && id === fileIdOf(other);
}
