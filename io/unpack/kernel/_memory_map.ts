/** Kernel code: the addresses in an inflater's memory, and the values that the host must know. */

const KIB = 1024;

/** The next bit of the input, and the end of the input. Both count bits from address 0. */
export const POSITION = 0;
export const INPUT_END = 4;
/** The address of the next byte of output. */
export const WRITTEN = 8;
/** The lowest address that a match may copy from. */
export const STREAM_START = 12;
/** The kind of the block that is being read. */
export const BLOCK = 16;
export const IS_LAST_BLOCK = 20;
export const STORED_LEFT = 24;
export const HAS_FIXED_CODES = 28;

/** Scratch space for making a table: words by code length, and words or bytes by symbol. */
export const COUNTS = 64;
export const NEXT_SLOTS = 128;
export const CODE_LENGTHS = 256;
export const SORTED_SYMBOLS = KIB;

/** The entry of each symbol of the three alphabets, without the length of its code. */
export const LITERAL_MEANINGS = 3 * KIB;
export const DISTANCE_MEANINGS = LITERAL_MEANINGS + 4 * 288;
export const LENGTH_MEANINGS = DISTANCE_MEANINGS + 4 * 32;
export const LENGTH_ORDER = LENGTH_MEANINGS + 4 * 19;
/** The word at index `n` has its lowest `n` bits set. */
export const MASKS = 4 * KIB + 512;

/** Each has room for its root table, and for a full subtable for every second symbol. */
export const LITERAL_TABLE = 5 * KIB;
export const DISTANCE_TABLE = 28 * KIB;

/** x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC polynomial. Here x stands for four bytes. */
export const CRC_DEGREE = 4 * 300;
export const CRC_TERM_1 = 4 * 89;
export const CRC_TERM_2 = 4 * 117;
export const CRC_TERM_3 = 4 * 155;

export const CRC_TABLES = 40 * KIB;
export const CRC_REMAINDER = 48 * KIB;
export const CRC_QUOTIENT = 52 * KIB;

/** A block header is read before its end is checked, so the input has slack after it. */
export const INPUT = 88 * KIB;
export const INPUT_SIZE = 64 * KIB;

/** The end of the earlier output stands right before the new output. */
export const HISTORY_SIZE = 32 * KIB;
export const OUTPUT = 188 * KIB;
/** A match may begin just before this address, so the output has slack after it. */
export const OUTPUT_END = 444 * KIB;
export const MEMORY_SIZE = 448 * KIB;

/** Why `inflate` returned. */
export const NEEDS_INPUT = 1;
export const OUTPUT_FULL = 2;
export const FINISHED = 3;
export const BAD_BLOCK_HEADER = 4;
export const BAD_CODE = 5;
export const BAD_DISTANCE = 6;
