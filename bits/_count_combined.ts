import { combineMany } from "./_combine.ts";
import { countOnes, countWords } from "./_count.ts";
import { BLOCK_WORDS, MIN_KERNEL_WORDS, wordKernel } from "./_kernel.ts";
import { AND, AND_NOT, changeOf, type Operation } from "./_operations.ts";
import { FIND_ONE, findNext } from "./_search.ts";
import { LOOP_WORDS } from "./_word_loops.ts";
import { type BitRange, headLength, popcount, readField, wordOf } from "./_words.ts";

let scratch: Uint32Array | undefined;

/** The number of ones in the result of an operation. Bits past the end of a range count as zeros. */
export function countCombined(operation: Operation, a: BitRange, b: BitRange): number {
  return countShared(operation, a, b, Infinity) + countOnes(keptRest(operation, a, b));
}

/** Whether `countCombined` is 0. It stops at the first block that has a one. */
export function isCombinedEmpty(operation: Operation, a: BitRange, b: BitRange): boolean {
  const { words, start, length } = keptRest(operation, a, b);
  return countShared(operation, a, b, 1) === 0 &&
    findNext(words, start, start + length, FIND_ONE) < 0;
}

/** The bits of the longer range past the end of the shorter one, if the operation keeps them. */
function keptRest(operation: Operation, a: BitRange, b: BitRange): BitRange {
  const shared = Math.min(a.length, b.length);
  const { words, start, length } = a.length > shared || operation === AND_NOT ? a : b;
  return { words, start: start + shared, length: operation === AND ? 0 : length - shared };
}

/** Counts up to the end of the shorter range, or until it has counted `enough`. */
function countShared(operation: Operation, a: BitRange, b: BitRange, enough: number): number {
  const length = Math.min(a.length, b.length);
  let count = 0;
  let width = Math.min(length, headLength(a) || 32);
  for (let done = 0; width > 0 && count < enough; width = Math.min(32, length - done)) {
    const size = Math.min(BLOCK_WORDS, wordOf(length - done)) & -LOOP_WORDS;
    if (width === 32 && size >= MIN_KERNEL_WORDS) {
      const first = wordOf(a.start + done);
      count += countBlock(
        operation,
        a.words.subarray(first, first + size),
        b.words,
        b.start + done,
      );
      done += 32 * size;
    } else {
      // Past `width` both fields have zeros, and every operation gives 0 for two zeros.
      const field = readField(a.words, a.start + done, width);
      count += popcount(
        field ^ changeOf(operation, field, readField(b.words, b.start + done, width)),
      );
      done += width;
    }
  }
  return count;
}

function countBlock(
  operation: Operation,
  block: Uint32Array,
  words: Uint32Array,
  position: number,
): number {
  const kernel = wordKernel();
  if (kernel !== null) return kernel.countCombined(operation, block, words, position);
  const combined = (scratch ??= new Uint32Array(BLOCK_WORDS)).subarray(0, block.length);
  combined.set(block);
  combineMany(operation, combined, words, position);
  return countWords(combined, 0, combined.length);
}
