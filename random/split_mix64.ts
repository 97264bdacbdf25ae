import type { Algorithm } from "./_algorithm.ts";
import { SPLIT_MIX_64_WASM } from "./generated/_wasm.ts";
import { generatorKernel } from "./_kernel.ts";
import { splitMix } from "./_split_mix.ts";
import { RandomGenerator } from "./random_generator.ts";

export const SPLIT_MIX_64: Algorithm = {
  name: "SplitMix64",
  stateSize: 1,
  kernel: /* @__PURE__ */ generatorKernel(SPLIT_MIX_64_WASM),
  generate: splitMix,
  intSource: "second mix",
  powerOfTwoBits: "low",
};

/**
 * Steele, Lea and Flood's SplitMix with a fixed increment, as dsiutils' `SplitMix64Random`. Its state
 * is one word, and its period 2^64. It cannot jump or split.
 *
 * @example
 * ```js
 * import { SplitMix64 } from "@bitloom/bitloom/random";
 *
 * console.log(new SplitMix64(0).nextLong()); // => -2152535657050944081n
 * ```
 */
export class SplitMix64 extends RandomGenerator {
  /**
   * Makes a generator.
   *
   * @param seed An integer from -2^63 to 2^64 - 1. The default comes from `crypto.getRandomValues`.
   * @throws {RangeError} If `seed` is fractional or out of range.
   */
  constructor(seed?: bigint | number) {
    super(SPLIT_MIX_64, seed);
  }
}
