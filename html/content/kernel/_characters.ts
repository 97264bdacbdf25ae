/** Reads the characters of UTF-8. */

import { byteAt, fourBytesAt, type i32 } from "../../../internal/kernel/_memory.ts";
import { Character, KINDS_SIZE } from "../abi/_characters.ts";
import { At } from "../abi/_memory_map.ts";

/** @inline */
export function sizeAt(at: i32): i32 {
  const byte = byteAt(at);
  if (byte < 0xc0) return 1;
  if (byte < 0xe0) return 2;
  return byte < 0xf0 ? 3 : 4;
}

/** The character outside ASCII at an address. The full-width forms stand for ASCII. */
export function wideCodeAt(at: i32): i32 {
  const size = sizeAt(at);
  let code = byteAt(at) & 0x7f >> size;
  for (let i = 1; i < size; i++) code = code << 6 | byteAt(at + i) & 0x3f;
  return code > 0xff00 && code < 0xff5f ? code - 0xfee0 : code;
}

/** @inline */
export function kindOf(code: i32): i32 {
  return code < KINDS_SIZE ? byteAt(At.KINDS + code) : Character.LETTER;
}

/** Whether a range has only what `String.prototype.trim` removes. */
export function isBlank(at: i32, end: i32): boolean {
  while (at < end) {
    const byte = byteAt(at);
    if (byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)) at++;
    else if (byte >= 0xc2 && isWideSpace(wideCodeAt(at))) at += sizeAt(at);
    else return false;
  }
  return true;
}

function isWideSpace(code: i32): boolean {
  return code === 0xa0 || code === 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
    code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f || code === 0x3000 ||
    code === 0xfeff;
}

/** The number of characters. One from U+3000 on is about a syllable, and counts as three. */
export function weighedLength(at: i32, end: i32): i32 {
  let length = end - at;
  while (at < end) {
    if (at + 4 <= end && isAscii(at)) at += 4;
    else {
      const byte = byteAt(at++);
      if (byte >> 6 === 2) length--;
      else if (byte >= 0xe3 && byte < 0xee) length += 2;
    }
  }
  return length;
}

/** Whether a range has a usual combining mark, a vowel of Hangul or a voicing mark of kana. */
export function mayBeDecomposed(at: i32, end: i32): boolean {
  for (; at < end; at++) {
    while (at + 4 < end && isAscii(at)) at += 4;
    const byte = byteAt(at);
    if (byte === 0xcc || byte === 0xcd || (byte === 0xe1 && byteAt(at + 1) === 0x85)) return true;
    if (byte === 0xe3 && byteAt(at + 1) === 0x82) {
      if (byteAt(at + 2) === 0x99 || byteAt(at + 2) === 0x9a) return true;
    }
  }
  return false;
}

/** It looks at four bytes. @inline */
function isAscii(at: i32): boolean {
  return (fourBytesAt(at) & ~0x7f7f7f7f) === 0;
}
