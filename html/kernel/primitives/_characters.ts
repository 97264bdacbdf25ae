/** The standard's classes of characters, and comparisons of bytes. */

import { byteAt, type i32, multiply } from "../../../internal/kernel/_memory.ts";
import { bitFlags } from "../../../internal/layout.ts";
import { At } from "../../abi/_memory_map.ts";
import { CR, EQUALS, FF, GREATER_THAN, LF, SLASH, SPACE, TAB } from "./_ascii.ts";
import { appendByte, appendCodePoint } from "./_buffers.ts";

export const ByteClass = bitFlags({ SPACE: true, SLASH: true, GREATER_THAN: true, EQUALS: true });

/** CR is a space too, because newlines are normalized only in the text that somebody asks for. */
export function classesOf(code: i32): i32 {
  if (code === SPACE || code === TAB || code === LF || code === FF || code === CR) {
    return ByteClass.SPACE;
  }
  if (code === SLASH) return ByteClass.SLASH;
  if (code === GREATER_THAN) return ByteClass.GREATER_THAN;
  return code === EQUALS ? ByteClass.EQUALS : 0;
}

/** @inline */
export function hasClass(code: i32, classes: i32): boolean {
  return (byteAt(At.BYTE_CLASSES + code) & classes) !== 0;
}

/** @inline */
export function isLetter(code: i32): boolean {
  return (((code | 0x20) - 0x61) & 0xff) < 26;
}

/** @inline */
export function isDigit(code: i32): boolean {
  return ((code - 0x30) & 0xff) < 10;
}

/** @inline */
export function isAlphanumeric(code: i32): boolean {
  return isLetter(code) || isDigit(code);
}

/** @inline */
export function endsTagName(code: i32): boolean {
  return hasClass(code, ByteClass.SPACE | ByteClass.SLASH | ByteClass.GREATER_THAN);
}

/** @inline */
export function toLowerCase(code: i32): i32 {
  return isLetter(code) ? code | 0x20 : code;
}

/** Appends the name of a tag or an attribute, with ASCII in lower case and NUL replaced. */
export function appendName(buffer: i32, at: i32, end: i32): void {
  for (; at < end; at++) {
    if (byteAt(at) === 0) appendCodePoint(buffer, 0xfffd);
    else appendByte(buffer, toLowerCase(byteAt(at)));
  }
}

/** Whether `appendName` would change nothing. */
export function isNormalName(at: i32, end: i32): boolean {
  while (at < end && byteAt(at) !== 0 && ((byteAt(at) - 0x41) & 0xff) >= 26) at++;
  return at === end;
}

/** Whether the bytes at `at` are the `length` bytes at `lowerCase`, in any letter case. */
export function matchesAt(at: i32, lowerCase: i32, length: i32): boolean {
  for (let i = 0; i < length; i++) {
    if (toLowerCase(byteAt(at + i)) !== byteAt(lowerCase + i)) return false;
  }
  return true;
}

export function hashBytes(at: i32, end: i32, seed: i32): i32 {
  let hash = seed;
  for (; at < end; at++) {
    hash = multiply(hash ^ byteAt(at), 0x2c1b3c6d);
    hash ^= hash >>> 15;
  }
  return hash;
}
