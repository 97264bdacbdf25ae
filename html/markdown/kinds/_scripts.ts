import { isSpace } from "../../document/_characters.ts";
import { findWithin, shortTextOf, tagOf } from "../../document/_relatives.ts";
import { scriptOf } from "../../document/_scripts.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Rule } from "../writer/_rule.ts";

/** A longer one, with words in it, is small print. */
const LONGEST_SCRIPT = 40;
const BYTES_BEFORE = 12;

/** `2<sup>32</sup>` is 2³², and `x<sup>a/b</sup>` is x^(a/b). */
export const scripts: Rule = {
  tags: "sup sub",
  serves: "both",
  start: (writer) => (element) => {
    const { page } = writer;
    const text = shortTextOf(page, element);
    const isSmallPrint = text === undefined || text.length > LONGEST_SCRIPT ||
      (writer.isAtLineStart && /\p{L}{3}/u.test(text));
    if (isSmallPrint || text === "") return "pass";
    const isRaised = tagOf(page, element) === "sup";
    const script = scriptOf(text, isRaised, textBefore(page, element));
    if (script === text) return "pass";
    const hasParts =
      findWithin(page, element, (inner) => /^(?:a|sub|sup|img|math)$/.test(tagOf(page, inner))) >=
        0;
    writer.replaceElement();
    if (script === undefined || hasParts) {
      writer.addText(isRaised ? "^(" : "_(");
      writer.atEnd(element, () => writer.addText(")"));
      return "inside";
    }
    writer.addText(script);
    if (isSpace(page.bytes[page.runEnd(page.runsEnd(element) - 1) - 1])) writer.addSpace();
    return "done";
  },
};

function textBefore(page: FlatDocument, element: number): string {
  const run = page.firstRun(element) - 1;
  if (run < 0) return "";
  const end = page.shownEndOf(run);
  return page.text(Math.max(page.shownStartOf(run), end - BYTES_BEFORE), end);
}
