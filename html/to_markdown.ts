import { markMatches } from "./document/_matches.ts";
import { toNode } from "./document/_to_node.ts";
import { onlyOptions } from "./encoding/_page_settings.ts";
import { withScratch } from "./engine/_scratch.ts";
import type { HtmlDocument, HtmlElement } from "./html_document.ts";
import { checkMarkdownOptions, type MarkdownOptions } from "./markdown/_options.ts";
import { writeMarkdown } from "./markdown/_write.ts";

/**
 * All that is visible in a page or an element, as CommonMark with GitHub's tables, strikethrough, task
 * lists, footnotes and maths. The page's text never becomes markup or raw HTML. A `javascript:`,
 * `vbscript:` or `data:` URL is left out.
 *
 * - A formula is its TeX. That comes from an annotation, `alttext`, a `math/tex` script, a data attribute
 *   or the `alt` of an image. Otherwise it is made from the MathML, or from what MathJax 3 has drawn.
 * - TeX in the text, such as `\(x^2\)`, is a formula if the page loads MathJax or KaTeX, or if it is
 *   clearly TeX.
 * - Code has no line numbers or toolbar. It has its language if a class or an attribute names it.
 * - A table whose first row is data has an empty header. A cell that spans rows is repeated in each.
 * - A table that only lays out a page becomes plain blocks. Without `th`, that is one with a table,
 *   a heading, code, lists, long cells or only one column.
 * - A note, such as a warning, is a quote that starts with its label.
 * - An image that a script loads late gets the address in its `data-src`, `srcset` or `noscript`.
 * - Emphasis is left out where CommonMark cannot write it, as in `a<b>(b)</b>`.
 * - A bare address stays as it is, so GitHub's autolinks can still make a link of it.
 * - A no-break space becomes a plain one.
 *
 * A backslash is added only where a parser needs one. The tests render the output again with
 * micromark, and compare its words, headings, items, cells, links and code.
 *
 * @throws {SyntaxError} If `exclude` is no valid selector.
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
  options?: MarkdownOptions,
): string;
/** This overload lets you pass the function to `map`. */
export function toMarkdown(html: string | Uint8Array | HtmlDocument | HtmlElement): string;
export function toMarkdown(
  html: string | Uint8Array | HtmlDocument | HtmlElement,
  options?: MarkdownOptions,
): string {
  const given = onlyOptions(options) ?? {};
  checkMarkdownOptions(given);
  const { pageUrl, links, images, exclude } = given;
  const expected = "a string, a Uint8Array, a document or an element";
  return withScratch((scratch) => {
    const { page, element } = toNode(html, given, expected, scratch);
    const excluded = markMatches(page.flat, exclude);
    return writeMarkdown(page, element, { pageUrl, links, images, excluded });
  });
}
