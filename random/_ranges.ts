/** Draws in `[origin, bound)`, by the methods of JDK 17's `RandomGenerator`. */

import type { Outputs } from "./_outputs.ts";

/** Takes a checked range. */
export function intWithin(outputs: Outputs, origin: number, bound: number): number {
  if ((origin | 0) !== origin || (bound | 0) !== bound) {
    return Number(longWithin(outputs, BigInt(origin), BigInt(bound)));
  }
  const width = bound - origin | 0;
  const mask = width - 1 | 0;
  if ((width & mask) === 0) return origin + (outputs.int() & mask);
  for (;;) {
    const draw = outputs.int();
    if (width > 0) {
      const remainder = (draw >>> 1) % width;
      if (((draw >>> 1) - remainder + mask | 0) >= 0) return origin + remainder;
    } else if (draw >= origin && draw < bound) return draw;
  }
}

/** Takes a checked range. */
export function longWithin(outputs: Outputs, origin: bigint, bound: bigint): bigint {
  if (bound - origin <= 0x8000000000000000n) {
    return origin + outputs.belowLong(bound - origin, "low");
  }
  for (;;) {
    const draw = outputs.long();
    if (draw >= origin && draw < bound) return draw;
  }
}

/** Stretches a `fraction` of `[0, 1)` over a checked range. */
export function doubleWithin(fraction: number, origin: number, bound: number): number {
  const value = fraction * (bound - origin) + origin;
  return value < bound ? value : nextDown(bound, Number, Number.MIN_VALUE);
}

export function floatWithin(fraction: number, origin: number, bound: number): number {
  const { fround } = Math;
  origin = fround(origin), bound = fround(bound);
  const value = fround(fround(fraction * fround(bound - origin)) + origin);
  return value < bound ? value : nextDown(bound, fround, 2 ** -149);
}

/** The largest number of a type below `value`. Subtracts the smallest power of two that changes it. */
function nextDown(value: number, round: (value: number) => number, least: number): number {
  let step = Math.max(least, 2 ** Math.floor(Math.log2(Math.abs(value)) - 56));
  while (round(value - step) === value) step *= 2;
  return round(value - step);
}
