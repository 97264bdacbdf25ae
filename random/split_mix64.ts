import { type Algorithm, carry, productHigh } from "./_algorithm.ts";
import { SPLIT_MIX_64_WASM } from "./_generators_wasm.ts";
import { generatorKernel } from "./_kernel.ts";
import { RandomGenerator } from "./random_generator.ts";

const GAMMA_HIGH = 0x9e3779b9;
const GAMMA_LOW = 0x7f4a7c15;

export const SPLIT_MIX_64: Algorithm = {
  name: "SplitMix64",
  stateSize: 1,
  kernel: /* @__PURE__ */ generatorKernel(SPLIT_MIX_64_WASM),
  generate(state, out, count) {
    let stateLow = state[0] | 0, stateHigh = state[1] | 0;
    for (let at = 0, end = 2 * count; at < end; at += 2) {
      const sum = (stateLow + GAMMA_LOW) | 0;
      stateHigh = (stateHigh + (GAMMA_HIGH | 0) + carry(stateLow, GAMMA_LOW, sum)) | 0;
      stateLow = sum;

      // Stafford's mix 13: xor-shift by 30, multiply, by 27, multiply, by 31
      let low = stateLow ^ (stateLow >>> 30 | stateHigh << 2);
      let high = productHigh(stateHigh ^ stateHigh >>> 30, low, 0xbf58476d, 0x1ce4e5b9);
      low = Math.imul(low, 0x1ce4e5b9);
      low ^= low >>> 27 | high << 5;
      high = productHigh(high ^ high >>> 27, low, 0x94d049bb, 0x133111eb);
      low = Math.imul(low, 0x133111eb);
      out[at] = low ^ (low >>> 31 | high << 1);
      out[at + 1] = high ^ high >>> 31;

      // Stafford's mix 4: xor-shift by 33, multiply, by 28, multiply
      low = stateLow ^ stateHigh >>> 1;
      high = productHigh(stateHigh, low, 0x62a9d9ed, 0x799705f5);
      low = Math.imul(low, 0x799705f5);
      low ^= low >>> 28 | high << 4;
      out[end + at + 1] = productHigh(high ^ high >>> 28, low, 0xcb24d0a5, 0xc88c35b3);
    }
    state[0] = stateLow, state[1] = stateHigh;
  },
  intSource: "second mix",
  powerOfTwoBits: "low",
};

/**
 * Steele, Lea and Flood's SplitMix with a fixed increment, as dsiutils' `SplitMix64Random`. Its state
 * is one word, and its period 2^64. It cannot jump or split.
 *
 * @example
 * ```ts
 * import { SplitMix64 } from "@bitloom/bitloom/random";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(new SplitMix64(0).nextLong(), -2152535657050944081n);
 * ```
 */
export class SplitMix64 extends RandomGenerator {
  /** Starts from a 64-bit `seed`, signed or not, or without one from `crypto.getRandomValues`. */
  constructor(seed?: bigint | number) {
    super(SPLIT_MIX_64, seed);
  }
}
