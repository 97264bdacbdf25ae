/** Finds the elements and the blocks that are alike. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At, BlockRecord, Column } from "../abi/_memory_map.ts";
import { blocksEnd, firstBlock } from "./_blocks.ts";
import { mixHash } from "./_hashes.ts";
import { clearTable, findOrAdd } from "./_heap.ts";
import { addTo, addToCell, cell, parentOf, setCell } from "./_page.ts";

/** Twins are children of one parent that have the same signature, and several blocks. */
export function countTwins(): void {
  const count = get(At.ELEMENT_COUNT);
  clearTable(count);
  for (let element = 0; element < count; element++) {
    const key = mixHash(mixHash(0, parentOf(element)), cell(Column.SIGNATURES, element)) >> 2;
    const hasTwins = cell(Column.BLOCK_COUNTS, element) > 1 && key !== 0;
    const first = hasTwins ? findOrAdd(key, element) : element;
    setCell(Column.FIRST_TWINS, element, first);
    addToCell(Column.TWINS, first, 1);
  }
  for (let element = 0; element < count; element++) {
    setCell(Column.TWINS, element, cell(Column.TWINS, cell(Column.FIRST_TWINS, element)));
  }
}

/** Copies are blocks with the same text. */
export function countCopies(blockCount: i32): void {
  clearTable(blockCount);
  for (let block = firstBlock(); block < blocksEnd(); block += BlockRecord.SIZE) {
    const first = findOrAdd(get(block + BlockRecord.HASH) >> 2, block);
    set(block + BlockRecord.FIRST_COPY, first);
    set(block + BlockRecord.EARLIER_COPIES, get(first + BlockRecord.COPIES));
    addTo(first + BlockRecord.COPIES, 1);
  }
  for (let block = firstBlock(); block < blocksEnd(); block += BlockRecord.SIZE) {
    set(block + BlockRecord.COPIES, get(get(block + BlockRecord.FIRST_COPY) + BlockRecord.COPIES));
  }
}

/** Peers are blocks with the same path from the root. Each gets the index of the first in `field`. */
export function findPeers(blockCount: i32, paths: i32, field: i32): void {
  clearTable(blockCount);
  for (let index = 0; index < blockCount; index++) {
    const block = firstBlock() + index * BlockRecord.SIZE;
    set(block + field, findOrAdd(cell(paths, get(block + BlockRecord.ELEMENT)) >> 2, index));
  }
}
