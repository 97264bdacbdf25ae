/** The passes that follow the trees: after the choice of the body, and after the chance of each block. */

import {
  type f64,
  get,
  greater,
  type i32,
  lesser,
  toFloat,
  toSinglePrecision,
} from "../../../internal/kernel/_memory.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At } from "../abi/_memory_map.ts";
import { cell, floatCell, setCell, setFloatCell } from "./_cells.ts";
import { elementField, parentOf } from "./_page.ts";

/** These two were chosen by cross-validation. */
const CLEARLY_BOILERPLATE = 0.12;
const STRICTNESS = 1.08;

/** Hands the fits of the candidates down to the blocks, and the worst score below the body. */
export function descendFromBody(body: i32): void {
  for (let element = 1; element < get(At.ELEMENT_COUNT); element++) {
    const end = elementField(element, ElementRecord.END);
    if (cell(Element.BLOCK_COUNT, element) === 0) {
      element = end - 1;
      continue;
    }
    const parent = parentOf(element);
    const fit = greater(floatCell(Element.BEST_FIT, element), floatCell(Element.BEST_FIT, parent));
    setFloatCell(Element.BEST_FIT, element, fit);
    if (element <= body && body < end) continue;
    // The model was trained on values of this precision.
    const own = toSinglePrecision(floatCell(Element.OWN_SCORE, element));
    const worst = lesser(floatCell(Element.WORST_IN_BODY, parent), own);
    setFloatCell(Element.WORST_IN_BODY, element, worst);
  }
}

/** Most blocks are menus outside the body. The clues alone tell them, so they need neither features nor trees. */
export function markDoubtful(body: i32, bestChance: f64): void {
  const first = cell(Element.FIRST_BLOCK, body);
  const end = cell(Element.BLOCKS_END, body);
  const bar = CLEARLY_BOILERPLATE * bestChance;
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    const group = cell(Block.GROUP, block);
    const isClear = (block < first || block >= end) && floatCell(Block.CLUE_CHANCE, block) < bar &&
      floatCell(Element.BELIEF, group) < bar * toFloat(cell(Element.TEXT_LENGTH, group));
    setCell(Block.IS_DOUBTFUL, block, isClear ? 0 : 1);
  }
}

/** A plain list or table is kept or dropped whole. So all its blocks get their mean chance. */
export function shareWithinWholes(): void {
  const count = get(At.BLOCK_COUNT);
  for (let end = 0; end < count;) {
    const first = end;
    const whole = wholeOfBlock(first);
    let length: f64 = 0;
    let belief: f64 = 0;
    do {
      length += toFloat(cell(Block.TEXT_LENGTH, end));
      belief += expectedLengthOf(end);
    } while (++end < count && whole !== 0 && wholeOfBlock(end) === whole);
    if (end === first + 1) continue;
    for (let block = first; block < end; block++) {
      setFloatCell(Block.CHANCE, block, belief / length);
    }
  }
}

/** The bar that gives the best expected F1 is half of that F1. It is lower where the model is unsure. */
export function findBar(): f64 {
  let bar: f64 = 0;
  let best: f64 = 0;
  for (let round = 0; round < 3; round++) {
    let expected: f64 = 0;
    let hits: f64 = 0;
    let taken = 0;
    for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
      const chance = floatCell(Block.CHANCE, block);
      expected += expectedLengthOf(block);
      best = greater(best, chance);
      if (chance < bar) continue;
      hits += expectedLengthOf(block);
      taken += cell(Block.TEXT_LENGTH, block);
    }
    bar = STRICTNESS * hits / (toFloat(taken) + expected);
  }
  return lesser(bar, best);
}

/** @inline */
function wholeOfBlock(block: i32): i32 {
  return cell(Element.WHOLE, cell(Block.ELEMENT, block));
}

/** @inline */
function expectedLengthOf(block: i32): f64 {
  return toFloat(cell(Block.TEXT_LENGTH, block)) * floatCell(Block.CHANCE, block);
}
