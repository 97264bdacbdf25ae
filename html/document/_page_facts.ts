/** What `MetadataExtractor` finds too. A page that has a document needs no second parse for these. */

import { Style } from "../abi/_style.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import { MOST_DIRECTIVES, robotsDirectives } from "../extract/_robots.ts";
import { textContentOf } from "./_element_text.ts";

const Key = /* @__PURE__ */ nameIndexes({
  TITLE: "title",
  META: "meta",
  NAME: "name",
  CONTENT: "content",
});
const ROBOTS = "robots";

/** The `title` elements, without those of `svg`. */
export function titleElementsOf(page: FlatDocument): number[] {
  return page.elementsNamed(Key.TITLE).filter((it) => (page.style(it) & Style.IS_FOREIGN) === 0);
}

export function titleOf(page: FlatDocument): string {
  const [title] = titleElementsOf(page);
  if (title === undefined) return "";
  return textContentOf(page, title).replace(/[\t\n\f\r ]+/g, " ").replace(/^ | $/g, "");
}

/** The distinct directives of every `<meta name=robots>`. */
export function robotsOf(page: FlatDocument): string[] {
  const found = new Set<string>();
  for (const meta of page.elementsNamed(Key.META)) {
    const name = page.findAttribute(meta, Key.NAME);
    if (name < 0 || page.valueEnd(name) - page.valueStart(name) !== ROBOTS.length) continue;
    if (page.value(meta, Key.NAME)!.toLowerCase() !== ROBOTS) continue;
    for (const directive of robotsDirectives(page.value(meta, Key.CONTENT) ?? "")) {
      found.add(directive);
    }
    if (found.size >= MOST_DIRECTIVES) break;
  }
  return [...found];
}
