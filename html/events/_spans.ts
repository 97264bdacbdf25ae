/**
 * Kernel code: rewrites the tape for the host, which has strings and not bytes.
 *
 * Each range becomes a span: two offsets in UTF-16. A span lies in the user's string if its text stands
 * there as it is. Otherwise the text is copied to `DECODED`, and the span's start has its bits inverted.
 *
 * The name of an attribute becomes a span too, or if it is known, its id followed by -1. An attribute that
 * nobody has asked for becomes empty. A tag keeps the id of a known element. Any other has the start of a
 * span in the place of `ELEMENT`, and its end in that of `DEPTH`.
 */

import { findKnownName, hasTrait, indexOfName, LENGTH, SPELLING } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import { appendBytes, clear, END, sizeOf, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { countUnits, findUnusual, fourBytesAt, get, min, set } from "../kernel/_primitives.ts";
import { appendName, hashBytes, isNormalName } from "../tokenizer/_characters.ts";
import { decodeText, findSpecial } from "../tokenizer/_decode_text.ts";
import * as Token from "../tokenizer/_token.ts";

/** The flag of a start tag whose attributes are many, or may have a name twice. */
export const NEEDS_INDEX = 0x20000;

/** Up to this many attributes, comparing names one by one beats a hash table. */
const FEW_ATTRIBUTES = 16;
const KNOWN = -1;
const CRLF = 0x0a0d;

export function locateSpans(): void {
  const end = get(At.TAPE + END);
  if (get(At.BORROWED_FROM) < get(At.WINDOW + END)) startBorrowing(get(At.BORROWED_FROM));
  set(At.DECODED_UNITS, 0);
  clear(At.DECODED);

  for (let token = get(At.TAPE + START); token < end; token += Token.SIZE) {
    const flags = get(token);
    if ((flags & Token.TAG) === 0) locateRun(token, flags);
    else {
      if (get(token + Token.ELEMENT) >= At.SESSION_SIZE) locateElement(token);
      const size = get(token + Token.ATTRIBUTES_SIZE);
      if (size > 0) locateAttributes(token, size);
      token += size;
    }
  }
}

function startBorrowing(from: i32): void {
  const offset = get(At.PIECE_OFFSET) - countUnits(from, get(At.PIECE_ADDRESS));
  set(At.ADDRESS_TO_OFFSET, offset - from);
  set(At.NEXT_UNUSUAL, findUnusual(from, get(At.WINDOW + END)));
}

/** @inline */
function locateRun(token: i32, flags: i32): void {
  let start = get(token + Token.START);
  const end = get(token + Token.END);
  // Most runs with a CRLF have just one, in front of an indent. They need no copy.
  if ((fourBytesAt(start) & 0xffff) === CRLF) start += start + 1 < end ? 1 : 0;
  locateText(token + Token.START, start, end, flags);
}

function locateElement(tag: i32): void {
  const element = get(tag + Token.ELEMENT), spelling = get(element + SPELLING);
  const before = sizeOf(At.DECODED);
  appendBytes(At.DECODED, spelling, spelling + get(element + LENGTH));
  set(tag + Token.ELEMENT, ~get(At.DECODED_UNITS));
  set(tag + Token.DEPTH, countCopy(before));
}

/** @inline */
function locateAttributes(tag: i32, size: i32): void {
  const flags = get(tag);
  let seen = 0;
  for (let attribute = tag + Token.SIZE; attribute <= tag + size; attribute += Token.SIZE) {
    const start = get(attribute + Token.NAME_START), end = get(attribute + Token.NAME_END);
    const name = findKnownName(start, end);
    if (get(At.WANTS_ALL_ATTRIBUTES) === 0) {
      if (name === 0 || !hasTrait(name, Trait.ASKED_ATTRIBUTE)) {
        setSpan(attribute, 0, 0);
        setSpan(attribute + Token.START, 0, 0);
        continue;
      }
    }
    // Equal names have equal keys. `seen` has a bit for each key, modulo 32.
    let key = indexOfName(name);
    if (name !== 0) setSpan(attribute, name, KNOWN);
    else key = locateName(attribute, start, end);
    const position = min(attribute - tag >> 4, FEW_ATTRIBUTES);
    set(At.NAME_KEYS + 4 * position, key);
    if ((seen >> key & 1) !== 0) checkRepeat(tag, position);
    seen |= 1 << key;
    locateText(
      attribute + Token.START,
      get(attribute + Token.START),
      get(attribute + Token.END),
      flags,
    );
  }
}

/** The key of a dropped attribute is stale, which at worst sets the flag without need. */
function checkRepeat(tag: i32, position: i32): void {
  let earlier = 1;
  while (get(At.NAME_KEYS + 4 * earlier) !== get(At.NAME_KEYS + 4 * position)) earlier++;
  if (earlier < position || position === FEW_ATTRIBUTES) set(tag, get(tag) | NEEDS_INDEX);
}

/** Gives a hash of the name. */
function locateName(span: i32, start: i32, end: i32): i32 {
  if (start >= get(At.BORROWED_FROM) && isNormalName(start, end)) {
    setSpan(span, offsetOf(start), offsetOf(end));
    return hashBytes(start, end, 0);
  }
  const before = sizeOf(At.DECODED);
  appendName(At.DECODED, start, end);
  locateCopy(span, before);
  return hashBytes(get(At.DECODED + START) + before, get(At.DECODED + END), 0);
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
    const offset = offsetOf(start), unusual = get(At.NEXT_UNUSUAL);
    if (unusual >= end || findSpecial(unusual, end, flags) === end) {
      setSpan(span, offset, offsetOf(end));
      return;
    }
  }
  const before = sizeOf(At.DECODED);
  decodeText(start, end, flags, At.DECODED);
  locateCopy(span, before);
}

/** Makes a span of what `DECODED` has gained since it had the size `before`. */
function locateCopy(span: i32, before: i32): void {
  set(span, ~get(At.DECODED_UNITS));
  set(span + 4, countCopy(before));
}

/** Gives the length of `DECODED` in UTF-16, now that it has grown from the size `before`. */
function countCopy(before: i32): i32 {
  const gained = countUnits(get(At.DECODED + START) + before, get(At.DECODED + END));
  set(At.DECODED_UNITS, get(At.DECODED_UNITS) + gained);
  return get(At.DECODED_UNITS);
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
  set(At.NEXT_UNUSUAL, findUnusual(address, get(At.WINDOW + END)));
}

/** @inline */
function setSpan(span: i32, start: i32, end: i32): void {
  set(span, start);
  set(span + 4, end);
}
