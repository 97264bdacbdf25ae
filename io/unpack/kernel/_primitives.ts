/**
 * The operations that the inflater's kernel code is built on, in plain TypeScript.
 * `_primitives_simd.ts` has the same ones for Wasm.
 */

import * as At from "./_memory_map.ts";

/** Kernel code uses only 32-bit integers. It must not divide, and must not overflow. */
export type i32 = number;
/** The next bits of the input, lowest first. Wasm holds at least 57 of them, and this form 25. */
export type Bits = number;

/** Three views of the memory that the kernel runs on. */
export interface Memory {
  bytes: Uint8Array;
  words: Int32Array;
  view: DataView;
}

/** V8 treats these fields as constants until they change. */
const memory = {} as Memory;

/** Points the plain kernel at a memory. A Wasm instance has its own. */
export function useMemory(next: Memory): void {
  if (memory.bytes === next.bytes) return;
  memory.bytes = next.bytes;
  memory.words = next.words;
  memory.view = next.view;
}

export function byteAt(address: i32): i32 {
  return memory.bytes[address];
}

export function setByte(address: i32, value: i32): void {
  memory.bytes[address] = value;
}

/** The word at an address that is a multiple of 4. */
export function get(address: i32): i32 {
  return memory.words[address >> 2];
}

export function set(address: i32, value: i32): void {
  memory.words[address >> 2] = value;
}

/** The little-endian word at any address. */
export function fourBytesAt(address: i32): i32 {
  return memory.view.getInt32(address, true);
}

export function fillBytes(to: i32, value: i32, length: i32): void {
  memory.bytes.fill(value, to, to + length);
}

export function moveBytes(to: i32, from: i32, length: i32): void {
  memory.bytes.copyWithin(to, from, from + length);
}

/** The number of bits up to the highest one. */
export function bitLength(value: i32): i32 {
  return 32 - Math.clz32(value);
}

export function bitsAt(position: i32): Bits {
  return memory.view.getInt32(position >> 3, true) >> (position & 7);
}

/** Drops the bits of a table entry, whose lowest 6 bits are their number. `position` is after them. */
export function dropBits(_bits: Bits, _entry: i32, position: i32): Bits {
  return bitsAt(position);
}

export function lowBits(bits: Bits, mask: i32): i32 {
  return bits & mask;
}

/** Repeats the output from `distance` bytes back. It may write up to 32 bytes past `end`. */
export function copyMatch(to: i32, end: i32, distance: i32): void {
  const { bytes, view } = memory;
  if (distance < 4) {
    for (; to < end; to++) bytes[to] = bytes[to - distance];
    return;
  }
  do {
    view.setInt32(to, view.getInt32(to - distance, true), true);
    view.setInt32(to + 4, view.getInt32(to + 4 - distance, true), true);
  } while ((to += 8) < end);
}

/** Writes the exclusive or of 16 bytes of data, and of those at each lower term of the multiple. */
export function subtractRow(to: i32, data: i32, terms: i32): void {
  for (let i = 0; i < 16; i += 4) {
    const at = terms + i;
    const low = fourBytesAt(at) ^ fourBytesAt(at + At.CRC_TERM_1);
    const high = fourBytesAt(at + At.CRC_TERM_2) ^ fourBytesAt(at + At.CRC_TERM_3);
    memory.view.setInt32(to + i, fourBytesAt(data + i) ^ low ^ high, true);
  }
}
