/**
 * The standard's states from "character reference" to "numeric character reference end".
 * No range is needed, because the byte after a text or a value cannot be a part of a reference.
 */

import { byteAt, fourBytesAt, get, type i32, min } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { AMPERSAND, EQUALS, LETTER_X, NUMBER_SIGN, SEMICOLON } from "../primitives/_ascii.ts";
import { appendByte, appendCodePoint } from "../primitives/_buffers.ts";
import { isAlphanumeric, isDigit, isLetter } from "../primitives/_characters.ts";
import {
  appendReference,
  findReference,
  LONGEST_BARE_NAME,
  LONGEST_NAME,
  needsNoSemicolon,
} from "./_named_references.ts";

/** Appends what the `&` before `start` stands for. Gives the address after the reference. */
export function decodeReference(start: i32, inAttribute: boolean, buffer: i32): i32 {
  const after = byteAt(start) === NUMBER_SIGN
    ? decodeNumeric(start + 1, buffer)
    : decodeNamed(start, inAttribute, buffer);
  if (after !== 0) return after;
  appendByte(buffer, AMPERSAND);
  return start;
}

/** Where a reference starts that the bytes from `end` on could still change, or else `end`. */
export function findOpenReference(start: i32, end: i32): i32 {
  let at = end;
  while (at > start && isAlphanumeric(byteAt(at - 1))) at--;
  if (at - 2 >= start && byteAt(at - 1) === NUMBER_SIGN && byteAt(at - 2) === AMPERSAND) {
    return at - 2;
  }
  return at > start && byteAt(at - 1) === AMPERSAND && end - at <= LONGEST_NAME ? at - 1 : end;
}

/** Gives 0 if there is no such name. */
function decodeNamed(start: i32, inAttribute: boolean, buffer: i32): i32 {
  // "amp;" is the commonest, and needs no table.
  if (fourBytesAt(start) === 0x3b706d61) {
    appendByte(buffer, AMPERSAND);
    return start + 4;
  }
  let end = start;
  while (end - start <= LONGEST_NAME && isAlphanumeric(byteAt(end))) end++;
  if (end - start < 2 || (inAttribute && byteAt(end) === EQUALS)) return 0;

  const whole = byteAt(end) === SEMICOLON ? findReference(start, end) : 0;
  if (whole !== 0) {
    appendReference(buffer, whole);
    return end + 1;
  }

  // In an attribute, a name that goes on with a letter, a digit or "=" is a part of a query string.
  const shortest = inAttribute ? end : start + 2;
  for (end = min(end, start + LONGEST_BARE_NAME); end >= shortest; end--) {
    const reference = findReference(start, end);
    if (reference !== 0 && needsNoSemicolon(reference)) {
      appendReference(buffer, reference);
      return end;
    }
  }
  return 0;
}

/** Gives 0 if there are no digits. */
function decodeNumeric(start: i32, buffer: i32): i32 {
  const radix = (byteAt(start) | 0x20) === LETTER_X ? 16 : 10;
  const firstDigit = radix === 16 ? start + 1 : start;
  let end = firstDigit;
  let value = 0;
  for (; digitValue(byteAt(end)) < radix; end++) {
    value = min(value * radix + digitValue(byteAt(end)), 0x110000);
  }
  if (end === firstDigit) return 0;
  appendCodePoint(buffer, codePointOf(value));
  return byteAt(end) === SEMICOLON ? end + 1 : end;
}

function digitValue(code: i32): i32 {
  if (isDigit(code)) return code - 0x30;
  return isLetter(code) ? (code | 0x20) - 0x57 : 36;
}

function codePointOf(value: i32): i32 {
  if (value === 0 || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) return 0xfffd;
  return value >= 0x80 && value <= 0x9f ? get(At.C1_REPLACEMENTS + 4 * (value - 0x80)) : value;
}
