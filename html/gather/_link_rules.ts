/** Kernel code: which attributes hold addresses, and how far the text of an `a` runs. */

import { findAttribute, keywordOf } from "../elements/_attribute_lookup.ts";
import * as Name from "../elements/_name_ids.ts";
import { appendBytes, clear, END, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { get, set } from "../kernel/_primitives.ts";
import * as Token from "../tokenizer/_token.ts";
import { GAP, LINE_START } from "./_collapsed_text.ts";
import * as Found from "./_findings.ts";
import { isOfPage } from "./_visibility.ts";

/** Takes a start tag whose element has the trait `HOLDS_LINK` or `HOLDS_RESOURCE`. */
export function findAddresses(tag: i32, element: i32): void {
  if (element === Name.A) {
    if (addHref(tag) && get(At.WANTS_ANCHOR_TEXT) !== 0) openAnchor(tag);
  } else if (element === Name.LINK || element === Name.AREA) addLink(Found.ADDRESS, tag, Name.HREF);
  else if (element === Name.META || element === Name.BASE) readPageSetting(tag, element);
  else if (element === Name.OBJECT) addLink(Found.ADDRESS, tag, Name.DATA);
  else if (element === Name.IMAGE || element === Name.USE) {
    if ((get(tag) & Token.IS_HTML) === 0) addHref(tag);
  } else if (element !== Name.TEMPLATE) {
    addLink(Found.ADDRESS, tag, Name.SRC);
    if (element === Name.VIDEO) addLink(Found.ADDRESS, tag, Name.POSTER);
    if (element === Name.IMG || element === Name.SOURCE) addLink(Found.SRCSET, tag, Name.SRCSET);
  }
}

/** In `svg`, the older `xlink:href` serves where there is no `href`. */
function addHref(tag: i32): boolean {
  return addLink(Found.ADDRESS, tag, Name.HREF) ||
    ((get(tag) & Token.IS_HTML) === 0 && addLink(Found.ADDRESS, tag, Name.XLINK_HREF));
}

/** Tells whether the tag has the attribute. */
function addLink(kind: i32, tag: i32, name: i32): boolean {
  const attribute = findAttribute(tag, name);
  if (attribute === 0) return false;
  Found.addAttribute(Found.REL, tag, findAttribute(tag, Name.REL));
  Found.addAttribute(kind, tag, attribute);
  const isForeign = (get(tag) & Token.IS_HTML) === 0 && get(tag + Token.ELEMENT) !== Name.A;
  if (isForeign || get(At.TEMPLATE_DEPTH) > 0) Found.addFinding(Found.INERT, Name.TEMPLATE);
  return true;
}

function readPageSetting(tag: i32, element: i32): void {
  if (!isOfPage(tag)) return;
  if (element === Name.BASE) {
    Found.addAttribute(Found.BASE, tag, findAttribute(tag, Name.HREF));
    return;
  }
  const header = keywordOf(tag, Name.HTTP_EQUIV), content = findAttribute(tag, Name.CONTENT);
  if (header === Name.REFRESH) Found.addAttribute(Found.REFRESH, tag, content);
  if (header === Name.LOCATION) Found.addAttribute(Found.LOCATION, tag, content);
  if (keywordOf(tag, Name.NAME) === Name.ROBOTS) Found.addAttribute(Found.ROBOTS, tag, content);
}

function openAnchor(tag: i32): void {
  set(At.IS_IN_ANCHOR, 1);
  set(At.TABLES_IN_ANCHOR, 0);
  set(At.ANCHOR_TEXT + GAP, LINE_START);
  if ((get(tag) & Token.IS_EMPTY) !== 0) closeAnchor();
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
  reportAnchorText(Found.ANCHOR_END);
  set(At.IS_IN_ANCHOR, 0);
}

export function reportAnchorText(kind: i32): void {
  appendBytes(At.FOUND_STRINGS, get(At.ANCHOR_TEXT + START), get(At.ANCHOR_TEXT + END));
  clear(At.ANCHOR_TEXT);
  Found.addFinding(kind, Name.A);
}
