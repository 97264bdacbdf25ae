/** The tape, which holds the wanted tokens of one scan. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Flag, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { extend } from "../primitives/_buffers.ts";

/** How text is decoded outside the data state. */
export const RAW_DECODING = Flag.NORMALIZES_NEWLINES | Flag.REPLACES_NUL;

/** @inline */
export function flagsOf(token: i32): i32 {
  return get(token + Token.FLAGS);
}

/** @inline */
export function addFlags(token: i32, flags: i32): void {
  set(token + Token.FLAGS, flagsOf(token) | flags);
}

/**
 * The address after the attributes of a tag.
 * @inline
 */
export function afterTag(tag: i32): i32 {
  return tag + Token.SIZE + get(tag + Token.ATTRIBUTES_SIZE);
}

/** @inline */
export function isWanted(flags: i32): boolean {
  return (get(At.WANTED_KINDS) & flags) !== 0;
}

/** @inline */
export function nextToken(token: i32): i32 {
  return (flagsOf(token) & Flag.START_TAG) !== 0 ? afterTag(token) : token + Token.SIZE;
}

/**
 * Adds a token, and gives its address.
 * @inline
 */
export function addToken(flags: i32, element: i32, start: i32, end: i32): i32 {
  const token = extend(At.TAPE, Token.SIZE);
  set(token + Token.FLAGS, flags);
  set(token + Token.ELEMENT, element);
  set(token + Token.START, start);
  set(token + Token.END, end);
  return token;
}

/**
 * Adds a run of text, or a piece of one. An empty one is left out, unless it ends a run of earlier pieces.
 * @inline
 */
export function addText(flags: i32, element: i32, start: i32, end: i32): void {
  if (!isWanted(flags)) return;
  if (start === end && (get(At.IS_RUN_OPEN) & ~flags) === 0) return;
  set(At.IS_RUN_OPEN, flags & Flag.CONTINUES);
  if ((flags & Flag.CHARACTERS) !== 0) {
    flags |= (get(At.FLOW) & Trait.BREAKS_FLOW) !== 0 ? Flag.FLOW_BROKEN : 0;
    set(At.FLOW, 0);
  }
  addToken(flags, element, start, end);
}
