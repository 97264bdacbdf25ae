import type { FlatDocument } from "../engine/_flat_document.ts";
import { oneLine } from "./_element_text.ts";
import { isRendered } from "./_kinds.ts";
import { isPermalink } from "./_permalinks.ts";
import { attributeOf, findWithin, shortTextOf, tagOf } from "./_relatives.ts";
import { scriptOf } from "./_scripts.ts";
import { walk } from "./_walk.ts";

/** No title is longer, in characters or in elements. */
const LONGEST = 500;

/** The text of a heading in one line, without its permalink and the marks of its footnotes. */
export function readableText(page: FlatDocument, title: number, excluded?: Uint8Array): string {
  let text = "";
  let shownEnd = -1;
  const add = (start: number, end: number, piece: string): void => {
    text += start === shownEnd ? piece : ` ${piece}`;
    shownEnd = end;
  };
  walk(page, title, {
    enter(element) {
      if (element > title + LONGEST || !isRendered(page, element) || excluded?.[element]) {
        return false;
      }
      if (element === title) return true;
      // KaTeX shows a formula twice, and hides one from a screen reader.
      if (isPermalink(page, element) || attributeOf(page, element, "aria-hidden") === "true") {
        return false;
      }
      const tag = tagOf(page, element);
      const own = tag === "sup" || tag === "sub" ? shortTextOf(page, element) : undefined;
      if (!own) return true;
      const isMark = findWithin(page, element, (inner) => tagOf(page, inner) === "a") >= 0;
      const isRaised = tag === "sup";
      if (!isMark) text += scriptOf(own, isRaised, text) ?? `${isRaised ? "^" : "_"}(${own})`;
      shownEnd = page.shownEndOf(page.runsEnd(element) - 1);
      return false;
    },
    leave() {},
    run(run) {
      const start = page.shownStartOf(run);
      const end = page.shownEndOf(run);
      if (start < end && text.length < LONGEST) {
        add(start, end, page.text(start, Math.min(end, start + 4 * LONGEST)));
      }
    },
  });
  return oneLine(text.trim());
}
