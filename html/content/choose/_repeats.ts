import { Role } from "../abi/_roles.ts";
import type { Choice } from "./_choice.ts";

const SHORTEST_REPEAT = 80;
/** These repeat their words for a reason. */
const MAY_REPEAT = /* @__PURE__ */ (() => Role.CODE | Role.QUOTE | Role.CELL | Role.ITEM)();

/**
 * Many pages have their text twice, for small screens and for large ones. The same words under
 * another heading or term say something new.
 */
export function dropRepeats(choice: Choice): void {
  const { kept, survey: { blocks } } = choice;
  /** The first kept block with each text. */
  const seen = new Map<number, number>();
  for (let block = 0; block < kept.length; block++) {
    if (kept[block] === 0) continue;
    const roles = blocks.roles[block];
    const length = blocks.textLength[block];
    const isTitle = (roles & (Role.HEADING | Role.TERM)) !== 0 ||
      2 * blocks.codeLength[block] > length;
    if (isTitle && blocks.earlierCopies[block] === 0 && seen.size > 0) seen.clear();
    if (blocks.copies[block] === 1 || length <= SHORTEST_REPEAT || roles & MAY_REPEAT) continue;
    const original = seen.get(blocks.hash[block]);
    if (original === undefined) seen.set(blocks.hash[block], block);
    else dropCopy(choice, original, block);
  }
}

function dropCopy({ survey, kept, isTechnical }: Choice, original: number, copy: number): void {
  const { hash } = survey.blocks;
  const isCopy = (by: number): boolean =>
    original + by < copy && copy + by > original && kept[original + by] === 1 &&
    kept[copy + by] === 1 && hash[original + by] === hash[copy + by];
  kept[copy] = 0;
  if (isTechnical) return;
  // The short blocks around a copy are a part of it.
  for (const step of [-1, 1]) {
    for (let by = step; isCopy(by); by += step) kept[copy + by] = 0;
  }
}
