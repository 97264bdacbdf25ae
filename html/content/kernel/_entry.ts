/**
 * What the host can call. For a page, it places the columns, fills the heap, calls `openPage`, answers, and calls
 * `outlinePage`. The later steps take no more memory.
 */

import { byteAt, fillBytes, get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { FLOAT, WORD } from "../../../internal/layout.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At, NameRecord, WORD_SET_SIZE } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { countCopies, countTwins, findPeers } from "./_alike.ts";
import { cutBlocks, findBlocksAtRuns } from "./_blocks.ts";
import { clearColumns, setCell } from "./_cells.ts";
import { maskOf } from "./_hashes.ts";
import { openList, placeTable, push, take } from "./_heap.ts";
import {
  elementField,
  findAttribute,
  nameField,
  shownEnd,
  shownStart,
  valueEnd,
  valueStart,
} from "./_page.ts";
import { listImages, passDown, sumUp } from "./_sums.ts";
import { findTags } from "./_tags.ts";
import { defineCounts, measureTexts } from "./_texts.ts";
import { defineLetters } from "./_words.ts";

export { mayBeDecomposed } from "./_characters.ts";
export { mixHash } from "./_hashes.ts";
export { take } from "./_heap.ts";
export { surveyPage } from "./_survey.ts";
export { predict } from "./_trees.ts";
export { descendFromBody, findBar, markDoubtful, shareWithinWholes } from "./_verdicts.ts";
export { addSubject } from "./_words.ts";

/** The sign of a permalink is shorter. */
const LONGEST_SIGN = 12;
const NUMBER_SIGN = 0x23;

/** The host has written `KINDS` by then. */
export function setUp(): void {
  defineCounts();
  defineLetters();
}

/** It lists the elements that only the host can judge. */
export function openPage(): void {
  const count = get(At.ELEMENT_COUNT);
  fillBytes(At.TITLE_WORDS, 0, WORD_SET_SIZE);
  fillBytes(At.TOPIC_STEMS, 0, WORD_SET_SIZE);
  set(At.TITLE_LETTERS, 0);
  placeTable(max(count, elementField(0, ElementRecord.RUNS_END)));
  openList(At.OWN_NAMED, count);
  openList(At.MAYBE_PERMALINKS, count);
  set(At.SPARE_FLOATS, (take(2 * (count + 1) * FLOAT + WORD) + WORD) & -FLOAT);
  clearColumns(Element.WITHIN, Element.OWN_SCORE, WORD, count);
  clearColumns(Element.OWN_SCORE, Element.SIZE, FLOAT, count);
  let headingEnd = 0;
  for (let element = 0; element < count; element++) {
    const roles = nameField(element, NameRecord.ROLES);
    setCell(Element.PARENT, element, elementField(element, ElementRecord.PARENT));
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
  // A column of running sums has one more row.
  const mostRows = countShownRuns() + 1;
  clearColumns(Block.FIRST_RUN, Block.SHARE_ON_TOPIC, WORD, mostRows);
  cutBlocks();
  clearColumns(Block.SHARE_ON_TOPIC, Block.SIZE, FLOAT, get(At.BLOCK_COUNT) + 1);
  findBlocksAtRuns();
  measureTexts();
  sumUp();
  listImages();
  findTags();
  passDown();
  countTwins();
  countCopies();
  findPeers(Element.NAME_PATH, Block.FIRST_NAME_PEER);
  findPeers(Element.CLASS_PATH, Block.FIRST_CLASS_PEER);
}

function countShownRuns(): i32 {
  const runs = elementField(0, ElementRecord.RUNS_END);
  let count = 0;
  for (let run = 0; run < runs; run++) count += maskOf(shownEnd(run) - shownStart(run)) & 1;
  return count;
}
