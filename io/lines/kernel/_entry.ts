/** Finds the bytes that may end a line. */

import { fillBytes, type i32, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { At, SLACK } from "../abi/_memory_map.ts";
import {
  countMarks,
  dropLowestMark,
  lowestMark,
  markBreaks,
  skipText,
  STEP_SIZE,
} from "./_marks.ts";

/**
 * Writes the offsets of the bytes that equal `first` or `second`, and gives their number. It reads `size` bytes.
 * `first` and `second` are from 1 to CR.
 */
export function findBreaks(size: i32, first: i32, second: i32): i32 {
  const end = At.INPUT + size;
  // The zeros stop `skipText`, and hide an earlier input from the last step.
  fillBytes(end, 0, SLACK);
  let to = At.OFFSETS;
  for (let at = At.INPUT; at < end; at += STEP_SIZE) {
    at = skipText(at);
    let marks = markBreaks(at, first, second);
    const next = to + WORD * countMarks(marks);
    // Two offsets are written even if there are fewer, because a test would often be mispredicted.
    do {
      set(to, at - At.INPUT + lowestMark(marks));
      marks = dropLowestMark(marks);
      set(to + WORD, at - At.INPUT + lowestMark(marks));
      marks = dropLowestMark(marks);
      to += 2 * WORD;
    } while (to < next);
    to = next;
  }
  return (to - At.OFFSETS) >> 2;
}
