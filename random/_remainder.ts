/** Exact division of a 63-bit `u`, given as its `high` 31 bits and its `low` 32, by any safe integer. */

const TWO_TO_32 = 0x100000000;
/** More than the rounding error of any sum or product below 2^63. */
const ROUNDING_MARGIN = 8192;

export function isPowerOfTwo(bound: number): boolean {
  const low = bound | 0;
  const high = (bound / TWO_TO_32) | 0;
  if (high !== 0 && low !== 0) return false;
  const single = high | low;
  return (single & (single - 1)) === 0;
}

/** `remainderOf` takes a faster way below this. */
export const SMALL_BOUNDS = 0x20000000;

/** The quotient is only a little too low, so the rest fits in its lowest 31 bits. */
export function smallRemainderOf(high: number, low: number, bound: number): number {
  const quotient = (high * TWO_TO_32 + (low >>> 0) - ROUNDING_MARGIN) / bound - 1;
  return (low - Math.imul(quotient, bound) & 0x7fffffff) % (bound | 0) | 0;
}

/** `u % bound`. Doubles give a quotient that is a little too low, and integers tell what it leaves. */
export function remainderOf(high: number, low: number, bound: number): number {
  if (bound < SMALL_BOUNDS) return smallRemainderOf(high, low, bound);
  const estimate = high * TWO_TO_32 + (low >>> 0);
  const quotient = Math.floor((estimate - ROUNDING_MARGIN) / bound);
  const left = estimate - quotient * bound;
  const error = (low - Math.imul(quotient, bound) - (left | 0)) | 0;
  const reduced = left - bound + error;
  return reduced >= 0 ? reduced : left + error;
}
