/** From the model's probabilities to the blocks of the main content. */

import type { Block } from "./_blocks.ts";
import { describeBlock, FeatureRow } from "./_features.ts";
import type { Model } from "./_model.ts";
import { Role } from "./_roles.ts";
import type { Survey } from "./_survey.ts";
import { shareWithinWholes } from "./_wholes.ts";

/** These numbers were chosen by cross-validation. */
const CLEARLY_BOILERPLATE = 0.07;
const STRICTNESS = 1.04;
const LEAST_CHANCE_OF_CODE = 0.02;
const LEAST_CHANCE_OF_HEADING = 0.15;
const SHORTEST_REPEAT = 80;

/** Gives 1 for each block that is kept. If there are any blocks, at least one is. */
export function chooseBlocks(survey: Survey, model: Model): Uint8Array {
  const { blocks } = survey.outline,
    row = new FeatureRow(),
    chances = new Float64Array(blocks.length);
  for (let index = 0; index < blocks.length; index++) {
    if (isClearlyBoilerplate(survey, index)) continue;
    describeBlock(survey, index, row);
    chances[index] = model.chanceOf(row.values);
  }
  shareWithinWholes(survey, chances);
  const bar = findBar(blocks, chances);
  const kept = new Uint8Array(blocks.length);
  for (let index = 0; index < kept.length; index++) kept[index] = chances[index] >= bar ? 1 : 0;
  mendFlow(blocks, chances, kept);
  return kept;
}

/** Most blocks are menus. The clues alone tell them, so they need neither features nor trees. */
export function isClearlyBoilerplate(survey: Survey, index: number): boolean {
  const group = survey.groupOf(survey.outline.blocks[index]),
    bar = CLEARLY_BOILERPLATE * survey.bestChance;
  return survey.chance[index] < bar && survey.belief[group] < bar * survey.length[group];
}

/** These corrections cost no F1 to speak of, and a reader would miss them. */
function mendFlow(blocks: Block[], chances: Float64Array, kept: Uint8Array): void {
  const first = kept.indexOf(1), seen = new Set<number>();
  for (let index = first; index < blocks.length && first >= 0; index++) {
    const { roles, length, hash } = blocks[index];
    if (kept[index] === 0) {
      // Code belongs to the text before it, and a heading to the text after it.
      const isMissed = roles & Role.CODE
        ? kept[index - 1] === 1 && chances[index] > LEAST_CHANCE_OF_CODE
        : roles & Role.HEADING && kept[index + 1] === 1 && chances[index] > LEAST_CHANCE_OF_HEADING;
      kept[index] = isMissed ? 1 : 0;
    } else if (
      length > SHORTEST_REPEAT && (roles & (Role.CODE | Role.QUOTE | Role.CELL | Role.ITEM)) === 0
    ) {
      // Many pages have a paragraph twice, for small screens and for large ones.
      if (seen.has(hash)) kept[index] = 0;
      seen.add(hash);
    }
  }
}

/** The bar that gives the best expected F1 is half of that F1. It is lower where the model is unsure. */
function findBar(blocks: Block[], chances: Float64Array): number {
  let bar = 0, best = 0;
  for (let round = 0; round < 3; round++) {
    let expected = 0, hits = 0, taken = 0;
    for (let index = 0; index < blocks.length; index++) {
      const { length } = blocks[index], chance = chances[index];
      expected += length * chance;
      hits += chance >= bar ? length * chance : 0;
      taken += chance >= bar ? length : 0;
      best = Math.max(best, chance);
    }
    bar = STRICTNESS * hits / (taken + expected);
  }
  return Math.min(bar, best);
}
