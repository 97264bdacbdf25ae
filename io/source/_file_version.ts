/** Tells whether an open file is still the one whose reading has begun. */

import type { FileSystem as Files } from "./_file_system.ts";
import { Fingerprint } from "./_fingerprint.ts";

type FileSystem = Pick<Files, "fstatSync" | "readSync">;

/** What a file was at one moment. It is plain data. */
export interface FileVersion {
  readonly inode: bigint;
  readonly size: number;
  readonly modified: bigint;
  /** A hash of the first and the last bytes. */
  readonly ends: string;
}

/** A file that has only grown, as a log does, still has all the bytes of its version. */
export type Change = "replaced" | "cut" | "rewritten";

const HASHED_AT_EACH_END = 1024;

export function versionOf(files: FileSystem, descriptor: number): FileVersion {
  const status = statusOf(files, descriptor);
  return { ...status, ends: hashEnds(files, descriptor, status.size) };
}

export function findChange(
  files: FileSystem,
  descriptor: number,
  version: FileVersion,
): Change | undefined {
  const { inode, size, modified } = statusOf(files, descriptor);
  if (inode !== version.inode) return "replaced";
  if (size < version.size) return "cut";
  // A file under /proc claims to be empty, and has a new time whenever it is looked at.
  if (size > 0 && size === version.size && modified !== version.modified) return "rewritten";
  return hashEnds(files, descriptor, version.size) === version.ends ? undefined : "rewritten";
}

function statusOf(files: FileSystem, descriptor: number): Omit<FileVersion, "ends"> {
  const { ino, size, mtimeNs } = files.fstatSync(descriptor, { bigint: true });
  return { inode: ino, size: Number(size), modified: mtimeNs };
}

function hashEnds(files: FileSystem, descriptor: number, size: number): string {
  const fingerprint = new Fingerprint();
  const bytes = new Uint8Array(Math.min(size, HASHED_AT_EACH_END));
  for (const position of [0, size - bytes.length]) {
    const length = files.readSync(descriptor, bytes, 0, bytes.length, position);
    fingerprint.add(bytes.subarray(0, length));
  }
  return fingerprint.toString();
}
