/**
 * Strings into and out of the kernel. They travel as UTF-8. A lone surrogate takes the three bytes that
 * its number would have (WTF-8), so it survives the trip.
 */

import { At } from "../abi/_memory_map.ts";
import { bufferEnd, bufferStart, type Kernel, setBufferEnd } from "./_kernel.ts";

/** The most bytes that one UTF-16 code unit needs. */
export const BYTES_PER_UNIT = 3;
/** Below this length, a loop is faster than a call to `encodeInto`. */
const SHORT = 48;
const LONGEST_BY_CODES = 32;
const codesByLength: (number[] | undefined)[] = [];
const LONE_SURROGATE = /\p{Cs}/gu;

/** Most runtimes have this method, and it is faster than that pattern. */
type WellFormed = { isWellFormed?(): boolean };

const ENCODER = /* @__PURE__ */ new TextEncoder();
const DECODER = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** Adds `text` to the window, which must have room for it. Gives the window's new end. */
export function appendString(kernel: Kernel, text: string): number {
  const start = bufferEnd(kernel, At.WINDOW);
  const end = start + (copyShortAscii(kernel.bytes, start, text) || encode(kernel, start, text));
  setBufferEnd(kernel, At.WINDOW, end);
  return end;
}

/** Gives the length, or 0 if the text is not short or not ASCII. */
function copyShortAscii(bytes: Uint8Array, start: number, text: string): number {
  if (text.length > SHORT) return 0;
  let allBits = 0;
  for (let i = 0; i < text.length; i++) allBits |= bytes[start + i] = text.charCodeAt(i);
  return allBits < 0x80 ? text.length : 0;
}

function encode(kernel: Kernel, start: number, text: string): number {
  if (text === "") return 0;
  const target = kernel.bytes.subarray(start, start + BYTES_PER_UNIT * text.length);
  const { written } = ENCODER.encodeInto(text, target);
  const isReplaced = written > text.length &&
    kernel.run.hasReplacementCharacter(start, start + written);
  if (isReplaced && !(text as WellFormed).isWellFormed?.()) {
    restoreLoneSurrogates(kernel, text, target);
  }
  return written;
}

/** `encodeInto` has written U+FFFD for each lone surrogate, which also takes three bytes. */
function restoreLoneSurrogates(kernel: Kernel, text: string, target: Uint8Array): void {
  let read = 0;
  let at = 0;
  for (const { index } of text.matchAll(LONE_SURROGATE)) {
    at += ENCODER.encodeInto(text.slice(read, index), target.subarray(at)).written;
    const unit = text.charCodeAt(index);
    target[at++] = 0xed;
    target[at++] = 0x80 | unit >> 6 & 0x3f;
    target[at++] = 0x80 | unit & 0x3f;
    read = index + 1;
    kernel.set(At.HAS_LONE_SURROGATES, true);
  }
}

/** The string that a range of the kernel's memory holds. */
export function readString(kernel: Kernel, start: number, end: number): string {
  if (start === end) return "";
  return decodeUtf8(kernel.bytes.subarray(start, end), kernel.get(At.HAS_LONE_SURROGATES) !== 0);
}

export function decodeUtf8(bytes: Uint8Array, hasLoneSurrogates: boolean): string {
  return hasLoneSurrogates ? decodeWithSurrogates(bytes) : DECODER.decode(bytes);
}

/** Gives `undefined` if the range is long or not ASCII. Up to 32 bytes, this is 1.3 to 4 times as fast as a decoder. */
export function readShortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > LONGEST_BY_CODES) return undefined;
  const codes = codesByLength[end - start] ??= new Array<number>(end - start).fill(0);
  let allBits = 0;
  for (let i = 0; i < codes.length; i++) allBits |= codes[i] = bytes[start + i];
  return allBits < 0x80 ? String.fromCharCode.apply(null, codes) : undefined;
}

/** The content of a buffer, as a string. */
export function readBuffer(kernel: Kernel, buffer: number): string {
  return readString(kernel, bufferStart(kernel, buffer), bufferEnd(kernel, buffer));
}

/** The size of the white space character at `at`, or 0. It counts all that `String.prototype.trim` does. */
export function spaceSize(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < 0xc2) return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d) ? 1 : 0;
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const code = (byte & 0x0f) << 12 | (bytes[at + 1] & 0x3f) << 6 | bytes[at + 2] & 0x3f;
  return byte >> 4 === 0x0e && /\s/.test(String.fromCharCode(code)) ? 3 : 0;
}

function decodeWithSurrogates(bytes: Uint8Array): string {
  let text = "";
  let done = 0;
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, at + 3)) {
    if (bytes[at + 1] < 0xa0) continue;
    const unit = 0xd000 | (bytes[at + 1] & 0x3f) << 6 | bytes[at + 2] & 0x3f;
    text += DECODER.decode(bytes.subarray(done, at)) + String.fromCharCode(unit);
    done = at + 3;
  }
  return text + DECODER.decode(bytes.subarray(done));
}
