/**
 * The learned part of main content: weights for clues, trees that find the body, and trees for its blocks.
 *
 * Its bytes are these lists, each after its length in two bytes. They pack better apart than mixed.
 * 1. For each clue in order, the step from the last one. A step of 255 goes on in the next byte.
 * 2. The far weight of each clue, and 3. its near weight, as signed bytes.
 * The three lists of each `Forest` follow.
 */

import { fromBase64 } from "../../../internal/bytes.ts";
import { CLUE_BITS } from "../abi/_clues.ts";
import type { ClueWeights } from "./_clue_scores.ts";
import { Forest } from "./_forest.ts";

/** The steps of a weight in one unit of log-odds. */
export const WEIGHT_STEPS = 32;

export class Model implements ClueWeights {
  readonly positions: Uint16Array = new Uint16Array(2 ** CLUE_BITS);
  readonly weights: Float64Array;
  /** It tells how well an element fits the main content. */
  readonly bodies: Forest;
  /** It gives the probability that a block is content. */
  readonly blocks: Forest;

  constructor(modelText: string) {
    const [steps, far, near, ...ofForests] = splitLists(fromBase64(modelText));
    this.weights = new Float64Array(2 * far.length + 2);
    let clue = 0;
    let known = 0;
    for (const step of steps) {
      clue += step;
      if (step === 255) continue;
      const position = this.positions[clue] = 2 * known + 2;
      this.weights[position] = signedByte(far[known]) / WEIGHT_STEPS;
      this.weights[position + 1] = signedByte(near[known++]) / WEIGHT_STEPS;
    }
    this.bodies = new Forest(ofForests.slice(0, 3));
    this.blocks = new Forest(ofForests.slice(3));
  }
}

function splitLists(bytes: Uint8Array): Uint8Array[] {
  const lists: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const start = at + 2;
    lists.push(bytes.subarray(start, at = start + (bytes[at] | bytes[at + 1] << 8)));
  }
  return lists;
}

function signedByte(byte: number): number {
  return byte << 24 >> 24;
}
