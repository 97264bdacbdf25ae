import { ByteList } from "../../internal/byte_list.ts";
import { Inflater } from "../../io/unpack/_inflater.ts";
import { addFixed } from "../format/_bytes.ts";
import { startOfChecksum } from "../format/_checksum.ts";
import { BLOCK_SIZE, BLOCKS_IN_A_SPAN, CHECKSUM_SIZE } from "../format/_layout.ts";

/** The bytes of the file, each piece in memory of its own. */
export type Pieces = Generator<Uint8Array<ArrayBuffer>, void>;

export function crc32(bytes: Uint8Array, previous: number = 0): number {
  return Inflater.crc32(bytes, previous) >>> 0;
}

/** Cuts the data of an index into blocks with checksums. */
export class BlockWriter {
  /** The address of the next byte. An address does not count checksums. */
  address = 0;
  readonly seeds: number[] = [];
  readonly #span = new Uint8Array(BLOCKS_IN_A_SPAN * BLOCK_SIZE);
  #size = 0;

  *write(bytes: Uint8Array): Pieces {
    while (bytes.length > 0) {
      const piece = bytes.subarray(0, this.#span.length - this.#size);
      this.#span.set(piece, this.#size);
      this.#size += piece.length;
      this.address += piece.length;
      bytes = bytes.subarray(piece.length);
      if (this.#size === this.#span.length) yield* this.flush();
    }
  }

  /** Nothing may be written after a span that is not full. */
  *flush(): Pieces {
    if (this.#size === 0) return;
    const span = this.#span.subarray(0, this.#size);
    const stored = new ByteList();
    stored.reserve(span.length + CHECKSUM_SIZE * Math.ceil(span.length / BLOCK_SIZE));
    const seed = crc32(span, this.seeds.at(-1));
    for (let at = 0, index = this.seeds.length * BLOCKS_IN_A_SPAN; at < span.length; index++) {
      const block = span.subarray(at, at += BLOCK_SIZE);
      stored.add(block);
      addFixed(stored, crc32(block, startOfChecksum(index, seed)), CHECKSUM_SIZE);
    }
    this.seeds.push(seed);
    this.#size = 0;
    yield stored.take();
  }
}
