/**
 * The standard's states from "tag name" to "self-closing start tag". The window ends in a
 * NUL byte, which stops every search for a delimiter.
 */

import { byteAt, fourBytesAt, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Attribute, ByteBuffer, Flag, Token } from "../../abi/_records.ts";
import {
  DOUBLE_QUOTE,
  EQUALS,
  GREATER_THAN,
  SINGLE_QUOTE,
  SLASH,
  SPACE,
} from "../primitives/_ascii.ts";
import { ByteClass, endsTagName, hasClass } from "../primitives/_characters.ts";
import { bitOfName } from "../primitives/_names.ts";
import { findByteEarly, findDelimiter } from "../primitives/_searches.ts";
import { addFlags } from "./_tape.ts";

/** `="`, as the low half of a word. */
const EQUALS_QUOTE = 0x223d;
const ENDS_NAME = ByteClass.SPACE | ByteClass.SLASH | ByteClass.GREATER_THAN | ByteClass.EQUALS;

/** What a scan gives when its token does not end within the window. */
export const INCOMPLETE = -1;
/** What a scan gives when the tape has no room for the attributes. */
export const TAPE_FULL = -2;

/**
 * Tag name state, from the first delimiter on. Gives the address after the name, or `end`.
 * @inline
 */
export function finishTagName(at: i32, end: i32): i32 {
  if (byteAt(at) === SPACE) return at;
  while (!endsTagName(byteAt(at)) && at < end) at++;
  return at;
}

/**
 * Scans from the end of a tag's name, and gives the address after its `>`. It writes the attributes
 * after `tag`, and their size, their bits and the flag `SELF_CLOSING` into it.
 * @inline
 */
export function scanAttributes(tag: i32, at: i32, end: i32): i32 {
  let attribute = tag + Token.SIZE - Attribute.SIZE;
  let bits = 0;
  while (byteAt(at) !== GREATER_THAN) {
    // Before attribute name state, and self-closing start tag state
    if (hasClass(byteAt(at), ByteClass.SPACE | ByteClass.SLASH) && endsTagName(byteAt(++at))) {
      if (byteAt(at) === GREATER_THAN && byteAt(at - 1) === SLASH) {
        addFlags(tag, Flag.SELF_CLOSING);
      }
      continue;
    }
    if (at >= end) return INCOMPLETE;
    attribute += Attribute.SIZE;
    if (attribute + Attribute.SIZE > get(At.TAPE + ByteBuffer.LIMIT)) return TAPE_FULL;

    // Attribute name state. Even "=" may be the first character.
    const name = at;
    set(attribute + Attribute.NAME_START, name);
    at = findDelimiter(name + 1);
    if ((fourBytesAt(at) & 0xffff) === EQUALS_QUOTE) {
      set(attribute + Attribute.NAME_END, at);
      at = scanQuotedValue(attribute, name, at + 2, end, DOUBLE_QUOTE);
    } else at = scanOtherAttribute(attribute, at, end);
    bits |= bitOfName(name, get(attribute + Attribute.NAME_END));
  }
  set(tag + Token.ATTRIBUTES_SIZE, attribute + Attribute.SIZE - tag - Token.SIZE);
  set(tag + Token.ATTRIBUTE_BITS, bits);
  return at + 1;
}

/**
 * Scans the rest of an attribute that is not of the form `name="value"`.
 * @inline
 */
function scanOtherAttribute(attribute: i32, at: i32, end: i32): i32 {
  while (!hasClass(byteAt(at), ENDS_NAME) && at < end) at = findDelimiter(at + 1);
  set(attribute + Attribute.NAME_END, at);

  // After attribute name state
  while (hasClass(byteAt(at), ByteClass.SPACE)) at++;
  let start = at;
  if (byteAt(at) === EQUALS) {
    // Before attribute value state
    do at++; while (hasClass(byteAt(at), ByteClass.SPACE));
    const first = byteAt(at);
    if (first === DOUBLE_QUOTE || first === SINGLE_QUOTE) {
      return scanQuotedValue(attribute, at, at + 1, end, first);
    }
    // Attribute value (unquoted) state
    start = at;
    while (!hasClass(byteAt(at), ByteClass.SPACE | ByteClass.GREATER_THAN) && at < end) at++;
  }
  set(attribute + Attribute.START, start);
  set(attribute + Attribute.END, at);
  return at;
}

/**
 * Attribute value (double-quoted) and (single-quoted) states. `base` is for `findByteEarly`.
 * @inline
 */
function scanQuotedValue(attribute: i32, base: i32, start: i32, end: i32, quote: i32): i32 {
  const close = findByteEarly(base, start, end, quote);
  set(attribute + Attribute.START, start);
  set(attribute + Attribute.END, close);
  return close + 1;
}
