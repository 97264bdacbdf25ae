/** Classes of the bytes of a document. */

import { spaceSize } from "../engine/_strings.ts";

/** A tab, LF, FF, CR or space. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte <= 0x0d && (1 << byte & 0x3600) !== 0);
}

export function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}

export function isBlank(bytes: Uint8Array, start: number, end: number): boolean {
  for (let size; start < end; start += size) {
    if ((size = spaceSize(bytes, start)) === 0) return false;
  }
  return true;
}
