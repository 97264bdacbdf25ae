import { HtmlParser, type ParseOptions } from "./html_parser.ts";
import { LinkExtractor } from "./link_extractor.ts";
import { type Metadata, MetadataExtractor } from "./metadata_extractor.ts";
import { TextExtractor, type TextExtractorOptions } from "./text_extractor.ts";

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
 * @example
 * ```ts
 * import { extractText } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(extractText("<td>Fish &amp;  chips<td>£4"), "Fish & chips\n£4");
 * ```
 */
export function extractText(
  html: string | Uint8Array,
  options?: TextExtractorOptions & ParseOptions,
): string;
/** This form lets the function be handed to `map`. */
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
 * The metadata of a page, as a plain object that is fit for JSON.
 *
 * @example
 * ```ts
 * import { extractMetadata } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(extractMetadata("<meta name=robots content=NONE>").robots, ["noindex", "nofollow"]);
 * ```
 */
export function extractMetadata(html: string | Uint8Array, options?: ParseOptions): Metadata;
/** This form lets the function be handed to `map`. */
export function extractMetadata(html: string | Uint8Array): Metadata;
export function extractMetadata(html: string | Uint8Array, options?: ParseOptions): Metadata {
  const extractor = new MetadataExtractor();
  new HtmlParser(extractor).parse(html, onlyOptions(options));
  return { ...extractor };
}

/** `map`, `forEach` and `replace` pass other things in the place of the options. */
function onlyOptions<Options>(options: Options | undefined): Options | undefined {
  return typeof options === "object" && options !== null ? options : undefined;
}
