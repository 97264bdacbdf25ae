/** Kernel code: the literals and matches of a coded block (RFC 1951, section 3.2.5). */

import * as At from "./_memory_map.ts";
import {
  type Bits,
  bitsAt,
  copyMatch,
  dropBits,
  get,
  type i32,
  lowBits,
  set,
  setByte,
} from "./_primitives.ts";
import {
  DISTANCE_BITS,
  END_OF_BLOCK,
  INVALID,
  LITERAL,
  LITERAL_BITS,
  MAX_CODE_LENGTH,
  SUBTABLE,
} from "./_tables.ts";

/**
 * Decodes until the block ends, or something stops it. The next entry is looked up from the bits in hand,
 * before more are loaded. That takes the load off the chain that each symbol waits for.
 */
export function decodeSymbols(): i32 {
  const inputEnd = get(At.INPUT_END);
  const streamStart = get(At.STREAM_START);
  let position = get(At.POSITION);
  let written = get(At.WRITTEN);
  let status = At.OUTPUT_FULL;
  let entry = literalEntry(bitsAt(position));
  while (written < At.OUTPUT_END) {
    let bits = bitsAt(position);
    let next = position + (entry & 0xff);
    if ((entry & LITERAL) !== 0 && next <= inputEnd) {
      setByte(written++, entry >> 16);
      entry = literalEntry(dropBits(bits, entry, next));
      position = next;
      continue;
    }

    if ((entry & (LITERAL | SUBTABLE | END_OF_BLOCK | INVALID)) !== 0) {
      if ((entry & SUBTABLE) !== 0) {
        bits = bitsAt(next);
        entry = subtableEntry(entry, bits, LITERAL_BITS);
        next += entry & 0xff;
      }
      if (next > inputEnd || (entry & INVALID) !== 0) {
        status = next > inputEnd ? At.NEEDS_INPUT : At.BAD_CODE;
        break;
      }
      if ((entry & END_OF_BLOCK) !== 0) {
        position = next;
        status = At.FINISHED;
        break;
      }
      if ((entry & LITERAL) !== 0) {
        setByte(written++, entry >> 16);
        entry = literalEntry(bitsAt(position = next));
        continue;
      }
    }

    const end = written + valueOf(entry, bits);
    bits = dropBits(bits, entry, next);
    entry = get(At.DISTANCE_TABLE + (lowBits(bits, (1 << DISTANCE_BITS) - 1) << 2));
    next += entry & 0xff;
    if ((entry & (SUBTABLE | INVALID)) !== 0) {
      if ((entry & SUBTABLE) !== 0) {
        bits = bitsAt(next);
        entry = subtableEntry(entry, bits, DISTANCE_BITS);
        next += entry & 0xff;
      }
      if ((entry & INVALID) !== 0 && next <= inputEnd) {
        status = At.BAD_CODE;
        break;
      }
    }
    const distance = valueOf(entry, bits);
    if (next > inputEnd || written - distance < streamStart) {
      status = next > inputEnd ? At.NEEDS_INPUT : At.BAD_DISTANCE;
      break;
    }
    entry = literalEntry(dropBits(bits, entry, next));
    copyMatch(written, end, distance);
    written = end;
    position = next;
  }
  set(At.POSITION, position);
  set(At.WRITTEN, written);
  return status;
}

/** @inline */
function literalEntry(bits: Bits): i32 {
  return get(At.LITERAL_TABLE + (lowBits(bits, (1 << LITERAL_BITS) - 1) << 2));
}

/** @inline */
function subtableEntry(pointer: i32, bits: Bits, rootBits: i32): i32 {
  return get(((pointer >> 16) + lowBits(bits, (1 << (MAX_CODE_LENGTH - rootBits)) - 1)) << 2);
}

/** The length or distance that an entry and its extra bits give. @inline */
function valueOf(entry: i32, bits: Bits): i32 {
  // A shift uses only the lowest 5 bits of its count, and the flags are clear.
  return (entry >> 16) + (lowBits(bits, (1 << entry) - 1) >> (entry >> 8));
}
