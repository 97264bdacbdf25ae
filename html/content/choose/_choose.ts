/** From the model's probabilities to the blocks of the main content. */

import { Body } from "../model/_body.ts";
import { scoreClues } from "../model/_clue_scores.ts";
import type { Model } from "../model/_model.ts";
import { Survey } from "../model/_survey.ts";
import type { Block } from "../outline/_blocks.ts";
import type { Outline } from "../outline/_outline.ts";
import { findChances } from "./_chances.ts";
import type { Choice } from "./_choice.ts";
import { dropComments } from "./_comments.ts";
import { closeGaps } from "./_gaps.ts";
import { dropNotices } from "./_notices.ts";
import { openWithHeadline } from "./_opening.ts";
import { dropRepeats } from "./_repeats.ts";
import { keepTogether } from "./_together.ts";

/** It was chosen by cross-validation. */
const STRICTNESS = 1.08;

/** A body with this share of code, or with more terms, is technical. */
const SHARE_OF_CODE = 0.01;
const FEW_TERMS = 3;

/** The model decides first where the body is, and then on each block. If there are any blocks, at least one is kept. */
export function chooseBlocks(outline: Outline, model: Model): Choice {
  const survey = new Survey(outline, scoreClues(outline, model));
  const body = new Body(survey, model.bodies);
  const chances = findChances(survey, body, model.blocks);
  const bar = findBar(survey.outline.blocks, chances);
  const byModel = outline.page.scratch.bytes(chances.length);
  for (let index = 0; index < chances.length; index++) {
    byModel[index] = Number(chances[index] >= bar);
  }
  const { element } = body.place;
  const isTechnical =
    survey.outline.codeLength[element] > SHARE_OF_CODE * survey.outline.length[element] ||
    survey.outline.terms[element] > FEW_TERMS;
  const choice = { survey, body, chances, kept: byModel.slice(), isTechnical };
  if (chances.length === 0) return choice;
  closeGaps(choice);
  keepTogether(choice);
  dropComments(choice);
  dropNotices(choice);
  dropRepeats(choice);
  openWithHeadline(choice);
  return choice.kept.includes(1) ? choice : { ...choice, kept: byModel };
}

/** The bar that gives the best expected F1 is half of that F1. It is lower where the model is unsure. */
function findBar(blocks: Block[], chances: Float64Array): number {
  let bar = 0;
  let best = 0;
  for (let round = 0; round < 3; round++) {
    let expected = 0;
    let hits = 0;
    let taken = 0;
    for (let index = 0; index < blocks.length; index++) {
      const { length } = blocks[index];
      const chance = chances[index];
      expected += length * chance;
      hits += chance >= bar ? length * chance : 0;
      taken += chance >= bar ? length : 0;
      best = Math.max(best, chance);
    }
    bar = STRICTNESS * hits / (taken + expected);
  }
  return Math.min(bar, best);
}
