/**
 * The standard's named character references. The host copies `REFERENCE_TABLE` into memory,
 * and the first look-up builds a hash table from it.
 *
 * That text is in the order of code points, which packs a third smaller than the order of names. Spaces
 * separate its entries. An entry has the step from the last code point, unless that is 1. Then come its
 * names, with commas between them, and "?" where the semicolon is optional. A pair of characters ends
 * with "+" and the second code point.
 */

import { byteAt, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { layOut, WORD } from "../../../internal/layout.ts";
import { At, REFERENCE_SLOTS_SIZE } from "../../abi/_memory_map.ts";
import { COMMA, PLUS, QUESTION_MARK } from "../primitives/_ascii.ts";
import { appendCodePoint } from "../primitives/_buffers.ts";
import { hashBytes, isAlphanumeric, isDigit, isLetter } from "../primitives/_characters.ts";

/** The longest name, and the longest of those that browsers accept without a semicolon. */
export const LONGEST_NAME = 31;
export const LONGEST_BARE_NAME = 6;

const ReferenceSlot = layOut({
  NAME: WORD,
  LENGTH: WORD,
  FIRST_CODE_POINT: WORD,
  SECOND_CODE_POINT: WORD,
});
const SLOT_MASK = REFERENCE_SLOTS_SIZE - ReferenceSlot.SIZE;

/** The slot of the reference that has exactly this name, or 0. */
export function findReference(start: i32, end: i32): i32 {
  if (get(At.ARE_REFERENCES_INDEXED) === 0) indexReferences();
  const slot = findSlot(start, end);
  return get(slot + ReferenceSlot.NAME) !== 0 ? slot : 0;
}

export function needsNoSemicolon(reference: i32): boolean {
  return byteAt(get(reference + ReferenceSlot.NAME) + get(reference + ReferenceSlot.LENGTH)) ===
    QUESTION_MARK;
}

export function appendReference(buffer: i32, reference: i32): void {
  appendCodePoint(buffer, get(reference + ReferenceSlot.FIRST_CODE_POINT));
  const second = get(reference + ReferenceSlot.SECOND_CODE_POINT);
  if (second !== 0) appendCodePoint(buffer, second);
}

/** The slot that has the name, or the empty one where it would go. */
function findSlot(start: i32, end: i32): i32 {
  let offset = hashBytes(start, end, 0) & SLOT_MASK;
  while (!isEmptyOrHas(At.REFERENCE_SLOTS + offset, start, end)) {
    offset = (offset + ReferenceSlot.SIZE) & SLOT_MASK;
  }
  return At.REFERENCE_SLOTS + offset;
}

function isEmptyOrHas(slot: i32, start: i32, end: i32): boolean {
  let name = get(slot + ReferenceSlot.NAME);
  if (get(slot + ReferenceSlot.LENGTH) !== end - start) return name === 0;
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
      set(slot + ReferenceSlot.NAME, start);
      set(slot + ReferenceSlot.LENGTH, at - start);
      set(slot + ReferenceSlot.FIRST_CODE_POINT, first);
      set(slot + ReferenceSlot.SECOND_CODE_POINT, second);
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
