/** The page's own heading opens the content. */

import { Role } from "../abi/_roles.ts";
import type { Choice } from "./_choice.ts";

/** Less text above the headline is a trail of links, a date or a label. */
const LONGEST_PREFACE = 160;

export function openWithHeadline({ survey, kept }: Choice): void {
  const { headline, outline: { blocks } } = survey;
  if (headline < 0 || headline > kept.lastIndexOf(1)) return;
  const { roles } = blocks[headline];
  if ((roles & Role.HEADING) === 0 && kept[headline] === 0) return;
  let preface = 0;
  let after = 0;
  for (let index = 0; index < blocks.length; index++) {
    if (index < headline) preface += kept[index] * blocks[index].length;
    else after += kept[index] * blocks[index].length;
  }
  if (preface > after) return;
  kept[headline] = 1;
  if (preface <= LONGEST_PREFACE) kept.fill(0, 0, headline);
}
