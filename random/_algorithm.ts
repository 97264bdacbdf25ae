import type { GeneratorKernel } from "./_kernel.ts";

/** A plain array is made in a tenth of the time of a typed one, and takes half the memory. */
export type State = number[];

/** The parts that differ between generators. 64-bit values are pairs of 32-bit words, the low one first. */
export interface Algorithm {
  /** The name of the class, as in its JSON. */
  readonly name: string;
  /** The number of 64-bit words in the state. */
  readonly stateSize: number;
  /** The generator in Wasm, where that may be compiled. */
  kernel(): GeneratorKernel | null;
  /**
   * Writes the next `count` outputs to `out`, and advances `state`. It is the TypeScript version of the
   * kernel.
   */
  generate(state: State, out: Int32Array, count: number): void;
  /**
   * What `nextInt()` returns: a half of the output, or the high half of a second mix, which
   * `generate` writes after the `count` outputs and which also serves floats and booleans.
   */
  readonly intSource: "high" | "low" | "second mix";
  /** Which bits of the output answer a bound that is a power of two, if it is a special case. */
  readonly powerOfTwoBits: "top" | "low" | null;
}

/** An algorithm that is linear over bits, and so can leap ahead. */
export interface JumpableAlgorithm extends Algorithm {
  readonly jump: readonly bigint[];
  readonly longJump: readonly bigint[];
  /** The four words that `split` mixes, given the state. */
  splitInput(state: bigint[]): bigint[];
}

/** The carry out of `sum = a + b`, in 32 bits, without a branch. */
export function carry(a: number, b: number, sum: number): number {
  return ((a & b) | ((a | b) & ~sum)) >>> 31;
}

/** The high word of the low 64 bits of a product. The low word is `Math.imul(aLow, bLow)`. */
export function productHigh(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
  const a0 = aLow & 0xffff;
  const a1 = aLow >>> 16;
  const b0 = bLow & 0xffff;
  const b1 = bLow >>> 16;
  const first = (Math.imul(a1, b0) + (Math.imul(a0, b0) >>> 16)) | 0;
  const second = (Math.imul(a0, b1) + (first & 0xffff)) | 0;
  return (Math.imul(a1, b1) + (first >>> 16) + (second >>> 16) + Math.imul(aHigh, bLow) +
    Math.imul(aLow, bHigh)) | 0;
}
