/**
 * The gzip checksum. Long data is first reduced by a sparse multiple of the CRC polynomial, which
 * takes only exclusive ors: Sam Russell's "Chorba" (2024). The rest goes through tables, eight bytes at a time:
 * Kounavis and Berry's slicing-by-8.
 */

import {
  byteAt,
  fillBytes,
  fourBytesAt,
  get,
  type i32,
  set,
  setByte,
} from "../../../internal/kernel/_memory.ts";
import { At, Crc } from "../abi/_memory_map.ts";
import { subtractRow } from "./_bits.ts";

const POLYNOMIAL = 0xedb88320 | 0;
const MOST_REDUCED = 32 * 1024;

/** Table `k` gives the checksum of a byte that is followed by `k` zeros. */
export function makeCrcTables(): void {
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ ((crc & 1) === 0 ? 0 : POLYNOMIAL);
    set(At.CRC_TABLES + 4 * byte, crc);
  }
  for (let at = At.CRC_TABLES + 1024; at < At.CRC_TABLES + 8 * 1024; at += 4) {
    set(at, get(at - 1024) >>> 8 ^ crcOfByte(0, get(at - 1024)));
  }
}

/** Continues the checksum `previous` over the bytes `[at, end)`. */
export function crc32(previous: i32, at: i32, end: i32): i32 {
  let crc = ~previous;
  while (end - at >= 2 * Crc.DEGREE) {
    const size = end - at < MOST_REDUCED ? (end - at) & ~15 : MOST_REDUCED;
    reduce(crc, at, size);
    crc = crcByTables(0, At.CRC_REMAINDER, At.CRC_REMAINDER + Crc.DEGREE);
    at += size;
  }
  return ~crcByTables(crc, at, end);
}

/** A long division, whose remainder has the same checksum as the data. */
function reduce(crc: i32, data: i32, size: i32): void {
  const quotient = At.CRC_QUOTIENT + Crc.DEGREE;
  const length = size - Crc.DEGREE;
  // Only the first word of the data looks this far back, so it takes in the checksum so far.
  for (let i = 0; i < 4; i++) setByte(At.CRC_QUOTIENT + i, crc >> (8 * i));
  subtract(quotient, data, quotient, length);
  fillBytes(quotient + length, 0, Crc.DEGREE);
  subtract(At.CRC_REMAINDER, data + length, quotient + length, Crc.DEGREE);
}

function subtract(to: i32, data: i32, quotient: i32, length: i32): void {
  for (let i = 0; i < length; i += 16) subtractRow(to + i, data + i, quotient - Crc.DEGREE + i);
}

function crcByTables(crc: i32, at: i32, end: i32): i32 {
  for (; at + 8 <= end; at += 8) {
    const low = fourBytesAt(at) ^ crc;
    const high = fourBytesAt(at + 4);
    crc = crcOfByte(3, high) ^ crcOfByte(2, high >> 8) ^ crcOfByte(1, high >> 16) ^
      crcOfByte(0, high >> 24) ^ crcOfByte(7, low) ^ crcOfByte(6, low >> 8) ^
      crcOfByte(5, low >> 16) ^ crcOfByte(4, low >> 24);
  }
  for (; at < end; at++) crc = crc >>> 8 ^ crcOfByte(0, crc ^ byteAt(at));
  return crc;
}

/** @inline */
function crcOfByte(zerosAfter: i32, byte: i32): i32 {
  return get(At.CRC_TABLES + 1024 * zerosAfter + ((byte & 0xff) << 2));
}
