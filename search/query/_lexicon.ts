/** Finds the words of the index that each term of a query stands for. All parts count together. */

import { tooLarge } from "../../internal/errors.ts";
import { type Entry, startsWith } from "../read/_dictionary.ts";
import type { Part, Scan, WordSet } from "../read/_part.ts";
import { formRulesOf } from "../words/_forms.ts";
import { isOneEditAway } from "../words/_typos.ts";
import type { Collection } from "./_collection.ts";
import { keyOf, type Term } from "./_parse.ts";

/** What a term stands for. */
export interface Meaning {
  readonly term: Term;
  /** The words that it stands for, beside those with its prefix. Each counts as this share of the term. */
  readonly shares: ReadonlyMap<string, number>;
  /** For each part. */
  readonly sets: readonly WordSet[];
  /** Whether a page has the word as it was typed. */
  readonly isKnown: boolean;
  /** The number of pages with any of its words. */
  readonly pages: number;
  /** The likeliest word, if the term is taken for a typo. */
  readonly correction?: string;
}

/** The entries of some words, for each part. */
type Found = Entry[][];

/** A meaning whose lists have not been read. `found` may have more words than it stands for. */
type Draft = Omit<Meaning, "sets" | "pages"> & { readonly found: Found[] };

/** Another form of a word counts as this share of it. So does a longer word, for a prefix. */
const FORM_SHARE = 0.3;
const LONGER_WORD_SHARE = 0.6;
const MOST_WORDS_OF_A_PREFIX = 100_000;
/** Only the commonest so many forms of a word count, and as many neighbours. */
const MOST_VARIANTS = 32;
/** Later unknown words of a query are not corrected. Each correction reads much of the dictionary. */
const MOST_CORRECTED = 8;
/** A shorter word is one edit from too many others, and a number with an edit is another number. */
const MAY_BE_TYPO = /^(?=.*\p{L}).{3}/su;
/** A collection is English if this share of its pages has this word. */
const ENGLISH_WORD = "the";
const ENGLISH_SHARE = 0.75;

export class Lexicon {
  readonly #collection: Collection;
  #isEnglish: boolean | undefined;

  constructor(collection: Collection) {
    this.#collection = collection;
  }

