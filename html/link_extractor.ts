import { checkFlag, checkOptions } from "../internal/checks.ts";
import { showAs } from "../internal/inspect.ts";
import { Extractor } from "./extract/_extractor.ts";
import { LazyUrls } from "./extract/_lazy_urls.ts";
import { type Link, LinkCollector } from "./extract/_link_collector.ts";
import { type Anchor, listOutlinks, type Outlink } from "./extract/_outlinks.ts";
import { createResolver } from "./url/_resolve.ts";

/** What a {@linkcode LinkExtractor} finds beside links. */
export interface LinkExtractorOptions {
  /**
   * Also `img`, `script`, `source`, `video`, `audio`, `track`, `object`, and svg `image` and `use`.
   *
   * It reads `srcset` and `poster` too.
   */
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
export class LinkExtractor extends Extractor {
  /** The distinct addresses, as written, in order. Each document gets a new set. */
  urls: Set<string> = new Set();
  /**
   * Every link, duplicates included. Each document gets a new array.
   *
   * `rel` may be `null`. `element` becomes its name in a string or in JSON.
   */
  links: Link[] = [];
  /** The first `<base href>` outside a `template`, as written. */
  base: string | null = null;
  /** The address of the first `<meta http-equiv=refresh>` that has one. */
  metaRefresh: string | null = null;
  /** The content of the first `<meta http-equiv=location>`. */
  metaLocation: string | null = null;

  readonly #collector: LinkCollector;

  /**
   * Makes an extractor. By default it reads the `href` of `a`, `area` and `link`, and the `src` of
   * `iframe`, `frame` and `embed`.
   */
  constructor(options: LinkExtractorOptions = {}) {
    checkOptions(options);
    const { resources = false, anchorText = false } = options;
    checkFlag(resources, "resources");
    checkFlag(anchorText, "anchorText");
    const collector = new LinkCollector(resources, anchorText);
    super(collector);
    this.#collector = collector;
    // A subclass may declare `urls` again, so its set is filled at once.
    collector.fill(this, new.target === LinkExtractor ? new LazyUrls(this) : undefined);
  }

  /**
   * Makes `urls` absolute, using `<base>` and `pageUrl`. A query is written in the page's encoding, as in a
   * browser. Invalid URLs are left out. Duplicates are not removed after resolving.
   *
   * URLs follow the URL standard on every runtime. Only a host that is not ASCII is converted by
   * the runtime, and may differ. A host is invalid if it has over 4,096 characters.
   *
   * A query is written in UTF-8 if the page is a string, or if a wrapper around the extractor does
   * not forward `configure`.
   *
   * @throws {TypeError} If `pageUrl` is not an absolute URL.
   */
  resolve(pageUrl: string | URL): string[] {
    const resolve = createResolver(pageUrl, this.base, this.#collector.page.encoding);
    return Array.from(this.urls, resolve).filter((url) => url !== null);
  }

  /**
   * The links for a crawler to follow: the `http` and `https` addresses of `a`, `area`, `frame`, `iframe`
   * and a refresh. Each comes once, in order of first appearance. Links within a `template` are left out.
   *
   * A link in a `template` is still in `urls` and `links`. `text` is the first anchor text that is
   * not empty.
   *
   * @throws {TypeError} If `pageUrl` is not an absolute URL.
   */
  outlinks(pageUrl: string | URL): Outlink[] {
    const { page, notes } = this.#collector;
    return listOutlinks(this, notes, createResolver(pageUrl, this.base, page.encoding));
  }

  /** As {@linkcode outlinks}, with the `text` and the `element` of each. */
  anchors(pageUrl: string | URL): Anchor[] {
    const { page, notes } = this.#collector;
    const elements: string[] = [];
    return listOutlinks(this, notes, createResolver(pageUrl, this.base, page.encoding), elements)
      .map(({ url, text = "", nofollow }, i) => ({ url, text, nofollow, element: elements[i] }));
  }

  /** What `JSON.stringify` writes: the members, with `urls` as an array. */
  toJSON(): object {
    return { ...this, urls: [...this.urls] };
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (links) => ({ ...links }));
}
