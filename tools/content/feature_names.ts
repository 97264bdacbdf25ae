import { createHash } from "node:crypto";
import { WEIGHTS_SIZE } from "../../html/content/abi/_clues.ts";
import { Body } from "../../html/content/model/_body.ts";
import { describeCandidate } from "../../html/content/model/_body_features.ts";
import { FeatureRow } from "../../html/content/model/_feature_row.ts";
import { describeBlock } from "../../html/content/model/_features.ts";
import { Forest } from "../../html/content/model/_forest.ts";
import { Survey } from "../../html/content/model/_survey.ts";
import { Head } from "../../html/content/outline/_head.ts";
import { Outline } from "../../html/content/outline/_outline.ts";
import { parsePage } from "../../html/document/_parse_page.ts";
import { copyClues } from "./clue_lists.ts";

/** It changes when a feature is added, moved or renamed, and when clues are hashed in another way. */
export function hashOfFeatures(): string {
  const { flat } = parsePage("<p class=sideBarleft>Some words, 2 é.", {});
  const survey = new Survey(new Outline(flat, new Head(flat)), new Int8Array(WEIGHTS_SIZE));
  const noTrees = new Forest(Array.from({ length: 3 }, () => new Uint8Array()));
  const names: string[] = [];
  const createRow = (): FeatureRow => {
    const row = new FeatureRow();
    row.add = (name) => {
      names.push(name);
      row.length++;
    };
    return row;
  };
  describeCandidate(survey, 0, createRow());
  describeBlock(new Body(survey, noTrees), 0, createRow());
  const { ofTags, ofBlocks } = copyClues(survey.outline);
  const text = JSON.stringify([names, [...ofTags.clues], [...ofBlocks.clues]]);
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
