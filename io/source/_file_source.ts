import { builtinModule } from "../../internal/builtin_module.ts";
import { NO_BYTES } from "../../internal/bytes.ts";
import { quote } from "../../internal/checks.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { publicUrl } from "../../internal/public_url.ts";
import { messageOf, readError, secondPassError, unsupported } from "../../internal/read_errors.ts";
import { openBytes } from "./_bytes_source.ts";
import {
  type FileHandle,
  type FileStatus,
  type FileSystem,
  isFifo,
  isSocket,
} from "./_file_system.ts";
import { type Change, type FileVersion, findChange, versionOf } from "./_file_version.ts";
import { openPipe } from "./_open_pipe.ts";
import { failingBy } from "./_open_stream.ts";
import { type OpenSource, READ_SIZE, SHORT_READ_SIZE, type Source } from "./_source.ts";
import { giveBack, takeBuffer } from "./_spare_buffers.ts";

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file",
  EACCES: "permission denied",
  EPERM: "permission denied",
};
const LOOKS_LIKE_URL = /^(?:https?|file):\/\//i;
const IS_RELATIVE = /^(?![/\\]|[a-z]:|$)/i;
const NAMES_A_DESCRIPTOR = /^\/(?:dev\/(?:stdin|fd\/)|proc\/)/;

/** The inodes of pipes without a name that have been read. No new writer can come to these. */
const usedPipes = /* @__PURE__ */ new Set<number>();

/** The version that all reads of a file must find. The first read sets it. */
interface Pin {
  version?: FileVersion;
}

