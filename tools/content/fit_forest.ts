/** Learns boosted trees with LightGBM's Python package. */

import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { LEAF_STEPS, TREE_DEPTH, TREES_IN_GROUP } from "../../html/content/abi/_trees.ts";
import { LEAF } from "../../html/content/model/_forest.ts";

export interface Case {
  readonly features: Uint8ClampedArray;
  /** From 0 to 1. */
  readonly label: number;
  readonly weight: number;
}

type Tree =
  | { split_feature: number; threshold: number; left_child: Tree; right_child: Tree }
  | { leaf_value: number };

const SETTINGS = {
  objective: "cross_entropy",
  num_leaves: 24,
  extra_trees: true,
  max_depth: TREE_DEPTH,
  max_bin: 63,
  min_sum_hessian_in_leaf: 0.5,
  lambda_l2: 2,
  feature_fraction: 0.3,
  boost_from_average: false,
  deterministic: true,
  force_row_wise: true,
  num_threads: 1,
  seed: 1,
  verbosity: -1,
};

/** Gives the lists that `Forest` reads. */
export function fitForest(cases: Case[], groups: number, settings: object): Uint8Array[] {
  const files = {
    features: Buffer.concat(cases.map(({ features }) => new Uint8Array(features.buffer))),
    labels: Float32Array.from(cases, ({ label }) => label),
    weights: Float32Array.from(cases, ({ weight }) => weight),
    "settings.json": JSON.stringify({
      ...SETTINGS,
      num_iterations: groups * TREES_IN_GROUP,
      ...settings,
    }),
  };
  const folder = mkdtempSync(join(tmpdir(), "bitloom-"));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const script = fileURLToPath(new URL("boost.py", import.meta.url));
    execFileSync(process.env.PYTHON ?? "python3", [script, folder], { stdio: "inherit" });
    return encodeTrees(JSON.parse(readFileSync(join(folder, "trees.json"), "utf8")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function encodeTrees(trees: Tree[]): Uint8Array[] {
  const shapes: number[] = [];
  const thresholds: number[] = [];
  const leaves: number[] = [];
  function add(tree: Tree): void {
    if ("leaf_value" in tree) {
      shapes.push(LEAF);
      leaves.push(Math.max(-127, Math.min(127, Math.round(tree.leaf_value * LEAF_STEPS))));
    } else {
      shapes.push(tree.split_feature);
      thresholds.push(Math.floor(tree.threshold));
      add(tree.left_child);
      add(tree.right_child);
    }
  }
  trees.forEach(add);
  return [shapes, thresholds, leaves].map((list) => Uint8Array.from(list));
}
