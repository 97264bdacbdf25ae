/** The language of a page. What the page declares only decides between close languages. */

import type { Page } from "../page.ts";
import { isObject, isString } from "./_entry.ts";
import type { PageParts } from "./_page_parts.ts";
import { mainTextOf } from "./_row_text.ts";

export function findLanguage(parts: PageParts, page: Page): string | null {
  const root = parts.document.querySelector("html");
  const declared = root?.getAttribute("lang") ?? root?.getAttribute("xml:lang");
  return parts.detectLanguage!(parts.plainContent, toHint(declared, page));
}

export function languageOfRow(page: Page, parts: PageParts): string | null {
  const { metadata, text } = page.known;
  const declared = isObject(metadata) ? metadata.language : null;
  const content = mainTextOf(page) ?? text;
  return isString(content) ? parts.detectLanguage!(content, toHint(declared, page)) : null;
}

function toHint(declared: unknown, { headers }: Page): string | null {
  const tag = isString(declared) ? declared : headers?.["content-language"];
  const code = tag?.toLowerCase().match(/[a-z]+/)?.[0] ?? null;
  return code === "no" ? "nb" : code;
}
