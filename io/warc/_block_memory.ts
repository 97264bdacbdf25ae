/** A larger block is rare, and is not worth keeping. */
const LARGEST = 0x400000; // 4 MiB

/** Memory that one record leaves to the next. A new array for each page starts many full garbage collections. */
export class BlockMemory {
  #spare: Uint8Array<ArrayBuffer> | undefined;

  /** Gives at least `size` bytes with any content, if it has them. */
  take(size: number): Uint8Array<ArrayBuffer> | undefined {
    const spare = this.#spare;
    if (size === 0 || spare === undefined || spare.length < size) return undefined;
    this.#spare = undefined;
    return spare;
  }

  /** Nothing may use the block after this. */
  giveBack({ buffer }: Uint8Array<ArrayBuffer>): void {
    const size = buffer.byteLength;
    if (size > (this.#spare?.length ?? 0) && size <= LARGEST) this.#spare = new Uint8Array(buffer);
  }
}
