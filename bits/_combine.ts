import { BLOCK_WORDS } from "./_kernel.ts";
import { alignedWords, FEW_WORDS } from "./_move.ts";
import { combineWords, LOOP_WORDS, type Operation } from "./_word_loops.ts";
import { type BitRange, headLength, lowMask, readField, wordOf } from "./_words.ts";

/** Combines `source` into `target`, as far as the shorter goes. They must not overlap. */
export function combineBits(operation: Operation, target: BitRange, source: BitRange): void {
  const { words, start } = target;
  const length = Math.min(target.length, source.length);
  let done = Math.min(length, headLength(target));
  if (done > 0) combineField(operation, words, start, done, source.words, source.start);

  let left = wordOf(length - done) & -LOOP_WORDS;
  if (left > FEW_WORDS) {
    const step = ((source.start + done) & 31) === 0 ? left : BLOCK_WORDS;
    while (left > 0) {
      const size = Math.min(step, left);
      const block = alignedWords(source.words, source.start + done, size);
      combineWords(operation, words.subarray(wordOf(start + done)), block);
      done += size * 32;
      left -= size;
    }
  }

  for (; done < length; done += 32) {
    const width = Math.min(32, length - done);
    combineField(operation, words, start + done, width, source.words, source.start + done);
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
  if (operation === "and") words[index] &= field | ~(lowMask(width) << shift);
  else if (operation === "or") words[index] |= field;
  else if (operation === "xor") words[index] ^= field;
  else words[index] &= ~field;
}
