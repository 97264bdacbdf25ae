import { FIELDS } from "../format/_layout.ts";
import { Best } from "./_best.ts";
import type { Matcher } from "./_matcher.ts";
import { Scores, type Weight } from "./_scores.ts";
import { seek } from "../read/_sorted.ts";

/** Phrases are first checked on so many pages. The last round takes all that are left. */
const ROUNDS = [24, 96, Infinity];

/** What scores depend on, from all files. */
export interface Weights {
  /** For each clause of the groups, and then for each bonus. */
  readonly clauses: Weight[];
  readonly averageLengths: readonly number[];
}

/** Offers those of `candidates` that match to `best`. `firstPage` is the number of the part's first page. */
export async function rank(
  matcher: Matcher,
  candidates: Int32Array,
  weights: Weights,
  firstPage: number,
  best: Best,
): Promise<void> {
  const lengths = await matcher.part.lengthsOf(candidates);
  const bounds = boundScores(matcher, candidates, weights, lengths);
  if (!matcher.hasPhrases) {
    for (let i = 0; i < candidates.length; i++) best.add(firstPage + candidates[i], bounds[i]);
    return;
  }
  // Positions are slow to read. So the pages with the highest bounds go first, and the rest may not need them.
  for (const size of ROUNDS) {
    const round = pickRound(candidates, bounds, firstPage, best, size);
    await matcher.prepare(round.map((index) => candidates[index]));
    for (const index of round) {
      const page = candidates[index];
      const bound = bounds[index];
      bounds[index] = -1;
      if (!best.admits(firstPage + page, bound) || !matcher.matches(page)) continue;
      const scores = new Scores(
        candidates.subarray(index, index + 1),
        lengths,
        weights.averageLengths,
      );
      weights.clauses.forEach((weight, clause) =>
        scores.add(0, weight, matcher.counts, FIELDS * clause)
      );
      best.add(firstPage + page, scores.finish()[0]);
    }
  }
}

export async function countMatches(matcher: Matcher): Promise<number> {
  const { candidates, hasPhrases } = matcher;
  if (!hasPhrases) return candidates.length;
  await matcher.prepare(candidates);
  return candidates.reduce((count, page) => count + Number(matcher.matches(page)), 0);
}

/** The highest score that each candidate can have. */
function boundScores(
  { bounds }: Matcher,
  candidates: Int32Array,
  { clauses, averageLengths }: Weights,
  lengths: Int32Array,
): Float64Array {
  const scores = new Scores(candidates, lengths, averageLengths);
  for (let clause = 0; clause < bounds.length; clause++) {
    const { pages, indexes, counts } = bounds[clause];
    const weight = clauses[clause];
    if (indexes !== undefined) {
      for (let i = 0; i < candidates.length; i++) {
        const at = indexes[candidates[i]];
        if (at >= 0) scores.add(i, weight, counts, FIELDS * at);
      }
      continue;
    }
    for (let i = 0, at = 0; i < candidates.length && at < pages.length;) {
      const page = candidates[i];
      if (pages[at] < page) at = seek(pages, page, at + 1);
      else if (pages[at] > page) i = seek(candidates, pages[at], i + 1);
      else scores.add(i++, weight, counts, FIELDS * at++);
    }
  }
  return scores.finish();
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
