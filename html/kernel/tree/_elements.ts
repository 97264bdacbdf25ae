/** Opens and closes elements. Each start and end goes to the layout. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { hasTrait, isIn } from "../primitives/_names.ts";
import { markEdge } from "./_layout.ts";
import {
  cascade,
  Entry,
  fieldAt,
  inheritedStyle,
  innermostCell,
  popEntry,
  pushEntry,
  top,
  topField,
} from "./_stack.ts";
import { DISPLAY, Style } from "./_style.ts";

/** An entry keeps what it has inherited in its style, shifted left by this. */
const INHERITED_SHIFT = 16;

/** @inline */
export function openElement(element: i32, style: i32, foreignDepth: i32): void {
  const inherited = inheritedStyle(hasTrait(element, Trait.TABLE_PART));
  if ((topField(Entry.STYLE) & Style.STACKS_CHILDREN) !== 0) {
    style = style & ~DISPLAY | Style.BLOCK;
  }
  markEdge(element, style | cascade(inherited, style), true);
  pushEntry(element, style | inherited << INHERITED_SHIFT, inherited, foreignDepth);
}

/** Takes an element that has no content. */
export function passElement(element: i32, style: i32): void {
  style |= cascade(inheritedStyle(false), style);
  markEdge(element, style, true);
  markEdge(element, style, false);
}

export function closeCurrent(): void {
  do {
    const style = topField(Entry.STYLE), element = topField(Entry.ELEMENT);
    if (top() === get(At.LINGERING_CELL)) set(At.LINGERING_ELEMENT, 0);
    popEntry();
    markEdge(element, style | cascade(style >> INHERITED_SHIFT, style), false);
  } while ((topField(Entry.STYLE) & Style.IS_DETACHED) !== 0);
}

/** Closes all that is within the element at `place`. A hidden formatting element lingers. */
export function closeWithin(place: i32): void {
  while (top() > place) {
    const element = topField(Entry.ELEMENT);
    const isHidden = (topField(Entry.STYLE) & (Style.UNRENDERED | Style.INVISIBLE)) !== 0;
    if (isHidden && isIn(element, Category.FORMATTING) && topField(Entry.FOREIGN_DEPTH) === 0) {
      set(At.LINGERING_ELEMENT, element);
      set(At.LINGERING_CELL, innermostCell());
      set(At.LINGERING_NEWER, 0);
    }
    closeCurrent();
  }
}

/** Closes the element at `place`, and all within it. Does nothing if that is 0. */
export function closeAt(place: i32): void {
  if (place === 0) return;
  closeWithin(place);
  if (top() === place) closeCurrent();
}

/** Pushes an entry again that was popped from `place`, under the current element. */
export function reopenEntry(place: i32): void {
  const inherited = inheritedStyle(false);
  const style = fieldAt(place, Entry.STYLE) & 0xffff | inherited << INHERITED_SHIFT;
  pushEntry(fieldAt(place, Entry.ELEMENT), style, inherited, 0);
}
