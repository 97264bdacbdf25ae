import { assertEquals } from "@std/assert";
import { BitVector, BooleanArrayList } from "../../mod.ts";

/** A value of the golden files as it is in JavaScript. */
export function revive(value) {
  if (typeof value === "string" && /^-?\d+n$/.test(value)) return BigInt(value.slice(0, -1));
  if (Array.isArray(value)) return value.map(revive);
  if (value?.bits !== undefined) return BitVector.from(value.bits);
  return value?.list === undefined ? value : new BooleanArrayList(value.list);
}

/** Makes the recorded calls on `subject`. `special` has those that are not recorded literally. */
export function replay(subject, calls, special = {}) {
  calls.forEach(([method, recorded, expected], index) => {
    const args = revive(recorded);
    const actual = Object.hasOwn(special, method)
      ? special[method](subject, ...args)
      : subject[method](...args);
    if (expected !== null) assertEquals(actual, revive(expected), `call ${index}, ${method}`);
  });
}
