import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";

const Key = /* @__PURE__ */ nameIndexes({ A: "a", CLASS: "class", HREF: "href" });
const SIGN = /^[\s\u200b]*(?:[#¶§🔗⚓∞◆\u200b\p{Co}]\ufe0f?)[\s\u200b]*$/u;
/** A sign has up to 7 bytes, and some spaces may stand around it. */
const LONGEST_SIGN = 12;
const MOST_RUNS = 4;

/** Whether an element is a sign that links to its own place, or a wiki's "[edit]" beside a heading. */
export function isPermalink(page: FlatDocument, element: number): boolean {
  if (page.name(element) !== Key.A) {
    return page.shortValue(element, Key.CLASS).includes("editsection");
  }
  const first = page.firstRun(element);
  const last = page.runsEnd(element) - 1;
  if (last < first || last - first >= MOST_RUNS) return false;
  const start = page.shownStartOf(first);
  const end = page.shownEndOf(last);
  return start >= 0 && end - start <= LONGEST_SIGN && SIGN.test(page.text(start, end)) &&
    page.shortValue(element, Key.HREF).includes("#");
}
