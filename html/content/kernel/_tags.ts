/** Lists the clues of the elements that hold text or images. Equal tags share their clues. */

import {
  byteAt,
  fourBytesAt,
  get,
  type i32,
  min,
  multiply,
} from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { AttributeRecord, ElementRecord } from "../../abi/_document.ts";
import { LONGEST_VALUE, Seed } from "../abi/_clues.ts";
import { Element } from "../abi/_columns.ts";
import { At, ClueList, List, NameRecord, WORDY_NAMES } from "../abi/_memory_map.ts";
import { cell, setCell } from "./_cells.ts";
import { clueOf, mixHash } from "./_hashes.ts";
import { clearTable, findOrAdd, lengthOf, openList, push } from "./_heap.ts";
import {
  attributeAt,
  elementField,
  findAttribute,
  nameField,
  parentOf,
  valueEnd,
  valueStart,
} from "./_page.ts";

/** A word also counts by this many letters at its start and at its end, as `side` and `left` in `sidebarleft`. */
const STEM_SIZE = 4;
/** A signature has the name, and this many clues of the class. */
const CLUES_IN_SIGNATURE = 4;
const SMALL_BIT = 0x20;

export function findTags(): void {
  const count = get(At.ELEMENT_COUNT);
  const starts = At.OF_ELEMENTS + ClueList.STARTS;
  const clues = At.OF_ELEMENTS + ClueList.CLUES;
  openList(starts, count + 2);
  openList(clues, 0);
  // Tag 0 has no clues.
  push(starts, 0);
  push(starts, 0);
  clearTable(count);
  for (let element = 0; element < count; element++) {
    // The classes of `html` and `body` describe the page, and no part of it.
    if (parentOf(element) <= 0) continue;
    if (cell(Element.BLOCK_COUNT, element) + cell(Element.IMAGE_COUNT, element) === 0) continue;
    // Two tags in three repeat an earlier one, and hashing one is faster than splitting it into words.
    const first = findOrAdd(hashTag(element), element);
    if (first === element) {
      setCell(Element.TAG, element, lengthOf(starts) - 1);
      setCell(Element.SIGNATURE, element, addElementClues(element, clues) >> 2);
      push(starts, lengthOf(clues));
    } else {
      setCell(Element.TAG, element, cell(Element.TAG, first));
      setCell(Element.SIGNATURE, element, cell(Element.SIGNATURE, first));
    }
  }
}

function hashTag(element: i32): i32 {
  const last = attributeAt(element, ElementRecord.ATTRIBUTES_END);
  let hash = elementField(element, ElementRecord.NAME);
  let attribute = attributeAt(element, ElementRecord.FIRST_ATTRIBUTE);
  for (; attribute < last; attribute += AttributeRecord.SIZE) {
    const name = get(attribute + AttributeRecord.NAME);
    if (!isWordy(name)) continue;
    const end = readEnd(attribute);
    hash = mixHash(hash, name);
    for (let at = valueStart(attribute); at < end; at += 4) {
      hash = mixHash(hash, withoutDigits(fourBytesAt(at)) & -1 >>> (32 - 8 * min(end - at, 4)));
    }
  }
  return mixHash(hash, 0) >> 2;
}

/** Clears each of four bytes that is no letter and stands before them in ASCII, so `item-1` equals `item-2`. @inline */
function withoutDigits(bytes: i32): i32 {
  return bytes & multiply((bytes >> 6 | bytes >> 7) & 0x01010101, 0xff);
}

/** @inline */
function isWordy(name: i32): boolean {
  return name < get(At.KNOWN_NAMES) &&
    get(At.NAMES + name * NameRecord.SIZE + NameRecord.IS_WORDY) !== 0;
}

/** @inline */
function readEnd(attribute: i32): i32 {
  return min(valueEnd(attribute), valueStart(attribute) + LONGEST_VALUE);
}

/** Gives the element's signature. */
function addElementClues(element: i32, clues: i32): i32 {
  const name = nameField(element, NameRecord.HASH) | cell(Element.OWN_NAME_HASH, element);
  let signature = clueOf(name);
  push(clues, signature);
  for (let i = 0; i < WORDY_NAMES; i++) {
    const attribute = findAttribute(element, get(At.WORDY_NAMES + i * WORD));
    if (attribute === 0) continue;
    const first = get(clues + List.END);
    addWords(valueStart(attribute), readEnd(attribute), clues);
    if (i > 0) continue;
    const end = min(get(clues + List.END), first + CLUES_IN_SIGNATURE * WORD);
    for (let at = first; at < end; at += WORD) signature = mixHash(signature, get(at));
  }
  return signature;
}

/** A word is a run of ASCII letters. A capital after a small letter starts the next. */
function addWords(at: i32, end: i32, clues: i32): void {
  while (at < end) {
    const word = at++;
    if (!isLetter(byteAt(word))) continue;
    while (at < end && goesOn(byteAt(at - 1), byteAt(at))) at++;
    if (at - word < 2) continue;
    push(clues, clueOfLetters(word, at, Seed.WORD));
    if (at - word < STEM_SIZE) continue;
    push(clues, clueOfLetters(word, word + STEM_SIZE, Seed.STEM));
    if (at - word >= 2 * STEM_SIZE - 1) push(clues, clueOfLetters(at - STEM_SIZE, at, Seed.STEM));
  }
}

/** @inline */
function goesOn(before: i32, byte: i32): boolean {
  return isLetter(byte) && (byte & SMALL_BIT) >= (before & SMALL_BIT);
}

/** @inline */
function isLetter(byte: i32): boolean {
  return (byte | SMALL_BIT) >= 0x61 && (byte | SMALL_BIT) <= 0x7a;
}

/** @inline */
function clueOfLetters(at: i32, end: i32, hash: i32): i32 {
  for (; at < end; at++) hash = mixHash(hash, byteAt(at) | SMALL_BIT);
  return clueOf(hash);
}
