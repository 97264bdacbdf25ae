/** The function of `_sets.ts` for Wasm. That file documents it. */

import { min } from "../../../../internal/kernel/_memory.ts";

export function skipMembers(at: i32, end: i32, members: i32): i32 {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  let marks = 0;
  do {
    const lanes = v128.load(at);
    const column = i8x16.swizzle(v128.load(members), v128.and(lanes, i8x16.splat(0x0f)));
    const row = i8x16.swizzle(bits, i8x16.shr_u(lanes, 4));
    marks = i8x16.bitmask(i8x16.eq(v128.and(column, row), i8x16.splat(0)));
    if (marks !== 0) break;
    at += 16;
  } while (at < end);
  return min(at + ctz(marks), end);
}
