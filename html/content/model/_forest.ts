import { KernelInstance } from "../../../internal/kernel_instance.ts";
import { At, FEATURES_SIZE } from "../abi/_memory_map.ts";
import { FIRST_LEAF, TREE_DEPTH, TREE_SIZE } from "../abi/_trees.ts";
import { CONTENT_CODE, type ContentKernel } from "../outline/_kernel.ts";
import { FeatureRow } from "./_feature_row.ts";

export const LEAF = 255;

/** Boosted trees on features that are bytes. */
export class Forest {
  /** It takes the case that `predict` judges. */
  readonly row: FeatureRow;
  /** Its heap holds the trees. */
  readonly #kernel: ContentKernel = new KernelInstance(CONTENT_CODE, At.SIZE);
  readonly #end: number;

  /**
   * `shapes` has the nodes of each tree in preorder: the feature of a split, or `LEAF`. A value that is
   * greater than a split's threshold goes right. The value of a leaf is a signed byte.
   */
  constructor([shapes, thresholds, leaves]: Uint8Array[]) {
    // A tree has one more leaf than it has splits.
    this.#end = At.SIZE + TREE_SIZE * (leaves.length - thresholds.length);
    if (this.#end > this.#kernel.bytes.length) this.#kernel.grow(this.#end);
    const { bytes } = this.#kernel;
    this.row = new FeatureRow(new Uint8ClampedArray(bytes.buffer, At.FEATURES, FEATURES_SIZE));
    let shape = 0;
    let split = 0;
    let leaf = 0;
    const read = (tree: number, node: number): void => {
      const feature = shapes[shape++];
      if (feature === LEAF) {
        // The splits below it stay 0, and all lead to its value.
        const below = TREE_DEPTH - (31 - Math.clz32(node));
        const start = tree + FIRST_LEAF + (node << below);
        bytes.fill(leaves[leaf++], start, start + (1 << below));
        return;
      }
      bytes[tree + 2 * node] = feature;
      bytes[tree + 2 * node + 1] = thresholds[split++];
      read(tree, 2 * node);
      read(tree, 2 * node + 1);
    };
    for (let tree = At.SIZE; tree < this.#end; tree += TREE_SIZE) read(tree, 1);
  }

  /** A number from 0 to 1. */
  predict(): number {
    return this.#kernel.run.predict(At.SIZE, this.#end);
  }
}
