/**
 * Kernel code: the standard's states from "tag name" to "self-closing start tag". The window ends in a
 * NUL byte, which stops every search for a delimiter.
 */

import { LIMIT } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { byteAt, findByte, findDelimiter, get, set } from "../kernel/_primitives.ts";
import { endsTagName, isSpace } from "./_characters.ts";
import * as Token from "./_token.ts";

const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

/** What a scan gives when its token does not end within the window. */
export const INCOMPLETE = -1;
/** What a scan gives when the tape has no room for the attributes. */
export const TAPE_FULL = -2;

/**
 * Tag name state. Gives the address after the name, which is `end` if the name may go on.
 * @inline
 */
export function scanTagName(at: i32, end: i32): i32 {
  at = findDelimiter(at);
  while (!endsTagName(byteAt(at)) && at < end) at = findDelimiter(at + 1);
  return at;
}

/**
 * Scans from the end of a tag's name, and gives the address after its `>`. It writes the attributes
 * after `tag`, and their size and the flag `SELF_CLOSING` into it.
 * @inline
 */
export function scanAttributes(tag: i32, at: i32, end: i32): i32 {
  let attribute = tag;
  let code = byteAt(at);
  while (code !== GREATER_THAN) {
    // Before attribute name state, and self-closing start tag state
    if (isSpace(code) || code === SLASH) {
      const next = byteAt(++at);
      if (next === GREATER_THAN) {
        if (code === SLASH) set(tag, get(tag) | Token.SELF_CLOSING);
        break;
      }
      code = next;
      if (isSpace(code) || code === SLASH) continue;
    }
    if (at >= end) return INCOMPLETE;
    attribute += Token.SIZE;
    if (attribute + Token.SIZE > get(At.TAPE + LIMIT)) return TAPE_FULL;

    // Attribute name state. Even "=" may be the first character.
    set(attribute + Token.NAME_START, at);
    do {
      at = findDelimiter(at + 1);
      code = byteAt(at);
    } while (code !== EQUALS && !endsTagName(code) && at < end);
    set(attribute + Token.NAME_END, at);

    // After attribute name state
    while (code !== EQUALS && isSpace(code)) code = byteAt(++at);

    let valueStart = at, valueEnd = at;
    if (code === EQUALS) {
      // Before attribute value state
      do code = byteAt(++at); while (code !== DOUBLE_QUOTE && isSpace(code));

      if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) {
        // Attribute value (double-quoted) and (single-quoted) states
        valueStart = at + 1;
        valueEnd = findByte(valueStart, end, code);
        at = valueEnd + 1;
        code = byteAt(at);
      } else {
        // Attribute value (unquoted) state
        valueStart = at;
        while (code !== GREATER_THAN && !isSpace(code) && at < end) code = byteAt(++at);
        valueEnd = at;
      }
    }
    set(attribute + Token.START, valueStart);
    set(attribute + Token.END, valueEnd);
  }
  set(tag + Token.ATTRIBUTES_SIZE, attribute - tag);
  return at + 1;
}
