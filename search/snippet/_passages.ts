/** Chooses the passage of a long page by the positions of its words, before any text is read. */

import type { Range } from "../read/_block_reader.ts";
import { seek } from "../read/_sorted.ts";
import type { StoredPage } from "../read/_stored_pages.ts";

/** A word or a phrase to show. */
export interface WantedClause {
  readonly terms: readonly number[];
  readonly offsets: readonly number[];
  readonly weight: number;
}

/** A match in the heading of a section counts so many times. */
export const HEADING_FACTOR = 2;
/** So many positions fit in a snippet, and in a heading. */
const SNIPPET_WORDS = 25;
const HEADING_WORDS = 6;
/** More matches of a clause in one passage are not looked at. */
const MOST_PLACES = 64;
/** A table of contents names a subject once, and its section does so often. */
const WORTH_OF_REPEATS = 0.05;

/**
 * The passage with the best place for a snippet. The next one comes with it if a match reaches into that.
 * `starts` has the positions of each clause. It is empty for a page of one passage.
 */
export function choosePassages(
  page: StoredPage,
  clauses: readonly WantedClause[],
  starts: Int32Array[],
): Range[] {
  const { passages } = page;
  const sectionStarts = Int32Array.from(page.sectionStarts);
  const hasWithin = (positions: Int32Array, from: number, to: number): boolean =>
    positions[seek(positions, from, 0)] < to;
  // The rarest clause leads to the fewest places.
  const present = [...starts.keys()].filter((i) => starts[i].length > 0)
    .sort((a, b) => clauses[b].weight - clauses[a].weight);

  function worthOfPlace(position: number): number {
    let worth = 0;
    for (const i of present) {
      if (hasWithin(starts[i], position - SNIPPET_WORDS, position + SNIPPET_WORDS)) {
        worth += clauses[i].weight;
      }
    }
    return hasWithin(sectionStarts, position - HEADING_WORDS, position + 1)
      ? HEADING_FACTOR * worth
      : worth;
  }

  let best = 0;
  let most = 0;
  for (const [index, { endPosition }] of passages.entries()) {
    const from = passages[index - 1]?.endPosition ?? 0;
    const leader = starts[present.find((i) => hasWithin(starts[i], from, endPosition)) ?? -1];
    if (leader === undefined) continue;
    const places = leader.subarray(seek(leader, from, 0), seek(leader, endPosition, 0));
    const bestPlace = Math.max(...Array.from(places.subarray(0, MOST_PLACES), worthOfPlace));
    const worth = bestPlace *
      (1 + WORTH_OF_REPEATS * Math.log2(Math.min(places.length, MOST_PLACES)));
    if (worth > most) [best, most] = [index, worth];
  }
  const end = passages[best]?.endPosition;
  const reachesOn = present.some((i) =>
    hasWithin(starts[i], end - clauses[i].offsets.at(-1)!, end)
  );
  return passages.slice(best, best + (reachesOn ? 2 : 1)).map(({ range }) => range);
}
