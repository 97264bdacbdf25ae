/** The functions of `_plain_run.ts` for Wasm. That file documents them. */

export function copyPlain(to: i32, from: i32): i32 {
  const lanes = v128.load(from);
  v128.store(to, lanes);
  // Without bit 5, 0xc2 and 0xe2 are one byte. The other four differ in their low four bits.
  const others = i8x16(0, 0, 0x22, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x5c, 0xed as i8, 0, 0x7f);
  const isOther = i8x16.eq(lanes, i8x16.swizzle(others, v128.and(lanes, i8x16.splat(0x0f))));
  const isLead = i8x16.eq(v128.or(lanes, i8x16.splat(0x20)), i8x16.splat(0xe2 as i8));
  const isControl = i8x16.lt_u(lanes, i8x16.splat(0x20));
  return ctz(i8x16.bitmask(v128.or(v128.or(isOther, isLead), isControl)) | 0x10000);
}

export function copyAscii(to: i32, from: i32): i32 {
  const lanes = v128.load(from);
  v128.store(to, lanes);
  // With a sign, the bytes outside ASCII are below a space too.
  const isUnusual = i8x16.lt_s(lanes, i8x16.splat(0x20));
  const isSign = v128.or(i8x16.eq(lanes, i8x16.splat(0x22)), i8x16.eq(lanes, i8x16.splat(0x5c)));
  return ctz(i8x16.bitmask(v128.or(isUnusual, isSign)) | 0x10000);
}
