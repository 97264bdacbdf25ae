/**
 * The standard's stack of open elements, with the style of each. An entry is known by its
 * place, which is its offset in the buffer. The root has place 0, which also stands for "none".
 */

import { get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { layOut, WORD } from "../../../internal/layout.ts";
import { At, MAX_DEPTH, Name } from "../../abi/_memory_map.ts";
import { NameRecord } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Category } from "../../abi/_traits.ts";
import { endOf, extend, setEnd, sizeOf, startOf } from "../primitives/_buffers.ts";
import { isIn } from "../primitives/_names.ts";
import { INHERITED, UNDO } from "./_style.ts";

export const Entry = layOut({
  ELEMENT: WORD,
  /** Its own style, and what its content inherits. */
  STYLE: WORD,
  CONTENT_STYLE: WORD,
  /** Its depth on the foreign stack, or 0. */
  FOREIGN_DEPTH: WORD,
  /** The places of the nearest such entries at or below it. They keep each tag constant time. */
  SAME_NAME: WORD,
  SCOPE: WORD,
  SPECIAL: WORD,
  /** The nearest special element that a new list item does not look past. */
  ITEM_BOUNDARY: WORD,
  /** Its node in the document, its place in `UNBALANCED`, or 0. */
  NODE: WORD,
});

/**
 * The place of the current element.
 * @inline
 */
export function top(): i32 {
  return sizeOf(At.OPEN_ELEMENTS) - Entry.SIZE;
}

/** @inline */
export function fieldAt(place: i32, field: i32): i32 {
  return get(startOf(At.OPEN_ELEMENTS) + place + field);
}

export function setFieldAt(place: i32, field: i32, value: i32): void {
  set(startOf(At.OPEN_ELEMENTS) + place + field, value);
}

export function addBitsAt(place: i32, field: i32, bits: i32): void {
  setFieldAt(place, field, fieldAt(place, field) | bits);
}

/** @inline */
export function topField(field: i32): i32 {
  return get(endOf(At.OPEN_ELEMENTS) - Entry.SIZE + field);
}

/** @inline */
export function innermost(element: i32): i32 {
  return get(element + NameRecord.INNERMOST_OPEN);
}

/** The place of the innermost such element if it is in the standard's default scope, or else 0. */
export function placeInScope(element: i32): i32 {
  return innermost(element) >= topField(Entry.SCOPE) ? innermost(element) : 0;
}

/** The place of the innermost cell, caption or template. Tables and formatting outside it are out of reach. */
export function innermostCell(): i32 {
  const cell = max(innermost(Name.TD), innermost(Name.TH));
  return max(cell, max(innermost(Name.CAPTION), innermost(Name.TEMPLATE)));
}

/**
 * Whether the current element is a table, a section, a row or a column group.
 * @inline
 */
export function isBetweenCells(): boolean {
  return (topField(Entry.CONTENT_STYLE) & Style.BETWEEN_CELLS) !== 0;
}

/**
 * The place of the table that a browser moves new content in front of, or 0. The standard calls that
 * "foster parenting".
 * @inline
 */
export function fosteringTable(): i32 {
  if (!isBetweenCells() || get(At.IS_XHTML) !== 0) return 0;
  return innermost(Name.TABLE) > innermost(Name.TEMPLATE) ? innermost(Name.TABLE) : 0;
}

/**
 * The inherited style of content that comes now.
 * @inline
 */
export function inheritedStyle(isTablePart: boolean): i32 {
  let style = topField(Entry.CONTENT_STYLE);
  if (isBetweenCells() && !isTablePart && fosteringTable() > 0) {
    style = fieldAt(innermost(Name.TABLE) - Entry.SIZE, Entry.CONTENT_STYLE);
  }
  return style & INHERITED;
}

/**
 * What is left of the `inherited` bits for an element with its own `style`.
 * @inline
 */
export function cascade(inherited: i32, style: i32): i32 {
  return (inherited & ~(style >> UNDO) | style) & INHERITED;
}

/** @inline */
function boundsItems(element: i32): boolean {
  const isPassed = element === Name.DIV || element === Name.P || element === Name.ADDRESS;
  return !isPassed && isIn(element, Category.SPECIAL);
}

/** @inline */
export function pushEntry(
  element: i32,
  style: i32,
  inherited: i32,
  foreignDepth: i32,
  node: i32,
): void {
  const entry = extend(At.OPEN_ELEMENTS, Entry.SIZE);
  const parent = entry - Entry.SIZE;
  const place = top();
  const hidden = (style & Style.HIDES_CONTENT) !== 0 ? Style.UNRENDERED : 0;
  const between = isIn(element, Category.HOLDS_CELLS) && foreignDepth === 0
    ? Style.BETWEEN_CELLS
    : 0;
  set(entry + Entry.ELEMENT, element);
  set(entry + Entry.STYLE, style);
  set(entry + Entry.NODE, node);
  set(entry + Entry.CONTENT_STYLE, cascade(inherited, style) | hidden | between);
  set(entry + Entry.FOREIGN_DEPTH, foreignDepth);
  set(entry + Entry.SAME_NAME, innermost(element));
  set(
    entry + Entry.SCOPE,
    isIn(element, Category.BOUNDS_SCOPE) ? place : get(parent + Entry.SCOPE),
  );
  set(entry + Entry.SPECIAL, isIn(element, Category.SPECIAL) ? place : get(parent + Entry.SPECIAL));
  set(
    entry + Entry.ITEM_BOUNDARY,
    boundsItems(element) ? place : get(parent + Entry.ITEM_BOUNDARY),
  );
  // HTML's rules never look for an element within `svg` or `math`.
  if (foreignDepth === 0) set(element + NameRecord.INNERMOST_OPEN, place);
  // The body does not count.
  if (place > (MAX_DEPTH + 1) * Entry.SIZE) set(At.IS_TOO_DEEP, 1);
}

/**
 * The entry stays in memory until the next push.
 * @inline
 */
export function popEntry(): void {
  set(topField(Entry.ELEMENT) + NameRecord.INNERMOST_OPEN, topField(Entry.SAME_NAME));
  setEnd(At.OPEN_ELEMENTS, endOf(At.OPEN_ELEMENTS) - Entry.SIZE);
}
