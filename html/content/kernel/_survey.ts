/** Adds up what the clues say of the parts of a page, and finds its landmarks. */

import {
  type f64,
  fillBytes,
  floatAt,
  get,
  greater,
  type i32,
  set,
  setFloat,
  toFloat,
} from "../../../internal/kernel/_memory.ts";
import { FLOAT } from "../../../internal/layout.ts";
import { Block, Element, LONGEST_HEADLINE } from "../abi/_columns.ts";
import { At } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { addToCell, addToFloatCell, cell, floatCell, setCell, setFloatCell } from "./_cells.ts";
import { probability, scoreClues } from "./_clue_scores.ts";
import { parentOf } from "./_page.ts";

const MARGINS = Role.NAVIGATION | Role.FOOTER | Role.ASIDE;

export function surveyPage(): void {
  scoreClues();
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) measureContent(block);
  for (let element = get(At.ELEMENT_COUNT) - 1; element > 0; element--) {
    if (cell(Element.BLOCK_COUNT, element) === 0) continue;
    passFloatUp(Element.PROSE, element);
    passFloatUp(Element.BELIEF, element);
    passFloatUp(Element.TOPIC, element);
  }
  set(At.HEADLINE, findHeadline());
  set(At.PROSE_CORE, findCore(Block.PROSE_BEFORE));
  set(At.BELIEF_CORE, findCore(Block.BELIEF_BEFORE));
}

/** @inline */
function measureContent(block: i32): void {
  const element = cell(Block.ELEMENT, block);
  const length = cell(Block.TEXT_LENGTH, block);
  const linkedLength = cell(Block.LINKED_LENGTH, block);
  const prose = proseOf(block);
  const chance = probability(floatCell(Block.SCORE, block));
  const belief = toFloat(length) * chance;
  setFloatCell(Block.CLUE_CHANCE, block, chance);
  addToFloatCell(Element.PROSE, element, prose);
  addToFloatCell(Element.BELIEF, element, belief);
  addToFloatCell(Element.TOPIC, element, prose * floatCell(Block.SHARE_ON_TOPIC, block));
  setCell(Block.LENGTH_BEFORE, block + 1, cell(Block.LENGTH_BEFORE, block) + length);
  setFloatCell(Block.PROSE_BEFORE, block + 1, floatCell(Block.PROSE_BEFORE, block) + prose);
  setFloatCell(Block.BELIEF_BEFORE, block + 1, floatCell(Block.BELIEF_BEFORE, block) + belief);

  const namePeer = cell(Block.FIRST_NAME_PEER, block);
  addToCell(Block.NAME_PEER_COUNT, namePeer, 1);
  addToCell(Block.NAME_PEER_LENGTH, namePeer, length);
  addToCell(Block.NAME_PEER_LINKED_LENGTH, namePeer, linkedLength);
  addToFloatCell(Block.NAME_PEER_BELIEF, namePeer, belief);
  const classPeer = cell(Block.FIRST_CLASS_PEER, block);
  addToCell(Block.CLASS_PEER_COUNT, classPeer, 1);
  addToCell(Block.CLASS_PEER_LENGTH, classPeer, length);
  addToCell(Block.CLASS_PEER_LINKED_LENGTH, classPeer, linkedLength);
  addToFloatCell(Block.CLASS_PEER_BELIEF, classPeer, belief);
}

/** The first words of a block do not count, so that a menu has no prose. @inline */
function proseOf(block: i32): f64 {
  const linked = toFloat(cell(Block.LINKED_LENGTH, block));
  const prose = greater(toFloat(cell(Block.TEXT_LENGTH, block)) - 1.5 * linked - 30, 0);
  return cell(Block.STOPS, block) + cell(Block.COMMAS, block) > 0 ? prose : 0.3 * prose;
}

/** @inline */
function passFloatUp(column: i32, element: i32): void {
  addToFloatCell(column, parentOf(element), floatCell(column, element));
}

/** A block counts for its group, and less for the two groups around that. `before` is a column of running sums. */
function findCore(before: i32): i32 {
  const votes = get(At.SPARE_FLOATS);
  fillBytes(votes, 0, get(At.ELEMENT_COUNT) * FLOAT);
  let core = 0;
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    let vote = floatCell(before, block + 1) - floatCell(before, block);
    let group = cell(Block.GROUP, block);
    for (let level = 0; level < 3 && group > 0; level++) {
      const sum = floatAt(votes + group * FLOAT) + vote;
      setFloat(votes + group * FLOAT, sum);
      if (sum > floatAt(votes + core * FLOAT)) core = group;
      vote /= 2;
      group = cell(Element.GROUP, group);
    }
  }
  return core;
}

/** It is like the page's title, or else it is the first `h1`. Gives -1 if there is none. */
function findHeadline(): i32 {
  let headline = -1;
  let best: f64 = 0.45;
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    const roles = cell(Block.ROLES, block);
    const length = cell(Block.TEXT_LENGTH, block);
    const asHeadline = floatCell(Block.LIKENESS_TO_TITLE, block) + bonusOfHeading(roles);
    if (asHeadline <= best || length > LONGEST_HEADLINE) continue;
    const forMargin: f64 = (roles & MARGINS) !== 0 ? 0.3 : 0;
    const forLinks = 0.15 * toFloat(cell(Block.LINKED_LENGTH, block)) / toFloat(length);
    const score = asHeadline - (forMargin + forLinks);
    if (score <= best) continue;
    best = score;
    headline = block;
  }
  return headline;
}

/** @inline */
function bonusOfHeading(roles: i32): f64 {
  if ((roles & Role.H1) !== 0) return 0.6;
  return (roles & Role.HEADING) !== 0 ? 0.2 : 0;
}
