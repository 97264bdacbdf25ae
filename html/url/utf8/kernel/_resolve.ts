/** Resolves an address that is already as the URL standard would write it, up to its fragment. */

import {
  byteAt,
  copyBytes,
  fourBytesAt,
  get,
  type i32,
  setByte,
} from "../../../../internal/kernel/_memory.ts";
import { At, OTHER_SCHEME, UNUSUAL } from "../abi/_memory_map.ts";
import { endLine, makeRoom } from "./_lines.ts";
import { skipMembers } from "./_sets.ts";

const SPACE = 0x20;
const HASH = 0x23;
const DOT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const QUESTION_MARK = 0x3f;
const SMALL_H = 0x68;
const SMALL_S = 0x73;
/** `http`, `://` and `%2` in a word. The first byte is the lowest. */
const HTTP = 0x70747468;
const BEFORE_HOST = 0x2f2f3a;
const PERCENT_TWO = 0x3225;

/** Adds an `http` or `https` URL, unless it is known. Gives its length, `OTHER_SCHEME` or `UNUSUAL`. */
export function addLink(start: i32, end: i32): i32 {
  while (start < end && byteAt(start) <= SPACE) start++;
  while (start < end && byteAt(end - 1) <= SPACE) end--;
  let host = findHost(start, end), borrowed = 0;
  if (host === 0) {
    const first = start < end ? byteAt(start) : HASH;
    if (startsWithScheme(start, end)) return (first | SPACE) === SMALL_H ? UNUSUAL : OTHER_SCHEME;
    if (first === SLASH && start + 1 < end && byteAt(start + 1) === SLASH) host = start + 2;
    borrowed = get(host !== 0 ? At.SCHEME_LENGTH : borrowedPart(first));
    if (borrowed === 0) return UNUSUAL;
  }
  const path = host === 0 ? start : skipHost(host, end);
  const query = path === 0 ? 0 : skipPath(path, end);
  if (query === 0) return UNUSUAL;
  const stop = byteAt(query) === QUESTION_MARK ? skipMembers(query, end, At.IN_QUERY) : query;
  if (stop < end && byteAt(stop) !== HASH) return UNUSUAL;

  const url = makeRoom(borrowed + stop - start + 1);
  let to = append(url, get(At.BASE), borrowed);
  if (host !== 0 && path === query) {
    to = append(to, start, path - start);
    setByte(to++, SLASH);
    start = path;
  }
  to = append(to, start, stop - start);
  endLine(to);
  return to - url;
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

/** Gives 0 if a segment may be `.` or `..`, or an escaped form of those. @inline */
function skipPath(at: i32, end: i32): i32 {
  for (; at < end; at++) {
    if (byteAt(at) === DOT || (fourBytesAt(at) & 0xffff) === PERCENT_TWO) return 0;
    at = skipMembers(at, end, At.IN_SEGMENT);
    if (at === end || byteAt(at) !== SLASH) break;
  }
  return at;
}
