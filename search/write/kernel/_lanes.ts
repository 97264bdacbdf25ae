/** Work on 16 bytes at a time. `_lanes_simd.ts` has it for Wasm. */

import { byteAt, type i32, setByte } from "../../../internal/kernel/_memory.ts";

/**
 * Writes a letter in lower case, a digit as it is, and 0 for other ASCII. A `+` or a `#` after a letter may be a word,
 * and gets 0x80. Gives the number of bytes before any that is not ASCII.
 */
export function foldAscii(to: i32, from: i32): i32 {
  for (let i = 0; i < 16; i++) {
    const byte = byteAt(from + i);
    const small = byte | 0x20;
    if (byte >= 0x80) return i;
    // The sign bit is set outside a range. A branch would often be mispredicted.
    const isNeither = (small - 0x61 | 0x7a - small) & (byte - 0x30 | 0x39 - byte);
    setByte(to + i, small & ~(isNeither >> 31));
    if ((byte | 8) !== 0x2b) continue;
    const before = byteAt(from + i - 1) | 0x20;
    if (before >= 0x61 && before <= 0x7a) setByte(to + i, 0x80);
  }
  return 16;
}

/** A bit for each byte that is not 0. */
export function markNonZero(at: i32): i32 {
  let marks = 0;
  for (let i = 0; i < 16; i++) marks |= byteAt(at + i) + 0xff >> 8 << i;
  return marks;
}

/** The index of the lowest bit that is set. */
export function lowestBit(bits: i32): i32 {
  return 31 - Math.clz32(bits & -bits);
}
