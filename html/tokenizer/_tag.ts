/**
 * Kernel code: the standard's states from "tag name" to "self-closing start tag". The window ends in a
 * NUL byte, which stops every search for a delimiter.
 */

import {
  DOUBLE_QUOTE,
  EQUALS,
  GREATER_THAN,
  SINGLE_QUOTE,
  SLASH,
  SPACE,
} from "../kernel/_ascii.ts";
import { LIMIT } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import {
  byteAt,
  findByteEarly,
  findDelimiter,
  fourBytesAt,
  get,
  set,
} from "../kernel/_primitives.ts";
import * as Class from "./_characters.ts";
import { endsTagName, hasClass } from "./_characters.ts";
import * as Token from "./_token.ts";

/** `="`, as the low half of a word. */
const EQUALS_QUOTE = 0x223d;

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
 * after `tag`, and their size and the flag `SELF_CLOSING` into it.
 * @inline
 */
export function scanAttributes(tag: i32, at: i32, end: i32): i32 {
  let attribute = tag;
  while (byteAt(at) !== GREATER_THAN) {
    // Before attribute name state, and self-closing start tag state
    if (hasClass(byteAt(at), Class.SPACE | Class.SLASH) && endsTagName(byteAt(++at))) {
      if (byteAt(at) === GREATER_THAN && byteAt(at - 1) === SLASH) {
        set(tag, get(tag) | Token.SELF_CLOSING);
      }
      continue;
    }
    if (at >= end) return INCOMPLETE;
    attribute += Token.SIZE;
    if (attribute + Token.SIZE > get(At.TAPE + LIMIT)) return TAPE_FULL;

    // Attribute name state. Even "=" may be the first character.
    const name = at;
    set(attribute + Token.NAME_START, name);
    at = findDelimiter(name + 1);
    if ((fourBytesAt(at) & 0xffff) === EQUALS_QUOTE) {
      set(attribute + Token.NAME_END, at);
      at = scanQuotedValue(attribute, name, at + 2, end, DOUBLE_QUOTE);
    } else at = scanOtherAttribute(attribute, at, end);
  }
  set(tag + Token.ATTRIBUTES_SIZE, attribute - tag);
  return at + 1;
}

/**
 * Scans the rest of an attribute that is not of the form `name="value"`.
 * @inline
 */
function scanOtherAttribute(attribute: i32, at: i32, end: i32): i32 {
  while (!hasClass(byteAt(at), Class.ANY) && at < end) at = findDelimiter(at + 1);
  set(attribute + Token.NAME_END, at);

  // After attribute name state
  while (hasClass(byteAt(at), Class.SPACE)) at++;
  let start = at;
  if (byteAt(at) === EQUALS) {
    // Before attribute value state
    do at++; while (hasClass(byteAt(at), Class.SPACE));
    const first = byteAt(at);
    if (first === DOUBLE_QUOTE || first === SINGLE_QUOTE) {
      return scanQuotedValue(attribute, at, at + 1, end, first);
    }
    // Attribute value (unquoted) state
    start = at;
    while (!hasClass(byteAt(at), Class.SPACE | Class.GREATER_THAN) && at < end) at++;
  }
  set(attribute + Token.START, start);
  set(attribute + Token.END, at);
  return at;
}

/**
 * Attribute value (double-quoted) and (single-quoted) states. `base` is for `findByteEarly`.
 * @inline
 */
function scanQuotedValue(attribute: i32, base: i32, start: i32, end: i32, quote: i32): i32 {
  const close = findByteEarly(base, start, end, quote);
  set(attribute + Token.START, start);
  set(attribute + Token.END, close);
  return close + 1;
}
