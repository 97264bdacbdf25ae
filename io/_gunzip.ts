/** The gzip format (RFC 1952) around our own inflater, for where no other can read many members. */

import { crc32 } from "./_crc32.ts";
import { CorruptData, FEED_SIZE, Inflater, type Pause } from "./_inflater.ts";
import type { Chunks, Input } from "./_input.ts";
import { damageError } from "./_source.ts";

const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const RESERVED_FLAGS = 0xe0;

/** Unpacks any number of members, with zeros after any of them. */
export async function* gunzip(input: Input, name: string): Chunks {
  const members = new MemberReader(input, name);
  try {
    let firstByte = await members.readByte();
    do yield* members.read(firstByte); while ((firstByte = await members.skipPadding()) >= 0);
  } catch (error) {
    throw error instanceof CorruptData ? damageError(name, "gzip", "corrupt", error) : error;
  }
}

class MemberReader {
  readonly #inflater = new Inflater();
  readonly #pieces: Chunks;
  readonly #name: string;

  constructor(input: Input, name: string) {
    this.#pieces = input.pieces(FEED_SIZE);
    this.#name = name;
  }

  /** The content of the member that starts with `firstByte`, which has been read. */
  async *read(firstByte: number): Chunks {
    const inflater = this.#inflater;
    await this.#skipHeader(firstByte);
    inflater.reset();
    let crc = 0, size = 0;
    let pause: Pause = "output full";
    while (pause !== "finished") {
      if (pause === "needs input") await this.#requireInput();
      pause = inflater.run();
      const output = inflater.take();
      crc = crc32(output, crc);
      size = (size + output.length) | 0;
      if (output.length > 0) yield output;
    }
    if (await this.#readInteger(4) !== crc) throw new CorruptData("wrong checksum");
    if (await this.#readInteger(4) !== size) throw new CorruptData("wrong length");
  }

  /** The first byte that is not 0, or -1 at the end of the input. */
  async skipPadding(): Promise<number> {
    do {
      let byte;
      while ((byte = this.#inflater.readByte()) === 0);
      if (byte > 0) return byte;
    } while (await this.#feed());
    return -1;
  }

  async readByte(): Promise<number> {
    const byte = this.#inflater.readByte();
    if (byte >= 0) return byte;
    await this.#requireInput();
    return this.#inflater.readByte();
  }

  async #skipHeader(firstByte: number): Promise<void> {
    const one = Uint8Array.of(firstByte);
    let crc = crc32(one, 0);
    const next = async (): Promise<number> => {
      one[0] = await this.readByte();
      crc = crc32(one, crc);
      return one[0];
    };
    if (firstByte !== 0x1f || await next() !== 0x8b) throw new CorruptData("no gzip header");
    if (await next() !== 8) throw new CorruptData("unknown compression method");
    const flags = await next();
    if (flags & RESERVED_FLAGS) throw new CorruptData("unknown header flags");
    // The time, the compression level and the operating system
    for (let left = 6; left > 0; left--) await next();
    if (flags & HAS_EXTRA) {
      for (let left = await next() | await next() << 8; left > 0; left--) await next();
    }
    if (flags & HAS_NAME) { while (await next() !== 0); }
    if (flags & HAS_COMMENT) { while (await next() !== 0); }
    if (flags & HAS_HEADER_CRC && await this.#readInteger(2) !== (crc & 0xffff)) {
      throw new CorruptData("wrong header checksum");
    }
  }

  async #readInteger(size: number): Promise<number> {
    let value = 0;
    for (let i = 0; i < size; i++) value |= await this.readByte() << (8 * i);
    return value;
  }

  async #requireInput(): Promise<void> {
    if (!await this.#feed()) throw damageError(this.#name, "gzip", "truncated");
  }

  async #feed(): Promise<boolean> {
    const step = await this.#pieces.next();
    if (!step.done) this.#inflater.feed(step.value);
    return !step.done;
  }
}