/** A file, a pipe or a device. Messages call it `shown`. */
export function fileSource(path: string | URL, shown: string | URL = path, pin?: Pin): Source {
  const isUrlAsString = typeof shown === "string" && LOOKS_LIKE_URL.test(shown);
  const name = quote(/^\w+:\/\//.test(String(shown)) ? publicUrl(String(shown)) : String(shown));
  let wasPipe = false;

  function fail(error: unknown): never {
    const reason = REASONS[(error as { code: string }).code] ?? messageOf(error);
    const hint = isUrlAsString ? ". A string is always a path: for a URL, pass new URL(…)" : "";
    throw readError(name, reason + hint, { cause: error });
  }

  function fileSystem(): FileSystem {
    const module = builtinModule<FileSystem>("node:fs");
    if (module !== undefined) return module;
    const advice = isUrlAsString ? "Pass new URL(…)" : "Pass a URL, a Blob or a stream";
    throw unsupported(name, `a string is a path, and this runtime has no files. ${advice}`);
  }

  /** This comes before `open`, which can wait for ever on a pipe. */
  async function stat(): Promise<FileStatus> {
    const status = await fileSystem().promises.stat(path).catch(fail);
    if (!status.isDirectory()) return status;
    throw readError(name, "it is a folder (directory), not a file", { cause: { code: "EISDIR" } });
  }

  async function open(opening: Pick<AbortController, "signal">): Promise<OpenSource> {
    const status = await stat();
    if (status.isFile()) {
      // Files under /proc claim to be empty.
      const isSmall = status.size > 0 && status.size <= SHORT_READ_SIZE;
      return await (isSmall ? readAtOnce() : openFile(pin ?? {}, 0, undefined, status.size));
    }
    if (isFifo(status) || isSocket(status)) {
      const isNameless = NAMES_A_DESCRIPTOR.test(path instanceof URL ? path.pathname : path);
      if (wasPipe || (isNameless && usedPipes.has(status.ino))) throw secondPassError(name);
      wasPipe = true;
      if (isNameless) usedPipes.add(status.ino);
    }
    return failingBy(await openPipe(fileSystem(), path, status, opening.signal).catch(fail), fail);
  }

  /** Most runtimes do this in one trip to their I/O thread, where a handle takes three. */
  async function readAtOnce(): Promise<OpenSource> {
    const { buffer, byteOffset, length } = await new Promise<Uint8Array>((resolve, reject) =>
      fileSystem().readFile(path, (error, bytes) => error ? reject(error) : resolve(bytes))
    ).catch(fail);
    // The `slice` of a `Buffer` does not copy.
    return openBytes(new Uint8Array(buffer, byteOffset, length));
  }

  async function openFile(
    pin: Pin | undefined,
    from: number,
    to?: number,
    size?: number,
  ): Promise<OpenSource> {
    const files = fileSystem();
    const file = await files.promises.open(path).catch(fail);
    const opened = failingBy(readFile(file, from, to, size), fail);
    if (pin === undefined) return opened;
    try {
      pin.version ??= versionOf(files, file.fd);
    } catch (error) {
      await opened.close();
      fail(error);
    }
    const { version } = pin;
    let isOpen = true;
    return {
      ...opened,
      // The check follows the read, so no chunk of another version is given.
      async read() {
        const chunk = await opened.read();
        const change = isOpen ? findChange(files, file.fd, version) : undefined;
        if (change !== undefined) throw changeError(name, change);
        return chunk;
      },
      close() {
        isOpen = false;
        return opened.close();
      },
    };
  }

  async function size(): Promise<number> {
    const status = await stat();
    if (!status.isFile()) throw unsupported(name, "only a regular file can be read in parts");
    return status.size;
  }

  return {
    name,
    open,
    size,
    openPart: (from, to) => openFile(pin, from, to),
    anchor: () => fileSource(toAbsolute(path), shown, pin),
    pin: () => fileSource(path, shown, pin ?? {}),
  };
}

export function changeError(name: string, change: Change): Error {
  const code = change === "cut" ? "truncated" : "corrupt";
  return readError(name, `the file has changed while it was being read: it was ${change}`, {
    code,
  });
}

/** It leaves ".." to the system, which follows links. */
export function toAbsolute(path: string | URL): string | URL {
  if (typeof path !== "string" || !IS_RELATIVE.test(path)) return path;
  try {
    return `${builtinModule<{ cwd(): string }>("node:process")!.cwd()}/${path}`;
  } catch {
    // The runtime has no working folder, or hides it.
    return path;
  }
}

/** Reads into two buffers in turn, so that the next read runs while the last chunk is in use. */
function readFile(file: FileHandle, from: number, to?: number, size?: number): OpenSource {
  const totalBytes = to === undefined ? size : to - from;
  // The size is only a hint: a file may grow, and those under /proc claim to be empty.
  const bufferSize = totalBytes === undefined
    ? SHORT_READ_SIZE
    : Math.min(READ_SIZE, totalBytes + 4096);
  const buffers: Uint8Array<ArrayBuffer>[] = [];
  let turn = 0;
  let position = from;
  let isAtEnd = false;

  async function readNext(): Promise<Uint8Array> {
    if (isAtEnd) return NO_BYTES;
    const buffer = buffers[turn ^= 1] ??= takeBuffer(bufferSize);
    const wanted = Math.min(bufferSize, (to ?? Infinity) - position);
    const { bytesRead } = await file.read(buffer, 0, wanted, position);
    position += bytesRead;
    // For a small file, this saves one trip to the I/O thread.
    isAtEnd = position === size && bytesRead < wanted;
    return buffer.subarray(0, bytesRead);
  }

  let ahead: Promise<Uint8Array> | undefined;
  let closed = false;
  return {
    totalBytes,
    async read() {
      const chunk = await (ahead ??= readNext());
      if (chunk.length === 0 && to !== undefined) buffers.splice(0).forEach(giveBack);
      if (chunk.length === 0 || closed) return null;
      (ahead = readNext()).catch(ignore);
      return chunk;
    },
    async rewind() {
      await ahead?.catch(ignore);
      ahead = undefined;
      position = from;
      isAtEnd = false;
    },
    async close() {
      closed = true;
      await ahead?.catch(ignore);
      await file.close().catch(ignore);
    },
  };
}
