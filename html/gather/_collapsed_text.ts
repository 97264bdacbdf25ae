/** Kernel code: adds runs of text to a buffer, with white space collapsed within and between them. */

import { LF, NUL, SPACE } from "../kernel/_ascii.ts";
import { appendBytes, END, reserve } from "../kernel/_buffers.ts";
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

/** A buffer of text has these fields too. Its `BREAKS` newlines go before the next word, and then its gap. */
export const GAP = 12;
export const BREAKS = 20;

/** The gaps. A greater one wins. The first two are both empty, but the first follows white space. */
export const AFTER_SPACE = 0;
export const NO_GAP = 1;
/** A space that only keeps two words apart. The page has none there. */
export const WORD_GAP = 2;
export const SPACE_GAP = 3;
export const NEWLINE_GAP = 4;
/** No gap is put at the start of a line. */
export const LINE_START = 5;

/** Two breaks and a gap. */
const LONGEST_GAP = 3;

/** @inline */
export function separate(text: i32, gap: i32): void {
  set(text + GAP, max(get(text + GAP), gap));
}

export function separateWords(text: i32): void {
  if (get(text + GAP) === NO_GAP) set(text + GAP, WORD_GAP);
}

/** Adds the breaks that wait, and `gap`. */
export function addGap(text: i32, gap: i32): void {
  set(text + END, putGap(text, reserve(text, LONGEST_GAP), gap));
}

/** @inline */
function putGap(text: i32, to: i32, gap: i32): i32 {
  setByte(to, LF);
  setByte(to + 1, LF);
  to += get(text + BREAKS);
  set(text + BREAKS, 0);
  setByte(to, gap === NEWLINE_GAP ? LF : SPACE);
  return gap > NO_GAP && gap < LINE_START ? to + 1 : to;
}

/** Adds decoded text, without its NUL characters. */
export function addCollapsed(text: i32, at: i32, end: i32): void {
  let gap = get(text + GAP), to = reserve(text, end - at + LONGEST_GAP);
  for (;;) {
    const word = skipSpaces(at, end), first = byteAt(word);
    if (word > at) gap = max(gap, SPACE_GAP);
    if (word === end) break;
    at = word + 1;
    if (first === NUL) continue;
    to = putGap(text, to, gap);
    setByte(to++, first);
    const length = copyWords(to, at, end);
    at += length;
    to += length;
    // The byte after the range can make `copyWords` take a last space.
    const endsInSpace = byteAt(to - 1) === SPACE;
    gap = endsInSpace ? SPACE_GAP : NO_GAP;
    to -= endsInSpace ? 1 : 0;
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
      addGap(text, gap === WORD_GAP && byteAt(at) <= SPACE ? NO_GAP : gap);
      appendBytes(text, at, stop);
      const last = byteAt(stop - 1);
      set(text + GAP, last === LF ? LINE_START : last <= SPACE ? AFTER_SPACE : NO_GAP);
    }
    at = stop + 1;
  }
}
