import { type KernelExports, lazyKernel } from "../internal/wasm.ts";
import { WASM } from "./generated/_wasm.ts";
import { AND, masksOf, type Operation } from "./_operations.ts";
import { wordOf, wordsFor } from "./_words.ts";

/** Words go to the kernel 16 KiB at a time, so that they are still in the first-level cache. */
export const BLOCK_WORDS = 4096;
/** Below this, the copy into the kernel's memory costs more than the kernel saves. */
export const MIN_KERNEL_WORDS = 128;
/**
 * Allocators start a large array at a multiple of 1 KiB, or just after one. On AMD Zen, a copy is much
 * slower when its source and its target lie at nearly the same place in their pages.
 */
const FIRST_BYTE = 1344;
/** The word where a second operand starts. A multiple of 4 KiB would make loads wait for unrelated stores. */
const SECOND_OPERAND = 8768;

interface Exports extends KernelExports {
  popcount(size: number): number;
  popcountBoth(size: number): number;
  shiftDown(size: number, shift: number): void;
  combine(size: number, shift: number, invert: number, watch: number, flip: number): void;
}

interface WordKernel {
  /** The number of ones in `words`, whose length is a multiple of 16. */
  count(words: Uint32Array): number;
  /** All but the last of `words`, from bit `shift` on. The next call reuses the result. */
  shiftDown(words: Uint32Array, shift: number): Uint32Array;
  /** `block` combined with the bits of `words` from `position` on. The next call reuses the result. */
  combine(
    operation: Operation,
    block: Uint32Array,
    words: Uint32Array,
    position: number,
  ): Uint32Array;
  /** The number of ones in what `combine` would give. */
  countCombined(
    operation: Operation,
    block: Uint32Array,
    words: Uint32Array,
    position: number,
  ): number;
}

export const wordKernel: () => WordKernel | null = /* @__PURE__ */ lazyKernel(
  WASM,
  ({ memory, popcount, popcountBoth, shiftDown, combine }: Exports): WordKernel => {
    const block = new Uint32Array(memory.buffer, FIRST_BYTE);
    const load = (first: Uint32Array, words: Uint32Array, position: number): void => {
      block.set(first);
      block.set(
        words.subarray(wordOf(position), wordsFor(position + 32 * first.length)),
        SECOND_OPERAND,
      );
    };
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
      combine(operation, first, words, position) {
        load(first, words, position);
        combine(first.byteLength, position & 31, ...masksOf(operation));
        return block.subarray(0, first.length);
      },
      countCombined(operation, first, words, position) {
        load(first, words, position);
        // This case counts a query's matches. Doing it in one pass halves the time.
        if (operation === AND && (position & 31) === 0) return popcountBoth(first.byteLength);
        combine(first.byteLength, position & 31, ...masksOf(operation));
        return popcount(first.byteLength);
      },
    };
  },
);
