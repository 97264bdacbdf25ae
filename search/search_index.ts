import { checkFlag, checkInteger, checkOptions, wrongType } from "../internal/checks.ts";
import type { Disposes } from "../io/source/_disposes.ts";
import { IndexSource } from "./open/_open_source.ts";
import { Collection } from "./query/_collection.ts";
import { Lexicon } from "./query/_lexicon.ts";
import { Search } from "./query/_search.ts";
import { Gate } from "./read/_gate.ts";
import { Caches, type Part } from "./read/_part.ts";

/** A page that matches a query. */
export interface Hit {
  /** Its number, from 0, in the order of the files and of their pages. */
  page: number;
  /** The URL as it was indexed. */
  url: string;
  /** The title as it was indexed. */
  title: string;
  /** Higher is better. Its formula may change from one version to the next. */
  score: number;
  /** Up to 200 characters of the page's text, around the matches. It is `null` if the index has no text. */
  snippet: string | null;
  /** The matches in `snippet`, in order. */
  highlights: [from: number, to: number][];
  /** The section in which the snippet stands. It is `null` if there is none, or if the index has no text. */
  section: { title: string; anchor: string } | null;
  /** The words of the query that this page lacks, as they were typed. */
  missing: string[];
}

/** How a query is read. */
export interface QueryOptions {
  /** With `true`, a page must have all words, and each as it is typed. */
  exact?: boolean;
}

/** Which hits to give. */
export interface SearchOptions extends QueryOptions {
  /** The most hits. The default is 10. */
  limit?: number;
  /** How many of the best hits to skip. The default is 0. */
  offset?: number;
}

const FILES_AT_ONCE = 8;
/** Later queries wait for their turn, which bounds the memory. */
const QUERIES_AT_ONCE = 8;
/** A query with more runs alone among its kind. A posting of a phrase takes about 200 bytes. */
const MOST_POSTINGS_AT_ONCE = 200_000;

/** The class has this method too. Its name is cast, so that it compiles with any `lib`. */
export interface SearchIndex extends Disposes {}

/**
 * Searches the files that `writeIndex` has made. It reads only the parts that a query needs, and keeps up to
 * about 64 MiB of them.
 *
 * A query is typed as in a web search. There are `"a phrase"`, `-word`, `a OR b` and `prefix*`. By default a
 * search forgives. A word also finds its other forms, and a word that is on no page finds those one edit away. Pages
 * with only some of the words come after all that have every word.
 *
 * A cut, damaged, changed, foreign or newer file gives an error with a `code`. It never gives wrong hits.
 */
export class SearchIndex {
  readonly #files: IndexSource[];
  readonly #collection: Collection;
  readonly #lexicon: Lexicon;
  readonly #queries = new Gate(QUERIES_AT_ONCE);
  readonly #largeQueries = new Gate(1);
  #isClosed = false;

  private constructor(files: IndexSource[], parts: Part[], caches: Caches) {
    if (!(caches instanceof Caches)) {
      throw new TypeError("Cannot make a SearchIndex with new: use SearchIndex.open");
    }
    this.#files = files;
    this.#collection = new Collection(parts, caches);
    this.#lexicon = new Lexicon(this.#collection);
  }

  /**
   * Opens one or more files as one index.
   *
   * @param sources A string is always a path. A `URL` is fetched by ranges. A source may also be the
   * folder that `bitloom site` has written. The address of such a folder on the web must end in `/`.
   */
  static async open(...sources: (string | URL | Blob)[]): Promise<SearchIndex> {
    for (const source of sources.length > 0 ? sources : [undefined]) {
      if (typeof source === "string" || source instanceof URL || source instanceof Blob) continue;
      throw wrongType(source, "an index", "a path, a URL or a Blob");
    }
    const files = sources.map((source) => new IndexSource(source));
    const caches = new Caches();
    const parts: Part[][] = [];
    try {
      for (let at = 0; at < files.length; at += FILES_AT_ONCE) {
        const some = files.slice(at, at + FILES_AT_ONCE);
        parts.push(
          ...await Promise.all(some.map((file, i) => file.open(at + i, caches))),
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
    return this.#collection.length;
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
      options,
      (search) => limit === 0 ? [] : search.hits(offset, offset + limit),
    );
  }

  /** The number of pages with every word. If there are none, it is the number of those with some. */
  count(query: string, options?: QueryOptions): Promise<number>;
  /** This overload lets you pass the method to `map`. */
  count(query: string): Promise<number>;
  async count(query: string, options: QueryOptions = {}): Promise<number> {
    const given = typeof options === "number" ? {} : options;
    checkOptions(given);
    return await this.#run(query, given, (search) => search.count());
  }

  /** The query with its unknown words corrected, as `search` reads it. It is `null` if no word is corrected. */
  suggest(query: string): Promise<string | null> {
    return this.#run(query, {}, (search) => search.suggest());
  }

  /** Ends all reads, and frees the memory. It may be called any number of times. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#collection.caches.clear();
    await Promise.all(this.#files.map((file) => file.close()));
  }

  /** As {@linkcode close}. */
  [(Symbol as unknown as { asyncDispose: symbol }).asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run<T>(
    query: string,
    { exact = false }: QueryOptions,
    work: (search: Search) => T | Promise<T>,
  ): Promise<T> {
    if (typeof query !== "string") throw wrongType(query, "a query", "a string");
    checkFlag(exact, "exact");
    try {
      if (!this.#isClosed) {
        return await this.#queries.run(async () => {
          const search = await Search.start(this.#collection, this.#lexicon, query, exact);
          if (search.postings <= MOST_POSTINGS_AT_ONCE) return await work(search);
          return await this.#largeQueries.run(() => work(search));
        });
      }
    } catch (error) {
      if (!this.#isClosed) throw error;
    }
    throw new TypeError("Cannot search an index that is closed");
  }
}
