/** Cuts the visible text into blocks, and finds the roles that each element has or inherits. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { Style } from "../../abi/_style.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At, List, NameRecord } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { addToCell, cell, setCell } from "./_cells.ts";
import { isBlank, weighedLength } from "./_characters.ts";
import { maskOf } from "./_hashes.ts";
import { openList } from "./_heap.ts";
import { elementField, findAttribute, nameField, parentOf, shownEnd, shownStart } from "./_page.ts";

const NO_BLOCK = -1;

/** It walks the tree as `document/_walk.ts` does. */
export function cutBlocks(): void {
  const count = get(At.ELEMENT_COUNT);
  set(At.BLOCK_COUNT, 0);
  set(At.OPEN_BLOCK, NO_BLOCK);
  set(At.FOLLOWS_BREAK, 0);
  set(At.HAS_NEW_LINK, 0);
  let run = 0;
  let open = -1;
  for (let element = 0; element < count || open >= 0;) {
    const isLeaving = open >= 0 && element >= elementField(open, ElementRecord.END);
    const last = isLeaving
      ? elementField(open, ElementRecord.RUNS_END)
      : elementField(element, ElementRecord.FIRST_RUN);
    for (; run < last; run++) addRun(run, open);
    if (isLeaving) {
      leaveElement(open);
      open = parentOf(open);
    } else if (enterElement(element)) open = element++;
    else {
      setCell(Element.BLOCKS_END, element, get(At.BLOCK_COUNT));
      run = elementField(element, ElementRecord.RUNS_END);
      element = elementField(element, ElementRecord.END);
    }
  }
}

export function findBlocksAtRuns(): void {
  const runs = elementField(0, ElementRecord.RUNS_END);
  const count = get(At.BLOCK_COUNT);
  openList(At.BLOCKS_AT_RUNS, runs + 1);
  const list = get(At.BLOCKS_AT_RUNS + List.START);
  let block = 0;
  for (let run = 0; run <= runs; run++) {
    set(list + run * WORD, block);
    block += (block < count && cell(Block.FIRST_RUN, block) === run) ? 1 : 0;
  }
  set(At.BLOCKS_AT_RUNS + List.END, list + (runs + 1) * WORD);
}

/** Gives `false` if its content does not count. @inline */
function enterElement(element: i32): boolean {
  setCell(Element.FIRST_BLOCK, element, get(At.BLOCK_COUNT));
  if ((elementField(element, ElementRecord.STYLE) & Style.UNRENDERED) !== 0) return false;
  const around = rolesAround(element);
  let roles = nameField(element, NameRecord.ROLES);
  if ((roles & Role.LINK) !== 0) {
    // Old pages mark a place with an `a` that leads nowhere.
    if (findAttribute(element, get(At.HREF_NAME)) === 0) roles = 0;
    else set(At.HAS_NEW_LINK, 1);
  }
  const isShown = cell(Element.IS_EXCLUDED, element) === 0;
  const isBreak = (roles & Role.BREAK) !== 0;
  if (isShown) setCell(Element.WITHIN, element, around | roles);
  // Code stays one block.
  if ((around & Role.CODE) === 0 && breaksLine(element)) {
    if (!isBreak) set(At.FOLLOWS_BREAK, 0);
    else if (get(At.OPEN_BLOCK) !== NO_BLOCK) set(At.FOLLOWS_BREAK, 1);
    set(At.OPEN_BLOCK, NO_BLOCK);
  }
  return isShown && !isBreak;
}

/** @inline */
function leaveElement(element: i32): void {
  setCell(Element.BLOCKS_END, element, get(At.BLOCK_COUNT));
  if ((rolesAround(element) & Role.CODE) !== 0 || !breaksLine(element)) return;
  set(At.OPEN_BLOCK, NO_BLOCK);
  set(At.FOLLOWS_BREAK, 0);
}

/** @inline */
function rolesAround(element: i32): i32 {
  return element === 0 ? 0 : cell(Element.WITHIN, parentOf(element));
}

/** @inline */
function breaksLine(element: i32): boolean {
  const display = elementField(element, ElementRecord.STYLE) &
    (Style.BLOCK | Style.INLINE | Style.INLINE_BLOCK);
  if (display !== 0) return (display & Style.BLOCK) !== 0;
  return nameField(element, NameRecord.BREAKS_LINE) !== 0;
}

/** @inline */
function addRun(run: i32, parent: i32): void {
  const start = shownStart(run);
  const end = shownEnd(run);
  if (start === end || isBlank(start, end)) return;
  let block = get(At.OPEN_BLOCK);
  // A browser has moved a run that does not follow the last one.
  if (block === NO_BLOCK || start < shownEnd(cell(Block.RUNS_END, block) - 1)) {
    block = openBlock(run, parent);
  }
  let element = cell(Block.ELEMENT, block);
  while (elementField(element, ElementRecord.RUNS_END) <= run) element = parentOf(element);
  setCell(Block.ELEMENT, block, element);
  setCell(Block.RUNS_END, block, run + 1);
  addText(block, weighedLength(start, end), cell(Element.WITHIN, parent));
}

/** @inline */
function openBlock(run: i32, parent: i32): i32 {
  const block = get(At.BLOCK_COUNT);
  setCell(Block.FIRST_RUN, block, run);
  setCell(Block.ELEMENT, block, parent);
  setCell(Block.FOLLOWS_BREAK, block, get(At.FOLLOWS_BREAK));
  set(At.OPEN_BLOCK, block);
  set(At.BLOCK_COUNT, block + 1);
  return block;
}

/** @inline */
function addText(block: i32, length: i32, roles: i32): void {
  const isLinked = maskOf(roles & Role.LINK);
  addToCell(Block.TEXT_LENGTH, block, length);
  setCell(Block.ROLES, block, cell(Block.ROLES, block) | roles);
  addToCell(Block.STRONG_LENGTH, block, length & maskOf(roles & Role.STRONG));
  addToCell(Block.CODE_LENGTH, block, length & maskOf(roles & (Role.CODE | Role.INLINE_CODE)));
  addToCell(Block.LINKED_LENGTH, block, length & isLinked);
  addToCell(Block.LINKS, block, get(At.HAS_NEW_LINK) & isLinked);
  set(At.HAS_NEW_LINK, get(At.HAS_NEW_LINK) & ~isLinked);
}
