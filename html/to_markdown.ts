import { type PageOptions, toNode } from "./document/_to_node.ts";
import { onlyOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument, HtmlElement } from "./html_document.ts";
import { writeMarkdown } from "./markdown/_writer.ts";

/**
 * All that is visible in a page or an element, as CommonMark with GitHub's tables and strikethrough. The
 * page's text never becomes markup or raw HTML. A `javascript:`, `vbscript:` or `data:` URL is left out.
 *
 * - An image that a script loads late gets the address in its `data-src` or `srcset`.
 * - Code has its language if a class such as `language-js` or a `data-lang` names it.
 * - The first row of a table is its header. A spanning cell stands in its first place.
 * - A table that only lays out a page becomes plain blocks. That is one that holds a table, a
 *   heading or code. Without `th`, it is also one with lists, long cells or only one column.
 * - A heading and a cell are one line, so the blocks within them become words.
 * - Emphasis is left out where CommonMark cannot write it, as in `a<b>(b)</b>`.
 * - A bare address stays as it is, so GitHub's autolinks can still make a link of it.
 * - A no-break space becomes a plain one, except in code blocks.
 *
 * A backslash is added only where a parser needs one. The tests render the output again with
 * micromark, and compare its words, headings, items, cells, links and code.
 *
 * @throws {TypeError} If `pageUrl` is not an absolute URL.
 *
 * @example
 * ```js
 * import { toMarkdown } from "@bitloom/bitloom/html";
 *
 * const html = "<h1>Menu of <a href=/today><i>today</i></a></h1>";
 * console.log(toMarkdown(html, { pageUrl: "https://a.example/" })); // => # Menu of [*today*](https://a.example/today)
 * ```
 */
export function toMarkdown(
  html: string | Uint8Array | HtmlDocument | HtmlElement,
  options?: PageOptions,
): string;
/** This overload lets you pass the function to `map`. */
export function toMarkdown(html: string | Uint8Array | HtmlDocument | HtmlElement): string;
export function toMarkdown(
  html: string | Uint8Array | HtmlDocument | HtmlElement,
  options?: PageOptions,
): string {
  const given = onlyOptions(options) ?? {};
  const { page, element } = toNode(html, given, "a string, a Uint8Array, a document or an element");
  return writeMarkdown(page, element, given.pageUrl);
}
