/** Finds the elements and the blocks that are alike. */

import { get, type i32 } from "../../../internal/kernel/_memory.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At } from "../abi/_memory_map.ts";
import { addToCell, cell, setCell } from "./_cells.ts";
import { mixHash } from "./_hashes.ts";
import { clearTable, findOrAdd } from "./_heap.ts";
import { elementField, parentOf } from "./_page.ts";

/** Twins are children of one parent that have the same signature, and several blocks. Any other element counts 1. */
export function countTwins(): void {
  const count = get(At.ELEMENT_COUNT);
  clearTable(count);
  for (let element = 0; element < count; element++) setCell(Element.TWINS, element, 1);
  for (let element = nextGroup(0); element < count; element = nextGroup(element + 1)) {
    const first = firstTwinOf(element);
    if (first !== element) addToCell(Element.TWINS, first, 1);
  }
  for (let element = nextGroup(0); element < count; element = nextGroup(element + 1)) {
    setCell(Element.TWINS, element, cell(Element.TWINS, firstTwinOf(element)));
  }
}

/** The first element from here on that has several blocks. @inline */
function nextGroup(element: i32): i32 {
  while (element < get(At.ELEMENT_COUNT) && cell(Element.BLOCK_COUNT, element) < 2) {
    element = elementField(element, ElementRecord.END);
  }
  return element;
}

function firstTwinOf(element: i32): i32 {
  const key = mixHash(mixHash(0, parentOf(element)), cell(Element.SIGNATURE, element)) >> 2;
  return key === 0 ? element : findOrAdd(key, element);
}

/** Copies are blocks with the same text. */
export function countCopies(): void {
  const count = get(At.BLOCK_COUNT);
  clearTable(count);
  for (let block = 0; block < count; block++) {
    const first = findOrAdd(cell(Block.HASH, block) >> 2, block);
    setCell(Block.FIRST_COPY, block, first);
    setCell(Block.EARLIER_COPIES, block, cell(Block.COPIES, first));
    addToCell(Block.COPIES, first, 1);
  }
  for (let block = 0; block < count; block++) {
    setCell(Block.COPIES, block, cell(Block.COPIES, cell(Block.FIRST_COPY, block)));
  }
}

/** Peers are blocks with the same path from the root. Each gets the index of the first in `column`. */
export function findPeers(paths: i32, column: i32): void {
  const count = get(At.BLOCK_COUNT);
  clearTable(count);
  for (let block = 0; block < count; block++) {
    setCell(column, block, findOrAdd(cell(paths, cell(Block.ELEMENT, block)) >> 2, block));
  }
}
