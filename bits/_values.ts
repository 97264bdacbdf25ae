import { checkIterable, wrongType, wrongValue } from "../internal/checks.ts";
import { BitStore } from "./_store.ts";

/** Requires a boolean, 0 or 1. */
export function toBit(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (value === 0 || value === 1) return value === 1;
  throw wrongType(value, "a bit", "true, false, 0 or 1");
}

/** Checks and packs `values`, so that a vector changes only after all have passed. */
export function packBits(values: Iterable<unknown>): BitStore {
  checkIterable(values, "the bits");
  const store = new BitStore(0);
  for (const value of values) store.push(toBit(value));
  return store;
}

/** Requires an unsigned integer of at most `width` bits. As a number it must be a safe one. */
export function checkFits(value: number | bigint, width: number): void {
  if (typeof value === "number") {
    // `**` is a library call, which takes longer than all the rest of a packed write.
    const limit = width < 31 ? 1 << width : 2 ** width;
    if (Number.isSafeInteger(value) && value >= 0 && value < limit) return;
  } else if (typeof value === "bigint") {
    if (BigInt.asUintN(width, value) === value) return;
  } else {
    throw wrongType(value, `a value of ${width} bits`, "a number or a bigint");
  }
  const advice = width > 53 ? ", and a bigint past 2^53 - 1" : "";
  throw wrongValue(
    value,
    `a value of ${width} bits`,
    `an integer from 0 to 2^${width} - 1${advice}`,
  );
}
