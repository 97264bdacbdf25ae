/** A huge page is cut, so that its fields fit in a heap of 256 MB. */

import { latin1 } from "../../internal/bytes.ts";
import { defaultLimit } from "../../io/source/_option_checks.ts";
import type { Page } from "../page.ts";

export interface PageLimits {
  readonly size: number;
  /** Finds the tags that each take memory. */
  readonly costlyTags: RegExp;
  /** The length of the shortest match of `costlyTags`. */
  readonly shortestTag: number;
}

export const PAGE_LIMITS: PageLimits = {
  size: 0x2000000, // 32 MiB
  costlyTags: /<(?:a|area|link|i?frame|embed|meta|script)[\s/]/gi,
  shortestTag: 3,
};
/** For a page that becomes a document, as for its main content. */
export const DOCUMENT_LIMITS: PageLimits = {
  size: 0x1000000, // 16 MiB
  costlyTags: /</g,
  shortestTag: 1,
};
const MOST_TAGS = 400_000;
const PIECE = 0x10000;
const LONGEST_TAG_START = 8;

/** The stored form of a page may be longer than what is kept of it. */
export function longestStoredPage(): number {
  return Math.min(2 * PAGE_LIMITS.size, defaultLimit());
}

/** Gives the same object if nothing is cut. */
export function withinLimits(page: Page, { size, costlyTags, shortestTag }: PageLimits): Page {
  const { html } = page;
  if (html === null || html.length <= MOST_TAGS * shortestTag) return page;
  const end = findTagPastLimit(html, Math.min(html.length, size), costlyTags);
  if (end === html.length) return page;
  return {
    ...page,
    html: typeof html === "string" ? html.slice(0, end) : html.subarray(0, end),
    truncated: true,
    damage: end < size ? `it is cut after ${MOST_TAGS} tags` : describeCut(size),
  };
}

export function describeCut(size: number): string {
  return `it is cut after ${size >> 20} MiB`;
}

/** Gives `end` if there is none. */
function findTagPastLimit(html: string | Uint8Array, end: number, tags: RegExp): number {
  if (!hasManyTags(html, end)) return end;
  let count = 0;
  for (let at = 0; at < end; at += PIECE) {
    const to = Math.min(end, at + PIECE + LONGEST_TAG_START);
    const piece = typeof html === "string" ? html.slice(at, to) : latin1(html.subarray(at, to));
    for (const { index } of piece.matchAll(tags)) {
      if (index < PIECE && ++count > MOST_TAGS) return at + index;
    }
  }
  return end;
}

/** This spares nearly every large page the trip from bytes to text. */
function hasManyTags(html: string | Uint8Array, end: number): boolean {
  if (typeof html === "string") return true;
  let count = 0;
  for (let at = 0; at < end; at++) count += Number(html[at] === 0x3c);
  return count > MOST_TAGS;
}
