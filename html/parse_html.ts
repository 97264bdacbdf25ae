import { parsePage } from "./document/_parse_page.ts";
import { DocumentView } from "./document/_views.ts";
import { onlyOptions, type ParseOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument } from "./html_document.ts";

/**
 * Builds the read-only document of a page, as a browser with scripts off would.
 *
 * It differs from a browser in these ways:
 *
 * - The content of a declarative shadow root is that of a plain `template`. It is in `innerText`.
 * - A formatting element such as `b` can be closed around eight or more open blocks. A browser then
 *   leaves a copy of it open, and this parser does not. Past 32 open elements, the end tag is
 *   ignored.
 * - Only the last 32 unclosed formatting elements are opened again in a new block, and only while a
 *   budget of four for each start tag lasts.
 * - HTML within `svg` or `math` gets only the commonest implied end tags, and no implied start
 *   tags.
 * - A `frameset` after the body has started is ignored, even if the body is still empty.
 * - Only the first 16 repeated `html` and `body` tags add attributes.
 * - Chromium nests elements at most 512 deep, and this parser does not stop there.
 * - An attribute such as `xlink:href` has no namespace. `getAttribute` ignores letter case in `svg`
 *   too.
 * - `:is()` and `:where()` refuse a bad selector in their list. A browser skips it.
 *
 * @throws {RangeError} If elements nest more than a million deep, or a tag is longer than 64 Mi characters.
 *
 * @example
 * ```js
 * import { parseHtml } from "@bitloom/bitloom/html";
 *
 * const page = parseHtml("<ul><li class=item>Tea <b>3 €</b><li class=item>Cake <b>4 €</b></ul>");
 * console.log(page.querySelectorAll(".item > b").map((b) => b.innerText)); // => [ '3 €', '4 €' ]
 * ```
 */
export function parseHtml(html: string | Uint8Array, options?: ParseOptions): HtmlDocument;
/** This overload lets you pass the function to `map`. */
export function parseHtml(html: string | Uint8Array): HtmlDocument;
export function parseHtml(html: string | Uint8Array, options?: ParseOptions): HtmlDocument {
  return new DocumentView(parsePage(html, onlyOptions(options) ?? {}));
}
