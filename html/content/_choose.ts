/** From the model's probabilities to the blocks of the main content. */

import { isBlank } from "../document/_characters.ts";
import type { Block } from "./_blocks.ts";
import { describeBlock, FeatureRow } from "./_features.ts";
import type { Model } from "./_model.ts";
import type { Outline } from "./_outline.ts";
import { Role, rolesOf } from "./_roles.ts";
import type { Survey } from "./_survey.ts";

export const TUNE = { bar: 0.5, relative: 0.6, whole: 1, headline: 0, perItem: 3 };

/** Gives 1 for each block that is kept. If there are any blocks, at least one is. */
export function chooseBlocks(survey: Survey, model: Model): Uint8Array {
  const { blocks } = survey.outline,
    row = new FeatureRow(),
    chances = new Float64Array(blocks.length);
  for (let index = 0; index < blocks.length; index++) {
    describeBlock(survey, index, row);
    chances[index] = model.chanceOf(row.values);
  }
  return chooseByChance(survey, chances);
}

export function chooseByChance(survey: Survey, chances: Float64Array): Uint8Array {
  const { blocks } = survey.outline;
  if (TUNE.whole) shareWithinWholes(survey.outline, chances);
  const bar = findBar(blocks, chances);
  const kept = Uint8Array.from(chances, (chance) => chance >= bar ? 1 : 0);
  if (TUNE.headline && survey.headline >= 0) kept[survey.headline] = TUNE.headline > 0 ? 1 : 0;
  return kept;
}

/** The bar that gives the best expected F1 is half of that F1. It is lower where the model is unsure. */
function findBar(blocks: Block[], chances: Float64Array): number {
  let bar = 0;
  for (let round = 0; round < 4; round++) {
    let expected = 0, hits = 0, taken = 0;
    blocks.forEach(({ length }, index) => {
      expected += length * chances[index];
      if (chances[index] < bar) return;
      hits += length * chances[index];
      taken += length;
    });
    bar = 2 * TUNE.bar * hits / (taken + expected);
  }
  return Math.min(bar, chances.reduce((most, chance) => Math.max(most, chance), 0));
}

/** Gives all the blocks of a plain list or table their mean chance, so that it is kept or dropped whole. */
function shareWithinWholes({ page, blocks, blockCounts }: Outline, chances: Float64Array): void {
  const count = page.elementCount, items = new Int32Array(count), wholes = new Int32Array(count);
  // An item that holds much text is a post, a teaser or a column of the layout.
  const longest = new Int32Array(count);
  for (let element = count - 1; element > 0; element--) {
    if (blockCounts[element] === 0) continue;
    const roles = rolesOf(page, element), parent = page.parent(element);
    if (roles & (Role.ITEM | Role.CELL)) {
      longest[element] = Math.max(longest[element], blockCounts[element] - items[element]);
    }
    if (roles & Role.HEADING) longest[element] = TUNE.perItem + 1;
    items[parent] += roles & Role.LIST ? blockCounts[element] : items[element];
    longest[parent] = Math.max(longest[parent], longest[element]);
  }
  for (let element = 1; element < count; element++) {
    const isWhole = rolesOf(page, element) & (Role.LIST | Role.TABLE) &&
      longest[element] <= TUNE.perItem;
    wholes[element] = wholes[page.parent(element)] || (isWhole ? element : 0);
  }
  for (let first = 0, end = 0; first < blocks.length; first = end) {
    const whole = wholes[blocks[first].element];
    let length = 0, belief = 0;
    do {
      length += blocks[end].length;
      belief += blocks[end].length * chances[end];
    } while (++end < blocks.length && whole !== 0 && wholes[blocks[end].element] === whole);
    if (end > first + 1) chances.fill(belief / length, first, end);
  }
}

/** The visible text of the kept blocks, with the line breaks that they have in the page. */
export function textOfBlocks({ page, blocks }: Outline, kept: Uint8Array): string {
  const parts: string[] = [];
  for (let first = 0, end = 1; first < blocks.length; first = end++) {
    if (!kept[first]) continue;
    while (
      kept[end] && blocks[end].start >= blocks[end - 1].end &&
      isBlank(page.bytes, blocks[end - 1].end, blocks[end].start)
    ) end++;
    parts.push(page.text(blocks[first].start, blocks[end - 1].end).trim());
  }
  return parts.join("\n\n");
}
