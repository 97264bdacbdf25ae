import { carry, productHigh, type State } from "./_algorithm.ts";

const GAMMA_HIGH = 0x9e3779b9;
const GAMMA_LOW = 0x7f4a7c15;

/** The `generate` of SplitMix64. It also seeds the longer states. */
export function splitMix(state: State, out: Int32Array, count: number): void {
  let stateLow = state[0] | 0;
  let stateHigh = state[1] | 0;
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
}
