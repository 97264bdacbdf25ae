/** Reads and writes the columns of elements and of blocks. */

import {
  type f64,
  fillBytes,
  floatAt,
  get,
  type i32,
  set,
  setFloat,
} from "../../../internal/kernel/_memory.ts";
import { FLOAT, WORD } from "../../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";

/** @inline */
export function cell(column: i32, row: i32): i32 {
  return get(get(At.COLUMNS + column) + row * WORD);
}

/** @inline */
export function setCell(column: i32, row: i32, value: i32): void {
  set(get(At.COLUMNS + column) + row * WORD, value);
}

/** @inline */
export function addToCell(column: i32, row: i32, value: i32): void {
  const address = get(At.COLUMNS + column) + row * WORD;
  set(address, get(address) + value);
}

/** @inline */
export function floatCell(column: i32, row: i32): f64 {
  return floatAt(get(At.COLUMNS + column) + row * FLOAT);
}

/** @inline */
export function setFloatCell(column: i32, row: i32, value: f64): void {
  setFloat(get(At.COLUMNS + column) + row * FLOAT, value);
}

/** @inline */
export function addToFloatCell(column: i32, row: i32, value: f64): void {
  const address = get(At.COLUMNS + column) + row * FLOAT;
  setFloat(address, floatAt(address) + value);
}

/** Clears the first rows of the columns `[column, end)`, whose cells have `size` bytes. */
export function clearColumns(column: i32, end: i32, size: i32, rows: i32): void {
  for (; column < end; column += size) fillBytes(get(At.COLUMNS + column), 0, rows * size);
}
