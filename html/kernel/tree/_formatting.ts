/** What a browser does with formatting elements, such as `b`, whose tags do not nest. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Style } from "../../abi/_style.ts";
import { Category } from "../../abi/_traits.ts";
import { setEnd } from "../primitives/_buffers.ts";
import { isIn } from "../primitives/_names.ts";
import { Active, findActive, isMarker, lastActive, removeActive } from "./_active_list.ts";
import { closeAt, closeWithin, endNode, imply, reopenEntry } from "./_elements.ts";
import {
  insertElementNode,
  newElementNode,
  nodeField,
  removeElementNode,
  shareAttributes,
  wrapContent,
} from "./_nodes.ts";
import { addBitsAt, Entry, fieldAt, popEntry, top, topField } from "./_stack.ts";

/** A browser also gives up after a few steps. The limit keeps each end tag constant time. */
const MOST_MOVED = 32;
/** Of the formatting elements around a block that moves, only this many go with it. */
const MOST_COPIED = 3;
/** The budget for opening elements again. The last limit keeps it from overflowing. */
const FREE_COPIES = 4096;
const COPIES_PER_TAG = 4;
export const MAX_TAG_COUNT = 0x10000000;

/**
 * The standard's "reconstruct the active formatting elements".
 * @inline
 */
export function reopenFormatting(): void {
  if (get(At.HAS_CLOSED_FORMATTING) !== 0) reopenClosed();
}

function reopenClosed(): void {
  set(At.HAS_CLOSED_FORMATTING, 0);
  let item = lastActive();
  while (!isMarker(item) && get(item + Active.PLACE) === 0) item -= Active.SIZE;
  for (item += Active.SIZE; item <= lastActive(); item += Active.SIZE) {
    // Without a budget, a page could have many copies for each of its bytes.
    const cost = get(At.COST_OF_COPIES) + get(item + Active.COST);
    if (cost > FREE_COPIES + COPIES_PER_TAG * get(At.START_TAG_COUNT)) {
      setEnd(At.FORMATTING_ELEMENTS, item);
    } else {
      set(At.COST_OF_COPIES, cost);
      imply(get(item + Active.ELEMENT), get(item + Active.STYLE));
      set(item + Active.PLACE, top());
      if (get(At.BUILDS_DOCUMENT) !== 0) {
        shareAttributes(topField(Entry.NODE), get(item + Active.NODE));
      }
    }
  }
}

/** The standard's "adoption agency algorithm". Gives `false` if the tag is like any other end tag. */
export function endFormatting(element: i32): boolean {
  const item = findActive(Active.ELEMENT, element);
  const place = item === 0 ? 0 : get(item + Active.PLACE);
  if (
    place !== top() && topField(Entry.ELEMENT) === element && findActive(Active.PLACE, top()) === 0
  ) {
    return false;
  }
  if (item === 0) return false;
  const lastBlock = topField(Entry.SPECIAL);
  if (place === 0 || lastBlock < place) {
    removeActive(item);
    closeAt(place);
  } else if (place >= topField(Entry.SCOPE) && lastBlock - place <= MOST_MOVED * Entry.SIZE) {
    removeActive(item);
    closeWithin(lastBlock);
    if (top() > place) moveBlocksOut(place);
  }
  return true;
}

/** A new `a` ends the last one, even if that is out of scope. */
export function endLastAnchor(): void {
  endFormatting(Name.A);
  const item = findActive(Active.ELEMENT, Name.A);
  if (item === 0) return;
  addBitsAt(get(item + Active.PLACE), Entry.STYLE, Style.IS_DETACHED);
  removeActive(item);
}

/** The blocks within the element at `place` stay open, and leave it. A copy of it takes their content so far. */
function moveBlocksOut(place: i32): void {
  const last = top();
  const element = fieldAt(place, Entry.ELEMENT);
  const node = fieldAt(place, Entry.NODE);
  while (top() >= place) popEntry();
  if (node !== 0) endNode(node, element);
  for (let moved = place + Entry.SIZE; moved <= last; moved += Entry.SIZE) {
    const block = fieldAt(moved, Entry.NODE);
    if (!isBlockAt(moved)) leaveInline(moved);
    else {
      if (get(At.BUILDS_DOCUMENT) !== 0) {
        removeElementNode(block);
        insertElementNode(block, false);
        wrapContent(block, copyOf(node, element));
      }
      reopenEntry(moved, block);
    }
  }
}

function isBlockAt(place: i32): boolean {
  return isIn(fieldAt(place, Entry.ELEMENT), Category.SPECIAL);
}

/** An element between the formatting element and a block ends. If it is active and near, a copy goes on. */
function leaveInline(place: i32): void {
  const element = fieldAt(place, Entry.ELEMENT);
  const node = fieldAt(place, Entry.NODE);
  if (node !== 0) endNode(node, 0);
  const item = findActive(Active.PLACE, place);
  if (item === 0) return;
  let distance = 1;
  while (!isBlockAt(place + distance * Entry.SIZE)) distance++;
  if (distance > MOST_COPIED) {
    removeActive(item);
    return;
  }
  const copy = get(At.BUILDS_DOCUMENT) !== 0 ? copyOf(node, element) : 0;
  if (copy !== 0) insertElementNode(copy, false);
  reopenEntry(place, copy);
  set(item + Active.PLACE, top());
}

function copyOf(node: i32, element: i32): i32 {
  const copy = newElementNode(element, 0, nodeField(node, ElementRecord.STYLE));
  shareAttributes(copy, node);
  return copy;
}
