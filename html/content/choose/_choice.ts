import type { Body } from "../model/_body.ts";
import type { Survey } from "../model/_survey.ts";

/** What the model has decided. The rules read it, and change `kept`. */
export interface Choice {
  readonly survey: Survey;
  readonly body: Body;
  /** For each block: 1 if it is kept. */
  readonly kept: Uint8Array;
  /** The body has code or definitions, as a manual does. Nearly all within such a body is content. */
  readonly isTechnical: boolean;
}

/** Whether any of the blocks `[first, end)` is kept. */
export function hasKept({ kept }: Choice, first: number, end: number): boolean {
  for (let block = first; block < end; block++) if (kept[block] === 1) return true;
  return false;
}

/** Sets all blocks that start within an element to 1 or 0. */
export function setKept(
  { survey: { elements }, kept }: Choice,
  element: number,
  value: 0 | 1,
): void {
  kept.fill(value, elements.firstBlock[element], elements.blocksEnd[element]);
}

/** Visits the elements that hold a kept block, in order. If `visit` gives `true`, their descendants are skipped. */
export function visitKept({ survey, kept }: Choice, visit: (element: number) => boolean): void {
  const { page, elements: { firstBlock, blocksEnd } } = survey;
  let next = 0;
  for (let element = 1; element < page.elementCount && next < kept.length;) {
    next = Math.max(next, firstBlock[element]);
    while (next < kept.length && kept[next] === 0) next++;
    element = next < blocksEnd[element] && !visit(element) ? element + 1 : page.end(element);
  }
}
