/** What the visitor has typed, as a query and as a part of the page's address. */

const PARAMETER = "q";
/** An excluded word and `OR` are taken as they stand. */
const UNFINISHED = /(?:^|\s)(?!OR$|-[^\s-]{2})\S*[\p{L}\p{M}\p{N}]$/u;

/** The last word also finds the words that start with it. */
export function toQuery(typed: string): string {
  return UNFINISHED.test(typed) ? `${typed}*` : typed;
}

/** `corrected` comes from the query of `typed`. */
export function toTyped(corrected: string, typed: string): string {
  return (toQuery(typed) === typed ? corrected : corrected.slice(0, -1)).trim();
}

export function readAddress(): string {
  return new URLSearchParams(location.search).get(PARAMETER) ?? "";
}

/** It adds no entry to the history, so Back leaves the search at once. */
export function writeAddress(typed: string): void {
  if (typed === readAddress()) return;
  const address = new URL(location.href);
  if (typed === "") address.searchParams.delete(PARAMETER);
  else address.searchParams.set(PARAMETER, typed);
  history.replaceState(history.state, "", address);
}
