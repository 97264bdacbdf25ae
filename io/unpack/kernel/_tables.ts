/**
 * The decoding tables of Huffman codes (RFC 1951, section 3.2.2). The design of an entry, and
 * filling a table by doubling it, are from Eric Biggers' libdeflate.
 *
 * The next bits of the input index a root table. A longer code goes on in a subtable. An entry has these bits:
 *
 * - 0 to 7: the length of the code, with the extra bits that follow it
 * - 8 to 11: the length of the code alone
 * - 12 to 15: the flags below
 * - 16 to 30: a literal, the least length or distance, or the address of a subtable in words
 */

import {
  bitLength,
  byteAt,
  get,
  type i32,
  moveBytes,
  set,
} from "../../../internal/kernel/_memory.ts";
import { At } from "../abi/_memory_map.ts";

export const LITERAL = 0x1000;
export const SUBTABLE = 0x2000;
export const END_OF_BLOCK = 0x4000;
export const INVALID = 0x8000;

export const LITERAL_BITS = 10;
export const DISTANCE_BITS = 8;
export const MAX_CODE_LENGTH = 15;

/** Times a code's length, this fills both length fields of an entry. */
const BOTH_LENGTHS = 0x101;

/** The two tables of section 3.2.5, as formulas. */
export function defineMeanings(): void {
  for (let symbol = 0; symbol < 288; symbol++) {
    set(At.LITERAL_MEANINGS + 4 * symbol, meaningOfLiteral(symbol));
  }
  for (let symbol = 0; symbol < 32; symbol++) {
    const extra = symbol < 2 ? 0 : (symbol >> 1) - 1;
    const least = 1 + (symbol < 2 ? symbol : (2 | symbol & 1) << extra);
    set(At.DISTANCE_MEANINGS + 4 * symbol, symbol < 30 ? least << 16 | extra : INVALID);
  }
  for (let bits = 0; bits < 31; bits++) set(At.MASKS + 4 * bits, (1 << bits) - 1);
  for (let symbol = 0; symbol < 19; symbol++) set(At.LENGTH_MEANINGS + 4 * symbol, symbol << 16);
}

function meaningOfLiteral(symbol: i32): i32 {
  if (symbol < 256) return symbol << 16 | LITERAL;
  if (symbol === 256) return END_OF_BLOCK;
  if (symbol < 265) return (symbol - 254) << 16;
  if (symbol >= 285) return symbol === 285 ? 258 << 16 : INVALID;
  const extra = (symbol - 261) >> 2;
  return (3 + ((4 | (symbol - 261) & 3) << extra)) << 16 | extra;
}

/**
 * Makes a table from `count` code lengths, and tells whether they make a code. As in zlib, a code must be
 * complete. A code of literals or distances may also be empty, or be a single code of one bit.
 */
export function makeTable(
  table: i32,
  rootBits: i32,
  lengths: i32,
  count: i32,
  meanings: i32,
): boolean {
  const unused = sortSymbols(lengths, count);
  if (unused < 0) return false;
  const isSparse = get(At.COUNTS) + get(At.COUNTS + 4) === count;
  if (unused > 0 && (!isSparse || meanings === At.LENGTH_MEANINGS)) return false;

  set(table, INVALID | BOTH_LENGTHS);
  let sorted = At.SORTED_SYMBOLS + 4 * get(At.COUNTS);
  let code = 0;
  for (let length = 1; length <= rootBits; length++) {
    doubleTable(table, 2 << length);
    for (let left = get(At.COUNTS + 4 * length); left > 0; left--) {
      set(table + 4 * code, get(meanings + 4 * get(sorted)) + length * BOTH_LENGTHS);
      code = nextCode(code, length);
      sorted += 4;
    }
  }
  fillSubtables(table, rootBits, meanings, sorted, code);
  return true;
}

/** Orders the symbols as their codes are. Gives how much of the code space is left, below 0 if too little. */
function sortSymbols(lengths: i32, count: i32): i32 {
  for (let length = 0; length <= MAX_CODE_LENGTH; length++) set(At.COUNTS + 4 * length, 0);
  for (let symbol = 0; symbol < count; symbol++) {
    const counter = At.COUNTS + 4 * byteAt(lengths + symbol);
    set(counter, get(counter) + 1);
  }
  let unused = 1 << MAX_CODE_LENGTH;
  let slot = At.SORTED_SYMBOLS;
  for (let length = 0; length <= MAX_CODE_LENGTH; length++) {
    const codes = get(At.COUNTS + 4 * length);
    if (length > 0) unused -= codes << (MAX_CODE_LENGTH - length);
    set(At.NEXT_SLOTS + 4 * length, slot);
    slot += 4 * codes;
  }
  for (let symbol = 0; symbol < count; symbol++) {
    const next = At.NEXT_SLOTS + 4 * byteAt(lengths + symbol);
    set(get(next), symbol);
    set(next, get(next) + 4);
  }
  return unused;
}

function doubleTable(table: i32, size: i32): void {
  // `moveBytes` is a call out of the kernel, which pays off only on a large table.
  if (size > 128) moveBytes(table + size, table, size);
  else for (let at = table; at < table + size; at += 4) set(at + size, get(at));
}

/** Adds one to a code. Codes are packed highest bit first, so they are kept reversed. @inline */
function nextCode(code: i32, length: i32): i32 {
  const highestZero = (1 << bitLength(code ^ ((1 << length) - 1))) >> 1;
  return code & (highestZero - 1) | highestZero;
}

/** Enters the codes that are longer than the root, from the symbol at `sorted` on. */
function fillSubtables(table: i32, rootBits: i32, meanings: i32, sorted: i32, code: i32): void {
  const size = 1 << (MAX_CODE_LENGTH - rootBits);
  let subtable = table + (4 << rootBits) - 4 * size;
  let prefix = -1;
  for (let length = rootBits + 1; length <= MAX_CODE_LENGTH; length++) {
    for (let left = get(At.COUNTS + 4 * length); left > 0; left--) {
      if ((code & ((1 << rootBits) - 1)) !== prefix) {
        prefix = code & ((1 << rootBits) - 1);
        subtable += 4 * size;
        set(table + 4 * prefix, subtable << 14 | SUBTABLE | rootBits);
      }
      const entry = get(meanings + 4 * get(sorted)) + (length - rootBits) * BOTH_LENGTHS;
      for (let i = code >> rootBits; i < size; i += 1 << (length - rootBits)) {
        set(subtable + 4 * i, entry);
      }
      code = nextCode(code, length);
      sorted += 4;
    }
  }
}
