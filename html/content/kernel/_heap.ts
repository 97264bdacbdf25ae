/** The heap, with its lists and its one hash table. It is freed as a whole for each page. */

import {
  fillBytes,
  get,
  growMemory,
  type i32,
  memorySize,
  min,
  multiply,
  set,
} from "../../../internal/kernel/_memory.ts";
import { MAX_MEMORY_SIZE, WORD } from "../../../internal/layout.ts";
import { At, List } from "../abi/_memory_map.ts";

/** The bytes past the heap that a reader of UTF-8 may touch. */
const SLACK = 8;
/** A slot has a key, and its value plus 1. */
const SLOT_BITS = 3;

/** Gives the address of `size` new bytes. They are not cleared. @inline */
export function take(size: i32): i32 {
  const start = get(At.FREE);
  // The host refuses a size past the limit. This one is just past it, and cannot overflow.
  const end = (start + min(size, MAX_MEMORY_SIZE - start) + 3) & ~3;
  if (end + SLACK > memorySize()) growMemory(end + SLACK);
  set(At.FREE, end);
  return start;
}

/** Starts an empty list with room for some words. Without room, it grows at the end of the heap. */
export function openList(list: i32, room: i32): void {
  set(list + List.START, take(room * WORD));
  set(list + List.END, get(list + List.START));
}

/** @inline */
export function push(list: i32, value: i32): void {
  const end = get(list + List.END);
  if (end === get(At.FREE)) take(WORD);
  set(end, value);
  set(list + List.END, end + WORD);
}

/** @inline */
export function lengthOf(list: i32): i32 {
  return (get(list + List.END) - get(list + List.START)) >> 2;
}

export function placeTable(mostKeys: i32): void {
  set(At.TABLE, take(1 << (tableBitsFor(mostKeys) + SLOT_BITS)));
}

export function clearTable(keys: i32): void {
  set(At.TABLE_BITS, tableBitsFor(keys));
  fillBytes(get(At.TABLE), 0, 1 << (get(At.TABLE_BITS) + SLOT_BITS));
}

/** A quarter of the slots stay free. */
function tableBitsFor(keys: i32): i32 {
  let bits = 2;
  while (3 << (bits - 2) <= keys) bits++;
  return bits;
}

/** Gives the value of a key. A new key gets `value`. */
export function findOrAdd(key: i32, value: i32): i32 {
  const bits = get(At.TABLE_BITS);
  let index = multiply(key ^ key >>> 16, get(At.SLOT_SEED)) >>> (32 - bits);
  let slot = get(At.TABLE) + (index << SLOT_BITS);
  while (get(slot + WORD) !== 0) {
    if (get(slot) === key) return get(slot + WORD) - 1;
    index = (index + 1) & ((1 << bits) - 1);
    slot = get(At.TABLE) + (index << SLOT_BITS);
  }
  set(slot, key);
  set(slot + WORD, value + 1);
  return value;
}
