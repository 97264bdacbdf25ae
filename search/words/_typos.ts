/** An edit adds, drops or replaces one UTF-16 unit, or swaps two neighbours. */

/** The other word is the first `size` of `units`. */
export function isOneEditAway(word: string, units: Uint16Array, size: number): boolean {
  if (Math.abs(size - word.length) > 1) return false;
  const shorter = Math.min(size, word.length);
  let start = 0;
  while (start < shorter && units[start] === word.charCodeAt(start)) start++;
  let end = 0;
  while (
    start + end < shorter && units[size - 1 - end] === word.charCodeAt(word.length - 1 - end)
  ) end++;
  const differing = shorter - start - end;
  if (size !== word.length) return differing === 0;
  const isSwap = differing === 2 && units[start] === word.charCodeAt(start + 1) &&
    units[start + 1] === word.charCodeAt(start);
  return differing === 1 || isSwap;
}

/** Whether `[low, high)` may hold a word that is one edit away. So a large dictionary is read only in part. */
export function mayHoldTypo(word: string, low: string, high: string): boolean {
  // All words of the range start with what its bounds have in common.
  let at = 0;
  while (at < low.length && low[at] === high[at] && low[at] === word[at]) at++;
  if (at === low.length || low[at] !== high[at]) return true;
  // They all differ from the word at this place, so the one edit is here.
  const start = word.slice(0, at);
  const endings = [
    low[at] + word.slice(at),
    low[at] + word.slice(at + 1),
    word.slice(at + 1),
    word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2),
  ];
  return endings.some((ending) => low <= start + ending && start + ending < high);
}
