import { createHash } from "node:crypto";
import { Body, describeCandidate } from "../../html/content/model/_body.ts";
import { scoreClues } from "../../html/content/model/_clue_scores.ts";
import { FeatureRow } from "../../html/content/model/_feature_row.ts";
import { describeBlock } from "../../html/content/model/_features.ts";
import { Forest } from "../../html/content/model/_forest.ts";
import { Survey } from "../../html/content/model/_survey.ts";
import { Head } from "../../html/content/outline/_head.ts";
import { CLUE_BITS } from "../../html/content/abi/_clues.ts";
import { outlinePage } from "../../html/content/outline/_outline.ts";
import { parsePage } from "../../html/document/_parse_page.ts";

/** It changes when a feature is added, moved or renamed, and when clues are hashed in another way. */
export function hashOfFeatures(): string {
  const { flat } = parsePage("<p class=sideBarleft>Some words, 2 é.", {});
  const outline = outlinePage(flat, new Head(flat));
  const noWeights = { positions: new Uint16Array(2 ** CLUE_BITS), weights: new Float64Array(2) };
  const survey = new Survey(outline, scoreClues(outline, noWeights));
  const noTrees = new Forest(Array.from({ length: 3 }, () => new Uint8Array()));
  const names: string[] = [];
  const row = Object.assign(new FeatureRow(), { add: (name: string) => void names.push(name) });
  describeCandidate(survey, 0, row);
  describeBlock(survey, new Body(survey, noTrees), 0, row);
  const text = JSON.stringify([names, [...outline.ofElements.clues], [...outline.ofBlocks.clues]]);
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
