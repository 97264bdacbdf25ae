/** All that the headline, the author and the date of a page are read from. */

import { type FlatDocument, nameIndex, nameIndexes } from "../../engine/_flat_document.ts";
import type { Outline } from "../outline/_outline.ts";
import { type Block, blockAt } from "./_blocks.ts";
import { BodyPlace } from "./_body_place.ts";
import { type Head, tidy } from "../outline/_head.ts";
import { LinkedData } from "./_linked_data.ts";
import { Microdata } from "./_microdata.ts";
import type { Survey } from "../model/_survey.ts";

export { lettersOf } from "../outline/_head.ts";

const LONGEST_RUN = 1000;
const MOST_RUNS = 64;
const MOST_ELEMENTS = 32;
const MOST_VALUES = 100;
const Key = /* @__PURE__ */ nameIndexes({ HEAD: "head", LANG: "lang", XML_LANG: "xml:lang" });
const LABELS = /* @__PURE__ */ ["class", "id", "itemprop", "property", "rel"].map(nameIndex);

export class Evidence {
  readonly page: FlatDocument;
  readonly head: Head;
  readonly data: LinkedData;
  /** The block that holds the headline, if the page shows one. */
  readonly headline: Block | undefined;
  /** A tag such as `en-gb`, or empty. */
  readonly language: string;
  readonly #outline: Outline;
  readonly #kept: Uint8Array;
  readonly #labels = new Map<number, string>();
  readonly #texts = new Map<number, string>();
  #body: BodyPlace | undefined;
  #microdata: Microdata | undefined;

  constructor({ outline, headline }: Survey, kept: Uint8Array) {
    const { page, head } = this.#outline = outline;
    this.page = page;
    this.head = head;
    this.data = new LinkedData(page, head);
    this.headline = blockAt(outline, headline);
    this.language = this.#findLanguage();
    this.#kept = kept;
  }

  /** A page whose head tells all needs no look at its body. */
  get body(): BodyPlace {
    return this.#body ??= new BodyPlace(this.#outline, this.headline?.index ?? -1, this.#kept);
  }

  /** Gives `undefined` for an index outside the page. */
  block(index: number): Block | undefined {
    return blockAt(this.#outline, index);
  }

  get microdata(): Microdata {
    return this.#microdata ??= new Microdata(this.page, (element) => this.body.others.has(element));
  }

  /** Whether an element is outside of comments, teasers and menus. */
  isOwn(element: number): boolean {
    const isInHead = element > 0 && this.page.name(this.page.parent(element)) === Key.HEAD;
    return isInHead || !this.body.others.has(element);
  }

  /** The contents of the page's own `meta` elements with this name. */
  metas(name: string): string[] {
    const elements = this.head.elements(name);
    if (elements.length === 0) return [];
    return elements.slice(0, MOST_VALUES).filter((meta) => this.isOwn(meta))
      .map((meta) => this.head.contentOf(meta)).filter(Boolean);
  }

  /** The class, the id and the other attributes that say what an element is. */
  labelsOf(element: number): string {
    if (this.page.firstAttribute(element) === this.page.attributesEnd(element)) return "";
    let labels = this.#labels.get(element);
    if (labels === undefined) {
      labels = "";
      for (const name of LABELS) labels += `${this.page.shortValue(element, name)} `;
      this.#labels.set(element, labels);
    }
    return labels;
  }

  textOf(block: Block): string {
    let text = this.#texts.get(block.index);
    if (text === undefined) {
      this.#texts.set(block.index, text = tidy(this.page.text(block.start, block.end)));
    }
    return text;
  }

  /** The text of some runs, with a `·` where an element parts them. */
  partsOf(firstRun: number, runsEnd: number): string {
    const { page } = this;
    const parts: string[] = [];
    for (let run = firstRun; run < Math.min(runsEnd, firstRun + MOST_RUNS); run++) {
      const start = page.shownStartOf(run);
      const part = tidy(page.text(start, Math.min(page.shownEndOf(run), start + LONGEST_RUN)));
      if (part !== "") parts.push(part);
    }
    return parts.join(" · ");
  }

  partsWithin(element: number): string {
    return this.partsOf(this.page.firstRun(element), this.page.runsEnd(element));
  }

  /** The elements within a block, and the nearest ones around it. Inner ones come first. */
  elementsOf(block: Block): number[] {
    const { page } = this;
    const elements: number[] = [];
    const end = page.end(block.element);
    const isBefore = (element: number): boolean =>
      page.runsEnd(element) <= block.firstRun && page.firstRun(element) < block.firstRun;
    let inner = block.element + 1;
    while (inner < end && isBefore(inner)) inner = page.end(inner);
    while (inner < end && page.firstRun(inner) < block.runsEnd && elements.length < MOST_ELEMENTS) {
      elements.push(inner++);
    }
    elements.sort((a, b) => page.end(a) - page.end(b) || b - a);
    let outer = block.element;
    for (let count = 0; outer > 0 && count < 3; count++, outer = page.parent(outer)) {
      elements.push(outer);
    }
    return elements;
  }

  #findLanguage(): string {
    const { page, head } = this;
    const tag = page.shortValue(0, Key.LANG) || page.shortValue(0, Key.XML_LANG) ||
      head.first("content-language") || head.first("og:locale") ||
      this.data.texts("inLanguage")[0] || "";
    return tag.trim().toLowerCase().replace("_", "-");
  }
}
