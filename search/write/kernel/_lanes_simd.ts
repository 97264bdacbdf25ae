/** The functions of `_lanes.ts` for Wasm. That file documents them. */

function within(lanes: v128, first: i8, count: i8): v128 {
  return i8x16.lt_u(i8x16.sub(lanes, i8x16.splat(first)), i8x16.splat(count));
}

export function foldAscii(to: i32, from: i32): i32 {
  const lanes = v128.load(from);
  const small = v128.or(lanes, i8x16.splat(0x20));
  const folded = v128.and(small, v128.or(within(small, 0x61, 26), within(lanes, 0x30, 10)));
  // "#" and "+" differ only in the bit of 8.
  const isSign = i8x16.eq(v128.or(lanes, i8x16.splat(8)), i8x16.splat(0x2b));
  const isAfterLetter = within(v128.or(v128.load(from - 1), i8x16.splat(0x20)), 0x61, 26);
  v128.store(to, v128.or(folded, v128.and(v128.and(isSign, isAfterLetter), i8x16.splat(-0x80))));
  return ctz(i8x16.bitmask(lanes) | 0x10000);
}

export function markNonZero(at: i32): i32 {
  return i8x16.bitmask(i8x16.ne(v128.load(at), i8x16.splat(0)));
}

export function lowestBit(bits: i32): i32 {
  return ctz(bits);
}
