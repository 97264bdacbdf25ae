/** Tells the Markdown writer which runs, images and rules belong to the chosen blocks. */

import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import type { Filter } from "../markdown/_writer.ts";
import { Role } from "./_roles.ts";
import type { Survey } from "./_survey.ts";

/** An image with a smaller side is an icon. */
const SMALLEST_IMAGE = 50;
/** An image is dropped if the clues between it and its text score below this. */
const WORST_SCORE = -1;
const ORNAMENT =
  /(?:^|[^a-z])(?:avatar|gravatar|icons?|logo|pixel|spacer|badge|button|emoji|spinner)(?![a-z])/i;
const Key = /* @__PURE__ */ nameIndexes({
  WIDTH: "width",
  HEIGHT: "height",
  SRC: "src",
  CLASS: "class",
  HR: "hr",
});

export class ContentFilter implements Filter {
  readonly #survey: Survey;
  readonly #keptRuns: Uint8Array;
  /** For each element: the length of the kept blocks within it, and whether anything in it is kept. */
  readonly #keptLength: Int32Array;
  readonly #isNeeded: Uint8Array;
  /** The runs from the headline or the first kept block to the last. */
  readonly #firstRun: number;
  readonly #runsEnd: number;

  constructor(survey: Survey, kept: Uint8Array) {
    const { page, blocks, within, blockCounts } = (this.#survey = survey).outline,
      count = page.elementCount;
    const keptLength = this.#keptLength = new Int32Array(count),
      isNeeded = this.#isNeeded = new Uint8Array(count);
    this.#keptRuns = new Uint8Array(page.runsEnd(0));
    this.#firstRun =
      blocks[Math.min(kept.indexOf(1), survey.headline < 0 ? Infinity : survey.headline)].firstRun;
    this.#runsEnd = blocks[kept.lastIndexOf(1)].runsEnd;
    blocks.forEach(({ firstRun, runsEnd, length, element }, index) => {
      if (kept[index] === 0) return;
      for (let run = firstRun; run < runsEnd; run++) this.#keptRuns[run] = 1;
      keptLength[element] += length;
    });
    for (let element = count - 1; element > 0; element--) {
      keptLength[page.parent(element)] += keptLength[element];
    }

    // The holder of an element is the innermost one around it that has text, apart from a caption.
    const holders = new Int32Array(count), firstKept = this.#keptRuns.indexOf(1);
    for (let element = 1, nextKept = firstKept; element < count; element++) {
      const hasText = blockCounts[element] > 0 && (within[element] & Role.FIGURE) === 0,
        run = page.firstRun(element);
      const holder = holders[element] = hasText ? element : holders[page.parent(element)];
      if (nextKept >= 0 && nextKept < run) nextKept = this.#keptRuns.indexOf(1, run);
      const isKept = within[element] & Role.IMAGE
        ? this.#keepsImage(element, holder)
        : page.name(element) === Key.HR
        ? run > firstKept && nextKept >= 0 && this.#isMostlyKept(holder)
        : nextKept >= 0 && nextKept < page.runsEnd(element);
      for (
        let outer = element;
        isKept && outer >= 0 && isNeeded[outer] === 0;
        outer = page.parent(outer)
      ) isNeeded[outer] = 1;
    }
  }

  keepsElement(element: number): boolean {
    return this.#isNeeded[element] === 1;
  }

  keepsRun(run: number): boolean {
    return this.#keptRuns[run] === 1;
  }

  #keepsImage(image: number, holder: number): boolean {
    const {
      outline: { page, within, blockCounts },
      scores: { far },
      groups,
      length,
      linkedLength,
    } = this.#survey;
    // A list of linked images is a carousel.
    const roles = Role.ITEM | Role.LINK;
    if ((within[image] & ~within[holder] & roles) === roles) return false;
    // A short text beside an image is its caption, which the model often drops.
    const isCaption = blockCounts[holder] <= 2 && 2 * linkedLength[holder] < length[holder];
    if (isCaption && !this.#isMostlyKept(holder)) holder = groups[holder];
    // An element that holds the whole page says nothing about an image, so then its place decides.
    const run = page.firstRun(image), isInRange = run >= this.#firstRun && run <= this.#runsEnd;
    if (length[holder] === length[0] && !isInRange) return false;
    return this.#isMostlyKept(holder) && far[image] - far[holder] > WORST_SCORE &&
      !isOrnament(page, image);
  }

  #isMostlyKept(element: number): boolean {
    return 2 * this.#keptLength[element] > this.#survey.length[element];
  }
}

function isOrnament(page: FlatDocument, image: number): boolean {
  const isSmall = (side: number): boolean =>
    Number(page.shortValue(image, side).replace("px", "") || NaN) < SMALLEST_IMAGE;
  return isSmall(Key.WIDTH) || isSmall(Key.HEIGHT) ||
    ORNAMENT.test(`${page.shortValue(image, Key.CLASS)} ${page.shortValue(image, Key.SRC)}`);
}
