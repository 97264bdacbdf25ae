/** States as users see them, unsigned bigints, and as the generators hold them. */

import { wrongType, wrongValue } from "../internal/checks.ts";
import type { State } from "./_algorithm.ts";

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

/** The words of a state, as bigints. */
export function readState(state: State): bigint[] {
  const words: bigint[] = [];
  for (let i = 0; i < state.length; i += 2) {
    words.push(BigInt(state[i + 1] >>> 0) << 32n | BigInt(state[i] >>> 0));
  }
  return words;
}

export function toState(words: readonly bigint[]): State {
  return words.flatMap((word) => [Number(word & 0xffffffffn) | 0, Number(word >> 32n) | 0]);
}

/** Requires `size` unsigned 64-bit words that form a valid state. */
export function checkState(words: readonly bigint[], size: number): void {
  if (!Array.isArray(words)) throw wrongType(words, "a state", "an array of bigints");
  if (words.length !== size) throw wrongValue(words.length, "the length of a state", `${size}`);
  for (const word of words) {
    if (typeof word === "bigint" && wrap(word) === word) continue;
    const refuse = typeof word === "bigint" ? wrongValue : wrongType;
    throw refuse(word, "a word of a state", "a bigint from 0 to 2^64 - 1");
  }
  // Only SplitMix64 has one word, and only it is not linear.
  if (size > 1 && words.every((word) => word === 0n)) {
    throw new RangeError("Cannot use a state of all zeros: it would give nothing but zeros");
  }
}

/** Bob Jenkins' ShortMix of four words, from SpookyHash. */
export function shortMix(input: readonly bigint[]): bigint[] {
  const words = input.map(wrap);
  [50n, 52n, 30n, 41n, 54n, 48n, 38n, 37n, 62n, 34n, 5n, 36n].forEach((rotation, step) => {
    const i = (step + 2) % 4;
    words[i] = wrap((words[i] << rotation | words[i] >> (64n - rotation)) + words[(i + 1) % 4]);
    words[(i + 2) % 4] ^= words[i];
  });
  return words;
}

/** Copies as many words as both have. */
export function copyState(from: State, to: State): void {
  for (let i = 0; i < from.length && i < to.length; i++) to[i] = from[i];
}
