import { littleEndian, NO_BYTES } from "../../internal/bytes.ts";
import { readError } from "../../internal/read_errors.ts";
import { malformed } from "../format/_bytes.ts";
import { startOfChecksum } from "../format/_checksum.ts";
import {
  BLOCK_SIZE,
  BLOCKS_IN_A_SPAN,
  CHECKSUM_SIZE,
  HEADER_SIZE,
  STORED_BLOCK_SIZE,
} from "../format/_layout.ts";
import type { Cache } from "./_cache.ts";
import { crc32 } from "./_crc32.ts";
import type { Gate } from "./_gate.ts";
import type { StoredFile } from "./_stored_file.ts";

/** The addresses `[from, to)`. */
export type Range = readonly [from: number, to: number];

/** Reading this many blocks in vain is cheaper than another request. */
const WIDEST_GAP = 12;
/** A browser sends as many requests to a host at once. */
const MOST_RANGES_AT_ONCE = 6;
/** Pieces are small, and their hosts mostly speak HTTP/2, which has no such limit. */
const MOST_PIECES_AT_ONCE = 24;

/** The size in the file of so much data. */
export function storedSizeOf(size: number): number {
  return size + CHECKSUM_SIZE * Math.ceil(size / BLOCK_SIZE);
}

/** Reads the data of an index file, and checks each block. */
export class BlockReader {
  readonly #file: StoredFile;
  readonly #size: number;
  readonly #seeds: Uint8Array;
  readonly #cache: Cache<number, Uint8Array>;
  readonly #reads: Gate;
  /** It is added to the index of a block, because several files share the cache. */
  readonly #firstKey: number;

  constructor(
    file: StoredFile,
    size: number,
    seeds: Uint8Array,
    shared: { blocks: Cache<number, Uint8Array>; reads: Gate },
    firstKey: number,
  ) {
    this.#file = file;
    this.#size = size;
    this.#seeds = seeds;
    this.#cache = shared.blocks;
    this.#reads = shared.reads;
    this.#firstKey = firstKey;
  }

  /** The bytes of each range. Ranges that are near each other share a request. */
  async read(ranges: readonly Range[]): Promise<Uint8Array[]> {
    // The cache may drop a block while another is being fetched.
    const blocks = new Map<number, Uint8Array | undefined>();
    const missing: number[] = [];
    for (const [from, to] of ranges) {
      if (!(from >= 0 && from <= to && to <= this.#size)) throw malformed();
      for (let index = Math.floor(from / BLOCK_SIZE); index * BLOCK_SIZE < to; index++) {
        if (blocks.has(index)) continue;
        const block = this.#cache.get(this.#firstKey + index);
        blocks.set(index, block);
        if (block === undefined) missing.push(index);
      }
    }
    if (missing.length > 0) await this.#fetch(missing.sort((a, b) => a - b), blocks);
    return ranges.map((range) => assemble(range, blocks));
  }

  /** Keeps the whole blocks in some bytes of the file, which start at `offset`. */
  remember(bytes: Uint8Array, offset: number): void {
    let index = Math.max(0, Math.ceil((offset - HEADER_SIZE) / STORED_BLOCK_SIZE));
    for (; index * BLOCK_SIZE < this.#size; index++) this.#check(index, bytes, offset);
  }

  async #fetch(missing: number[], blocks: Map<number, Uint8Array | undefined>): Promise<void> {
    const { pieceSize } = this.#file;
    const runs = pieceSize
      ? this.#toPieces(missing, pieceSize / STORED_BLOCK_SIZE)
      : toRuns(missing);
    const fetchRuns = async (): Promise<void> => {
      for (let run; (run = runs.shift()) !== undefined;) {
        const offset = HEADER_SIZE + run[0] * STORED_BLOCK_SIZE;
        const end = HEADER_SIZE + (run.at(-1)! + 1) * STORED_BLOCK_SIZE;
        const bytes = await this.#reads.run(() => this.#file.bytes(offset, end));
        for (const index of run) blocks.set(index, this.#check(index, bytes, offset));
      }
    };
    const most = pieceSize ? MOST_PIECES_AT_ONCE : MOST_RANGES_AT_ONCE;
    await Promise.all(Array.from({ length: Math.min(most, runs.length) }, fetchRuns));
  }

  /** A piece comes whole, so all its blocks are kept. */
  #toPieces(missing: number[], length: number): number[][] {
    const starts = new Set(missing.map((index) => index - index % length));
    return Array.from(
      starts,
      (start) =>
        Array.from({ length }, (_, i) => start + i).filter((index) =>
          index * BLOCK_SIZE < this.#size
        ),
    );
  }

  #check(index: number, bytes: Uint8Array, offset: number): Uint8Array {
    const start = HEADER_SIZE + index * STORED_BLOCK_SIZE - offset;
    const end = start + Math.min(BLOCK_SIZE, this.#size - index * BLOCK_SIZE);
    const block = bytes.slice(start, end);
    const seed = littleEndian(
      this.#seeds,
      CHECKSUM_SIZE * Math.floor(index / BLOCKS_IN_A_SPAN),
      CHECKSUM_SIZE,
    );
    if (crc32(block, startOfChecksum(index, seed)) === littleEndian(bytes, end, CHECKSUM_SIZE)) {
      return this.#cache.set(this.#firstKey + index, block, BLOCK_SIZE);
    }
    const reason = `the index is corrupt at offset ${
      offset + start
    }, or has changed since it was opened`;
    throw readError(this.#file.name, reason, { code: "corrupt", offset: offset + start });
  }
}

/** Each run is the blocks of one request. */
function toRuns(missing: number[]): number[][] {
  const runs: number[][] = [];
  for (const [i, index] of missing.entries()) {
    if (i === 0 || index - missing[i - 1] > WIDEST_GAP) runs.push([]);
    runs.at(-1)!.push(index);
  }
  return runs;
}

function assemble([from, to]: Range, blocks: Map<number, Uint8Array | undefined>): Uint8Array {
  const first = Math.floor(from / BLOCK_SIZE);
  const start = first * BLOCK_SIZE;
  if (from === to) return NO_BYTES;
  if (to <= start + BLOCK_SIZE) return blocks.get(first)!.subarray(from - start, to - start);
  const bytes = new Uint8Array(to - from);
  for (let index = first, at = start; at < to; index++, at += BLOCK_SIZE) {
    bytes.set(blocks.get(index)!.subarray(Math.max(0, from - at), to - at), Math.max(0, at - from));
  }
  return bytes;
}
