/**
 * The addresses in the kernel's memory. The kernel has no variables of its own, so a session is saved or
 * restored by a copy of its part of the memory.
 */

// ---- The state of one session. Each field is a word, and a flag is 0 or 1.

/** Settings. The host writes them when the session opens. */
export const IS_XHTML = 4;
export const IS_PRESCAN = 8;
export const MAX_TOKEN_LENGTH = 12;
/** The kinds of token that go on the tape. A tag's element must also have one of the traits. */
export const WANTED_KINDS = 16;
export const WANTED_TRAITS = 20;
export const WANTS_ALL_ATTRIBUTES = 24;
export const WANTS_TEXT = 28;
export const WANTS_ANCHOR_TEXT = 32;
/** The traits of the elements whose addresses are gathered. */
export const LINK_TRAITS = 36;

/** The first free address of the heap. */
export const HEAP_END = 40;
export const HAS_LONE_SURROGATES = 44;

/** The tokenizer. */
export const UNREAD = 48;
export const IS_LAST = 52;
export const STATUS = 56;
export const MODE = 60;
export const RAW_TEXT_ELEMENT = 64;
export const RAW_TEXT_RESUME = 68;
export const SCRIPT_ESCAPES = 72;
export const IS_RUN_OPEN = 76;
export const FLOW = 80;
export const RESCAN_BUDGET = 84;
export const MAY_BE_CLOSED = 88;

/** Elements. */
export const FOREIGN_DEPTH = 92;
export const NAME_BUCKETS = 96;
export const NAME_BUCKET_COUNT = 100;
export const NAME_COUNT = 104;
export const NAME_SEED = 108;

/** Events. The window holds the user's string from `BORROWED_FROM` on. */
export const BORROWED_FROM = 112;
/** An address at or after that, and its offset in the string. */
export const PIECE_ADDRESS = 116;
export const PIECE_OFFSET = 120;
/** Up to this address, the window is ASCII that needs no decoding. */
export const NEXT_UNUSUAL = 124;
export const ADDRESS_TO_OFFSET = 128;
export const DECODED_UNITS = 132;

/** Gathering. */
export const IS_IN_TITLE = 136;
export const TITLES_SEEN = 140;
export const TEMPLATE_DEPTH = 144;
export const HIDDEN_FROM_DEPTH = 148;
export const IS_BROKEN = 152;
export const SKIPPED_TEMPLATE = 156;
export const PRE_DEPTH = 160;
export const IS_AT_PRE_START = 164;
export const IS_IN_ANCHOR = 168;
export const TABLES_IN_ANCHOR = 172;

/** Buffers, of 32 bytes each. `_buffers.ts` has their fields. */
export const WINDOW = 384;
export const TAPE = 416;
export const DECODED = 448;
export const TEXT = 480;
export const TITLE = 512;
export const ANCHOR_TEXT = 544;
export const FINDINGS = 576;
export const FOUND_STRINGS = 608;
export const FOREIGN_STACK = 640;

/** The records of up to 224 known names. `elements/_names.ts` has their fields. */
export const KNOWN_NAMES = 1024;
export const NAME_SIZE = 32;
export const SESSION_SIZE = 8192;

// ---- Tables that all sessions share.

/** The state of a session that has just opened. */
export const FRESH_SESSION = 8192;
export const NAME_SLOTS = 16384;
export const NAME_SPELLINGS = 32768;
export const C1_REPLACEMENTS = 35712;
/** The code point of each byte from 0x80 on, in the single-byte encoding that is being read. */
export const HIGH_BYTES = 35840;
export const ARE_REFERENCES_INDEXED = 36864;
export const REFERENCE_TEXT = 36868;
/** The bits of each byte's classes, as `tokenizer/_characters.ts` defines them. */
export const BYTE_CLASSES = 36352;
/** Eight bytes of ones, and then eight of zeros. */
export const PREFIX_MASKS = 36608;
/** The keys of the names of the first attributes of a tag. */
export const NAME_KEYS = 36624;
/** Each byte, 16 times. V8 builds a constant vector anew at each use, which is slower than a load. */
export const REPEATED_BYTES = 61440;
export const REFERENCE_SLOTS = 65536;

// ---- The first space of each buffer, and then the heap.

export const BUFFER_SPACE = 131072;
export const HEAP = 1179648;
export const FIRST_MEMORY_SIZE = 1310720;
/** Every address must be a positive 32-bit integer. This is 2 GiB less 64 KiB. */
export const MAX_MEMORY_SIZE = 2147418112;
