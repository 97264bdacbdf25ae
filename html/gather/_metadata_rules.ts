/**
 * Kernel code: finds the tags that hold metadata. `METADATA` gets a record for each: a kind, and then
 * three strings that each end in a NUL.
 */

import { decodeAttribute, findAttribute } from "../elements/_attribute_lookup.ts";
import * as Name from "../elements/_name_ids.ts";
import { hasTrait, isSpelled, LENGTH } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import { SEMICOLON } from "../kernel/_ascii.ts";
import { appendByte, END, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { byteAt, get, set, skipSpaces } from "../kernel/_primitives.ts";
import { decodeText } from "../tokenizer/_decode_text.ts";
import * as Token from "../tokenizer/_token.ts";
import { isOfPage } from "./_visibility.ts";

/** The kinds, with their strings: `content`, `name`, `property`; `href`, `rel`, `type`; `lang`. */
export const META = 1;
export const LINK = 2;
export const LANGUAGE = 3;
/** The start of a script of JSON-LD, a piece of its text, and its end. */
export const JSON_START = 4;
export const JSON_TEXT = 5;
export const JSON_END = 6;

export function findMetadata(tag: i32, element: i32): void {
  if (!hasTrait(element, Trait.HOLDS_METADATA) || !isOfPage(tag)) return;
  if (element === Name.META) addRecord(META, tag, Name.CONTENT, Name.NAME, Name.PROPERTY);
  else if (element === Name.LINK) addRecord(LINK, tag, Name.HREF, Name.REL, Name.TYPE);
  else if (element === Name.HTML) addRecord(LANGUAGE, tag, Name.LANG, Name.LANG, Name.LANG);
  else if (isJsonLd(tag)) {
    addTextRecord(JSON_START, 0, 0, 0);
    set(At.IS_IN_JSON_LD, 1);
    if ((get(tag) & Token.IS_EMPTY) !== 0) endJsonLd();
  }
}

export function addJsonLd(token: i32): void {
  addTextRecord(JSON_TEXT, get(token + Token.START), get(token + Token.END), get(token));
}

export function endJsonLd(): void {
  addTextRecord(JSON_END, 0, 0, 0);
  set(At.IS_IN_JSON_LD, 0);
}

function isJsonLd(tag: i32): boolean {
  decodeAttribute(tag, Name.TYPE);
  const end = get(At.DECODED + END), start = skipSpaces(get(At.DECODED + START), end);
  const typeEnd = start + get(Name.APPLICATION_LD_JSON + LENGTH);
  if (typeEnd > end || !isSpelled(Name.APPLICATION_LD_JSON, start, typeEnd)) return false;
  const rest = skipSpaces(typeEnd, end);
  return rest === end || byteAt(rest) === SEMICOLON;
}

/** Adds nothing if the tag lacks the first attribute. */
function addRecord(kind: i32, tag: i32, first: i32, second: i32, third: i32): void {
  if (findAttribute(tag, first) === 0) return;
  appendByte(At.METADATA, kind);
  addValue(tag, findAttribute(tag, first));
  addValue(tag, findAttribute(tag, second));
  addValue(tag, findAttribute(tag, third));
}

function addValue(tag: i32, attribute: i32): void {
  if (attribute === 0) addString(0, 0, 0);
  else addString(get(attribute + Token.START), get(attribute + Token.END), get(tag));
}

function addTextRecord(kind: i32, start: i32, end: i32, flags: i32): void {
  appendByte(At.METADATA, kind);
  addString(start, end, flags);
  addString(0, 0, 0);
  addString(0, 0, 0);
}

function addString(start: i32, end: i32, flags: i32): void {
  decodeText(start, end, flags | Token.REPLACES_NUL, At.METADATA);
  appendByte(At.METADATA, 0);
}
