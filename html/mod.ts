/**
 * A callback HTML parser that reads pages as browsers do, with extractors of links, text and metadata,
 * a read-only document with CSS selectors, main content and Markdown.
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
export type { Content } from "./content/_main_content.ts";
export type { ContentOptions } from "./content/_options.ts";
export { debugCallback } from "./debug_callback.ts";
export { decodeEntities } from "./decode_entities.ts";
export type { PageOptions } from "./document/_to_node.ts";
export { Elements, type ElementType } from "./elements.ts";
export type { ParseOptions } from "./encoding/_page_settings.ts";
export { extractLinks, extractMetadata, extractText } from "./extract.ts";
export { type ChunkOptions, extractChunks } from "./extract_chunks.ts";
export { extractContent } from "./extract_content.ts";
export type { HtmlDocument, HtmlElement } from "./html_document.ts";
export { HtmlParser, type HtmlParserOptions, type ParseStreamOptions } from "./html_parser.ts";
export type { Link } from "./extract/_link_collector.ts";
export type { Metadata } from "./extract/_metadata_collector.ts";
export type { Anchor, Outlink } from "./extract/_outlinks.ts";
export { LinkExtractor, type LinkExtractorOptions } from "./link_extractor.ts";
export type { Chunk } from "./markdown/_chunks.ts";
export type { MarkdownOptions } from "./markdown/_options.ts";
export { MetadataExtractor } from "./metadata_extractor.ts";
export { parseHtml } from "./parse_html.ts";
export { readTable } from "./read_table.ts";
export { TextExtractor, type TextExtractorOptions } from "./text_extractor.ts";
export { toMarkdown } from "./to_markdown.ts";
