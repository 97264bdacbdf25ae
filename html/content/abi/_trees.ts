/**
 * The trees of a forest. Each is filled up to its full depth, so that a walk has no branches. Node `n` has the
 * children `2n` and `2n + 1`, and the root is node 1.
 */

export const TREE_DEPTH = 5;
/** Split `n` has its feature at byte `2n`, and its threshold after it. The leaves follow, as signed bytes. */
export const FIRST_LEAF = 32;
export const TREE_SIZE = 96;
/** Most cases are clear. A walk ends after a group of trees if the score is past `CLEAR_SCORE`. */
export const TREES_IN_GROUP = 12;
export const CLEAR_SCORE = 480;
/** The steps of a leaf in one unit of log-odds. */
export const LEAF_STEPS = 160;
