import { type KernelExports, lazyKernel } from "../internal/wasm.ts";
import { KERNEL_WASM } from "./_kernel_wasm.ts";

/** Words go to the kernel 16 KiB at a time, so that they are still in the first-level cache. */
export const BLOCK_WORDS = 4096;
/** Below this, the copy into the kernel's memory costs more than the kernel saves. */
export const MIN_KERNEL_WORDS = 128;

interface Exports extends KernelExports {
  popcount(size: number): number;
  shiftDown(size: number, shift: number): void;
}

interface WordKernel {
  /** The number of ones in `words`, whose length is a multiple of 16. */
  count(words: Uint32Array): number;
  /** All but the last of `words`, from bit `shift` on: a window on memory that the next call reuses. */
  shiftDown(words: Uint32Array, shift: number): Uint32Array;
}

export const wordKernel: () => WordKernel | null = /* @__PURE__ */ lazyKernel(
  KERNEL_WASM,
  ({ memory, popcount, shiftDown }: Exports): WordKernel => {
    const block = new Uint32Array(memory.buffer);
    return {
      count(words) {
        block.set(words);
        return popcount(words.length * 4);
      },
      shiftDown(words, shift) {
        block.set(words);
        shiftDown((words.length - 1) * 4, shift);
        return block.subarray(0, words.length - 1);
      },
    };
  },
);
