import { isBytes } from "../../internal/bytes.ts";
import { wrongType } from "../../internal/checks.ts";
import type { ParseOptions } from "../encoding/_page_settings.ts";
import type { Scratch } from "../engine/_scratch.ts";
import { isPlainUrl } from "../url/_plain_address.ts";
import { requirePageUrl } from "../url/_resolve.ts";
import { PageNode } from "./_node.ts";
import { type ParsedPage, parsePage } from "./_parse_page.ts";

/** The options of the functions that also take a document. */
export interface PageOptions extends ParseOptions {
  /** The address of the page. With it, all URLs in Markdown are absolute. */
  pageUrl?: string | URL;
}

/** Parses a page, or finds what a document or an element stands for. */
export function toNode(
  html: unknown,
  options: PageOptions,
  expected: string,
  scratch: Scratch,
): { page: ParsedPage; element: number } {
  const { pageUrl } = options;
  if (pageUrl !== undefined && !isPlainUrl(`${pageUrl}`)) requirePageUrl(pageUrl);
  if (typeof html === "string" || isBytes(html)) {
    return { page: parsePage(html, options, scratch), element: 0 };
  }
  const node = PageNode.locate(html);
  if (node === undefined) throw wrongType(html, "the page", expected);
  return node;
}
