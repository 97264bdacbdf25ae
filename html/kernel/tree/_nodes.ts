/**
 * The nodes of a document that is being built. They form one linked list in tree order, and an element
 * stands in it twice: where it opens and where it closes. So a subtree moves in constant time.
 */

import { byteAt, get, type i32, max, moveBytes, set } from "../../../internal/kernel/_memory.ts";
import { enumerate, layOut, WORD } from "../../../internal/layout.ts";
import { AttributeRecord, ElementRecord, RunRecord } from "../../abi/_document.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Attribute, Flag, Token } from "../../abi/_records.ts";
import { AMPERSAND, CR, LF, NUL } from "../primitives/_ascii.ts";
import { allocate, endOf, extend, sizeOf, startOf } from "../primitives/_buffers.ts";
import { indexOfName, nameAt } from "../primitives/_names.ts";
import { findAnyOf } from "../primitives/_searches.ts";
import { decodeText, findSpecial } from "../tokenizer/_decode_text.ts";
import { afterTag, flagsOf } from "../tokenizer/_tape.ts";
import { Entry, fieldAt, fosteringTable, topField } from "./_stack.ts";

export const Link = layOut({ PREVIOUS: WORD, NEXT: WORD, KIND: WORD });
export const LinkKind = enumerate({ OPEN: true, CLOSE: true, RUN: true });

/** A node starts with its first link. A decoded range is in `DECODED_SOURCE` if its bits are inverted. */
export const ElementNode = layOut({ OPEN: Link, CLOSE: Link, RECORD: ElementRecord });
export const RunNode = layOut({ LINK: Link, RECORD: RunRecord });

/** Each merge copies the attributes so far. The limit keeps that linear. */
const MOST_MERGED_TAGS = 16;

/** @inline */
export function nodeField(node: i32, field: i32): i32 {
  return get(node + ElementNode.RECORD + field);
}

/** @inline */
export function setNodeField(node: i32, field: i32, value: i32): void {
  set(node + ElementNode.RECORD + field, value);
}

/**
 * The offset in the source of the current token's `START` or `END`.
 * @inline
 */
function sourceOffset(field: i32): i32 {
  const token = get(At.CURRENT_TOKEN);
  return token === 0 ? sizeOf(At.SOURCE) : get(token + field) + get(At.WINDOW_TO_SOURCE);
}

/** Makes an element that is in no list yet. `tag` is 0 if the element is implied. */
export function newElementNode(element: i32, tag: i32, style: i32): i32 {
  const node = allocate(ElementNode.SIZE);
  const start = sourceOffset(Token.START);
  set(At.ELEMENT_COUNT, get(At.ELEMENT_COUNT) + 1);
  set(node + Link.KIND, LinkKind.OPEN);
  set(node + ElementNode.CLOSE + Link.KIND, LinkKind.CLOSE);
  join(node, node + ElementNode.CLOSE);
  setNodeField(node, ElementRecord.NAME, indexOfName(element));
  setNodeField(node, ElementRecord.STYLE, style);
  setNodeField(node, ElementRecord.OUTER_START, start);
  setNodeField(node, ElementRecord.INNER_START, tag === 0 ? start : sourceOffset(Token.END));
  setNodeField(node, ElementRecord.INNER_END, -1);
  setNodeField(node, ElementRecord.FIRST_ATTRIBUTE, get(At.ATTRIBUTE_COUNT));
  if (tag !== 0) addAttributeRecords(tag);
  setNodeField(node, ElementRecord.ATTRIBUTES_END, get(At.ATTRIBUTE_COUNT));
  return node;
}

/** @inline */
function addAttributeRecords(tag: i32): void {
  const end = afterTag(tag);
  for (let attribute = tag + Token.SIZE; attribute < end; attribute += Attribute.SIZE) {
    const name = nameAt(get(attribute + Attribute.NAME_START), get(attribute + Attribute.NAME_END));
    const record = extend(At.ATTRIBUTE_RECORDS, AttributeRecord.SIZE);
    set(At.ATTRIBUTE_COUNT, get(At.ATTRIBUTE_COUNT) + 1);
    set(record + AttributeRecord.NAME, indexOfName(name));
    const start = get(attribute + Attribute.START);
    setDecodedRange(
      record + AttributeRecord.START,
      start,
      get(attribute + Attribute.END),
      flagsOf(tag),
    );
  }
}

/** @inline */
function setDecodedRange(range: i32, start: i32, end: i32, flags: i32): void {
  // One search serves all the ranges up to the next byte that may need decoding.
  if (start > get(At.NEXT_SPECIAL)) {
    set(At.NEXT_SPECIAL, findAnyOf(start, endOf(At.WINDOW), AMPERSAND, CR, NUL));
  }
  if (end <= get(At.NEXT_SPECIAL) || findSpecial(get(At.NEXT_SPECIAL), end, flags) === end) {
    set(range, start + get(At.WINDOW_TO_SOURCE));
    set(range + WORD, end + get(At.WINDOW_TO_SOURCE));
  } else {
    set(range, ~sizeOf(At.DECODED_SOURCE));
    decodeText(start, end, flags, At.DECODED_SOURCE);
    set(range + WORD, ~sizeOf(At.DECODED_SOURCE));
  }
}

