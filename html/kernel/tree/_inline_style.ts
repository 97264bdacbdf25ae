/** Reads `display` and `visibility` from the declarations of an attribute `style`. */

import { byteAt, type i32, min } from "../../../internal/kernel/_memory.ts";
import { Name } from "../../abi/_memory_map.ts";
import { Category } from "../../abi/_traits.ts";
import {
  ASTERISK,
  BACKSLASH,
  COLON,
  DOUBLE_QUOTE,
  EXCLAMATION_MARK,
  HYPHEN,
  LEFT_PARENTHESIS,
  RIGHT_PARENTHESIS,
  SEMICOLON,
  SINGLE_QUOTE,
  SLASH,
} from "../primitives/_ascii.ts";
import { isLetter } from "../primitives/_characters.ts";
import { findKnownName, isIn } from "../primitives/_names.ts";
import { findByte, skipSpaces } from "../primitives/_searches.ts";

/** The id of the keyword that `property` ends up with, or 0. A declaration that is not valid is ignored. */
export function declaredKeyword(at: i32, end: i32, property: i32): i32 {
  let found = 0;
  let isFoundImportant = false;
  for (; at < end; at = findSemicolon(at, end) + 1) {
    const name = skipBlanks(at, end);
    at = findWordEnd(name, end);
    if (findKnownName(name, at) !== property) continue;
    at = skipBlanks(at, end);
    if (at === end || byteAt(at) !== COLON) continue;
    const value = skipBlanks(at + 1, end);
    const valueEnd = findWordEnd(value, end);
    at = skipBlanks(valueEnd, end);
    const keyword = findKnownName(value, valueEnd);
    // These two may have a second word, as in `inline flex`.
    if (keyword === Name.BLOCK || keyword === Name.INLINE) {
      at = skipBlanks(findWordEnd(at, end), end);
    }
    const isImportant = at < end && byteAt(at) === EXCLAMATION_MARK;
    if (isImportant) {
      const mark = skipBlanks(at + 1, end);
      const markEnd = findWordEnd(mark, end);
      if (findKnownName(mark, markEnd) !== Name.IMPORTANT) continue;
      at = skipBlanks(markEnd, end);
    }
    if ((at < end && byteAt(at) !== SEMICOLON) || !isValueOf(property, keyword)) continue;
    if (isImportant || !isFoundImportant) found = keyword;
    isFoundImportant = isFoundImportant || isImportant;
  }
  return found;
}

function isValueOf(property: i32, keyword: i32): boolean {
  if (keyword === Name.INHERIT || keyword === Name.INITIAL || keyword === Name.UNSET) return true;
  if (property === Name.DISPLAY) return keyword !== 0 && isIn(keyword, Category.DISPLAY_VALUE);
  return keyword === Name.VISIBLE || keyword === Name.HIDDEN || keyword === Name.COLLAPSE;
}

function findWordEnd(at: i32, end: i32): i32 {
  while (at < end && (isLetter(byteAt(at)) || byteAt(at) === HYPHEN)) at++;
  return at;
}

/** Skips white space and comments. */
function skipBlanks(at: i32, end: i32): i32 {
  at = skipSpaces(at, end);
  while (opensStyleComment(at, end)) at = skipSpaces(skipStyleComment(at, end), end);
  return at;
}

function opensStyleComment(at: i32, end: i32): boolean {
  return at + 1 < end && byteAt(at) === SLASH && byteAt(at + 1) === ASTERISK;
}

function skipStyleComment(at: i32, end: i32): i32 {
  at = findByte(at + 3, end, SLASH);
  while (at < end && byteAt(at - 1) !== ASTERISK) at = findByte(at + 1, end, SLASH);
  return min(at + 1, end);
}

/** Finds the next `;` that is not within a string, a comment or parentheses. */
function findSemicolon(at: i32, end: i32): i32 {
  for (let depth = 0, quote = 0; at < end; at++) {
    const code = byteAt(at);
    if (code === BACKSLASH) at++;
    else if (quote !== 0) quote = code === quote ? 0 : quote;
    else if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) quote = code;
    else if (code === LEFT_PARENTHESIS) depth++;
    else if (depth > 0) depth -= code === RIGHT_PARENTHESIS ? 1 : 0;
    else if (code === SEMICOLON) break;
    else if (opensStyleComment(at, end)) at = skipStyleComment(at, end) - 1;
  }
  return at;
}
