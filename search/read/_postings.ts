import { ByteReader, malformed } from "../format/_bytes.ts";
import { HAS_COUNTS, type PartInfo, TITLE_WEIGHT } from "../format/_layout.ts";

import type { Entry } from "./_dictionary.ts";
import { Positions } from "./_positions.ts";

/** Some pages of a part in their order, each with the frequency of something. */
export interface Frequencies {
  readonly pages: Int32Array;
  readonly frequencies: Int32Array;
}

/** The pages of a word, or of all words with a prefix. */
export class Postings implements Frequencies {
  pages: Int32Array;
  frequencies: Int32Array;
  readonly positions: Positions;

  /** `lists` has the bytes of each entry's list.  */
  constructor(entries: readonly Entry[], lists: readonly Uint8Array[], part: PartInfo) {
    // A posting takes at least a byte.
    if (entries.some(({ pages }, i) => pages > lists[i].length)) throw malformed();
    const count = entries.reduce((sum, { pages }) => sum + pages, 0);
    this.pages = new Int32Array(count);
    this.frequencies = new Int32Array(count);
    this.positions = new Positions(count);
    entries.reduce((at, entry, i) => this.#decode(entry, lists[i], at, part), 0);
    if (entries.length > 1) this.#unite(part.pages);
  }

  /** The memory that it takes once its positions are read. */
  get byteSize(): number {
    const { bounds } = this.positions;
    return 32 * bounds.length + bounds.at(-1)! + 1024;
  }

  /** Decodes a list into the arrays from `at` on, and gives the index after it. */
  #decode({ pages, list }: Entry, bytes: Uint8Array, at: number, part: PartInfo): number {
    const { addresses, bounds, inTitle: inTitles } = this.positions;
    const partSize = part.end - part.start;
    const reader = new ByteReader(bytes);
    const end = at + pages;
    for (let page = -1; at < end;) {
      const head = reader.varint();
      const first = at;
      const groupEnd = at + Math.floor(head / 2);
      const isInline = head % 2 === 1;
      if (groupEnd > end) throw malformed();
      let address = isInline ? 0 : reader.varint();
      for (; at < groupEnd; at++) {
        const code = reader.varint();
        let inText = 1;
        let inTitle = 0;
        let size = (code & 3) + 1;
        if ((code & 3) === HAS_COUNTS) {
          const counts = reader.varint();
          inText = counts >>> 1;
          inTitle = counts & 1 ? reader.varint() : 0;
          size = inText + inTitle + reader.varint();
        }
        if (
          (page += (code >>> 2) + 1) >= part.pages ||
          bounds[at] + size > Math.min(partSize, 2 ** 31)
        ) throw malformed();
        this.pages[at] = page;
        this.frequencies[at] = inText + TITLE_WEIGHT * inTitle;
        addresses[at] = address;
        inTitles[at] = inTitle;
        bounds[at + 1] = bounds[at] + size;
        address += size;
      }
      if (!isInline) continue;
      for (let i = first; i < at; i++) addresses[i] += list[0] + reader.at;
      reader.at += address;
    }
    return end;
  }

  #unite(pageCount: number): void {
    const sums = new Int32Array(pageCount);
    const latest = new Int32Array(pageCount).fill(-1);
    const earlier = this.pages.map((page, i) => {
      const before = latest[page];
      latest[page] = i;
      sums[page] += this.frequencies[i];
      return before;
    });
    this.pages = latest.map((_, page) => page).filter((page) => latest[page] >= 0);
    this.frequencies = this.pages.map((page) => sums[page]);
    this.positions.links = { latest: this.pages.map((page) => latest[page]), earlier };
  }
}
