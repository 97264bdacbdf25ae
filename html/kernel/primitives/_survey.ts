/** Quick searches in bytes whose encoding is not known yet. */

import { fourBytesAt, type i32 } from "../../../internal/kernel/_memory.ts";
import { LESS_THAN, LETTER_M } from "./_ascii.ts";
import { findBeforeLetter, findByte, findNonAscii } from "./_searches.ts";

/** Finds the first byte that is not ASCII, or that equals `stop`. */
export function findPlainEnd(at: i32, end: i32, stop: i32): i32 {
  return findByte(at, findNonAscii(at, end), stop);
}

/** Finds the last `<met`, or gives 0. If the end may cut one, it gives the last byte. */
export function findLastMeta(at: i32, end: i32): i32 {
  const cut = findByte(end - at > 3 ? end - 3 : at, end, LESS_THAN);
  if (cut < end) return end - 1;
  let last = 0;
  for (; at < end; at++) {
    at = findBeforeLetter(at, end, LESS_THAN, LETTER_M);
    if (at < end && (fourBytesAt(at) | 0x20202000) === 0x74656d3c) last = at;
  }
  return last;
}
