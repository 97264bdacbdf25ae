/**
 * From the spelling of a name to its record. The address of the record is the name's id.
 * Known names have fixed ids. Each other element name gets a record on the heap when it is first seen.
 */

import {
  byteAt,
  fillBytes,
  fourBytesAt,
  get,
  type i32,
  max,
  min,
  moveBytes,
  multiply,
  set,
} from "../../../internal/kernel/_memory.ts";
import { layOut, WORD } from "../../../internal/layout.ts";
import { At, KNOWN_COUNT, NAME_SLOTS_SIZE } from "../../abi/_memory_map.ts";
import { NameRecord } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { SPACE } from "./_ascii.ts";
import { allocate, appendByte, appendBytes, clear, endOf, startOf } from "./_buffers.ts";
import { appendName, hashBytes, matchesAt } from "./_characters.ts";

/** A slot in the table of known names. */
const NameSlot = layOut({
  /** The first eight bytes of the name. */
  HEAD: WORD,
  TAIL: WORD,
  /** The length if it is at most 8, and else 0. */
  SHORT_LENGTH: WORD,
  ID: WORD,
});
const SLOT_MASK = NAME_SLOTS_SIZE - NameSlot.SIZE;

/** The record of a name that is not known. Its spelling follows it. */
const OwnName = layOut({ RECORD: NameRecord, NEXT_IN_BUCKET: WORD });

/** @inline */
export function traitsOf(name: i32): i32 {
  return get(name + NameRecord.TRAITS);
}

/** @inline */
export function hasTrait(name: i32, traits: i32): boolean {
  return (traitsOf(name) & traits) !== 0;
}

/** @inline */
export function isIn(name: i32, categories: i32): boolean {
  return (get(name + NameRecord.CATEGORIES) & categories) !== 0;
}

/** @inline */
export function indexOfName(name: i32): i32 {
  return get(name + NameRecord.INDEX);
}

/**
 * The four bytes at `offset` in a name, with zeros past its end.
 * @inline
 */
function pack(start: i32, length: i32, offset: i32): i32 {
  return fourBytesAt(start + offset) & fourBytesAt(At.PREFIX_MASKS + 8 + offset - min(length, 8));
}

/** Puts four letters in lower case. A few signs change too, but never into a character of a known name. */
function fold(word: i32): i32 {
  return word | word >> 1 & 0x20202020;
}

/**
 * With this factor, only a few rare names miss their first slot.
 * @inline
 */
function firstSlot(head: i32, tail: i32): i32 {
  return multiply(head ^ tail << 3, 0x50493d1d) >> 18 & SLOT_MASK;
}

/**
 * The `BIT` of a name in any letter case. With this factor, no common attribute has the bit of `style` or `rel`.
 * @inline
 */
export function bitOfName(start: i32, end: i32): i32 {
  return 1 << byteAt(start) + multiply(end - start, 9);
}

/** Adds the known name at position `index` of `KNOWN_NAMES`. */
export function defineName(index: i32, start: i32, end: i32, traits: i32, categories: i32): void {
  const name = At.NAME_RECORDS + index * NameRecord.SIZE;
  const length = end - start;
  set(name + NameRecord.TRAITS, traits);
  set(name + NameRecord.CATEGORIES, categories);
  set(name + NameRecord.INDEX, index);
  set(name + NameRecord.BIT, bitOfName(start, end));
  if (hasTrait(name, Trait.LINK_DETAIL)) {
    set(At.LINK_DETAIL_BITS, get(At.LINK_DETAIL_BITS) | bitOfName(start, end));
  }
  set(name + NameRecord.SPELLING, start);
  set(name + NameRecord.LENGTH, length);
  const head = pack(start, length, 0);
  const tail = pack(start, length, 4);
  let offset = firstSlot(head, tail);
  while (get(At.NAME_SLOTS + offset + NameSlot.ID) !== 0) {
    offset = (offset + NameSlot.SIZE) & SLOT_MASK;
  }
  set(At.NAME_SLOTS + offset + NameSlot.HEAD, head);
  set(At.NAME_SLOTS + offset + NameSlot.TAIL, tail);
  set(At.NAME_SLOTS + offset + NameSlot.SHORT_LENGTH, length <= 8 ? length : 0);
  set(At.NAME_SLOTS + offset + NameSlot.ID, name);
}

