import { ByteList } from "../../internal/byte_list.ts";

/** A block is sealed at this many URLs, so that no list grows large. */
const BLOCK_LENGTH = 1024;

interface Block {
  /** The number of each row, rising. */
  readonly numbers: Float64Array;
  readonly ends: Uint32Array;
  bytes: Uint8Array;
}

/** The URLs of the kept rows. They are bytes outside the heap, which could not hold so many strings. */
export class KeptUrls {
  readonly #blocks: Block[] = [];
  readonly #open = new ByteList();
  #count = 0;

  add(number: number, url: Uint8Array): void {
    const open = this.#open;
    const index = this.#count++ % BLOCK_LENGTH;
    if (index === 0) {
      const numbers = new Float64Array(BLOCK_LENGTH);
      this.#blocks.push({ numbers, ends: new Uint32Array(BLOCK_LENGTH), bytes: open.bytes });
    }
    const block = this.#blocks.at(-1)!;
    open.add(url);
    block.numbers[index] = number;
    block.ends[index] = open.size;
    block.bytes = index === BLOCK_LENGTH - 1 ? open.take().slice() : open.bytes;
  }

  /** The row must have been added. */
  get(number: number): Uint8Array {
    let low = 0;
    for (let high = this.#count - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#blockOf(middle).numbers[middle % BLOCK_LENGTH] < number) low = middle + 1;
      else high = middle;
    }
    const { bytes, ends } = this.#blockOf(low);
    const index = low % BLOCK_LENGTH;
    return bytes.subarray(ends[index - 1] ?? 0, ends[index]);
  }

  #blockOf(index: number): Block {
    return this.#blocks[Math.floor(index / BLOCK_LENGTH)];
  }
}
