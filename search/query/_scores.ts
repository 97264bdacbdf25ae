/**
 * BM25 (Robertson and Zaragoza, 2009), for each field by itself. As in Lucene, a phrase counts as one word with the
 * weights of all of its own. The numbers are tuned on the labelled queries that `npm run bench -- relevance` leaves out.
 */

import { FIELDS, KEYWORDS, TEXT, TITLE } from "../format/_layout.ts";

/** `k1` is the count that gives half of a field's `worth`. `b` is how much a long field weakens a count. */
interface FieldRule {
  readonly worth: number;
  readonly k1: number;
  readonly b: number;
}

const IN_TITLE: FieldRule = { worth: 0.5, k1: 0.5, b: 0.6 };
const IN_KEYWORDS: FieldRule = { worth: 0.6, k1: 0.5, b: 0 };
/** The page that defines a thing is often long, so length counts little. */
const IN_TEXT: FieldRule = { worth: 1, k1: 1.2, b: 0.2 };

/** What a clause is worth. */
export interface Weight {
  readonly value: number;
  /** The words of a title that it covers. A bonus covers none, because its words do. */
  readonly words: number;
}

/** The weight of a word that `pages` of all `total` pages have. */
export function weightOf(pages: number, total: number): number {
  return Math.log(1 + (total - pages + 0.5) / (pages + 0.5));
}

/** Adds up the scores of some pages of a part, clause by clause. A page is known by its index in `pages`. */
export class Scores {
  readonly #pages: Int32Array;
  readonly #lengths: Int32Array;
  readonly #averages: readonly number[];
  readonly #sums: Float64Array;
  /** For each page: the weight of the matches in its title, and their words. */
  readonly #titleValues: Float64Array;
  readonly #titleWords: Float64Array;

  constructor(pages: Int32Array, lengths: Int32Array, averages: readonly number[]) {
    this.#pages = pages;
    this.#lengths = lengths;
    this.#averages = averages;
    const { length } = pages;
    const all = new Float64Array(3 * length);
    this.#sums = all.subarray(0, length);
    this.#titleValues = all.subarray(length, 2 * length);
    this.#titleWords = all.subarray(2 * length);
  }

  /** The counts of the clause on that page start at `at`. */
  add(index: number, weight: Weight, counts: Float32Array, at: number): void {
    const lengthsAt = FIELDS * this.#pages[index];
    const inTitle = counts[at + TITLE];
    const inKeywords = counts[at + KEYWORDS];
    let score = saturate(IN_TEXT, counts[at + TEXT], this.#relative(lengthsAt, TEXT));
    if (inKeywords > 0) {
      score += saturate(IN_KEYWORDS, inKeywords, this.#relative(lengthsAt, KEYWORDS));
    }
    if (inTitle > 0) {
      score += saturate(IN_TITLE, inTitle, this.#relative(lengthsAt, TITLE));
      if (weight.words > 0) this.#titleValues[index] += Math.min(1, inTitle) * weight.value;
      this.#titleWords[index] += weight.words;
    }
    this.#sums[index] += weight.value * score;
  }

  /** A title that has little else than the query gets a bonus. So `SELECT` finds its own page first. */
  finish(): Float64Array {
    for (let index = 0; index < this.#sums.length; index++) {
      const words = this.#titleWords[index];
      if (words === 0) continue;
      const length = this.#lengths[FIELDS * this.#pages[index] + TITLE];
      const covered = length > 0 ? Math.min(1, words / length) : 0;
      this.#sums[index] += this.#titleValues[index] * covered * covered;
    }
    return this.#sums;
  }

  /** A field's length beside the average. Version 1 of the format has no length of a title. */
  #relative(lengthsAt: number, field: number): number {
    return this.#lengths[lengthsAt + field] / this.#averages[field] || 1;
  }
}

function saturate({ worth, k1, b }: FieldRule, count: number, relativeLength: number): number {
  return worth * (count / (count + k1 * (1 - b + b * relativeLength)));
}
