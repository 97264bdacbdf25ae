/** The forms that a vector shares with dsiutils: its bytes, its string and its hash. */

import { checkTypedArray, show } from "../internal/checks.ts";
import { type ErrorCode, withCode } from "../internal/errors.ts";
import { checkResultSize, MAX_STRING_LENGTH } from "../internal/limits.ts";
import { BitStore, MAX_BITS } from "./_store.ts";
import { type BitRange, readField, TWO_TO_32, wordsFor } from "./_words.ts";

const HEADER_BYTES = 8;
const DIGIT_ZERO = 0x30;

/** The 32 bits at `offset` in a range, with zeros for those past its end. */
function wordAt({ words, start, length }: BitRange, offset: number): number {
  return offset < length ? readField(words, start + offset, Math.min(32, length - offset)) : 0;
}

/** Whether the bytes start with the magic number and the version of Java's `ObjectOutputStream`. */
export function isJavaSerialized(bytes: Uint8Array): boolean {
  return bytes[0] === 0xac && bytes[1] === 0xed && bytes[2] === 0 && bytes[3] === 5;
}

/** The size of the byte format for `length` bits. */
export function encodedSize(length: number): number {
  return HEADER_BYTES + 8 * Math.ceil(length / 64);
}

/** Writes the length, then each 64-bit word, all big-endian: `BitVectors.writeFast`. */
export function encodeBytes(range: BitRange): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(encodedSize(range.length));
  const view = new DataView(bytes.buffer);
  view.setBigUint64(0, BigInt(range.length));
  for (let offset = 0, at = HEADER_BYTES; offset < range.length; offset += 64, at += 8) {
    view.setInt32(at, wordAt(range, offset + 32));
    view.setInt32(at + 4, wordAt(range, offset));
  }
  return bytes;
}

/** Reads what `encodeBytes` wrote. The header is checked before anything is allocated. */
export function decodeBytes(bytes: Uint8Array): BitStore {
  checkTypedArray(bytes, "the bytes", "Uint8Array");
  const refuse = (code: ErrorCode, cause: string): RangeError =>
    withCode(new RangeError(`Cannot read a bit vector from ${bytes.length} bytes: ${cause}`), code);
  if (isJavaSerialized(bytes)) {
    // The codes are part of the contract: they are those that the checks below would give.
    throw refuse(
      bytes.length < HEADER_BYTES ? "truncated" : "too-large",
      "they are a Java-serialized object. Load it in Java, and write it to a DataOutputStream " +
        "with BitVectors.writeFast",
    );
  }
  if (bytes.length < HEADER_BYTES) {
    throw refuse("truncated", "they are truncated within the 8-byte header");
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared = view.getBigUint64(0);
  if (declared > MAX_BITS) {
    throw refuse("too-large", `the header gives ${declared} bits, and the limit is 2^35`);
  }
  const length = Number(declared);
  const size = encodedSize(length);
  if (bytes.length !== size) {
    const fault = bytes.length < size ? "truncated" : "corrupt";
    throw refuse(
      fault,
      `they are ${fault}, as the header gives ${length} bits, which take ${size} bytes`,
    );
  }
  const store = new BitStore(length);
  const { words } = store;
  // The high half of each 64-bit word comes first.
  for (let i = 0; i < words.length; i++) words[i] = view.getInt32(HEADER_BYTES + 4 * (i ^ 1));
  return store;
}

/** A digit for each bit, bit 0 first. */
export function encodeDigits(range: BitRange): string {
  checkResultSize(range.length, MAX_STRING_LENGTH, "a string");
  const digits = new Uint8Array(range.length);
  for (let offset = 0; offset < range.length; offset += 32) {
    const end = Math.min(offset + 32, range.length);
    for (let i = offset, word = wordAt(range, offset); i < end; i++, word >>= 1) {
      digits[i] = DIGIT_ZERO + (word & 1);
    }
  }
  return new TextDecoder().decode(digits);
}

/** Reads what `encodeDigits` wrote. */
export function decodeDigits(digits: string): BitStore {
  const store = new BitStore(digits.length);
  for (let i = 0; i < digits.length; i++) {
    const bit = digits.charCodeAt(i) - DIGIT_ZERO;
    if (bit >>> 1 !== 0) {
      const message = `Cannot read ${show(digits[i])} at position ${i}: a bit is "0" or "1"`;
      throw withCode(new RangeError(message), "corrupt");
    }
    store.words[i >>> 5] |= bit << i;
  }
  return store;
}

/** dsiutils' hash, `h ^= (h << 5) + word + (h >>> 2)` over 64-bit words, on two 32-bit halves. */
export function hashBits(range: BitRange): number {
  let high = 0x9e3779b9 ^ (range.length / TWO_TO_32);
  let low = 0x7f4a7c13 ^ range.length;
  for (let i = 0, size = wordsFor(range.length); i < size; i += 2) {
    const lowSum = (low << 5 >>> 0) + (wordAt(range, i * 32) >>> 0) +
      ((low >>> 2 | high << 30) >>> 0);
    const carry = (lowSum / TWO_TO_32) | 0;
    high ^= (high << 5 | low >>> 27) + wordAt(range, i * 32 + 32) + (high >>> 2) + carry;
    low ^= lowSum;
  }
  return high ^ low;
}
