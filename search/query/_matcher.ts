import { tooLarge } from "../../internal/errors.ts";
import { withRoom } from "../format/_bytes.ts";
import { TITLE_WEIGHT } from "../format/_layout.ts";
import type { Part } from "../read/_part.ts";
import { loadPositions, TEXT_START } from "../read/_positions.ts";
import type { Frequencies, Postings } from "../read/_postings.ts";
import type { Clause, Query } from "./_parse.ts";
import { filterBy, intersect, seek, unite } from "./_sorted.ts";

/** A query may read the positions of its words this many times. */
const FREE_READINGS = 4;
/** After that, it may read this many bytes of them more. */
const MOST_REPEATED = 50_000_000;

/** Matches a query against the pages of a part. */
export class Matcher {
  readonly part: Part;
  /** The pages that match if their phrases do. */
  readonly candidates: Int32Array;
  /** Whether every candidate matches, and `bounds` are the true frequencies. */
  readonly isExact: boolean;
  /** For each clause that is not excluded. A phrase stands at most as often as its rarest word. */
  readonly bounds: Frequencies[];
  /** For each such clause, its frequency on the page that `matches` has last accepted. */
  readonly frequencies: Int32Array;
  readonly #query: Query;
  readonly #postings: Postings[];
  /** For each term, the index of the latest page that was looked up. Pages mostly come in order. */
  readonly #indexes: Int32Array;
  #bytesLeft: number;
  #starts = new Int32Array(0);
  #others = new Int32Array(0);

