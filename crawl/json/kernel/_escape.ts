/** Escapes UTF-8 for a string of JSON. */

import { byteAt, type i32, setByte } from "../../../internal/kernel/_memory.ts";
import { At } from "../abi/_memory_map.ts";
import { copyPlain } from "./_plain_run.ts";

const LF = 0x0a;
const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const SMALL_U = 0x75;

/** Reads whole characters up to `end`, and gives the end of the output. `isList` makes each LF start another string. */
export function escapeInput(end: i32, isList: boolean): i32 {
  let at = At.INPUT;
  let to = At.OUTPUT;
  // This stops the last copy.
  setByte(end, 0);
  for (;;) {
    const copied = copyPlain(to, at);
    at += copied;
    to += copied;
    if (copied === 16) continue;
    if (at >= end) break;
    const first = byteAt(at);
    if (first < 0x80) {
      to = isList && first === LF ? putSeparator(to) : putAsciiEscape(to, first);
      at++;
      continue;
    }
    const size = first === 0xc2 ? 2 : 3;
    const second = byteAt(at + 1);
    const code = size === 2
      ? second
      : (first & 0x0f) << 12 | (second & 0x3f) << 6 | byteAt(at + 2) & 0x3f;
    if (needsEscape(code)) to = putNumberEscape(to, code);
    else for (let i = 0; i < size; i++) setByte(to++, byteAt(at + i));
    at += size;
  }
  return to;
}

/** These are the characters of `CONTROLS_IN_JSON`, and lone surrogates. @inline */
function needsEscape(code: i32): boolean {
  return code < 0xa0 || (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069) ||
    code >= 0xd800;
}

/** @inline */
function putSeparator(to: i32): i32 {
  setByte(to, QUOTE);
  setByte(to + 1, COMMA);
  setByte(to + 2, QUOTE);
  return to + 3;
}

/** @inline */
function putAsciiEscape(to: i32, code: i32): i32 {
  const letter = byteAt(At.ESCAPE_LETTERS + code);
  if (letter === SMALL_U) return putNumberEscape(to, code);
  setByte(to, BACKSLASH);
  setByte(to + 1, letter);
  return to + 2;
}

function putNumberEscape(to: i32, code: i32): i32 {
  setByte(to++, BACKSLASH);
  setByte(to++, SMALL_U);
  for (let shift = 12; shift >= 0; shift -= 4) {
    const digit = code >> shift & 0x0f;
    setByte(to++, digit + (digit < 10 ? 0x30 : 0x57));
  }
  return to;
}
