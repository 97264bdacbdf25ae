/** Checks UTF-8, and makes it from a single-byte encoding. */

import { byteAt, fourBytesAt, get, type i32 } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { appendBytes, appendCodePoint } from "./_buffers.ts";
import { findByte, findNonAscii } from "./_searches.ts";

/** Whether a range is well-formed, by table 3-7 of the Unicode standard. */
export function isUtf8(at: i32, end: i32): boolean {
  while (at < end) {
    const lead = byteAt(at);
    const bytes = fourBytesAt(at);
    const second = bytes >> 8 & 0xff;
    if (lead < 0x80) at = findNonAscii(at, end);
    else if (lead < 0xe0) {
      if (lead < 0xc2 || (bytes & 0xc000) !== 0x8000) return false;
      at += 2;
    } else if (lead < 0xf0) {
      if ((bytes & 0xc0c000) !== 0x808000 || lead === (second < 0xa0 ? 0xe0 : 0xed)) return false;
      at += 3;
    } else {
      if ((bytes >> 8 & 0xc0c0c0) !== 0x808080 || lead > 0xf4) return false;
      if (lead === (second < 0x90 ? 0xf0 : 0xf4)) return false;
      at += 4;
    }
  }
  return at === end;
}

/** Whether a range of UTF-8 holds U+FFFD. */
export function hasReplacementCharacter(at: i32, end: i32): boolean {
  at = findByte(at, end, 0xef);
  while (at < end && (fourBytesAt(at) & 0xffffff) !== 0xbdbfef) at = findByte(at + 3, end, 0xef);
  return at < end;
}

/** Appends a range to the window, with each byte from 0x80 on looked up in `HIGH_BYTES`. */
export function widenBytes(at: i32, end: i32): void {
  for (; at < end; at++) {
    if (byteAt(at) < 0x80) {
      const high = findNonAscii(at, end);
      appendBytes(At.WINDOW, at, high);
      at = high;
    }
    if (at < end) appendCodePoint(At.WINDOW, get(At.HIGH_BYTES + 4 * (byteAt(at) - 0x80)));
  }
}
