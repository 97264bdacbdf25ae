/**
 * The learned part of main content: weights for clues, trees that find the body, and trees for its blocks.
 *
 * Its bytes are these lists, each after its length in two bytes. They pack better apart than mixed.
 * 1. For each clue in order, the step from the last one. A step of 255 goes on in the next byte.
 * 2. The far weight of each clue, and 3. its near weight, as signed bytes.
 * The three lists of each `Forest` follow.
 */

import { fromBase64 } from "../../../internal/bytes.ts";
import { WEIGHTS_SIZE } from "../abi/_clues.ts";
import { Forest } from "./_forest.ts";

export class Model {
  /** The far and the near weight of each clue, in turn. */
  readonly weights: Int8Array = new Int8Array(WEIGHTS_SIZE);
  /** It tells how well an element fits the main content. */
  readonly bodies: Forest;
  /** It gives the probability that a block is content. */
  readonly blocks: Forest;

  constructor(modelText: string) {
    const [steps, far, near, ...ofForests] = splitLists(fromBase64(modelText));
    let clue = 0;
    let known = 0;
    for (const step of steps) {
      clue += step;
      if (step === 255) continue;
      this.weights[2 * clue] = far[known];
      this.weights[2 * clue + 1] = near[known++];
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
