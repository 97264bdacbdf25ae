import { type i32, multiply } from "../../../internal/kernel/_memory.ts";
import { CLUE_BITS } from "../abi/_clues.ts";

/** @inline */
export function mixHash(hash: i32, value: i32): i32 {
  return multiply(hash ^ value ^ hash >>> 15, 0x2c1b3c6d);
}

/** It is weaker than `mixHash`, and faster. @inline */
export function extendHash(hash: i32, value: i32): i32 {
  return multiply(hash, 31) + value | 0;
}

/** @inline */
export function clueOf(hash: i32): i32 {
  return mixHash(hash, 0) >>> 32 - CLUE_BITS;
}

/** All bits for a positive number, and none for 0. A branch on the text of a page is often mispredicted. @inline */
export function maskOf(value: i32): i32 {
  return (0 - value) >> 31;
}
