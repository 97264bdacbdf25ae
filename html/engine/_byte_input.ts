/** The ways of bytes into the window. Each is an `Append`. */

import { createDecoder } from "../../internal/encodings.ts";
import { At } from "../abi/_memory_map.ts";
import { bufferEnd, bufferStart, type Kernel, setBufferEnd } from "./_kernel.ts";
import { appendString } from "./_strings.ts";
import { type Append, PIECE_LENGTH, SPARE_ROOM } from "./_token_stream.ts";

/** Copies bytes that need no check. */
export function appendRaw(kernel: Kernel, bytes: Uint8Array, start: number, end: number): number {
  const at = bufferEnd(kernel, At.WINDOW);
  kernel.bytes.set(end - start === bytes.length ? bytes : bytes.subarray(start, end), at);
  setBufferEnd(kernel, At.WINDOW, at + end - start);
  return end;
}

/** Valid UTF-8 is only copied. The runtime's decoder repairs invalid UTF-8, as the standard says. */
export function appendUtf8(kernel: Kernel, bytes: Uint8Array, start: number, end: number): number {
  if (end < bytes.length) end = wholeCharactersEnd(bytes, end);
  const at = bufferEnd(kernel, At.WINDOW);
  appendRaw(kernel, bytes, start, end);
  if (!kernel.run.isUtf8(at, at + end - start)) {
    const text = createDecoder("utf-8", false)(kernel.bytes.subarray(at, at + end - start), true);
    setBufferEnd(kernel, At.WINDOW, at);
    appendString(kernel, text);
  }
  return end;
}

/** `end`, or the start of a character that `end` would cut. */
export function wholeCharactersEnd(bytes: Uint8Array, end: number): number {
  for (let back = 1; back <= 3 && back <= end; back++) {
    const byte = bytes[end - back];
    if (byte >> 6 !== 2) return Math.clz32(~byte << 24) > back ? end - back : end;
  }
  return end;
}

export function singleByteAppender(encoding: string): Append<Uint8Array> {
  const highBytes = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);
  const characters = createDecoder(encoding, false)(highBytes, true);
  const table = Int32Array.from(characters, (character) => character.charCodeAt(0));
  return (kernel, bytes, start, end) => {
    // The input goes at the end of the space. The output never overwrites unread input.
    const at = bufferEnd(kernel, At.WINDOW) + 2 * (end - start) + SPARE_ROOM;
    kernel.bytes.set(bytes.subarray(start, end), at);
    kernel.words.set(table, At.HIGH_BYTES >> 2);
    kernel.run.widenBytes(at, at + end - start);
    return end;
  };
}

/** Finds the first byte that is not ASCII, or that equals `stop`, and the last `<meta` before it or -1. */
export function surveyAscii(
  kernel: Kernel,
  bytes: Uint8Array,
  stop: number,
): { count: number; lastMeta: number } {
  // The tape is not in use between scans.
  const start = bufferStart(kernel, At.TAPE);
  let count = 0;
  let lastMeta = -1;
  for (let at = 0; at === count && at < bytes.length; at += PIECE_LENGTH) {
    const piece = bytes.subarray(at, at + PIECE_LENGTH);
    kernel.bytes.set(piece, start);
    const end = kernel.run.findPlainEnd(start, start + piece.length, stop);
    const meta = kernel.run.findLastMeta(start, end);
    if (meta > 0) lastMeta = at + meta - start;
    count += end - start;
  }
  return { count, lastMeta };
}

/** The index of the last `<meta` in any bytes, or -1. */
export function findLastMeta(kernel: Kernel, bytes: Uint8Array): number {
  const start = bufferStart(kernel, At.TAPE);
  for (let end = bytes.length; end > 0; end -= PIECE_LENGTH) {
    const at = Math.max(0, end - PIECE_LENGTH);
    kernel.bytes.set(bytes.subarray(at, end), start);
    const meta = kernel.run.findLastMeta(start, start + end - at);
    if (meta > 0) return at + meta - start;
  }
  return -1;
}
