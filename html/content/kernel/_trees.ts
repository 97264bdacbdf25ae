import { byteAt, type f64, type i32, toFloat } from "../../../internal/kernel/_memory.ts";
import { At } from "../abi/_memory_map.ts";
import {
  CLEAR_SCORE,
  FIRST_LEAF,
  LEAF_STEPS,
  TREE_DEPTH,
  TREE_SIZE,
  TREES_IN_GROUP,
} from "../abi/_trees.ts";
import { probability } from "./_clue_scores.ts";

/** The probability for the sum of the leaves to which `FEATURES` lead in the trees `[tree, end)`. */
export function predict(tree: i32, end: i32): f64 {
  let score = 0;
  while (tree < end && score < CLEAR_SCORE && score > -CLEAR_SCORE) {
    // Each step waits for two loads, so four trees are walked side by side. That is twice as fast.
    for (const last = tree + TREES_IN_GROUP * TREE_SIZE; tree < last; tree += 4 * TREE_SIZE) {
      let a = 1;
      let b = 1;
      let c = 1;
      let d = 1;
      for (let depth = 0; depth < TREE_DEPTH; depth++) {
        a = childOf(tree, a);
        b = childOf(tree + TREE_SIZE, b);
        c = childOf(tree + 2 * TREE_SIZE, c);
        d = childOf(tree + 3 * TREE_SIZE, d);
      }
      score += leafOf(tree, a) + leafOf(tree + TREE_SIZE, b) + leafOf(tree + 2 * TREE_SIZE, c) +
        leafOf(tree + 3 * TREE_SIZE, d);
    }
  }
  return probability(toFloat(score) / LEAF_STEPS);
}

/** A feature that is greater than the threshold goes right. @inline */
function childOf(tree: i32, node: i32): i32 {
  const split = tree + 2 * node;
  return 2 * node + (byteAt(split + 1) - byteAt(At.FEATURES + byteAt(split)) >>> 31);
}

/** @inline */
function leafOf(tree: i32, node: i32): i32 {
  return byteAt(tree + FIRST_LEAF + node) << 24 >> 24;
}
