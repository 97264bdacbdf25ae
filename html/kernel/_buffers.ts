/** Kernel code: the heap, and buffers that grow. The heap is freed as a whole when its session closes. */

import * as At from "./_memory_map.ts";
import type { i32 } from "./_primitives.ts";
import {
  copyBytes,
  get,
  growMemory,
  max,
  memorySize,
  min,
  moveBytes,
  set,
  setByte,
} from "./_primitives.ts";

/** The fields of a buffer: its content is `[START, END)`, and its space ends at `LIMIT`. */
export const START = 0;
export const END = 4;
export const LIMIT = 8;

/** The bytes past a buffer's limit that searches and copies may touch. */
const SLACK = 128;

/** Gives the address of `size` new bytes. They are not cleared. */
export function allocate(size: i32): i32 {
  const start = get(At.HEAP_END);
  // The host refuses a size past the limit. This one is just past it, and cannot overflow.
  const end = (start + min(size, At.MAX_MEMORY_SIZE - start) + 3) & ~3;
  if (end + SLACK > memorySize()) growMemory(end + SLACK);
  set(At.HEAP_END, end);
  return start;
}

/** Gives `buffer` the `size` bytes at `start`, and gives the address after them. */
export function placeBuffer(buffer: i32, start: i32, size: i32): i32 {
  set(buffer + START, start);
  set(buffer + END, start);
  set(buffer + LIMIT, start + size - SLACK);
  return start + size;
}

/** @inline */
export function sizeOf(buffer: i32): i32 {
  return get(buffer + END) - get(buffer + START);
}

/** @inline */
export function clear(buffer: i32): void {
  set(buffer + END, get(buffer + START));
}

/**
 * Makes room for `size` more bytes, and gives the address where they go. The content may move.
 * @inline
 */
export function reserve(buffer: i32, size: i32): i32 {
  if (size > get(buffer + LIMIT) - get(buffer + END)) grow(buffer, size);
  return get(buffer + END);
}

function grow(buffer: i32, more: i32): void {
  const old = get(buffer + START), used = sizeOf(buffer);
  // The last thing on the heap grows where it is.
  if (get(buffer + LIMIT) + SLACK === get(At.HEAP_END)) set(At.HEAP_END, old);
  const size = (used + min(max(more, used >> 1), At.MAX_MEMORY_SIZE - used) + 2 * SLACK) & ~3;
  const start = allocate(size);
  if (start !== old) moveBytes(start, old, used);
  placeBuffer(buffer, start, size);
  set(buffer + END, start + used);
}

/**
 * Adds `size` bytes for the caller to fill, and gives their address.
 * @inline
 */
export function extend(buffer: i32, size: i32): i32 {
  const at = reserve(buffer, size);
  set(buffer + END, at + size);
  return at;
}

/** @inline */
export function appendBytes(buffer: i32, from: i32, to: i32): void {
  copyBytes(extend(buffer, to - from), from, to - from);
}

/** @inline */
export function appendByte(buffer: i32, byte: i32): void {
  setByte(extend(buffer, 1), byte);
}

/** Appends a code point in UTF-8. */
export function appendCodePoint(buffer: i32, code: i32): void {
  set(buffer + END, putCodePoint(reserve(buffer, 4), code));
}

/**
 * Writes a code point in UTF-8, and gives the address after it.
 * @inline
 */
export function putCodePoint(at: i32, code: i32): i32 {
  if (code < 0x80) setByte(at++, code);
  else {
    if (code < 0x800) setByte(at++, 0xc0 | code >> 6);
    else {
      if (code < 0x10000) setByte(at++, 0xe0 | code >> 12);
      else {
        setByte(at++, 0xf0 | code >> 18);
        setByte(at++, 0x80 | code >> 12 & 0x3f);
      }
      setByte(at++, 0x80 | code >> 6 & 0x3f);
    }
    setByte(at++, 0x80 | code & 0x3f);
  }
  return at;
}
