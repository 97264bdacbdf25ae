/** The operations of `_memory.ts` for Wasm. That file documents them. */

/** The host provides this. It throws a `RangeError` past the limit. */
export declare function growMemory(size: i32): void;

export function memorySize(): i32 {
  return memory.size() << 16;
}

export function byteAt(address: i32): i32 {
  return load<u8>(address);
}

export function setByte(address: i32, value: i32): void {
  store<u8>(address, value);
}

export function get(address: i32): i32 {
  return load<i32>(address);
}

export function set(address: i32, value: i32): void {
  store<i32>(address, value);
}

export function fourBytesAt(address: i32): i32 {
  return load<i32>(address);
}

/** Most copies are short, and `memory.copy` is a call out of Wasm. */
export function copyBytes(to: i32, from: i32, length: i32): void {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    v128.store(to + done, v128.load(from + done, 16), 16);
    done += 32;
  } while (done < length);
}

export function moveBytes(to: i32, from: i32, length: i32): void {
  memory.copy(to, from, length);
}

export function fillBytes(to: i32, value: i32, length: i32): void {
  memory.fill(to, value as u8, length);
}

export function multiply(a: i32, b: i32): i32 {
  return a * b;
}

export function min(a: i32, b: i32): i32 {
  return select(a, b, a < b);
}

export function max(a: i32, b: i32): i32 {
  return select(a, b, a > b);
}
