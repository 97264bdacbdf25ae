/** Adds up what each element holds, and finds its place in the tree. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { At, BlockRecord, Column, NameRecord } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { blocksEnd, firstBlock } from "./_blocks.ts";
import { mixHash } from "./_hashes.ts";
import { addToCell, cell, elementField, nameField, parentOf, setCell } from "./_page.ts";

const MOST_BLOCKS_IN_ITEM = 3;
const MOST_BLOCKS_IN_CELL = 2;
const LONGEST_CELL = 400;

/** From the blocks up to the root. */
export function sumUp(): void {
  for (let block = firstBlock(); block < blocksEnd(); block += BlockRecord.SIZE) {
    const element = get(block + BlockRecord.ELEMENT);
    const roles = get(block + BlockRecord.ROLES);
    addToCell(Column.BLOCK_COUNTS, element, 1);
    addToCell(Column.LENGTHS, element, get(block + BlockRecord.LENGTH));
    addToCell(Column.LINKED_LENGTHS, element, get(block + BlockRecord.LINKED_LENGTH));
    addToCell(Column.CODE_LENGTHS, element, get(block + BlockRecord.CODE_LENGTH));
    if ((roles & Role.TERM) !== 0) addToCell(Column.TERMS, element, 1);
    if ((roles & Role.HEADING) !== 0) addToCell(Column.HEADINGS, element, 1);
  }
  for (let element = get(At.ELEMENT_COUNT) - 1; element > 0; element--) {
    const parent = parentOf(element);
    const within = cell(Column.WITHIN, element);
    if ((within & Role.IMAGE) !== 0) addToCell(Column.IMAGE_COUNTS, element, 1);
    if ((within & ~cell(Column.WITHIN, parent) & Role.CONTROL) !== 0) {
      addToCell(Column.CONTROLS, element, 1);
    }
    passUp(Column.IMAGE_COUNTS, element, parent);
    passUp(Column.CONTROLS, element, parent);
    if (cell(Column.BLOCK_COUNTS, element) === 0) continue;
    passUp(Column.BLOCK_COUNTS, element, parent);
    passUp(Column.LENGTHS, element, parent);
    passUp(Column.LINKED_LENGTHS, element, parent);
    passUp(Column.CODE_LENGTHS, element, parent);
    passUp(Column.TERMS, element, parent);
    passUp(Column.HEADINGS, element, parent);
    findMixed(element, parent);
  }
}

/** @inline */
function passUp(column: i32, element: i32, parent: i32): void {
  addToCell(column, parent, cell(column, element));
}

/** An item or a cell with a heading or much text is a post, a teaser or a column of the layout. @inline */
function findMixed(element: i32, parent: i32): void {
  const roles = nameField(element, NameRecord.ROLES);
  const blocks = cell(Column.BLOCK_COUNTS, element);
  const inLists = cell(Column.BLOCKS_IN_LISTS, element);
  const isLarge = (roles & Role.CELL) !== 0
    ? blocks > MOST_BLOCKS_IN_CELL || cell(Column.LENGTHS, element) > LONGEST_CELL
    : (roles & Role.ITEM) !== 0 && blocks - inLists > MOST_BLOCKS_IN_ITEM;
  if (isLarge || (roles & Role.HEADING) !== 0) setCell(Column.IS_MIXED, element, 1);
  if (cell(Column.IS_MIXED, element) !== 0) setCell(Column.IS_MIXED, parent, 1);
  addToCell(Column.BLOCKS_IN_LISTS, parent, (roles & Role.LIST) !== 0 ? blocks : inLists);
}

/** From the root down to the blocks. It needs the signatures. */
export function passDown(): void {
  for (let element = 1; element < get(At.ELEMENT_COUNT); element++) {
    const blocks = cell(Column.BLOCK_COUNTS, element);
    if (blocks === 0) continue;
    const parent = parentOf(element);
    const isOnly = cell(Column.BLOCK_COUNTS, parent) === blocks;
    setCell(Column.DEPTHS, element, cell(Column.DEPTHS, parent) + 1);
    setCell(Column.GROUPS, element, isOnly ? cell(Column.GROUPS, parent) : parent);
    setCell(Column.WHOLES, element, wholeOf(element, parent));
    extendPath(Column.NAME_PATHS, element, elementField(element, ElementRecord.NAME) + 1);
    extendPath(Column.CLASS_PATHS, element, cell(Column.SIGNATURES, element));
  }
  for (let block = firstBlock(); block < blocksEnd(); block += BlockRecord.SIZE) {
    const element = get(block + BlockRecord.ELEMENT);
    const isGroup = cell(Column.BLOCK_COUNTS, element) > 1;
    set(block + BlockRecord.GROUP, isGroup ? element : cell(Column.GROUPS, element));
  }
}

/** @inline */
function wholeOf(element: i32, parent: i32): i32 {
  if (cell(Column.WHOLES, parent) !== 0) return cell(Column.WHOLES, parent);
  const isList = (nameField(element, NameRecord.ROLES) & (Role.LIST | Role.TABLE)) !== 0;
  return isList && cell(Column.IS_MIXED, element) === 0 ? element : 0;
}

/** @inline */
function extendPath(column: i32, element: i32, step: i32): void {
  setCell(column, element, mixHash(cell(column, parentOf(element)), step));
}
