import { onlyOptions, type ParseOptions } from "./encoding/_page_settings.ts";
import type { Metadata } from "./extract/_metadata_collector.ts";
import { HtmlParser } from "./html_parser.ts";
import { LinkExtractor } from "./link_extractor.ts";
import { MetadataExtractor } from "./metadata_extractor.ts";
import { TextExtractor, type TextExtractorOptions } from "./text_extractor.ts";

/**
 * The distinct links of a page, as written.
 *
 * @param pageUrl Makes the links absolute, and leaves out invalid ones. Duplicates are not removed after
 * resolving.
 * @throws {TypeError} If `pageUrl` is not an absolute URL.
 *
 * @example
 * ```js
 * import { extractLinks } from "@bitloom/bitloom/html";
 *
 * console.log(extractLinks("<a href=b>")); // => [ 'b' ]
 * console.log(extractLinks("<a href=b>", "https://example.com/a")); // => [ 'https://example.com/b' ]
 * ```
 */
export function extractLinks(
  html: string | Uint8Array,
  pageUrl?: string | URL,
  options?: ParseOptions,
): string[] {
  // `map` passes an index and the array.
  if (typeof pageUrl === "number" && Array.isArray(options)) return extractLinks(html);
  const extractor = new LinkExtractor();
  new HtmlParser(extractor).parse(html, options);
  return pageUrl === undefined ? [...extractor.urls] : extractor.resolve(pageUrl);
}

/**
 * The text that a reader sees on a page, as {@linkcode TextExtractor} gives it.
 *
 * @throws {RangeError} With `skipHidden` or `paragraphs`, if elements nest more than a million deep.
 *
 * @example
 * ```js
 * import { extractText } from "@bitloom/bitloom/html";
 *
 * console.log(extractText("<p>Fish &amp;  <b>chips</b><script>x()</script>")); // => Fish & chips
 * ```
 */
export function extractText(
  html: string | Uint8Array,
  options?: TextExtractorOptions & ParseOptions,
): string;
/** This overload lets you pass the function to `map`. */
export function extractText(html: string | Uint8Array): string;
export function extractText(
  html: string | Uint8Array,
  options?: TextExtractorOptions & ParseOptions,
): string {
  const extractor = new TextExtractor(onlyOptions(options));
  new HtmlParser(extractor).parse(html, onlyOptions(options));
  return extractor.text;
}

/**
 * The metadata of a page, as a plain object that `JSON.stringify` can write.
 *
 * @example
 * ```js
 * import { extractMetadata } from "@bitloom/bitloom/html";
 *
 * const { title, robots } = extractMetadata("<title>Menu</title><meta name=robots content=NONE>");
 * console.log(title, robots); // => Menu [ 'noindex', 'nofollow' ]
 * ```
 */
export function extractMetadata(html: string | Uint8Array, options?: ParseOptions): Metadata;
/** This overload lets you pass the function to `map`. */
export function extractMetadata(html: string | Uint8Array): Metadata;
export function extractMetadata(html: string | Uint8Array, options?: ParseOptions): Metadata {
  const extractor = new MetadataExtractor();
  new HtmlParser(extractor).parse(html, onlyOptions(options));
  return { ...extractor };
}
