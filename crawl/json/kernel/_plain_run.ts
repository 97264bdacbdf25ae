/** `_plain_run_simd.ts` has these for Wasm. */

import { byteAt, type i32, setByte } from "../../../internal/kernel/_memory.ts";

/**
 * Copies up to 16 bytes, and gives their number. It stops at ASCII that needs an escape, and at the first
 * bytes of U+0080 to U+00BF, of U+2000 to U+2FFF, and of the block with the surrogates.
 */
export function copyPlain(to: i32, from: i32): i32 {
  for (let i = 0; i < 16; i++) {
    const byte = byteAt(from + i);
    if (byte < 0x20 || byte === 0x22 || byte === 0x5c || byte === 0x7f) return i;
    if (byte === 0xc2 || byte === 0xe2 || byte === 0xed) return i;
    setByte(to + i, byte);
  }
  return 16;
}

/** Copies up to 16 bytes, and gives their number. It stops at a control, a quote, a backslash and outside ASCII. */
export function copyAscii(to: i32, from: i32): i32 {
  for (let i = 0; i < 16; i++) {
    const byte = byteAt(from + i);
    if (byte < 0x20 || byte >= 0x80 || byte === 0x22 || byte === 0x5c) return i;
    setByte(to + i, byte);
  }
  return 16;
}
