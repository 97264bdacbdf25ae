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
