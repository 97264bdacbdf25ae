/**
 * Kernel code: from the spelling of a name to its record. The address of the record is the name's id.
 * Known names have fixed ids. Each other element name gets a record on the heap when it is first seen.
 */

import { allocate, clear, END, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import {
  clearBytes,
  fourBytesAt,
  get,
  max,
  min,
  moveBytes,
  multiply,
  set,
} from "../kernel/_primitives.ts";
import { appendName, hashBytes, matchesAt } from "../tokenizer/_characters.ts";
import * as Trait from "./_traits.ts";

/** The fields of a record. */
export const TRAITS = 0;
export const SPELLING = 4;
export const LENGTH = 8;
/** How many such elements are open outside `svg` and `math`. */
export const OPEN_OUTSIDE = 12;
/** The depth of the innermost such element on the foreign stack, or 0. */
export const INNERMOST_FOREIGN = 16;
export const INNERMOST_HTML = 20;
/** How many such blocks are open within the current `pre`. */
export const OPEN_WITHIN_PRE = 24;
/** The place of the innermost such element on the stack of open elements, or 0. */
export const INNERMOST_OPEN = 28;
/** Only an unknown name has this field: the next record in its bucket. */
const NEXT = 32;

/** The fields of a slot in the table of known names. `HEAD` and `TAIL` are the first eight bytes. */
const HEAD = 0;
const TAIL = 4;
/** The length if it is at most 8, and else 0. */
const SHORT_LENGTH = 8;
const ID = 12;
const SLOT_SIZE = 16;
const SLOT_MASK = 0x3ff0;

/** @inline */
export function hasTrait(name: i32, traits: i32): boolean {
  return (get(name + TRAITS) & traits) !== 0;
}

/**
 * The position of a known name in `KNOWN_NAMES`.
 * @inline
 */
export function indexOfName(name: i32): i32 {
  return (name - At.KNOWN_NAMES) >> 5;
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

/** Adds the known name at position `index` of `KNOWN_NAMES`. */
export function defineName(index: i32, start: i32, end: i32, traits: i32): void {
  const name = At.KNOWN_NAMES + index * At.NAME_SIZE;
  const length = end - start;
  set(name + TRAITS, traits);
  set(name + SPELLING, start);
  set(name + LENGTH, length);
  const head = pack(start, length, 0), tail = pack(start, length, 4);
  let offset = firstSlot(head, tail);
  while (get(At.NAME_SLOTS + offset + ID) !== 0) offset = (offset + SLOT_SIZE) & SLOT_MASK;
  set(At.NAME_SLOTS + offset + HEAD, head);
  set(At.NAME_SLOTS + offset + TAIL, tail);
  set(At.NAME_SLOTS + offset + SHORT_LENGTH, length <= 8 ? length : 0);
  set(At.NAME_SLOTS + offset + ID, name);
}

/**
 * The id of a known name in any letter case, or 0.
 * @inline
 */
export function findKnownName(start: i32, end: i32): i32 {
  const length = end - start, head = pack(start, length, 0), tail = pack(start, length, 4);
  // Nearly every name is short, in lower case, and in its first slot.
  const slot = At.NAME_SLOTS + firstSlot(head, tail);
  const difference = get(slot + HEAD) ^ head | get(slot + TAIL) ^ tail |
    get(slot + SHORT_LENGTH) ^ length;
  return difference === 0 ? get(slot + ID) : searchSlots(start, end, fold(head), fold(tail));
}

function searchSlots(start: i32, end: i32, head: i32, tail: i32): i32 {
  for (let offset = firstSlot(head, tail);; offset = (offset + SLOT_SIZE) & SLOT_MASK) {
    const slot = At.NAME_SLOTS + offset, name = get(slot + ID);
    if (name === 0) break;
    if (get(slot + HEAD) !== head || get(slot + TAIL) !== tail) continue;
    if (get(slot + SHORT_LENGTH) === end - start || isSpelled(name, start, end)) return name;
  }
  return 0;
}

/** Whether a range spells the name, in any letter case. */
export function isSpelled(name: i32, start: i32, end: i32): boolean {
  return get(name + LENGTH) === end - start && matchesAt(start, get(name + SPELLING), end - start);
}

/**
 * The id of an element's name as it is written.
 * @inline
 */
export function elementNamed(start: i32, end: i32): i32 {
  const known = findKnownName(start, end);
  return known !== 0 ? known : internName(start, end);
}

function internName(writtenStart: i32, writtenEnd: i32): i32 {
  clear(At.DECODED);
  appendName(At.DECODED, writtenStart, writtenEnd);
  const start = get(At.DECODED + START), end = get(At.DECODED + END);
  if (get(At.NAME_COUNT) === get(At.NAME_BUCKET_COUNT)) addBuckets();
  const bucket = bucketOf(start, end);
  for (let name = get(bucket); name !== 0; name = get(name + NEXT)) {
    if (isSpelled(name, start, end)) return name;
  }

  const name = allocate(NEXT + 4 + end - start);
  clearBytes(name, At.NAME_SIZE);
  set(name + TRAITS, Trait.ANY);
  set(name + SPELLING, name + NEXT + 4);
  set(name + LENGTH, end - start);
  moveBytes(name + NEXT + 4, start, end - start);
  addToBucket(name, bucket);
  set(At.NAME_COUNT, get(At.NAME_COUNT) + 1);
  return name;
}

function bucketOf(start: i32, end: i32): i32 {
  const hash = hashBytes(start, end, get(At.NAME_SEED));
  return get(At.NAME_BUCKETS) + ((hash & get(At.NAME_BUCKET_COUNT) - 1) << 2);
}

function addToBucket(name: i32, bucket: i32): void {
  set(name + NEXT, get(bucket));
  set(bucket, name);
}

function addBuckets(): void {
  const old = get(At.NAME_BUCKETS), oldCount = get(At.NAME_BUCKET_COUNT);
  const count = max(2 * oldCount, 32);
  set(At.NAME_BUCKETS, allocate(4 * count));
  set(At.NAME_BUCKET_COUNT, count);
  clearBytes(get(At.NAME_BUCKETS), 4 * count);
  for (let i = 0; i < oldCount; i++) {
    for (let name = get(old + 4 * i); name !== 0;) {
      const next = get(name + NEXT), spelling = get(name + SPELLING);
      addToBucket(name, bucketOf(spelling, spelling + get(name + LENGTH)));
      name = next;
    }
  }
}
