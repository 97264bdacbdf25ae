import { BLOCK_WORDS, MIN_KERNEL_WORDS, wordKernel } from "./_kernel.ts";
import {
  type BitRange,
  headLength,
  lowMask,
  readField,
  wordOf,
  wordsFor,
  writeField,
} from "./_words.ts";

/** Up to this size, a plain loop is faster than making the subarrays that the bulk loops need. */
export const FEW_WORDS = 16;

let scratch: Uint32Array | undefined;

/**
 * Reads `size` whole words from the bit `position` on. If it is aligned, the result is a view of `words`.
 * Otherwise it is a scratch block that the next call reuses, and `size` is at most `BLOCK_WORDS`.
 */
export function alignedWords(words: Uint32Array, position: number, size: number): Uint32Array {
  const first = wordOf(position);
  const shift = position & 31;
  if (shift === 0) return words.subarray(first, first + size);
  const unaligned = words.subarray(first, first + size + 1);
  const kernel = size < MIN_KERNEL_WORDS ? null : wordKernel();
  return kernel === null ? shiftDown(unaligned, shift) : kernel.shiftDown(unaligned, shift);
}

/**
 * The TypeScript version of the Wasm kernel. Unrolled, so that the engine checks the arrays once for four
 * words.
 */
function shiftDown(words: Uint32Array, shift: number): Uint32Array {
  const back = 32 - shift;
  const size = words.length - 1;
  const out = (scratch ??= new Uint32Array(BLOCK_WORDS)).subarray(0, size);
  let i = 0;
  for (let a = words[0] | 0; i + 4 <= size; i += 4) {
    const b = words[i + 1];
    const c = words[i + 2];
    const d = words[i + 3];
    const e = words[i + 4];
    out[i] = a >>> shift | b << back;
    out[i + 1] = b >>> shift | c << back;
    out[i + 2] = c >>> shift | d << back;
    out[i + 3] = d >>> shift | e << back;
    a = e | 0;
  }
  for (; i < size; i++) out[i] = words[i] >>> shift | words[i + 1] << back;
  return out;
}

/** Copies `source` to `position` in `target`. Within one array, the two may overlap. */
export function moveBits(target: Uint32Array, position: number, source: BitRange): void {
  const { words, start, length } = source;
  const head = headLength({ words: target, start: position, length });
  const tail = (length - head) & 31;
  // The partial words at both ends are read first and written last. So only the middle must handle overlap.
  const headField = head > 0 ? readField(words, start, head) : 0;
  const tailField = tail > 0 ? readField(words, start + length - tail, tail) : 0;

  const first = wordOf(position + head);
  const size = wordOf(length - head);
  const from = start + head;
  const backwards = target === words && position > start;
  if (size <= FEW_WORDS) {
    for (let done = 0; done < size; done++) {
      const at = backwards ? size - 1 - done : done;
      target[first + at] = readField(words, from + at * 32, 32);
    }
  } else {
    const step = (from & 31) === 0 ? size : BLOCK_WORDS;
    for (let done = 0; done < size; done += step) {
      const count = Math.min(step, size - done);
      const at = backwards ? size - done - count : done;
      target.set(alignedWords(words, from + at * 32, count), first + at);
    }
  }

  if (head > 0) writeField(target, position, head, headField);
  if (tail > 0) writeField(target, position + length - tail, tail, tailField);
}

/** A copy of a range that starts at bit 0 of new words, with zeros after its end. */
export function copyBits(source: BitRange): BitRange & { words: Uint32Array<ArrayBuffer> } {
  const { start, length } = source;
  const size = wordsFor(length);
  if ((start & 31) !== 0) {
    const words = new Uint32Array(size);
    moveBits(words, 0, source);
    return { words, start: 0, length };
  }
  // Unlike `slice`, the constructor does not fill the new array with zeros first.
  const words = new Uint32Array(source.words.subarray(wordOf(start), wordOf(start) + size));
  if ((length & 31) !== 0) words[size - 1] &= lowMask(length & 31);
  return { words, start: 0, length };
}

/** Sets every bit of a range to `value`. */
export function fillBits(range: BitRange, value: boolean): void {
  const { words, start, length } = range;
  const word = value ? -1 : 0;
  const head = headLength(range);
  const tail = (length - head) & 31;
  if (head > 0) writeField(words, start, head, word);
  if (length - head >= 32) words.fill(word, wordOf(start + head), wordOf(start + length));
  if (tail > 0) writeField(words, start + length - tail, tail, word);
}

/** Inverts every bit of a range. */
export function flipBits(range: BitRange): void {
  const { words, start, length } = range;
  const head = headLength(range);
  const tail = (length - head) & 31;
  const tailStart = start + length - tail;
  if (head > 0) writeField(words, start, head, ~readField(words, start, head));
  const end = wordOf(tailStart);
  let i = wordOf(start + head);
  for (; i + 4 <= end; i += 4) {
    words[i] ^= -1, words[i + 1] ^= -1, words[i + 2] ^= -1, words[i + 3] ^= -1;
  }
  for (; i < end; i++) words[i] ^= -1;
  if (tail > 0) writeField(words, tailStart, tail, ~readField(words, tailStart, tail));
}

/** Reverses the order of the bits of a range. */
export function reverseBits({ words, start, length }: BitRange): void {
  for (let low = start, high = start + length; high - low > 1;) {
    const width = Math.min(32, Math.floor((high - low) / 2));
    high -= width;
    const lowField = readField(words, low, width);
    writeField(words, low, width, reverseWord(readField(words, high, width)) >>> (32 - width));
    writeField(words, high, width, reverseWord(lowField) >>> (32 - width));
    low += width;
  }
}

function reverseWord(word: number): number {
  word = (word & 0x55555555) << 1 | (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) << 2 | (word >>> 2) & 0x33333333;
  word = (word & 0x0f0f0f0f) << 4 | (word >>> 4) & 0x0f0f0f0f;
  return word << 24 | (word & 0xff00) << 8 | (word >>> 8) & 0xff00 | word >>> 24;
}
