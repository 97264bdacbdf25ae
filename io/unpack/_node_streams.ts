/** Unpacking by Node streams. Those of `node:zlib` run on another thread while this one uses their output. */

import { ignore } from "../../internal/chunk_reader.ts";
import type { Chunks, Input } from "../source/_input.ts";
import { Damage, TrailingBytes, unclearDamage } from "./_damage.ts";
import type { NodeStream } from "./_zlib.ts";
import { cutZstd } from "./_zstd_frames.ts";

/** A stream drops the output of the write that fails, so writes are small. */
const PIECE_SIZE = 0x8000; // 32 KiB

/** Any duplex stream. It is trusted to report damage. */
export function unpackByNodeStream(stream: NodeStream, input: Input): Chunks {
  let isInputOver = false;
  const pump = new Pump(stream, (error) => unclearDamage(error, isInputOver));
  return pump.run(async () => {
    for await (const piece of input.pieces(PIECE_SIZE)) await pump.write(new Uint8Array(piece));
    isInputOver = true;
    await pump.end();
  });
}

export function unpackZstd(stream: NodeStream, input: Input): Chunks {
  const pump = new Pump(stream, corrupt);
  return pump.run(async () => {
    for await (const piece of cutZstd(input)) await pump.write(piece);
  });
}

/** A stream of `node:zlib` for any format but zstd. */
export function unpackByZlib(
  stream: NodeStream,
  input: Input,
  pieceSize: number = PIECE_SIZE,
): Chunks {
  const pump = new Pump(stream, corrupt);
  return pump.run(async () => {
    for await (const piece of input.pieces(pieceSize)) {
      const unused = piece.subarray(await pump.write(piece));
      if (unused.length === 0) continue;
      if (unused.every((byte) => byte === 0) && !await input.skipZeros()) return;
      throw new TrailingBytes();
    }
    // Deno reports no error for a truncated stream. But only a finished stream leaves an extra byte unused.
    await pump.dropFurtherOutput();
    if (await pump.write(new Uint8Array(1)).catch(() => 1) !== 0) throw new Damage("truncated");
  });
}

function corrupt(error: unknown): Damage {
  return new Damage("corrupt", error);
}

/** One stream, fed in the background while its output is taken. */
class Pump {
  readonly #stream: NodeStream;
  readonly #toDamage: (error: unknown) => Damage;
  #failure: Damage | undefined;
  #hasEnded = false;
  #dropsOutput = false;
  /** Each is called when something has changed for one side. */
  #wakeReader = ignore;
  #wakeFeeder = ignore;
  #onDrained = ignore;

  constructor(stream: NodeStream, toDamage: (error: unknown) => Damage) {
    this.#stream = stream;
    this.#toDamage = toDamage;
    stream.on("error", (error) => this.#fail(error));
    stream.on("readable", () => this.#wakeReader());
    stream.on("close", () => this.#hasEnded || this.#fail("the decompressor has closed"));
    stream.on("end", () => {
      this.#hasEnded = true;
      this.#wakeFeeder();
    });
  }

  /** Gives all output, and then any error of `feed` or of the stream. */
  async *run(feed: () => Promise<void>): Chunks {
    let isFed = false;
    const feeding = feed();
    feeding.catch(ignore).then(() => {
      isFed = true;
      this.#wakeReader();
    });
    try {
      for (;;) {
        const chunk = this.#stream.read();
        if (chunk !== null) {
          if (!this.#dropsOutput) yield chunk;
        } else if (isFed) return await feeding;
        else if (this.#failure !== undefined && !this.#dropsOutput) throw this.#failure;
        else {
          this.#onDrained();
          await new Promise<void>((resolve) => this.#wakeReader = resolve);
        }
      }
    } finally {
      this.#stream.destroy();
    }
  }

  /** Resolves to the number of bytes that the stream used. */
  async write(chunk: Uint8Array): Promise<number> {
    const before = this.#stream.bytesWritten;
    let isDone = false;
    this.#stream.write(chunk, (error) => {
      isDone = true;
      if (error && !this.#hasEnded) this.#fail(error);
      this.#wakeFeeder();
    });
    await this.#until(() => isDone);
    return this.#stream.bytesWritten - before;
  }

  async end(): Promise<void> {
    this.#stream.end();
    await this.#until(() => this.#hasEnded);
  }

  /** Waits until the output so far has been given. */
  async dropFurtherOutput(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#onDrained = resolve;
      this.#wakeReader();
    });
    this.#dropsOutput = true;
  }

  async #until(isDone: () => boolean): Promise<void> {
    while (this.#failure === undefined && !isDone()) {
      await new Promise<void>((resolve) => this.#wakeFeeder = resolve);
    }
    if (this.#failure !== undefined) throw this.#failure;
  }

  #fail(error: unknown): void {
    this.#failure ??= this.#toDamage(error);
    this.#wakeFeeder();
    this.#wakeReader();
  }
}
