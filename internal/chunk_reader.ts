/** How long a close waits for a stream to finish cancelling. */
const CANCEL_MILLISECONDS = 50;

/** What a read gives. */
export interface ReadResult<T> {
  done?: boolean;
  value?: T;
}

/** One interface for a stream and an async iterable. */
export interface ChunkReader<T> {
  read(): Promise<ReadResult<T>>;
  /** Releases the source, also during a `read`. It never fails, and never waits for data. */
  close(): Promise<void>;
}

/** Whether `readChunks` takes `value`. */
export function isChunkSource(value: unknown): boolean {
  const source = value as Partial<ReadableStream & AsyncIterable<unknown>> | null;
  return typeof (source?.getReader ?? source?.[Symbol.asyncIterator]) === "function";
}

/** Starts to read `source`. A stream's own reader is used, as only it can cancel a pending read. */
export function readChunks<T>(source: ReadableStream<T> | AsyncIterable<T>): ChunkReader<T> {
  if ("getReader" in source) {
    const reader = source.getReader();
    return {
      read: () => reader.read(),
      close: () => waitBriefly(reader.cancel().finally(() => reader.releaseLock())),
    };
  }
  const iterator = source[Symbol.asyncIterator]();
  let reading = false;
  return {
    async read() {
      reading = true;
      try {
        return await iterator.next();
      } finally {
        reading = false;
      }
    },
    async close() {
      const returned = (async () => await iterator.return?.())().catch(ignore);
      // A Node stream's iterator does not close it before the first read, or during one.
      (source as { destroy?(): void }).destroy?.();
      if ((source as { fd?: number }).fd === 0) closeDenoInput();
      // A generator queues `return` behind a pending `next`, which may never come.
      if (!reading) await returned;
    },
  };
}

/** Deno goes on reading a `process.stdin` that is destroyed, and so never exits. */
function closeDenoInput(): void {
  try {
    (globalThis as { Deno?: { stdin: { close(): void } } }).Deno?.stdin.close();
  } catch {
    // It is closed already.
  }
}

/** A branch of a `tee`, as of a cloned `Response`, is not done cancelling until the other one is. */
function waitBriefly(cancelling: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, CANCEL_MILLISECONDS);
    cancelling.catch(ignore).then(() => resolve(clearTimeout(timer)));
  });
}

/** For failures of clean-up, which must not hide the result or the error that came before. */
export function ignore(): void {}
