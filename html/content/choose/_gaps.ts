/** Within a technical body, dropping a block needs strong evidence. */

import { Role } from "../abi/_roles.ts";
import type { Choice } from "./_choice.ts";

/** It was chosen by cross-validation. In other bodies, the model knows better than any such bar. */
const LEAST_CHANCE = 0.04;
const MARGINS = /* @__PURE__ */ (() => Role.NAVIGATION | Role.FOOTER | Role.CONTROL | Role.FORM)();

export function closeGaps({ survey, body, kept, isTechnical }: Choice): void {
  if (!isTechnical) return;
  const { elements, blocks } = survey;
  const margins = MARGINS & ~elements.within[body.place.element];
  const first = kept.indexOf(1, body.first);
  const last = kept.lastIndexOf(1, body.end - 1);
  for (let block = first; block >= 0 && block < last; block++) {
    const isMargin = (blocks.roles[block] & margins) !== 0;
    if (!isMargin && blocks.chance[block] > LEAST_CHANCE) kept[block] = 1;
  }
}
