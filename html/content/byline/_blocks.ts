import type { Outline } from "../outline/_outline.ts";

/** A row of the outline's blocks. */
export interface Block {
  readonly index: number;
  /** Its runs, and their range in the visible text. */
  readonly firstRun: number;
  readonly runsEnd: number;
  readonly start: number;
  readonly end: number;
  readonly element: number;
  readonly length: number;
  readonly roles: number;
}

/** Gives `undefined` for an index outside the page. */
export function blockAt(outline: Outline, index: number): Block | undefined {
  if (index < 0 || index >= outline.blockCount) return undefined;
  const { blocks } = outline;
  return {
    index,
    firstRun: blocks.firstRun[index],
    runsEnd: blocks.runsEnd[index],
    start: outline.startOf(index),
    end: outline.endOf(index),
    element: blocks.element[index],
    length: blocks.textLength[index],
    roles: blocks.roles[index],
  };
}
