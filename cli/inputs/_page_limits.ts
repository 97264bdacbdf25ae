/** The command cuts a huge page, so that its fields fit in a heap of 256 MB. */

import { Buffer } from "node:buffer";
import type { Page } from "./_page.ts";

export interface PageLimits {
  readonly size: number;
  /** Finds the tags that each take memory. */
  readonly costlyTags: RegExp;
}

export const PAGE_LIMITS: PageLimits = {
  size: 32 * 2 ** 20,
  costlyTags: /<(?:a|area|link|i?frame|embed|meta|script)[\s/]/gi,
};
/** For a page that becomes a document, as for its main content. */
export const DOCUMENT_LIMITS: PageLimits = { size: 16 * 2 ** 20, costlyTags: /</g };
/** The stored form of a page may be longer than what is kept of it. */
export const LONGEST_STORED_PAGE = 64 * 2 ** 20;
const MOST_TAGS = 400_000;

export function withinLimits(page: Page, { size, costlyTags }: PageLimits): Page {
  if (page.size <= MOST_TAGS) return page;
  const { html } = page, isText = typeof html === "string";
  const start = isText
    ? html.slice(0, size)
    : Buffer.from(html.buffer, html.byteOffset, html.length).toString("latin1", 0, size);
  let end = start.length, count = 0;
  for (costlyTags.lastIndex = 0; count < MOST_TAGS && costlyTags.test(start);) count++;
  if (count === MOST_TAGS) end = costlyTags.exec(start)?.index ?? end;
  if (end === html.length) return page;
  const { id, date, offset } = page.given;
  return {
    ...page,
    html: isText ? html.slice(0, end) : html.subarray(0, end),
    given: { id, date, offset, truncated: true },
    damage: end < size ? `it is cut after ${MOST_TAGS} tags` : describeCut(size),
  };
}

export function describeCut(size: number): string {
  return `it is cut after ${size >> 20} MiB`;
}
