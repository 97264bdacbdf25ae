import { Element, ELEMENT_LIST } from "../elements/_element.ts";
import { KNOWN_NAMES } from "../elements/_element_names.ts";
import * as Trait from "../elements/_traits.ts";
import type { ElementType } from "../elements.ts";
import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readString } from "../kernel/_strings.ts";
import type { Link, LinkExtractor } from "../link_extractor.ts";
import { refreshAddress, srcsetAddresses } from "./_addresses.ts";
import * as Found from "./_findings.ts";
import { type Gatherer, TEXT_KINDS } from "./_gatherer.ts";
import type { LazyUrls } from "./_lazy_urls.ts";
import { Page } from "./_page.ts";
import type { PageNotes } from "./_outlinks.ts";
import { robotsDirectives } from "./_robots.ts";

/**
 * Short strings are decoded together, up to this many bytes, because a call to `TextDecoder` costs as much
 * as five links. A link that the user keeps can keep its group in memory, but not its page.
 */
const GROUP_SIZE = 1024;

/** A finding in words. Its kind comes first. */
const FINDING = 3;
const ELEMENT = 1;
const STRING_END = 2;

/** Takes the findings about links from the kernel, and puts them in an extractor. */
export class LinkGatherer implements Gatherer {
  page: Page = new Page(false);
  readonly kinds: number;
  readonly traits: number;
  readonly attributes: Gatherer["attributes"];
  /** What only `outlinks` needs. */
  notes: PageNotes = newNotes();
  readonly #results: LinkExtractor;
  readonly #lazyUrls: LazyUrls | undefined;
  readonly #linkTraits: number;
  /** Whether it gathers the text of each `a`. That needs a document that has started. */
  #readsText = false;
  #rel: string | null = null;
  #anchor: Link | undefined;
  #anchorText = "";

  constructor(
    results: LinkExtractor,
    resources: boolean,
    anchorText: boolean,
    lazyUrls?: LazyUrls,
  ) {
    this.#lazyUrls = lazyUrls;
    this.#results = results;
    this.#linkTraits = Trait.HOLDS_LINK | (resources ? Trait.HOLDS_RESOURCE : 0);
    this.kinds = anchorText ? TEXT_KINDS : 0;
    this.traits = this.#linkTraits | (anchorText ? Trait.BOUNDS_ANCHOR : 0);
    this.attributes = [
      [this.#linkTraits, "href", "src", "rel", "http-equiv", "content", "name", "xlink:href"],
      ...resources ? [[Trait.HOLDS_RESOURCE, "srcset", "poster", "data"] as const] : [],
    ];
  }

  startDocument(): void {
    this.#lazyUrls?.defer();
    this.notes = newNotes();
    this.#readsText = this.kinds !== 0;
    this.#anchor = undefined;
    this.#anchorText = "";
  }

  endDocument(): void {
    this.#closeAnchor();
    this.#readsText = false;
  }

  prepare(kernel: Kernel): void {
    kernel.set(At.LINK_TRAITS, this.#linkTraits);
    kernel.set(At.WANTS_ANCHOR_TEXT, this.#readsText);
  }

  collect(kernel: Kernel): void {
    const { words } = kernel, { links } = this.#results, known = links.length;
    const strings = kernel.get(At.FOUND_STRINGS + START), last = kernel.get(At.FINDINGS + END) >> 2;
    let group = "", groupStart = 0, groupEnd = 0, isAscii = true, start = 0;
    for (let at = kernel.get(At.FINDINGS + START) >> 2; at < last; at += FINDING) {
      const end = words[at + STRING_END];
      if (end > groupEnd) {
        groupStart = start;
        groupEnd = findGroupEnd(words, at, last, start + GROUP_SIZE);
        group = readString(kernel, strings + groupStart, strings + groupEnd);
        isAscii = group.length === groupEnd - groupStart;
      }
      const text = isAscii
        ? group.slice(start - groupStart, end - groupStart)
        : readString(kernel, strings + start, strings + end);
      const index = words[at + ELEMENT];
      this.#take(words[at], ELEMENT_LIST[index] ?? new Element(KNOWN_NAMES[index]), text);
      start = end;
    }
    this.#noteUrls(links, known);
  }

  /** In Deno, a loop of its own takes a third less time than an `add` with each link. */
  #noteUrls(links: Link[], from: number): void {
    const waiting = this.#lazyUrls?.waiting;
    if (waiting) {
      for (let i = from; i < links.length; i++) waiting.push(links[i].url);
    } else {
      const { urls } = this.#results;
      for (let i = from; i < links.length; i++) urls.add(links[i].url);
    }
  }

  #take(kind: number, element: ElementType, text: string): void {
    if (kind === Found.ADDRESS) this.#add(text, element);
    else if (kind === Found.SRCSET) {
      for (const url of srcsetAddresses(text)) this.#add(url, element);
    } else if (kind === Found.ANCHOR_TEXT || kind === Found.ANCHOR_END) {
      this.#anchorText += text;
      if (kind === Found.ANCHOR_END) this.#closeAnchor();
    } else if (kind !== Found.REL) this.#note(kind, text);
    this.#rel = kind === Found.REL ? text : null;
  }

  #note(kind: number, text: string): void {
    const results = this.#results, { notes } = this;
    if (kind === Found.BASE) results.base ??= text;
    else if (kind === Found.LOCATION) results.metaLocation ??= text;
    else if (kind === Found.ROBOTS) {
      notes.isNofollow ||= robotsDirectives(text).includes("nofollow");
    } else if (kind === Found.INERT) (notes.inert ??= new Set()).add(results.links.at(-1)!);
    else if (results.metaRefresh === null) {
      results.metaRefresh = refreshAddress(text);
      notes.linksBeforeRefresh = results.links.length;
    }
  }

  #add(url: string, element: ElementType): void {
    // V8 learns to allocate a full literal in the old generation, which made a crawl a sixth slower.
    const link = {} as Link;
    link.url = url;
    link.element = element;
    link.rel = this.#rel;
    this.#results.links.push(link);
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

/** The end of the last string up to `limit`, or else that of the string of the finding at `at`. */
function findGroupEnd(words: Int32Array, at: number, last: number, limit: number): number {
  while (at + FINDING < last && words[at + FINDING + STRING_END] <= limit) at += FINDING;
  return words[at + STRING_END];
}
