/**
 * Pipes, terminals and devices. A blocking read cannot be cancelled. It keeps the process alive, and holds one
 * of the few threads that all file reads share. So each runtime needs a way to wait without one.
 */

import { ignore } from "../../internal/chunk_reader.ts";
import { builtinModule } from "../../internal/builtin_module.ts";
import {
  type FileHandle,
  type FileStatus,
  type FileSystem,
  isFifo,
  isSocket,
} from "./_file_system.ts";
import { openStream } from "./_open_stream.ts";
import type { OpenSource } from "./_source.ts";

const PIPE_SIZE = 0x10000; // 64 KiB
/** A busy writer is rarely this many reads behind, so it never has to wait for a timer. */
const EAGER_POLLS = 32;
const LONGEST_PAUSE_MILLISECONDS = 25;

interface Runtime {
  process: { platform: string; stdin: AsyncIterable<Uint8Array> };
  Bun?: { file(descriptor: number): Blob };
  Deno?: {
    open(path: string | URL, options?: { read: true; write: true }): Promise<DenoFile>;
  };
}

interface DenoFile {
  readonly readable: ReadableStream<Uint8Array>;
  close(): void;
}

interface Net {
  Socket: new (options: { fd: number; writable: false }) => AsyncIterable<Uint8Array>;
}

/** Opens anything that is neither a regular file nor a folder. */
export async function openPipe(
  fs: FileSystem,
  path: string | URL,
  status: FileStatus,
  signal: AbortSignal,
): Promise<OpenSource> {
  const { process, Bun, Deno } = globalThis as unknown as Runtime;
  const { O_NONBLOCK } = fs.constants;
  // Opening this path again fails on a socket, and hangs on a named pipe whose writer has gone.
  if ((isSocket(status) || isFifo(status)) && String(path).endsWith("/dev/stdin")) {
    return openStream(process.stdin);
  }
  if (O_NONBLOCK === undefined) return poll(await fs.promises.open(path));
  if (!isFifo(status)) return poll(await fs.promises.open(path, O_NONBLOCK));

  if (Deno !== undefined) {
    const file = await untilWriter(
      Deno.open(path),
      () => Deno.open(path, { read: true, write: true }),
      signal,
    );
    return openStream(file.readable);
  }
  // Only Linux is sure to tell a watcher of a named pipe's end.
  if (process.platform !== "linux") {
    // Before a writer has come, a read that does not block would report the end.
    const waiter = await untilWriter(
      fs.promises.open(path),
      () => fs.promises.open(path, "r+"),
      signal,
    );
    return poll(await fs.promises.open(path, O_NONBLOCK).finally(() => waiter.close()));
  }
  const fd = fs.openSync(path, O_NONBLOCK);
  if (Bun === undefined) {
    return openStream(new (builtinModule<Net>("node:net")!.Socket)({ fd, writable: false }));
  }
  const { read, close } = openStream(Bun.file(fd).stream());
  return { read, close: () => close().then(() => fs.closeSync(fd)).catch(ignore) };
}

/**
 * Opening a named pipe waits for a writer. Only a writer ends that wait, so an abort briefly opens the pipe
 * for writing.
 */
function untilWriter<File extends { close(): unknown }>(
  opening: Promise<File>,
  openAsWriter: () => Promise<File>,
  signal: AbortSignal,
): Promise<File> {
  function endWait(): void {
    openAsWriter().then((writer) => opening.finally(() => writer.close())).catch(ignore);
  }
  if (signal.aborted) endWait();
  else signal.addEventListener("abort", endWait);
  return opening;
}

/** Asks again while nothing has arrived, at growing intervals. */
function poll(file: FileHandle): OpenSource {
  const buffer = new Uint8Array(PIPE_SIZE);
  let isReading = false;
  let isClosed = false;
  let endPause = ignore;

  function pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(milliseconds, LONGEST_PAUSE_MILLISECONDS));
      endPause = () => resolve(clearTimeout(timer));
    });
  }

  return {
    async read() {
      for (let polls = 1; !isClosed; polls++) {
        try {
          isReading = true;
          const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
          return bytesRead === 0 ? null : buffer.subarray(0, bytesRead);
        } catch (error) {
          if ((error as { code?: string }).code !== "EAGAIN") throw error;
        } finally {
          isReading = false;
        }
        if (polls > EAGER_POLLS && !isClosed) await pause(polls - EAGER_POLLS);
      }
      return null;
    },
    async close() {
      isClosed = true;
      endPause();
      const closing = file.close().catch(ignore);
      // Where reads block after all, the close waits for the read.
      if (!isReading) await closing;
    },
  };
}
