import { explain } from "../read/_index_file.ts";
import type { Found, Part } from "../read/_part.ts";
import { readStoredPages, unpackPassage } from "../read/_stored_pages.ts";
import type { Hit } from "../search_index.ts";
import { Best, type Scored } from "./_best.ts";
import { Matcher } from "./_matcher.ts";
import type { Query } from "./_parse.ts";
import { countMatches, rank, weightOf, type Weights } from "./_rank.ts";
import { choosePassages, toSnippet } from "./_snippet.ts";

/** This many parts are searched at once. It bounds the memory, and the open files. */
const PARTS_AT_ONCE = 8;

/** One query on the parts of an index. */
export class Search {
  readonly #parts: readonly Part[];
  readonly #query: Query;
  /** The number of each part's first page, and then of all pages. */
  readonly #firstPages: readonly number[];
  #found: Found[][] = [];

  constructor(parts: readonly Part[], firstPages: readonly number[], query: Query) {
    this.#parts = query.groups.length === 0 ? [] : parts;
    this.#firstPages = firstPages;
    this.#query = query;
  }

  async count(): Promise<number> {
    this.#found = await this.#eachPart((part) => part.find(this.#query.terms));
    const counts = await this.#eachPart(async (_, i) =>
      this.#mayMatch(i) ? countMatches(await this.#matcherOf(i)) : 0
    );
    return counts.reduce((a, b) => a + b, 0);
  }

  /** The hits `[from, to)`, in the order of their scores. */
  async hits(from: number, to: number): Promise<Hit[]> {
    this.#found = await this.#eachPart((part) => part.find(this.#query.terms));
    const weights = await this.#weigh();
    const best = new Best(to);
    await this.#eachPart(async (_, i) => {
      if (this.#mayMatch(i)) {
        await rank(await this.#matcherOf(i), weights, this.#firstPages[i], best);
      }
    });
    const chosen = best.sorted().slice(from);
    const hits = await this.#eachPart((_, i) =>
      this.#describe(
        i,
        chosen.filter(({ page }) => page >= this.#firstPages[i] && page < this.#firstPages[i + 1]),
      )
    );
    return hits.flat().sort((a, b) => b.score - a.score || a.page - b.page);
  }

  async #eachPart<T>(work: (part: Part, index: number) => Promise<T>): Promise<T[]> {
    const parts = this.#parts;
    const results: T[] = [];
    for (let at = 0; at < parts.length; at += PARTS_AT_ONCE) {
      const some = parts.slice(at, at + PARTS_AT_ONCE).map((part, i) =>
        work(part, at + i).catch((error) => Promise.reject(explain(error, part.file.name)))
      );
      results.push(...await Promise.all(some));
    }
    return results;
  }

  /** If a part lacks a word that is needed, its lists need not be read. */
  #mayMatch(index: number): boolean {
    const hasTerm = (term: number): boolean => this.#found[index][term].entries.length > 0;
    return this.#query.groups.every((group) => group.some(({ terms }) => terms.every(hasTerm)));
  }

  async #matcherOf(index: number): Promise<Matcher> {
    const part = this.#parts[index];
    return new Matcher(part, this.#query, await part.postingsOf(this.#found[index]));
  }

  async #weigh(): Promise<Weights> {
    const { terms, groups } = this.#query;
    const total = this.#firstPages.at(-1)!;
    const pages = terms.map(() => 0);
    await this.#eachPart(async (part, i) => {
      for (const [term, found] of this.#found[i].entries()) {
        // The words of a prefix share pages, which only their lists show.
        const count = found.entries.length > 1
          ? (await part.postingsOf([found]))[0].pages.length
          : found.entries[0]?.pages;
        pages[term] += count ?? 0;
      }
    });
    return {
      clauses: groups.flat().map(({ terms }) =>
        terms.reduce((sum, term) => sum + weightOf(pages[term], total), 0)
      ),
      averageLength: this.#parts.reduce((sum, { info }) => sum + info.words, 0) / total,
    };
  }

  async #describe(index: number, scored: Scored[]): Promise<Hit[]> {
    if (scored.length === 0) return [];
    const part = this.#parts[index];
    const pages = scored.map(({ page }) => page - this.#firstPages[index]);
    const stored = await readStoredPages(part, pages);
    const hits = scored.map(({ page, score }, i): Hit => (
      { page, url: stored[i].url, title: stored[i].title, score, snippet: null, highlights: [] }
    ));
    if (!part.file.hasText) return hits;

    const long = pages.filter((_, i) => stored[i].passages.length > 1);
    const starts = long.length === 0
      ? []
      : (await (await this.#matcherOf(index)).locate(long)).reverse();
    const ranges = stored.map((page) =>
      choosePassages(page, this.#query, page.passages.length > 1 ? starts.pop()! : [])
    );
    const packed = (await part.file.blocks.read(ranges.flat())).reverse();
    for (const [i, hit] of hits.entries()) {
      let text = "";
      for (const _ of ranges[i]) text += await unpackPassage(packed.pop()!);
      Object.assign(hit, toSnippet(text, this.#query));
    }
    return hits;
  }
}
