/** What a page shows only to be clicked. */

import { isPermalink } from "../../document/_permalinks.ts";
import { classOf, findWithin, shortTextOf, tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Rule } from "../writer/_rule.ts";

const MOST_LEVELS = 3;

export const furniture: Rule = {
  tags: "a button",
  classes:
    "mw-editsection editsection copy copybtn copy-button copy-code-button clipboard-container " +
    "toolbar lang code-toolbar-header line-numbers line-numbers-wrapper line-numbers-rows language-name sr-only",
  serves: "both",
  start: (writer) => (element) => {
    const { page } = writer;
    const isLink = tagOf(page, element) === "a" || classOf(page, element).includes("editsection");
    if (!(isLink ? isPermalink(page, element) : isCodeControl(page, element))) return "pass";
    writer.replaceElement();
    return "done";
  },
};

/** A button, the name of a language or a column of numbers, just beside a block of code. */
function isCodeControl(page: FlatDocument, element: number): boolean {
  const holdsCode = (outer: number): boolean =>
    tagOf(page, outer) === "pre" ||
    findWithin(page, outer, (inner) => tagOf(page, inner) === "pre") >= 0;
  if (holdsCode(element)) return false;
  const text = shortTextOf(page, element);
  const isButton = tagOf(page, element) === "button";
  if (isButton && !/cop[yi]|clipboard/i.test(`${text} ${classOf(page, element)}`)) return false;
  let outer = page.parent(element);
  const isInToolbar = isButton || /language-name|sr-only/.test(classOf(page, element));
  for (let level = 0; level < (isInToolbar ? MOST_LEVELS : 1) && outer > 0; level++) {
    if (/^(?:p|li|h[1-6])$/.test(tagOf(page, outer)) && !holdsCode(outer)) return false;
    if (holdsCode(outer)) {
      return text === undefined ? /line-numbers/.test(classOf(page, element)) : text.length < 40;
    }
    outer = page.parent(outer);
  }
  return false;
}
