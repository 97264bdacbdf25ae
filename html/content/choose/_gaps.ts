/** Within a technical body, dropping a block needs strong evidence. */

import { Role } from "../abi/_roles.ts";
import type { Choice } from "./_choice.ts";

/** It was chosen by cross-validation. In other bodies, the model knows better than any such bar. */
const LEAST_CHANCE = 0.04;
const MARGINS = /* @__PURE__ */ (() => Role.NAVIGATION | Role.FOOTER | Role.CONTROL | Role.FORM)();

export function closeGaps({ survey, body, chances, kept, isTechnical }: Choice): void {
  if (!isTechnical) return;
  const { blocks, within } = survey.outline;
  const { element } = body.place;
  const first = kept.indexOf(1, body.first);
  const last = kept.lastIndexOf(1, body.end - 1);
  for (let index = first; index >= 0 && index < last; index++) {
    const isMargin = (blocks[index].roles & ~within[element] & MARGINS) !== 0;
    if (!isMargin && chances[index] > LEAST_CHANCE) kept[index] = 1;
  }
}
