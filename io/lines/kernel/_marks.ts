/** Work on one step of the input. `_marks_simd.ts` has it for Wasm, with a larger step. */

import { fourBytesAt, type i32, memory, multiply } from "../../../internal/kernel/_memory.ts";

export const STEP_SIZE = 8;

/** A bit for each byte of a step. */
type Marks = i32;

/** It may skip whole steps that have no byte at or below CR. Gives the address of the next step. */
export function skipText(at: i32): i32 {
  const { view } = memory;
  for (;; at += STEP_SIZE) {
    const low = view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    const borrows = (low - 0x0e0e0e0e) & ~low | (high - 0x0e0e0e0e) & ~high;
    if ((borrows & 0x80808080) !== 0) return at;
  }
}

/** Marks the bytes that equal `first` or `second`. */
export function markBreaks(at: i32, first: i32, second: i32): Marks {
  const firsts = multiply(first, 0x01010101);
  const seconds = multiply(second, 0x01010101);
  return markWord(fourBytesAt(at), firsts, seconds) |
    markWord(fourBytesAt(at + 4), firsts, seconds) << 4;
}

function markWord(word: i32, firsts: i32, seconds: i32): Marks {
  // The sum sets the top bit of each byte whose other bits differ.
  const low = word & 0x7f7f7f7f;
  const others = ((low ^ firsts) + 0x7f7f7f7f) & ((low ^ seconds) + 0x7f7f7f7f) | word;
  // The product gathers the four top bits.
  return multiply(~others & 0x80808080, 0x00204081) >>> 28;
}

export function countMarks(marks: Marks): i32 {
  // The product has each bit alone in a digit of 16. The second one adds the digits up.
  return multiply(multiply(marks, 0x08040201) >>> 3 & 0x11111111, 0x11111111) >>> 28;
}

/** The index of the first byte with a mark. Without marks, it is any number. */
export function lowestMark(marks: Marks): i32 {
  return 31 - Math.clz32(marks & (~marks + 1));
}

export function dropLowestMark(marks: Marks): Marks {
  return marks & marks - 1;
}
