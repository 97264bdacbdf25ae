import type { Body } from "../model/_body.ts";
import type { Survey } from "../model/_survey.ts";

/** What the model has decided. The rules read it, and change `kept`. */
export interface Choice {
  readonly survey: Survey;
  readonly body: Body;
  /** For each block: the probability that it is content, and 1 if it is kept. */
  readonly chances: Float64Array;
  readonly kept: Uint8Array;
  /** The body has code or definitions, as a manual does. Nearly all within such a body is content. */
  readonly isTechnical: boolean;
}

/** The blocks `[first, end)`. */
export type Range = readonly [first: number, end: number];

export function hasKept({ kept }: Choice, [first, end]: Range): boolean {
  for (let index = first; index < end; index++) if (kept[index] === 1) return true;
  return false;
}

/** For each run and the end: the number of kept runs before it. */
export function countKeptRuns({ kept, survey: { outline: { page, blocks } } }: Choice): Int32Array {
  const keptBefore = new Int32Array(page.runsEnd(0) + 1);
  blocks.forEach(({ firstRun, runsEnd }, index) => {
    if (kept[index] === 1) keptBefore.fill(1, firstRun + 1, runsEnd + 1);
  });
  for (let run = 1; run < keptBefore.length; run++) keptBefore[run] += keptBefore[run - 1];
  return keptBefore;
}

/** Visits the elements that hold a kept block, in order. If `visit` gives `true`, their descendants are skipped. */
export function visitKept({ survey, kept }: Choice, visit: (element: number) => boolean): void {
  const { page, blocksAtRuns } = survey.outline;
  let next = kept.indexOf(1);
  for (let element = 1; element < page.elementCount && next >= 0;) {
    const first = blocksAtRuns[page.firstRun(element)];
    if (next < first) next = kept.indexOf(1, first);
    const holdsKept = next >= 0 && next < blocksAtRuns[page.runsEnd(element)];
    element = holdsKept && !visit(element) ? element + 1 : page.end(element);
  }
}
