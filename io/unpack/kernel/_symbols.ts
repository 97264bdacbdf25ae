/** The literals and matches of a coded block (RFC 1951, section 3.2.5). */

import { get, type i32, set, setByte } from "../../../internal/kernel/_memory.ts";
import { At, Status } from "../abi/_memory_map.ts";
import { type Bits, bitsAt, copyMatch, dropBits, lowBits } from "./_bits.ts";
import {
  DISTANCE_BITS,
  END_OF_BLOCK,
  INVALID,
  LITERAL,
  LITERAL_BITS,
  MAX_CODE_LENGTH,
  SUBTABLE,
} from "./_tables.ts";

/** The most bits in a match: two codes, with their extra bits. */
const LONGEST_SYMBOL = 48;
const GOES_ON = 0;

/** Decodes until the block ends, or something stops it. */
export function decodeSymbols(): i32 {
  const inputEnd = get(At.INPUT_END);
  let status = GOES_ON;
  while (status === GOES_ON) {
    const position = get(At.POSITION);
    const written = get(At.WRITTEN);
    if (written >= At.OUTPUT_END) return Status.OUTPUT_FULL;
    // Near the end of the input, symbols are taken one at a time, so that the last can be undone.
    status = decodeUpTo(
      position < inputEnd - LONGEST_SYMBOL ? inputEnd - LONGEST_SYMBOL : position,
    );
    if (get(At.POSITION) > inputEnd) {
      set(At.POSITION, position);
      set(At.WRITTEN, written);
      return Status.NEEDS_INPUT;
    }
  }
  return status;
}

/**
 * Decodes the symbols that start at or before the bit `last`. The next entry is looked up from the bits
 * already loaded, before more are loaded. That takes the load off the chain that each symbol waits for.
 */
function decodeUpTo(last: i32): i32 {
  const streamStart = get(At.STREAM_START);
  let position = get(At.POSITION);
  let written = get(At.WRITTEN);
  let entry = literalEntry(bitsAt(position));
  while (((last - position) | (At.OUTPUT_END - written)) >= 0) {
    let bits = bitsAt(position);
    position += entry & 0xff;
    // Up to three literals are taken in one turn, which saves loop tests.
    if ((entry & LITERAL) !== 0) {
      setByte(written++, entry >> 16);
      entry = literalEntry(bits = dropBits(bits, entry, position));
      if (position > last) break;
      position += entry & 0xff;
      if ((entry & LITERAL) !== 0) {
        setByte(written++, entry >> 16);
        entry = literalEntry(dropBits(bits, entry, position));
        if (position > last) break;
        bits = bitsAt(position);
        position += entry & 0xff;
        if ((entry & LITERAL) !== 0) {
          setByte(written++, entry >> 16);
          entry = literalEntry(dropBits(bits, entry, position));
          continue;
        }
      }
    }

    if ((entry & (SUBTABLE | END_OF_BLOCK | INVALID)) !== 0) {
      if ((entry & SUBTABLE) !== 0) {
        bits = bitsAt(position);
        entry = subtableEntry(entry, bits, LITERAL_BITS);
        position += entry & 0xff;
      }
      if ((entry & END_OF_BLOCK) !== 0) return stop(position, written, Status.FINISHED);
      if ((entry & INVALID) !== 0) return stop(position, written, Status.BAD_CODE);
      if ((entry & LITERAL) !== 0) {
        setByte(written++, entry >> 16);
        entry = literalEntry(bitsAt(position));
        continue;
      }
    }

    const end = written + valueOf(entry, bits);
    bits = dropBits(bits, entry, position);
    entry = entryOf(At.DISTANCE_TABLE, lowBits(bits, (1 << DISTANCE_BITS) - 1));
    position += entry & 0xff;
    if ((entry & (SUBTABLE | INVALID)) !== 0) {
      if ((entry & SUBTABLE) !== 0) {
        bits = bitsAt(position);
        entry = subtableEntry(entry, bits, DISTANCE_BITS);
        position += entry & 0xff;
      }
      if ((entry & INVALID) !== 0) return stop(position, written, Status.BAD_CODE);
    }
    const distance = valueOf(entry, bits);
    if (written - distance < streamStart) return stop(position, written, Status.BAD_DISTANCE);
    entry = literalEntry(dropBits(bits, entry, position));
    copyMatch(written, end, distance);
    written = end;
  }
  return stop(position, written, GOES_ON);
}

/** @inline */
function stop(position: i32, written: i32, status: i32): i32 {
  set(At.POSITION, position);
  set(At.WRITTEN, written);
  return status;
}

/** @inline */
function entryOf(table: i32, index: i32): i32 {
  return get(table + (index << 2));
}

/** @inline */
function literalEntry(bits: Bits): i32 {
  return entryOf(At.LITERAL_TABLE, lowBits(bits, (1 << LITERAL_BITS) - 1));
}

/** @inline */
function subtableEntry(pointer: i32, bits: Bits, rootBits: i32): i32 {
  return get(((pointer >> 16) + lowBits(bits, (1 << (MAX_CODE_LENGTH - rootBits)) - 1)) << 2);
}

/** The length or distance that an entry and its extra bits give. @inline */
function valueOf(entry: i32, bits: Bits): i32 {
  // On Deno, loading the mask is 7% faster than computing it. A shift ignores the high bits of its count.
  return (entry >> 16) + (lowBits(bits, entryOf(At.MASKS, entry & 0xff)) >> (entry >> 8));
}
