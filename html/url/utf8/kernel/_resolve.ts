/** Resolves an address in which the URL standard would change nothing, or would only escape bytes. */

import {
  byteAt,
  copyBytes,
  fourBytesAt,
  get,
  type i32,
  set,
  setByte,
} from "../../../../internal/kernel/_memory.ts";
import { Address, At } from "../abi/_memory_map.ts";
import { endLine, makeRoom } from "./_lines.ts";
import { skipMembers } from "./_sets.ts";

const SPACE = 0x20;
const HASH = 0x23;
const PERCENT = 0x25;
const DOT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const QUESTION_MARK = 0x3f;
const BACKSLASH = 0x5c;
const SMALL_H = 0x68;
const SMALL_S = 0x73;
const BEFORE_SURROGATE = 0xed;
/** `http`, `://` and `%2` in a word. The first byte is the lowest. */
const HTTP = 0x70747468;
const BEFORE_HOST = 0x2f2f3a;
const PERCENT_TWO = 0x3225;

/** What `addLink` gives instead of a length. */
const OTHER_SCHEME = 0;
const UNUSUAL = -1;

/** Takes the addresses `[index, count)`. Gives the index of the first that it leaves to the host, or `count`. */
export function addLinks(index: i32, count: i32): i32 {
  for (; index < count && get(At.GROWTH_LEFT) >= 0; index++) {
    const address = get(At.ADDRESSES) + index * Address.SIZE;
    const start = At.TEXTS + get(address + Address.START);
    const end = At.TEXTS + get(address + Address.END);
    const length = end - start > get(At.LONGEST_ADDRESS) ? UNUSUAL : addLink(start, end);
    if (length === UNUSUAL) break;
    if (length !== OTHER_SCHEME) {
      set(At.GROWTH_LEFT, get(At.GROWTH_LEFT) - (length - (end - start)));
    }
  }
  return index;
}

/** Adds an `http` or `https` URL, unless it is known. Gives its length, `OTHER_SCHEME` or `UNUSUAL`. */
function addLink(start: i32, end: i32): i32 {
  while (start < end && byteAt(start) <= SPACE) start++;
  while (start < end && byteAt(end - 1) <= SPACE) end--;
  let host = findHost(start, end);
  let borrowed = 0;
  if (host === 0) {
    const first = start < end ? byteAt(start) : HASH;
    if (startsWithScheme(start, end)) return (first | SPACE) === SMALL_H ? UNUSUAL : OTHER_SCHEME;
    if (first === SLASH && start + 1 < end && byteAt(start + 1) === SLASH) host = start + 2;
    borrowed = get(host !== 0 ? At.SCHEME_LENGTH : borrowedPart(first));
    if (borrowed === 0) return UNUSUAL;
  }
  const path = host === 0 ? start : skipHost(host, end);
  if (path === 0 || mayBeDots(path, end)) return UNUSUAL;

  const url = makeRoom(borrowed + 3 * (end - start) + 1);
  let to = append(url, get(At.BASE), borrowed);
  if (host !== 0 && (path === end || byteAt(path) !== SLASH)) {
    to = append(to, start, path - start);
    setByte(to++, SLASH);
    start = path;
  }
  to = appendEscaped(to, start, path, end);
  if (to === 0) return UNUSUAL;
  endLine(to);
  return to - url;
}

/** Appends the address from `start` up to its fragment. Gives 0 if its path or query needs the parser. @inline */
function appendEscaped(to: i32, start: i32, path: i32, end: i32): i32 {
  let at = path;
  let members = At.IN_SEGMENT;
  for (; (at = skipMembers(at, end, members)) < end; at++) {
    const byte = byteAt(at);
    if (byte === SLASH) {
      if (mayBeDots(at + 1, end)) return 0;
    } else if (byte === QUESTION_MARK) members = At.IN_QUERY;
    else if (byte === HASH) break;
    else {
      // A query has the encoding of its page.
      const isInQuery = byte >= 0x80 && members === At.IN_QUERY;
      if (isInQuery || byte < SPACE || byte === BACKSLASH || byte === BEFORE_SURROGATE) return 0;
      to = putEscape(append(to, start, at - start), byte);
      start = at + 1;
    }
  }
  return append(to, start, at - start);
}

function putEscape(to: i32, byte: i32): i32 {
  setByte(to++, PERCENT);
  for (let shift = 4; shift >= 0; shift -= 4) {
    const digit = byte >> shift & 0x0f;
    setByte(to++, digit + (digit < 10 ? 0x30 : 0x37));
  }
  return to;
}

/** @inline */
function append(to: i32, from: i32, length: i32): i32 {
  copyBytes(to, from, length);
  return to + length;
}

/** The address after `http://` or `https://`, or 0. @inline */
function findHost(start: i32, end: i32): i32 {
  if (end - start < 8 || fourBytesAt(start) !== HTTP) return 0;
  const colon = start + (byteAt(start + 4) === SMALL_S ? 5 : 4);
  return (fourBytesAt(colon) & 0xffffff) === BEFORE_HOST ? colon + 3 : 0;
}

/** @inline */
function startsWithScheme(start: i32, end: i32): boolean {
  if (!startsWithLetter(start)) return false;
  const colon = skipMembers(start, end, At.IN_SCHEME);
  return colon < end && byteAt(colon) === COLON;
}

/** @inline */
function startsWithLetter(at: i32): boolean {
  return ((byteAt(at) | SPACE) - 0x61 & 0xff) < 26;
}

/** How much of the base stands before an address that has no host. @inline */
function borrowedPart(first: i32): i32 {
  if (first === SLASH) return At.ORIGIN_LENGTH;
  if (first === QUESTION_MARK) return At.LENGTH_TO_PATH;
  return first === HASH ? At.LENGTH_TO_QUERY : At.FOLDER_LENGTH;
}

/** Gives 0 for all but a domain in lower case. A last label that starts with a digit may be a number. @inline */
function skipHost(label: i32, end: i32): i32 {
  let at = label;
  for (;; label = at + 1) {
    at = skipMembers(label, end, At.IN_LABEL);
    if (at === end || byteAt(at) !== DOT) break;
  }
  const next = at < end ? byteAt(at) : SLASH;
  const isWhole = next === SLASH || next === QUESTION_MARK || next === HASH;
  return isWhole && at > label && startsWithLetter(label) ? at : 0;
}

/** Whether a segment may be `.` or `..`, or an escaped form of those. @inline */
function mayBeDots(at: i32, end: i32): boolean {
  return at < end && (byteAt(at) === DOT || (fourBytesAt(at) & 0xffff) === PERCENT_TWO);
}
