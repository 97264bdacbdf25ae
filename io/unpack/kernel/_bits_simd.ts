/** The operations of `_bits.ts` for Wasm. That file documents them. */

import { Crc } from "../abi/_memory_map.ts";

export type Bits = u64;

export function bitsAt(position: i32): Bits {
  return load<u64>(position >>> 3) >> ((position & 7) as u32 as u64);
}

export function dropBits(bits: Bits, entry: i32, _position: i32): Bits {
  return bits >> (entry as u32 as u64);
}

export function lowBits(bits: Bits, mask: i32): i32 {
  return (bits as i32) & mask;
}

export function copyMatch(to: i32, end: i32, distance: i32): void {
  let from = to - distance;
  if (distance >= 16) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    while ((to += 32) < end) {
      from += 32;
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  } else if (distance === 1) {
    const run = v128.load8_splat(from);
    do v128.store(to, run); while ((to += 16) < end);
  } else {
    // Only the first `distance` bytes are right, and the next store covers the rest.
    const pattern = v128.load(from);
    do v128.store(to, pattern); while ((to += distance) < end);
  }
}

export function subtractRow(to: i32, data: i32, terms: i32): void {
  const low = v128.xor(v128.load(terms), v128.load(terms, Crc.TERM_1));
  const high = v128.xor(v128.load(terms, Crc.TERM_2), v128.load(terms, Crc.TERM_3));
  v128.store(to, v128.xor(v128.load(data), v128.xor(low, high)));
}
