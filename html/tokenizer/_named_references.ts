/**
 * Kernel code: the standard's named character references. The host copies `REFERENCE_TABLE` into memory,
 * and the first look-up builds a hash table from it.
 *
 * That text is in the order of code points, which packs a third smaller than the order of names. Spaces
 * separate its entries. An entry has the step from the last code point, unless that is 1. Then come its
 * names, with commas between them, and "?" where the semicolon is optional. A pair of characters ends
 * with "+" and the second code point.
 */

import { COMMA, PLUS, QUESTION_MARK } from "../kernel/_ascii.ts";
import { appendCodePoint } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { byteAt, get, set } from "../kernel/_primitives.ts";
import { hashBytes, isAlphanumeric, isDigit, isLetter } from "./_characters.ts";

/** The longest name, and the longest of those that browsers accept without a semicolon. */
export const LONGEST_NAME = 31;
export const LONGEST_BARE_NAME = 6;

/** The fields of a slot. */
const NAME = 0;
const LENGTH = 4;
const FIRST_CODE_POINT = 8;
const SECOND_CODE_POINT = 12;
const SLOT_SIZE = 16;
const SLOT_MASK = 0xfff0;

/** The slot of the reference that has exactly this name, or 0. */
export function findReference(start: i32, end: i32): i32 {
  if (get(At.ARE_REFERENCES_INDEXED) === 0) indexReferences();
  const slot = findSlot(start, end);
  return get(slot + NAME) !== 0 ? slot : 0;
}

export function needsNoSemicolon(reference: i32): boolean {
  return byteAt(get(reference + NAME) + get(reference + LENGTH)) === QUESTION_MARK;
}

export function appendReference(buffer: i32, reference: i32): void {
  appendCodePoint(buffer, get(reference + FIRST_CODE_POINT));
  const second = get(reference + SECOND_CODE_POINT);
  if (second !== 0) appendCodePoint(buffer, second);
}

/** The slot that has the name, or the empty one where it would go. */
function findSlot(start: i32, end: i32): i32 {
  let offset = hashBytes(start, end, 0) & SLOT_MASK;
  while (!isEmptyOrHas(At.REFERENCE_SLOTS + offset, start, end)) {
    offset = (offset + SLOT_SIZE) & SLOT_MASK;
  }
  return At.REFERENCE_SLOTS + offset;
}

function isEmptyOrHas(slot: i32, start: i32, end: i32): boolean {
  let name = get(slot + NAME);
  if (get(slot + LENGTH) !== end - start) return name === 0;
  while (start < end) if (byteAt(start++) !== byteAt(name++)) return false;
  return true;
}

function indexReferences(): void {
  let first = 0;
  for (let at = At.REFERENCE_TEXT; byteAt(at) !== 0; at++) {
    first += isDigit(byteAt(at)) ? numberAt(at) : 1;
    while (!isLetter(byteAt(at))) at++;
    let namesEnd = at;
    while (byteAt(namesEnd) > PLUS) namesEnd++;
    const second = byteAt(namesEnd) === PLUS ? numberAt(namesEnd + 1) : 0;
    while (at < namesEnd) {
      const start = at;
      while (isAlphanumeric(byteAt(at))) at++;
      const slot = findSlot(start, at);
      set(slot + NAME, start);
      set(slot + LENGTH, at - start);
      set(slot + FIRST_CODE_POINT, first);
      set(slot + SECOND_CODE_POINT, second);
      while (byteAt(at) === QUESTION_MARK || byteAt(at) === COMMA) at++;
    }
    while (byteAt(at) >= PLUS) at++;
  }
  set(At.ARE_REFERENCES_INDEXED, 1);
}

function numberAt(at: i32): i32 {
  let value = 0;
  for (; isDigit(byteAt(at)); at++) value = value * 10 + byteAt(at) - 0x30;
  return value;
}
