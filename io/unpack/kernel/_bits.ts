/** The inflater's operations on bits and rows, in plain TypeScript. `_bits_simd.ts` has them for Wasm. */

import { fourBytesAt, type i32, memory } from "../../../internal/kernel/_memory.ts";
import { Crc } from "../abi/_memory_map.ts";

/** The next bits of the input, lowest first. Wasm holds at least 57 of them, and this form 25. */
export type Bits = number;

export function bitsAt(position: i32): Bits {
  return memory.view.getInt32(position >> 3, true) >> (position & 7);
}

/** Drops the bits of a table entry, whose lowest 6 bits are their number. `position` is after them. */
export function dropBits(_bits: Bits, _entry: i32, position: i32): Bits {
  return bitsAt(position);
}

export function lowBits(bits: Bits, mask: i32): i32 {
  return bits & mask;
}

/** Repeats the output from `distance` bytes back. It may write up to 32 bytes past `end`. */
export function copyMatch(to: i32, end: i32, distance: i32): void {
  const { bytes, view } = memory;
  if (distance < 4) {
    for (; to < end; to++) bytes[to] = bytes[to - distance];
    return;
  }
  do {
    view.setInt32(to, view.getInt32(to - distance, true), true);
    view.setInt32(to + 4, view.getInt32(to + 4 - distance, true), true);
  } while ((to += 8) < end);
}

/** Writes the exclusive or of 16 bytes of data, and of those at each lower term of the multiple. */
export function subtractRow(to: i32, data: i32, terms: i32): void {
  for (let i = 0; i < 16; i += 4) {
    const at = terms + i;
    const low = fourBytesAt(at) ^ fourBytesAt(at + Crc.TERM_1);
    const high = fourBytesAt(at + Crc.TERM_2) ^ fourBytesAt(at + Crc.TERM_3);
    memory.view.setInt32(to + i, fourBytesAt(data + i) ^ low ^ high, true);
  }
}
