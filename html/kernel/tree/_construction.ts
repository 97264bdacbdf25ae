/**
 * The standard's tree construction, as far as it decides where an element ends. These are the
 * insertion modes "in body" and "in table". Within `svg` and `math`, each tag already has its depth.
 */

import { get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, Token } from "../../abi/_records.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { hasTrait, isIn } from "../primitives/_names.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { closeAt, closeCurrent, closeWithin, openElement, passElement } from "./_elements.ts";
import { endFormatting, startFormatting } from "./_formatting.ts";
import {
  addBitsAt,
  Entry,
  fieldAt,
  innermost,
  innermostCell,
  placeInScope,
  top,
  topField,
} from "./_stack.ts";
import { INHERITED, Style, styleOf } from "./_style.ts";

export function buildWithStartTag(tag: i32, written: i32): void {
  const element = standIn(written), depth = get(tag + Token.DEPTH), flags = flagsOf(tag);
  const style = styleOf(tag, written), isHtml = (flags & Flag.IS_HTML) !== 0;
  const isEmpty = (flags & Flag.IS_EMPTY) !== 0 || (isHtml && hasTrait(element, Trait.VOID));
  let isOpened = !isEmpty;
  if (depth > 0 && isHtml && isIn(element, Category.DOCUMENT_PART)) return;
  if ((depth | topField(Entry.FOREIGN_DEPTH)) !== 0) {
    closeForeign(isEmpty ? depth : max(depth - 1, 0));
  }
  if (depth === 0 && isHtml && get(At.IS_XHTML) === 0) {
    if (isIn(element, Category.HAS_START_RULE)) isOpened = prepareFor(element, style) && isOpened;
    if (isIn(element, Category.FORMATTING)) startFormatting(element);
  }
  if (isOpened) openElement(element, style, depth);
  else if (isEmpty && !hasTrait(element, Trait.TABLE_PART)) passElement(element, style);
  else if (get(At.HAS_PARAGRAPHS) === 0) passElement(element, style);
}

export function buildWithEndTag(tag: i32, written: i32): void {
  const element = standIn(written), depth = get(tag + Token.DEPTH);
  // Nearly every end tag closes the current element.
  const isCurrent = topField(Entry.ELEMENT) === element && top() > 0 && element !== Name.FORM;
  if (isCurrent && (topField(Entry.FOREIGN_DEPTH) | get(At.LINGERING_ELEMENT)) === 0) {
    closeCurrent();
    return;
  }
  if (topField(Entry.FOREIGN_DEPTH) > 0 && (closeForeign(depth) === element || depth > 0)) return;
  if (isIn(element, Category.FORMATTING)) endFormatting(element);
  else if (element === Name.FORM) endForm();
  else {
    const place = placeEndedBy(element);
    closeAt(place);
    // A stray `</p>` makes an empty paragraph. In plain text, any stray block breaks the flow.
    if (place === 0 && (element === Name.P || get(At.HAS_PARAGRAPHS) === 0)) {
      passElement(element, 0);
    }
  }
}

/**
 * The end tag of any heading closes any other, and all sections of a table act alike.
 * @inline
 */
function standIn(element: i32): i32 {
  if (isIn(element, Category.HEADING)) return Name.H1;
  return element === Name.THEAD || element === Name.TFOOT ? Name.TBODY : element;
}

/** Closes what the foreign stack has closed. Gives the outermost of those elements, or 0. */
function closeForeign(depth: i32): i32 {
  let closed = 0;
  while (topField(Entry.FOREIGN_DEPTH) > depth) {
    closed = topField(Entry.ELEMENT);
    closeCurrent();
  }
  return closed;
}

