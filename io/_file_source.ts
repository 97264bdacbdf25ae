import { quote } from "../internal/checks.ts";
import { ignore } from "../internal/chunk_reader.ts";
import { builtinModule, messageOf, type OpenSource, readError, type Source } from "./_source.ts";

/** Large enough that the trip to the runtime's I/O thread is a small part of a read. */
const READ_SIZE = 1024 * 1024;
const PIPE_READ_SIZE = 64 * 1024;

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder (directory), not a file",
};

/** The part of `node:fs/promises` in use. */
interface FileSystem {
  open(path: string | URL): Promise<FileHandle>;
  stat(path: string | URL): Promise<FileStatus>;
}

interface FileHandle {
  stat(): Promise<FileStatus>;
  read(
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: number | null,
  ): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

interface FileStatus {
  size: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

/** A file, a named pipe or a device. */
export function fileSource(path: string | URL): Source {
  const name = quote(String(path));
  const fail = (error: unknown): never => {
    throw readError(name, REASONS[(error as { code: string }).code] ?? messageOf(error), error);
  };

  async function open(from: number, to?: number): Promise<OpenSource> {
    const file = await fileSystem(name).open(path).catch(fail);
    try {
      const status = await file.stat();
      if (status.isDirectory()) throw { code: "EISDIR" };
      return status.isFile() ? readFile(file, from, to, status.size, fail) : readPipe(file, fail);
    } catch (error) {
      await file.close().catch(ignore);
      return fail(error);
    }
  }

  async function size(): Promise<number> {
    const status = await fileSystem(name).stat(path).catch(fail);
    if (status.isDirectory()) fail({ code: "EISDIR" });
    if (!status.isFile()) throw readError(name, "only a regular file can be read in parts");
    return status.size;
  }

  return { name, open: () => open(0), seekable: { size, open } };
}

function fileSystem(name: string): FileSystem {
  const module = builtinModule<FileSystem>("node:fs/promises");
  if (module !== undefined) return module;
  throw readError(
    name,
    "a string is a path, and this runtime has no files. Pass a URL, a Blob or a stream",
  );
}

/** Reads into two buffers in turn, so that the next read runs while the last chunk is in use. */
function readFile(
  file: FileHandle,
  from: number,
  to: number | undefined,
  size: number,
  fail: (error: unknown) => never,
): OpenSource {
  const totalBytes = (to ?? size) - from;
  // The size is only a hint: a file may grow, and those under /proc claim to be empty.
  const bufferSize = Math.min(READ_SIZE, totalBytes + 4096);
  const buffers: Uint8Array[] = [];
  let turn = 0;
  let position = from;

  async function readNext(): Promise<Uint8Array> {
    const buffer = buffers[turn ^= 1] ??= new Uint8Array(bufferSize);
    const wanted = Math.min(bufferSize, (to ?? Infinity) - position);
    const { bytesRead } = await file.read(buffer, 0, wanted, position);
    position += bytesRead;
    return buffer.subarray(0, bytesRead);
  }

  let ahead: Promise<Uint8Array> | undefined;
  let closed = false;
  return {
    totalBytes,
    async read() {
      const chunk = await (ahead ??= readNext()).catch(fail);
      if (chunk.length === 0 || closed) return null;
      (ahead = readNext()).catch(ignore);
      return chunk;
    },
    async close() {
      closed = true;
      await ahead?.catch(ignore);
      await file.close().catch(ignore);
    },
  };
}

/** Gives whatever has arrived. A read cannot be cancelled, so nothing is read ahead. */
function readPipe(file: FileHandle, fail: (error: unknown) => never): OpenSource {
  const buffer = new Uint8Array(PIPE_READ_SIZE);
  let reading = false;
  return {
    async read() {
      reading = true;
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null)
        .finally(() => reading = false).catch(fail);
      return bytesRead === 0 ? null : buffer.subarray(0, bytesRead);
    },
    async close() {
      const closed = file.close().catch(ignore);
      if (!reading) await closed;
    },
  };
}
