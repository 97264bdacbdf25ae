/** At this size, a write or a message costs little beside the work that filled it. */
const FULL = 256 * 1024;
const MOST_BYTES_IN_A_CHAR = 3;

/** Gathers lines as UTF-8. It reuses its memory, because garbage of this kind is collected late. */
export class LineBuffer {
  readonly #encoder = new TextEncoder();
  #bytes = new Uint8Array(0);
  #size = 0;

  get isEmpty(): boolean {
    return this.#size === 0;
  }

  get isFull(): boolean {
    return this.#size >= FULL;
  }

  add(line: string): void {
    const needed = this.#size + MOST_BYTES_IN_A_CHAR * line.length;
    if (needed > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * this.#bytes.length));
      larger.set(this.#bytes.subarray(0, this.#size));
      this.#bytes = larger;
    }
    this.#size += this.#encoder.encodeInto(line, this.#bytes.subarray(this.#size)).written;
  }

  /** Gives the lines, and goes on in `next`. Without `next`, later lines overwrite the result. */
  take(next: ArrayBuffer = this.#bytes.buffer): Uint8Array<ArrayBuffer> {
    const lines = this.#bytes.subarray(0, this.#size);
    this.#bytes = new Uint8Array(next);
    this.#size = 0;
    return lines;
  }
}
