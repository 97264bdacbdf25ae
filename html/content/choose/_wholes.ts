/** A plain list or table is kept or dropped whole. */

import { Role, rolesOf } from "../outline/_roles.ts";
import type { Survey } from "../model/_survey.ts";

const MOST_BLOCKS_IN_ITEM = 3;
const MOST_BLOCKS_IN_CELL = 2;
const LONGEST_CELL = 400;

/** Gives all the blocks of a plain list or table their mean chance. */
export function shareWithinWholes(survey: Survey, chances: Float64Array): void {
  const { blocks } = survey.outline;
  const wholes = findWholes(survey);
  for (let first = 0, end = 0; first < blocks.length; first = end) {
    const whole = wholes[blocks[first].element];
    let length = 0;
    let belief = 0;
    do {
      length += blocks[end].length;
      belief += blocks[end].length * chances[end];
    } while (++end < blocks.length && whole !== 0 && wholes[blocks[end].element] === whole);
    if (end > first + 1) chances.fill(belief / length, first, end);
  }
}

/** For each element: the outermost plain list or table around it, or 0. */
function findWholes({ outline: { page, blockCounts }, length }: Survey): Int32Array {
  const count = page.elementCount;
  const inLists = new Int32Array(count);
  const wholes = new Int32Array(count);
  // An item or a cell with a heading or much text is a post, a teaser or a column of the layout.
  const isMixed = new Uint8Array(count);
  for (let element = count - 1; element > 0; element--) {
    if (blockCounts[element] === 0) continue;
    const roles = rolesOf(page, element);
    const parent = page.parent(element);
    const isLarge = roles & Role.CELL
      ? blockCounts[element] > MOST_BLOCKS_IN_CELL || length[element] > LONGEST_CELL
      : roles & Role.ITEM && blockCounts[element] - inLists[element] > MOST_BLOCKS_IN_ITEM;
    if (isLarge || roles & Role.HEADING) isMixed[element] = 1;
    isMixed[parent] |= isMixed[element];
    inLists[parent] += roles & Role.LIST ? blockCounts[element] : inLists[element];
  }
  for (let element = 1; element < count; element++) {
    if (blockCounts[element] === 0) continue;
    const isWhole = isMixed[element] === 0 && rolesOf(page, element) & (Role.LIST | Role.TABLE);
    wholes[element] = wholes[page.parent(element)] || (isWhole ? element : 0);
  }
  return wholes;
}
