/** The first stage of the model: a sum of the learned weights of clues, in log-odds of being content. */

import {
  byteAt,
  type f64,
  floatAt,
  get,
  greater,
  type i32,
  lesser,
  setFloat,
  squareRoot,
  toFloat,
} from "../../../internal/kernel/_memory.ts";
import { FLOAT, WORD } from "../../../internal/layout.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { FADING, SHAPE_CLUES, WEIGHT_STEPS } from "../abi/_clues.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At, ClueList, List } from "../abi/_memory_map.ts";
import { cell, floatCell, setFloatCell } from "./_cells.ts";
import { lengthOf } from "./_heap.ts";
import { elementField, parentOf } from "./_page.ts";

const FAR = 0;
const NEAR = 1;

export function scoreClues(): void {
  scoreTags();
  scoreElements();
  scoreBlocks();
}

/** Many clues on one element say little more than a few do. @inline */
export function clueShare(count: i32): f64 {
  return count < 2 ? 1 : 1 / squareRoot(squareRoot(toFloat(count)));
}

/** The probability for some log-odds. Engines may round the exponential function differently, so it is not used. @inline */
export function probability(logOdds: f64): f64 {
  let odds: f64 = 1 + lesser(greater(logOdds, -logOdds), 16) / 64;
  for (let i = 0; i < 6; i++) odds *= odds;
  return (logOdds < 0 ? 1 : odds) / (1 + odds);
}

function scoreTags(): void {
  for (let tag = 0; tag < lengthOf(At.OF_ELEMENTS + ClueList.STARTS) - 1; tag++) {
    const start = firstClue(At.OF_ELEMENTS, tag);
    const end = firstClue(At.OF_ELEMENTS, tag + 1);
    let far = 0;
    let near = 0;
    for (let clue = start; clue < end; clue += WORD) {
      far += weightOf(clue, FAR);
      near += weightOf(clue, NEAR);
    }
    const share = clueShare((end - start) >> 2) / WEIGHT_STEPS;
    setFloat(scoreOfTag(tag, FAR), share * toFloat(far));
    setFloat(scoreOfTag(tag, NEAR), share * toFloat(near));
  }
}

function scoreElements(): void {
  for (let element = 1; element < get(At.ELEMENT_COUNT); element++) {
    if (cell(Element.BLOCK_COUNT, element) + cell(Element.IMAGE_COUNT, element) === 0) {
      element = elementField(element, ElementRecord.END) - 1;
      continue;
    }
    const parent = parentOf(element);
    const own = floatAt(scoreOfTag(cell(Element.TAG, element), FAR));
    const near = floatAt(scoreOfTag(cell(Element.TAG, element), NEAR));
    setFloatCell(Element.OWN_SCORE, element, own);
    setFloatCell(Element.FAR_SCORE, element, floatCell(Element.FAR_SCORE, parent) + own);
    setFloatCell(
      Element.NEAR_SCORE,
      element,
      FADING * floatCell(Element.NEAR_SCORE, parent) + near,
    );
    setFloatCell(Element.WORST_SCORE, element, lesser(floatCell(Element.WORST_SCORE, parent), own));
    setFloatCell(Element.BEST_SCORE, element, greater(floatCell(Element.BEST_SCORE, parent), own));
  }
}

function scoreBlocks(): void {
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    const element = cell(Block.ELEMENT, block);
    const start = firstClue(At.OF_BLOCKS, block);
    const words = start + SHAPE_CLUES * WORD;
    const end = firstClue(At.OF_BLOCKS, block + 1);
    let score = floatCell(Element.FAR_SCORE, element) + floatCell(Element.NEAR_SCORE, element);
    let ofWords = 0;
    for (let clue = start; clue < words; clue += WORD) score += toLogOdds(weightOf(clue, FAR));
    for (let clue = words; clue < end; clue += WORD) ofWords += weightOf(clue, FAR);
    setFloatCell(Block.WORD_SCORE, block, toLogOdds(ofWords));
    setFloatCell(Block.SCORE, block, score + toLogOdds(ofWords));
  }
}

/** The address of an item's first clue. @inline */
function firstClue(lists: i32, item: i32): i32 {
  const index = get(get(lists + ClueList.STARTS + List.START) + item * WORD);
  return get(lists + ClueList.CLUES + List.START) + index * WORD;
}

/** `clue` is an address. @inline */
function weightOf(clue: i32, reach: i32): i32 {
  return byteAt(At.WEIGHTS + 2 * get(clue) + reach) << 24 >> 24;
}

/** @inline */
function toLogOdds(weight: i32): f64 {
  return toFloat(weight) / WEIGHT_STEPS;
}

/** Gives an address. @inline */
function scoreOfTag(tag: i32, reach: i32): i32 {
  return get(At.SPARE_FLOATS) + (2 * tag + reach) * FLOAT;
}
