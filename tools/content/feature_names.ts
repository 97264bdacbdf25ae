import { createHash } from "node:crypto";
import { scoreClues } from "../../html/content/_clue_scores.ts";
import { describeBlock, FeatureRow } from "../../html/content/_features.ts";
import { CLUE_BITS, outlinePage } from "../../html/content/_outline.ts";
import { Survey } from "../../html/content/_survey.ts";
import { parsePage } from "../../html/document/_parse_page.ts";

/** It changes when a feature is added, moved or renamed, and when clues are hashed in another way. */
export function hashOfFeatures(): string {
  const outline = outlinePage(parsePage("<p class=sideBarleft>Some words, 2 é.", {}).flat, []);
  const noWeights = { positions: new Uint16Array(2 ** CLUE_BITS), weights: new Float64Array(2) };
  const names: string[] = [],
    row = Object.assign(new FeatureRow(), { add: (name: string) => void names.push(name) });
  describeBlock(new Survey(outline, scoreClues(outline, noWeights)), 0, row);
  const text = JSON.stringify([names, outline.ofElements.clues, outline.ofBlocks.clues]);
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