/** Closes what a start tag closes. Tells whether its element goes on the stack. */
function prepareFor(element: i32, style: i32): boolean {
  if (hasTrait(element, Trait.TABLE_PART)) return prepareForTablePart(element);
  if (isIn(element, Category.DOCUMENT_PART)) {
    // The root stands for these, and no tag ends it.
    if (element !== Name.HEAD) addBitsAt(0, Entry.CONTENT_STYLE, style & INHERITED);
    return false;
  }
  if (element === Name.FORM) {
    const isNested = get(At.IS_IN_FORM) !== 0;
    set(At.IS_IN_FORM, 1);
    if (isNested || isInTableOutsideCells()) return false;
  } else if (element === Name.LI || element === Name.DD || element === Name.DT) closeItem(element);
  else if (element === Name.TABLE && isInTableOutsideCells()) closeAt(innermost(Name.TABLE));

  if (!isIn(element, Category.CLOSES_PARAGRAPH)) return prepareForInline(element);
  if (innermost(Name.P) > 0) closeAt(placeEndedBy(Name.P));
  if (element === Name.H1 && topField(Entry.ELEMENT) === Name.H1) closeCurrent();
  if (element === Name.HR && placeInScope(Name.SELECT) > 0) closeImplied(0);
  return true;
}

function prepareForInline(element: i32): boolean {
  if (isIn(element, Category.FORMATTING)) {
    if ((innermost(element) | get(At.LINGERING_ELEMENT)) !== 0) endFormatting(element);
  } else if (element === Name.BUTTON) closeAt(placeInScope(element));
  else if (element === Name.SELECT || element === Name.INPUT) {
    const select = placeInScope(Name.SELECT);
    closeAt(select);
    return select === 0;
  } else if (element === Name.OPTION || element === Name.OPTGROUP) {
    if (placeInScope(Name.SELECT) > 0) closeImplied(element === Name.OPTION ? Name.OPTGROUP : 0);
    else if (topField(Entry.ELEMENT) === Name.OPTION) closeCurrent();
  } else if (placeInScope(Name.RUBY) > 0) {
    closeImplied(element === Name.RP || element === Name.RT ? Name.RTC : 0);
  }
  return true;
}

function closeItem(element: i32): void {
  const place = topField(Entry.ITEM_BOUNDARY), open = fieldAt(place, Entry.ELEMENT);
  if (element === Name.LI ? open === Name.LI : open === Name.DD || open === Name.DT) closeAt(place);
}

/** The standard's "generate implied end tags". */
function closeImplied(except: i32): void {
  while (
    isIn(topField(Entry.ELEMENT), Category.ENDS_BY_ITSELF) && topField(Entry.ELEMENT) !== except
  ) {
    closeCurrent();
  }
}

function isInTableOutsideCells(): boolean {
  return innermost(Name.TABLE) > innermostCell();
}

function prepareForTablePart(element: i32): boolean {
  const table = innermost(Name.TABLE);
  if (table <= innermost(Name.TEMPLATE)) return false;
  const isCell = element === Name.TD || element === Name.TH,
    needsSection = isCell || element === Name.TR;
  const section = needsSection ? innermost(Name.TBODY) : 0, row = isCell ? innermost(Name.TR) : 0;
  closeWithin(max(table, max(section, row)));
  if (needsSection && section < table) imply(Name.TBODY);
  if (isCell && row < table) imply(Name.TR);
  return element !== Name.COLGROUP;
}

function imply(element: i32): void {
  openElement(element, 0, 0);
}

/** The place of the element that an end tag closes, or 0. */
function placeEndedBy(element: i32): i32 {
  const place = innermost(element);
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
  const place = get(At.IS_IN_FORM) !== 0 || get(At.IS_XHTML) !== 0 ? placeInScope(Name.FORM) : 0;
  set(At.IS_IN_FORM, 0);
  if (place > 0) closeImplied(0);
  if (place > 0 && place === top()) closeCurrent();
  else if (place > 0) addBitsAt(place, Entry.STYLE, Style.IS_DETACHED);
  else if (get(At.HAS_PARAGRAPHS) === 0) passElement(Name.FORM, 0);
}
