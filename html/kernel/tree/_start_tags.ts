/** Which elements a start tag closes and opens, by the standard's insertion mode "in body". */

import { get, type i32, max, min, set } from "../../../internal/kernel/_memory.ts";
import { enumerate } from "../../../internal/layout.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, NameRecord, Token } from "../../abi/_records.ts";
import { Style } from "../../abi/_style.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { hasTrait, isIn } from "../primitives/_names.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { Active, addActive, findActive } from "./_active_list.ts";
import { addEmptyElement, closeAt, closeCurrent, openElement, passElement } from "./_elements.ts";
import { closeForeign, closeImplied, placeEndedBy } from "./_end_tags.ts";
import { endFormatting, endLastAnchor, MAX_TAG_COUNT, reopenFormatting } from "./_formatting.ts";
import { isBeforeBody, prepareBeforeBody, resumeBody, startDocumentPart } from "./_outline.ts";
import { Entry, fieldAt, innermost, placeInScope, topField } from "./_stack.ts";
import { styleOf } from "./_style.ts";
import { isInTableOutsideCells, leaveColumnGroup, prepareForTablePart } from "./_tables.ts";

/** What becomes of a start tag's element. */
const Fate = enumerate({ OPENED: true, EMPTY: true, IGNORED: true });

/** @inline */
export function buildWithStartTag(tag: i32, written: i32): void {
  const depth = get(tag + Token.DEPTH);
  const flags = flagsOf(tag);
  const isHtml = (flags & Flag.IS_HTML) !== 0;
  const element = written === Name.IMAGE && isHtml && depth === 0 ? Name.IMG : written;
  const style = styleOf(tag, element);
  const isEmpty = (flags & Flag.IS_EMPTY) !== 0 || (isHtml && hasTrait(element, Trait.VOID));
  set(At.CURRENT_TOKEN, tag);
  set(At.START_TAG_COUNT, min(get(At.START_TAG_COUNT) + 1, MAX_TAG_COUNT));

  const isUnusual = depth | topField(Entry.FOREIGN_DEPTH) | get(At.PHASE) | get(At.IS_AFTER_BODY) |
    get(At.IS_XHTML) | get(At.HAS_CLOSED_FORMATTING) | ~flags & Flag.IS_HTML |
    get(element + NameRecord.CATEGORIES) & Category.DOCUMENT_PART |
    topField(Entry.CONTENT_STYLE) & Style.BETWEEN_CELLS;
  let fate = Fate.OPENED;
  if (isUnusual !== 0) {
    if (depth > 0 && isHtml && isIn(element, Category.DOCUMENT_PART)) return;
    if ((depth | topField(Entry.FOREIGN_DEPTH)) !== 0) {
      closeForeign(isEmpty ? depth : max(depth - 1, 0));
    }
    fate = prepareInAnyMode(tag, element, style);
  } else if (isIn(element, Category.HAS_START_RULE)) fate = prepareInBody(element);

  if (fate === Fate.OPENED && !isEmpty) {
    openElement(element, tag, style, depth);
    if (isIn(element, Category.FORMATTING) && depth === 0) addActive(tag, element, style);
    return;
  }
  if (fate !== Fate.IGNORED) addEmptyElement(element, tag, style);
  // In plain text, even a tag that a browser ignores breaks the flow.
  const isLaidOut = isEmpty && !hasTrait(element, Trait.TABLE_PART);
  if (isLaidOut || get(At.HAS_PARAGRAPHS) === 0) passElement(element, style);
}

/** This and the functions below give the `Fate` of the element. */
function prepareInAnyMode(tag: i32, element: i32, style: i32): i32 {
  if (get(At.IS_AFTER_BODY) !== 0) resumeBody();
  if (isIn(element, Category.DOCUMENT_PART) && (flagsOf(tag) & Flag.IS_HTML) !== 0) {
    startDocumentPart(tag, element, style);
    return Fate.IGNORED;
  }
  if (isBeforeBody() && !prepareBeforeBody(element)) return Fate.IGNORED;
  if ((topField(Entry.FOREIGN_DEPTH) | get(At.IS_XHTML)) !== 0) return Fate.OPENED;
  leaveColumnGroup(element);
  return prepareInBody(element);
}

function prepareInBody(element: i32): i32 {
  const fate = isIn(element, Category.HAS_START_RULE) ? closeFor(element) : Fate.OPENED;
  // The first test is the one that a processor can predict.
  const mayReopen = get(At.HAS_CLOSED_FORMATTING) !== 0 && fate === Fate.OPENED;
  if (mayReopen && !isIn(element, Category.LEAVES_FORMATTING_CLOSED)) reopenFormatting();
  return fate;
}

/**
 * Closes what a start tag closes.
 * @inline
 */
function closeFor(element: i32): i32 {
  if (hasTrait(element, Trait.TABLE_PART)) {
    return prepareForTablePart(element) ? Fate.OPENED : Fate.IGNORED;
  }
  if (element === Name.FRAME) return innermost(Name.FRAMESET) > 0 ? Fate.OPENED : Fate.IGNORED;
  if (element === Name.FORM) {
    if (innermost(Name.TEMPLATE) === 0) {
      if (get(At.IS_IN_FORM) !== 0) return Fate.IGNORED;
      set(At.IS_IN_FORM, 1);
    }
    if (isInTableOutsideCells()) return Fate.EMPTY;
  } else if (element === Name.LI || element === Name.DD || element === Name.DT) closeItem(element);
  else if (element === Name.TABLE) {
    if (isInTableOutsideCells()) closeAt(innermost(Name.TABLE));
    if (get(At.IS_QUIRKS) !== 0) return Fate.OPENED;
  }

  if (!isIn(element, Category.CLOSES_PARAGRAPH)) return closeForInline(element);
  if (innermost(Name.P) > 0) closeAt(placeEndedBy(Name.P));
  if (isIn(element, Category.HEADING) && isIn(topField(Entry.ELEMENT), Category.HEADING)) {
    closeCurrent();
  }
  if (element === Name.HR && placeInScope(Name.SELECT) > 0) closeImplied(0);
  return Fate.OPENED;
}

function closeForInline(element: i32): i32 {
  if (element === Name.A) {
    if (findActive(Active.ELEMENT, element) !== 0) endLastAnchor();
  } else if (element === Name.NOBR) {
    reopenFormatting();
    if (placeInScope(element) > 0 && !endFormatting(element)) closeAt(placeEndedBy(element));
  } else if (element === Name.BUTTON) closeAt(placeInScope(element));
  else if (element === Name.SELECT || element === Name.INPUT) {
    const select = placeInScope(Name.SELECT);
    closeAt(select);
    if (select > 0 && element === Name.SELECT) return Fate.IGNORED;
  } else if (element === Name.OPTION || element === Name.OPTGROUP) {
    if (placeInScope(Name.SELECT) > 0) closeImplied(element === Name.OPTION ? Name.OPTGROUP : 0);
    else if (topField(Entry.ELEMENT) === Name.OPTION) closeCurrent();
  } else if (placeInScope(Name.RUBY) > 0) {
    closeImplied(element === Name.RP || element === Name.RT ? Name.RTC : 0);
  }
  return Fate.OPENED;
}

function closeItem(element: i32): void {
  const place = topField(Entry.ITEM_BOUNDARY);
  const open = fieldAt(place, Entry.ELEMENT);
  if (element === Name.LI ? open === Name.LI : open === Name.DD || open === Name.DT) closeAt(place);
}
