/** Lists the clues of the elements that hold text or images. Equal tags share their clues. */

import { byteAt, get, type i32, max, min } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { AttributeRecord, ElementRecord } from "../../abi/_document.ts";
import { LONGEST_VALUE, Seed } from "../abi/_clues.ts";
import { At, ClueList, Column, List, NameRecord, WORDY_NAMES } from "../abi/_memory_map.ts";
import { clueOf, extendHash, mixHash } from "./_hashes.ts";
import { clearTable, findOrAdd, lengthOf, openList, push } from "./_heap.ts";
import {
  attributeAt,
  cell,
  elementField,
  findAttribute,
  nameField,
  parentOf,
  setCell,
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
    if (cell(Column.BLOCK_COUNTS, element) + cell(Column.IMAGE_COUNTS, element) === 0) continue;
    // Two tags in three repeat an earlier one, and hashing one is faster than splitting it into words.
    const first = findOrAdd(hashTag(element), element);
    if (first === element) {
      setCell(Column.TAGS, element, lengthOf(starts) - 1);
      setCell(Column.SIGNATURES, element, addElementClues(element, clues) >> 2);
      push(starts, lengthOf(clues));
    } else {
      setCell(Column.TAGS, element, cell(Column.TAGS, first));
      setCell(Column.SIGNATURES, element, cell(Column.SIGNATURES, first));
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
    // Digits are in no word, so `item-1` and `item-2` are equal.
    for (let at = valueStart(attribute); at < end; at++) {
      hash = extendHash(hash, max(byteAt(at), 0x40));
    }
  }
  return mixHash(hash, 0) >> 2;
}

/** @inline */
function isWordy(name: i32): boolean {
  for (let i = 0; i < WORDY_NAMES; i++) if (get(At.WORDY_NAMES + i * WORD) === name) return true;
  return false;
}

/** @inline */
function readEnd(attribute: i32): i32 {
  return min(valueEnd(attribute), valueStart(attribute) + LONGEST_VALUE);
}

/** Gives the element's signature. */
function addElementClues(element: i32, clues: i32): i32 {
  const name = nameField(element, NameRecord.HASH) | cell(Column.OWN_NAME_HASHES, element);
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
