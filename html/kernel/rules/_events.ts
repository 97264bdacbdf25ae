/** Turns tokens into events for the host, which has strings and not bytes. `EventRecord` has their form. */

import { fourBytesAt, get, type i32, min, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { At, FEW_ATTRIBUTES, KNOWN_COUNT } from "../../abi/_memory_map.ts";
import { ANY_TAG, Attribute, EventRecord, Flag, NameRecord, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import {
  appendBytes,
  clear,
  endOf,
  extend,
  reserve,
  setEnd,
  sizeOf,
  startOf,
} from "../primitives/_buffers.ts";
import { appendName, hashBytes, isNormalName } from "../primitives/_characters.ts";
import { hasTrait, indexOfName } from "../primitives/_names.ts";
import { countUnits, findUnusual } from "../primitives/_searches.ts";
import { nameOfAttribute } from "../tokenizer/_attribute_lookup.ts";
import { decodeText, findSpecial } from "../tokenizer/_decode_text.ts";
import { afterTag, flagsOf } from "../tokenizer/_tape.ts";

const CRLF = 0x0a0d;

export function startEvents(): void {
  clear(At.EVENTS);
  clear(At.EVENT_TEXT);
  set(At.EVENT_TEXT_LENGTH, 0);
  const from = get(At.BORROWED_FROM);
  if (from >= endOf(At.WINDOW)) return;
  const offset = get(At.PIECE_OFFSET) - countUnits(from, get(At.PIECE_ADDRESS));
  set(At.ADDRESS_TO_OFFSET, offset - from);
  set(At.NEXT_UNUSUAL, findUnusual(from, endOf(At.WINDOW)));
}

/** @inline */
export function isEvent(token: i32): boolean {
  const flags = flagsOf(token);
  return (flags & get(At.EVENT_KINDS)) !== 0 &&
    ((flags & ANY_TAG) === 0 || hasTrait(get(token + Token.ELEMENT), get(At.EVENT_TRAITS)));
}

/** With `balanced`, a start tag whose element does not stay open gets its end at once. */
export function addEndAtOnce(token: i32, progress: i32): void {
  if ((flagsOf(token) & (Flag.START_TAG | Flag.STAYS_OPEN)) !== Flag.START_TAG) return;
  addTagEvent(Flag.END_TAG, get(token + Token.ELEMENT), 0, progress);
}

/** Adds an event for each element in `ENDED`. */
export function addEndEvents(progress: i32): void {
  for (let at = startOf(At.ENDED); at < endOf(At.ENDED); at += WORD) {
    const isAsked = (get(At.EVENT_KINDS) & Flag.END_TAG) !== 0 &&
      hasTrait(get(at), get(At.EVENT_TRAITS));
    if (isAsked) addTagEvent(Flag.END_TAG, get(at), 0, progress);
  }
  clear(At.ENDED);
}

/** @inline */
export function addEvent(token: i32, progress: i32): void {
  const flags = flagsOf(token);
  const element = get(token + Token.ELEMENT);
  if ((flags & ANY_TAG) !== 0) {
    const event = addTagEvent(flags, element, get(token + Token.ATTRIBUTES_SIZE), progress);
    if (get(token + Token.ATTRIBUTES_SIZE) > 0) addAttributes(event, token);
    return;
  }
  const event = extend(At.EVENTS, EventRecord.SIZE);
  const end = get(token + Token.END);
  set(event + EventRecord.FLAGS, flags);
  set(event + EventRecord.PROGRESS, progress);
  set(event + EventRecord.ELEMENT, indexOfName(element));
  set(event + EventRecord.ATTRIBUTES_SIZE, 0);
  let start = get(token + Token.START);
  // Most runs with a CRLF have just one, in front of an indent. They need no copy.
  if ((fourBytesAt(start) & 0xffff) === CRLF) start += start + 1 < end ? 1 : 0;
  locateText(event + EventRecord.START, start, end, flags);
}

/**
 * Leaves `room` for attributes after the event.
 * @inline
 */
function addTagEvent(flags: i32, element: i32, room: i32, progress: i32): i32 {
  const event = reserve(At.EVENTS, EventRecord.SIZE + room);
  setEnd(At.EVENTS, event + EventRecord.SIZE);
  set(event + EventRecord.FLAGS, flags);
  set(event + EventRecord.PROGRESS, progress);
  set(event + EventRecord.ELEMENT, indexOfName(element));
  set(event + EventRecord.ATTRIBUTES_SIZE, 0);
  if (indexOfName(element) >= KNOWN_COUNT) locateSpelling(event + EventRecord.START, element);
  return event;
}

function locateSpelling(span: i32, name: i32): void {
  const spelling = get(name + NameRecord.SPELLING);
  const before = sizeOf(At.EVENT_TEXT);
  appendBytes(At.EVENT_TEXT, spelling, spelling + get(name + NameRecord.LENGTH));
  locateCopy(span, before);
}

/** @inline */
function addAttributes(event: i32, tag: i32): void {
  const flags = flagsOf(tag);
  const end = afterTag(tag);
  const first = event + EventRecord.SIZE;
  let to = first;
  let count = 0;
  let seen = 0;
  for (let attribute = tag + Token.SIZE; attribute < end; attribute += Attribute.SIZE) {
    const name = nameOfAttribute(attribute);
    if (get(At.WANTS_ALL_ATTRIBUTES) === 0) {
      if (name === 0 || !hasTrait(name, Trait.ASKED_ATTRIBUTE)) continue;
    }
    // Equal names have equal keys. `seen` has a bit for each key, modulo 32.
    let key = indexOfName(name);
    if (name !== 0) setSpan(to + Attribute.NAME_START, key, -1);
    else key = locateName(to + Attribute.NAME_START, attribute);
    const position = min(count++, FEW_ATTRIBUTES - 1);
    set(At.NAME_KEYS + WORD * position, key);
    if ((seen >> key & 1) !== 0) checkRepeat(event, position);
    seen |= 1 << key;
    const start = get(attribute + Attribute.START);
    locateText(to + Attribute.START, start, get(attribute + Attribute.END), flags);
    to += Attribute.SIZE;
  }
  set(event + EventRecord.ATTRIBUTES_SIZE, to - first);
  setEnd(At.EVENTS, to);
}

function checkRepeat(event: i32, position: i32): void {
  let earlier = 0;
  while (get(At.NAME_KEYS + WORD * earlier) !== get(At.NAME_KEYS + WORD * position)) earlier++;
  if (earlier < position || position === FEW_ATTRIBUTES - 1) {
    set(event + EventRecord.FLAGS, get(event + EventRecord.FLAGS) | Flag.NEEDS_INDEX);
  }
}

/** Gives a hash of the name. */
function locateName(span: i32, attribute: i32): i32 {
  const start = get(attribute + Attribute.NAME_START);
  const end = get(attribute + Attribute.NAME_END);
  if (start >= get(At.BORROWED_FROM) && isNormalName(start, end)) {
    setSpan(span, offsetOf(start), offsetOf(end));
    return hashBytes(start, end, 0);
  }
  const before = sizeOf(At.EVENT_TEXT);
  appendName(At.EVENT_TEXT, start, end);
  locateCopy(span, before);
  return hashBytes(startOf(At.EVENT_TEXT) + before, endOf(At.EVENT_TEXT), 0);
}

/** @inline */
function locateText(span: i32, start: i32, end: i32, flags: i32): void {
  // This tests both differences with one branch.
  if ((start - get(At.BORROWED_FROM) | get(At.NEXT_UNUSUAL) - end) >= 0) {
    setSpan(span, start + get(At.ADDRESS_TO_OFFSET), end + get(At.ADDRESS_TO_OFFSET));
  } else locateUnusualText(span, start, end, flags);
}

function locateUnusualText(span: i32, start: i32, end: i32, flags: i32): void {
  if (start >= get(At.BORROWED_FROM)) {
    const offset = offsetOf(start);
    const unusual = get(At.NEXT_UNUSUAL);
    if (unusual >= end || findSpecial(unusual, end, flags) === end) {
      setSpan(span, offset, offsetOf(end));
      return;
    }
  }
  const before = sizeOf(At.EVENT_TEXT);
  decodeText(start, end, flags, At.EVENT_TEXT);
  locateCopy(span, before);
}

/** Makes a span of what `EVENT_TEXT` has gained since it had the size `before`. */
function locateCopy(span: i32, before: i32): void {
  set(span, ~get(At.EVENT_TEXT_LENGTH));
  const gained = countUnits(startOf(At.EVENT_TEXT) + before, endOf(At.EVENT_TEXT));
  set(At.EVENT_TEXT_LENGTH, get(At.EVENT_TEXT_LENGTH) + gained);
  set(span + WORD, get(At.EVENT_TEXT_LENGTH));
}

/**
 * The offset in the user's string. Addresses must come in order. Within ASCII it takes one addition.
 * @inline
 */
function offsetOf(address: i32): i32 {
  if (address > get(At.NEXT_UNUSUAL)) advanceTo(address);
  return address + get(At.ADDRESS_TO_OFFSET);
}

function advanceTo(address: i32): void {
  const from = get(At.NEXT_UNUSUAL);
  const surplus = address - from - countUnits(from, address);
  set(At.ADDRESS_TO_OFFSET, get(At.ADDRESS_TO_OFFSET) - surplus);
  set(At.NEXT_UNUSUAL, findUnusual(address, endOf(At.WINDOW)));
}

/** @inline */
function setSpan(span: i32, start: i32, end: i32): void {
  set(span, start);
  set(span + WORD, end);
}
