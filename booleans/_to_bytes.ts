import { checkIterable, wrongType } from "../internal/checks.ts";

/** Requires a boolean. */
export function checkBoolean(value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongType(value, "an element", "true or false");
  return value;
}

/** Checks and copies `values`, a byte each, so that a list changes only after all have passed. */
export function toBytes(values: Iterable<boolean>): Uint8Array {
  checkIterable(values, "the values");
  let bytes = new Uint8Array(Array.isArray(values) ? values.length : 64);
  let length = 0;
  for (const value of values) {
    if (length === bytes.length) {
      const full = bytes;
      bytes = new Uint8Array(2 * length + 1);
      bytes.set(full);
    }
    bytes[length++] = checkBoolean(value) ? 1 : 0;
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}
