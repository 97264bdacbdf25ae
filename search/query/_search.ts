import type { Part } from "../read/_part.ts";
import type { Hit } from "../search_index.ts";
import type { WordRules } from "../words/_rules.ts";
import { Best, type Scored } from "./_best.ts";
import type { Collection } from "./_collection.ts";
import { describeHits } from "./_hits.ts";
import type { Lexicon } from "./_lexicon.ts";
import { Matcher, type Need } from "./_matcher.ts";
import { makePlan, type Plan } from "./_plan.ts";
import { countMatches, rank } from "./_rank.ts";
import { filterBy } from "../read/_sorted.ts";

/** The best page with only some words scores at most this share of the last page with all. */
const SHARE_OF_SOME = 0.5;

/** The number of pages with every word, and of all hits. */
export interface Counts {
  readonly whole: number;
  readonly all: number;
}

/** Some of the best pages, in order. `partial` has those that lack a word. */
interface Ranking {
  readonly chosen: Scored[];
  readonly partial: Set<number>;
}

/** One query on all parts of an index. */
export class Search {
  readonly #collection: Collection;
  /** Files of different versions have different words. */
  readonly #plans: Map<WordRules, Plan>;

  private constructor(collection: Collection, plans: Map<WordRules, Plan>) {
    this.#collection = collection;
    this.#plans = plans;
  }

  static async start(
    collection: Collection,
    lexicon: Lexicon,
    text: string,
    isExact: boolean,
  ): Promise<Search> {
    const plans = new Map<WordRules, Plan>();
    for (const { file: { format: { rules } } } of collection.parts) {
      if (!plans.has(rules)) {
        plans.set(rules, await makePlan(collection, lexicon, text, rules, isExact));
      }
    }
    return new Search(collection, plans);
  }

  /** How many postings its words have. The memory of a query grows with that. */
  get postings(): number {
    let sum = 0;
    for (const { meanings } of this.#plans.values()) {
      for (const { sets } of meanings) {
        for (const { entries } of sets) for (const { pages } of entries) sum += pages;
      }
    }
    return sum;
  }

  /** The query with its unknown words corrected, or `null` if none is. */
  suggest(): string | null {
    const [plan] = this.#plans.values();
    return plan === undefined ? null : correctedText(plan);
  }

  async count(): Promise<number> {
    return await this.#count("all") || await this.#count("some");
  }

  async counts(): Promise<Counts> {
    const whole = await this.#count("all");
    return { whole, all: Math.max(whole, await this.#count("some")) };
  }

  /** The hits `[from, to)`. Those with all words come first, and each kind is in the order of its scores. */
  async hits(from: number, to: number): Promise<Hit[]> {
    return await this.#describe(await this.#rank(from, to));
  }

  /** As `hits`, but one hit does not wait for the reads of a later one. */
  async *eachHit(from: number, to: number): AsyncGenerator<Hit> {
    const { chosen, partial } = await this.#rank(from, to);
    const coming = chosen.map((page) => this.#describe({ chosen: [page], partial }));
    for (const hits of coming) hits.catch(() => {});
    for (const hits of coming) yield* await hits;
  }

  async #rank(from: number, to: number): Promise<Ranking> {
    const whole = await this.#best("all", to, []);
    const partial = whole.length < to ? await this.#best("some", to - whole.length, whole) : [];
    const lowest = whole.at(-1)?.score ?? Infinity;
    const factor = Math.min(1, SHARE_OF_SOME * lowest / partial[0]?.score);
    const chosen = [
      ...whole,
      ...partial.map(({ page, score }) => ({ page, score: factor * score })),
    ].slice(from);
    return { chosen, partial: new Set(partial.map(({ page }) => page)) };
  }

  async #describe({ chosen, partial }: Ranking): Promise<Hit[]> {
    const { firstPages } = this.#collection;
    const described = await this.#collection.eachPart((part, i) => {
      const own = chosen.filter(({ page }) => page >= firstPages[i] && page < firstPages[i + 1]);
      const matcherOf = (): Promise<Matcher> => this.#matcherOf(i, "some");
      return describeHits(
        { part, plan: this.#planOf(part), firstPage: firstPages[i], matcherOf },
        own,
        partial,
      );
    });
    if (described.length === 1) return described[0];
    const byPage = new Map(described.flat().map((hit) => [hit.page, hit]));
    return chosen.map(({ page }) => byPage.get(page)!);
  }

  async #count(need: Need): Promise<number> {
    const counts = await this.#collection.eachPart(async (_, i) =>
      this.#mayMatch(i, need) ? countMatches(await this.#matcherOf(i, need, false)) : 0
    );
    return counts.reduce((sum, count) => sum + count, 0);
  }

  async #best(need: Need, count: number, taken: Scored[]): Promise<Scored[]> {
    const best = new Best(count);
    await this.#collection.eachPart(async (part, i) => {
      if (!this.#mayMatch(i, need)) return;
      const firstPage = this.#collection.firstPages[i];
      const matcher = await this.#matcherOf(i, need);
      let { candidates } = matcher;
      if (taken.length > 0) {
        const pages = Int32Array.from(taken, ({ page }) => page - firstPage).sort();
        candidates = filterBy(candidates, { pages }, false);
      }
      await rank(matcher, candidates, this.#planOf(part).weights, firstPage, best);
    });
    return best.sorted();
  }

  /** If a part lacks a word that is needed, its lists need not be read. */
  #mayMatch(index: number, need: Need): boolean {
    const { query: { groups }, meanings } = this.#planOf(this.#collection.parts[index]);
    const hasTerm = (term: number): boolean => meanings[term].sets[index].entries.length > 0;
    const has = groups.map(({ clauses }) => clauses.some(({ terms }) => terms.every(hasTerm)));
    if (need === "all") return groups.length > 0 && !has.includes(false);
    const mayLackOne = groups.length > 1 && groups.some(({ isRequired }) => !isRequired);
    return mayLackOne && has.includes(true) &&
      groups.every(({ isRequired }, i) => has[i] || !isRequired);
  }

  async #matcherOf(index: number, need: Need, hasBonuses: boolean = true): Promise<Matcher> {
    const part = this.#collection.parts[index];
    const { query, meanings } = this.#planOf(part);
    const postings = await part.postingsOf(meanings.map(({ sets }) => sets[index]));
    return new Matcher(part, hasBonuses ? query : { ...query, bonuses: [] }, postings, need);
  }

  #planOf(part: Part): Plan {
    return this.#plans.get(part.file.format.rules)!;
  }
}

function correctedText({ query: { text, corrigible }, meanings }: Plan): string | null {
  let corrected = "";
  let at = 0;
  for (const { term, start, end } of corrigible) {
    const { correction } = meanings[term];
    if (correction === undefined) continue;
    corrected += text.slice(at, start) + correction;
    at = end;
  }
  return at === 0 ? null : corrected + text.slice(at);
}
