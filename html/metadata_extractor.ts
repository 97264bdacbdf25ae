import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";
import { Forwarder } from "./gather/_forwarder.ts";
import { MetadataGatherer } from "./gather/_metadata_gatherer.ts";
import { sameMethodsAs } from "./gather/_offer.ts";

/** What a page says about itself. Addresses and values are as written. */
export interface Metadata {
  /** The first HTML `title`, with white space collapsed, or `""`. */
  title: string;
  /** The content of the first `<meta name=description>`. */
  description: string | null;
  /** The `lang` of `<html>`. */
  language: string | null;
  /** The address of the first `<link rel=canonical>`. */
  canonical: string | null;
  /** The addresses of the RSS, Atom and JSON Feed alternates. */
  feeds: string[];
  /** The distinct directives of every `<meta name=robots>`, in lower case. `none` is `noindex` and `nofollow`. */
  robots: string[];
  /** The content of each `meta`, by its `name` or `property` in lower case. The object has no prototype. */
  meta: Record<string, string[]>;
  /** The value of each script of the type `application/ld+json`. */
  jsonLd: unknown[];
  /** The text of each such script that is not valid JSON. */
  badJsonLd: string[];
}

/**
 * A callback that gathers the metadata of a page. Each document gets new arrays and objects.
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
export class MetadataExtractor implements Callback, Metadata {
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

  readonly #gatherer = new MetadataGatherer(this);
  readonly #forwarder = new Forwarder(this.#gatherer);

  /** Asks for tags, text and the content of scripts. */
  configure(parser: ParserConfiguration): void {
    this.#forwarder.configure(parser, this, isUnchanged);
  }

  /** Starts new results. The results of the last document are not changed. */
  startDocument(): void {
    this.title = "";
    this.description = this.language = this.canonical = null;
    this.feeds = [];
    this.robots = [];
    this.meta = Object.create(null);
    this.jsonLd = [];
    this.badJsonLd = [];
    this.#forwarder.startDocument();
    this.#gatherer.startDocument();
  }

  /** Handles a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    this.#forwarder.startElement(element, attributes, selfClosing);
  }

  /** Handles an end tag. */
  endElement(element: ElementType): void {
    this.#forwarder.endElement(element);
  }

  /** Handles a run of text, for the title. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#forwarder.characters(source, offset, length, flowBroken);
  }

  /** Handles the content of a script, for JSON-LD. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    this.#forwarder.cdata(element, source, offset, length);
  }

  /** Completes a title or a script that was never closed. */
  endDocument(): void {
    this.#forwarder.flush();
    this.#forwarder.reset();
    this.#gatherer.endDocument();
  }
}

const isUnchanged = /* @__PURE__ */ sameMethodsAs(MetadataExtractor);
