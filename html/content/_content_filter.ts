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
});

export class ContentFilter implements Filter {
  readonly #survey: Survey;
  readonly #keptRuns: Uint8Array;
  /** For each run and the end: the length of the kept blocks that start before it. */
  readonly #keptBefore: Float64Array;
  /** For each element: the innermost one around it that has text of its own, apart from a caption. */
  readonly #holders: Int32Array;
  readonly #firstRun: number;
  readonly #runsEnd: number;

  constructor(survey: Survey, kept: Uint8Array) {
    const { page, blocks, blockCounts, within } = (this.#survey = survey).outline,
      count = page.runsEnd(0);
    const keptBefore = this.#keptBefore = new Float64Array(count + 1);
    this.#keptRuns = new Uint8Array(count);
    blocks.forEach(({ firstRun, runsEnd, length }, index) => {
      if (kept[index] === 0) return;
      this.#keptRuns.fill(1, firstRun, runsEnd);
      keptBefore[firstRun + 1] = length;
    });
    for (let run = 0; run < count; run++) keptBefore[run + 1] += keptBefore[run];
    const holders = this.#holders = new Int32Array(page.elementCount);
    for (let element = 1; element < holders.length; element++) {
      const hasText = blockCounts[element] > 0 && (within[element] & Role.FIGURE) === 0;
      holders[element] = hasText ? element : holders[page.parent(element)];
    }
    this.#firstRun =
      blocks[Math.min(kept.indexOf(1), survey.headline < 0 ? Infinity : survey.headline)].firstRun;
    this.#runsEnd = blocks[kept.lastIndexOf(1)].runsEnd;
  }

  keepsRun(run: number): boolean {
    return this.#keptRuns[run] === 1;
  }

  keepsElement(element: number): boolean {
    const { outline: { page, within }, scores: { far } } = this.#survey,
      run = page.firstRun(element);
    const isImage = (within[element] & Role.IMAGE) !== 0;
    if (!isImage && (this.#keptBefore[run] === 0 || run >= this.#runsEnd)) return false;
    let holder = this.#holders[element];
    // A short text beside an image is its caption, which the model often drops.
    if (
      isImage && this.#survey.outline.blockCounts[holder] <= 2 && !this.#isMostlyKept(holder) &&
      this.#survey.linkedLength[holder] < this.#survey.length[holder] / 2
    ) holder = this.#survey.groups[holder];
    const isWithinContent = this.#isMostlyKept(holder) &&
      (holder > 0 && page.parent(holder) > 0 || (run >= this.#firstRun && run <= this.#runsEnd) ||
        this.#survey.length[holder] === this.#keptBefore.at(-1));
    return isWithinContent &&
      (!isImage || (far[element] - far[holder] > WORST_SCORE && !isOrnament(page, element)));
  }

  #isMostlyKept(element: number): boolean {
    const { outline: { page }, length } = this.#survey;
    return 2 *
        (this.#keptBefore[page.runsEnd(element)] - this.#keptBefore[page.firstRun(element)]) >
      length[element];
  }
}

function isOrnament(page: FlatDocument, image: number): boolean {
  const isSmall = (side: number): boolean =>
    parseInt(page.shortValue(image, side)) < SMALLEST_IMAGE &&
    !page.shortValue(image, side).includes("%");
  return isSmall(Key.WIDTH) || isSmall(Key.HEIGHT) ||
    ORNAMENT.test(`${page.shortValue(image, Key.CLASS)} ${page.shortValue(image, Key.SRC)}`);
}
