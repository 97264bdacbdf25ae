import { type PageOptions, toNode } from "./document/_to_node.ts";
import { onlyOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument, HtmlElement } from "./html_document.ts";
import { writeMarkdown } from "./markdown/_writer.ts";

/**
 * All that is visible in a page or an element, as CommonMark with GitHub's tables and strikethrough. The
 * page's text never becomes markup or raw HTML. A `javascript:`, `vbscript:` or `data:` URL is left out.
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
