import { checkInteger, checkOptions, wrongType } from "../internal/checks.ts";
import type { Disposes } from "../io/source/_disposes.ts";
import { Parts } from "../io/source/_parts.ts";
import { toSource } from "../io/source/_to_source.ts";
import { parseQuery } from "./query/_parse.ts";
import { Search } from "./query/_search.ts";
import { openIndexFile } from "./read/_index_file.ts";
import { Caches, type Part } from "./read/_part.ts";

/** A page that matches a query. */
export interface Hit {
  /** Its number, from 0, in the order of the files and of their pages. */
  page: number;
  /** The URL as it was indexed. */
  url: string;
  /** The title as it was indexed. */
  title: string;
  /**
   * Its BM25 score. Higher is better.
   *
   * A word of the title counts three times. A phrase counts as one word with the weights of all its
   * own. The words of a prefix count as one word. A word on `n` of `N` pages weighs
   * `ln(1 + (N - n + 0.5) / (n + 0.5))`.
   */
  score: number;
  /** Up to 200 characters of the page's text, around the matches. It is `null` if the index has no text. */
  snippet: string | null;
  /** The matches in `snippet`, in order. */
  highlights: [from: number, to: number][];
}

/** Which hits to give. */
export interface SearchOptions {
  /** The most hits. The default is 10. */
  limit?: number;
  /** How many of the best hits to skip. The default is 0. */
  offset?: number;
}

const RETRIES = 2;
const FILES_AT_ONCE = 8;

/** The class has this method too. Its name is cast, so that it compiles with any `lib`. */
export interface SearchIndex extends Disposes {}

/**
 * Searches the files that `writeIndex` has made. It reads only the parts that a query needs, and keeps up to
 * about 64 MiB of them.
 *
 * A query is typed as in a web search. All words must match, in the title or the text. There are
 * `"a phrase"`, `-word`, `a OR b` and `prefix*`.
 *
 * A cut, damaged, changed, foreign or newer file gives an error with a `code`. It never gives wrong hits.
 */
export class SearchIndex {
  readonly #files: Parts[];
  readonly #parts: Part[];
  readonly #firstPages = [0];
  readonly #caches: Caches;
  #isClosed = false;

  private constructor(files: Parts[], parts: Part[], caches: Caches) {
    if (!(caches instanceof Caches)) {
      throw new TypeError("Cannot make a SearchIndex with new: use SearchIndex.open");
    }
    this.#files = files;
    this.#parts = parts;
    this.#caches = caches;
    for (const { info } of parts) this.#firstPages.push(this.length + info.pages);
  }

  /**
   * Opens one or more files as one index.
   *
   * @param sources A string is always a path. A `URL` is fetched by ranges.
   */
  static async open(...sources: (string | URL | Blob)[]): Promise<SearchIndex> {
    for (const source of sources.length > 0 ? sources : [undefined]) {
      if (typeof source === "string" || source instanceof URL || source instanceof Blob) continue;
      throw wrongType(source, "an index", "a path, a URL or a Blob");
    }
    const files = sources.map((source) => new Parts(toSource(source, "", RETRIES)));
    const caches = new Caches();
    const parts: Part[][] = [];
    try {
      for (let at = 0; at < files.length; at += FILES_AT_ONCE) {
        const some = files.slice(at, at + FILES_AT_ONCE);
        parts.push(
          ...await Promise.all(some.map((file, i) => openIndexFile(file, at + i, caches))),
        );
      }
    } catch (error) {
      await Promise.all(files.map((file) => file.close()));
      throw error;
    }
    return new SearchIndex(files, parts.flat(), caches);
  }

  /** The number of pages. */
  get length(): number {
    return this.#firstPages.at(-1)!;
  }

  /**
   * The best hits. Equal scores keep the order of the pages.
   *
   * @throws {RangeError} If the query has over 1,024 words, 16 prefixes or 65,536 characters. So it is for a
   * prefix of over 100,000 words, and for phrases that repeat a frequent word very often.
   */
  async search(query: string, options: SearchOptions = {}): Promise<Hit[]> {
    checkOptions(options);
    const { limit = 10, offset = 0 } = options;
    if (limit !== Infinity) checkInteger(limit, "limit", 0, Number.MAX_SAFE_INTEGER);
    checkInteger(offset, "offset", 0, Number.MAX_SAFE_INTEGER);
    return await this.#run(
      query,
      (search) => limit === 0 ? [] : search.hits(offset, offset + limit),
    );
  }

  /** The number of pages that match. */
  count(query: string): Promise<number> {
    return this.#run(query, (search) => search.count());
  }

  /** Ends all reads, and frees the memory. It may be called any number of times. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#caches.blocks.clear();
    this.#caches.decoded.clear();
    await Promise.all(this.#files.map((file) => file.close()));
  }

  /** As {@linkcode close}. */
  [(Symbol as unknown as { asyncDispose: symbol }).asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run<T>(query: string, work: (search: Search) => T | Promise<T>): Promise<T> {
    if (typeof query !== "string") throw wrongType(query, "a query", "a string");
    try {
      if (!this.#isClosed) {
        return await work(new Search(this.#parts, this.#firstPages, parseQuery(query)));
      }
    } catch (error) {
      if (!this.#isClosed) throw error;
    }
    throw new TypeError("Cannot search an index that is closed");
  }
}
