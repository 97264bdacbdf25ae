/**
 * Finds the end of text in which markup means nothing. These are the standard's RCDATA,
 * RAWTEXT, PLAINTEXT, CDATA section and script data states.
 */

import { byteAt, get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { NameRecord } from "../../abi/_records.ts";
import { GREATER_THAN, HYPHEN, LESS_THAN, RIGHT_BRACKET, SLASH } from "../primitives/_ascii.ts";
import { endsTagName } from "../primitives/_characters.ts";
import { isSpelled } from "../primitives/_names.ts";
import { findAnyOf, findByte } from "../primitives/_searches.ts";
import { followsTwo, opensComment } from "./_declarations.ts";

/** The tokenizer's state. `RAW_TEXT` stands for all those within a `RAW_TEXT_ELEMENT`. */
export const DATA = 0;
export const CDATA_SECTION = 1;
export const RAW_TEXT = 2;

/** The states of a script: after `<!--`, and after a `<script>` within that, which `</script>` only undoes. */
const UNESCAPED = 0;
const ESCAPED = 1;
const DOUBLE_ESCAPED = 2;

/** `</textarea>` is the longest marker that the end of a window can cut. */
const LONGEST_MARKER = 11;

/**
 * Gives the address of the marker that ends the text. If the window has none, it gives `end`, and
 * `RAW_TEXT_RESUME` tells where the next search must start.
 */
export function findRawTextEnd(at: i32, end: i32, mode: i32): i32 {
  set(At.RAW_TEXT_RESUME, max(at, end - LONGEST_MARKER));
  const element = get(At.RAW_TEXT_ELEMENT);
  if (element === Name.PLAINTEXT) return end;
  if (element === Name.SCRIPT) return findScriptEnd(at, end);
  if (mode === CDATA_SECTION) {
    at = findByte(at + 2, end, GREATER_THAN);
    while (at < end && !followsTwo(at, RIGHT_BRACKET)) at = findByte(at + 1, end, GREATER_THAN);
    return at < end ? at - 2 : end;
  }
  at = findByte(at, end, LESS_THAN);
  while (at < end && !isEndTag(at, element)) at = findByte(at + 1, end, LESS_THAN);
  return at;
}

function findScriptEnd(start: i32, end: i32): i32 {
  let state = get(At.SCRIPT_ESCAPES);
  let at = start;
  for (;; at++) {
    at = state === UNESCAPED
      ? findByte(at, end, LESS_THAN)
      : findAnyOf(at, end, LESS_THAN, GREATER_THAN, GREATER_THAN);
    if (at >= end) break;
    const before = state;
    if (byteAt(at) === GREATER_THAN) {
      if (at - 2 >= start && followsTwo(at, HYPHEN)) state = UNESCAPED;
    } else if (isEndTag(at, Name.SCRIPT)) {
      state = state === DOUBLE_ESCAPED ? ESCAPED : UNESCAPED;
      if (state === UNESCAPED) break;
    } else if (state === UNESCAPED) {
      if (opensComment(at)) state = ESCAPED;
    } else if (hasTagName(at + 1, Name.SCRIPT)) state = DOUBLE_ESCAPED;
    // A marker that has had its effect must not be met again.
    if (state !== before) set(At.RAW_TEXT_RESUME, max(get(At.RAW_TEXT_RESUME), at + 1));
  }
  set(At.SCRIPT_ESCAPES, state);
  return at;
}

/** Whether the `<` at `at` starts what the standard calls an appropriate end tag. */
function isEndTag(at: i32, element: i32): boolean {
  return byteAt(at + 1) === SLASH && hasTagName(at + 2, element);
}

function hasTagName(at: i32, element: i32): boolean {
  const nameEnd = at + get(element + NameRecord.LENGTH);
  return endsTagName(byteAt(nameEnd)) && isSpelled(element, at, nameEnd);
}
