/** Classes of the bytes of a document. */

/** A tab, LF, FF, CR or space. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte <= 0x0d && (1 << byte & 0x3600) !== 0);
}

export function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}

/** The size of the white space character at `at`, or 0. It counts all that `String.prototype.trim` does. */
function spaceSize(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < 0xc2) return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d) ? 1 : 0;
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const code = (byte & 0x0f) << 12 | (bytes[at + 1] & 0x3f) << 6 | bytes[at + 2] & 0x3f;
  return byte >> 4 === 0x0e && /\s/.test(String.fromCharCode(code)) ? 3 : 0;
}

export function isBlank(bytes: Uint8Array, start: number, end: number): boolean {
  for (let size; start < end; start += size) {
    if ((size = spaceSize(bytes, start)) === 0) return false;
  }
  return true;
}
