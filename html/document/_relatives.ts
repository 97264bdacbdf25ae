/** Small questions about an element and those near it. Each takes little time on any page. */

import { type FlatDocument, nameIndex } from "../engine/_flat_document.ts";
import { isBlank } from "./_characters.ts";

const CLASS = /* @__PURE__ */ nameIndex("class");
/** A search within an element looks at this many of its descendants. */
const MOST_DESCENDANTS = 60;
/** A label or a number has at most this many runs and bytes. */
const MOST_RUNS = 16;
const LONGEST_SHORT_TEXT = 400;

export function tagOf(page: FlatDocument, element: number): string {
  return element < 0 ? "" : page.spelling(page.name(element));
}

/** The start of an attribute's value, or `""`. */
export function attributeOf(page: FlatDocument, element: number, name: string): string {
  return element < 0 ? "" : page.shortValue(element, page.indexOfName(name));
}

export function classOf(page: FlatDocument, element: number): string {
  return element < 0 ? "" : page.shortValue(element, CLASS);
}

export function holds(page: FlatDocument, outer: number, inner: number): boolean {
  return outer <= inner && inner < page.end(outer);
}

/** The first of an element's early descendants that passes a test, or -1. */
export function findWithin(
  page: FlatDocument,
  element: number,
  test: (inner: number) => boolean,
): number {
  const end = Math.min(page.end(element), element + 1 + MOST_DESCENDANTS);
  for (let inner = element + 1; inner < end; inner++) if (test(inner)) return inner;
  return -1;
}

/** Whether any of the runs `[from, to)` shows more than white space. */
export function showsText(page: FlatDocument, from: number, to: number): boolean {
  for (let run = from; run < to; run++) {
    if (!isBlank(page.bytes, page.shownStartOf(run), page.shownEndOf(run))) return true;
  }
  return false;
}

/** Whether no text of `outer` comes before `inner`. */
export function opens(page: FlatDocument, outer: number, inner: number): boolean {
  const from = page.firstRun(outer);
  const to = page.firstRun(inner);
  return to - from <= MOST_RUNS && !showsText(page, from, to);
}

/** Whether `outer` shows no text but that of `inner`. */
export function fills(page: FlatDocument, outer: number, inner: number): boolean {
  return opens(page, outer, inner) && !showsText(page, page.runsEnd(inner), page.runsEnd(outer));
}

/** The visible text of an element, trimmed, or `undefined` if that is long. */
export function shortTextOf(page: FlatDocument, element: number): string | undefined {
  const end = page.runsEnd(element);
  if (end - page.firstRun(element) > MOST_RUNS) return undefined;
  let text = "";
  for (let run = page.firstRun(element); run < end; run++) {
    const start = page.shownStartOf(run);
    if (page.shownEndOf(run) - start > LONGEST_SHORT_TEXT) return undefined;
    text += page.text(start, page.shownEndOf(run));
  }
  return text.trim();
}
