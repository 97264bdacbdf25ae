/** Turns a string of JSON into UTF-8. */

import { byteAt, type i32, set, setByte } from "../../../internal/kernel/_memory.ts";
import { At } from "../abi/_memory_map.ts";
import { copyAscii } from "./_plain_run.ts";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SMALL_U = 0x75;
/** The bits above the low ten of a surrogate. */
const HIGH_SURROGATE = 0x36;
const LOW_SURROGATE = 0x37;

/**
 * `at` is after the opening quote, and a 0 follows the input. `to` lies at least 16 bytes before `at`. Gives the
 * address of the closing quote. Gives 0 for bad JSON, for bad UTF-8 and for a lone surrogate.
 */
export function unescapeString(at: i32, to: i32): i32 {
  for (;;) {
    const copied = copyAscii(to, at);
    // A constant step lets the processor run ahead of the search.
    if (copied === 16) {
      at += 16;
      to += 16;
      continue;
    }
    at += copied;
    to += copied;
    if (byteAt(at) === BACKSLASH) {
      const escaped = byteAt(At.ESCAPED_CHARACTERS + byteAt(at + 1));
      if (escaped !== 0) {
        setByte(to++, escaped);
        at += 2;
        continue;
      }
      const code = readCodePoint(at);
      if (code < 0) return 0;
      at += code < 0x10000 ? 6 : 12;
      to = putCodePoint(to, code);
      continue;
    }
    if (byteAt(at) < 0x80) break;
    while (byteAt(at) >= 0x80) {
      const size = validSize(at);
      if (size === 0) return 0;
      for (let i = 0; i < size; i++) setByte(to++, byteAt(at++));
    }
  }
  set(At.WRITTEN, to);
  return byteAt(at) === QUOTE ? at : 0;
}

/** The bytes in the character outside ASCII at `at`, or 0 if it is not UTF-8. @inline */
function validSize(at: i32): i32 {
  const first = byteAt(at);
  const second = byteAt(at + 1);
  if (first < 0xc2 || second >> 6 !== 2) return 0;
  if (first < 0xe0) return 2;
  if (byteAt(at + 2) >> 6 !== 2) return 0;
  if (first < 0xf0) {
    const start = (first & 0x0f) << 12 | (second & 0x3f) << 6;
    return start < 0x800 || start >> 11 === 0x1b ? 0 : 3;
  }
  const plane = (first & 0x0f) << 2 | (second & 0x3f) >> 4;
  return plane >= 1 && plane <= 16 && byteAt(at + 3) >> 6 === 2 ? 4 : 0;
}

/** The character of one `\uXXXX`, or of a pair of them. It is -1 if there is none. */
function readCodePoint(at: i32): i32 {
  const first = readUnit(at);
  if (first >> 10 === LOW_SURROGATE) return -1;
  if (first >> 10 !== HIGH_SURROGATE) return first;
  const second = readUnit(at + 6);
  if (second >> 10 !== LOW_SURROGATE) return -1;
  return 0x10000 + ((first & 0x3ff) << 10 | second & 0x3ff);
}

/** @inline */
function readUnit(at: i32): i32 {
  if (byteAt(at) !== BACKSLASH || byteAt(at + 1) !== SMALL_U) return -1;
  let unit = 0;
  for (let i = 2; i < 6; i++) {
    const digit = hexValue(byteAt(at + i));
    if (digit < 0) return -1;
    unit = unit << 4 | digit;
  }
  return unit;
}

/** @inline */
function hexValue(byte: i32): i32 {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? 10 + letter : -1;
}

/** Gives the address after the character. @inline */
function putCodePoint(to: i32, code: i32): i32 {
  if (code < 0x80) {
    setByte(to, code);
    return to + 1;
  }
  let trailing = 1;
  if (code >= 0x800) trailing++;
  if (code >= 0x10000) trailing++;
  for (let i = trailing; i > 0; i--) {
    setByte(to + i, 0x80 | code & 0x3f);
    code >>= 6;
  }
  setByte(to, (0xff80 >> trailing) & 0xff | code);
  return to + trailing + 1;
}
