/** All that the headline, the author and the date of a page are read from. */

import { type FlatDocument, nameIndex, nameIndexes } from "../engine/_flat_document.ts";
import type { Block } from "./_blocks.ts";
import { type Head, tidy } from "./_head.ts";
import { LinkedData } from "./_linked_data.ts";
import { Microdata } from "./_microdata.ts";
import { COMMENTS_HEADING, OtherVoices } from "./_other_voices.ts";
import { Role } from "./_roles.ts";
import type { Survey } from "./_survey.ts";

export { lettersOf } from "./_head.ts";

/** A byline is a short block. It stands near the headline, or else at an end of the content. */
const LONGEST_BYLINE = 160;
const SHORTEST_SENTENCE = 40;
const LONGEST_COMMENTS_HEADING = 120;
const MOST_RUNS = 64;
const MOST_ELEMENTS = 32;
const MOST_VALUES = 100;
const Key = /* @__PURE__ */ nameIndexes({ LANG: "lang", XML_LANG: "xml:lang" });
const LABELS = /* @__PURE__ */ ["class", "id", "itemprop", "property", "rel"].map(nameIndex);

export class Evidence {
  readonly page: FlatDocument;
  readonly head: Head;
  readonly data: LinkedData;
  readonly blocks: Block[];
  /** The block that holds the headline, if the page shows one. */
  readonly headline: Block | undefined;
  /** A tag such as `en-gb`, or empty. */
  readonly language: string;
  /** The indexes of the headline, of the body's first paragraph and of its last block. */
  readonly top: number;
  readonly first: number;
  readonly last: number;
  /** The indexes of the short blocks that may be a byline, the likeliest first. */
  readonly near: number[];
  readonly #others: OtherVoices;
  readonly #labels = new Map<number, string>();
  #microdata: Microdata | undefined;

  constructor(head: Head, { outline, headline }: Survey, kept: Uint8Array) {
    const { page, blocks } = outline;
    this.page = page;
    this.head = head;
    this.data = new LinkedData(page, head);
    this.blocks = blocks;
    this.headline = blocks[headline];
    this.language = this.#findLanguage();

    const lastKept = kept.lastIndexOf(1);
    const hasHeadline = headline >= 0 && headline <= lastKept;
    const start = this.#findBodyStart(kept, hasHeadline ? headline + 1 : 0);
    this.#others = new OtherVoices(page, {
      headline: blocks[hasHeadline ? headline : start]?.element ?? 0,
      bodyStart: blocks[start]?.element ?? 0,
      commentsStart: this.#findCommentsHeading(start)?.element ?? page.elementCount,
    });
    const isBody = (block: Block, index: number): boolean =>
      kept[index] === 1 && this.isOwn(block.element);
    const prose = blocks.findIndex((it, index) => it.length > LONGEST_BYLINE && isBody(it, index));
    this.first = prose < 0 ? kept.indexOf(1) : prose;
    this.last = blocks.findLastIndex(isBody);
    this.top = hasHeadline ? headline : this.first;
    this.near = this.shortBlocks([
      ...range(this.top + 1, 4),
      ...range(this.top - 1, -3),
      ...range(this.top + 5, 6),
      ...range(this.first - 1, -8),
      ...range(this.last + 1, 6),
      ...range(this.last, -3),
    ]);
  }

  get microdata(): Microdata {
    return this.#microdata ??= new Microdata(this.page, this.#others);
  }

  /** Whether an element is outside of comments, teasers and menus. */
  isOwn(element: number): boolean {
    return !this.#others.has(element);
  }

  /** Those of some indexes whose blocks are the page's own, and short enough for a byline. */
  shortBlocks(indexes: number[]): number[] {
    return [...new Set(indexes)].filter((index) =>
      this.blocks[index]?.length <= LONGEST_BYLINE && this.isOwn(this.blocks[index].element)
    );
  }

  /** The contents of the page's own `meta` elements with this name. */
  metas(name: string): string[] {
    return this.head.elements(name).slice(0, MOST_VALUES).filter((meta) => this.isOwn(meta))
      .map((meta) => this.head.contentOf(meta)).filter(Boolean);
  }

  /** The class, the id and the other attributes that say what an element is. */
  labelsOf(element: number): string {
    let labels = this.#labels.get(element);
    if (labels === undefined) {
      labels = LABELS.map((name) => this.page.shortValue(element, name)).join(" ");
      this.#labels.set(element, labels);
    }
    return labels;
  }

  textOf({ start, end }: Block): string {
    return tidy(this.page.text(start, end));
  }

  /** The text of some runs, with a `·` where an element parts them. */
  partsOf(firstRun: number, runsEnd: number): string {
    const { page } = this;
    const parts: string[] = [];
    for (let run = firstRun; run < Math.min(runsEnd, firstRun + MOST_RUNS); run++) {
      const start = page.shownStartOf(run);
      const part = tidy(page.text(start, Math.min(page.shownEndOf(run), start + 1000)));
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
      head.all("content-language")[0] || head.all("og:locale")[0] ||
      this.data.texts("inLanguage")[0] || "";
    return tag.trim().toLowerCase().replace("_", "-");
  }

  /** The first kept block that is long enough for a sentence. */
  #findBodyStart(kept: Uint8Array, from: number): number {
    const start = this.blocks.findIndex(({ length, linkedLength, roles }, index) =>
      index >= from && kept[index] === 1 && length - linkedLength >= SHORTEST_SENTENCE &&
      (roles & Role.HEADING) === 0
    );
    return start < 0 ? Math.max(from - 1, kept.indexOf(1)) : start;
  }

  #findCommentsHeading(bodyStart: number): Block | undefined {
    return this.blocks.find((block, index) =>
      index > bodyStart && block.roles & (Role.HEADING | Role.DETAILS) &&
      block.length <= LONGEST_COMMENTS_HEADING && block.linkedLength === 0 &&
      COMMENTS_HEADING.test(this.textOf(block))
    );
  }
}

/** `count` indexes from `from` on. They go down if it is negative. */
export function range(from: number, count: number): number[] {
  return Array.from({ length: Math.abs(count) }, (_, step) => from + Math.sign(count) * step);
}
