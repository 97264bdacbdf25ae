import { type BitRange, lowestOne, lowMask, readField, wordOf } from "./_words.ts";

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
  if (((a.start | b.start) & 31) === 0) {
    const aWords = a.words, aFirst = wordOf(a.start);
    const bWords = b.words, bFirst = wordOf(b.start);
    const whole = wordOf(length);
    let equal = 0;
    while (equal < whole && aWords[aFirst + equal] === bWords[bFirst + equal]) equal++;
    done = equal * 32;
  }
  for (; done < length; done += 32) {
    const width = Math.min(32, length - done);
    const difference = readField(a.words, a.start + done, width) ^
      readField(b.words, b.start + done, width);
    if (difference !== 0) return done + lowestOne(difference);
  }
  return length;
}
