import { littleEndian } from "../../internal/bytes.ts";
import { tooLarge } from "../../internal/errors.ts";
import { malformed } from "../format/_bytes.ts";
import {
  ADDRESS_SIZE,
  LENGTH_SIZE,
  MOST_PAGES_IN_A_PART,
  PAGE_ENTRY_SIZE,
  type PartInfo,
} from "../format/_layout.ts";
import type { BlockReader, Range } from "./_block_reader.ts";
import { Cache } from "./_cache.ts";
import { Dictionary, type Entry, findEntries } from "./_dictionary.ts";
import { Postings } from "./_postings.ts";

const CACHE_SIZE = 0x2000000; // 32 MiB
const MOST_WORDS_OF_A_PREFIX = 100_000;
/** Lengths are read for this many pages at a time. */
const LENGTHS_AT_ONCE = 128;

/** What the files of an index keep in memory. */
export class Caches {
  readonly blocks = new Cache<number, Uint8Array>(CACHE_SIZE);
  /** The key of a word has a space before it. That of a part's lengths has none. */
  readonly decoded = new Cache<string, Found | Int32Array>(CACHE_SIZE);
}

/** A folded word of a query. */
export interface Term {
  readonly word: string;
  readonly isPrefix: boolean;
}

/** What the dictionary has for a term. Its postings are read when they are needed. */
export interface Found {
  readonly key: string;
  readonly entries: readonly Entry[];
  readonly postings?: Postings;
}

export interface IndexFile {
  readonly name: string;
  readonly hasText: boolean;
  readonly blocks: BlockReader;
  readonly caches: Caches;
}

/** Some pages of an index file, with a dictionary of their own. */
export class Part {
  readonly file: IndexFile;
  readonly info: PartInfo;
  readonly #dictionary: Dictionary;
  readonly #key: string;

  /** `keys` are those of the dictionary. `key` tells the part from the others in the caches. */
  constructor(file: IndexFile, info: PartInfo, keys: Uint8Array, key: string) {
    const { pages, tableAt, keysAt } = info;
    if (pages > MOST_PAGES_IN_A_PART || keysAt - tableAt !== pages * PAGE_ENTRY_SIZE) {
      throw malformed();
    }
    this.file = file;
    this.info = info;
    this.#dictionary = new Dictionary(info, keys);
    this.#key = key;
  }

  async find(terms: readonly Term[]): Promise<Found[]> {
    const { blocks, caches: { decoded } } = this.file;
    const keys = terms.map(({ word, isPrefix }) => `${this.#key} ${word}${isPrefix ? "*" : ""}`);
    const known = keys.map((key) => decoded.get(key) as Found | undefined);
    if (!known.includes(undefined)) return known as Found[];
    const leaves = terms.map(({ word, isPrefix }, i) =>
      known[i] ? [] : this.#dictionary.leavesOf(word, isPrefix)
    );
    const bytes = (await blocks.read(leaves.flat())).reverse();
    return terms.map(({ word, isPrefix }, i) => {
      const entries: Entry[] = [];
      for (const [address] of leaves[i]) {
        if (
          entries.push(...findEntries(bytes.pop()!, address, word, isPrefix)) >
            MOST_WORDS_OF_A_PREFIX
        ) {
          throw tooLarge(
            `Cannot search for "${word}*": over ${MOST_WORDS_OF_A_PREFIX} words start so`,
          );
        }
      }
      return known[i] ??
        decoded.set(keys[i], { key: keys[i], entries }, 256 + 128 * entries.length);
    });
  }

  async postingsOf(found: readonly Found[]): Promise<Postings[]> {
    const { blocks, caches: { decoded } } = this.file;
    const ranges = found.flatMap(({ entries, postings }) =>
      postings ? [] : entries.map(({ list }) => list)
    );
    const lists = ranges.length === 0 ? [] : await blocks.read(ranges);
    let at = 0;
    return found.map(({ key, entries, postings }) => {
      if (postings !== undefined) return postings;
      postings = new Postings(entries, lists.slice(at, at += entries.length), this.info);
      decoded.set(key, { key, entries, postings }, postings.byteSize + 128 * entries.length);
      return postings;
    });
  }

  /** An array by page, in which at least those of `pages` have their length. */
  async lengthsOf(pages: Int32Array): Promise<Int32Array> {
    const { blocks, caches: { decoded } } = this.file;
    const count = this.info.pages;
    const lengths = decoded.get(this.#key) as Int32Array | undefined ??
      decoded.set(this.#key, new Int32Array(count).fill(-1), 4 * count);
    const starts: number[] = [];
    for (let i = 0; i < pages.length; i++) {
      if (lengths[pages[i]] >= 0) continue;
      const start = pages[i] - pages[i] % LENGTHS_AT_ONCE;
      if (start !== starts.at(-1)) starts.push(start);
    }
    if (starts.length === 0) return lengths;
    const tables = await blocks.read(
      starts.map((start) => this.#entriesOf(start, LENGTHS_AT_ONCE)),
    );
    tables.forEach((table, i) => {
      for (let at = ADDRESS_SIZE, page = starts[i]; at < table.length; at += PAGE_ENTRY_SIZE) {
        lengths[page++] = littleEndian(table, at, LENGTH_SIZE);
      }
    });
    return lengths;
  }

  /** For each page: where its record starts, and an address that the record does not reach past. */
  async recordsOf(pages: readonly number[]): Promise<Range[]> {
    const { start, leavesAt } = this.info;
    return (await this.file.blocks.read(pages.map((page) => this.#entriesOf(page, 2)))).map((
      entries,
    ) => [
      start + littleEndian(entries, 0, ADDRESS_SIZE),
      entries.length > PAGE_ENTRY_SIZE
        ? start + littleEndian(entries, PAGE_ENTRY_SIZE, ADDRESS_SIZE)
        : leavesAt,
    ]);
  }

  #entriesOf(page: number, count: number): Range {
    const { tableAt, keysAt } = this.info;
    const from = tableAt + page * PAGE_ENTRY_SIZE;
    return [from, Math.min(keysAt, from + count * PAGE_ENTRY_SIZE)];
  }
}
