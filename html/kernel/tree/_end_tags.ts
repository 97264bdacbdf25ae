/**
 * Which elements an end tag closes, by the standard's insertion modes "in body" and "in table". Within
 * `svg` and `math`, each tag already has its depth.
 */

import { get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { NameRecord, Token } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { setEnd } from "../primitives/_buffers.ts";
import { hasTrait, isIn } from "../primitives/_names.ts";
import { Active, lastActive } from "./_active_list.ts";
import { addEmptyElement, closeAt, closeCurrent, passElement } from "./_elements.ts";
import { endFormatting, reopenFormatting } from "./_formatting.ts";
import { advanceToPhase, endBeforeBody, isBeforeBody, noteDocumentEnd } from "./_outline.ts";
import { addBitsAt, Entry, innermost, placeInScope, top, topField } from "./_stack.ts";
import { leaveColumnGroup } from "./_tables.ts";

/** @inline */
export function buildWithEndTag(tag: i32, element: i32): void {
  set(At.CURRENT_TOKEN, tag);
  // Nearly every end tag closes the current element.
  const isCurrent = topField(Entry.ELEMENT) === element && topField(Entry.FOREIGN_DEPTH) === 0;
  const last = lastActive();
  const listed = get(last + Active.PLACE) === max(top(), 1) ? Active.SIZE : 0;
  // This takes one branch for formatting elements and all others.
  if (isCurrent && (listed | ~get(element + NameRecord.CATEGORIES) & Category.HAS_END_RULE) !== 0) {
    setEnd(At.FORMATTING_ELEMENTS, last + Active.SIZE - listed);
    closeCurrent();
  } else endOtherElement(element, get(tag + Token.DEPTH));
}

function endOtherElement(element: i32, depth: i32): void {
  if (topField(Entry.FOREIGN_DEPTH) > 0 && (closeForeign(depth) === element || depth > 0)) return;
  if (isBeforeBody()) endBeforeBody(element);
  if (isBeforeBody()) return;
  leaveColumnGroup(element);
  if (element === Name.FORM) endForm();
  else if (!isIn(element, Category.FORMATTING) || !endFormatting(element)) {
    const isPart = element === Name.BODY || element === Name.HTML;
    const place = isPart || element === Name.HEAD ? 0 : placeEndedBy(element);
    if (isPart) noteDocumentEnd(element);
    closeAt(place);
    if (place > 0) return;
    // A stray `</p>` makes an empty paragraph. In plain text, any stray block breaks the flow.
    if (element === Name.P) addEmptyElement(element, 0, 0);
    if (element === Name.P || get(At.HAS_PARAGRAPHS) === 0) passElement(element, 0);
  }
}

/** A browser takes `</br>` for `<br>`. The layout learns of it from the flag of the next run. */
export function buildWithVoidEndTag(tag: i32, element: i32): void {
  set(At.CURRENT_TOKEN, tag);
  closeForeign(get(tag + Token.DEPTH));
  leaveColumnGroup(element);
  if (element !== Name.BR) return;
  if (isBeforeBody()) advanceToPhase(0);
  if (topField(Entry.FOREIGN_DEPTH) === 0) reopenFormatting();
  addEmptyElement(element, 0, 0);
}

/** Closes what the foreign stack has closed. Gives the outermost of those elements, or 0. */
export function closeForeign(depth: i32): i32 {
  let closed = 0;
  while (topField(Entry.FOREIGN_DEPTH) > depth) {
    closed = topField(Entry.ELEMENT);
    closeCurrent();
  }
  return closed;
}

/** The standard's "generate implied end tags". */
export function closeImplied(except: i32): void {
  while (
    isIn(topField(Entry.ELEMENT), Category.ENDS_BY_ITSELF) && topField(Entry.ELEMENT) !== except
  ) {
    closeCurrent();
  }
}

/** The place of the element that an end tag closes, or 0. */
export function placeEndedBy(element: i32): i32 {
  const place = isIn(element, Category.HEADING) ? innermostHeading() : innermost(element);
  let boundary = topField(Entry.SCOPE);
  if (element === Name.TEMPLATE) boundary = 0;
  else if (element === Name.TABLE || hasTrait(element, Trait.TABLE_PART)) {
    boundary = max(innermost(Name.TABLE), innermost(Name.TEMPLATE));
  } else if (element === Name.P) boundary = max(boundary, innermost(Name.BUTTON));
  else if (element === Name.LI) {
    boundary = max(boundary, max(innermost(Name.OL), innermost(Name.UL)));
  } else if (!isIn(element, Category.SPECIAL) || element === Name.NOSCRIPT) {
    boundary = topField(Entry.SPECIAL);
  }
  return place >= boundary ? place : 0;
}

/** What is still open within a form stays open, and stays within it. */
function endForm(): void {
  const isInTemplate = innermost(Name.TEMPLATE) > 0;
  const place = isInTemplate || (get(At.IS_IN_FORM) | get(At.IS_XHTML)) !== 0
    ? placeInScope(Name.FORM)
    : 0;
  if (isInTemplate) closeAt(place);
  else set(At.IS_IN_FORM, 0);
  if (isInTemplate && place > 0) return;
  if (place > 0) closeImplied(0);
  if (place > 0 && place === top()) closeCurrent();
  else if (place > 0) addBitsAt(place, Entry.STYLE, Style.IS_DETACHED);
  else if (get(At.HAS_PARAGRAPHS) === 0) passElement(Name.FORM, 0);
}

/** The end tag of any heading closes any other. */
function innermostHeading(): i32 {
  const upper = max(innermost(Name.H1), max(innermost(Name.H2), innermost(Name.H3)));
  return max(upper, max(innermost(Name.H4), max(innermost(Name.H5), innermost(Name.H6))));
}
