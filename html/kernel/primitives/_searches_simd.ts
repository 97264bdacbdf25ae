/** The searches of `_searches.ts` for Wasm, 16 bytes at a time. That file documents them. */

import { max, min } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";

function each(byte: i32): v128 {
  return v128.load(byte << 4, At.REPEATED_BYTES);
}

function equal(lanes: v128, byte: i32): v128 {
  return i8x16.eq(lanes, each(byte));
}

function atMost(lanes: v128, byte: i32): v128 {
  return i8x16.le_u(lanes, each(byte));
}

/** A bit for each of 32 bytes that equals `pattern`. */
function markEqual(at: i32, pattern: v128): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), pattern)) |
    i8x16.bitmask(i8x16.eq(v128.load(at, 16), pattern)) << 16;
}

export function findByte(at: i32, end: i32, byte: i32): i32 {
  const pattern = each(byte);
  let marks = 0;
  do {
    marks = markEqual(at, pattern);
    if (marks !== 0) break;
    at += 32;
  } while (at < end);
  return min(at + ctz(marks), end);
}

export function findByteEarly(base: i32, at: i32, end: i32, byte: i32): i32 {
  const all = u64(markEqual(base, each(byte))) | u64(markEqual(base + 32, each(byte))) << 32;
  const marks = select<u64>(all >> u64(at - base), 0, at - base < 64);
  if (marks !== 0) return min(at + i32(ctz(marks)), end);
  return findByte(max(at, base + 64), end, byte);
}

export function findAnyOf(at: i32, end: i32, first: i32, second: i32, third: i32): i32 {
  const a = each(first);
  const b = each(second);
  const c = each(third);
  let marks = 0;
  do {
    const lanes = v128.load(at);
    marks = i8x16.bitmask(
      v128.or(v128.or(i8x16.eq(lanes, a), i8x16.eq(lanes, b)), i8x16.eq(lanes, c)),
    );
    if (marks !== 0) break;
    at += 16;
  } while (at < end);
  return min(at + ctz(marks), end);
}

export function findDelimiter(at: i32): i32 {
  let marks = 0;
  for (;; at += 16) {
    const lanes = v128.load(at);
    marks = i8x16.bitmask(
      v128.or(
        v128.or(atMost(lanes, 0x20), equal(lanes, 0x2f)),
        v128.or(equal(lanes, 0x3d), equal(lanes, 0x3e)),
      ),
    );
    if (marks !== 0) break;
  }
  return at + ctz(marks);
}

export function skipSpaces(at: i32, end: i32): i32 {
  // The five white-space characters differ in their low four bits, so a look-up finds them.
  const spaces = i8x16(0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0x0c, 0x0d, 0, 0);
  let marks = 0;
  do {
    const lanes = v128.load(at);
    const expected = i8x16.swizzle(spaces, v128.and(lanes, each(0x0f)));
    marks = i8x16.bitmask(i8x16.eq(lanes, expected)) ^ 0xffff;
    if (marks !== 0) break;
    at += 16;
  } while (at < end);
  return min(at + ctz(marks), end);
}

function hasNonAscii(at: i32): boolean {
  const low = v128.or(v128.load(at), v128.load(at, 16));
  return i8x16.bitmask(v128.or(low, v128.or(v128.load(at, 32), v128.load(at, 48)))) !== 0;
}

export function findNonAscii(at: i32, end: i32): i32 {
  for (; at + 64 < end; at += 64) if (hasNonAscii(at)) break;
  let marks = 0;
  do {
    marks = i8x16.bitmask(v128.load(at)) | i8x16.bitmask(v128.load(at, 16)) << 16;
    if (marks !== 0) break;
    at += 32;
  } while (at < end);
  return min(at + ctz(marks), end);
}

function markUnusual(lanes: v128): i32 {
  const isNulOrHigh = i8x16.gt_s(each(1), lanes);
  return i8x16.bitmask(v128.or(isNulOrHigh, v128.or(equal(lanes, 0x0d), equal(lanes, 0x26))));
}

export function findUnusual(at: i32, end: i32): i32 {
  let marks = 0;
  do {
    marks = markUnusual(v128.load(at)) | markUnusual(v128.load(at, 16)) << 16;
    if (marks !== 0) break;
    at += 32;
  } while (at < end);
  return min(at + ctz(marks), end);
}

export function countUnits(at: i32, end: i32): i32 {
  let units = 0;
  for (; at < end; at += 16) {
    const lanes = v128.load(at);
    const starts = i8x16.bitmask(i8x16.gt_s(lanes, each(0xbf)));
    const pairs = i8x16.bitmask(i8x16.ge_u(lanes, each(0xf0)));
    const within = (1 << min(end - at, 16)) - 1;
    units += popcnt(starts & within) + popcnt(pairs & within);
  }
  return units;
}

export function copyWords(to: i32, from: i32, end: i32): i32 {
  let done = 0;
  let marks = 0;
  do {
    const lanes = v128.load(from + done);
    const next = v128.load(from + done, 1);
    v128.store(to + done, lanes);
    marks = i8x16.bitmask(v128.or(atMost(lanes, 0x1f), atMost(i8x16.max_u(lanes, next), 0x20)));
    if (marks !== 0) break;
    done += 16;
  } while (from + done < end);
  return min(done + ctz(marks), end - from);
}

export function findBeforeLetter(at: i32, end: i32, first: i32, letter: i32): i32 {
  let marks = 0;
  do {
    const next = v128.or(v128.load(at, 1), each(0x20));
    marks = i8x16.bitmask(v128.and(equal(v128.load(at), first), equal(next, letter)));
    if (marks !== 0) break;
    at += 16;
  } while (at < end);
  return min(at + ctz(marks), end);
}
