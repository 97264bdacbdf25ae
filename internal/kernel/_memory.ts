/** The operations on memory that all kernels share, in plain TypeScript. `_memory_simd.ts` has them for Wasm. */

/** Kernel code must not divide an integer, and must not let one overflow. */
export type i32 = number;
/** Both forms of a kernel round it alike. */
export type f64 = number;

/** Three views of the memory that a kernel runs on. */
export interface Memory {
  bytes: Uint8Array;
  words: Int32Array;
  view: DataView;
  /** Makes the memory at least `size` bytes large, and gives its new views. */
  grow: (size: number) => Memory;
}

/** V8 treats these fields as constants until they change, which makes the kernel a third faster. */
export const memory = {} as Memory;

/** Points the plain kernel at a memory. A Wasm instance has its own. */
export function useMemory(next: Memory): void {
  if (memory.bytes === next.bytes) return;
  memory.bytes = next.bytes;
  memory.words = next.words;
  memory.view = next.view;
  memory.grow = next.grow;
}

export function growMemory(size: i32): void {
  useMemory(memory.grow(size));
}

export function memorySize(): i32 {
  return memory.bytes.length;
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

/** The number at an address that is a multiple of 8. */
export function floatAt(address: i32): f64 {
  return memory.view.getFloat64(address, true);
}

export function setFloat(address: i32, value: f64): void {
  memory.view.setFloat64(address, value, true);
}

/** Four bytes from any address. The first is the lowest. */
export function fourBytesAt(address: i32): i32 {
  return memory.view.getInt32(address, true);
}

/** It may touch up to 32 bytes past both ranges. */
export function copyBytes(to: i32, from: i32, length: i32): void {
  if (length > 96) return moveBytes(to, from, length);
  for (let i = 0; i < length; i += 4) memory.view.setInt32(to + i, fourBytesAt(from + i), true);
}

/** Copies exactly `length` bytes, also between ranges that overlap. */
export function moveBytes(to: i32, from: i32, length: i32): void {
  memory.bytes.copyWithin(to, from, from + length);
}

export function fillBytes(to: i32, value: i32, length: i32): void {
  memory.bytes.fill(value, to, to + length);
}

/** The product, modulo 2^32. */
export function multiply(a: i32, b: i32): i32 {
  return Math.imul(a, b);
}

export function min(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

export function max(a: i32, b: i32): i32 {
  return a > b ? a : b;
}

/** The number of bits up to the highest that is set. */
export function bitLength(value: i32): i32 {
  return 32 - Math.clz32(value);
}

export function toFloat(value: i32): f64 {
  return value;
}

export function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

export function greater(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

export function squareRoot(value: f64): f64 {
  return Math.sqrt(value);
}

export function toSinglePrecision(value: f64): f64 {
  return Math.fround(value);
}
