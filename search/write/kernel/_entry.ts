/** What the host can call in the indexer. */

export { addRuns, addWord, endPage } from "./_postings.ts";
export { findRuns } from "./_runs.ts";
