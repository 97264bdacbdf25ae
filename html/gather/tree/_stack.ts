/**
 * Kernel code: the standard's stack of open elements, with the style of each. An entry is known by its
 * place, which is its offset in the buffer. The root has place 0, which also stands for "none".
 */

import * as Name from "../../elements/_name_ids.ts";
import { hasTrait, INNERMOST_OPEN } from "../../elements/_names.ts";
import * as Trait from "../../elements/_traits.ts";
import { END, extend, sizeOf, START } from "../../kernel/_buffers.ts";
import * as At from "../../kernel/_memory_map.ts";
import type { i32 } from "../../kernel/_primitives.ts";
import { clearBytes, get, max, set } from "../../kernel/_primitives.ts";
import * as Style from "./_style.ts";

/** The most elements that may be open at once. */
export const MAX_DEPTH = 1000000;

/** The fields of an entry. `STYLE` is its own, and `CONTENT_STYLE` what its content inherits. */
export const ELEMENT = 0;
export const STYLE = 4;
export const CONTENT_STYLE = 8;
/** Its depth on the foreign stack, or 0. */
export const FOREIGN_DEPTH = 12;
/** The places of the nearest such entries at or below it. They keep each tag constant time. */
export const SAME_NAME = 16;
export const SCOPE = 20;
export const SPECIAL = 24;
/** The nearest special element that a new list item does not look past. */
export const ITEM_BOUNDARY = 28;
export const SIZE = 32;

export function openRoot(): void {
  const root = extend(At.OPEN_ELEMENTS, SIZE);
  clearBytes(root, SIZE);
  set(root + ELEMENT, Name.HTML);
}

/**
 * The place of the current element.
 * @inline
 */
export function top(): i32 {
  return sizeOf(At.OPEN_ELEMENTS) - SIZE;
}

/** @inline */
export function fieldAt(place: i32, field: i32): i32 {
  return get(get(At.OPEN_ELEMENTS + START) + place + field);
}

export function addBitsAt(place: i32, field: i32, bits: i32): void {
  set(get(At.OPEN_ELEMENTS + START) + place + field, fieldAt(place, field) | bits);
}

/** @inline */
export function topField(field: i32): i32 {
  return get(get(At.OPEN_ELEMENTS + END) - SIZE + field);
}

/** @inline */
export function innermost(element: i32): i32 {
  return get(element + INNERMOST_OPEN);
}

/** The place of the innermost such element if it is in the standard's default scope, or else 0. */
export function placeInScope(element: i32): i32 {
  return innermost(element) >= topField(SCOPE) ? innermost(element) : 0;
}

/** The place of the innermost cell, caption or template. Tables and formatting outside it are out of reach. */
export function innermostCell(): i32 {
  const cell = max(innermost(Name.TD), innermost(Name.TH));
  return max(cell, max(innermost(Name.CAPTION), innermost(Name.TEMPLATE)));
}

/**
 * Whether the current element is a table, a section or a row.
 * @inline
 */
export function isBetweenCells(): boolean {
  return (topField(CONTENT_STYLE) & Style.BETWEEN_CELLS) !== 0;
}

/**
 * The inherited style of content that comes now. A browser moves it out of a table, unless it is a part.
 * @inline
 */
export function inheritedStyle(isTablePart: boolean): i32 {
  let style = topField(CONTENT_STYLE);
  if (isBetweenCells()) {
    const isMoved = !isTablePart && get(At.IS_XHTML) === 0;
    if (isMoved) style = fieldAt(innermost(Name.TABLE) - SIZE, CONTENT_STYLE);
  }
  return style & Style.INHERITED;
}

/**
 * What is left of the `inherited` bits for an element with its own `style`.
 * @inline
 */
export function cascade(inherited: i32, style: i32): i32 {
  return (inherited & ~(style >> Style.UNDO) | style) & Style.INHERITED;
}

/** @inline */
function holdsCells(element: i32): boolean {
  return element === Name.TR || element === Name.TBODY || element === Name.TABLE;
}

/** @inline */
function boundsItems(element: i32): boolean {
  const isPassed = element === Name.DIV || element === Name.P || element === Name.ADDRESS;
  return !isPassed && hasTrait(element, Trait.SPECIAL);
}

/** @inline */
export function pushEntry(element: i32, style: i32, inherited: i32, foreignDepth: i32): void {
  const entry = extend(At.OPEN_ELEMENTS, SIZE), parent = entry - SIZE, place = top();
  const hidden = (style & Style.HIDES_CONTENT) !== 0 ? Style.UNRENDERED : 0;
  const between = holdsCells(element) && foreignDepth === 0 ? Style.BETWEEN_CELLS : 0;
  set(entry + ELEMENT, element);
  set(entry + STYLE, style);
  set(entry + CONTENT_STYLE, cascade(inherited, style) | hidden | between);
  set(entry + FOREIGN_DEPTH, foreignDepth);
  set(entry + SAME_NAME, innermost(element));
  set(entry + SCOPE, hasTrait(element, Trait.BOUNDS_SCOPE) ? place : get(parent + SCOPE));
  set(entry + SPECIAL, hasTrait(element, Trait.SPECIAL) ? place : get(parent + SPECIAL));
  set(entry + ITEM_BOUNDARY, boundsItems(element) ? place : get(parent + ITEM_BOUNDARY));
  // HTML's rules never look for an element within `svg` or `math`.
  if (foreignDepth === 0) set(element + INNERMOST_OPEN, place);
  if (place > MAX_DEPTH * SIZE) set(At.IS_TOO_DEEP, 1);
}

/**
 * The entry stays in memory until the next push.
 * @inline
 */
export function popEntry(): void {
  set(topField(ELEMENT) + INNERMOST_OPEN, topField(SAME_NAME));
  set(At.OPEN_ELEMENTS + END, get(At.OPEN_ELEMENTS + END) - SIZE);
}
