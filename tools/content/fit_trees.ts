/** Learns the trees of the model with LightGBM's Python package. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { TREE_DEPTH, TREES_IN_GROUP } from "../../html/content/_model.ts";

export type Tree =
  | {
    split_feature: number;
    threshold: number;

    left_child: Tree;
    right_child: Tree;
  }
  | { leaf_value: number };

export interface Rows {
  readonly features: Uint8Array;
  readonly labels: Float32Array;
  readonly weights: Float32Array;
}

const SETTINGS = {
  objective: "cross_entropy",
  num_iterations: 11 * TREES_IN_GROUP,
  learning_rate: 0.16,
  num_leaves: 24,
  extra_trees: true,
  max_depth: TREE_DEPTH,
  max_bin: 63,
  min_data_in_leaf: 100,
  min_sum_hessian_in_leaf: 0.5,
  lambda_l2: 2,
  feature_fraction: 0.3,
  boost_from_average: false,
  deterministic: true,
  force_row_wise: true,
  seed: 1,
  verbosity: -1,
};

export function fitTrees(rows: Rows): Tree[] {
  const folder = mkdtempSync(join(tmpdir(), "bitloom-"));
  try {
    for (const [name, values] of Object.entries(rows)) writeFileSync(join(folder, name), values);
    writeFileSync(join(folder, "settings.json"), JSON.stringify(SETTINGS));
    const script = fileURLToPath(new URL("boost.py", import.meta.url));
    execFileSync(process.env.PYTHON ?? "python3", [script, folder], { stdio: "inherit" });
    return JSON.parse(readFileSync(join(folder, "trees.json"), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
