/** The first stage of the model: a sum of the learned weights of clues, in log-odds of being content. */

import { type Outline, SHAPE_CLUES } from "../outline/_outline.ts";

/** Each clue has two weights. The first counts for all text within an element, and the second for near text. */
export interface ClueWeights {
  /** The position of each clue's two weights. A clue that is not known has two zeros. */
  readonly positions: Uint16Array;
  readonly weights: Float64Array;
}

/** What is left of a near weight at each step down the tree. */
export const FADING = 0.5;

export interface ClueScores {
  /** For each element: its own far weights, and the sums of the far and the near ones down to it. */
  readonly own: Float64Array;
  readonly far: Float64Array;
  readonly near: Float64Array;
  /** For each block: the weights of its words, and its whole score. */
  readonly text: Float64Array;
  readonly total: Float64Array;
}

/** Many clues on one element say little more than a few do. */
export function clueShare(count: number): number {
  return count < 2 ? 1 : 1 / Math.sqrt(Math.sqrt(count));
}

export function scoreClues(outline: Outline, { positions, weights }: ClueWeights): ClueScores {
  const { page, blocks } = outline;
  const count = page.elementCount;
  const [own, far, near] = columns(3, count);
  const [text, total] = columns(2, blocks.length);
  let { clues, starts } = outline.ofElements;
  const [farOfTag, nearOfTag] = columns(2, starts.length);
  for (let tag = 1; tag < starts.length - 1; tag++) {
    let farSum = 0;
    let nearSum = 0;
    for (let i = starts[tag]; i < starts[tag + 1]; i++) {
      const position = positions[clues[i]];
      farSum += weights[position];
      nearSum += weights[position + 1];
    }
    const share = clueShare(starts[tag + 1] - starts[tag]);
    farOfTag[tag] = share * farSum;
    nearOfTag[tag] = share * nearSum;
  }
  for (let element = 1; element < count; element++) {
    const tag = outline.tags[element];
    const parent = page.parent(element);
    far[element] = far[parent] + (own[element] = farOfTag[tag]);
    near[element] = FADING * near[parent] + nearOfTag[tag];
  }
  ({ clues, starts } = outline.ofBlocks);
  for (let index = 0; index < blocks.length; index++) {
    const { element } = blocks[index];
    const words = starts[index] + SHAPE_CLUES;
    let sum = far[element] + near[element];
    for (let i = starts[index]; i < words; i++) sum += weights[positions[clues[i]]];
    for (let i = words; i < starts[index + 1]; i++) text[index] += weights[positions[clues[i]]];
    total[index] = sum + text[index];
  }
  return { own, far, near, text, total };
}

/** Arrays of zeros. One allocation for all of them costs less than one for each. */
export function columns(count: number, length: number): Float64Array[] {
  const all = new Float64Array(count * length);
  return new Array(count).fill(0).map((_, i) => all.subarray(i * length, (i + 1) * length));
}

/** The probability for some log-odds. Engines may round `Math.exp` differently, so it is not used. */
export function probability(logOdds: number): number {
  let odds = 1 + Math.min(Math.abs(logOdds), 16) / 64;
  for (let i = 0; i < 6; i++) odds *= odds;
  return (logOdds < 0 ? 1 : odds) / (1 + odds);
}