/**
 * The id of a known name in any letter case, or 0.
 * @inline
 */
export function findKnownName(start: i32, end: i32): i32 {
  const length = end - start;
  const head = pack(start, length, 0);
  const tail = pack(start, length, 4);
  // Nearly every name is short, in lower case, and in its first slot.
  const slot = At.NAME_SLOTS + firstSlot(head, tail);
  const difference = get(slot + NameSlot.HEAD) ^ head | get(slot + NameSlot.TAIL) ^ tail |
    get(slot + NameSlot.SHORT_LENGTH) ^ length;
  return difference === 0
    ? get(slot + NameSlot.ID)
    : searchSlots(start, end, fold(head), fold(tail));
}

function searchSlots(start: i32, end: i32, head: i32, tail: i32): i32 {
  for (let offset = firstSlot(head, tail);; offset = (offset + NameSlot.SIZE) & SLOT_MASK) {
    const slot = At.NAME_SLOTS + offset;
    const name = get(slot + NameSlot.ID);
    if (name === 0) break;
    if (get(slot + NameSlot.HEAD) !== head || get(slot + NameSlot.TAIL) !== tail) continue;
    if (get(slot + NameSlot.SHORT_LENGTH) === end - start || isSpelled(name, start, end)) {
      return name;
    }
  }
  return 0;
}

/** Whether a range spells the name, in any letter case. */
export function isSpelled(name: i32, start: i32, end: i32): boolean {
  return get(name + NameRecord.LENGTH) === end - start &&
    matchesAt(start, get(name + NameRecord.SPELLING), end - start);
}

/**
 * The id of any name as it is written.
 * @inline
 */
export function nameAt(start: i32, end: i32): i32 {
  const known = findKnownName(start, end);
  return known !== 0 ? known : internName(start, end);
}

function internName(writtenStart: i32, writtenEnd: i32): i32 {
  clear(At.DECODED);
  appendName(At.DECODED, writtenStart, writtenEnd);
  const start = startOf(At.DECODED);
  const end = endOf(At.DECODED);
  if (get(At.NAME_COUNT) === get(At.NAME_BUCKET_COUNT)) addBuckets();
  const bucket = bucketOf(start, end);
  for (let name = get(bucket); name !== 0; name = get(name + OwnName.NEXT_IN_BUCKET)) {
    if (isSpelled(name, start, end)) return name;
  }

  const name = allocate(OwnName.SIZE + end - start);
  fillBytes(name, 0, NameRecord.SIZE);
  set(name + NameRecord.TRAITS, Trait.ANY);
  set(name + NameRecord.INDEX, KNOWN_COUNT + get(At.NAME_COUNT));
  set(name + NameRecord.SPELLING, name + OwnName.SIZE);
  set(name + NameRecord.LENGTH, end - start);
  moveBytes(name + OwnName.SIZE, start, end - start);
  addToBucket(name, bucket);
  set(At.NAME_COUNT, get(At.NAME_COUNT) + 1);
  if (get(At.BUILDS_DOCUMENT) !== 0) {
    appendBytes(At.OWN_NAMES, start, end);
    appendByte(At.OWN_NAMES, SPACE);
  }
  return name;
}

function bucketOf(start: i32, end: i32): i32 {
  const hash = hashBytes(start, end, get(At.NAME_SEED));
  return get(At.NAME_BUCKETS) + ((hash & get(At.NAME_BUCKET_COUNT) - 1) << 2);
}

function addToBucket(name: i32, bucket: i32): void {
  set(name + OwnName.NEXT_IN_BUCKET, get(bucket));
  set(bucket, name);
}

function addBuckets(): void {
  const old = get(At.NAME_BUCKETS);
  const oldCount = get(At.NAME_BUCKET_COUNT);
  const count = max(2 * oldCount, 32);
  set(At.NAME_BUCKETS, allocate(4 * count));
  set(At.NAME_BUCKET_COUNT, count);
  fillBytes(get(At.NAME_BUCKETS), 0, 4 * count);
  for (let i = 0; i < oldCount; i++) {
    for (let name = get(old + 4 * i); name !== 0;) {
      const next = get(name + OwnName.NEXT_IN_BUCKET);
      const spelling = get(name + NameRecord.SPELLING);
      addToBucket(name, bucketOf(spelling, spelling + get(name + NameRecord.LENGTH)));
      name = next;
    }
  }
}
