const ZEROS = {
  pages: 0,
  /** The size of the pages, or of their lines of JSON. */
  pageBytes: 0,
  badLines: 0,
  damagedPages: 0,
  /** The inputs that could not be read whole. */
  failures: 0,
  /** The inputs that already have their output. */
  alreadyDone: 0,
  /** The files in folders that are of another kind. */
  skipped: 0,
  /** The stored bytes that were read, and those that did not have to be. */
  bytesRead: 0,
  bytesSpared: 0,
  /** The inputs whose size showed only when they were opened, and the sum of those sizes. */
  sizesFound: 0,
  bytesFound: 0,
};
const MOST_NAMES = 5;

/** What a run counts. The totals do not depend on the order in which the threads report. */
export type Counts = typeof ZEROS & { skippedNames: string[] };

export function newCounts(): Counts {
  return { ...ZEROS, skippedNames: [] };
}

export function addCounts(totals: Counts, more: Counts): void {
  for (const key of Object.keys(ZEROS) as (keyof typeof ZEROS)[]) totals[key] += more[key];
  totals.skippedNames = [...totals.skippedNames, ...more.skippedNames].sort().slice(0, MOST_NAMES);
}
