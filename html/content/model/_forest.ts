import { probability } from "./_clue_scores.ts";

export const LEAF = 255;
export const TREE_DEPTH = 5;
/** The steps of a leaf in one unit of log-odds. */
export const LEAF_STEPS = 160;

/** Each tree is filled up to its full depth, so that a walk has no branches. Node `n` has `2n` and `2n + 1`. */
const TREE_SIZE = 64;
/** Most cases are clear. A walk ends after a group of trees if the log-odds are past 3. */
export const TREES_IN_GROUP = 12;
const CLEAR_SCORE = 480;

/** Boosted trees on features that are bytes. */
export class Forest {
  /** A split has its threshold above its feature's byte. A leaf has its value. */
  readonly #nodes: Int32Array;

  /**
   * `shapes` has the nodes of each tree in preorder: the feature of a split, or `LEAF`. A value that is
   * greater than a split's threshold goes right. The value of a leaf is a signed byte.
   */
  constructor([shapes, thresholds, leaves]: Uint8Array[]) {
    // A tree has one more leaf than it has splits.
    const nodes = this.#nodes = new Int32Array(TREE_SIZE * (leaves.length - thresholds.length));
    let shape = 0;
    let split = 0;
    let leaf = 0;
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

  /** A number from 0 to 1. */
  predict(features: Uint8ClampedArray): number {
    const nodes = this.#nodes;
    let score = 0;
    for (let tree = 0; tree < nodes.length && Math.abs(score) < CLEAR_SCORE;) {
      // Each step waits for two loads, so four trees are walked side by side. That is twice as fast.
      for (const end = tree + TREES_IN_GROUP * TREE_SIZE; tree < end; tree += 4 * TREE_SIZE) {
        const second = tree + TREE_SIZE;
        const third = second + TREE_SIZE;
        const fourth = third + TREE_SIZE;
        let a = 1;
        let b = 1;
        let c = 1;
        let d = 1;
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

/** 1 if a case goes right at a split, and else 0. */
function sideOf(split: number, features: Uint8ClampedArray): number {
  return (split >> 8) - features[split & 0xff] >>> 31;
}

export function signedByte(byte: number): number {
  return byte << 24 >> 24;
}
