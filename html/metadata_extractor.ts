import { Extractor } from "./extract/_extractor.ts";
import { type Metadata, MetadataCollector } from "./extract/_metadata_collector.ts";

/**
 * A callback that gathers the metadata of a page. Each document gets new arrays and objects.
 *
 * Tags in a `template` or `svg` are ignored.
 *
 * JSON-LD may have raw newlines in its strings, comments, CDATA markers, a last comma or semicolon,
 * and several values in a row.
 *
 * @example
 * ```js
 * import { HtmlParser, MetadataExtractor } from "@bitloom/bitloom/html";
 *
 * const about = new MetadataExtractor();
 * new HtmlParser(about).parse("<html lang=en><meta property=og:title content=Menu>");
 * console.log(about.language, about.meta["og:title"]); // => en [ 'Menu' ]
 * ```
 */
export class MetadataExtractor extends Extractor implements Metadata {
  /** See {@linkcode Metadata.title}. */
  title = "";
  /** See {@linkcode Metadata.description}. */
  description: string | null = null;
  /** See {@linkcode Metadata.language}. */
  language: string | null = null;
  /** See {@linkcode Metadata.canonical}. */
  canonical: string | null = null;
  /** See {@linkcode Metadata.feeds}. */
  feeds: string[] = [];
  /** See {@linkcode Metadata.robots}. */
  robots: string[] = [];
  /** See {@linkcode Metadata.meta}. */
  meta: Record<string, string[]> = Object.create(null);
  /** See {@linkcode Metadata.jsonLd}. */
  jsonLd: unknown[] = [];
  /** See {@linkcode Metadata.badJsonLd}. */
  badJsonLd: string[] = [];

  /** Makes an extractor. */
  constructor() {
    const collector = new MetadataCollector();
    super(collector);
    collector.fill(this);
  }
}
