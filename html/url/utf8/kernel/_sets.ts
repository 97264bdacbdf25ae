/** `_sets_simd.ts` has this for Wasm. */

import { byteAt, type i32 } from "../../../../internal/kernel/_memory.ts";

/** Finds the next byte that is not in the set at `members`, or gives `end`. */
export function skipMembers(at: i32, end: i32, members: i32): i32 {
  while (at < end && (byteAt(members + (byteAt(at) & 0x0f)) >> (byteAt(at) >> 4) & 1) !== 0) at++;
  return at;
}
