import { HtmlParser } from "./html_parser.ts";
import { LinkExtractor } from "./link_extractor.ts";
import { TextExtractor } from "./text_extractor.ts";

/**
 * The distinct links of a page: as written, or with a `pageUrl`, made absolute.
 *
 * @example
 * ```ts
 * import { extractLinks } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(extractLinks("<a href=b>", "https://example.com/a"), ["https://example.com/b"]);
 * ```
 */
export function extractLinks(html: string | Uint8Array, pageUrl?: string | URL): string[] {
  const extractor = new LinkExtractor();
  new HtmlParser(extractor).parse(html);
  return pageUrl === undefined ? [...extractor.urls] : extractor.resolve(pageUrl);
}

/**
 * The text that a reader sees on a page, as {@linkcode TextExtractor} gives it.
 *
 * @example
 * ```ts
 * import { extractText } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(extractText("<td>Fish &amp;  chips<td>£4"), "Fish & chips\n£4");
 * ```
 */
export function extractText(html: string | Uint8Array): string {
  const extractor = new TextExtractor();
  new HtmlParser(extractor).parse(html);
  return extractor.text;
}
