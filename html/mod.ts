/**
 * A callback HTML parser that reads pages as browsers do, with extractors of links, text and metadata.
 *
 * ```js
 * import { extractLinks } from "@bitloom/bitloom/html";
 *
 * console.log(extractLinks('<a href="?a=1&notes=2">')); // => [ '?a=1&notes=2' ]
 * ```
 *
 * @module
 */

export type { Callback, ParserConfiguration } from "./callback.ts";
export { compose } from "./compose.ts";
export { debugCallback } from "./debug_callback.ts";
export { decodeEntities } from "./decode_entities.ts";
export { Elements, type ElementType } from "./elements.ts";
export { extractLinks, extractMetadata, extractText } from "./extract.ts";
export {
  HtmlParser,
  type HtmlParserOptions,
  type ParseOptions,
  type ParseStreamOptions,
} from "./html_parser.ts";
export type { Link } from "./extract/_link_collector.ts";
export type { Metadata } from "./extract/_metadata_collector.ts";
export type { Outlink } from "./extract/_outlinks.ts";
export { LinkExtractor, type LinkExtractorOptions } from "./link_extractor.ts";
export { MetadataExtractor } from "./metadata_extractor.ts";
export { TextExtractor, type TextExtractorOptions } from "./text_extractor.ts";
