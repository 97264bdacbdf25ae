import { NO_BYTES } from "../../internal/bytes.ts";
import type { BlockReader, Range } from "./_block_reader.ts";

/** A position tells its field. Those of the title come first. */
export const KEYWORDS_START = 0x8000000;
export const TEXT_START = 0x10000000;

/** Positions are read for `2 ** RUN_BITS` postings at a time. */
const RUN_BITS = 4;

/** For several words: the latest posting of each page, and the one before each posting, or -1. */
export interface Links {
  readonly latest: Int32Array;
  readonly earlier: Int32Array;
}

/** The positions of some postings. They are read when they are first needed. An index is that of a page in the postings. */
export class Positions {
  /** For each posting: its address, and the sum of the sizes before it. */
  readonly addresses: Float64Array;
  readonly bounds: Uint32Array;
  /** For each posting: the number of its positions in the title, and in the title and the keywords together. */
  readonly inTitle: Int32Array;
  readonly beforeText: Int32Array;
  links: Links | undefined;
  /** It is called when the first positions are read, which takes the memory for all. */
  onGrown: (() => void) | undefined;
  readonly #isRunLoaded: Uint8Array;
  #loadedRuns = 0;
  #bytes = NO_BYTES;

  constructor(count: number) {
    this.addresses = new Float64Array(count);
    this.bounds = new Uint32Array(count + 1);
    this.inTitle = new Int32Array(count);
    this.beforeText = new Int32Array(count);
    this.#isRunLoaded = new Uint8Array(Math.ceil(count / 2 ** RUN_BITS));
  }

  get storedSize(): number {
    return this.#bytes.length;
  }

  get isAllLoaded(): boolean {
    return this.#loadedRuns === this.#isRunLoaded.length;
  }

  /** The bytes of a page's positions. There are no more positions than that. */
  sizeAt(index: number): number {
    const { bounds, links } = this;
    if (links === undefined) return bounds[index + 1] - bounds[index];
    let size = 0;
    for (let i = links.latest[index]; i >= 0; i = links.earlier[i]) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  /** Writes the positions of a page in order, at least those up to `until`, and gives their number. */
  decode(index: number, target: Int32Array, until: number): number {
    const { links } = this;
    if (links === undefined) return this.#decodePosting(index, target, 0, until);
    let count = 0;
    for (let i = links.latest[index]; i >= 0; i = links.earlier[i]) {
      count = this.#decodePosting(i, target, count, until);
    }
    return target.subarray(0, count).sort().length;
  }

  /** The runs that these pages need and that are not loaded. */
  missingRuns(indexes: readonly number[]): number[] {
    const { links } = this;
    const runs = new Set<number>();
    for (const index of indexes) {
      for (let i = links?.latest[index] ?? index; i >= 0; i = links?.earlier[i] ?? -1) {
        if (this.#isRunLoaded[i >> RUN_BITS] === 0) runs.add(i >> RUN_BITS);
      }
    }
    return [...runs];
  }

  /** A run has several ranges if its postings are of several segments or words. */
  rangesOf(run: number): Range[] {
    const { addresses, bounds } = this;
    const ranges: [number, number][] = [];
    for (let i = run << RUN_BITS; i < Math.min(run + 1 << RUN_BITS, addresses.length); i++) {
      if (ranges.at(-1)?.[1] !== addresses[i]) ranges.push([addresses[i], addresses[i]]);
      ranges.at(-1)![1] += bounds[i + 1] - bounds[i];
    }
    return ranges;
  }

  store(run: number, pieces: readonly Uint8Array[]): void {
    if (this.#bytes === NO_BYTES) {
      // Decoding looks one byte ahead.
      this.#bytes = new Uint8Array(this.bounds.at(-1)! + 1);
      this.onGrown?.();
    }
    pieces.reduce(
      (at, piece) => (this.#bytes.set(piece, at), at + piece.length),
      this.bounds[run << RUN_BITS],
    );
    this.#loadedRuns += 1 - this.#isRunLoaded[run];
    this.#isRunLoaded[run] = 1;
  }

  #decodePosting(posting: number, target: Int32Array, at: number, until: number): number {
    const bytes = this.#bytes;
    const end = this.bounds[posting + 1];
    const titleEnd = at + this.inTitle[posting];
    const keywordsEnd = at + this.beforeText[posting];
    for (let i = this.bounds[posting], position = -1; i < end && position < until;) {
      if (at === keywordsEnd) position = TEXT_START - 1;
      else if (at === titleEnd) position = KEYWORDS_START - 1;
      // One byte and two are about equally likely, so a branch would often be mispredicted.
      const more = bytes[i] >> 7;
      const second = bytes[i + 1] & -more;
      let gap = bytes[i] & 0x7f | (second & 0x7f) << 7;
      i += 1 + more;
      for (let byte = second, shift = 14; byte >= 0x80 && i < end; shift += 7) {
        gap |= ((byte = bytes[i++]) & 0x7f) << shift;
      }
      target[at++] = position = position + gap + 1 | 0;
    }
    return at;
  }
}

/** Reads the positions of the pages at some indexes, for several words at once. */
export async function loadPositions(
  blocks: BlockReader,
  wanted: readonly [Positions, number[]][],
): Promise<void> {
  const runs = wanted.flatMap(([positions, indexes]) =>
    positions.missingRuns(indexes).map((run) => ({
      positions,
      run,
      ranges: positions.rangesOf(run),
    }))
  );
  if (runs.length === 0) return;
  const pieces = await blocks.read(runs.flatMap(({ ranges }) => ranges));
  let at = 0;
  for (const { positions, run, ranges } of runs) {
    positions.store(run, pieces.slice(at, at += ranges.length));
  }
}
