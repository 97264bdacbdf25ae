import { ELEMENT_LIST } from "../elements/_element.ts";
import * as Trait from "../elements/_traits.ts";
import type { ElementType } from "../elements.ts";
import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readString } from "../kernel/_strings.ts";
import type { Link, LinkExtractor } from "../link_extractor.ts";
import { refreshAddress, srcsetAddresses } from "./_addresses.ts";
import * as Found from "./_findings.ts";
import type { Gatherer } from "./_gatherer.ts";

/**
 * Short strings are decoded together, up to this many bytes, because a call to `TextDecoder` costs as much
 * as five links. A link that the user keeps can keep its group in memory, but not its page.
 */
const GROUP_SIZE = 1024;

/** Takes the findings about links from the kernel, and puts them in an extractor. */
export class LinkGatherer implements Gatherer {
  xhtml = false;
  readonly linkTraits: number;
  /** Whether it gathers the text of each `a`. */
  readsText = false;
  readonly #results: LinkExtractor;
  #rel: string | null = null;
  #anchor: Link | undefined;
  #anchorText = "";

  constructor(results: LinkExtractor, resources: boolean) {
    this.#results = results;
    this.linkTraits = Trait.HOLDS_LINK | (resources ? Trait.HOLDS_RESOURCE : 0);
  }

  startDocument(anchorText: boolean): void {
    this.readsText = anchorText;
    this.#anchor = undefined;
    this.#anchorText = "";
  }

  endDocument(): void {
    this.#closeAnchor();
    this.readsText = false;
  }

  prepare(kernel: Kernel): void {
    kernel.set(At.LINK_TRAITS, this.linkTraits);
    kernel.set(At.WANTS_ANCHOR_TEXT, this.readsText);
  }

  collect(kernel: Kernel): void {
    const strings = kernel.get(At.FOUND_STRINGS + START), last = kernel.get(At.FINDINGS + END);
    let group = "", groupStart = 0, groupEnd = 0, start = 0;
    for (let finding = kernel.get(At.FINDINGS + START); finding < last; finding += Found.SIZE) {
      const end = kernel.get(finding + Found.STRING_END);
      if (end > groupEnd) {
        groupStart = start;
        groupEnd = findGroupEnd(kernel, finding, start + GROUP_SIZE);
        group = readString(kernel, strings + groupStart, strings + groupEnd);
      }
      const isAscii = group.length === groupEnd - groupStart;
      const text = isAscii
        ? group.slice(start - groupStart, end - groupStart)
        : readString(kernel, strings + start, strings + end);
      const element = ELEMENT_LIST[kernel.get(finding + Found.ELEMENT)];
      this.#take(kernel.get(finding + Found.KIND), element, text);
      start = end;
    }
  }

  #take(kind: number, element: ElementType, text: string): void {
    if (kind === Found.ADDRESS) this.#add(text, element);
    else if (kind === Found.SRCSET) {
      for (const url of srcsetAddresses(text)) this.#add(url, element);
    } else if (kind === Found.BASE) this.#results.base ??= text;
    else if (kind === Found.REFRESH) this.#results.metaRefresh ??= refreshAddress(text);
    else if (kind === Found.LOCATION) this.#results.metaLocation ??= text;
    else if (kind !== Found.REL) this.#anchorText += text;
    if (kind === Found.ANCHOR_END) this.#closeAnchor();
    this.#rel = kind === Found.REL ? text : null;
  }

  #add(url: string, element: ElementType): void {
    // V8 learns to allocate a full literal in the old generation, which made a crawl a sixth slower.
    const link = {} as Link;
    link.url = url;
    link.element = element;
    link.rel = this.#rel;
    this.#results.urls.add(url);
    this.#results.links.push(link);
    if (this.readsText && element.name === "a") this.#anchor = link;
  }

  #closeAnchor(): void {
    if (this.#anchor !== undefined) this.#anchor.text = this.#anchorText.trim();
    this.#anchor = undefined;
    this.#anchorText = "";
  }
}

/** The end of the last string up to `limit`, or else that of the string of `finding`. */
function findGroupEnd(kernel: Kernel, finding: number, limit: number): number {
  const last = kernel.get(At.FINDINGS + END) - Found.SIZE;
  while (finding < last && kernel.get(finding + Found.SIZE + Found.STRING_END) <= limit) {
    finding += Found.SIZE;
  }
  return kernel.get(finding + Found.STRING_END);
}
