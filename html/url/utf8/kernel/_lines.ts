/** The distinct URLs of a page in order, each with a line feed after it. */

import {
  fourBytesAt,
  get,
  growMemory,
  type i32,
  memorySize,
  multiply,
  set,
  setByte,
} from "../../../../internal/kernel/_memory.ts";
import { At, SLACK } from "../abi/_memory_map.ts";

const LF = 0x0a;

/** Gives the address at which the next URL starts. @inline */
export function makeRoom(length: i32): i32 {
  const start = get(At.END);
  if (start + length + SLACK > memorySize()) growMemory(start + length + SLACK);
  return start;
}

/** Keeps the URL that has been written up to `end`, unless an earlier line has it. */
export function endLine(end: i32): void {
  const start = get(At.END);
  const shift = get(At.SLOT_SHIFT);
  setByte(end, LF);
  // A URL has over four bytes, so its last word can overlap the one before.
  const last = end - 3 - start;
  let index = hashOf(start, last) >>> shift;
  for (;; index = index + 1 & -1 >>> shift) {
    const earlier = get(get(At.SLOTS) + (index << 2));
    if (earlier === 0) break;
    if (isSame(earlier, start, last)) return;
  }
  set(get(At.SLOTS) + (index << 2), start);
  set(At.END, end + 1);
}

/** `last` is the offset of a line's last word. @inline */
function hashOf(line: i32, last: i32): i32 {
  let hash = mix(get(At.SEED), fourBytesAt(line + last));
  for (let i = 0; i < last; i += 4) hash = mix(hash, fourBytesAt(line + i));
  return hash;
}

/** @inline */
function mix(hash: i32, word: i32): i32 {
  return multiply(hash ^ hash >>> 15 ^ word, 0x2c1b3c6d);
}

/** @inline */
function isSame(first: i32, second: i32, last: i32): boolean {
  let i = 0;
  while (i < last && fourBytesAt(first + i) === fourBytesAt(second + i)) i += 4;
  return i >= last && fourBytesAt(first + last) === fourBytesAt(second + last);
}
