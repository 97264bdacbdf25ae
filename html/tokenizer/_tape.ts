/** Kernel code: the tape, which holds the wanted tokens of one scan. */

import { extend } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { get, set } from "../kernel/_primitives.ts";
import * as Token from "./_token.ts";

/** @inline */
export function isWanted(flags: i32): boolean {
  return (get(At.WANTED_KINDS) & flags) !== 0;
}

/** @inline */
export function nextToken(token: i32): i32 {
  const hasAttributes = (get(token) & Token.START_TAG) !== 0;
  return token + Token.SIZE + (hasAttributes ? get(token + Token.ATTRIBUTES_SIZE) : 0);
}

/**
 * Adds a token, and gives its address.
 * @inline
 */
export function addToken(flags: i32, element: i32, start: i32, end: i32): i32 {
  const token = extend(At.TAPE, Token.SIZE);
  set(token, flags);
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
  set(At.IS_RUN_OPEN, flags & Token.CONTINUES);
  if ((flags & Token.CHARACTERS) !== 0) {
    flags |= get(At.FLOW) & Token.FLOW_BROKEN;
    set(At.FLOW, 0);
  }
  addToken(flags, element, start, end);
}