/** Takes another `html` or `body` tag. A reader takes the first of two equal names. */
export function mergeAttributes(node: i32, tag: i32): void {
  if (get(tag + Token.ATTRIBUTES_SIZE) === 0 || get(At.MERGED_TAGS) === MOST_MERGED_TAGS) return;
  set(At.MERGED_TAGS, get(At.MERGED_TAGS) + 1);
  const first = nodeField(node, ElementRecord.FIRST_ATTRIBUTE);
  const count = nodeField(node, ElementRecord.ATTRIBUTES_END) - first;
  const size = count * AttributeRecord.SIZE;
  setNodeField(node, ElementRecord.FIRST_ATTRIBUTE, get(At.ATTRIBUTE_COUNT));
  const copy = extend(At.ATTRIBUTE_RECORDS, size);
  moveBytes(copy, startOf(At.ATTRIBUTE_RECORDS) + first * AttributeRecord.SIZE, size);
  set(At.ATTRIBUTE_COUNT, get(At.ATTRIBUTE_COUNT) + count);
  addAttributeRecords(tag);
  setNodeField(node, ElementRecord.ATTRIBUTES_END, get(At.ATTRIBUTE_COUNT));
}

/** Gives a copy of a formatting element the attributes of its original. */
export function shareAttributes(copy: i32, original: i32): void {
  setNodeField(
    copy,
    ElementRecord.FIRST_ATTRIBUTE,
    nodeField(original, ElementRecord.FIRST_ATTRIBUTE),
  );
  setNodeField(
    copy,
    ElementRecord.ATTRIBUTES_END,
    nodeField(original, ElementRecord.ATTRIBUTES_END),
  );
}

/** Notes where an element ends in the source, unless that is known. `hasOwnTag` tells if the token is its own. */
export function endElementNode(node: i32, hasOwnTag: boolean): void {
  if (nodeField(node, ElementRecord.INNER_END) >= 0) return;
  const end = max(sourceOffset(Token.START), nodeField(node, ElementRecord.INNER_START));
  setNodeField(node, ElementRecord.INNER_END, end);
  setNodeField(node, ElementRecord.OUTER_END, hasOwnTag ? sourceOffset(Token.END) : end);
}

/** @inline */
function join(first: i32, second: i32): void {
  set(first + Link.NEXT, second);
  set(second + Link.PREVIOUS, first);
}

/**
 * Puts the links from `first` to `last` before `next`.
 * @inline
 */
function insertLinks(first: i32, last: i32, next: i32): void {
  join(get(next + Link.PREVIOUS), first);
  join(last, next);
}

/**
 * The link that new content goes before.
 * @inline
 */
function insertionPoint(staysInTable: boolean): i32 {
  const table = staysInTable ? 0 : fosteringTable();
  return table === 0 ? topField(Entry.NODE) + ElementNode.CLOSE : fieldAt(table, Entry.NODE);
}

/** @inline */
export function insertElementNode(node: i32, staysInTable: boolean): void {
  insertLinks(node, node + ElementNode.CLOSE, insertionPoint(staysInTable));
}

export function appendElementNode(node: i32, parent: i32): void {
  insertLinks(node, node + ElementNode.CLOSE, parent + ElementNode.CLOSE);
}

/** Takes an element out of its parent. It can then be inserted elsewhere. */
export function removeElementNode(node: i32): void {
  const last = node + ElementNode.CLOSE;
  join(get(node + Link.PREVIOUS), get(last + Link.NEXT));
  // A later removal then changes only the element itself.
  join(last, node);
}

/** Makes `wrapper` the only child of `node`, and the parent of its content. */
export function wrapContent(node: i32, wrapper: i32): void {
  insertLinks(wrapper, wrapper, get(node + Link.NEXT));
  insertLinks(wrapper + ElementNode.CLOSE, wrapper + ElementNode.CLOSE, node + ElementNode.CLOSE);
  setNodeField(wrapper, ElementRecord.OUTER_START, nodeField(node, ElementRecord.INNER_START));
  setNodeField(wrapper, ElementRecord.INNER_START, nodeField(node, ElementRecord.INNER_START));
  endElementNode(wrapper, false);
}

/** Adds a run of text. It is hidden until `showLastRun`. */
export function addRunNode(start: i32, end: i32, flags: i32, staysInTable: boolean): void {
  // A newline right after these start tags belongs to the markup.
  const parent = topField(Entry.ELEMENT);
  if (parent === Name.PRE || parent === Name.TEXTAREA || parent === Name.LISTING) {
    const innerStart = nodeField(topField(Entry.NODE), ElementRecord.INNER_START);
    if (start + get(At.WINDOW_TO_SOURCE) === innerStart && start < end) {
      if (byteAt(start) === CR) start++;
      if (start < end && byteAt(start) === LF) start++;
    }
  }
  if (start === end) return;
  // Most runs with a CRLF have just one, in front of an indent. They need no copy.
  if (byteAt(start) === CR && byteAt(start + 1) === LF) start++;
  const isDropped = (flags & Flag.REPLACES_NUL | topField(Entry.FOREIGN_DEPTH)) === 0;
  flags |= Flag.REPLACES_NUL | (isDropped ? Flag.DROPS_NUL : 0);
  const node = allocate(RunNode.SIZE);
  const record = node + RunNode.RECORD;
  set(At.RUN_COUNT, get(At.RUN_COUNT) + 1);
  set(node + Link.KIND, LinkKind.RUN);
  setDecodedRange(record + RunRecord.START, start, end, flags);
  set(record + RunRecord.SHOWN_START, -1);
  set(record + RunRecord.SHOWN_END, -1);
  insertLinks(node, node, insertionPoint(staysInTable));
  set(At.LAST_RUN, record);
}

/** Notes what the last run has added to `TEXT`, from the size `before` on. */
export function showLastRun(before: i32): void {
  const record = get(At.LAST_RUN);
  set(record + RunRecord.SHOWN_START, before);
  set(record + RunRecord.SHOWN_END, sizeOf(At.TEXT));
}
