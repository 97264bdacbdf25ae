/** The part of `node:fs` in use. */
export interface FileSystem {
  readonly constants: { O_NONBLOCK?: number };
  readonly promises: {
    open(path: string | URL, flags?: string | number): Promise<FileHandle>;
    stat(path: string | URL): Promise<FileStatus>;
  };
  readFile(path: string | URL, done: (error: unknown, bytes: Uint8Array) => void): void;
  openSync(path: string | URL, flags: number): number;
  closeSync(descriptor: number): void;
  fstatSync(
    descriptor: number,
    options: { bigint: true },
  ): { ino: bigint; size: bigint; mtimeNs: bigint };
  readSync(
    descriptor: number,
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: number,
  ): number;
}

export interface FileHandle {
  readonly fd: number;
  read(
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: number | null,
  ): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

export interface FileStatus {
  size: number;
  ino: number;
  mode: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

const KIND_BITS = 0o170000;

/** These two read the mode, because `isFIFO` and `isSocket` are always false on an older Deno. */
export function isFifo({ mode }: FileStatus): boolean {
  return (mode & KIND_BITS) === 0o010000;
}

export function isSocket({ mode }: FileStatus): boolean {
  return (mode & KIND_BITS) === 0o140000;
}
