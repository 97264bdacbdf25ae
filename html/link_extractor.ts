import { checkFlag, checkOptions } from "../internal/checks.ts";
import { showAs } from "../internal/inspect.ts";
import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";
import { Forwarder } from "./gather/_forwarder.ts";
import { LazyUrls } from "./gather/_lazy_urls.ts";
import { LinkGatherer } from "./gather/_link_gatherer.ts";
import { sameMethodsAs } from "./gather/_offer.ts";
import { listOutlinks } from "./gather/_outlinks.ts";
import { createResolver } from "./gather/_resolve.ts";

/** An address on a page. */
export interface Link {
  /** The address as written, with character references decoded. */
  url: string;
  /** The element that holds it. */
  element: ElementType;
  /** The element's `rel` attribute as written, or `null`. */
  rel: string | null;
  /** With `anchorText`, for an `a`: the text that a reader sees in it, on one line. */
  text?: string;
}

/** An address that a crawler may follow. */
export interface Outlink {
  /** The absolute address, without its fragment. */
  url: string;
  /** Whether every link to it has `rel=nofollow`, or the page's `<meta name=robots>` says so. */
  nofollow: boolean;
  /** With `anchorText`: the text of the first link to it that has text. */
  text?: string;
}

/** What a {@linkcode LinkExtractor} gathers beside links. */
export interface LinkExtractorOptions {
  /** Also `img`, `script`, `source`, `video`, `audio`, `track`, `object`, and svg `image` and `use`. */
  resources?: boolean;
  /** Also the `text` of each `a`. */
  anchorText?: boolean;
}

/**
 * A callback that gathers the links of a page. Its strings are copies, so keeping them does not keep the
 * page in memory.
 *
 * @example
 * ```js
 * import { HtmlParser, LinkExtractor } from "@bitloom/bitloom/html";
 *
 * const found = new LinkExtractor({ anchorText: true });
 * new HtmlParser(found).parse('<base href="/docs/"><a href="io" rel=next>Lines <b>of</b> files</a>');
 * console.log(found.links[0].text); // => Lines of files
 * console.log(found.resolve("https://example.com/a/b")); // => [ 'https://example.com/docs/io' ]
 * ```
 */
export class LinkExtractor implements Callback {
  /** The distinct addresses, as written, in order. Each document gets a new set. */
  urls: Set<string> = new Set();
  /** Every link, duplicates included. Each document gets a new array. */
  links: Link[] = [];
  /** The first `<base href>` outside a `template`, as written. */
  base: string | null = null;
  /** The address of the first `<meta http-equiv=refresh>` that has one. */
  metaRefresh: string | null = null;
  /** The content of the first `<meta http-equiv=location>`. */
  metaLocation: string | null = null;

  readonly #gatherer: LinkGatherer;
  readonly #forwarder: Forwarder;

  /**
   * Makes an extractor. By default it reads the `href` of `a`, `area` and `link`, and the `src` of
   * `iframe`, `frame` and `embed`.
   */
  constructor(options: LinkExtractorOptions = {}) {
    checkOptions(options);
    const { resources = false, anchorText = false } = options;
    checkFlag(resources, "resources");
    checkFlag(anchorText, "anchorText");
    // A subclass may declare `urls` again, so its set is filled at once.
    const lazyUrls = new.target === LinkExtractor ? new LazyUrls(this) : undefined;
    this.#gatherer = new LinkGatherer(this, resources, anchorText, lazyUrls);
    this.#forwarder = new Forwarder(this.#gatherer);
  }

  /**
   * Makes `urls` absolute, using `<base>` and `pageUrl`. A query is written in the page's encoding, as in a
   * browser. Invalid URLs are left out. Duplicates are not removed after resolving.
   *
   * @throws {TypeError} If `pageUrl` is not an absolute URL.
   */
  resolve(pageUrl: string | URL): string[] {
    const resolve = createResolver(pageUrl, this.base, this.#gatherer.page.encoding);
    return Array.from(this.urls, resolve).filter((url) => url !== null);
  }

  /**
   * The links for a crawler to follow: the `http` and `https` addresses of `a`, `area`, `frame`, `iframe`
   * and a refresh. Each comes once, in order of first appearance. Links within a `template` are left out.
   *
   * @throws {TypeError} If `pageUrl` is not an absolute URL.
   */
  outlinks(pageUrl: string | URL): Outlink[] {
    const { page, notes } = this.#gatherer;
    return listOutlinks(this, notes, createResolver(pageUrl, this.base, page.encoding));
  }

  /** What `JSON.stringify` writes: the members, with `urls` as an array. */
  toJSON(): object {
    return { ...this, urls: [...this.urls] };
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (links) => ({ ...links }));

  /** Asks for the attributes that hold addresses, and with `anchorText`, for text. */
  configure(parser: ParserConfiguration): void {
    this.#forwarder.configure(parser, this, isUnchanged);
  }

  /** Starts new results. The results of the last document are not changed. */
  startDocument(): void {
    this.urls = new Set();
    this.links = [];
    this.base = null;
    this.metaRefresh = null;
    this.metaLocation = null;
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

  /** Handles a run of text, for `anchorText`. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#forwarder.characters(source, offset, length, flowBroken);
  }

  /** Handles a CDATA section, for `anchorText`. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    this.#forwarder.cdata(element, source, offset, length);
  }

  /** Completes the text of a link that was never closed. */
  endDocument(): void {
    this.#forwarder.flush();
    this.#forwarder.reset();
    this.#gatherer.endDocument();
  }
}

const isUnchanged = /* @__PURE__ */ sameMethodsAs(LinkExtractor);
