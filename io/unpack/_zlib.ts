import { builtinModule } from "../../internal/builtin_module.ts";
import { isEdgeWorker } from "../../internal/limits.ts";
import { INFLATE_CODE } from "./_kernel.ts";

/** Each piece of output is a trip between threads, and zlib's default of 16 KiB makes too many. */
const CHUNK_SIZE = 0x80000; // 512 KiB
const ZSTD_WINDOW_LOG_MAX = 100;

const MOST_AT_ONCE = 0x800000; // 8 MiB

const CLASS_NAMES = { gzip: "Gunzip", brotli: "BrotliDecompress", zstd: "ZstdDecompress" };

export type ZlibFormat = keyof typeof CLASS_NAMES;

/** The part of a duplex stream in use. Only those of `node:zlib` have `bytesWritten`. */
export interface NodeStream {
  readonly bytesWritten: number;
  write(chunk: Uint8Array, done: (error?: unknown) => void): void;
  end(): void;
  read(): Uint8Array | null;
  on(event: string, listener: (value: never) => void): void;
  destroy(): void;
}

type StreamClass = new (options: object) => NodeStream;

let hasSpareCore: boolean | undefined;

/** `zstd --long=31` needs the largest window. An edge worker has room for 32 MiB. */
function zstdParameters(): Record<number, number> {
  return { [ZSTD_WINDOW_LOG_MAX]: isEdgeWorker() ? 25 : 31 };
}

function classOf(name: string): StreamClass | undefined {
  return builtinModule<Record<string, StreamClass>>("node:zlib")?.[name];
}

/** A decompressor of `node:zlib`, if the runtime has one for the format. */
export function createZlibStream(
  format: ZlibFormat,
  dictionary?: Uint8Array,
): NodeStream | undefined {
  const Stream = classOf(CLASS_NAMES[format]);
  try {
    const params = format === "zstd" ? zstdParameters() : undefined;
    // With room for one piece to wait, zlib makes the next while that one is in use.
    const sizes = { chunkSize: CHUNK_SIZE, readableHighWaterMark: CHUNK_SIZE + 1 };
    const stream = Stream && new Stream({ ...sizes, params, dictionary });
    if (stream?.bytesWritten === 0) return stream;
    // Before Deno 2.5, a stream does not count its input, so damage could not be found.
    stream?.destroy();
    return undefined;
  } catch {
    // The class is a stub that throws, as for zstd in Deno 2.5.
    return undefined;
  }
}

/** Unpacks one zstd frame. It gives `undefined` if the runtime cannot, or the frame is damaged or large. */
export function unpackZstdAtOnce(
  frame: Uint8Array,
  dictionary?: Uint8Array,
): Uint8Array | undefined {
  const zlib = builtinModule<
    { zstdDecompressSync(bytes: Uint8Array, options: object): Uint8Array }
  >("node:zlib");
  try {
    const options = { params: zstdParameters(), maxOutputLength: MOST_AT_ONCE, dictionary };
    const { buffer, byteOffset, length } = zlib!.zstdDecompressSync(frame, options);
    return new Uint8Array(buffer, byteOffset, length);
  } catch {
    return undefined;
  }
}

/** A gzip stream, if it would be faster than our inflater. That is so only if it runs on another thread. */
export function createGunzip(): NodeStream | undefined {
  return (hasSpareCore ??= findSpareCore()) || INFLATE_CODE.module() === null
    ? createZlibStream("gzip")
    : undefined;
}

/** Deno's zlib runs on the calling thread. A program with workers already keeps its cores busy. */
function findSpareCore(): boolean {
  return !("Deno" in globalThis) &&
    builtinModule<{ isMainThread: boolean }>("node:worker_threads")?.isMainThread !== false &&
    builtinModule<{ availableParallelism?(): number }>("node:os")?.availableParallelism?.() !== 1;
}

/** Whether `stream` is of one of these classes of `node:zlib`. */
export function isZlibStream(stream: NodeStream, ...classNames: string[]): boolean {
  return classNames.map(classOf).some((Stream) => Stream !== undefined && stream instanceof Stream);
}
