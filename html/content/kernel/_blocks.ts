/** Cuts the visible text into blocks, and finds the roles that each element has or inherits. */

import { fillBytes, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { Style } from "../../abi/_style.ts";
import { At, BlockRecord, Column, List, NameRecord } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { isBlank, weighedLength } from "./_characters.ts";
import { openList, push, take } from "./_heap.ts";
import {
  addTo,
  cell,
  elementField,
  findAttribute,
  nameField,
  parentOf,
  setCell,
  shownEnd,
  shownStart,
} from "./_page.ts";

/** @inline */
export function firstBlock(): i32 {
  return get(At.BLOCKS + List.START);
}

/** @inline */
export function blocksEnd(): i32 {
  return get(At.BLOCKS + List.END);
}

/** It walks the tree as `document/_walk.ts` does. */
export function cutBlocks(): void {
  const count = get(At.ELEMENT_COUNT);
  openList(At.BLOCKS, 0);
  set(At.OPEN_BLOCK, 0);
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
      run = elementField(element, ElementRecord.RUNS_END);
      element = elementField(element, ElementRecord.END);
    }
  }
  set(At.BLOCKS + List.END, get(At.FREE));
}

export function findBlocksAtRuns(): void {
  const runs = elementField(0, ElementRecord.RUNS_END);
  openList(At.BLOCKS_AT_RUNS, runs + 1);
  let block = firstBlock();
  let index = 0;
  for (let run = 0; run <= runs; run++) {
    push(At.BLOCKS_AT_RUNS, index);
    if (block === blocksEnd() || get(block + BlockRecord.FIRST_RUN) !== run) continue;
    block += BlockRecord.SIZE;
    index++;
  }
}

/** Gives `false` if its content does not count. @inline */
function enterElement(element: i32): boolean {
  if ((elementField(element, ElementRecord.STYLE) & Style.UNRENDERED) !== 0) return false;
  const around = rolesAround(element);
  let roles = nameField(element, NameRecord.ROLES);
  if ((roles & Role.LINK) !== 0) {
    // Old pages mark a place with an `a` that leads nowhere.
    if (findAttribute(element, get(At.HREF_NAME)) === 0) roles = 0;
    else set(At.HAS_NEW_LINK, 1);
  }
  const isShown = cell(Column.IS_EXCLUDED, element) === 0;
  const isBreak = (roles & Role.BREAK) !== 0;
  if (isShown) setCell(Column.WITHIN, element, around | roles);
  // Code stays one block.
  if ((around & Role.CODE) === 0 && breaksLine(element)) {
    if (!isBreak) set(At.FOLLOWS_BREAK, 0);
    else if (get(At.OPEN_BLOCK) !== 0) set(At.FOLLOWS_BREAK, 1);
    set(At.OPEN_BLOCK, 0);
  }
  return isShown && !isBreak;
}

/** @inline */
function leaveElement(element: i32): void {
  if ((rolesAround(element) & Role.CODE) !== 0 || !breaksLine(element)) return;
  set(At.OPEN_BLOCK, 0);
  set(At.FOLLOWS_BREAK, 0);
}

/** @inline */
function rolesAround(element: i32): i32 {
  return element === 0 ? 0 : cell(Column.WITHIN, parentOf(element));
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
  if (block === 0 || start < shownEnd(get(block + BlockRecord.RUNS_END) - 1)) {
    block = openBlock(run, parent);
  }
  let element = get(block + BlockRecord.ELEMENT);
  while (elementField(element, ElementRecord.RUNS_END) <= run) element = parentOf(element);
  set(block + BlockRecord.ELEMENT, element);
  set(block + BlockRecord.RUNS_END, run + 1);
  addText(block, weighedLength(start, end), cell(Column.WITHIN, parent));
}

function openBlock(run: i32, parent: i32): i32 {
  const block = take(BlockRecord.SIZE);
  fillBytes(block, 0, BlockRecord.SIZE);
  set(block + BlockRecord.FIRST_RUN, run);
  set(block + BlockRecord.ELEMENT, parent);
  set(block + BlockRecord.FOLLOWS_BREAK, get(At.FOLLOWS_BREAK));
  set(At.OPEN_BLOCK, block);
  return block;
}

function addText(block: i32, length: i32, roles: i32): void {
  addTo(block + BlockRecord.LENGTH, length);
  set(block + BlockRecord.ROLES, get(block + BlockRecord.ROLES) | roles);
  if ((roles & Role.STRONG) !== 0) addTo(block + BlockRecord.STRONG_LENGTH, length);
  if ((roles & (Role.CODE | Role.INLINE_CODE)) !== 0) {
    addTo(block + BlockRecord.CODE_LENGTH, length);
  }
  if ((roles & Role.LINK) === 0) return;
  addTo(block + BlockRecord.LINKED_LENGTH, length);
  addTo(block + BlockRecord.LINKS, get(At.HAS_NEW_LINK));
  set(At.HAS_NEW_LINK, 0);
}
