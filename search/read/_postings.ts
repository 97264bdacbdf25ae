import { ByteReader, malformed } from "../format/_bytes.ts";
import { FIELDS, HAS_COUNTS, KEYWORDS, type PartInfo, TEXT, TITLE } from "../format/_layout.ts";
import type { Format } from "../format/_versions.ts";
import type { Entry } from "./_dictionary.ts";
import { Positions } from "./_positions.ts";
import type { PageSet } from "./_sorted.ts";

/** A word on one of so many pages gets a table of its pages, which spares a seek for each candidate. */
const COMMON_ONE_IN = 8;

/** A word that counts `share` times wherever it stands. */
export interface SharedEntry extends Entry {
  readonly share: number;
}

/** Some pages of a part in their order. Each has `FIELDS` counts of something, one for each field. */
export interface Frequencies extends PageSet {
  readonly counts: Float32Array;
}

/** The pages of a word, or of several words that count as one. */
export class Postings implements Frequencies {
  pages: Int32Array;
  counts: Float32Array;
  readonly indexes: Int32Array | undefined;
  readonly positions: Positions;

  /** `lists` has the bytes of each entry's list. */
  constructor(
    entries: readonly SharedEntry[],
    lists: readonly Uint8Array[],
    part: PartInfo,
    format: Format,
  ) {
    // A posting takes at least a byte.
    if (entries.some(({ pages }, i) => pages > lists[i].length)) throw malformed();
    const count = entries.reduce((sum, { pages }) => sum + pages, 0);
    this.pages = new Int32Array(count);
    this.counts = new Float32Array(FIELDS * count);
    this.positions = new Positions(count);
    entries.reduce((at, entry, i) => this.#decode(entry, lists[i], at, part, format), 0);
    if (entries.length > 1) this.#unite(part.pages);
    if (COMMON_ONE_IN * this.pages.length < part.pages) return;
    this.indexes = new Int32Array(part.pages).fill(-1);
    for (let i = 0; i < this.pages.length; i++) this.indexes[this.pages[i]] = i;
  }

  /** The memory that it takes now. */
  get byteSize(): number {
    const { pages, indexes, positions } = this;
    const ofPages = 20 * pages.length + (indexes?.byteLength ?? 0);
    return ofPages + 24 * positions.addresses.length + positions.storedSize + 1024;
  }

  /** Decodes a list into the arrays from `at` on, and gives the index after it. */
  #decode(
    { pages, list, share }: SharedEntry,
    bytes: Uint8Array,
    at: number,
    part: PartInfo,
    format: Format,
  ): number {
    const { addresses, bounds, inTitle: inTitles, beforeText } = this.positions;
    const { counts } = this;
    const flagBits = format.extraFields;
    const mostBytes = Math.min(part.end - part.start, 2 ** 31);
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
        let size = (code & 3) + 1;
        if ((code & 3) === HAS_COUNTS) {
          const flagged = reader.varint();
          const flags = flagged & (1 << flagBits) - 1;
          const inTitle = flags & 1 << TITLE ? reader.varint() : 0;
          const inKeywords = flags & 1 << KEYWORDS ? reader.varint() : 0;
          inText = flagged >>> flagBits;
          size = inText + inTitle + inKeywords + reader.varint();
          counts[FIELDS * at + TITLE] = share * inTitle;
          counts[FIELDS * at + KEYWORDS] = share * inKeywords;
          inTitles[at] = inTitle;
          beforeText[at] = inTitle + inKeywords;
        }
        page += (code >>> 2) + 1;
        if (page >= part.pages || bounds[at] + size > mostBytes) throw malformed();
        this.pages[at] = page;
        counts[FIELDS * at + TEXT] = share * inText;
        addresses[at] = address;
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
    const { pages, counts } = this;
    const latest = new Int32Array(pageCount).fill(-1);
    const earlier = new Int32Array(pages.length);
    let distinct = 0;
    for (let i = 0; i < pages.length; i++) {
      earlier[i] = latest[pages[i]];
      latest[pages[i]] = i;
      if (earlier[i] < 0) distinct++;
    }
    this.pages = new Int32Array(distinct);
    this.counts = new Float32Array(FIELDS * distinct);
    const links = this.positions.links = { latest: new Int32Array(distinct), earlier };
    for (let page = 0, at = 0; page < pageCount; page++) {
      if (latest[page] < 0) continue;
      for (let i = latest[page]; i >= 0; i = earlier[i]) {
        for (let field = 0; field < FIELDS; field++) {
          this.counts[FIELDS * at + field] += counts[FIELDS * i + field];
        }
      }
      links.latest[at] = latest[page];
      this.pages[at++] = page;
    }
  }
}
