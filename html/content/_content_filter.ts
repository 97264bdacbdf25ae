/** Tells the writer which runs, images and other elements without text belong to the chosen blocks. */

import { isBlank } from "../document/_characters.ts";
import { holds } from "../document/_relatives.ts";
import { type FlatDocument, nameIndex } from "../engine/_flat_document.ts";
import { isFormulaImage } from "../markdown/kinds/_formulas.ts";
import type { Filter } from "../markdown/writer/_writer.ts";
import type { Choice } from "./choose/_choice.ts";
import { isOrnament } from "./_ornaments.ts";
import { Role } from "./abi/_roles.ts";
import type { BlockColumns, ElementColumns } from "./outline/_columns.ts";

/** An image outside the body is dropped if the clues between it and its text score below this. */
const WORST_SCORE = -1;
const MOST_BLOCKS_IN_CAPTION = 2;
const RULE = /* @__PURE__ */ nameIndex("hr");

export class ContentFilter implements Filter {
  readonly #choice: Choice;
  readonly #page: FlatDocument;
  readonly #elements: ElementColumns;
  readonly #blocks: BlockColumns;
  readonly #blocksAtRuns: Int32Array;
  /** The runs from the first kept block to the last. */
  readonly #firstRun: number;
  readonly #runsEnd: number;
  /** These runs are known to show no text. Elements are asked for in order, so each run is read once. */
  #firstBlank = 0;
  #blanksEnd = 0;

  constructor(choice: Choice) {
    const { kept, survey: { page, elements, blocks, outline } } = this.#choice = choice;
    this.#page = page;
    this.#elements = elements;
    this.#blocks = blocks;
    this.#blocksAtRuns = outline.blocksAtRuns;
    this.#firstRun = blocks.firstRun[kept.indexOf(1)];
    this.#runsEnd = blocks.runsEnd[kept.lastIndexOf(1)];
    sumKept(blocks, kept);
    this.#markImages(outline.images);
  }

  /** Whether it holds any text of a kept block. */
  keepsText(element: number): boolean {
    const first = this.#page.firstRun(element);
    return this.#keptLengthOf(element) > 0 ||
      (first < this.#page.runsEnd(element) && this.keepsRun(first));
  }

  keepsElement(element: number): boolean {
    if (this.keepsText(element) || this.#elements.hasKeptImage[element] === 1) return true;
    const page = this.#page;
    const first = page.firstRun(element);
    const isImage = (this.#elements.within[element] & Role.IMAGE) !== 0;
    if (isImage || !this.#isBesideKept(first) || this.#showsText(first, page.runsEnd(element))) {
      return false;
    }
    // A rule, a check box and a drawn formula show no text.
    return page.name(element) !== RULE || (this.#firstRun < first && first < this.#runsEnd);
  }

  keepsRun(run: number): boolean {
    const block = this.#blocksAtRuns[run + 1] - 1;
    return block >= 0 && this.#choice.kept[block] === 1 && run < this.#blocks.runsEnd[block];
  }

  /** Marks the kept images, and the elements around them. */
  #markImages(images: Int32Array): void {
    const { hasKeptImage, parent } = this.#elements;
    for (let i = 0; i < images.length; i++) {
      if (!this.#isAmongKept(images[i]) || !this.#isContent(images[i])) continue;
      for (let outer = images[i]; outer >= 0 && hasKeptImage[outer] === 0; outer = parent[outer]) {
        hasKeptImage[outer] = 1;
      }
    }
  }

  #showsText(first: number, end: number): boolean {
    const page = this.#page;
    if (first < this.#firstBlank || first > this.#blanksEnd) {
      this.#firstBlank = this.#blanksEnd = first;
    }
    let run = this.#blanksEnd;
    while (run < end && isBlank(page.bytes, page.shownStartOf(run), page.shownEndOf(run))) run++;
    this.#blanksEnd = run;
    return run < end;
  }

  #isBesideKept(run: number): boolean {
    const { kept } = this.#choice;
    const next = this.#blocksAtRuns[run];
    return (next > 0 && kept[next - 1] === 1) || (next < kept.length && kept[next] === 1);
  }

  #isAmongKept(image: number): boolean {
    const { within, textLength } = this.#elements;
    // A list of linked images is a carousel.
    const roles = Role.ITEM | Role.LINK;
    if ((within[image] & ~within[this.#elements.holder[image]] & roles) === roles) return false;
    const holder = this.#holderOf(image);
    const run = this.#page.firstRun(image);
    const isInRange = this.#firstRun <= run && run <= this.#runsEnd;
    // An element that holds the whole page says nothing about an image, so then its place decides.
    if (textLength[holder] === textLength[0] && !isInRange) return false;
    return this.#isMostlyKept(holder) ||
      (isInRange && holds(this.#page, holder, this.#choice.body.place.element));
  }

  #isContent(image: number): boolean {
    const page = this.#page;
    const { farScore } = this.#elements;
    const isInPlace = holds(page, this.#choice.body.place.element, image) ||
      farScore[image] - farScore[this.#holderOf(image)] > WORST_SCORE;
    return (isInPlace && !isOrnament(page, image)) || isFormulaImage(page, image);
  }

  /** A short text beside an image is its caption, which the model often drops. Then the element around both decides. */
  #holderOf(image: number): number {
    const { blockCount, textLength, linkedLength, group } = this.#elements;
    const holder = this.#elements.holder[image];
    const isCaption = blockCount[holder] <= MOST_BLOCKS_IN_CAPTION &&
      2 * linkedLength[holder] < textLength[holder];
    return isCaption && !this.#isMostlyKept(holder) ? group[holder] : holder;
  }

  #isMostlyKept(element: number): boolean {
    return 2 * this.#keptLengthOf(element) > this.#elements.textLength[element];
  }

  #keptLengthOf(element: number): number {
    const { keptBefore } = this.#blocks;
    return keptBefore[this.#elements.blocksEnd[element]] -
      keptBefore[this.#elements.firstBlock[element]];
  }
}

function sumKept({ keptBefore, textLength }: BlockColumns, kept: Uint8Array): void {
  for (let block = 0; block < kept.length; block++) {
    keptBefore[block + 1] = keptBefore[block] + kept[block] * textLength[block];
  }
}
