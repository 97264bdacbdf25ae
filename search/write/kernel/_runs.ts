/** Finds the runs of a window that may hold words. */

import { byteAt, fillBytes, type i32, set, setByte } from "../../../internal/kernel/_memory.ts";
import { At, SLACK } from "../abi/_memory_map.ts";
import { foldAscii, lowestBit, markNonZero } from "./_lanes.ts";

/** The byte for a unit that only the host can judge. That of a separator is 0. */
export const OTHER = 0x80;

/** The window has `length` bytes and `size` UTF-16 units. Gives the end of its runs. */
export function findRuns(length: i32, size: i32): i32 {
  fold(length);
  fillBytes(At.FOLDED + size, 0, SLACK);
  let run = At.RUNS;
  let wasInRun = 0;
  for (let at = 0; at <= size; at += 32) {
    const marks = markNonZero(At.FOLDED + at) | markNonZero(At.FOLDED + at + 16) << 16;
    // The lowest bit is cleared by a shift, because subtracting 1 could overflow.
    for (let edges = marks ^ (marks << 1 | wasInRun); edges !== 0; run += 4) {
      const bit = lowestBit(edges);
      set(run, at + bit);
      edges ^= 1 << bit;
    }
    wasInRun = marks >>> 31;
  }
  return run;
}

function fold(length: i32): void {
  const end = At.UTF_8 + length;
  fillBytes(end, 0, SLACK);
  for (let from = At.UTF_8, to = At.FOLDED; from < end;) {
    const count = foldAscii(to, from);
    from += count;
    to += count;
    for (let first = byteAt(from); first >= 0x80; first = byteAt(from)) {
      const second = byteAt(from + 1);
      const third = byteAt(from + 2);
      // Beside ASCII, it knows the no-break space, the pilcrow, dashes and quotes.
      const isSeparator = (first === 0xc2 && (second === 0xa0 || second === 0xb6)) ||
        (first === 0xe2 && second === 0x80 && third >= 0x90 && third <= 0xa7);
      setByte(to++, isSeparator ? 0 : OTHER);
      if (first >= 0xf0) {
        setByte(to++, OTHER);
        from += 4;
      } else from += first >= 0xe0 ? 3 : 2;
    }
  }
}
