/** Kernel code: the list of what the rules have found. Each finding has a string in `FOUND_STRINGS`. */

import { appendValue } from "../elements/_attribute_lookup.ts";
import { indexOfName } from "../elements/_names.ts";
import { extend, sizeOf } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { get, set } from "../kernel/_primitives.ts";
import * as Token from "../tokenizer/_token.ts";

/** The fields of a finding. Its string starts where that of the last one ends. */
export const KIND = 0;
/** The position of the element in `KNOWN_NAMES`. */
export const ELEMENT = 4;
export const STRING_END = 8;
export const SIZE = 12;

/** The kinds. `REL` is the `rel` of the next finding. */
export const ADDRESS = 0;
export const SRCSET = 1;
export const REL = 2;
export const BASE = 3;
export const REFRESH = 4;
export const LOCATION = 5;
/** A piece of the text of the open `a`, and its last piece. */
export const ANCHOR_TEXT = 6;
export const ANCHOR_END = 7;
export const ROBOTS = 8;
/**
 * The last link is not followed: it stands in a template, or its element only has the name of an HTML one.
 */
export const INERT = 9;

/** Adds a finding, with all that `FOUND_STRINGS` has gained since the last. */
export function addFinding(kind: i32, element: i32): void {
  const finding = extend(At.FINDINGS, SIZE);
  set(finding + KIND, kind);
  set(finding + ELEMENT, indexOfName(element));
  set(finding + STRING_END, sizeOf(At.FOUND_STRINGS));
}

/** Adds the value of one of the tag's attributes, unless `attribute` is 0. */
export function addAttribute(kind: i32, tag: i32, attribute: i32): void {
  if (attribute === 0) return;
  appendValue(At.FOUND_STRINGS, tag, attribute);
  addFinding(kind, get(tag + Token.ELEMENT));
}
