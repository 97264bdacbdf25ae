/** Kernel code: opens and closes elements. Each start and end goes to the layout. */

import { hasTrait } from "../../elements/_names.ts";
import * as Trait from "../../elements/_traits.ts";
import * as At from "../../kernel/_memory_map.ts";
import type { i32 } from "../../kernel/_primitives.ts";
import { get, set } from "../../kernel/_primitives.ts";
import { markEdge } from "./_layout.ts";
import * as Stack from "./_stack.ts";
import { topField } from "./_stack.ts";
import * as Style from "./_style.ts";

/** An entry has this bit in its style if a browser has taken it off the stack. It ends with its content. */
export const IS_DETACHED = 0x2000;
/** An entry keeps what it has inherited in its style, shifted left by this. */
const INHERITED_SHIFT = 16;

/** @inline */
export function openElement(element: i32, style: i32, foreignDepth: i32): void {
  const inherited = Stack.inheritedStyle(hasTrait(element, Trait.TABLE_PART));
  if ((topField(Stack.STYLE) & Style.STACKS_CHILDREN) !== 0) {
    style = style & ~Style.DISPLAY | Style.BLOCK;
  }
  markEdge(element, style | Stack.cascade(inherited, style), true);
  Stack.pushEntry(element, style | inherited << INHERITED_SHIFT, inherited, foreignDepth);
}

/** Takes an element that has no content. */
export function passElement(element: i32, style: i32): void {
  style |= Stack.cascade(Stack.inheritedStyle(false), style);
  markEdge(element, style, true);
  markEdge(element, style, false);
}

export function closeCurrent(): void {
  do {
    const style = topField(Stack.STYLE), element = topField(Stack.ELEMENT);
    if (Stack.top() === get(At.LINGERING_CELL)) set(At.LINGERING_ELEMENT, 0);
    Stack.popEntry();
    markEdge(element, style | Stack.cascade(style >> INHERITED_SHIFT, style), false);
  } while ((topField(Stack.STYLE) & IS_DETACHED) !== 0);
}

/** Closes all that is within the element at `place`. A hidden formatting element lingers. */
export function closeWithin(place: i32): void {
  while (Stack.top() > place) {
    const element = topField(Stack.ELEMENT);
    const isHidden = (topField(Stack.STYLE) & (Style.UNRENDERED | Style.INVISIBLE)) !== 0;
    if (isHidden && hasTrait(element, Trait.FORMATTING) && topField(Stack.FOREIGN_DEPTH) === 0) {
      set(At.LINGERING_ELEMENT, element);
      set(At.LINGERING_CELL, Stack.innermostCell());
      set(At.LINGERING_NEWER, 0);
    }
    closeCurrent();
  }
}

/** Closes the element at `place`, and all within it. Does nothing if that is 0. */
export function closeAt(place: i32): void {
  if (place === 0) return;
  closeWithin(place);
  if (Stack.top() === place) closeCurrent();
}

/** Pushes an entry again that was popped from `place`, under the current element. */
export function reopenEntry(place: i32): void {
  const inherited = Stack.inheritedStyle(false);
  const style = Stack.fieldAt(place, Stack.STYLE) & 0xffff | inherited << INHERITED_SHIFT;
  Stack.pushEntry(Stack.fieldAt(place, Stack.ELEMENT), style, inherited, 0);
}
