import { isBytes } from "../internal/bytes.ts";
import { wrongType } from "../internal/checks.ts";
import { isChunkSource, readChunks } from "../internal/chunk_reader.ts";

/** Bytes that are being read. */
export interface OpenSource {
  readonly totalBytes?: number;
  /** The HTTP content coding of the reply, and whether `fetch` has undone it. */
  readonly contentCoding?: { readonly name: string; readonly undone: boolean };
  /** For a shard: whether it starts further into its file, and what that file's mark names. */
  readonly shardOf?: { readonly midFile: boolean; readonly mark?: string };
  /** The next chunk, lent until the next call, or `null` at the end. */
  read(): Promise<Uint8Array | null>;
  /** Releases the source, also during a `read`. It never fails, and never waits for data. */
  close(): Promise<void>;
}

/** Bytes that can be opened. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  open(signal: AbortSignal): Promise<OpenSource>;
  /** Present if the source holds something open from the start, to release if it is never read. */
  discard?(): Promise<void>;
  /** Present if any part can be read, at any time, with no side effects. */
  readonly seekable?: {
    size(): Promise<number>;
    open(from: number, to: number): Promise<OpenSource>;
  };
}

/** Reads a stream or an async iterable of bytes. Its errors pass as they are. */
export function openStream(
  stream: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>,
): OpenSource {
  if (!isChunkSource(stream)) throw wrongType(stream, "a source", "a stream of bytes");
  const reader = readChunks(stream);
  return {
    async read() {
      const { done, value } = await reader.read();
      if (done) return null;
      if (!isBytes(value)) throw wrongType(value, "a chunk", "a Uint8Array");
      return value;
    },
    close: reader.close,
  };
}

/** An error of a source, which names it, and keeps the `code` of its cause, such as `"ENOENT"`. */
export function readError(name: string, reason: string, cause?: unknown): Error {
  const error = new Error(`Cannot read ${name}: ${reason}`, cause === undefined ? {} : { cause });
  const code = (cause as { code?: unknown } | undefined)?.code;
  return typeof code === "string" ? Object.assign(error, { code }) : error;
}

/** The error of packed data that ends too early, or is not what its format allows. */
export function damageError(
  name: string,
  format: string,
  damage: "truncated" | "corrupt" | "corrupt or truncated",
  cause?: unknown,
): Error {
  const detail = cause === undefined ? "" : ` (${messageOf(cause)})`;
  return readError(name, `the ${format} data is ${damage}${detail}`, cause);
}

/** The message of an error, with that of its cause, where `fetch` hides the useful part. */
export function messageOf(error: unknown): string {
  const { message, cause } = (error ?? {}) as { message?: string; cause?: { message?: string } };
  return [message || String(error), cause?.message].filter(Boolean).join(": ");
}

/** A built-in module of Node, Deno or Bun. Elsewhere `undefined`, and no import for a bundler to miss. */
export function builtinModule<Module>(name: string): Module | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return process?.getBuiltinModule?.(name) as Module | undefined;
}
