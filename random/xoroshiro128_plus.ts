import { carry, type JumpableAlgorithm } from "./_algorithm.ts";
import { XOROSHIRO_128_PLUS_WASM } from "./generated/_wasm.ts";
import { generatorKernel } from "./_kernel.ts";
import { JumpableGenerator } from "./jumpable_generator.ts";

export const XOROSHIRO_128_PLUS: JumpableAlgorithm = {
  name: "Xoroshiro128Plus",
  stateSize: 2,
  kernel: /* @__PURE__ */ generatorKernel(XOROSHIRO_128_PLUS_WASM),
  generate(state, out, count) {
    let low0 = state[0] | 0;
    let high0 = state[1] | 0;
    let low1 = state[2] | 0;
    let high1 = state[3] | 0;
    for (let at = 0, end = 2 * count; at < end; at += 2) {
      const sum = (low0 + low1) | 0;
      out[at] = sum;
      out[at + 1] = high0 + high1 + carry(low0, low1, sum);
      // With x = s0 ^ s1: s0 = rotl(s0, 24) ^ x ^ (x << 16), and s1 = rotl(x, 37)
      const low = low0 ^ low1;
      const high = high0 ^ high1;
      const rotatedLow = low0 << 24 | high0 >>> 8;
      high0 = (high0 << 24 | low0 >>> 8) ^ high ^ (high << 16 | low >>> 16);
      low0 = rotatedLow ^ low ^ (low << 16);
      low1 = high << 5 | low >>> 27;
      high1 = low << 5 | high >>> 27;
    }
    state[0] = low0, state[1] = high0, state[2] = low1, state[3] = high1;
  },
  intSource: "high",
  powerOfTwoBits: "top",
  jump: [0xdf900294d8f554a5n, 0x170865df4b3201fcn],
  longJump: [0xd2a98b26625eee7bn, 0xdddf9b1090aa7ac1n],
  splitInput: ([s0, s1]) => [s0, s1, s0 + 0x55a650a4c1dac3e9n, s1 + 0xb39ae98dfa439b73n],
};

/**
 * Blackman and Vigna's xoroshiro128+, as dsiutils' `XoRoShiRo128PlusRandom`. Its state is half the size of
 * that of xoshiro256+, so use it only for a few parallel streams. The lowest four bits of its longs are
 * weak. The period is 2^128 - 1.
 *
 * The weak bits reach the same draws as in `Xoshiro256Plus`.
 *
 * @example
 * ```js
 * import { Xoroshiro128Plus } from "@bitloom/bitloom/random";
 *
 * console.log(new Xoroshiro128Plus(0).nextLong()); // => 5807750865143411619n
 * ```
 */
export class Xoroshiro128Plus extends JumpableGenerator {
  /**
   * Makes a generator.
   *
   * @param seed An integer from -2^63 to 2^64 - 1. The default comes from `crypto.getRandomValues`.
   * @throws {RangeError} If `seed` is fractional or out of range.
   */
  constructor(seed?: bigint | number) {
    super(XOROSHIRO_128_PLUS, seed);
  }
}
