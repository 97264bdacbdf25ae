/** What `MetadataExtractor` finds too. A page that has a document needs no second parse for these. */

import { Style } from "../abi/_style.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import type { Metadata } from "../extract/_metadata_collector.ts";
import { MOST_DIRECTIVES, robotsDirectives } from "../extract/_robots.ts";
import { textContentOf } from "./_element_text.ts";

const Key = /* @__PURE__ */ nameIndexes({
  TITLE: "title",
  META: "meta",
  FRAMESET: "frameset",
  NAME: "name",
  PROPERTY: "property",
  CONTENT: "content",
});

/** A document drops the `title` and `meta` tags that follow its `frameset`. The extractor does not. */
export function hasAllHeadTags(page: FlatDocument): boolean {
  return page.findElement(0, page.elementCount, Key.FRAMESET) === page.elementCount;
}

/** The `title` elements, without those of `svg`. */
export function titleElementsOf(page: FlatDocument): number[] {
  return page.elementsNamed(Key.TITLE).filter((it) => isHtml(page, it));
}

export function titleOf(page: FlatDocument): string {
  const [title] = titleElementsOf(page);
  if (title === undefined) return "";
  return textContentOf(page, title).replace(/[\t\n\f\r ]+/g, " ").replace(/^ | $/g, "");
}

/** `robots`, and the part of `meta` with the names that are wanted. */
export function metaTagsOf(
  page: FlatDocument,
  isWanted: (name: string) => boolean,
): Pick<Metadata, "robots" | "meta"> {
  const robots = new Set<string>();
  const meta: Metadata["meta"] = Object.create(null);
  for (const tag of page.elementsNamed(Key.META)) {
    if (!isHtml(page, tag) || page.findAttribute(tag, Key.CONTENT) < 0) continue;
    const name = page.shortValue(tag, Key.NAME).toLowerCase();
    const property = page.shortValue(tag, Key.PROPERTY).toLowerCase();
    const content = (): string => page.value(tag, Key.CONTENT)!;
    if (isWanted(name)) (meta[name] ??= []).push(content());
    if (property !== name && isWanted(property)) (meta[property] ??= []).push(content());
    if (name !== "robots" || robots.size >= MOST_DIRECTIVES) continue;
    for (const directive of robotsDirectives(content())) robots.add(directive);
  }
  return { robots: [...robots].slice(0, MOST_DIRECTIVES), meta };
}

function isHtml(page: FlatDocument, element: number): boolean {
  return (page.style(element) & Style.IS_FOREIGN) === 0;
}
