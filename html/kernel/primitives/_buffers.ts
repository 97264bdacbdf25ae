/** The heap, and buffers that grow. The heap is freed as a whole when its session closes. */

import {
  copyBytes,
  get,
  growMemory,
  type i32,
  max,
  memorySize,
  min,
  moveBytes,
  set,
  setByte,
} from "../../../internal/kernel/_memory.ts";
import { MAX_MEMORY_SIZE } from "../../../internal/layout.ts";
import { At } from "../../abi/_memory_map.ts";
import { ByteBuffer } from "../../abi/_records.ts";

/** The bytes past a buffer's limit that searches and copies may touch. */
const SLACK = 128;

/**
 * Gives the address of `size` new bytes. They are not cleared.
 * @inline
 */
export function allocate(size: i32): i32 {
  const start = get(At.HEAP_END);
  // The host refuses a size past the limit. This one is just past it, and cannot overflow.
  const end = (start + min(size, MAX_MEMORY_SIZE - start) + 3) & ~3;
  if (end + SLACK > memorySize()) growMemory(end + SLACK);
  set(At.HEAP_END, end);
  return start;
}

/** Gives `buffer` the `size` bytes at `start`, and gives the address after them. */
export function placeBuffer(buffer: i32, start: i32, size: i32): i32 {
  set(buffer + ByteBuffer.START, start);
  setEnd(buffer, start);
  set(buffer + ByteBuffer.LIMIT, start + size - SLACK);
  return start + size;
}

/** @inline */
export function startOf(buffer: i32): i32 {
  return get(buffer + ByteBuffer.START);
}

/** @inline */
export function endOf(buffer: i32): i32 {
  return get(buffer + ByteBuffer.END);
}

/** @inline */
export function setEnd(buffer: i32, end: i32): void {
  set(buffer + ByteBuffer.END, end);
}

/** @inline */
export function sizeOf(buffer: i32): i32 {
  return endOf(buffer) - startOf(buffer);
}

/** @inline */
export function clear(buffer: i32): void {
  setEnd(buffer, startOf(buffer));
}

/**
 * Makes room for `size` more bytes, and gives the address where they go. The content may move.
 * @inline
 */
export function reserve(buffer: i32, size: i32): i32 {
  if (size > get(buffer + ByteBuffer.LIMIT) - endOf(buffer)) grow(buffer, size);
  return endOf(buffer);
}

function grow(buffer: i32, more: i32): void {
  const old = startOf(buffer);
  const used = sizeOf(buffer);
  // The last thing on the heap grows where it is.
  if (get(buffer + ByteBuffer.LIMIT) + SLACK === get(At.HEAP_END)) set(At.HEAP_END, old);
  const size = (used + min(max(more, used >> 1), MAX_MEMORY_SIZE - used) + 2 * SLACK) & ~3;
  const start = allocate(size);
  if (start !== old) moveBytes(start, old, used);
  placeBuffer(buffer, start, size);
  setEnd(buffer, start + used);
}

/**
 * Adds `size` bytes for the caller to fill, and gives their address.
 * @inline
 */
export function extend(buffer: i32, size: i32): i32 {
  const at = reserve(buffer, size);
  setEnd(buffer, at + size);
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
  setEnd(buffer, putCodePoint(reserve(buffer, 4), code));
}

/**
 * Writes a code point in UTF-8, and gives the address after it.
 * @inline
 */
function putCodePoint(at: i32, code: i32): i32 {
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
