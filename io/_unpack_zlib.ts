/** Unpacking by `node:zlib`, which runs on another thread while this one splits the lines. */

import { ignore } from "../internal/chunk_reader.ts";
import type { Chunks, Input } from "./_input.ts";
import { builtinModule, damageError } from "./_source.ts";

/** Each piece of output is a trip between threads, and zlib's default of 16 KiB makes too many. */
const OUTPUT_SIZE = 512 * 1024;
const MAX_WAITING_OUTPUTS = 2;

const FACTORIES = new Map([
  ["gzip", "createGunzip"],
  ["deflate", "createInflate"],
  ["deflate-raw", "createInflateRaw"],
  ["brotli", "createBrotliDecompress"],
  ["zstd", "createZstdDecompress"],
]);

/** A whole zstd frame that holds one byte, 0x2e. */
const ZSTD_PROBE = [0x28, 0xb5, 0x2f, 0xfd, 0x20, 0x01, 0x09, 0x00, 0x00, 0x2e];

/** The part of a zlib stream in use. */
interface ZlibStream {
  readonly bytesWritten: number;
  readonly errored: unknown;
  write(chunk: Uint8Array, done: (error?: unknown) => void): void;
  read(): Uint8Array | null;
  on(event: "data" | "error", listener: (value: never) => void): void;
  pause(): void;
  resume(): void;
  destroy(): void;
}

type ZlibFactory = (options: { chunkSize: number }) => ZlibStream;

/** The unpacker for `format`, if the runtime has `node:zlib` and that has the format. */
export function zlibUnpacker(format: string): ((input: Input, name: string) => Chunks) | undefined {
  const create = builtinModule<Record<string, ZlibFactory>>("node:zlib")?.[FACTORIES.get(format)!];
  if (create === undefined) return undefined;
  return async function* (input, name) {
    // An engine stops in silence before what it does not expect: padding, a second zstd frame, junk.
    while (yield* new Engine(create({ chunkSize: OUTPUT_SIZE }), format, name).run(input)) {
      // zstd has no padding: its engine refuses zeros at the start of a chunk, so they are never skipped.
      if (format === "zstd") continue;
      if (!await input.skipZeros()) return;
      if (format !== "gzip") {
        throw damageError(name, format, "corrupt", "other data follows its end");
      }
    }
  };
}

/** One zlib stream, fed in the background while its output is taken. */
class Engine {
  readonly #stream: ZlibStream;
  readonly #format: string;
  readonly #name: string;
  readonly #outputs: Uint8Array[] = [];
  /** What the probe for the end of the data gave, which is never delivered. */
  #probeOutputs: Uint8Array[] | undefined;
  #failWrite: (error: unknown) => void = ignore;
  #wake = ignore;

  constructor(stream: ZlibStream, format: string, name: string) {
    this.#stream = stream;
    this.#format = format;
    this.#name = name;
    stream.on("error", (error) => this.#failWrite(error));
    stream.on("data", (chunk: Uint8Array) => {
      if (this.#probeOutputs !== undefined) {
        if (this.#probeOutputs.length < 2) this.#probeOutputs.push(chunk);
      } else if (this.#outputs.push(chunk) >= MAX_WAITING_OUTPUTS) {
        stream.pause();
      }
      this.#wake();
    });
  }

  /** Gives the output, and returns whether the engine stopped before the input did. */
  async *run(input: Input): AsyncGenerator<Uint8Array, boolean> {
    let fed = false;
    const feeding = this.#feed(input);
    feeding.catch(ignore).then(() => {
      fed = true;
      this.#wake();
    });
    try {
      while (!fed || this.#outputs.length > 0) {
        const chunk = this.#outputs.shift();
        this.#stream.resume();
        if (chunk !== undefined) yield chunk;
        else await new Promise<void>((resolve) => this.#wake = resolve);
      }
      return await feeding;
    } finally {
      this.#stream.destroy();
    }
  }

  async #feed(input: Input): Promise<boolean> {
    try {
      for (let chunk; (chunk = await input.read()) !== null;) {
        const used = await this.#write(chunk).catch((error) => {
          throw damageError(this.#name, this.#format, "corrupt", error);
        });
        if (used === chunk.length) continue;
        // Another engine would refuse these bytes too, and so on for ever.
        if (this.#stream.bytesWritten === 0) throw damageError(this.#name, this.#format, "corrupt");
        input.unread(chunk.subarray(used));
        return true;
      }
    } finally {
      // Each read hands what the stream still holds to the listener.
      while (this.#stream.read() !== null);
    }
    if (await this.#hasEnded().catch(() => false)) return false;
    throw damageError(this.#name, this.#format, "truncated");
  }

  /**
   * Whether the data was whole. Ending the stream would not tell: Deno then accepts brotli and zstd
   * that are cut short. But only a finished engine leaves a zero unused, or starts a new zstd frame.
   */
  async #hasEnded(): Promise<boolean> {
    const outputs: Uint8Array[] = this.#probeOutputs = [];
    this.#stream.resume();
    if (this.#format !== "zstd") return await this.#write(new Uint8Array(1)) === 0;
    const hadInput = this.#stream.bytesWritten > 0;
    // In two writes: given a whole frame at once, zstd forgets the start of a header that it holds.
    await this.#write(new Uint8Array(ZSTD_PROBE.slice(0, 5)));
    await this.#write(new Uint8Array(ZSTD_PROBE.slice(5)));
    while (this.#stream.read() !== null);
    return hadInput && outputs.length === 1 && outputs[0].length === 1 && outputs[0][0] === 0x2e;
  }

  /** Resolves to the number of bytes that the engine used. */
  #write(chunk: Uint8Array): Promise<number> {
    const before = this.#stream.bytesWritten;
    return new Promise((resolve, reject) => {
      this.#failWrite = reject;
      this.#stream.write(chunk, (error) => {
        // Deno reports a failed write as done, and only then emits the error.
        error ??= this.#stream.errored;
        if (error) reject(error);
        else resolve(this.#stream.bytesWritten - before);
      });
    });
  }
}
