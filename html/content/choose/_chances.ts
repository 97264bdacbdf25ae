/** The probability that each block is content. */

import type { Body } from "../model/_body.ts";
import { FeatureRow } from "../model/_feature_row.ts";
import { describeBlock } from "../model/_features.ts";
import type { Forest } from "../model/_forest.ts";
import type { Survey } from "../model/_survey.ts";
import type { Outline } from "../outline/_outline.ts";

/** It was chosen by cross-validation. */
const CLEARLY_BOILERPLATE = 0.12;

export function findChances(survey: Survey, body: Body, forest: Forest): Float64Array {
  const row = new FeatureRow();
  const chances = survey.outline.page.scratch.zeros(survey.outline.blocks.length);
  for (let index = 0; index < chances.length; index++) {
    if (isClearlyBoilerplate(survey, body, index)) continue;
    describeBlock(survey, body, index, row);
    chances[index] = forest.predict(row.values);
  }
  shareWithinWholes(survey.outline, chances);
  return chances;
}

/** Most blocks are menus outside the body. The clues alone tell them, so they need neither features nor trees. */
export function isClearlyBoilerplate(survey: Survey, body: Body, index: number): boolean {
  if (body.has(index)) return false;
  const { group } = survey.outline.blocks[index];
  const bar = CLEARLY_BOILERPLATE * survey.bestChance;
  return survey.chance[index] < bar && survey.belief[group] < bar * survey.outline.length[group];
}

/** A plain list or table is kept or dropped whole. So all its blocks get their mean chance. */
function shareWithinWholes({ blocks, wholes }: Outline, chances: Float64Array): void {
  for (let first = 0, end = 0; first < blocks.length; first = end) {
    const whole = wholes[blocks[first].element];
    let length = 0;
    let belief = 0;
    do {
      length += blocks[end].length;
      belief += blocks[end].length * chances[end];
    } while (++end < blocks.length && whole !== 0 && wholes[blocks[end].element] === whole);
    if (end > first + 1) chances.fill(belief / length, first, end);
  }
}
