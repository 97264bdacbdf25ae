/**
 * Searches in bytes, in plain TypeScript. `_searches_simd.ts` has the same ones for Wasm.
 *
 * A search takes a range `[at, end)`, and gives `end` if it finds nothing. Searches and copies may touch
 * up to 96 bytes past their range, so every buffer has slack.
 */

import { byteAt, fourBytesAt, type i32, memory, min } from "../../../internal/kernel/_memory.ts";
import { SPACE } from "./_ascii.ts";

const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/** Marks the bytes that are 0 by their top bit. A borrow can add false marks, but only above a true one. */
function zerosIn(word: i32): i32 {
  return (word - EACH_BYTE) & ~word & TOP_BITS;
}

function firstMarked(marks: i32): i32 {
  return (31 - Math.clz32(marks & (~marks + 1))) >> 3;
}

export function findByte(at: i32, end: i32, byte: i32): i32 {
  const pattern = Math.imul(byte, EACH_BYTE);
  for (; at < end; at += 4) {
    const marks = zerosIn(fourBytesAt(at) ^ pattern);
    if (marks !== 0) return min(at + firstMarked(marks), end);
  }
  return end;
}

/**
 * As `findByte`. The SIMD form loads from `base`, an address a little before `at` that was known earlier. So
 * it need not wait for the search that gives `at`.
 */
export function findByteEarly(_base: i32, at: i32, end: i32, byte: i32): i32 {
  return findByte(at, end, byte);
}

export function findAnyOf(at: i32, end: i32, first: i32, second: i32, third: i32): i32 {
  const a = Math.imul(first, EACH_BYTE);
  const b = Math.imul(second, EACH_BYTE);
  const c = Math.imul(third, EACH_BYTE);
  for (; at < end; at += 4) {
    const word = fourBytesAt(at);
    const marks = zerosIn(word ^ a) | zerosIn(word ^ b) | zerosIn(word ^ c);
    if (marks !== 0) return min(at + firstMarked(marks), end);
  }
  return end;
}

/** Finds the next `/`, `=`, `>`, space or control character. One must follow. */
export function findDelimiter(at: i32): i32 {
  for (;; at++) {
    const code = memory.bytes[at];
    if (code <= 0x3e && (code <= SPACE || code >= 0x3d || code === 0x2f)) return at;
  }
}

/** Finds the next byte that is not a tab, LF, FF, CR or space. */
export function skipSpaces(at: i32, end: i32): i32 {
  for (; at < end; at++) {
    const code = memory.bytes[at];
    if (code !== SPACE && (code > 0x0d || (1 << code & 0x3600) === 0)) break;
  }
  return at;
}

export function findNonAscii(at: i32, end: i32): i32 {
  while (at + 8 <= end && ((fourBytesAt(at) | fourBytesAt(at + 4)) & TOP_BITS) === 0) at += 8;
  while (at < end && memory.bytes[at] < 0x80) at++;
  return at;
}

/** Finds the next byte that is NUL, CR, `&` or not ASCII. */
export function findUnusual(at: i32, end: i32): i32 {
  while (at < end && (markUnusual(fourBytesAt(at)) | markUnusual(fourBytesAt(at + 4))) === 0) {
    at += 8;
  }
  if (markUnusual(fourBytesAt(at)) === 0) at += 4;
  return at < end ? min(at + firstMarked(markUnusual(fourBytesAt(at))), end) : end;
}

function markUnusual(word: i32): i32 {
  return (word | word - EACH_BYTE | (word ^ 0x0d0d0d0d) - EACH_BYTE |
    (word ^ 0x26262626) - EACH_BYTE) & TOP_BITS;
}

/** The number of UTF-16 code units that a range of UTF-8 stands for. */
export function countUnits(at: i32, end: i32): i32 {
  let units = end - at;
  for (at = findNonAscii(at, end); at < end; at++) {
    const code = memory.bytes[at];
    if (code >= 0xf0) units++;
    else if (code >> 6 === 2) units--;
  }
  return units;
}

/**
 * Copies bytes up to a control character, or up to a space before another space or a control character.
 * Gives their number.
 */
export function copyWords(to: i32, from: i32, end: i32): i32 {
  let at = from;
  for (; at < end; at++) {
    const code = memory.bytes[at];
    if (code <= SPACE && (code < SPACE || memory.bytes[at + 1] <= SPACE)) break;
    memory.bytes[to++] = code;
  }
  return at - from;
}

/** Finds the next `first` that `letter` follows, in either case. */
export function findBeforeLetter(at: i32, end: i32, first: i32, letter: i32): i32 {
  at = findByte(at, end, first);
  while (at < end && (byteAt(at + 1) | 0x20) !== letter) at = findByte(at + 1, end, first);
  return at;
}
