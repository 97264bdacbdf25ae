import { littleEndian } from "../../internal/bytes.ts";
import { malformed } from "../format/_bytes.ts";
import { ADDRESS_SIZE, FIELDS, MOST_PAGES_IN_A_PART, type PartInfo } from "../format/_layout.ts";
import type { Format } from "../format/_versions.ts";
import type { BlockReader, Range } from "./_block_reader.ts";
import { Cache } from "./_cache.ts";
import { Dictionary, type Entry, type WordTest } from "./_dictionary.ts";
import { Gate } from "./_gate.ts";
import { Postings, type SharedEntry } from "./_postings.ts";
import type { StoredPage } from "./_stored_pages.ts";

const MIB = 0x100000;
const MOST_READS = 32;
/** Lengths are read for this many pages at a time. */
const LENGTHS_AT_ONCE = 128;

/** What the files of an index share. */
export class Caches {
  readonly blocks = new Cache<number, Uint8Array>(16 * MIB);
  /** It bounds the open files and connections. */
  readonly reads = new Gate(MOST_READS);
  /** The first word of a key tells the kind of its value. */
  readonly decoded = new Cache<string, unknown>(42 * MIB);
  /** What the terms of queries stand for. They are small and slow to find, so postings must not push them out. */
  readonly meanings = new Cache<string, unknown>(4 * MIB);
  /** By the number of the page in the whole index. The same pages come up with each letter that is typed. */
  readonly pages = new Cache<number, StoredPage>(2 * MIB);

  clear(): void {
    for (const cache of [this.blocks, this.decoded, this.meanings, this.pages]) cache.clear();
  }
}

/** The words of a part that count as one. `key` is that of their postings in the cache. */
export interface WordSet {
  readonly key: string;
  readonly entries: readonly SharedEntry[];
}

/** Some leaves of the dictionary, and the words that are wanted of them. */
export interface Scan {
  readonly leaves: readonly number[];
  readonly isWanted: WordTest;
}

export interface IndexFile {
  readonly name: string;
  readonly format: Format;
  readonly hasText: boolean;
  readonly blocks: BlockReader;
  readonly caches: Caches;
}

/** Some pages of an index file, with a dictionary of their own. */
export class Part {
  readonly file: IndexFile;
  readonly info: PartInfo;
  readonly dictionary: Dictionary;
  readonly #lengthsKey: string;
  readonly #entrySize: number;

  /** `keys` are those of the dictionary. `key` tells the part from the others in the caches. */
  constructor(file: IndexFile, info: PartInfo, keys: Uint8Array, key: string) {
    const { pages, tableAt, keysAt } = info;
    this.#entrySize = file.format.lengthSizes.reduce((sum, size) => sum + size, ADDRESS_SIZE);
    if (pages > MOST_PAGES_IN_A_PART || keysAt - tableAt !== pages * this.#entrySize) {
      throw malformed();
    }
    this.file = file;
    this.info = info;
    this.dictionary = new Dictionary(info, keys, file.format);
    this.#lengthsKey = `lengths ${key}`;
  }

  /** The entries of each scan, in the order of their words. All scans share one read. */
  async scan(scans: readonly Scan[]): Promise<Entry[][]> {
    const { dictionary } = this;
    const leaves = [...new Set(scans.flatMap(({ leaves }) => leaves))];
    const read = await this.file.blocks.read(leaves.map((leaf) => dictionary.rangeOf(leaf)));
    const bytes = new Map(leaves.map((leaf, i) => [leaf, read[i]]));
    return scans.map(({ leaves, isWanted }) => {
      const entries: Entry[] = [];
      for (const leaf of leaves) dictionary.scan(leaf, bytes.get(leaf)!, isWanted, entries);
      return entries;
    });
  }

  async postingsOf(sets: readonly WordSet[]): Promise<Postings[]> {
    const { blocks, format, caches: { decoded } } = this.file;
    const known = sets.map(({ key }) => decoded.get(key) as Postings | undefined);
    if (!known.includes(undefined)) return known as Postings[];
    const lists = await blocks.read(
      sets.flatMap(({ entries }, i) => known[i] ? [] : entries.map(({ list }) => list)),
    );
    let at = 0;
    return sets.map(({ key, entries }, i) => {
      if (known[i]) return known[i];
      const postings = new Postings(
        entries,
        lists.slice(at, at += entries.length),
        this.info,
        format,
      );
      return keep(decoded, key, postings);
    });
  }

  /** `FIELDS` numbers for each page, in which at least those of `pages` have the lengths of their fields. */
  async lengthsOf(pages: Int32Array): Promise<Int32Array> {
    const { blocks, format: { lengthSizes }, caches: { decoded } } = this.file;
    const key = this.#lengthsKey;
    const count = FIELDS * this.info.pages;
    const lengths = decoded.get(key) as Int32Array | undefined ??
      decoded.set(key, new Int32Array(count).fill(-1), 4 * count);
    const starts: number[] = [];
    for (let i = 0; i < pages.length; i++) {
      if (lengths[FIELDS * pages[i]] >= 0) continue;
      const start = pages[i] - pages[i] % LENGTHS_AT_ONCE;
      if (start !== starts.at(-1)) starts.push(start);
    }
    if (starts.length === 0) return lengths;
    const tables = await blocks.read(
      starts.map((start) => this.#entriesOf(start, LENGTHS_AT_ONCE)),
    );
    tables.forEach((table, i) => {
      for (let at = 0, to = FIELDS * starts[i]; at < table.length;) {
        at += ADDRESS_SIZE;
        for (const size of lengthSizes) {
          lengths[to++] = littleEndian(table, at, size);
          at += size;
        }
      }
    });
    return lengths;
  }

  /** For each page: where its record starts, and an address that the record does not reach past. */
  async recordsOf(pages: readonly number[]): Promise<Range[]> {
    const { start, listsAt } = this.info;
    const size = this.#entrySize;
    const pairs = await this.file.blocks.read(pages.map((page) => this.#entriesOf(page, 2)));
    return pairs.map((entries) => [
      start + littleEndian(entries, 0, ADDRESS_SIZE),
      entries.length > size ? start + littleEndian(entries, size, ADDRESS_SIZE) : listsAt,
    ]);
  }

  #entriesOf(page: number, count: number): Range {
    const { tableAt, keysAt } = this.info;
    const from = tableAt + page * this.#entrySize;
    return [from, Math.min(keysAt, from + count * this.#entrySize)];
  }
}

/**
 * The size in the cache changes when positions are read. The closure must not stand in `postingsOf`: there it
 * would hold the other postings of its query, and those the postings of all queries before.
 */
function keep(cache: Caches["decoded"], key: string, postings: Postings): Postings {
  postings.positions.onGrown = () => cache.set(key, postings, postings.byteSize);
  return cache.set(key, postings, postings.byteSize);
}
