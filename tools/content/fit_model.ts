/** Learns a whole model from samples, and writes it in the format that `Model` reads. */

import { Buffer } from "node:buffer";
import { Body, findCandidates } from "../../html/content/model/_body.ts";
import { describeCandidate } from "../../html/content/model/_body_features.ts";
import { FeatureRow } from "../../html/content/model/_feature_row.ts";
import { describeBlock } from "../../html/content/model/_features.ts";
import { Forest } from "../../html/content/model/_forest.ts";
import { Survey } from "../../html/content/model/_survey.ts";
import { Xoshiro256PlusPlus } from "../../random/mod.ts";
import { fitClues } from "./fit_clues.ts";
import { type Case, fitForest } from "./fit_forest.ts";
import type { Sample } from "./samples.ts";

/** A block that counts less is kept only by chance, with this weight. That saves most of the time. */
const LEAST_WEIGHT = 0.006;
/** The second stage takes boilerplate out of the body, so that costs a candidate less than lost text does. */
const COST_OF_BOILERPLATE = 0.3;
const GROUPS_FOR_BODIES = 10;
const GROUPS_FOR_BLOCKS = 20;

/** A sample, and the weights of clues that were learned without its site. */
export interface Scored {
  readonly sample: Sample;
  readonly clues: Int8Array;
}

/** Each stage must learn how far to trust the one before on a new site. So it gets results from other sites. */
export function fitModel(samples: Sample[]): string {
  const folds = [...Map.groupBy(samples, ({ page }) => page.fold)].map(([fold, held]) => {
    const clues = fitClues(samples.filter(({ page }) => page.fold !== fold));
    return held.map((sample) => ({ sample, clues }));
  });
  const ofBodies = folds.map((fold) => fold.flatMap(describeCandidates));
  const random = new Xoshiro256PlusPlus(1);
  const ofBlocks = folds.flatMap((fold, index) => {
    const bodies = new Forest(fitBodies(ofBodies.toSpliced(index, 1).flat()));
    return fold.flatMap((scored) => describeBlocks(scored, bodies, random));
  });
  return encodeModel(fitClues(samples), fitBodies(ofBodies.flat()), fitBlocks(ofBlocks));
}

export function fitBodies(cases: Case[]): Uint8Array[] {
  return fitForest(cases, GROUPS_FOR_BODIES, { learning_rate: 0.1, min_data_in_leaf: 30 });
}

export function fitBlocks(cases: Case[]): Uint8Array[] {
  return fitForest(cases, GROUPS_FOR_BLOCKS, {
    learning_rate: 0.11,
    min_data_in_leaf: 100,
    extra_trees: false,
  });
}

function surveyOf({ sample, clues }: Scored): Survey {
  return new Survey(sample.outline(), clues);
}

export function describeCandidates(scored: Scored): Case[] {
  const { labels, pageWeight } = scored.sample;
  if (pageWeight === 0) return [];
  const survey = surveyOf(scored);
  const { elements, blocks: { textLength, lengthBefore } } = survey;
  const contentBefore = [0];
  labels.forEach((label, block) =>
    contentBefore.push(contentBefore[block] + textLength[block] * label)
  );
  const row = new FeatureRow();
  return findCandidates(survey).map((element) => {
    const first = elements.firstBlock[element];
    const end = elements.blocksEnd[element];
    const found = contentBefore[end] - contentBefore[first];
    const boilerplate = lengthBefore[end] - lengthBefore[first] - found;
    const fit = found / (contentBefore.at(-1)! + COST_OF_BOILERPLATE * boilerplate);
    describeCandidate(survey, element, row);
    // The power spreads the good candidates, among which the choice is made.
    return { features: row.values.slice(0, row.length), label: fit ** 3, weight: pageWeight };
  });
}

export function describeBlocks(scored: Scored, bodies: Forest, random: Xoshiro256PlusPlus): Case[] {
  const survey = surveyOf(scored);
  const body = new Body(survey, bodies);
  const row = new FeatureRow();
  return [...scored.sample.weights].flatMap((weight, index) => {
    const isLeftOut = weight <= LEAST_WEIGHT * random.nextDouble() ||
      survey.blocks.isDoubtful[index] === 0;
    if (isLeftOut) return [];
    describeBlock(body, index, row);
    const features = row.values.slice(0, row.length);
    return { features, label: scored.sample.labels[index], weight: Math.max(weight, LEAST_WEIGHT) };
  });
}

export function encodeModel(weights: Int8Array, ...forests: Uint8Array[][]): string {
  const steps: number[] = [];
  const far: number[] = [];
  const near: number[] = [];
  for (let clue = 0, last = 0; 2 * clue < weights.length; clue++) {
    if (weights[2 * clue] === 0 && weights[2 * clue + 1] === 0) continue;
    for (; clue - last >= 255; last += 255) steps.push(255);
    steps.push(clue - last);
    last = clue;
    far.push(weights[2 * clue]);
    near.push(weights[2 * clue + 1]);
  }
  const lists = [steps, far, near, ...forests.flat()];
  const bytes = lists.flatMap((list) => [list.length & 0xff, list.length >> 8, ...list]);
  return Buffer.from(bytes).toString("base64");
}
