import { type KernelExports, lazyKernel } from "../internal/wasm.ts";
import { GENERATORS_WASM } from "./_generators_wasm.ts";

/** 16 KiB of outputs are still in the first-level cache when they are copied out. */
export const KERNEL_OUTPUTS = 2048;
const OUTPUT_OFFSET = 32;

/** The generators in Wasm. What they return is a window on memory that the next call reuses. */
interface GeneratorKernel {
  /** Advances `state` by `count` outputs, and gives the first `size` words that were written. */
  words(name: string, state: Int32Array, count: number, size: number): Int32Array;
  /** Advances `state` by `count` outputs, and gives them as `nextDouble` would. */
  doubles(name: string, state: Int32Array, count: number): Float64Array;
}

export const generatorKernel: () => GeneratorKernel | null = /* @__PURE__ */ lazyKernel(
  GENERATORS_WASM,
  (exports: KernelExports & Record<string, (size: number) => void>): GeneratorKernel => {
    const { buffer } = exports.memory;
    const memory = new Int32Array(buffer);
    // A view is kept, because the size seldom changes.
    let words = new Int32Array(0), doubles = new Float64Array(0);
    const run = (name: string, state: Int32Array, count: number): void => {
      for (let i = 0; i < state.length; i++) memory[i] = state[i];
      exports[name](count * 8);
      for (let i = 0; i < state.length; i++) state[i] = memory[i];
    };
    return {
      words(name, state, count, size) {
        run(name, state, count);
        if (words.length !== size) words = new Int32Array(buffer, OUTPUT_OFFSET, size);
        return words;
      },
      doubles(name, state, count) {
        run(name, state, count);
        exports.toDoubles(count * 8);
        if (doubles.length !== count) doubles = new Float64Array(buffer, OUTPUT_OFFSET, count);
        return doubles;
      },
    };
  },
);
