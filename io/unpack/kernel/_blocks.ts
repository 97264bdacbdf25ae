/**
 * The blocks of DEFLATE (RFC 1951, section 3.2.3).
 *
 * A header or a symbol is decoded as if all its bits were there. If it reaches past the input, it is
 * dropped, and decoded again when there is more. So no state is kept inside a header or a symbol.
 */

import {
  byteAt,
  fillBytes,
  get,
  type i32,
  moveBytes,
  set,
  setByte,
} from "../../../internal/kernel/_memory.ts";
import { At, Status } from "../abi/_memory_map.ts";
import { bitsAt, lowBits } from "./_bits.ts";
import { decodeSymbols } from "./_symbols.ts";
import { DISTANCE_BITS, LITERAL_BITS, makeTable } from "./_tables.ts";

const NO_BLOCK = 0;
const STORED_BLOCK = 1;
const CODED_BLOCK = 2;
const LENGTH_BITS = 7;

/** Starts a stream at the current input and output. */
export function beginStream(): void {
  set(At.BLOCK, NO_BLOCK);
  set(At.IS_LAST_BLOCK, 0);
  set(At.STREAM_START, get(At.WRITTEN));
}

/** Decodes as far as it can, and gives the reason for stopping. */
export function inflate(): i32 {
  let status = Status.FINISHED;
  while (status === Status.FINISHED) {
    if (get(At.BLOCK) !== NO_BLOCK) {
      status = get(At.BLOCK) === STORED_BLOCK ? copyStored() : decodeSymbols();
      if (status === Status.FINISHED) set(At.BLOCK, NO_BLOCK);
    } else if (get(At.IS_LAST_BLOCK) === 0) status = readBlockHeader();
    else break;
  }
  return status;
}

/** @inline */
function readBits(count: i32): i32 {
  const position = get(At.POSITION);
  set(At.POSITION, position + count);
  return lowBits(bitsAt(position), (1 << count) - 1);
}

/** Reads the rest of a block's header, and tells whether it is valid. */
function startBlock(type: i32): boolean {
  if (type === 0) return readStoredLength();
  if (type === 1) return useFixedCodes();
  return type === 2 && readCodes();
}

function readBlockHeader(): i32 {
  const start = get(At.POSITION);
  const isLast = readBits(1);
  const type = readBits(2);
  const isValid = startBlock(type);
  if (get(At.POSITION) > get(At.INPUT_END)) {
    set(At.POSITION, start);
    return Status.NEEDS_INPUT;
  }
  if (!isValid) return Status.BAD_BLOCK_HEADER;
  set(At.IS_LAST_BLOCK, isLast);
  set(At.BLOCK, type === 0 ? STORED_BLOCK : CODED_BLOCK);
  return Status.FINISHED;
}

function readStoredLength(): boolean {
  set(At.POSITION, (get(At.POSITION) + 7) & ~7);
  set(At.STORED_LEFT, readBits(16));
  return (get(At.STORED_LEFT) ^ readBits(16)) === 0xffff;
}

function copyStored(): i32 {
  const from = get(At.POSITION) >> 3;
  const to = get(At.WRITTEN);
  if (to >= At.OUTPUT_END) return Status.OUTPUT_FULL;
  let size = get(At.STORED_LEFT);
  let status = Status.FINISHED;
  if (size > (get(At.INPUT_END) >> 3) - from) {
    size = (get(At.INPUT_END) >> 3) - from;
    status = Status.NEEDS_INPUT;
  }
  if (size > At.OUTPUT_END - to) {
    size = At.OUTPUT_END - to;
    status = Status.OUTPUT_FULL;
  }
  moveBytes(to, from, size);
  set(At.WRITTEN, to + size);
  set(At.POSITION, (from + size) << 3);
  set(At.STORED_LEFT, get(At.STORED_LEFT) - size);
  return status;
}

/** Section 3.2.6. */
function useFixedCodes(): boolean {
  if (get(At.HAS_FIXED_CODES) !== 0) return true;
  set(At.HAS_FIXED_CODES, 1);
  fillBytes(At.CODE_LENGTHS, 8, 288);
  fillBytes(At.CODE_LENGTHS + 144, 9, 112);
  fillBytes(At.CODE_LENGTHS + 256, 7, 24);
  fillBytes(At.CODE_LENGTHS + 288, 5, 32);
  return makeTables(288, 32);
}

/** Section 3.2.7. */
function readCodes(): boolean {
  set(At.HAS_FIXED_CODES, 0);
  const literals = 257 + readBits(5);
  const distances = 1 + readBits(5);
  const lengthCodes = 4 + readBits(4);
  if (literals > 286 || distances > 30) return false;
  for (let i = 0; i < 19; i++) {
    setByte(At.CODE_LENGTHS + byteAt(At.LENGTH_ORDER + i), i < lengthCodes ? readBits(3) : 0);
  }
  return makeTable(At.DISTANCE_TABLE, LENGTH_BITS, At.CODE_LENGTHS, 19, At.LENGTH_MEANINGS) &&
    readCodeLengths(At.CODE_LENGTHS + literals + distances) &&
    byteAt(At.CODE_LENGTHS + 256) !== 0 &&
    makeTables(literals, distances);
}

function readCodeLengths(end: i32): boolean {
  let at = At.CODE_LENGTHS;
  while (at < end) {
    const position = get(At.POSITION);
    const entry = get(At.DISTANCE_TABLE + 4 * lowBits(bitsAt(position), (1 << LENGTH_BITS) - 1));
    const symbol = entry >> 16;
    set(At.POSITION, position + (entry & 0xff));
    if (symbol < 16) {
      setByte(at++, symbol);
      continue;
    }
    const runEnd = at + (symbol === 18 ? 11 + readBits(7) : 3 + readBits(symbol - 14));
    if (runEnd > end || (symbol === 16 && at === At.CODE_LENGTHS)) return false;
    const length = symbol === 16 ? byteAt(at - 1) : 0;
    while (at < runEnd) setByte(at++, length);
  }
  return true;
}

function makeTables(literals: i32, distances: i32): boolean {
  const lengths = At.CODE_LENGTHS;
  return makeTable(At.LITERAL_TABLE, LITERAL_BITS, lengths, literals, At.LITERAL_MEANINGS) &&
    makeTable(
      At.DISTANCE_TABLE,
      DISTANCE_BITS,
      lengths + literals,
      distances,
      At.DISTANCE_MEANINGS,
    );
}
