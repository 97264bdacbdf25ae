import { checkFlag, checkOptions } from "../internal/checks.ts";
import { refreshAddress, srcsetAddresses } from "./_addresses.ts";
import { AnchorText } from "./_anchor_text.ts";
import { detach } from "./_detach.ts";
import { type Element, knownElement, SLOT_COUNT } from "./_element.ts";
import type { ElementName } from "./_element_names.ts";
import { allowShortcuts } from "./_interests.ts";
import { resolveAll } from "./_resolve.ts";
import { Visibility } from "./_visibility.ts";
import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";

const A = /* @__PURE__ */ knownElement("a");
const BASE = /* @__PURE__ */ knownElement("base");
const META = /* @__PURE__ */ knownElement("meta");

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

/** What a {@linkcode LinkExtractor} gathers beside links. */
export interface LinkExtractorOptions {
  /** Also `img`, `script`, `source`, `video`, `audio`, `track` and `object` addresses. */
  resources?: boolean;
  /** Also the `text` of each `a`. */
  anchorText?: boolean;
}

type AddressAttributes = Partial<Record<ElementName, readonly string[]>>;

const LINKS: AddressAttributes = {
  a: ["href"],
  area: ["href"],
  link: ["href"],
  iframe: ["src"],
  frame: ["src"],
  embed: ["src"],
};

const RESOURCES: AddressAttributes = {
  img: ["src", "srcset"],
  script: ["src"],
  source: ["src", "srcset"],
  video: ["src", "poster"],
  audio: ["src"],
  track: ["src"],
  object: ["data"],
};

/** For each element's slot, the attributes that hold addresses, or `null` if it is of no interest. */
function bySlot(...tables: AddressAttributes[]): (readonly string[] | null)[] {
  const slots = new Array<readonly string[] | null>(SLOT_COUNT).fill(null);
  for (const [name, attributes] of [{ base: [], meta: [] }, ...tables].flatMap(Object.entries)) {
    slots[knownElement(name as ElementName).slot] = attributes;
  }
  return slots;
}

const LINK_SLOTS = /* @__PURE__ */ bySlot(LINKS);
const LINK_AND_RESOURCE_SLOTS = /* @__PURE__ */ bySlot(LINKS, RESOURCES);

/**
 * A callback that gathers the links of a page. The strings that it hands out are copies, so keeping
 * them does not keep the page in memory.
 *
 * @example
 * ```ts
 * import { HtmlParser, LinkExtractor } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * const found = new LinkExtractor({ anchorText: true });
 * new HtmlParser(found).parse('<base href="/docs/"><a href="io" rel=next>Lines <b>of</b> files</a>');
 * assertEquals(found.links[0].text, "Lines of files");
 * assertEquals(found.resolve("https://example.com/a/b"), ["https://example.com/docs/io"]);
 * ```
 */
export class LinkExtractor implements Callback {
  /** The distinct addresses, as written, in order. Each document gets a new set. */
  urls: Set<string> = new Set();
  /** Every link, repeats included. Each document gets a new array. */
  links: Link[] = [];
  /** The first `<base href>`, as written. */
  base: string | null = null;
  /** The address of the first `<meta http-equiv=refresh>` that has one. */
  metaRefresh: string | null = null;
  /** The content of the first `<meta http-equiv=location>`. */
  metaLocation: string | null = null;

  readonly #addressAttributes: (readonly string[] | null)[];
  readonly #wantsText: boolean;
  #xhtml = false;
  /** Present only with `anchorText`, during a document. */
  #anchorText: AnchorText | null = null;

  /** Makes an extractor of `a`, `area` and `link` `href`, and `iframe`, `frame` and `embed` `src`. */
  constructor(options: LinkExtractorOptions = {}) {
    checkOptions(options);
    const { resources = false, anchorText = false } = options;
    checkFlag(resources, "resources");
    checkFlag(anchorText, "anchorText");
    this.#addressAttributes = resources ? LINK_AND_RESOURCE_SLOTS : LINK_SLOTS;
    this.#wantsText = anchorText;
    if (new.target !== LinkExtractor) return;
    allowShortcuts(
      this,
      anchorText ? { skipsRawText: true } : { startTags: this.#addressAttributes },
    );
  }

  /** `urls` made absolute through `<base>` and `pageUrl`. Those that are no valid URL are left out. */
  resolve(pageUrl: string | URL): string[] {
    return resolveAll(this.urls, pageUrl, this.base);
  }

  /** Asks for the attributes that hold addresses, and with `anchorText`, for text. */
  configure(parser: ParserConfiguration): void {
    const names = ["href", "src", "rel", "http-equiv", "content"];
    if (this.#addressAttributes === LINK_AND_RESOURCE_SLOTS) names.push("srcset", "poster", "data");
    for (const name of names) parser.parseAttribute(name);
    if (this.#wantsText) Visibility.configure(parser);
    this.#xhtml = parser.xhtml === true;
  }

  /** Starts new results, and leaves those of the last document whole. */
  startDocument(): void {
    this.urls = new Set();
    this.links = [];
    this.base = null;
    this.metaRefresh = null;
    this.metaLocation = null;
    this.#anchorText = this.#wantsText ? new AnchorText(this.#xhtml) : null;
  }

  /** Takes a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    this.#anchorText?.start(element, attributes, selfClosing);
    const names = this.#addressAttributes[(element as Element).slot];
    if (!names) return;
    if (element === META) this.#readMeta(attributes);
    else if (element === BASE) this.base ??= detachOrNull(attributes.get("href"));
    else this.#readAddresses(element, attributes, names);
  }

  /** Takes an end tag, for `anchorText`. */
  endElement(element: ElementType): void {
    this.#anchorText?.end(element);
  }

  /** Takes a run of text, for `anchorText`. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#anchorText?.characters(source, offset, length, flowBroken);
  }

  /** Takes a CDATA section, for `anchorText`. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    if (element === null) this.#anchorText?.cdataSection(source, offset, length);
  }

  /** Completes the text of a link that was never closed. */
  endDocument(): void {
    this.#anchorText?.close();
    this.#anchorText = null;
  }

  #readAddresses(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    names: readonly string[],
  ): void {
    for (let i = 0; i < names.length; i++) {
      const value = attributes.get(names[i]);
      if (value === undefined) continue;
      const rel = detachOrNull(attributes.get("rel"));
      if (names[i] !== "srcset") this.#add(value, element, rel);
      else for (const url of srcsetAddresses(value)) this.#add(url, element, rel);
    }
  }

  #add(url: string, element: ElementType, rel: string | null): void {
    // V8 learns to allocate a full literal in the old generation, which made a crawl a sixth slower.
    const link = {} as Link;
    link.url = detach(url);
    link.element = element;
    link.rel = rel;
    this.urls.add(link.url);
    this.links.push(link);
    if (element === A) this.#anchorText?.open(link);
  }

  #readMeta(attributes: ReadonlyMap<string, string>): void {
    const header = attributes.get("http-equiv")?.toLowerCase();
    if (header === "location") this.metaLocation ??= detachOrNull(attributes.get("content"));
    if (header === "refresh") {
      this.metaRefresh ??= detachOrNull(refreshAddress(attributes.get("content") ?? ""));
    }
  }
}

function detachOrNull(text: string | null | undefined): string | null {
  return typeof text === "string" ? detach(text) : null;
}
