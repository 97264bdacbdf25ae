import { BLOCK_WORDS } from "./_kernel.ts";
import { alignedWords, FEW_WORDS } from "./_move.ts";
import { type BitRange, headLength, lowestOne, lowMask, readField, wordOf } from "./_words.ts";

/** A search xors each word with one of these, and then looks for a one. */
export const FIND_ONE = 0;
export const FIND_ZERO = -1;

/** The position of the first wanted bit in `[from, to)`, or -1. */
export function findNext(words: Uint32Array, from: number, to: number, flip: number): number {
  if (from >= to) return -1;
  const last = wordOf(to - 1);
  let index = wordOf(from);
  let word = (words[index] ^ flip) & (-1 << (from & 31));
  while (word === 0) {
    if (index === last) return -1;
    word = words[++index] ^ flip;
  }
  const position = index * 32 + lowestOne(word);
  return position < to ? position : -1;
}

/** The position of the last wanted bit in `[from, to)`, or -1. */
export function findPrevious(words: Uint32Array, from: number, to: number, flip: number): number {
  if (from >= to) return -1;
  const first = wordOf(from);
  let index = wordOf(to - 1);
  let word = (words[index] ^ flip) & lowMask(((to - 1) & 31) + 1);
  while (word === 0) {
    if (index === first) return -1;
    word = words[--index] ^ flip;
  }
  const position = index * 32 + 31 - Math.clz32(word);
  return position >= from ? position : -1;
}

/** The number of leading bits in which two ranges agree. */
export function commonPrefixLength(a: BitRange, b: BitRange): number {
  const length = Math.min(a.length, b.length);
  let done = 0;
  let width = Math.min(length, headLength(a) || 32);
  // Blocks grow, so that an early difference is found early.
  for (let block = FEW_WORDS; width > 0; width = Math.min(32, length - done)) {
    const difference = readField(a.words, a.start + done, width) ^
      readField(b.words, b.start + done, width);
    if (difference !== 0) return done + lowestOne(difference);
    done += width;
    const size = Math.min(block, wordOf(length - done)) & -4;
    if (size < FEW_WORDS) continue;
    const aBlock = alignedWords(a.words, a.start + done, size);
    const equal = equalWords(aBlock, alignedWords(b.words, b.start + done, size));
    done += 32 * equal;
    block = equal < size ? 0 : Math.min(4 * block, BLOCK_WORDS);
  }
  return length;
}

/** The number of leading words that are equal, rounded down to a multiple of 4. */
function equalWords(a: Uint32Array, b: Uint32Array): number {
  let i = 0;
  for (const size = a.length; i < size; i += 4) {
    if ((a[i] ^ b[i] | a[i + 1] ^ b[i + 1] | a[i + 2] ^ b[i + 2] | a[i + 3] ^ b[i + 3]) !== 0) {
      break;
    }
  }
  return i;
}
