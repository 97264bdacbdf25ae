/** Kernel code: adds runs of text to a buffer, with white space collapsed within and between them. */

import { appendByte, appendBytes, END, reserve } from "../kernel/_buffers.ts";
import type { i32 } from "../kernel/_primitives.ts";
import {
  byteAt,
  copyWords,
  findByte,
  get,
  max,
  set,
  setByte,
  skipSpaces,
} from "../kernel/_primitives.ts";

/** A buffer of text has this field too. It tells what goes before the next word. */
export const GAP = 12;
/** Its values. No gap is put at the start of a line, and a newline wins over a space. */
export const NO_GAP = 0;
export const SPACE_GAP = 1;
export const NEWLINE_GAP = 2;
export const LINE_START = 3;

const NUL = 0x00;
const LF = 0x0a;
const SPACE = 0x20;

/** @inline */
export function separate(text: i32, gap: i32): void {
  set(text + GAP, max(get(text + GAP), gap));
}

/** Adds decoded text, without its NUL characters. */
export function addCollapsed(text: i32, at: i32, end: i32): void {
  let gap = get(text + GAP), to = reserve(text, end - at + 1);
  for (;;) {
    const word = skipSpaces(at, end), first = byteAt(word);
    if (word > at) gap = max(gap, SPACE_GAP);
    if (word === end) break;
    at = word + 1;
    if (first === NUL) continue;
    if (gap === SPACE_GAP || gap === NEWLINE_GAP) setByte(to++, gap === SPACE_GAP ? SPACE : LF);
    setByte(to++, first);
    const length = copyWords(to, at, end);
    at += length;
    to += length;
    // The byte after the range can make `copyWords` take a last space.
    gap = byteAt(to - 1) === SPACE ? SPACE_GAP : NO_GAP;
    to -= gap;
    if (at === end) break;
  }
  set(text + END, to);
  set(text + GAP, gap);
}

/** Adds decoded text as it is, but without its NUL characters. */
export function addVerbatim(text: i32, at: i32, end: i32): void {
  while (at < end) {
    const stop = findByte(at, end, NUL), gap = get(text + GAP);
    if (stop > at) {
      if (gap === SPACE_GAP || gap === NEWLINE_GAP) {
        appendByte(text, gap === SPACE_GAP ? SPACE : LF);
      }
      appendBytes(text, at, stop);
      set(text + GAP, byteAt(stop - 1) === LF ? LINE_START : NO_GAP);
    }
    at = stop + 1;
  }
}
