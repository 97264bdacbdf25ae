/** Most pages fit in this. */
const USUAL_SIZE = 0x180000; // 1.5 MiB
const ALIGNMENT = 8;

/**
 * Memory for the arrays of one page. An array that does not fit gets memory of its own. New arrays for each page
 * would fill the processor's caches with garbage, which costs Node 20 a tenth of the time for Markdown.
 */
export class Scratch {
  readonly #buffer: ArrayBuffer;
  #used = 0;

  constructor(size: number = USUAL_SIZE) {
    this.#buffer = new ArrayBuffer(size);
  }

  /** All arrays so far must be out of use. */
  reset(): this {
    this.#used = 0;
    return this;
  }

  /** They are not cleared. */
  bytes(length: number): Uint8Array {
    const start = this.#take(length);
    return start < 0 ? new Uint8Array(length) : new Uint8Array(this.#buffer, start, length);
  }

  copyOf(words: Int32Array): Int32Array {
    const start = this.#take(words.byteLength);
    if (start < 0) return words.slice();
    const copy = new Int32Array(this.#buffer, start, words.length);
    copy.set(words);
    return copy;
  }

  /** Gives -1 if there is no room. */
  #take(size: number): number {
    const start = Math.ceil(this.#used / ALIGNMENT) * ALIGNMENT;
    if (start + size > this.#buffer.byteLength) return -1;
    this.#used = start + size;
    return start;
  }
}

let spare: Scratch | undefined;

/** No document that is made in the scratch may outlive `work`. */
export function withScratch<Result>(work: (scratch: Scratch) => Result): Result {
  const scratch = spare?.reset() ?? new Scratch();
  spare = undefined;
  try {
    return work(scratch);
  } finally {
    spare = scratch;
  }
}
