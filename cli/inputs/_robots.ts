import { robotsDirectives } from "../../html/extract/_robots.ts";
import type { Page } from "./_page.ts";

/** Any other word before a colon names a crawler. */
const FOR_ONE_CRAWLER = /(?:^|,)\s*(?!max-|unavailable_after)[a-z][^\s,:]*\s*:.*/is;

/** Whether a page asks all crawlers not to index it. `inMeta` are the directives of its `meta` tags. */
export function saysNoindex({ robotsHeaders = [] }: Page, inMeta: unknown): boolean {
  const toAll = robotsHeaders.map((header) => header.replace(FOR_ONE_CRAWLER, ""));
  return toAll.flatMap(robotsDirectives).includes("noindex") ||
    (Array.isArray(inMeta) && inMeta.includes("noindex"));
}
