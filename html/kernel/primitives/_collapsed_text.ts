/** Adds runs of text to a buffer, with white space collapsed within and between them. */

import { byteAt, get, type i32, max, set, setByte } from "../../../internal/kernel/_memory.ts";
import { Gap, TextBuffer } from "../../abi/_records.ts";
import { LF, NUL, SPACE } from "./_ascii.ts";
import { appendBytes, reserve, setEnd } from "./_buffers.ts";
import { copyWords, findByte, skipSpaces } from "./_searches.ts";

/** Two breaks and a gap. */
const LONGEST_GAP = 3;

/** @inline */
export function separate(text: i32, gap: i32): void {
  set(text + TextBuffer.GAP, max(get(text + TextBuffer.GAP), gap));
}

export function separateWords(text: i32): void {
  if (get(text + TextBuffer.GAP) === Gap.NONE) set(text + TextBuffer.GAP, Gap.WORD);
}

/** Adds the breaks that wait, and `gap`. */
export function addGap(text: i32, gap: i32): void {
  setEnd(text, putGap(text, reserve(text, LONGEST_GAP), gap));
}

/** @inline */
function putGap(text: i32, to: i32, gap: i32): i32 {
  setByte(to, LF);
  setByte(to + 1, LF);
  to += get(text + TextBuffer.BREAKS);
  set(text + TextBuffer.BREAKS, 0);
  setByte(to, gap === Gap.NEWLINE ? LF : SPACE);
  return gap > Gap.NONE && gap < Gap.LINE_START ? to + 1 : to;
}

/** Adds decoded text, without its NUL characters. */
export function addCollapsed(text: i32, at: i32, end: i32): void {
  let gap = get(text + TextBuffer.GAP);
  let to = reserve(text, end - at + LONGEST_GAP);
  for (;;) {
    const word = skipSpaces(at, end);
    const first = byteAt(word);
    if (word > at) gap = max(gap, Gap.SPACE);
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
    gap = endsInSpace ? Gap.SPACE : Gap.NONE;
    to -= endsInSpace ? 1 : 0;
    if (at === end) break;
  }
  setEnd(text, to);
  set(text + TextBuffer.GAP, gap);
}

/** Adds decoded text as it is, but without its NUL characters. */
export function addVerbatim(text: i32, at: i32, end: i32): void {
  while (at < end) {
    const stop = findByte(at, end, NUL);
    const gap = get(text + TextBuffer.GAP);
    if (stop > at) {
      addGap(text, gap === Gap.WORD && byteAt(at) <= SPACE ? Gap.NONE : gap);
      appendBytes(text, at, stop);
      set(text + TextBuffer.GAP, gapAfterVerbatim(byteAt(stop - 1)));
    }
    at = stop + 1;
  }
}

function gapAfterVerbatim(last: i32): i32 {
  if (last === LF) return Gap.LINE_START;
  return last <= SPACE ? Gap.AFTER_SPACE : Gap.NONE;
}
