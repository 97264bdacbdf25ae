/** All that the headline, the author and the date of a page are read from. */

import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import type { Block } from "./_blocks.ts";
import { type Head, tidy } from "./_head.ts";
import { LinkedData } from "./_linked_data.ts";
import type { Survey } from "./_survey.ts";

/** A byline is a short block. It stands near the headline, or else at an end of the content. */
const LONGEST_BYLINE = 160;
const Key = /* @__PURE__ */ nameIndexes({ LANG: "lang" });

export class Evidence {
  readonly page: FlatDocument;
  readonly head: Head;
  readonly data: LinkedData;
  readonly blocks: Block[];
  /** The block that holds the headline, if the page shows one. */
  readonly headline: Block | undefined;
  readonly #kept: Uint8Array;
  readonly #headlineIndex: number;
  #near: Block[] | undefined;

  constructor(head: Head, { outline, headline }: Survey, kept: Uint8Array) {
    this.page = outline.page;
    this.head = head;
    this.data = new LinkedData(outline.page, head.scripts);
    this.blocks = outline.blocks;
    this.headline = outline.blocks[headline];
    this.#kept = kept;
    this.#headlineIndex = headline;
  }

  get language(): string {
    return this.page.shortValue(0, Key.LANG).toLowerCase();
  }

  /** The short blocks that may be a byline, the likeliest first. */
  get near(): Block[] {
    if (this.#near !== undefined) return this.#near;
    const { blocks } = this,
      isProse = (index: number): boolean =>
        this.#kept[index] === 1 && blocks[index].length > LONGEST_BYLINE;
    const firstProse = blocks.findIndex((_, index) => isProse(index)),
      first = firstProse < 0 ? this.#kept.indexOf(1) : firstProse,
      last = this.#kept.lastIndexOf(1);
    const top = this.#headlineIndex >= 0 && this.#headlineIndex <= last
      ? this.#headlineIndex
      : first;
    const range = (from: number, count: number): number[] =>
      new Array(Math.abs(count)).fill(0).map((_, i) => from + Math.sign(count) * i);
    const order = new Set([
      ...range(top + 1, 4),
      ...range(top - 1, -3),
      ...range(top + 5, 6),
      ...range(first - 1, -8),
      ...range(last + 1, 6),
      ...range(last, -3),
    ]);
    return this.#near = [...order].map((index) => blocks[index]).filter((block) =>
      block?.length <= LONGEST_BYLINE
    );
  }

  textOf({ start, end }: Block): string {
    return tidy(this.page.text(start, end));
  }

  /** The text of some runs, with a `·` where an element parts them. */
  partsOf(firstRun: number, runsEnd: number): string {
    const page = this.page, parts: string[] = [];
    for (let run = firstRun; run < Math.min(runsEnd, firstRun + 64); run++) {
      const part = tidy(page.text(page.shownStartOf(run), page.shownEndOf(run)));
      if (part !== "") parts.push(part);
    }
    return parts.join(" · ");
  }

  /** The elements within a block, and the nearest ones around it. Inner ones come first. */
  elementsOf(block: Block): number[] {
    const page = this.page, elements: number[] = [], end = page.end(block.element);
    let inner = block.element + 1;
    while (
      inner < end && page.runsEnd(inner) <= block.firstRun && page.firstRun(inner) < block.firstRun
    ) inner = page.end(inner);
    for (; inner < end && page.firstRun(inner) < block.runsEnd && elements.length < 32; inner++) {
      elements.push(inner);
    }
    elements.sort((a, b) => page.end(a) - page.end(b) || b - a);
    for (
      let outer = block.element, count = 0;
      outer > 0 && count < 3;
      outer = page.parent(outer), count++
    ) elements.push(outer);
    return elements;
  }
}

/** The form in which two texts are compared. */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}
