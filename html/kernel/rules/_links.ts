/** Which attributes hold addresses, and how far the text of an `a` runs. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, Gap, LinkValue, TextBuffer, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { clear, endOf, startOf } from "../primitives/_buffers.ts";
import { findAttribute, keywordOf, mayHave } from "../tokenizer/_attribute_lookup.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { addAttributeValue, addDetails, addEmptyValue, addValue } from "./_values.ts";
import { isOfPage } from "./_visibility.ts";

/** Takes a start tag whose element has the trait `HOLDS_LINK` or `HOLDS_RESOURCE`. */
export function findAddresses(tag: i32, element: i32): void {
  if (element === Name.A) {
    if (addHref(tag) && get(At.WANTS_ANCHOR_TEXT) !== 0) openAnchor(tag);
  } else if (element === Name.LINK || element === Name.AREA) {
    addLink(LinkValue.ADDRESS, tag, Name.HREF);
  } else if (element === Name.META || element === Name.BASE) readPageSetting(tag, element);
  else if (element === Name.OBJECT) addLink(LinkValue.ADDRESS, tag, Name.DATA);
  else if (element === Name.IMAGE || element === Name.USE) {
    if ((flagsOf(tag) & Flag.IS_HTML) === 0) addHref(tag);
  } else if (element !== Name.TEMPLATE) {
    addLink(LinkValue.ADDRESS, tag, Name.SRC);
    if (element === Name.VIDEO) addLink(LinkValue.ADDRESS, tag, Name.POSTER);
    if (element === Name.IMG || element === Name.SOURCE) {
      addLink(LinkValue.SRCSET, tag, Name.SRCSET);
    }
  }
}

/** In `svg`, the older `xlink:href` serves where there is no `href`. */
function addHref(tag: i32): boolean {
  return addLink(LinkValue.ADDRESS, tag, Name.HREF) ||
    ((flagsOf(tag) & Flag.IS_HTML) === 0 && addLink(LinkValue.ADDRESS, tag, Name.XLINK_HREF));
}

/** Tells whether the tag has the attribute. */
function addLink(kind: i32, tag: i32, name: i32): boolean {
  const attribute = findAttribute(tag, name);
  if (attribute === 0) return false;
  const element = get(tag + Token.ELEMENT);
  if (mayHave(tag, get(At.LINK_DETAIL_BITS))) {
    addDetails(At.LINK_VALUES, LinkValue.DETAIL, tag, Trait.LINK_DETAIL);
  }
  const isForeignLink = (flagsOf(tag) & Flag.IS_HTML) === 0 && element !== Name.A;
  if (isForeignLink || get(At.TEMPLATE_DEPTH) > 0) {
    addEmptyValue(At.LINK_VALUES, LinkValue.INERT, element);
  }
  addAttributeValue(At.LINK_VALUES, kind, element, tag, attribute);
  return true;
}

function readPageSetting(tag: i32, element: i32): void {
  if (!isOfPage(tag)) return;
  if (element === Name.BASE) {
    addSetting(LinkValue.BASE, tag, Name.HREF);
    return;
  }
  const header = keywordOf(tag, Name.HTTP_EQUIV);
  if (header === Name.REFRESH) addSetting(LinkValue.REFRESH, tag, Name.CONTENT);
  if (header === Name.LOCATION) addSetting(LinkValue.LOCATION, tag, Name.CONTENT);
  if (keywordOf(tag, Name.NAME) === Name.ROBOTS) addSetting(LinkValue.ROBOTS, tag, Name.CONTENT);
}

function addSetting(kind: i32, tag: i32, name: i32): void {
  const attribute = findAttribute(tag, name);
  if (attribute !== 0) addAttributeValue(At.LINK_VALUES, kind, name, tag, attribute);
}

function openAnchor(tag: i32): void {
  set(At.IS_IN_ANCHOR, 1);
  set(At.TABLES_IN_ANCHOR, 0);
  set(At.ANCHOR_TEXT + TextBuffer.GAP, Gap.LINE_START);
  if ((flagsOf(tag) & Flag.IS_EMPTY) !== 0) closeAnchor();
}

/**
 * Takes a tag with the trait `BOUNDS_ANCHOR`, within an `a`. A browser carries an open link past any tag
 * but another `a`, and the edge of its own cell.
 */
export function boundAnchor(element: i32, isEndTag: boolean): void {
  const tables = get(At.TABLES_IN_ANCHOR);
  if (element === Name.TABLE && (tables > 0 || !isEndTag)) {
    set(At.TABLES_IN_ANCHOR, tables + (isEndTag ? -1 : 1));
  } else if (element === Name.A || tables === 0) closeAnchor();
}

function closeAnchor(): void {
  reportAnchorText(LinkValue.ANCHOR_END);
  set(At.IS_IN_ANCHOR, 0);
}

export function reportAnchorText(kind: i32): void {
  addValue(At.LINK_VALUES, kind, Name.A, startOf(At.ANCHOR_TEXT), endOf(At.ANCHOR_TEXT), 0);
  clear(At.ANCHOR_TEXT);
}
