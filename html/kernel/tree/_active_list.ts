/**
 * The standard's "list of active formatting elements". An element stays in it until its own end tag, so
 * that it can be opened again after another tag has closed it. A marker has 0 for its element.
 */

import { get, type i32, moveBytes, set } from "../../../internal/kernel/_memory.ts";
import { layOut, WORD } from "../../../internal/layout.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { NameRecord, Token } from "../../abi/_records.ts";
import { endOf, extend, setEnd } from "../primitives/_buffers.ts";
import { hashBytes } from "../primitives/_characters.ts";
import { Entry, top, topField } from "./_stack.ts";

export const Active = layOut({
  ELEMENT: WORD,
  STYLE: WORD,
  /** Its place on the stack of open elements, or 0 if it is closed. */
  PLACE: WORD,
  /** In a document, the node that has its attributes. */
  NODE: WORD,
  /** Equal elements have equal keys. */
  KEY: WORD,
  /** What a copy adds to `COST_OF_COPIES`. */
  COST: WORD,
});

/** A browser has no limit. This one keeps each tag constant time. */
const MOST_ACTIVE = 32;
/** The standard's "Noah's Ark clause". */
const MOST_EQUAL = 3;

/** @inline */
export function lastActive(): i32 {
  return endOf(At.FORMATTING_ELEMENTS) - Active.SIZE;
}

/**
 * The list starts with a marker, so a search backwards needs no other end.
 * @inline
 */
export function isMarker(item: i32): boolean {
  return get(item + Active.ELEMENT) === 0;
}

export function addMarker(): void {
  const marker = extend(At.FORMATTING_ELEMENTS, Active.SIZE);
  set(marker + Active.ELEMENT, 0);
  set(marker + Active.PLACE, -1);
}

export function clearToMarker(): void {
  let item = lastActive();
  while (!isMarker(item)) item -= Active.SIZE;
  setEnd(At.FORMATTING_ELEMENTS, item);
  set(At.HAS_CLOSED_FORMATTING, isMarker(lastActive()) ? 0 : 1);
}

/**
 * The last item after the last marker whose `field` has this value, or 0.
 * @inline
 */
export function findActive(field: i32, value: i32): i32 {
  let item = lastActive();
  while (!isMarker(item) && get(item + field) !== value) item -= Active.SIZE;
  return isMarker(item) ? 0 : item;
}

/** @inline */
export function removeActive(item: i32): void {
  const last = lastActive();
  if (item < last) moveBytes(item, item + Active.SIZE, last - item);
  setEnd(At.FORMATTING_ELEMENTS, last);
}

/**
 * Adds the current element, which `tag` has opened.
 * @inline
 */
export function addActive(tag: i32, element: i32, style: i32): void {
  const start = get(tag + Token.START);
  const end = get(tag + Token.END);
  // Without a document, only the style tells two such elements apart. No two `a` are ever in the list.
  const isHashed = get(At.BUILDS_DOCUMENT) !== 0 && element !== Name.A;
  const key = isHashed ? hashBytes(start + 1 + get(element + NameRecord.LENGTH), end, 0) : style;
  let count = 0;
  let equal = 0;
  let surplus = 0;
  for (let other = lastActive(); !isMarker(other); other -= Active.SIZE) {
    const isEqual = get(other + Active.ELEMENT) === element && get(other + Active.KEY) === key;
    if (++count === MOST_ACTIVE && surplus === 0) surplus = other;
    if (isEqual && ++equal === MOST_EQUAL) surplus = other;
  }
  if (surplus !== 0) removeActive(surplus);
  const item = extend(At.FORMATTING_ELEMENTS, Active.SIZE);
  set(item + Active.ELEMENT, element);
  set(item + Active.STYLE, style);
  set(item + Active.PLACE, top());
  set(item + Active.NODE, topField(Entry.NODE));
  set(item + Active.KEY, key);
  set(item + Active.COST, 1 + ((end - start) >> 8));
}

/** Notes that the current element is being closed. */
export function deactivateCurrent(): void {
  const item = findActive(Active.PLACE, top());
  if (item === 0) return;
  set(item + Active.PLACE, 0);
  set(At.HAS_CLOSED_FORMATTING, 1);
}
