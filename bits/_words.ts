/**
 * Bits within an array of 32-bit words. Positions go up to 2^35, so only `wordOf` shifts one;
 * `position & 31` is safe, because `&` reduces its operands modulo 2^32.
 */

export const TWO_TO_32 = 0x100000000;

/** The index of the word that holds the bit at `position`. */
export function wordOf(position: number): number {
  // The division goes through floating point, and only the largest vectors need it.
  return position < 0x80000000 ? position >> 5 : (position / 32) | 0;
}

/** The number of words that hold `length` bits. */
export function wordsFor(length: number): number {
  return wordOf(length + 31);
}

/** 1 or 0, without a branch. `Number(condition)` and `+condition` take V8 several nanoseconds. */
export function toInt(condition: boolean): number {
  return (condition as unknown as number) | 0;
}

/** A word whose lowest `width` bits, 1 to 32, are set. */
export function lowMask(width: number): number {
  return -1 >>> (32 - width) | 0;
}

/** The index of the lowest one of a word that is not 0. */
export function lowestOne(word: number): number {
  return 31 - Math.clz32(word & (~word + 1));
}

/** The number of ones in a word. */
export function popcount(word: number): number {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The `width` bits, 1 to 32, at `position`, as a signed word. */
export function readField(words: Uint32Array, position: number, width: number): number {
  const index = wordOf(position);
  const shift = position & 31;
  let field = words[index] >>> shift;
  if (shift + width > 32) field |= words[index + 1] << (32 - shift);
  return field & lowMask(width);
}

/** Stores the lowest `width` bits, 1 to 32, of `field` at `position`. */
export function writeField(
  words: Uint32Array,
  position: number,
  width: number,
  field: number,
): void {
  const index = wordOf(position);
  const shift = position & 31;
  const mask = lowMask(width);
  words[index] ^= (words[index] ^ (field << shift)) & (mask << shift);
  if (shift + width > 32) {
    words[index + 1] ^= (words[index + 1] ^ (field >>> (32 - shift))) & (mask >>> (32 - shift));
  }
}

/** The unsigned integer of `width` bits, 0 to 53, at `position`. */
export function readNumber(words: Uint32Array, position: number, width: number): number {
  if (width <= 32) return width === 0 ? 0 : readField(words, position, width) >>> 0;
  const high = readField(words, position + 32, width - 32);
  return high * TWO_TO_32 + (readField(words, position, 32) >>> 0);
}

/** Stores the lowest `width` bits, 0 to 53, of a safe integer at `position`. */
export function writeNumber(
  words: Uint32Array,
  position: number,
  width: number,
  value: number,
): void {
  if (width > 0) writeField(words, position, Math.min(width, 32), value | 0);
  if (width > 32) writeField(words, position + 32, width - 32, (value / TWO_TO_32) | 0);
}

/** The unsigned integer of `width` bits, 0 to 64, at `position`. */
export function readBigInt(words: Uint32Array, position: number, width: number): bigint {
  if (width <= 53) return BigInt(readNumber(words, position, width));
  const high = BigInt(readNumber(words, position + 32, width - 32));
  return high << 32n | BigInt(readNumber(words, position, 32));
}

/** Stores an unsigned integer that fits in `width` bits, 0 to 64, at `position`. */
export function writeBigInt(
  words: Uint32Array,
  position: number,
  width: number,
  value: bigint,
): void {
  writeNumber(words, position, Math.min(width, 32), Number(value & 0xffffffffn));
  if (width > 32) writeNumber(words, position + 32, width - 32, Number(value >> 32n));
}

/** The bits of `words` from `start`, for `length`. Every bulk routine works on these. */
export interface BitRange {
  readonly words: Uint32Array;
  readonly start: number;
  readonly length: number;
}

/** The number of bits of a range that come before its first word boundary. */
export function headLength({ start, length }: BitRange): number {
  return Math.min(length, (32 - (start & 31)) & 31);
}

/** The index of the `k`-th one of a word, which must exist. Sums of bytes find its byte in one step. */
export function selectInWord(word: number, k: number): number {
  let sums = (word - ((word >>> 1) & 0x55555555)) | 0;
  sums = (sums & 0x33333333) + ((sums >>> 2) & 0x33333333);
  sums = Math.imul((sums + (sums >>> 4)) & 0x0f0f0f0f, 0x01010101);
  const beyond = (sums + Math.imul(127 - k, 0x01010101)) & 0x80808080;
  const shift = lowestOne(beyond) - 7;
  let byte = (word >>> shift) & 0xff;
  for (let left = k - ((sums << 8 >>> shift) & 0xff); left > 0; left--) byte &= byte - 1;
  return shift + lowestOne(byte);
}
