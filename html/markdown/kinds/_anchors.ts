/** The ids that lead a browser to a heading or a term. */

import { attributeOf, findWithin, opens, showsText, tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";

/** A section may open with its heading this many levels down. */
const MOST_LEVELS = 5;
const MOST_EMPTY_ELEMENTS = 3;

export function idOf(page: FlatDocument, element: number): string | undefined {
  const name = attributeOf(page, element, "id") === "" && tagOf(page, element) === "a"
    ? "name"
    : "id";
  return page.value(element, page.indexOfName(name)) || undefined;
}

export function anchorOf(page: FlatDocument, title: number): string | undefined {
  const own = idOf(page, title);
  if (own !== undefined) return own;
  const ids = [...idsAround(page, title)];
  const inner = findWithin(page, title, (it) => idOf(page, it) !== undefined);
  if (inner >= 0) ids.splice(opens(page, title, inner) ? 0 : ids.length, 0, idOf(page, inner)!);
  // The page's own link to the place shows which of several ids is meant to last.
  const link = findWithin(
    page,
    title,
    (it) => ids.includes(attributeOf(page, it, "href").slice(1)),
  );
  if (link >= 0) return attributeOf(page, link, "href").slice(1);
  return ids.find((id) => !/^id-[\d.]+$/.test(id)) ?? ids[0];
}

/** The ids of the elements that it opens, and of empty ones just before it. */
function* idsAround(page: FlatDocument, title: number): Generator<string> {
  let element = title;
  for (let level = 0; level < MOST_LEVELS && page.parent(element) > 0; level++) {
    const parent = page.parent(element);
    for (let it = element - 1; it > parent && it >= element - MOST_EMPTY_ELEMENTS; it--) {
      if (page.parent(it) !== parent || !opens(page, it, title)) break;
      const id = idOf(page, it);
      if (id !== undefined && !showsText(page, page.firstRun(it), page.runsEnd(it))) yield id;
    }
    if (!opens(page, parent, title) || tagOf(page, parent) === "body") return;
    const id = idOf(page, element = parent);
    if (id !== undefined) yield id;
  }
}
