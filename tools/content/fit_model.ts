/** Learns a whole model from samples, and writes it in the format that `Model` reads. */

import { isClearlyBoilerplate } from "../../html/content/_choose.ts";
import { type ClueWeights, scoreClues } from "../../html/content/_clue_scores.ts";
import { describeBlock, FeatureRow } from "../../html/content/_features.ts";
import { LEAF, LEAF_STEPS, WEIGHT_STEPS } from "../../html/content/_model.ts";
import { Survey } from "../../html/content/_survey.ts";
import { bytesToText } from "../../internal/byte_text.ts";
import { Xoshiro256PlusPlus } from "../../random/mod.ts";
import { fitClues } from "./fit_clues.ts";
import { fitTrees, type Rows, type Tree } from "./fit_trees.ts";
import type { Sample } from "./samples.ts";

/** A block that counts less is kept only by chance, with this weight. That saves most of the time. */
const LEAST_WEIGHT = 0.006;

export function fitModel(samples: Sample[]): string {
  return encodeModel(fitClues(samples), fitTrees(describeSamples(samples)));
}

/** The trees must learn how far to trust the clues of a new site. So each site is scored by weights from others. */
function describeSamples(samples: Sample[]): Rows {
  const labels: number[] = [], weights: number[] = [], features: Uint8Array[] = [];
  const row = new FeatureRow(), random = new Xoshiro256PlusPlus(1);
  for (const [fold, held] of Map.groupBy(samples, ({ page }) => page.fold)) {
    const clueWeights = fitClues(samples.filter(({ page }) => page.fold !== fold));
    for (const sample of held) {
      const survey = new Survey(sample.outline, scoreClues(sample.outline, clueWeights));
      sample.weights.forEach((weight, index) => {
        if (weight <= LEAST_WEIGHT * random.nextDouble() || isClearlyBoilerplate(survey, index)) {
          return;
        }
        describeBlock(survey, index, row);
        features.push(new Uint8Array(row.values.subarray(0, row.length)));
        labels.push(sample.labels[index]);
        weights.push(Math.max(weight, LEAST_WEIGHT));
      });
    }
  }
  return {
    features: Buffer.concat(features),
    labels: Float32Array.from(labels),
    weights: Float32Array.from(weights),
  };
}

function encodeModel({ positions, weights }: ClueWeights, trees: Tree[]): string {
  const lists: number[][] = [[], [], [], [], [], []],
    [steps, far, near, shapes, thresholds, leaves] = lists;
  let last = 0;
  positions.forEach((position, clue) => {
    if (position === 0) return;
    for (; clue - last >= 255; last += 255) steps.push(255);
    steps.push(clue - last);
    last = clue;
    far.push(weights[position] * WEIGHT_STEPS);
    near.push(weights[position + 1] * WEIGHT_STEPS);
  });
  const add = (tree: Tree): void => {
    shapes.push("leaf_value" in tree ? LEAF : tree.split_feature);
    if ("leaf_value" in tree) {
      leaves.push(Math.max(-127, Math.min(127, Math.round(tree.leaf_value * LEAF_STEPS))));
    } else {
      thresholds.push(Math.floor(tree.threshold));
      add(tree.left_child);
      add(tree.right_child);
    }
  };
  trees.forEach(add);
  return bytesToText(
    Uint8Array.from(lists.flatMap((list) => [list.length & 0xff, list.length >> 8, ...list])),
  );
}
