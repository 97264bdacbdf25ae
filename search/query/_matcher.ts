import { tooLarge } from "../../internal/errors.ts";
import { withRoom } from "../format/_bytes.ts";
import { FIELDS, KEYWORDS, TEXT, TITLE } from "../format/_layout.ts";
import type { Part } from "../read/_part.ts";
import { KEYWORDS_START, loadPositions, TEXT_START } from "../read/_positions.ts";
import type { Frequencies, Postings } from "../read/_postings.ts";
import { filterBy, intersect, seek, unite } from "../read/_sorted.ts";
import { type Clause, type Group, type Query, scoredClauses } from "./_parse.ts";

/** Whether a page must have all groups, or only the required ones and at least one. */
export type Need = "all" | "some";

interface Phrase {
  readonly terms: readonly number[];
  readonly offsets: readonly number[];
}

/** A query may read the positions of its words this many times. */
const FREE_READINGS = 4;
/** After that, it may read this many bytes of them more. */
const MOST_REPEATED = 50_000_000;

/** Matches a query against the pages of a part. */
export class Matcher {
  readonly part: Part;
  /** Whether positions are needed. Without, every candidate matches, and `bounds` are the true counts. */
  readonly hasPhrases: boolean;
  /** For each clause of the groups and each bonus, its counts on the page that `matches` has last accepted. */
  readonly counts: Float32Array;
  readonly #query: Query;
  readonly #need: Need;
  readonly #postings: Postings[];
  readonly #scored: Clause[];
  /** For each term, the index of the latest page that was looked up. Pages mostly come in order. */
  readonly #indexes: Int32Array;
  #bounds: Frequencies[] | undefined;
  #candidates: Int32Array | undefined;
  #bytesLeft: number;
  #starts = new Int32Array(0);
  #others = new Int32Array(0);

