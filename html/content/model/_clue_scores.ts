/** The first stage of the model: a sum of the learned weights of clues, in log-odds of being content. */

import { SHAPE_CLUES } from "../abi/_clues.ts";
import type { Outline } from "../outline/_outline.ts";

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
  /** For each element: the least and the greatest own score of its ancestors and itself. */
  readonly worst: Float64Array;
  readonly best: Float64Array;
  /** For each block: the weights of its words, and its whole score. */
  readonly text: Float64Array;
  readonly total: Float64Array;
}

/** Many clues on one element say little more than a few do. */
export function clueShare(count: number): number {
  return count < 2 ? 1 : 1 / Math.sqrt(Math.sqrt(count));
}

export function scoreClues(outline: Outline, weights: ClueWeights): ClueScores {
  const { blocks, page: { scratch, elementCount } } = outline;
  const scores = {
    own: scratch.zeros(elementCount),
    far: scratch.zeros(elementCount),
    near: scratch.zeros(elementCount),
    worst: scratch.zeros(elementCount),
    best: scratch.zeros(elementCount),
    text: scratch.zeros(blocks.length),
    total: scratch.zeros(blocks.length),
  };
  scoreElements(outline, scoreTags(outline, weights), scores);
  scoreBlocks(outline, weights, scores);
  return scores;
}

/** Gives the far and the near score of each tag, in turn. */
function scoreTags(
  { page, ofElements: { clues, starts } }: Outline,
  { positions, weights }: ClueWeights,
): Float64Array {
  const scores = page.scratch.zeros(2 * starts.length);
  for (let tag = 1; tag < starts.length - 1; tag++) {
    let far = 0;
    let near = 0;
    for (let i = starts[tag]; i < starts[tag + 1]; i++) {
      const position = positions[clues[i]];
      far += weights[position];
      near += weights[position + 1];
    }
    const share = clueShare(starts[tag + 1] - starts[tag]);
    scores[2 * tag] = share * far;
    scores[2 * tag + 1] = share * near;
  }
  return scores;
}

function scoreElements(
  { parents, tags, blockCounts, imageCounts }: Outline,
  ofTags: Float64Array,
  { own, far, near, worst, best }: ClueScores,
): void {
  for (let element = 1; element < parents.length; element++) {
    if (blockCounts[element] + imageCounts[element] === 0) continue;
    const parent = parents[element];
    const score = own[element] = ofTags[2 * tags[element]];
    far[element] = far[parent] + score;
    near[element] = FADING * near[parent] + ofTags[2 * tags[element] + 1];
    worst[element] = Math.min(worst[parent], score);
    best[element] = Math.max(best[parent], score);
  }
}

function scoreBlocks(
  { blocks, ofBlocks: { clues, starts } }: Outline,
  { positions, weights }: ClueWeights,
  { far, near, text, total }: ClueScores,
): void {
  for (let index = 0; index < blocks.length; index++) {
    const { element } = blocks[index];
    const words = starts[index] + SHAPE_CLUES;
    let sum = far[element] + near[element];
    for (let i = starts[index]; i < words; i++) sum += weights[positions[clues[i]]];
    for (let i = words; i < starts[index + 1]; i++) text[index] += weights[positions[clues[i]]];
    total[index] = sum + text[index];
  }
}

/** The probability for some log-odds. Engines may round `Math.exp` differently, so it is not used. */
export function probability(logOdds: number): number {
  let odds = 1 + Math.min(Math.abs(logOdds), 16) / 64;
  for (let i = 0; i < 6; i++) odds *= odds;
  return (logOdds < 0 ? 1 : odds) / (1 + odds);
}
