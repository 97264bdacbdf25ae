import { createDecoder } from "../../internal/encodings.ts";

const SPACE = 0x20;
/** No encoding has a lower byte within a character. */
const LOWEST_TRAIL = 0x30;

/**
 * The evidence for a page's encoding: each distinct stretch of bytes outside ASCII, with the byte on each side
 * of it. A repeat is left out, because a menu with a hundred `»` says no more than one.
 *
 * The sample has at most `size` bytes, so its last character may be cut. With `isEnd`, no more bytes follow.
 */
export function takeSample(bytes: Uint8Array, size: number, isEnd: boolean): Uint8Array {
  const sample = new Uint8Array(size);
  const seen = new Set<number>();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let filled = 0;
  for (let at = 0; filled < size && (at = findNonAscii(view, at)) < bytes.length;) {
    const start = Math.max(0, at - 1);
    const limit = Math.min(bytes.length, start + size);
    while (
      at < limit && (bytes[at] >= 0x80 || (bytes[at] >= LOWEST_TRAIL && bytes[at + 1] >= 0x80))
    ) at++;
    const end = Math.min(at + 1, limit);
    let hash = 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x9e3779b1) >> 1;
    if (seen.has(hash)) continue;
    seen.add(hash);
    for (let i = start; i < end && filled < size; i++) {
      // A line of one sign is no text. It shrinks by pairs, because a character may have two bytes.
      while (i + 3 < end && view.getUint32(i) === 0x01010101 * bytes[i]) i += 2;
      sample[filled++] = bytes[i];
    }
    if (filled < size && (at < bytes.length || isEnd)) sample[filled++] = SPACE;
  }
  return sample.subarray(0, filled);
}

/** Its last character may be cut. */
export function isUtf8(sample: Uint8Array): boolean {
  try {
    createDecoder("utf-8", true)(sample, false);
    return true;
  } catch {
    return false;
  }
}

/**
 * Many short words in GBK or EUC-KR are valid UTF-8 too. They then read as characters of two bytes, which are
 * not all Western.
 */
export function mayBeDoubleByte(sample: Uint8Array): boolean {
  const text = createDecoder("utf-8", false)(sample, false);
  return /[\u0100-\u07ff]/.test(text) && !/[\u0800-\ufffc]/.test(text);
}

function findNonAscii(view: DataView, at: number): number {
  const end = view.byteLength;
  while (
    at + 8 <= end && ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) === 0
  ) {
    at += 8;
  }
  while (at < end && view.getInt8(at) >= 0) at++;
  return at;
}
