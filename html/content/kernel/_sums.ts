/** Adds up what each element holds, and finds its place in the tree. */

import { get, type i32 } from "../../../internal/kernel/_memory.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At, NameRecord } from "../abi/_memory_map.ts";
import { Role } from "../abi/_roles.ts";
import { addToCell, cell, setCell } from "./_cells.ts";
import { maskOf, mixHash } from "./_hashes.ts";
import { openList, push } from "./_heap.ts";
import { elementField, nameField, parentOf } from "./_page.ts";

const MOST_BLOCKS_IN_ITEM = 3;
const MOST_BLOCKS_IN_CELL = 2;
const LONGEST_CELL = 400;

/** From the blocks up to the root. */
export function sumUp(): void {
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    const element = cell(Block.ELEMENT, block);
    const roles = cell(Block.ROLES, block);
    addToCell(Element.BLOCK_COUNT, element, 1);
    addToCell(Element.TEXT_LENGTH, element, cell(Block.TEXT_LENGTH, block));
    addToCell(Element.LINKED_LENGTH, element, cell(Block.LINKED_LENGTH, block));
    addToCell(Element.CODE_LENGTH, element, cell(Block.CODE_LENGTH, block));
    addToCell(Element.TERMS, element, maskOf(roles & Role.TERM) & 1);
    addToCell(Element.HEADINGS, element, maskOf(roles & Role.HEADING) & 1);
  }
  for (let element = get(At.ELEMENT_COUNT) - 1; element > 0; element--) {
    const parent = parentOf(element);
    const within = cell(Element.WITHIN, element);
    const added = within & ~cell(Element.WITHIN, parent);
    addToCell(Element.IMAGE_COUNT, element, maskOf(within & Role.IMAGE) & 1);
    addToCell(Element.CONTROLS, element, maskOf(added & Role.CONTROL) & 1);
    passUp(Element.IMAGE_COUNT, element, parent);
    passUp(Element.CONTROLS, element, parent);
    if (cell(Element.BLOCK_COUNT, element) === 0) continue;
    passUp(Element.BLOCK_COUNT, element, parent);
    passUp(Element.TEXT_LENGTH, element, parent);
    passUp(Element.LINKED_LENGTH, element, parent);
    passUp(Element.CODE_LENGTH, element, parent);
    passUp(Element.TERMS, element, parent);
    passUp(Element.HEADINGS, element, parent);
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
  const blocks = cell(Element.BLOCK_COUNT, element);
  const inLists = cell(Element.BLOCKS_IN_LISTS, element);
  const isLarge = (roles & Role.CELL) !== 0
    ? blocks > MOST_BLOCKS_IN_CELL || cell(Element.TEXT_LENGTH, element) > LONGEST_CELL
    : (roles & Role.ITEM) !== 0 && blocks - inLists > MOST_BLOCKS_IN_ITEM;
  if (isLarge || (roles & Role.HEADING) !== 0) setCell(Element.IS_MIXED, element, 1);
  if (cell(Element.IS_MIXED, element) !== 0) setCell(Element.IS_MIXED, parent, 1);
  addToCell(Element.BLOCKS_IN_LISTS, parent, (roles & Role.LIST) !== 0 ? blocks : inLists);
}

/** From the root down to the blocks. It needs the signatures. */
export function passDown(): void {
  for (let element = 1; element < get(At.ELEMENT_COUNT); element++) {
    const blocks = cell(Element.BLOCK_COUNT, element);
    if (blocks === 0) continue;
    const parent = parentOf(element);
    const isOnly = cell(Element.BLOCK_COUNT, parent) === blocks;
    setCell(Element.DEPTH, element, cell(Element.DEPTH, parent) + 1);
    setCell(Element.GROUP, element, isOnly ? cell(Element.GROUP, parent) : parent);
    setCell(Element.WHOLE, element, wholeOf(element, parent));
    extendPath(Element.NAME_PATH, element, elementField(element, ElementRecord.NAME) + 1);
    extendPath(Element.CLASS_PATH, element, cell(Element.SIGNATURE, element));
  }
  for (let block = 0; block < get(At.BLOCK_COUNT); block++) {
    const element = cell(Block.ELEMENT, block);
    const isGroup = cell(Element.BLOCK_COUNT, element) > 1;
    setCell(Block.GROUP, block, isGroup ? element : cell(Element.GROUP, element));
  }
}

/** @inline */
function wholeOf(element: i32, parent: i32): i32 {
  if (cell(Element.WHOLE, parent) !== 0) return cell(Element.WHOLE, parent);
  const isList = (nameField(element, NameRecord.ROLES) & (Role.LIST | Role.TABLE)) !== 0;
  return isList && cell(Element.IS_MIXED, element) === 0 ? element : 0;
}

/** @inline */
function extendPath(column: i32, element: i32, step: i32): void {
  setCell(column, element, mixHash(cell(column, parentOf(element)), step));
}

/** The holder of an image is the innermost element around it that has text, apart from a caption. */
export function listImages(): void {
  openList(At.IMAGES, cell(Element.IMAGE_COUNT, 0));
  for (let element = 1; element < get(At.ELEMENT_COUNT); element++) {
    if (cell(Element.IMAGE_COUNT, element) === 0) {
      element = elementField(element, ElementRecord.END) - 1;
      continue;
    }
    const within = cell(Element.WITHIN, element);
    const hasText = cell(Element.BLOCK_COUNT, element) > 0 && (within & Role.FIGURE) === 0;
    setCell(Element.HOLDER, element, hasText ? element : cell(Element.HOLDER, parentOf(element)));
    if ((within & Role.IMAGE) !== 0) push(At.IMAGES, element);
  }
}
