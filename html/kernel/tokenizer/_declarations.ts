/**
 * Markup that is not a tag: the standard's states from "bogus comment" to "bogus DOCTYPE".
 */

import { byteAt, fourBytesAt, get, type i32 } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag } from "../../abi/_records.ts";
import {
  EXCLAMATION_MARK,
  GREATER_THAN,
  HYPHEN,
  LEFT_BRACKET,
  QUESTION_MARK,
  RIGHT_BRACKET,
} from "../primitives/_ascii.ts";
import { isSpelled } from "../primitives/_names.ts";
import { findByte, skipSpaces } from "../primitives/_searches.ts";
import { INCOMPLETE } from "./_tag.ts";
import { addText, addToken, isWanted, RAW_DECODING } from "./_tape.ts";

export const CDATA_OPENER_LENGTH = 9;

/** Whether `<!--` stands at `at`. */
export function opensComment(at: i32): boolean {
  return fourBytesAt(at) === 0x2d2d213c;
}

/** Whether `<![CDATA[` stands at `at`. */
export function opensCdata(at: i32): boolean {
  return fourBytesAt(at) === 0x435b213c && fourBytesAt(at + 4) === 0x41544144 &&
    byteAt(at + 8) === LEFT_BRACKET;
}

/** Whether `byte` stands twice before `at`. */
export function followsTwo(at: i32, byte: i32): boolean {
  return byteAt(at - 1) === byte && byteAt(at - 2) === byte;
}

/**
 * Comment end state, and comment end bang state. Finds the `>` of the first `-->` or `--!>` from `at` on,
 * or gives `end`. The comment's text begins at `textStart`.
 */
export function findCommentEnd(textStart: i32, at: i32, end: i32): i32 {
  // Comment start state, and comment start dash state: "<!-->" and "<!--->"
  const abrupt = byteAt(textStart) === HYPHEN ? textStart + 1 : textStart;
  if (byteAt(abrupt) === GREATER_THAN) return abrupt;
  for (at = findByte(at, end, GREATER_THAN); at < end; at = findByte(at + 1, end, GREATER_THAN)) {
    // The prescan for an encoding knows only "-->".
    const hasBang = byteAt(at - 1) === EXCLAMATION_MARK && get(At.IS_PRESCAN) === 0;
    const afterDashes = hasBang ? at - 1 : at;
    if (afterDashes - 2 >= textStart && followsTwo(afterDashes, HYPHEN)) break;
  }
  return at;
}

/**
 * Finds the end of what starts at `open` with `<!`, with `<?`, or with `</` and no letter. Gives the
 * address of its `>`, or `end` at the end of the input.
 */
export function findDeclarationEnd(open: i32, end: i32): i32 {
  const close = opensComment(open)
    ? findCommentEnd(open + 4, open + 4, end)
    : findByte(open + 2, end, GREATER_THAN);
  return close < end || get(At.IS_LAST) !== 0 ? close : INCOMPLETE;
}

/** Adds the comment, doctype or CDATA section that runs from `open` to `close`. */
export function addDeclaration(open: i32, close: i32): void {
  const afterKeyword = open + 9;
  if (opensComment(open)) {
    addIfWanted(Flag.COMMENT, open + 4, commentTextEnd(open + 4, close));
  } else if (byteAt(open + 1) === QUESTION_MARK) {
    addIfWanted(Flag.COMMENT, open + 1, close);
  } else if (
    byteAt(open + 1) === EXCLAMATION_MARK && isSpelled(Name.DOCTYPE, open + 2, afterKeyword)
  ) {
    addIfWanted(Flag.DOCTYPE, skipSpaces(afterKeyword, close), close);
  } else if (
    opensCdata(open) && byteAt(close) === GREATER_THAN && followsTwo(close, RIGHT_BRACKET)
  ) {
    // To a browser this is a bogus comment. It ends where that would, and NUL is replaced.
    addText(Flag.CDATA_SECTION | RAW_DECODING, 0, open + CDATA_OPENER_LENGTH, close - 2);
  } else addIfWanted(Flag.COMMENT, open + 2, close);
}

/** The closing marker is not part of the text. At the end of the input, a partial marker is dropped too. */
function commentTextEnd(start: i32, end: i32): i32 {
  if (end - 3 >= start && byteAt(end - 1) === EXCLAMATION_MARK && followsTwo(end - 1, HYPHEN)) {
    return end - 3;
  }
  if (end - 2 >= start && followsTwo(end, HYPHEN)) return end - 2;
  return end > start && byteAt(end - 1) === HYPHEN ? end - 1 : end;
}

function addIfWanted(kind: i32, start: i32, end: i32): void {
  if (isWanted(kind)) addToken(kind | RAW_DECODING, 0, start, end);
}
