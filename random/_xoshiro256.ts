/** The engine of Blackman and Vigna's xoshiro256 family ("Scrambled Linear Pseudorandom Number Generators"). */

import { carry, type JumpableAlgorithm, type State } from "./_algorithm.ts";
import {
  XOSHIRO_256_PLUS_PLUS_WASM,
  XOSHIRO_256_PLUS_WASM,
  XOSHIRO_256_STAR_STAR_WASM,
} from "./generated/_wasm.ts";
import { generatorKernel } from "./_kernel.ts";

const PLUS = 0;
const PLUS_PLUS = 1;
const STAR_STAR = 2;

/** One loop for the three scramblers: the branch is free, as it goes one way for a whole block. */
function generate(scrambler: number, state: State, out: Int32Array, count: number): void {
  let low0 = state[0] | 0;
  let high0 = state[1] | 0;
  let low1 = state[2] | 0;
  let high1 = state[3] | 0;
  let low2 = state[4] | 0;
  let high2 = state[5] | 0;
  let low3 = state[6] | 0;
  let high3 = state[7] | 0;
  for (let at = 0, end = 2 * count; at < end; at += 2) {
    // Every output is a sum, a + b. That of Plus is s0 + s3.
    let aLow = low3;
    let aHigh = high3;
    let bLow = low0;
    let bHigh = high0;
    if (scrambler === PLUS_PLUS) {
      // rotl(s0 + s3, 23) + s0
      const low = (low0 + low3) | 0;
      const high = (high0 + high3 + carry(low0, low3, low)) | 0;
      aLow = low << 23 | high >>> 9, aHigh = high << 23 | low >>> 9;
    } else if (scrambler === STAR_STAR) {
      // rotl(s1 * 5, 7) * 9, each product as a shift and a sum
      const low = (low1 + (low1 << 2)) | 0;
      const high = (high1 + (high1 << 2 | low1 >>> 30) + carry(low1, low1 << 2, low)) | 0;
      bLow = low << 7 | high >>> 25, bHigh = high << 7 | low >>> 25;
      aLow = bLow << 3, aHigh = bHigh << 3 | bLow >>> 29;
    }
    const sum = (aLow + bLow) | 0;
    out[at] = sum;
    out[at + 1] = aHigh + bHigh + carry(aLow, bLow, sum);

    const shiftedLow = low1 << 17;
    const shiftedHigh = high1 << 17 | low1 >>> 15;
    low2 ^= low0, high2 ^= high0;
    low3 ^= low1, high3 ^= high1;
    low1 ^= low2, high1 ^= high2;
    low0 ^= low3, high0 ^= high3;
    low2 ^= shiftedLow, high2 ^= shiftedHigh;
    // rotl(s3, 45): swap the halves, and rotate by 13
    const rotatedLow = high3 << 13 | low3 >>> 19;
    high3 = low3 << 13 | high3 >>> 19;
    low3 = rotatedLow;
  }
  state[0] = low0, state[1] = high0, state[2] = low1, state[3] = high1;
  state[4] = low2, state[5] = high2, state[6] = low3, state[7] = high3;
}

function xoshiro256(name: string, scrambler: number, wasm: string): JumpableAlgorithm {
  return {
    name,
    stateSize: 4,
    kernel: generatorKernel(wasm),
    generate: (state, out, count) => generate(scrambler, state, out, count),
    // The lowest bits of a plain sum are weak, so dsiutils takes the top ones there.
    intSource: scrambler === PLUS ? "high" : "low",
    powerOfTwoBits: scrambler === PLUS ? "top" : null,
    jump: [0x180ec6d33cfd0aban, 0xd5a61266f0c9392cn, 0xa9582618e03fc9aan, 0x39abdc4529b1661cn],
    longJump: [0x76e15d3efefdcbbfn, 0xc5004e441c522fb3n, 0x77710069854ee241n, 0x39109bb02acbe635n],
    splitInput: (state) => state,
  };
}

export const XOSHIRO_256_PLUS: JumpableAlgorithm = /* @__PURE__ */ xoshiro256(
  "Xoshiro256Plus",
  PLUS,
  XOSHIRO_256_PLUS_WASM,
);
export const XOSHIRO_256_PLUS_PLUS: JumpableAlgorithm = /* @__PURE__ */ xoshiro256(
  "Xoshiro256PlusPlus",
  PLUS_PLUS,
  XOSHIRO_256_PLUS_PLUS_WASM,
);
export const XOSHIRO_256_STAR_STAR: JumpableAlgorithm = /* @__PURE__ */ xoshiro256(
  "Xoshiro256StarStar",
  STAR_STAR,
  XOSHIRO_256_STAR_STAR_WASM,
);
