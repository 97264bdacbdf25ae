/** The state that dsiutils makes of a seed. It works in 32-bit halves, because bigints took 2 µs. */

import { wrongType, wrongValue } from "../internal/checks.ts";
import { productHigh, type State } from "./_algorithm.ts";
import { splitMix } from "./_split_mix.ts";

/** Room for four outputs and their second mixes. */
const outputs = /* @__PURE__ */ new Int32Array(16);

export function checkSeed(seed: bigint | number): void {
  if (Number.isSafeInteger(seed)) return;
  const isInteger = typeof seed === "bigint" || Number.isInteger(seed);
  if (isInteger && seed >= -0x8000000000000000n && seed <= 0xffffffffffffffffn) return;
  const refuse = isInteger || typeof seed === "number" ? wrongValue : wrongType;
  throw refuse(seed, "a seed", "an integer from -2^63 to 2^64 - 1");
}

/** MurmurHash3's finalizer gives the state of a SplitMix64, and its outputs fill a longer state. */
export function seedState(state: State, seed: bigint | number): State {
  let high = typeof seed === "number" ? Math.floor(seed / 2 ** 32) | 0 : Number(seed >> 32n) | 0;
  let low = typeof seed === "number" ? seed | 0 : Number(seed & 0xffffffffn) | 0;
  low ^= high >>> 1;
  high = productHigh(high, low, 0xff51afd7, 0xed558ccd);
  low = Math.imul(low, 0xed558ccd) ^ high >>> 1;
  high = productHigh(high, low, 0xc4ceb9fe, 0x1a85ec53);
  low = Math.imul(low, 0x1a85ec53) ^ high >>> 1;
  state[0] = low, state[1] = high;
  if (state.length === 2) return state;
  splitMix(state, outputs, state.length >> 1);
  for (let i = 0; i < state.length; i++) state[i] = outputs[i];
  return state;
}
