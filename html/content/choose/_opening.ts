/** The page's own heading opens the content. */

import { Role } from "../abi/_roles.ts";
import type { Choice } from "./_choice.ts";

/** Less text above the headline is a trail of links, a date or a label. */
const LONGEST_PREFACE = 160;

export function openWithHeadline({ survey, kept }: Choice): void {
  const { headline, blocks: { roles, textLength } } = survey;
  if (headline < 0 || headline > kept.lastIndexOf(1)) return;
  if ((roles[headline] & Role.HEADING) === 0 && kept[headline] === 0) return;
  let preface = 0;
  let after = 0;
  for (let block = 0; block < kept.length; block++) {
    if (block < headline) preface += kept[block] * textLength[block];
    else after += kept[block] * textLength[block];
  }
  if (preface > after) return;
  kept[headline] = 1;
  if (preface <= LONGEST_PREFACE) kept.fill(0, 0, headline);
}
