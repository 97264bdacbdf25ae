import { type KernelExports, lazyKernel } from "../internal/wasm.ts";
import type { State } from "./_algorithm.ts";

/** 16 KiB of outputs are still in the first-level cache when they are copied out. */
export const KERNEL_OUTPUTS = 2048;
const OUTPUT_OFFSET = 32;
const LARGEST_SMALL_BOUND = 0x100000;

/** A generator in Wasm. What it returns is a window on memory that the next call reuses. */
export interface GeneratorKernel {
  /** Makes `count` outputs, and advances `state`. Each other method works on those outputs. */
  generate(state: State, count: number): void;
  /** The first `size` words that were written. */
  words(size: number): Int32Array;
  /** Turns the outputs into what `nextDouble` gives. */
  doubles(count: number): Float64Array;
  /** Turns them into what `nextInt` gives for a `bound` that is no power of two, or `null` if it may draw again. */
  remainders(count: number, bound: number): Int32Array | null;
}

interface Exports extends KernelExports {
  generate(size: number): void;
  toDoubles(size: number, one: number, small: number, bit: number): void;
  reduce(size: number, bound: number): 0 | 1;
  reduceSmall(size: number, bound: number, weight: number, magic: number): 0 | 1;
}

export function generatorKernel(base64: string): () => GeneratorKernel | null {
  return lazyKernel(base64, (exports: Exports): GeneratorKernel => {
    const { buffer } = exports.memory;
    const memory = new Int32Array(buffer);
    const words = (size: number): Int32Array => new Int32Array(buffer, OUTPUT_OFFSET, size);
    return {
      generate(state, count) {
        for (let i = 0; i < state.length; i++) memory[i] = state[i];
        exports.generate(count * 8);
        for (let i = 0; i < state.length; i++) state[i] = memory[i];
      },
      words,
      doubles(count) {
        exports.toDoubles(count * 8, 1, 2 ** -12, 0x800);
        return new Float64Array(buffer, OUTPUT_OFFSET, count);
      },
      remainders(count, bound) {
        const weight = 2 ** 32 - Math.round(2 ** 32 / bound) * bound;
        const mayBeBiased = bound <= LARGEST_SMALL_BOUND
          ? exports.reduceSmall(count * 8, bound, weight, 2 ** 52)
          : exports.reduce(count * 8, bound);
        return mayBeBiased ? null : words(count);
      },
    };
  });
}
