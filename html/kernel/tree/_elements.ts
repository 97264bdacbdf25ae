/** Opens and closes elements. Each start and end goes to the layout, and to the document or the events. */

import { fillBytes, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, Token } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { extend } from "../primitives/_buffers.ts";
import { hasTrait, isIn } from "../primitives/_names.ts";
import { keywordOf } from "../tokenizer/_attribute_lookup.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { addMarker, clearToMarker, deactivateCurrent } from "./_active_list.ts";
import { awaitEnd, deliverEnd } from "./_balance.ts";
import { markEdge } from "./_layout.ts";
import {
  appendElementNode,
  endElementNode,
  insertElementNode,
  newElementNode,
  removeElementNode,
} from "./_nodes.ts";
import {
  cascade,
  Entry,
  fieldAt,
  inheritedStyle,
  isBetweenCells,
  popEntry,
  pushEntry,
  top,
  topField,
} from "./_stack.ts";
import { DISPLAY } from "./_style.ts";

/** An entry keeps what it has inherited in its style, shifted left by this. */
const INHERITED_SHIFT = 16;
const OWN_STYLE = (1 << INHERITED_SHIFT) - 1;

export function openRoot(): void {
  const root = extend(At.OPEN_ELEMENTS, Entry.SIZE);
  fillBytes(root, 0, Entry.SIZE);
  set(root + Entry.ELEMENT, Name.HTML);
  addMarker();
}

/**
 * `tag` is 0 if the element is implied.
 * @inline
 */
export function openElement(element: i32, tag: i32, style: i32, foreignDepth: i32): void {
  const inherited = inheritedStyle(hasTrait(element, Trait.TABLE_PART));
  if ((topField(Entry.STYLE) & Style.STACKS_CHILDREN) !== 0) style = style & ~DISPLAY | Style.BLOCK;
  const shown = style | cascade(inherited, style);
  markEdge(element, shown, true);
  let node = 0;
  if (get(At.BUILDS_DOCUMENT) !== 0) node = addElementNode(element, tag, shown);
  else if (get(At.IS_BALANCED) !== 0 && tag !== 0) node = awaitEnd(tag);
  pushEntry(element, style | inherited << INHERITED_SHIFT, inherited, foreignDepth, node);
  if (isIn(element, Category.BOUNDS_FORMATTING) && foreignDepth === 0) addMarker();
}

export function imply(element: i32, style: i32): void {
  openElement(element, 0, style, 0);
}

/** Lays out an element that has no content. */
export function passElement(element: i32, style: i32): void {
  style |= cascade(inheritedStyle(false), style);
  markEdge(element, style, true);
  markEdge(element, style, false);
}

/** Puts an element that has no content in the document, if there is one. */
export function addEmptyElement(element: i32, tag: i32, style: i32): void {
  if (get(At.BUILDS_DOCUMENT) === 0) return;
  endElementNode(
    addElementNode(element, tag, style | cascade(inheritedStyle(false), style)),
    false,
  );
}

function addElementNode(element: i32, tag: i32, style: i32): i32 {
  const isHtml = tag === 0 || (flagsOf(tag) & Flag.IS_HTML) !== 0;
  const node = newElementNode(element, tag, isHtml ? style : style | Style.IS_FOREIGN);
  if (top() === 0 && isIn(element, Category.HEAD_CONTENT) && get(At.IS_FRAMESET) === 0) {
    appendElementNode(node, get(At.HEAD_NODE));
  } else insertElementNode(node, isBetweenCells() && staysInTable(element, tag));
  const isOfFrames = element === Name.FRAME || element === Name.FRAMESET ||
    element === Name.NOFRAMES;
  if (get(At.IS_FRAMESET) !== 0 && !isOfFrames) removeElementNode(node);
  return node;
}

function staysInTable(element: i32, tag: i32): boolean {
  if (element === Name.INPUT) return keywordOf(tag, Name.TYPE) === Name.HIDDEN;
  return isIn(element, Category.STAYS_IN_TABLE);
}

/** Ends the element of an entry in the document or in the events. */
export function endNode(node: i32, element: i32): void {
  if (get(At.BUILDS_DOCUMENT) === 0) deliverEnd(node);
  else endElementNode(node, isEndTagOf(element));
}

/** @inline */
function isEndTagOf(element: i32): boolean {
  const token = get(At.CURRENT_TOKEN);
  if (token === 0 || (flagsOf(token) & (Flag.END_TAG | Flag.VOID_END_TAG)) === 0) return false;
  const named = get(token + Token.ELEMENT);
  return named === element || (isIn(named, Category.HEADING) && isIn(element, Category.HEADING));
}

/** The element must not be in the list of active formatting elements. */
export function closeCurrent(): void {
  do {
    const style = topField(Entry.STYLE);
    const element = topField(Entry.ELEMENT);
    const node = topField(Entry.NODE);
    if (isIn(element, Category.BOUNDS_FORMATTING) && topField(Entry.FOREIGN_DEPTH) === 0) {
      clearToMarker();
    }
    if (node !== 0) endNode(node, element);
    popEntry();
    markEdge(element, style | cascade(style >> INHERITED_SHIFT, style), false);
  } while ((topField(Entry.STYLE) & Style.IS_DETACHED) !== 0);
}

/** Closes all that is within the element at `place`. */
export function closeWithin(place: i32): void {
  while (top() > place) {
    if (isIn(topField(Entry.ELEMENT), Category.FORMATTING)) deactivateCurrent();
    closeCurrent();
  }
}

/** Closes the element at `place`, and all within it. Does nothing if that is 0. */
export function closeAt(place: i32): void {
  if (place > 0) closeWithin(place - Entry.SIZE);
}

/** Pushes an entry again that was popped from `place`, under the current element. */
export function reopenEntry(place: i32, node: i32): void {
  const inherited = inheritedStyle(false);
  const style = fieldAt(place, Entry.STYLE) & OWN_STYLE | inherited << INHERITED_SHIFT;
  pushEntry(fieldAt(place, Entry.ELEMENT), style, inherited, 0, node);
}