  /** `postings` has those of each term. */
  constructor(part: Part, query: Query, postings: Postings[]) {
    const { groups, excluded } = query;
    this.part = part;
    this.#query = query;
    this.#postings = postings;
    this.#indexes = new Int32Array(postings.length);
    this.#bytesLeft = postings.reduce(
      (sum, { positions }) => sum + FREE_READINGS * positions.bounds.at(-1)!,
      MOST_REPEATED,
    );
    this.isExact = [...groups.flat(), ...excluded].every(({ terms }) => terms.length === 1);
    const bounds = groups.map((group) =>
      group.map(({ terms }) => boundOf(terms.map((term) => postings[term])))
    );
    this.bounds = bounds.flat();
    this.frequencies = new Int32Array(this.bounds.length);
    this.candidates = excluded.filter(({ terms }) => terms.length === 1).reduce(
      (pages, { terms }) => filterBy(pages, postings[terms[0]].pages, false),
      intersect(bounds.map((group) => unite(group.map(({ pages }) => pages), part.info.pages))),
    );
  }

  /** Reads the positions that `matches` needs for some pages, which are in order. */
  prepare(pages: Int32Array): Promise<void> {
    const { groups, excluded } = this.#query;
    return this.#load(
      pages,
      [...groups.flat(), ...excluded].filter(({ terms }) => terms.length > 1),
    );
  }

  /** Whether a candidate matches. */
  matches(page: number): boolean {
    let at = 0;
    for (const group of this.#query.groups) {
      let sum = 0;
      for (const clause of group) sum += this.frequencies[at++] = this.#frequencyOf(clause, page);
      if (sum === 0) return false;
    }
    for (const clause of this.#query.excluded) {
      if (this.#frequencyOf(clause, page) > 0) return false;
    }
    return true;
  }

  /** For each page and distinct clause: the positions in the text at which it starts. */
  async locate(pages: readonly number[]): Promise<Int32Array[][]> {
    const clauses = this.#query.distinct;
    await this.#load(Int32Array.from(pages).sort(), clauses);
    return pages.map((page) =>
      clauses.map((clause) => {
        const count = this.#hasWords(clause, page) ? this.#findStarts(clause) : 0;
        return this.#starts.subarray(0, count).map((start) => start - TEXT_START).filter((start) =>
          start >= 0
        );
      })
    );
  }

  #load(pages: Int32Array, clauses: Clause[]): Promise<void> {
    const wanted: [Postings["positions"], number[]][] = [];
    for (const term of new Set(clauses.flatMap(({ terms }) => terms))) {
      const { positions, pages: own } = this.#postings[term];
      const indexes: number[] = [];
      for (let i = 0, at = 0; !positions.isAllLoaded && i < pages.length; i++) {
        if ((at = seek(own, pages[i], at)) < own.length && own[at] === pages[i]) indexes.push(at);
      }
      wanted.push([positions, indexes]);
    }
    return loadPositions(this.part.file.blocks, wanted);
  }

  #frequencyOf(clause: Clause, page: number): number {
    if (!this.#hasWords(clause, page)) return 0;
    const { terms } = clause;
    if (terms.length === 1) return this.#postings[terms[0]].frequencies[this.#indexes[terms[0]]];
    const count = this.#findStarts(clause);
    const starts = this.#starts;
    let inTitle = 0;
    while (inTitle < count && starts[inTitle] < TEXT_START) inTitle++;
    return count + (TITLE_WEIGHT - 1) * inTitle;
  }

  /** It moves the indexes of the clause's terms to the page. */
  #hasWords({ terms }: Clause, page: number): boolean {
    for (const term of terms) {
      const { pages } = this.#postings[term];
      const last = this.#indexes[term];
      const index = this.#indexes[term] = seek(
        pages,
        page,
        last > 0 && pages[last - 1] >= page ? 0 : last,
      );
      if (index === pages.length || pages[index] !== page) return false;
    }
    return true;
  }

  /** Fills `#starts` for the page of the indexes, and gives their number. It begins with the rarest word. */
  #findStarts({ terms, offsets }: Clause): number {
    const postings = this.#postings;
    const indexes = this.#indexes;
    let rarest = 0;
    let least = Infinity;
    let most = 0;
    for (let i = 0; i < terms.length; i++) {
      const frequency = postings[terms[i]].frequencies[indexes[terms[i]]];
      if (frequency < least) [rarest, least] = [i, frequency];
      const size = postings[terms[i]].positions.sizeAt(indexes[terms[i]]);
      most = Math.max(most, size);
      this.#bytesLeft -= size;
    }
    if (this.#bytesLeft < 0) {
      throw tooLarge(
        "Cannot search for phrases that repeat their words so often: use fewer repeats",
      );
    }
    const starts = this.#starts = withRoom(this.#starts, most);
    // The last of `others` is followed by a mark.
    const others = this.#others = withRoom(this.#others, most + 1);
    let count = postings[terms[rarest]].positions.decode(
      indexes[terms[rarest]],
      starts,
      0x7fffffff,
    );
    for (let i = 0; i < count; i++) starts[i] -= offsets[rarest];
    for (let word = 0; word < terms.length && count > 0; word++) {
      if (word === rarest) continue;
      const term = terms[word];
      const offset = offsets[word];
      const size = postings[term].positions.decode(
        indexes[term],
        others,
        starts[count - 1] + offset,
      );
      others[size] = 0x7fffffff;
      let kept = 0;
      for (let i = 0, at = 0; i < count; i++) {
        const wanted = starts[i] + offset | 0;
        while (others[at] < wanted) at++;
        starts[kept] = starts[i];
        kept += Number(others[at] === wanted);
      }
      count = kept;
    }
    return count;
  }
}

function boundOf(words: Postings[]): Frequencies {
  if (words.length === 1) return words[0];
  const distinct = [...new Set(words)];
  const pages = intersect(distinct.map(({ pages }) => pages));
  const frequencies = new Int32Array(pages.length).fill(0x7fffffff);
  for (const word of distinct) {
    for (let i = 0, at = 0; i < pages.length; i++) {
      at = seek(word.pages, pages[i], at);
      frequencies[i] = Math.min(frequencies[i], word.frequencies[at++]);
    }
  }
  return { pages, frequencies };
}
