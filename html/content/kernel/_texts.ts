/** Counts the kinds of character in each block, and lists its clues. */

import { bitLength, byteAt, get, type i32, min, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { Character } from "../abi/_characters.ts";
import { Seed } from "../abi/_clues.ts";
import { Block } from "../abi/_columns.ts";
import { At, ClueList } from "../abi/_memory_map.ts";
import { cell, setCell } from "./_cells.ts";
import { kindOf, sizeAt, wideCodeAt } from "./_characters.ts";
import { clueOf, extendHash, mixHash } from "./_hashes.ts";
import { lengthOf, openList, push } from "./_heap.ts";
import { shownEnd, shownStart } from "./_page.ts";
import { compareWords } from "./_words.ts";

/** The kinds of character are counted in this many bytes. The rest of a long block would add little. */
const SAMPLE_SIZE = 200;
const MOST_BITS_OF_LENGTH = 10;
/** The clues of the ending start after those of the share in links. */
const FIRST_ENDING = 16;
const SYMBOL_KINDS = 1 << Character.SYMBOL | 1 << Character.COLON;

export function defineCounts(): void {
  set(At.COUNTS_OF_KINDS + Character.COMMA * WORD, 1);
  set(At.COUNTS_OF_KINDS + Character.STOP * WORD, 1 << 8);
  set(At.COUNTS_OF_KINDS + Character.DIGIT * WORD, 1 << 16);
  set(At.COUNTS_OF_KINDS + Character.CAPITAL * WORD, 1 << 24);
}

export function measureTexts(): void {
  const starts = At.OF_BLOCKS + ClueList.STARTS;
  const clues = At.OF_BLOCKS + ClueList.CLUES;
  openList(starts, get(At.BLOCK_COUNT) + 1);
  openList(clues, 0);
  push(starts, 0);
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    const start = shownStart(cell(Block.FIRST_RUN, block));
    const end = shownEnd(cell(Block.RUNS_END, block) - 1);
    countKinds(block, start, min(end, start + SAMPLE_SIZE));
    setCell(Block.ENDING, block, endingOf(start, end));
    addShape(block, clues);
    compareWords(block, start, end);
    push(starts, lengthOf(clues));
  }
}

function countKinds(block: i32, start: i32, end: i32): void {
  let at = start;
  while (isSpaceOfHtml(byteAt(at))) at++;
  let hash = cell(Block.TEXT_LENGTH, block) - (at - start);
  let sampled = 0;
  // Each byte of this word counts one kind.
  let counts = 0;
  let symbols = 0;
  for (; at < end; sampled++) {
    let code = byteAt(at);
    if (code < 0x80) at++;
    else {
      code = wideCodeAt(at);
      at += sizeAt(at);
    }
    const kind = kindOf(code);
    counts = counts + get(At.COUNTS_OF_KINDS + kind * WORD) | 0;
    symbols += SYMBOL_KINDS >> kind & 1;
    hash = extendHash(hash, code);
  }
  setCell(Block.SAMPLED, block, sampled);
  setCell(Block.COMMAS, block, counts & 0xff);
  setCell(Block.STOPS, block, counts >> 8 & 0xff);
  setCell(Block.DIGITS, block, counts >> 16 & 0xff);
  setCell(Block.CAPITALS, block, counts >>> 24);
  setCell(Block.SYMBOLS, block, symbols);
  setCell(Block.HASH, block, hash);
}

/** @inline */
function isSpaceOfHtml(byte: i32): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d && byte !== 0x0b);
}

/** A sentence in quotation marks ends with its stop, and two stops are an ellipsis. */
function endingOf(start: i32, end: i32): i32 {
  let last = 0;
  for (let at = end - 1; at >= start; at--) {
    const byte = byteAt(at);
    if (byte >> 6 === 2) continue;
    const kind = kindOf(byte < 0x80 ? byte : wideCodeAt(at));
    if (kind === Character.SPACE) continue;
    if (last === 0 && kind !== Character.STOP && kind !== Character.QUOTE) return kind;
    if (last !== 0 && kind !== Character.STOP) return last;
    if (last !== 0) return last === Character.STOP ? Character.ELLIPSIS : kind;
    last = kind;
  }
  return last;
}

/** Both clues have its rough length. One has the thirds of it that are links, and the other its ending. */
function addShape(block: i32, clues: i32): void {
  const length = cell(Block.TEXT_LENGTH, block);
  const bits = min(bitLength(length), MOST_BITS_OF_LENGTH);
  const linked = 3 * cell(Block.LINKED_LENGTH, block);
  let thirds = 0;
  for (let i = 0; i < 3; i++) thirds += (i * (length + 1) - linked) >>> 31;
  const size = mixHash(Seed.SHAPE, bits);
  push(clues, clueOf(mixHash(size, thirds)));
  push(clues, clueOf(mixHash(size, FIRST_ENDING + cell(Block.ENDING, block))));
}
