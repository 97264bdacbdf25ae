import { BLOCK_WORDS, MIN_KERNEL_WORDS, wordKernel } from "./_kernel.ts";
import { type BitRange, headLength, popcount, readField, wordOf } from "./_words.ts";

/** The number of ones in a range. */
export function countOnes(range: BitRange): number {
  const { words, start, length } = range;
  const head = headLength(range);
  const tail = (length - head) & 31;
  let count = countWords(words, wordOf(start + head), wordOf(length - head));
  if (head > 0) count += popcount(readField(words, start, head));
  if (tail > 0) count += popcount(readField(words, start + length - tail, tail));
  return count;
}

/** The number of ones in the first `length` bits of a short array. */
export function countFew(words: Uint32Array, length: number): number {
  const whole = length >> 5;
  let count = (length & 31) === 0 ? 0 : popcount(words[whole] & ~(-1 << length));
  for (let i = 0; i < whole; i++) count += popcount(words[i]);
  return count;
}

export function countWords(words: Uint32Array, index: number, size: number): number {
  const end = index + size;
  const kernel = size < MIN_KERNEL_WORDS ? null : wordKernel();
  let count = 0;
  while (end - index >= 16) {
    const blockEnd = index + Math.min(BLOCK_WORDS, (end - index) & ~15);
    count += kernel
      ? kernel.count(words.subarray(index, blockEnd))
      : countBlock(words, index, blockEnd);
    index = blockEnd;
  }
  while (index < end) count += popcount(words[index++]);
  return count;
}

/**
 * The TypeScript version of the Wasm kernel. Harley and Seal's carry-save adders need one popcount for
 * eight words.
 */
function countBlock(words: Uint32Array, from: number, to: number): number {
  let ones = 0;
  let twos = 0;
  let fours = 0;
  let eights = 0;
  for (let i = from; i < to; i += 8) {
    let a = words[i];
    let b = words[i + 1];
    let odd = a ^ b;
    let twosA = (a & b) | (odd & ones);
    ones ^= odd;
    a = words[i + 2], b = words[i + 3], odd = a ^ b;
    let twosB = (a & b) | (odd & ones);
    ones ^= odd;
    odd = twosA ^ twosB;
    const foursA = (twosA & twosB) | (odd & twos);
    twos ^= odd;

    a = words[i + 4], b = words[i + 5], odd = a ^ b;
    twosA = (a & b) | (odd & ones);
    ones ^= odd;
    a = words[i + 6], b = words[i + 7], odd = a ^ b;
    twosB = (a & b) | (odd & ones);
    ones ^= odd;
    odd = twosA ^ twosB;
    const foursB = (twosA & twosB) | (odd & twos);
    twos ^= odd;

    odd = foursA ^ foursB;
    eights += popcount((foursA & foursB) | (odd & fours));
    fours ^= odd;
  }
  return 8 * eights + 4 * popcount(fours) + 2 * popcount(twos) + popcount(ones);
}
