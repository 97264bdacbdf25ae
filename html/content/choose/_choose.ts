/** From the model's probabilities to the blocks of the main content. */

import { Body } from "../model/_body.ts";
import { describeBlock } from "../model/_features.ts";
import type { Forest } from "../model/_forest.ts";
import type { Model } from "../model/_model.ts";
import { Survey } from "../model/_survey.ts";
import type { Outline } from "../outline/_outline.ts";
import type { Choice } from "./_choice.ts";
import { dropComments } from "./_comments.ts";
import { closeGaps } from "./_gaps.ts";
import { dropNotices } from "./_notices.ts";
import { openWithHeadline } from "./_opening.ts";
import { dropRepeats } from "./_repeats.ts";
import { keepTogether } from "./_together.ts";

/** A body with this share of code, or with more terms, is technical. */
const SHARE_OF_CODE = 0.01;
const FEW_TERMS = 3;

/** The model decides first where the body is, and then on each block. If there are any blocks, at least one is kept. */
export function chooseBlocks(outline: Outline, model: Model): Choice {
  const { elements, workspace } = outline;
  const survey = new Survey(outline, model.weights);
  const body = new Body(survey, model.bodies);
  judgeBlocks(body, model.blocks);
  workspace.kernel.run.shareWithinWholes();
  const bar = workspace.kernel.run.findBar();
  workspace.finish();

  const { element } = body.place;
  const isTechnical = elements.codeLength[element] > SHARE_OF_CODE * elements.textLength[element] ||
    elements.terms[element] > FEW_TERMS;
  const choice = {
    survey,
    body,
    kept: outline.page.scratch.bytes(outline.blockCount),
    isTechnical,
  };
  if (outline.blockCount === 0) return choice;
  keepAbove(choice, bar);
  closeGaps(choice);
  keepTogether(choice);
  dropComments(choice);
  dropNotices(choice);
  dropRepeats(choice);
  openWithHeadline(choice);
  if (!choice.kept.includes(1)) keepAbove(choice, bar);
  return choice;
}

function judgeBlocks(body: Body, forest: Forest): void {
  const { blockCount, blocks: { isDoubtful, chance } } = body.survey.outline;
  forest.row.startPage();
  for (let block = 0; block < blockCount; block++) {
    if (isDoubtful[block] === 0) continue;
    describeBlock(body, block, forest.row);
    chance[block] = forest.predict();
  }
}

function keepAbove({ survey: { blocks: { chance } }, kept }: Choice, bar: number): void {
  for (let block = 0; block < kept.length; block++) kept[block] = chance[block] >= bar ? 1 : 0;
}
