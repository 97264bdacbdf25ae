import { parsePage } from "./document/_parse_page.ts";
import { DocumentView } from "./document/_views.ts";
import { onlyOptions, type ParseOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument } from "./html_document.ts";

/**
 * Builds the read-only document of a page, as a browser with scripts off would.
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
