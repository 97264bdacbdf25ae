import { NO_BYTES } from "../../internal/bytes.ts";

/** An expected size comes from the file, and may be wrong. So at most this much is allocated in advance. */
const MOST_ON_TRUST = 0x400000; // 4 MiB

/** Collects bytes in linear time, up to a limit. */
export class ByteBuffer {
  length = 0;
  #bytes: Uint8Array<ArrayBuffer>;
  readonly #limit: number;
  readonly #expected: number;

  constructor(limit: number, expected: number = limit, memory: Uint8Array<ArrayBuffer> = NO_BYTES) {
    this.#bytes = memory;
    this.#limit = limit;
    this.#expected = Math.min(expected, MOST_ON_TRUST);
  }

  /** Adds as much of `piece` as the limit allows, and tells whether that was all of it. */
  add(piece: Uint8Array): boolean {
    const size = Math.min(piece.length, this.#limit - this.length);
    const end = this.length + size;
    if (end > this.#bytes.length) {
      const wanted = Math.max(end, this.#expected, 4 * this.#bytes.length);
      const larger = new Uint8Array(Math.min(wanted, this.#limit));
      larger.set(this.content);
      this.#bytes = larger;
    }
    this.#bytes.set(size < piece.length ? piece.subarray(0, size) : piece, this.length);
    this.length = end;
    return size === piece.length;
  }

  get content(): Uint8Array<ArrayBuffer> {
    return this.#bytes.subarray(0, this.length);
  }
}