  /** `postings` has those of each term. */
  constructor(part: Part, query: Query, postings: Postings[], need: Need) {
    this.part = part;
    this.#query = query;
    this.#need = need;
    this.#postings = postings;
    this.#scored = scoredClauses(query);
    this.#indexes = new Int32Array(postings.length);
    this.#bytesLeft = postings.reduce(
      (sum, { positions }) => sum + FREE_READINGS * positions.bounds.at(-1)!,
      MOST_REPEATED,
    );
    this.hasPhrases = this.#scored.some(isPhrase) || query.excluded.some(isPhrase);
    this.counts = new Float32Array(FIELDS * (this.#scored.length + 1));
  }

  /** For each clause of the groups and each bonus. A phrase stands at most as often as its rarest word. */
  get bounds(): Frequencies[] {
    return this.#bounds ??= this.#scored.map(({ terms }) =>
      boundOf(terms.map((term) => this.#postings[term]))
    );
  }

  /** The pages that match if their phrases do. */
  get candidates(): Int32Array {
    if (this.#candidates !== undefined) return this.#candidates;
    const { groups, excluded } = this.#query;
    const limit = this.part.info.pages;
    let at = 0;
    const sets = groups.map(({ clauses }) =>
      unite(this.bounds.slice(at, at += clauses.length), limit)
    );
    const needed = sets.filter((_, i) => this.#needs(groups[i]));
    return this.#candidates = excluded.filter((clause) => !isPhrase(clause)).reduce(
      (pages, { terms }) => filterBy(pages, this.#postings[terms[0]], false),
      needed.length > 0 ? intersect(needed) : unite(sets, limit).pages,
    );
  }

  /** Reads the positions that `matches` and `missingGroups` need for some pages, which are in order. */
  prepare(pages: Int32Array): Promise<void> {
    return this.#load(pages, [...this.#scored, ...this.#query.excluded].filter(isPhrase));
  }

  /** Whether a candidate matches. */
  matches(page: number): boolean {
    const { groups, bonuses, excluded } = this.#query;
    let slot = 0;
    let hasSome = false;
    for (const group of groups) {
      let has = false;
      for (const clause of group.clauses) has = this.#count(clause, page, slot++) || has;
      if (!has && this.#needs(group)) return false;
      hasSome ||= has;
    }
    for (const clause of bonuses) this.#count(clause, page, slot++);
    return hasSome && !excluded.some((clause) => this.#count(clause, page, slot));
  }

  missingGroups(page: number): Group[] {
    return this.#query.groups.filter(({ clauses }) =>
      !clauses.some((clause) => this.#count(clause, page, 0))
    );
  }

  /** Reads the positions that `locate` needs. */
  load(pages: readonly number[], clauses: readonly Phrase[]): Promise<void> {
    return this.#load(Int32Array.from(pages).sort(), clauses);
  }

  /** For each page and clause: the positions in the text at which it starts. */
  async locate(pages: readonly number[], clauses: readonly Phrase[]): Promise<Int32Array[][]> {
    await this.load(pages, clauses);
    return pages.map((page) =>
      clauses.map((clause) => {
        const count = this.#hasWords(clause, page) ? this.#findStarts(clause) : 0;
        const starts = this.#starts.subarray(0, count);
        return starts.subarray(seek(starts, TEXT_START, 0)).map((start) => start - TEXT_START);
      })
    );
  }

  #needs({ isRequired }: Group): boolean {
    return isRequired || this.#need === "all";
  }

  #load(pages: Int32Array, clauses: readonly Phrase[]): Promise<void> {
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

  /** Writes the counts of a clause to a slot of `counts`, and tells whether the page has it. */
  #count(clause: Clause, page: number, slot: number): boolean {
    const { counts } = this;
    const at = FIELDS * slot;
    const hasWords = this.#hasWords(clause, page);
    counts.fill(hasWords ? Infinity : 0, at, at + FIELDS);
    if (!hasWords) return false;
    let count = 1;
    if (isPhrase(clause)) {
      count = this.#findStarts(clause);
      let before = 0;
      while (before < count && this.#starts[before] < KEYWORDS_START) before++;
      counts[at + TITLE] = before;
      while (before < count && this.#starts[before] < TEXT_START) before++;
      counts[at + KEYWORDS] = before - counts[at + TITLE];
      counts[at + TEXT] = count - before;
    }
    // Another form of a word counts less than 1, and its phrase must not count more.
    for (const term of clause.terms) {
      const own = this.#postings[term].counts;
      const from = FIELDS * this.#indexes[term];
      for (let field = 0; field < FIELDS; field++) {
        counts[at + field] = Math.min(counts[at + field], own[from + field]);
      }
    }
    return count > 0;
  }

  /** It moves the indexes of the clause's terms to the page. */
  #hasWords({ terms }: Phrase, page: number): boolean {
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
  #findStarts({ terms, offsets }: Phrase): number {
    const postings = this.#postings;
    const indexes = this.#indexes;
    let rarest = 0;
    let least = Infinity;
    let most = 0;
    for (let i = 0; i < terms.length; i++) {
      const size = postings[terms[i]].positions.sizeAt(indexes[terms[i]]);
      if (size < least) [rarest, least] = [i, size];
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

function isPhrase({ terms }: Phrase): boolean {
  return terms.length > 1;
}

function boundOf(words: Postings[]): Frequencies {
  if (words.length === 1) return words[0];
  const distinct = [...new Set(words)];
  const pages = intersect(distinct);
  const counts = new Float32Array(FIELDS * pages.length).fill(Infinity);
  for (const word of distinct) {
    for (let i = 0, at = 0; i < pages.length; i++, at++) {
      at = seek(word.pages, pages[i], at);
      for (let field = 0; field < FIELDS; field++) {
        counts[FIELDS * i + field] = Math.min(
          counts[FIELDS * i + field],
          word.counts[FIELDS * at + field],
        );
      }
    }
  }
  return { pages, counts };
}
