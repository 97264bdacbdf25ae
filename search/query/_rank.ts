/** BM25 (Robertson and Zaragoza, 2009). As in Lucene, a phrase counts as one word with the weights of all of its own. */

import { Best } from "./_best.ts";
import type { Matcher } from "./_matcher.ts";
import { seek } from "./_sorted.ts";

const K1 = 1.2;
const B = 0.75;
/** Phrases are first checked on so many pages. The last round takes all that are left. */
const ROUNDS = [24, 96, Infinity];

/** What scores depend on, from all files. */
export interface Weights {
  /** For each clause that is not excluded. */
  readonly clauses: number[];
  readonly averageLength: number;
}

/** The weight of a word that `pages` of all `total` pages have. */
export function weightOf(pages: number, total: number): number {
  return Math.log(1 + (total - pages + 0.5) / (pages + 0.5));
}

function scoreOf(weight: number, frequency: number, length: number, averageLength: number): number {
  return weight * (K1 + 1) * (frequency / (frequency + K1 * (1 - B + B * length / averageLength)));
}

/** Offers the matches of a part to `best`. `firstPage` is the number of the part's first page. */
export async function rank(
  matcher: Matcher,
  weights: Weights,
  firstPage: number,
  best: Best,
): Promise<void> {
  const { candidates } = matcher;
  const lengths = await matcher.part.lengthsOf(candidates);
  const bounds = boundScores(matcher, weights, lengths);
  if (matcher.isExact) return offerAll(candidates, bounds, firstPage, best);
  // Positions are slow to read. So the pages with the highest bounds go first, and the rest may not need them.
  for (const size of ROUNDS) {
    const round = pickRound(candidates, bounds, firstPage, best, size);
    await matcher.prepare(round.map((index) => candidates[index]));
    for (const index of round) {
      const page = candidates[index];
      const bound = bounds[index];
      bounds[index] = -1;
      if (!best.admits(firstPage + page, bound) || !matcher.matches(page)) continue;
      best.add(firstPage + page, sumScores(matcher.frequencies, weights, lengths[page]));
    }
    best.sorted();
  }
}

export async function countMatches(matcher: Matcher): Promise<number> {
  const { candidates, isExact } = matcher;
  if (isExact) return candidates.length;
  await matcher.prepare(candidates);
  return candidates.reduce((count, page) => count + Number(matcher.matches(page)), 0);
}

function sumScores(
  frequencies: Int32Array,
  { clauses, averageLength }: Weights,
  length: number,
): number {
  let sum = 0;
  for (let i = 0; i < clauses.length; i++) {
    sum += scoreOf(clauses[i], frequencies[i], length, averageLength);
  }
  return sum;
}

/** The highest score that each candidate can have. */
function boundScores(
  { candidates, bounds }: Matcher,
  { clauses, averageLength }: Weights,
  lengths: Int32Array,
): Float64Array {
  const scores = new Float64Array(candidates.length);
  for (let clause = 0; clause < bounds.length; clause++) {
    const { pages, frequencies } = bounds[clause];
    const weight = clauses[clause];
    for (let i = 0, at = 0; i < candidates.length && at < pages.length;) {
      const page = candidates[i];
      if (pages[at] < page) at = seek(pages, page, at + 1);
      else if (pages[at] > page) i = seek(candidates, pages[at], i + 1);
      else scores[i++] += scoreOf(weight, frequencies[at++], lengths[page], averageLength);
    }
  }
  return scores;
}

function offerAll(
  candidates: Int32Array,
  scores: Float64Array,
  firstPage: number,
  best: Best,
): void {
  for (let i = 0; i < candidates.length; i++) best.add(firstPage + candidates[i], scores[i]);
}

/** The indexes of about `size` pages with the highest bounds, in order. A page that was checked has a bound of -1. */
function pickRound(
  candidates: Int32Array,
  bounds: Float64Array,
  firstPage: number,
  best: Best,
  size: number,
): Int32Array {
  // A sample tells well enough how high a bound must be.
  const step = Math.ceil(size / 4);
  const sample = new Best(4);
  for (let i = 0; i < bounds.length && bounds.length > size; i += step) sample.add(i, bounds[i]);
  const least = Math.max(0, sample.sorted()[3]?.score ?? 0);
  const indexes = new Int32Array(bounds.length);
  let count = 0;
  for (let i = 0; i < bounds.length && count < 4 * size; i++) {
    if (bounds[i] >= least && best.admits(firstPage + candidates[i], bounds[i])) {
      indexes[count++] = i;
    }
  }
  return indexes.subarray(0, count);
}