  async resolve(terms: readonly Term[]): Promise<Meaning[]> {
    const lookups = await this.#cached("known", terms, (missing) => this.#findKnown(missing));
    const unknown = lookups.filter(mayBeTypo).slice(0, MOST_CORRECTED);
    if (unknown.length === 0) return lookups;
    const corrected = await this.#cached(
      "corrected",
      unknown.map(({ term }) => term),
      (missing) => this.#correct(unknown.filter(({ term }) => missing.includes(term))),
    );
    return lookups.map((meaning) => corrected[unknown.indexOf(meaning)] ?? meaning);
  }

  async #cached(
    kind: string,
    terms: readonly Term[],
    find: (terms: Term[]) => Promise<Draft[]>,
  ): Promise<Meaning[]> {
    const { meanings } = this.#collection.caches;
    const keys = terms.map((term) => `${kind} ${keyOf(term)}`);
    const known = keys.map((key) => meanings.get(key) as Meaning | undefined);
    if (!known.includes(undefined)) return known as Meaning[];
    const missing = [...known.keys()].filter((i) => known[i] === undefined);
    const drafts = await find(missing.map((i) => terms[i]));
    const sets = drafts.map((draft, i) => toSets(draft, keys[missing[i]]));
    const pages = await this.#countPages(sets);
    for (const [i, { term, shares, isKnown, correction }] of drafts.entries()) {
      const size = sets[i].reduce((sum, { entries }) => sum + 64 + 200 * entries.length, 512);
      const meaning: Meaning = {
        term,
        shares,
        isKnown,
        correction,
        sets: sets[i],
        pages: pages[i],
      };
      known[missing[i]] = meanings.set(keys[missing[i]], meaning, size);
    }
    return known as Meaning[];
  }

  /** Each term has its own words, and its other forms. */
  async #findKnown(terms: Term[]): Promise<Draft[]> {
    const isEnglish = terms.some(({ forgives }) => forgives) &&
      (this.#isEnglish ??= await this.#hasEnglish(terms));
    const rules = terms.map(({ word, forgives }) => forgives ? formRulesOf(word, isEnglish) : []);
    const found = await this.#scan((part) =>
      terms.flatMap(({ word, isPrefix }, i) => [
        scanOf(part, word, isPrefix, isPrefix ? Infinity : word.length),
        ...rules[i].map(({ start, longest }) => scanOf(part, start, true, longest)),
      ])
    );
    const drafts: Draft[] = [];
    for (const [i, term] of terms.entries()) {
      const [own, ...near] = found.splice(0, 1 + rules[i].length);
      const ownPages = pagesByWord([own]);
      if (ownPages.size > MOST_WORDS_OF_A_PREFIX) {
        throw tooLarge(
          `Cannot search for "${term.word}*": over ${MOST_WORDS_OF_A_PREFIX} words start so`,
        );
      }
      const forms = near.map((parts, rule) =>
        parts.map((entries) =>
          entries.filter(({ word }) => !ownPages.has(word) && rules[i][rule].accepts(word))
        )
      );
      const shares = new Map(
        commonest(pagesByWord(forms)).map(([word]) => [word, ownPages.size > 0 ? FORM_SHARE : 1]),
      );
      drafts.push({
        term,
        shares: shares.set(term.word, 1),
        found: [own, ...forms],
        isKnown: ownPages.size > 0,
      });
    }
    return drafts;
  }

  /** Each gets the words that are one edit away. The commonest of those is the likeliest. */
  async #correct(unknown: Meaning[]): Promise<Draft[]> {
    const found = await this.#scan(({ dictionary }) =>
      unknown.map(({ term: { word } }) => ({
        leaves: dictionary.leavesNear(word),
        isWanted: (units, size) => isOneEditAway(word, units, size),
      }))
    );
    const drafts: Draft[] = [];
    for (const [i, { term, shares: forms, sets }] of unknown.entries()) {
      const neighbours = commonest(pagesByWord([found[i]]));
      const hasForms = forms.size > 1;
      const shares = new Map(forms);
      for (const [word, pages] of neighbours) {
        const likelihood = Math.sqrt(pages / neighbours[0][1]);
        if (!forms.has(word)) shares.set(word, hasForms ? FORM_SHARE * likelihood : likelihood);
      }
      const all = [sets.map(({ entries }) => [...entries]), found[i]];
      // A word that has other forms here is most likely spelt rightly.
      const correction = neighbours.find(([word]) => !hasForms || forms.has(word))?.[0];
      drafts.push({ term, shares, found: all, isKnown: false, correction });
    }
    return drafts;
  }

  /** For each term. Several words share pages, which only their lists show. */
  async #countPages(setsOfTerms: WordSet[][]): Promise<number[]> {
    const pages = setsOfTerms.map(() => 0);
    await this.#collection.eachPart(async (part, index) => {
      const sets = setsOfTerms.map((byPart) => byPart[index]);
      // The other lists will be needed too, and one read for all saves a trip to the server.
      const isUnited = sets.some(({ entries }) => entries.length > 1);
      const postings = isUnited ? await part.postingsOf(sets) : [];
      for (const [term, { entries }] of sets.entries()) {
        pages[term] += postings[term]?.pages.length ?? entries[0]?.pages ?? 0;
      }
    });
    return pages;
  }

  /** It also reads the leaves of `terms`, which saves the first query a trip to the server. */
  async #hasEnglish(terms: Term[]): Promise<boolean> {
    const words = [ENGLISH_WORD, ...terms.map(({ word }) => word)];
    const found = await this.#scan((part) =>
      words.map((word) => scanOf(part, word, false, word.length))
    );
    const pages = found[0].flat().reduce((sum, entry) => sum + entry.pages, 0);
    return pages >= ENGLISH_SHARE * this.#collection.length;
  }

  /** Each part must make the same scans. */
  async #scan(scansOf: (part: Part) => Scan[]): Promise<Found[]> {
    const byPart = await this.#collection.eachPart((part) => part.scan(scansOf(part)));
    return byPart[0].map((_, scan) => byPart.map((found) => found[scan]));
  }
}

function toSets(draft: Draft, key: string): WordSet[] {
  return draft.found[0].map((_, part) => {
    const byWord = new Map(
      draft.found.flatMap((parts) => parts[part]).map((entry) => [entry.word, entry]),
    );
    const entries = [...byWord.values()].map((entry) => ({
      ...entry,
      share: shareOf(draft, entry.word),
    }));
    // Counts are added in one order, so that a score does not depend on the parts.
    return {
      key: `postings ${part} ${key}`,
      entries: entries.filter(({ share }) => share > 0).sort((a, b) => a.word < b.word ? -1 : 1),
    };
  });
}

/** How much a word counts as the term. It is 0 for a word that the term does not stand for. */
export function shareOf({ term, shares }: Pick<Meaning, "term" | "shares">, word: string): number {
  return shares.get(word) ?? (term.isPrefix && word.startsWith(term.word) ? LONGER_WORD_SHARE : 0);
}

function mayBeTypo({ term, isKnown }: Meaning): boolean {
  return term.forgives && !isKnown && MAY_BE_TYPO.test(term.word);
}

function scanOf({ dictionary }: Part, start: string, isPrefix: boolean, longest: number): Scan {
  return {
    leaves: longest < start.length ? [] : dictionary.leavesOf(start, isPrefix),
    isWanted: (units, size) => size <= longest && startsWith(units, size, start),
  };
}

/** A word that several scans have found counts once. */
function pagesByWord(scans: Found[]): Map<string, number> {
  const all = new Map<string, number>();
  for (const found of scans) {
    const own = new Map<string, number>();
    for (const { word, pages } of found.flat()) own.set(word, (own.get(word) ?? 0) + pages);
    for (const [word, pages] of own) all.set(word, pages);
  }
  return all;
}

function commonest(pages: Map<string, number>): [word: string, pages: number][] {
  return [...pages].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, MOST_VARIANTS);
}
