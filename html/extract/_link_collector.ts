import { LongKeys } from "../../internal/long_keys.ts";
import { ATTRIBUTES } from "../abi/_attributes.ts";
import { KNOWN_NAMES } from "../abi/_names.ts";
import type { LinkValue } from "../abi/_records.ts";
import { Trait } from "../abi/_traits.ts";
import type { ElementType } from "../elements.ts";
import { elementAt } from "../engine/_element.ts";
import type { Kernel } from "../engine/_kernel.ts";
import type { RuleOutput } from "../engine/_rule_output.ts";
import { enableLinkRules, TEXT_KINDS } from "../engine/_settings.ts";
import { type Details, unknownKind, ValueReader } from "../engine/_value_reader.ts";
import { Page } from "../events/_page.ts";
import { refreshAddress, srcsetAddresses } from "../url/_addresses.ts";
import { type AttributeList, attributesOn, type EventCollector } from "./_event_feed.ts";
import type { LazyUrls } from "./_lazy_urls.ts";
import { robotsDirectives } from "./_robots.ts";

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

/** The public fields of a `LinkExtractor`. */
export interface FoundLinks {
  urls: Set<string>;
  links: Link[];
  base: string | null;
  metaRefresh: string | null;
  metaLocation: string | null;
}

/** What a page says about its links, beside the public results. */
export interface PageNotes {
  isNofollow: boolean;
  linksBeforeRefresh: number;
  /** The links that a crawler does not follow, such as those within templates. */
  inert: Set<Link> | undefined;
}

/** Takes the values about links from the kernel, and puts them in an extractor. */
export class LinkCollector implements EventCollector {
  readonly kinds: number;
  readonly urgentTraits: number;
  readonly attributes: readonly AttributeList[];
  page: Page = new Page(false);
  /** What only `outlinks` needs. */
  notes: PageNotes = newNotes();
  readonly #values = ValueReader.ofLinks();
  readonly #linkTraits: number;
  #results!: FoundLinks;
  #lazyUrls: LazyUrls | undefined;
  /** Whether it reads the text of each `a`. That needs a document that has started. */
  #readsText = false;
  /** What the kernel has said about the next address. */
  #details: Details | undefined;
  #isInert = false;
  #anchor: Link | undefined;
  #anchorText = "";
  #longUrls = new LongKeys("links");

  constructor(resources: boolean, anchorText: boolean) {
    this.#linkTraits = Trait.HOLDS_LINK | (resources ? Trait.HOLDS_RESOURCE : 0);
    this.kinds = anchorText ? TEXT_KINDS : 0;
    this.urgentTraits = this.#linkTraits | (anchorText ? Trait.BOUNDS_ANCHOR : 0);
    this.attributes = [
      attributesOn(this.#linkTraits, ATTRIBUTES.links, ATTRIBUTES.linkDetails),
      ...resources ? [attributesOn(Trait.HOLDS_RESOURCE, ATTRIBUTES.resources)] : [],
    ];
  }

  fill(results: FoundLinks, lazyUrls: LazyUrls | undefined): void {
    this.#results = results;
    this.#lazyUrls = lazyUrls;
  }

  startDocument(page: Page): void {
    const results = this.#results;
    if (this.#lazyUrls) this.#lazyUrls.defer();
    else results.urls = new Set();
    results.links = [];
    results.base = results.metaRefresh = results.metaLocation = null;

    this.page = page;
    this.notes = newNotes();
    this.#longUrls = new LongKeys("links");
    this.#readsText = this.kinds !== 0;
    this.#anchor = undefined;
    this.#anchorText = "";
  }

  endDocument(): void {
    this.#closeAnchor();
    this.#readsText = false;
  }

  open(kernel: Kernel): void {
    enableLinkRules(kernel, this.#linkTraits, this.#readsText);
  }

  load(output: RuleOutput): void {
    this.#values.load(output);
  }

  advance(output: RuleOutput): void {
    const values = this.#values;
    if (!values.next(output)) return;
    const { links } = this.#results;
    const known = links.length;
    do this.#take(values.kind, values.name, values.text); while (values.next(output));
    // In Deno, a loop of its own takes a third less time than an `add` with each link.
    const waiting = this.#lazyUrls?.waiting;
    if (waiting) {
      // One link in ten repeats the one before it, and hashing that again costs more than comparing it.
      for (let i = known, last = null; i < links.length; i++) {
        if (links[i].url !== last) waiting.push(last = links[i].url);
      }
    } else {
      const { urls } = this.#results;
      for (let i = known; i < links.length; i++) urls.add(links[i].url);
    }
  }

  #take(kind: keyof typeof LinkValue, name: number, text: string): void {
    const results = this.#results;
    switch (kind) {
      case "ADDRESS":
      case "SRCSET":
        if (kind === "ADDRESS") this.#add(text, elementAt(name));
        else for (const url of srcsetAddresses(text)) this.#add(url, elementAt(name));
        this.#details = undefined;
        this.#isInert = false;
        break;
      case "DETAIL":
        (this.#details ??= {})[KNOWN_NAMES[name].name] ??= text;
        break;
      case "ANCHOR_TEXT":
      case "ANCHOR_END":
        this.#anchorText += text;
        if (kind === "ANCHOR_END") this.#closeAnchor();
        break;
      case "INERT":
        this.#isInert = true;
        break;
      case "BASE":
        results.base ??= text;
        break;
      case "LOCATION":
        results.metaLocation ??= text;
        break;
      case "ROBOTS":
        this.notes.isNofollow ||= robotsDirectives(text).includes("nofollow");
        break;
      case "REFRESH":
        if (results.metaRefresh === null) this.notes.linksBeforeRefresh = results.links.length;
        results.metaRefresh ??= refreshAddress(text);
        break;
      default:
        throw unknownKind(kind);
    }
  }

  #add(url: string, element: ElementType): void {
    // V8 learns to allocate a full literal in the old generation, which made a crawl a sixth slower.
    const link = {} as Link;
    link.url = this.#longUrls.check(url);
    link.element = element;
    link.rel = this.#details?.rel ?? null;
    this.#results.links.push(link);
    if (this.#isInert) (this.notes.inert ??= new Set()).add(link);
    if (this.#readsText && element.name === "a") this.#anchor = link;
  }

  #closeAnchor(): void {
    if (this.#anchor !== undefined) this.#anchor.text = this.#anchorText.trim();
    this.#anchor = undefined;
    this.#anchorText = "";
  }
}

function newNotes(): PageNotes {
  return { isNofollow: false, linksBeforeRefresh: 0, inert: undefined };
}
