/** The addresses in an inflater's memory, and the values that the kernel and its host share. */

import { enumerate, KIB, layOut, WORD } from "../../../internal/layout.ts";

export const INPUT_SIZE = 0x10000; // 64 KiB
export const HISTORY_SIZE = 0x8000; // 32 KiB

export const At = /* @__PURE__ */ (() =>
  layOut({
    /** The next bit of the input, and the end of the input. Both count bits from address 0. */
    POSITION: WORD,
    INPUT_END: WORD,
    /** The address of the next byte of output. */
    WRITTEN: WORD,
    /** The lowest address that a match may copy from. */
    STREAM_START: WORD,
    /** The kind of the block that is being read. */
    BLOCK: WORD,
    IS_LAST_BLOCK: WORD,
    STORED_LEFT: WORD,
    HAS_FIXED_CODES: WORD,

    /** Scratch space for making a table: words by code length, and bytes or words by symbol. */
    COUNTS: 16 * WORD,
    NEXT_SLOTS: 32 * WORD,
    CODE_LENGTHS: 768,
    SORTED_SYMBOLS: 512 * WORD,

    /** The entry of each symbol of the three alphabets, without the length of its code. */
    LITERAL_MEANINGS: 288 * WORD,
    DISTANCE_MEANINGS: 32 * WORD,
    LENGTH_MEANINGS: 19 * WORD,
    LENGTH_ORDER: 19,
    /** The word at index `n` has its lowest `n` bits set. */
    MASKS: 32 * WORD,

    /** Each has room for its root table, and for a full subtable for every second symbol. */
    LITERAL_TABLE: 23 * KIB,
    DISTANCE_TABLE: 12 * KIB,

    CRC_TABLES: 8 * KIB,
    CRC_REMAINDER: 4 * KIB,
    CRC_QUOTIENT: 36 * KIB,

    /** A block header is read before its end is checked, so the input has slack after it. */
    INPUT: INPUT_SIZE + 4 * KIB,
    /** The end of the earlier output stands right before the new output. */
    HISTORY: HISTORY_SIZE,
    OUTPUT: 256 * KIB,
    /** A match may begin just before this address, so the output has slack after it. */
    OUTPUT_END: 4 * KIB,
  }))();

/** x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC polynomial. Here x stands for four bytes. */
export const Crc = /* @__PURE__ */ (() => ({
  DEGREE: 300 * WORD,
  TERM_1: 89 * WORD,
  TERM_2: 117 * WORD,
  TERM_3: 155 * WORD,
}))();

/** Why `inflate` returned. */
export const Status = /* @__PURE__ */ enumerate({
  NEEDS_INPUT: true,
  OUTPUT_FULL: true,
  FINISHED: true,
  BAD_BLOCK_HEADER: true,
  BAD_CODE: true,
  BAD_DISTANCE: true,
});
