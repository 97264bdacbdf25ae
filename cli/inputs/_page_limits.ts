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
const PIECE = 0x10000;
const LONGEST_TAG_START = "<iframe ".length;

export function withinLimits(page: Page, { size, costlyTags }: PageLimits): Page {
  if (page.size <= MOST_TAGS) return page;
  const { html } = page;
  const isText = typeof html === "string";
  const end = findTagPastLimit(html, Math.min(html.length, size), costlyTags);
  if (end === html.length) return page;
  const { id, date, offset } = page.given;
  return {
    ...page,
    html: isText ? html.slice(0, end) : html.subarray(0, end),
    given: { id, date, offset, truncated: true },
    damage: end < size ? `it is cut after ${MOST_TAGS} tags` : describeCut(size),
  };
}

/** Gives `end` if there is none. It reads in pieces, because Deno 2.2 takes 32 bytes for each character. */
function findTagPastLimit(html: string | Uint8Array, end: number, tags: RegExp): number {
  let count = 0;
  for (let at = 0; at < end; at += PIECE) {
    const to = Math.min(end, at + PIECE + LONGEST_TAG_START);
    const piece = typeof html === "string"
      ? html.slice(at, to)
      : Buffer.from(html.buffer, html.byteOffset, html.length).toString("latin1", at, to);
    for (const { index } of piece.matchAll(tags)) {
      if (index < PIECE && ++count > MOST_TAGS) return at + index;
    }
  }
  return end;
}

export function describeCut(size: number): string {
  return `it is cut after ${size >> 20} MiB`;
}
