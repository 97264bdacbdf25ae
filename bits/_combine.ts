import { BLOCK_WORDS, MIN_KERNEL_WORDS, wordKernel } from "./_kernel.ts";
import { alignedWords, FEW_WORDS } from "./_move.ts";
import { changeOf, type Operation } from "./_operations.ts";
import { combineWords, LOOP_WORDS } from "./_word_loops.ts";
import { type BitRange, headLength, lowMask, readField, wordOf } from "./_words.ts";

/** Combines `source` into `target`, up to the shorter length. They must not overlap. */
export function combineBits(operation: Operation, target: BitRange, source: BitRange): void {
  const { words, start } = target;
  const length = Math.min(target.length, source.length);
  let done = Math.min(length, headLength(target));
  if (done > 0) combineField(operation, words, start, done, source.words, source.start);

  const size = wordOf(length - done) & -LOOP_WORDS;
  const first = wordOf(start + done);
  if (size > FEW_WORDS) {
    combineMany(operation, words.subarray(first, first + size), source.words, source.start + done);
    done += size * 32;
  }

  for (; done < length; done += 32) {
    const width = Math.min(32, length - done);
    combineField(operation, words, start + done, width, source.words, source.start + done);
  }
}

/** Combines the first `length` bits of two short arrays. It needs no ranges, and so allocates nothing. */
export function combineFew(
  operation: Operation,
  target: Uint32Array,
  source: Uint32Array,
  length: number,
): void {
  const whole = length >> 5;
  for (let i = 0; i < whole; i++) target[i] ^= changeOf(operation, target[i], source[i]);
  if ((length & 31) === 0) return;
  target[whole] ^= changeOf(operation, target[whole], source[whole]) & ~(-1 << length);
}

/** Combines the bits from `position` on into all of `target`, whose length is a multiple of `LOOP_WORDS`. */
export function combineMany(
  operation: Operation,
  target: Uint32Array,
  words: Uint32Array,
  position: number,
): void {
  // The kernel must copy both operands in and the result out, which pays only if it also shifts.
  if ((position & 31) === 0) {
    return combineWords(operation, target, alignedWords(words, position, target.length));
  }
  const kernel = target.length < MIN_KERNEL_WORDS ? null : wordKernel();
  for (let at = 0; at < target.length; at += BLOCK_WORDS) {
    const block = target.subarray(at, at + BLOCK_WORDS);
    const from = position + 32 * at;
    if (kernel === null) combineWords(operation, block, alignedWords(words, from, block.length));
    else block.set(kernel.combine(operation, block, words, from));
  }
}

/** Combines `width` bits into a field that lies within one word of the target. */
function combineField(
  operation: Operation,
  words: Uint32Array,
  position: number,
  width: number,
  source: Uint32Array,
  sourcePosition: number,
): void {
  const index = wordOf(position);
  const shift = position & 31;
  const field = readField(source, sourcePosition, width) << shift;
  words[index] ^= changeOf(operation, words[index], field) & lowMask(width) << shift;
}
