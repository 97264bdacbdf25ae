/**
 * Packs the weights of a language as bits, the lowest first, in base64. Each weight has the gap from the feature
 * before it in a Rice code, a bit that says "negative", and two bits for its magnitude.
 */

import { Buffer } from "node:buffer";
import { BitVector } from "../../bits/mod.ts";
import { lowBitsFor, MAGNITUDES } from "../../crawl/language/_weights.ts";

export function packWeights(weights: [feature: number, weight: number][]): string {
  const lowBits = lowBitsFor(weights.length);
  const bits = new BitVector();
  function write(value: number, size: number): void {
    for (let i = 0; i < size; i++) bits.push((value >> i & 1) === 1);
  }
  weights.forEach(([feature, weight], i) => {
    const gap = feature - (weights[i - 1]?.[0] ?? 0);
    write(0, gap >> lowBits);
    write(1, 1);
    write(gap, lowBits);
    write(Number(weight < 0), 1);
    write(MAGNITUDES.indexOf(Math.abs(weight)), 2);
  });
  const bytes = Buffer.alloc(Math.ceil(bits.length / 8));
  for (const at of bits.ones()) bytes[at >> 3] |= 1 << (at & 7);
  return bytes.toString("base64");
}
