/**
 * Kernel code: rewrites the tape for the host, which has strings and not bytes.
 *
 * Each range becomes a span: two offsets in UTF-16. A span lies in the user's string if its text stands
 * there as it is. Otherwise the text is copied to `DECODED`, and the span's start has its bits inverted.
 *
 * A known name becomes its position in `KNOWN_NAMES`, followed by -1. Any other name becomes a span.
 * A tag has its name in the place of `START` and `END`, and the size of its attributes in that of `ELEMENT`.
 */

import { findKnownName, hasTrait, indexOfName, LENGTH, SPELLING } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import { appendBytes, clear, END, sizeOf, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { countUnits, findNonAscii, fourBytesAt, get, min, set } from "../kernel/_primitives.ts";
import { appendName, hashBytes, isNormalName } from "../tokenizer/_characters.ts";
import { decodeText, findSpecial } from "../tokenizer/_decode_text.ts";
import * as Token from "../tokenizer/_token.ts";

const KNOWN = -1;
/** The field of a rewritten tag that has the size of its attributes. */
const KEPT_SIZE = 4;

/** The flag of a start tag whose attributes are many, or may have a name twice. */
export const NEEDS_INDEX = 0x20000;

/** Up to this many attributes, comparing names one by one beats a hash table. */
const FEW_ATTRIBUTES = 16;
const DROPPED = -1;
const CRLF = 0x0a0d;

export function locateSpans(): void {
  const end = get(At.TAPE + END);
  if (get(At.BORROWED_FROM) < get(At.WINDOW + END)) startBorrowing(get(At.BORROWED_FROM));
  set(At.DECODED_UNITS, 0);
  set(At.NEXT_SPECIAL, 0);
  clear(At.DECODED);

  // Attributes that nobody has asked for are dropped, so `kept` can fall behind.
  let kept = get(At.TAPE + START);
  for (let token = kept; token < end; token += Token.SIZE) {
    const flags = get(token), element = get(token + Token.ELEMENT);
    set(kept, flags);
    if ((flags & Token.TAG) === 0) {
      set(kept + Token.ELEMENT, indexOfName(element));
      locateRun(kept + Token.START, get(token + Token.START), get(token + Token.END), flags);
      kept += Token.SIZE;
      continue;
    }
    const tag = kept, last = token + get(token + Token.ATTRIBUTES_SIZE);
    locateElement(tag + Token.START, element);
    for (let seen = 0; token < last;) {
      token += Token.SIZE;
      const key = locateAttribute(kept + Token.SIZE, token, flags);
      if (key === DROPPED) continue;
      const position = min((kept - tag) >> 4, FEW_ATTRIBUTES);
      if ((seen >> key & 1) !== 0 && needsIndex(key, position)) set(tag, flags | NEEDS_INDEX);
      set(At.NAME_KEYS + 4 * position, key);
      seen |= 1 << key;
      kept += Token.SIZE;
    }
    set(tag + KEPT_SIZE, kept - tag);
    kept += Token.SIZE;
  }
  set(At.TAPE + END, kept);
}

function startBorrowing(from: i32): void {
  const offset = get(At.PIECE_OFFSET) - countUnits(from, get(At.PIECE_ADDRESS));
  set(At.ADDRESS_TO_OFFSET, offset - from);
  set(At.NEXT_NON_ASCII, findNonAscii(from, get(At.WINDOW + END)));
}

/** @inline */
function locateRun(span: i32, start: i32, end: i32, flags: i32): void {
  // Most runs with a CRLF have just one, in front of an indent. They need no copy.
  if ((fourBytesAt(start) & 0xffff) === CRLF && start + 1 < end) start++;
  locateText(span, start, end, flags);
}

/** @inline */
function locateElement(span: i32, element: i32): void {
  if (element < At.SESSION_SIZE) setSpan(span, indexOfName(element), KNOWN);
  else {
    const before = sizeOf(At.DECODED), spelling = get(element + SPELLING);
    appendBytes(At.DECODED, spelling, spelling + get(element + LENGTH));
    locateCopy(span, before);
  }
}

/**
 * Gives a key that equal names share, or `DROPPED` if nobody has asked for the attribute.
 * @inline
 */
function locateAttribute(kept: i32, attribute: i32, flags: i32): i32 {
  const start = get(attribute + Token.NAME_START), end = get(attribute + Token.NAME_END);
  const name = findKnownName(start, end);
  if (get(At.WANTS_ALL_ATTRIBUTES) === 0) {
    if (name === 0 || !hasTrait(name, Trait.ASKED_ATTRIBUTE)) return DROPPED;
  }
  let key = indexOfName(name);
  if (name !== 0) setSpan(kept, key, KNOWN);
  else key = locateName(kept, start, end) >>> 1;
  locateText(kept + Token.START, get(attribute + Token.START), get(attribute + Token.END), flags);
  return key;
}

function needsIndex(key: i32, position: i32): boolean {
  for (let earlier = 0; earlier < position; earlier++) {
    if (get(At.NAME_KEYS + 4 * earlier) === key) return true;
  }
  return position === FEW_ATTRIBUTES;
}

/** Gives a hash of the name. */
function locateName(span: i32, start: i32, end: i32): i32 {
  if (start >= get(At.BORROWED_FROM) && isNormalName(start, end)) {
    borrow(span, start, end);
    return hashBytes(start, end, 0);
  }
  const before = sizeOf(At.DECODED);
  appendName(At.DECODED, start, end);
  locateCopy(span, before);
  return hashBytes(get(At.DECODED + START) + before, get(At.DECODED + END), 0);
}

/** @inline */
function locateText(span: i32, start: i32, end: i32, flags: i32): void {
  if (end > get(At.NEXT_SPECIAL)) locateSpecialText(span, start, end, flags);
  else setSpan(span, start + get(At.ADDRESS_TO_OFFSET), end + get(At.ADDRESS_TO_OFFSET));
}

function locateSpecialText(span: i32, start: i32, end: i32, flags: i32): void {
  const isBorrowed = start >= get(At.BORROWED_FROM);
  if (isBorrowed && findSpecial(start, end, flags) === end) borrow(span, start, end);
  else {
    const before = sizeOf(At.DECODED);
    decodeText(start, end, flags, At.DECODED);
    locateCopy(span, before);
  }
  if (!isBorrowed) return;
  if (end > get(At.NEXT_NON_ASCII)) passNonAscii(end);
  set(At.NEXT_SPECIAL, findSpecial(end, get(At.NEXT_NON_ASCII), Token.ANY_DECODING));
}

/** Makes a span of what `DECODED` has gained since it had the size `before`. */
function locateCopy(span: i32, before: i32): void {
  const start = get(At.DECODED_UNITS);
  const end = start + countUnits(get(At.DECODED + START) + before, get(At.DECODED + END));
  set(At.DECODED_UNITS, end);
  setSpan(span, ~start, end);
}

/** @inline */
function borrow(span: i32, start: i32, end: i32): void {
  set(span, offsetOf(start));
  set(span + 4, offsetOf(end));
}

/**
 * The offset in the user's string. Addresses must come in order. Within ASCII it takes one addition.
 * @inline
 */
function offsetOf(address: i32): i32 {
  if (address > get(At.NEXT_NON_ASCII)) passNonAscii(address);
  return address + get(At.ADDRESS_TO_OFFSET);
}

function passNonAscii(address: i32): void {
  const from = get(At.NEXT_NON_ASCII);
  const surplus = address - from - countUnits(from, address);
  set(At.ADDRESS_TO_OFFSET, get(At.ADDRESS_TO_OFFSET) - surplus);
  set(At.NEXT_NON_ASCII, findNonAscii(address, get(At.WINDOW + END)));
}

/** @inline */
function setSpan(span: i32, start: i32, end: i32): void {
  set(span, start);
  set(span + 4, end);
}
