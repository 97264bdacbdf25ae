/**
 * The parts that every page has: `html`, `head`, and `body` or `frameset`. These are the standard's
 * insertion modes from "before html" to "after head".
 */

import { get, type i32, min, set } from "../../../internal/kernel/_memory.ts";
import { enumerate } from "../../../internal/layout.ts";
import { ElementRecord } from "../../abi/_document.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { TextBuffer } from "../../abi/_records.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { hasTrait, isIn } from "../primitives/_names.ts";
import { awaitEnd } from "./_balance.ts";
import { closeCurrent, closeWithin, endNode, openElement } from "./_elements.ts";
import { endElementNode, mergeAttributes, newElementNode, setNodeField } from "./_nodes.ts";
import { addBitsAt, Entry, fieldAt, innermost, setFieldAt, top, topField } from "./_stack.ts";
import { INHERITED } from "./_style.ts";

/** `PHASE` is 0 once the body is open. */
export const Phase = enumerate({
  BEFORE_HTML: true,
  BEFORE_HEAD: true,
  IN_HEAD: true,
  AFTER_HEAD: true,
});

/** The first entry after the root is the head, and later the body. */
const FIRST_PLACE = Entry.SIZE;

/** Implies the tags that are missing before `phase`, or before the body if that is 0. */
export function advanceToPhase(phase: i32): void {
  while (get(At.PHASE) !== 0 && (phase === 0 || get(At.PHASE) < phase)) nextPhase(0, 0);
}

/** `tag` is the start tag that begins the phase, or 0. */
function nextPhase(tag: i32, style: i32): void {
  const phase = get(At.PHASE);
  set(At.PHASE, phase === Phase.AFTER_HEAD ? 0 : phase + 1);
  if (phase === Phase.IN_HEAD) closeWithin(0);
  else if (phase !== Phase.BEFORE_HTML) {
    // The text of a shadow root can come before the body, and an implied body must not break it.
    const gap = get(At.TEXT + TextBuffer.GAP);
    const breaks = get(At.TEXT + TextBuffer.BREAKS);
    openElement(phase === Phase.BEFORE_HEAD ? Name.HEAD : Name.BODY, tag, style & INHERITED, 0);
    set(At.TEXT + TextBuffer.GAP, gap);
    set(At.TEXT + TextBuffer.BREAKS, breaks);
    if (phase === Phase.BEFORE_HEAD) set(At.HEAD_NODE, topField(Entry.NODE));
  } else if (get(At.BUILDS_DOCUMENT) !== 0) {
    setFieldAt(0, Entry.NODE, newElementNode(Name.HTML, tag, 0));
  }
}

/**
 * Whether a token comes before the body, and is not the content of a template, a script or the like.
 * @inline
 */
export function isBeforeBody(): boolean {
  return get(At.PHASE) !== 0 && innermost(Name.TEMPLATE) === 0 &&
    !hasTrait(topField(Entry.ELEMENT), Trait.HOLDS_RAW_TEXT);
}

/** Takes the start tag of any element but these parts, before the body. Gives `false` if it is ignored. */
export function prepareBeforeBody(element: i32): boolean {
  if (topField(Entry.ELEMENT) === Name.NOSCRIPT && !isIn(element, Category.HEAD_NOSCRIPT_CONTENT)) {
    if (element === Name.NOSCRIPT) return false;
    closeCurrent();
  }
  const isOfHead = isIn(element, Category.HEAD_CONTENT) ||
    (element === Name.NOSCRIPT && get(At.PHASE) <= Phase.IN_HEAD);
  advanceToPhase(isOfHead ? Phase.IN_HEAD : 0);
  return true;
}

/** The phase in which the start tag of a part of the document is due. */
function phaseBefore(element: i32): i32 {
  if (element === Name.HTML) return Phase.BEFORE_HTML;
  if (element === Name.HEAD) return Phase.BEFORE_HEAD;
  return Phase.AFTER_HEAD;
}

/** Takes the start tag of `html`, `head`, `body` or `frameset`. */
export function startDocumentPart(tag: i32, element: i32, style: i32): void {
  if (innermost(Name.TEMPLATE) > 0) return;
  if (element === Name.HEAD && get(At.PHASE) === Phase.IN_HEAD) closeWithin(FIRST_PLACE);
  const phase = phaseBefore(element);
  advanceToPhase(phase);
  const isFirst = get(At.PHASE) === phase;
  if (element === Name.FRAMESET) {
    if (!isFirst && innermost(Name.FRAMESET) === 0) return;
    set(At.PHASE, 0);
    set(At.IS_FRAMESET, 1);
    openElement(element, tag, style & INHERITED, 0);
    return;
  }
  if (isFirst) nextPhase(tag, element === Name.HEAD ? 0 : style);
  const place = element === Name.HTML ? 0 : innermost(element);
  if (element === Name.HEAD || (element === Name.BODY && place === 0)) return;
  addBitsAt(place, Entry.CONTENT_STYLE, style & INHERITED);
  addBitsAt(innermost(Name.BODY), Entry.CONTENT_STYLE, style & INHERITED);
  if (get(At.BUILDS_DOCUMENT) !== 0) {
    if (!isFirst) mergeAttributes(fieldAt(place, Entry.NODE), tag);
  } else if (get(At.IS_BALANCED) !== 0 && fieldAt(place, Entry.NODE) === 0 && top() === place) {
    // The element was implied or is the root. This tag can still stand for it.
    setFieldAt(place, Entry.NODE, awaitEnd(tag));
  }
}

/** Takes an end tag before the body. */
export function endBeforeBody(element: i32): void {
  if (topField(Entry.ELEMENT) === Name.NOSCRIPT) {
    if (element === Name.NOSCRIPT) closeCurrent();
  } else if (element === Name.HEAD) advanceToPhase(Phase.AFTER_HEAD);
  else if (element === Name.BODY || element === Name.HTML) advanceToPhase(0);
}

/** `</body>` and `</html>` close nothing. A document notes where they stand, in case no content follows. */
export function noteDocumentEnd(element: i32): void {
  if (get(At.BUILDS_DOCUMENT) === 0 || innermost(Name.BODY) === 0 || topField(Entry.SCOPE) > 0) {
    return;
  }
  for (
    let place = element === Name.HTML ? 0 : FIRST_PLACE;
    place <= min(top(), FIRST_PLACE);
    place += Entry.SIZE
  ) {
    endElementNode(fieldAt(place, Entry.NODE), fieldAt(place, Entry.ELEMENT) === element);
  }
  set(At.IS_AFTER_BODY, 1);
}

/** Takes content after `</body>`. */
export function resumeBody(): void {
  set(At.IS_AFTER_BODY, 0);
  setNodeField(fieldAt(0, Entry.NODE), ElementRecord.INNER_END, -1);
  setNodeField(fieldAt(FIRST_PLACE, Entry.NODE), ElementRecord.INNER_END, -1);
}

/** Takes the end of the input. */
export function closeDocument(): void {
  set(At.CURRENT_TOKEN, 0);
  set(At.IS_CLOSED, 1);
  if (get(At.PHASE) !== 0) closeWithin(get(At.PHASE) === Phase.IN_HEAD ? FIRST_PLACE : 0);
  advanceToPhase(0);
  closeWithin(0);
  if (fieldAt(0, Entry.NODE) !== 0) endNode(fieldAt(0, Entry.NODE), Name.HTML);
}
