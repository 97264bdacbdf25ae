/** What the host can call. For a page, it fills the heap, calls `openPage`, answers, and calls `outlinePage`. */

import { byteAt, fillBytes, get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { At, BlockRecord, Column, List, NameRecord, WORD_SET_SIZE } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { countCopies, countTwins, findPeers } from "./_alike.ts";
import { cutBlocks, findBlocksAtRuns } from "./_blocks.ts";
import { openList, placeTable, push, takeZeros } from "./_heap.ts";
import {
  elementField,
  findAttribute,
  nameField,
  setCell,
  shownEnd,
  shownStart,
  valueEnd,
  valueStart,
} from "./_page.ts";
import { passDown, sumUp } from "./_sums.ts";
import { findTags } from "./_tags.ts";
import { measureTexts } from "./_texts.ts";

export { mayBeDecomposed } from "./_characters.ts";
export { mixHash } from "./_hashes.ts";
export { take } from "./_heap.ts";
export { scoreFeatures } from "./_trees.ts";
export { addSubject } from "./_words.ts";

/** The sign of a permalink is shorter. */
const LONGEST_SIGN = 12;
const NUMBER_SIGN = 0x23;

/** It lists the elements that only the host can judge. */
export function openPage(): void {
  const count = get(At.ELEMENT_COUNT);
  fillBytes(At.TITLE_WORDS, 0, WORD_SET_SIZE);
  fillBytes(At.TOPIC_STEMS, 0, WORD_SET_SIZE);
  set(At.TITLE_LETTERS, 0);
  placeTable(max(count, elementField(0, ElementRecord.RUNS_END)));
  openList(At.OWN_NAMED, count);
  openList(At.MAYBE_PERMALINKS, count);
  // The results come last, so that the host can copy them at once.
  for (let column = Column.SIZE - WORD; column >= 0; column -= WORD) {
    set(At.COLUMNS + column, takeZeros(count * WORD));
  }
  let headingEnd = 0;
  for (let element = 0; element < count; element++) {
    const roles = nameField(element, NameRecord.ROLES);
    setCell(Column.PARENTS, element, elementField(element, ElementRecord.PARENT));
    if (elementField(element, ElementRecord.NAME) >= get(At.KNOWN_NAMES)) {
      push(At.OWN_NAMED, element);
    }
    if ((roles & Role.LINK) !== 0 ? isShortJump(element) : element < headingEnd) {
      push(At.MAYBE_PERMALINKS, element);
    }
    if ((roles & Role.HEADING) !== 0) {
      headingEnd = max(headingEnd, elementField(element, ElementRecord.END));
    }
  }
}

/** Whether a link has a short text, and a fragment. */
function isShortJump(link: i32): boolean {
  const first = elementField(link, ElementRecord.FIRST_RUN);
  const last = elementField(link, ElementRecord.RUNS_END) - 1;
  if (last < first || shownEnd(last) - shownStart(first) > LONGEST_SIGN) return false;
  const href = findAttribute(link, get(At.HREF_NAME));
  if (href === 0) return false;
  for (let at = valueStart(href); at < valueEnd(href); at++) {
    if (byteAt(at) === NUMBER_SIGN) return true;
  }
  return false;
}

export function outlinePage(): void {
  cutBlocks();
  findBlocksAtRuns();
  const blockCount = get(get(At.BLOCKS_AT_RUNS + List.END) - WORD);
  measureTexts(blockCount);
  sumUp();
  findTags();
  passDown();
  countTwins();
  countCopies(blockCount);
  findPeers(blockCount, Column.NAME_PATHS, BlockRecord.FIRST_NAME_PEER);
  findPeers(blockCount, Column.CLASS_PATHS, BlockRecord.FIRST_CLASS_PEER);
}
