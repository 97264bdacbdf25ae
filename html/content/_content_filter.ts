/** Tells the writer which runs, images and other elements without text belong to the chosen blocks. */

import { isBlank } from "../document/_characters.ts";
import { attributeOf, classOf, tagOf } from "../document/_relatives.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import { isFormulaImage } from "../markdown/kinds/_formulas.ts";
import type { Filter } from "../markdown/writer/_writer.ts";
import type { Choice } from "./choose/_choice.ts";
import { Role } from "./abi/_roles.ts";

/** An image with a smaller side is an icon. */
const SMALLEST_IMAGE = 50;
const LARGE_IMAGE = 400;
/** An image outside the body is dropped if the clues between it and its text score below this. */
const WORST_SCORE = -1;
const MOST_BLOCKS_IN_CAPTION = 2;
const ORNAMENT =
  /(?:^|[^a-z])(?:avatar|gravatar|icons?|logo|pixel|spacer|badge|button|emoji|spinner)(?![a-z])/i;

export class ContentFilter implements Filter {
  readonly #choice: Choice;
  readonly #page: FlatDocument;
  /** For each block and the end: the length of the kept blocks before it. */
  readonly #keptLengthBefore: Float64Array;
  /** The kept images, and the elements around them. */
  readonly #withImages = new Set<number>();
  /** The runs from the first kept block to the last. */
  readonly #firstRun: number;
  readonly #runsEnd: number;
  /** The last run that shows text has been looked for up to here. Elements are asked for in order. */
  #nextText = 0;

  constructor(choice: Choice) {
    const { kept, survey: { outline: { page, blocks } } } = this.#choice = choice;
    this.#page = page;
    this.#firstRun = blocks[kept.indexOf(1)].firstRun;
    this.#runsEnd = blocks[kept.lastIndexOf(1)].runsEnd;
    const lengthBefore = this.#keptLengthBefore = page.scratch.zeros(blocks.length + 1);
    for (let index = 0; index < blocks.length; index++) {
      lengthBefore[index + 1] = lengthBefore[index] + kept[index] * blocks[index].length;
    }
    this.#findImages();
  }

  keepsElement(element: number): boolean {
    const page = this.#page;
    const first = page.firstRun(element);
    const end = page.runsEnd(element);
    if (this.#keepsAnyRun(first, end) || this.#withImages.has(element)) return true;
    if (this.#choice.survey.outline.within[element] & Role.IMAGE || this.#showsText(first, end)) {
      return false;
    }
    // A rule, a check box and a drawn formula show no text.
    if (tagOf(page, element) === "hr") {
      return this.#firstRun < first && first < this.#runsEnd && this.#isBesideKept(first);
    }
    return this.#isBesideKept(first);
  }

  keepsRun(run: number): boolean {
    const { kept, survey: { outline: { blocks, blocksAtRuns } } } = this.#choice;
    const index = blocksAtRuns[run + 1] - 1;
    return index >= 0 && kept[index] === 1 && run < blocks[index].runsEnd;
  }

  #keepsAnyRun(first: number, end: number): boolean {
    const { blocksAtRuns } = this.#choice.survey.outline;
    const before = this.#keptLengthBefore;
    return before[blocksAtRuns[end]] > before[blocksAtRuns[first]] ||
      (first < end && this.keepsRun(first));
  }

  #findImages(): void {
    const { page, parents, within, blockCounts, imageCounts } = this.#choice.survey.outline;
    const withImages = this.#withImages;
    // The holder of an image is the innermost element around it that has text, apart from a caption.
    const holders = page.scratch.zeros(page.elementCount);
    for (let element = 1; element < page.elementCount; element++) {
      if (imageCounts[element] === 0) {
        element = page.end(element) - 1;
        continue;
      }
      const hasText = blockCounts[element] > 0 && (within[element] & Role.FIGURE) === 0;
      const holder = holders[element] = hasText ? element : holders[parents[element]];
      if ((within[element] & Role.IMAGE) === 0 || !this.#keepsImage(element, holder | 0)) continue;
      for (let outer = element; outer >= 0 && !withImages.has(outer); outer = parents[outer]) {
        withImages.add(outer);
      }
    }
  }

  #showsText(first: number, end: number): boolean {
    const page = this.#page;
    let run = Math.max(first, this.#nextText);
    while (run < end && isBlank(page.bytes, page.shownStartOf(run), page.shownEndOf(run))) run++;
    this.#nextText = run;
    return run < end;
  }

  #isBesideKept(run: number): boolean {
    const { survey, kept } = this.#choice;
    const next = survey.outline.blocksAtRuns[run];
    return kept[next - 1] === 1 || kept[next] === 1;
  }

  #keepsImage(image: number, holder: number): boolean {
    const { survey, body } = this.#choice;
    const { outline: { page, within, blockCounts, length, linkedLength }, scores: { far } } =
      survey;
    const run = page.firstRun(image);
    // A list of linked images is a carousel.
    const roles = Role.ITEM | Role.LINK;
    if ((within[image] & ~within[holder] & roles) === roles) return false;
    // A short text beside an image is its caption, which the model often drops.
    const isCaption = blockCounts[holder] <= MOST_BLOCKS_IN_CAPTION &&
      2 * linkedLength[holder] < length[holder];
    if (isCaption && !this.#isMostlyKept(holder)) holder = survey.outline.groups[holder];
    const isInRange = this.#firstRun <= run && run <= this.#runsEnd;
    const isInBody = body.place.meetingWith(image) === body.place.element;
    // An element that holds the whole page says nothing about an image, so then its place decides.
    if (length[holder] === length[0] && !isInRange) return false;
    const holdsBody = body.place.meetingWith(holder) === holder;
    if (!this.#isMostlyKept(holder) && !(isInRange && holdsBody)) return false;
    if (isFormulaImage(page, image)) return true;
    return (isInBody || far[image] - far[holder] > WORST_SCORE) && !isOrnament(page, image);
  }

  #isMostlyKept(element: number): boolean {
    const { survey } = this.#choice;
    const [first, end] = survey.blocksOf(element);
    return 2 * (this.#keptLengthBefore[end] - this.#keptLengthBefore[first]) >
      survey.outline.length[element];
  }
}

function isOrnament(page: FlatDocument, image: number): boolean {
  const isSmall = (side: string): boolean =>
    Number(attributeOf(page, image, side).replace("px", "") || NaN) < SMALLEST_IMAGE;
  // The `src` of an image that is loaded late is only a stand-in.
  const source = attributeOf(page, image, "data-src") || attributeOf(page, image, "src");
  const name = source.startsWith("data:")
    ? ""
    : source.slice(source.lastIndexOf("/", source.lastIndexOf("/") - 1) + 1);
  const isLarge = Number(attributeOf(page, image, "width")) >= LARGE_IMAGE;
  return isSmall("width") || isSmall("height") ||
    (!isLarge && ORNAMENT.test(`${classOf(page, image)} ${name}`));
}
