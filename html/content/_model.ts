/**
 * The learned part of main content: weights for clues, and then boosted trees on the features.
 *
 * Its bytes are these lists, each after its length in two bytes. They pack better apart than mixed.
 * 1. For each clue in order, the step from the last one. A step of 255 goes on in the next byte.
 * 2. The far weight of each clue, and 3. its near weight, as signed bytes.
 * 4. The nodes of each tree in preorder: the feature of a split, or `LEAF`.
 * 5. The threshold of each split. A greater value goes right.
 * 6. The value of each leaf, as a signed byte.
 */

import { textToBytes } from "../../internal/byte_text.ts";
import { type ClueWeights, probability } from "./_clue_scores.ts";
import { CLUE_BITS } from "./_outline.ts";

export const LEAF = 255;
export const TREE_DEPTH = 5;
/** The steps of a weight, and of a leaf, in one unit of log-odds. */
export const WEIGHT_STEPS = 32;
export const LEAF_STEPS = 160;

/** Each tree is filled up to its full depth, so that a walk has no branches. Node `n` has `2n` and `2n + 1`. */
const TREE_SIZE = 64;
/** Most blocks are clear cases. A walk ends after a group of trees if the log-odds are past 3. */
export const TREES_IN_GROUP = 12;
const CLEAR_SCORE = 480;

export class Model implements ClueWeights {
  readonly positions: Uint16Array = new Uint16Array(2 ** CLUE_BITS);
  readonly weights: Float64Array;
  /** A split has its threshold above its feature's byte. A leaf has its value. */
  readonly #nodes: Int32Array;

  constructor(modelText: string) {
    const [steps, far, near, shapes, thresholds, leaves] = splitLists(textToBytes(modelText));
    this.weights = new Float64Array(2 * far.length + 2);
    let clue = 0, known = 0;
    for (const step of steps) {
      clue += step;
      if (step === 255) continue;
      const position = this.positions[clue] = 2 * known + 2;
      this.weights[position] = signedByte(far[known]) / WEIGHT_STEPS;
      this.weights[position + 1] = signedByte(near[known++]) / WEIGHT_STEPS;
    }

    // A tree has one more leaf than it has splits.
    const nodes = this.#nodes = new Int32Array(TREE_SIZE * (leaves.length - thresholds.length));
    let shape = 0, split = 0, leaf = 0;
    const read = (tree: number, node: number): void => {
      const feature = shapes[shape++];
      if (feature === LEAF) {
        // The splits below it stay 0, and all lead to its value.
        const below = TREE_DEPTH - (31 - Math.clz32(node));
        nodes.fill(signedByte(leaves[leaf++]), tree + (node << below), tree + (node + 1 << below));
        return;
      }
      nodes[tree + node] = thresholds[split++] << 8 | feature;
      read(tree, 2 * node);
      read(tree, 2 * node + 1);
    };
    for (let tree = 0; tree < nodes.length; tree += TREE_SIZE) read(tree, 1);
  }

  /** The probability that the block with these features is content. */
  chanceOf(features: Uint8ClampedArray): number {
    const nodes = this.#nodes;
    let score = 0;
    for (let tree = 0; tree < nodes.length && Math.abs(score) < CLEAR_SCORE;) {
      // Each step waits for two loads, so four trees are walked side by side. That is twice as fast.
      for (const end = tree + TREES_IN_GROUP * TREE_SIZE; tree < end; tree += 4 * TREE_SIZE) {
        const second = tree + TREE_SIZE, third = second + TREE_SIZE, fourth = third + TREE_SIZE;
        let a = 1, b = 1, c = 1, d = 1;
        for (let depth = 0; depth < TREE_DEPTH; depth++) {
          a = 2 * a + sideOf(nodes[tree + a], features);
          b = 2 * b + sideOf(nodes[second + b], features);
          c = 2 * c + sideOf(nodes[third + c], features);
          d = 2 * d + sideOf(nodes[fourth + d], features);
        }
        score += nodes[tree + a] + nodes[second + b] + nodes[third + c] + nodes[fourth + d];
      }
    }
    return probability(score / LEAF_STEPS);
  }
}

/** 1 if a block goes right at a split, and else 0. */
function sideOf(split: number, features: Uint8ClampedArray): number {
  return (split >> 8) - features[split & 0xff] >>> 31;
}

function signedByte(byte: number): number {
  return byte << 24 >> 24;
}

function splitLists(bytes: Uint8Array): Uint8Array[] {
  const lists: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const start = at + 2;
    lists.push(bytes.subarray(start, at = start + (bytes[at] | bytes[at + 1] << 8)));
  }
  return lists;
}
