import { type KernelExports, lazyKernel } from "../internal/wasm.ts";

/** 16 KiB of outputs are still in the first-level cache when they are copied out. */
export const KERNEL_OUTPUTS = 2048;
const OUTPUT_OFFSET = 32;

/** A generator in Wasm. What it returns is a window on memory that the next call reuses. */
export interface GeneratorKernel {
  /** Advances `state` by `count` outputs, and gives the first `size` words that were written. */
  words(state: Int32Array, count: number, size: number): Int32Array;
  /** Advances `state` by `count` outputs, and gives them as `nextDouble` would. */
  doubles(state: Int32Array, count: number): Float64Array;
}

interface Exports extends KernelExports {
  generate(size: number, asDoubles: 0 | 1): void;
}

export function generatorKernel(base64: string): () => GeneratorKernel | null {
  return lazyKernel(base64, (exports: Exports): GeneratorKernel => {
    const { buffer } = exports.memory;
    const memory = new Int32Array(buffer);
    // A view is kept, because the size seldom changes.
    let words = new Int32Array(0);
    const run = (state: Int32Array, count: number, asDoubles: 0 | 1): void => {
      for (let i = 0; i < state.length; i++) memory[i] = state[i];
      exports.generate(count * 8, asDoubles);
      for (let i = 0; i < state.length; i++) state[i] = memory[i];
    };
    return {
      words(state, count, size) {
        run(state, count, 0);
        if (words.length !== size) words = new Int32Array(buffer, OUTPUT_OFFSET, size);
        return words;
      },
      doubles(state, count) {
        run(state, count, 1);
        return new Float64Array(buffer, OUTPUT_OFFSET, count);
      },
    };
  });
}
