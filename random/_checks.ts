/** The arguments of draws. They are checked first, so a refused call uses no output. */

import { checkInteger, show, wrongType, wrongValue } from "../internal/checks.ts";

export function checkIntegerRange(
  origin: number,
  bound: number,
  least: number,
  greatest: number,
): void {
  checkInteger(origin, "an origin", least, greatest - 1);
  checkInteger(bound, "a bound", origin + 1, greatest);
}

export function checkLong(value: bigint, role: string, least: bigint = -0x8000000000000000n): void {
  if (typeof value === "bigint" && value >= least && value <= 0x7fffffffffffffffn) return;
  const refuse = typeof value === "bigint" ? wrongValue : wrongType;
  throw refuse(value, role, `a bigint from ${least} to 2^63 - 1`);
}

/** The checked range of `(origin, bound)`, or of a bound alone. `round` is `Math.fround` for floats. */
export function toRealRange(
  first: number,
  second: number | undefined,
  round: (value: number) => number = Number,
): [origin: number, bound: number] {
  const origin = second === undefined ? 0 : first;
  const bound = second === undefined ? first : second;
  if (typeof origin !== "number") throw wrongType(origin, "an origin", "a number");
  if (typeof bound !== "number") throw wrongType(bound, "a bound", "a number");
  const width = round(round(bound) - round(origin));
  if (width > 0 && width < Infinity) return [origin, bound];
  throw new RangeError(
    `Cannot draw from ${show(origin)} to ${
      show(bound)
    }: the bound must be above the origin, by a finite width`,
  );
}

export function checkGaussian(mean: number, deviation: number): void {
  checkFinite(mean, "a mean", -Infinity);
  checkFinite(deviation, "a deviation", 0);
}

export function checkFinite(value: number, role: string, least: number): void {
  if (Number.isFinite(value) && value >= least) return;
  const refuse = typeof value === "number" ? wrongValue : wrongType;
  throw refuse(value, role, least === 0 ? "a finite number of at least 0" : "a finite number");
}

/** Requires something that has a length and is not empty. Gives that length. */
export function lengthOf(items: ArrayLike<unknown>, role: string): number {
  const length = typeof items === "function" ? undefined : items?.length;
  if (typeof length !== "number") throw wrongType(items, role, "an array, or like one");
  if (length === 0) throw new RangeError(`Cannot choose from ${role}: there are none`);
  checkInteger(length, `the number of ${role}`, 1, Number.MAX_SAFE_INTEGER);
  return length;
}
