import { Role } from "../abi/_roles.ts";
import type { Choice } from "./_choice.ts";

const SHORTEST_REPEAT = 80;
/** These repeat their words for a reason. */
const MAY_REPEAT = /* @__PURE__ */ (() => Role.CODE | Role.QUOTE | Role.CELL | Role.ITEM)();

/**
 * Many pages have their text twice, for small screens and for large ones. The same words under
 * another heading or term say something new.
 */
export function dropRepeats({ survey, kept, isTechnical }: Choice): void {
  const { blocks } = survey.outline;
  /** The first kept block with each text. */
  const seen = new Map<number, number>();
  blocks.forEach(({ roles, length, codeLength, hash, earlierCopies }, index) => {
    if (kept[index] === 0) return;
    const isTitle = (roles & (Role.HEADING | Role.TERM)) !== 0 || 2 * codeLength > length;
    if (isTitle && earlierCopies === 0) seen.clear();
    if (length <= SHORTEST_REPEAT || roles & MAY_REPEAT) return;
    const original = seen.get(hash);
    if (original === undefined) return void seen.set(hash, index);
    kept[index] = 0;
    if (isTechnical) return;
    // The short blocks around a copy are a part of it.
    for (const step of [-1, 1]) {
      const isCopy = (by: number): boolean =>
        original + by < index && index + by > original && kept[original + by] === 1 &&
        kept[index + by] === 1 && blocks[original + by].hash === blocks[index + by].hash;
      for (let by = step; isCopy(by); by += step) kept[index + by] = 0;
    }
  });
}
