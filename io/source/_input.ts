import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";

/** Chunks, each of which may be reused when the next is asked for. Every stage takes and gives these. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

/** Chunks that can be looked at, and put back. None that it gives is empty. */
export class Input {
  readonly #chunks: Chunks;
  #held: Uint8Array = NO_BYTES;

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  static of(bytes: Uint8Array): Input {
    return new Input(single(bytes));
  }

  /** The next chunk, or `null` at the end. */
  async read(): Promise<Uint8Array | null> {
    let chunk = this.#held;
    this.#held = NO_BYTES;
    while (chunk.length === 0) {
      const step = await this.#chunks.next();
      if (step.done) return null;
      chunk = step.value;
    }
    return chunk;
  }

  /** Puts back the end of the chunk that was last read. */
  unread(bytes: Uint8Array): void {
    this.#held = bytes;
  }

  /** The first bytes, left in place. It waits for more only while they are `undecided`. */
  async peek(undecided: (head: Uint8Array) => boolean): Promise<Uint8Array> {
    let head = await this.read() ?? NO_BYTES;
    while (head.length > 0 && undecided(head)) {
      head = new Uint8Array(head);
      const more = await this.read();
      if (more === null) break;
      head = concatBytes(head, more);
    }
    return this.#held = head;
  }

  /** Skips zeros, and tells whether anything follows them. */
  async skipZeros(): Promise<boolean> {
    for (let chunk; (chunk = await this.read()) !== null;) {
      const start = chunk.findIndex((byte) => byte !== 0);
      if (start < 0) continue;
      this.unread(chunk.subarray(start));
      return true;
    }
    return false;
  }

  /** All that is left, in pieces of at most `size` bytes. */
  async *pieces(size: number): Chunks {
    for (let chunk; (chunk = await this.read()) !== null;) {
      this.unread(chunk.subarray(size));
      yield chunk.subarray(0, size);
    }
  }
}

async function* single(bytes: Uint8Array): Chunks {
  yield bytes;
}
