import type { FlatDocument } from "../engine/_flat_document.ts";
import { Finder } from "./_finder.ts";

/** For each element: 1 if it matches the selector, or is within a match. It is `undefined` without a match. */
export function markMatches(
  page: FlatDocument,
  selector: string | undefined,
): Uint8Array | undefined {
  const matches = selector === undefined ? [] : new Finder(page).find(selector, -1, Infinity);
  if (matches.length === 0) return undefined;
  const marks = new Uint8Array(page.elementCount);
  for (const match of matches) if (marks[match] === 0) marks.fill(1, match, page.end(match));
  return marks;
}

/** For each element: 1 if it is marked, or holds one that is. */
export function withAncestors(page: FlatDocument, marks: Uint8Array): Uint8Array {
  const all = marks.slice();
  for (let element = all.length - 1; element > 0; element--) {
    all[page.parent(element)] |= all[element];
  }
  return all;
}
