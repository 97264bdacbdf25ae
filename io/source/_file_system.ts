/** The part of `node:fs` in use. */
export interface FileSystem {
  readonly constants: { O_NONBLOCK?: number };
  readonly promises: {
    open(path: string | URL, flags?: string | number): Promise<FileHandle>;
    stat(path: string | URL): Promise<FileStatus>;
  };
  openSync(path: string | URL, flags: number): number;
  closeSync(descriptor: number): void;
}

export interface FileHandle {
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
  isFile(): boolean;
  isDirectory(): boolean;
  isFIFO(): boolean;
  isSocket(): boolean;
}
