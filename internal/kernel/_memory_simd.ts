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

export function floatAt(address: i32): f64 {
  return load<f64>(address);
}

export function setFloat(address: i32, value: f64): void {
  store<f64>(address, value);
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

export function bitLength(value: i32): i32 {
  return 32 - clz(value);
}

export function toFloat(value: i32): f64 {
  return value as f64;
}

/** Only the operations on vectors do this without a branch. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(b), f64x2.splat(a)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(b), f64x2.splat(a)), 0);
}

export function squareRoot(value: f64): f64 {
  return sqrt(value);
}

export function toSinglePrecision(value: f64): f64 {
  return value as f32 as f64;
}
