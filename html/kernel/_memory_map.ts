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
export const WANTED_END_TRAITS = 24;
export const WANTS_ALL_ATTRIBUTES = 28;
export const WANTS_TEXT = 32;
export const WANTS_TITLE = 36;
export const WANTS_METADATA = 40;
export const SKIPS_HIDDEN = 44;
export const HAS_PARAGRAPHS = 48;
/** Either of those two needs the stack of open elements. */
export const FOLLOWS_TREE = 52;
export const WANTS_ANCHOR_TEXT = 56;
/** The traits of the elements whose addresses are gathered. */
export const LINK_TRAITS = 60;

/** The first free address of the heap. */
export const HEAP_END = 64;
export const HAS_LONE_SURROGATES = 68;

/** The tokenizer. */
export const UNREAD = 72;
export const IS_LAST = 76;
export const STATUS = 80;
export const MODE = 84;
export const RAW_TEXT_ELEMENT = 88;
export const RAW_TEXT_RESUME = 92;
export const SCRIPT_ESCAPES = 96;
export const IS_RUN_OPEN = 100;
export const FLOW = 104;
export const RESCAN_BUDGET = 108;
export const MAY_BE_CLOSED = 112;

/** Elements. */
export const FOREIGN_DEPTH = 116;
export const NAME_BUCKETS = 120;
export const NAME_BUCKET_COUNT = 124;
export const NAME_COUNT = 128;
export const NAME_SEED = 132;

/** Events. The window holds the user's string from `BORROWED_FROM` on. */
export const BORROWED_FROM = 136;
/** An address at or after that, and its offset in the string. */
export const PIECE_ADDRESS = 140;
export const PIECE_OFFSET = 144;
/** Up to this address, the window is ASCII that needs no decoding. */
export const NEXT_UNUSUAL = 148;
export const ADDRESS_TO_OFFSET = 152;
export const DECODED_UNITS = 156;

/** Gathering. */
export const IS_IN_TITLE = 160;
export const TITLES_SEEN = 164;
export const TEMPLATE_DEPTH = 168;
export const SHADOW_DEPTH = 172;
export const HIDDEN_FROM_DEPTH = 176;
export const PASSED_TRAITS = 180;
export const SKIPPED_TEMPLATE = 184;
export const PRE_DEPTH = 188;
export const IS_AT_PRE_START = 192;
export const IS_IN_ANCHOR = 196;
export const TABLES_IN_ANCHOR = 200;
export const IS_IN_JSON_LD = 204;

/** The stack of open elements. `gather/tree/_formatting.ts` explains the lingering element. */
export const IS_TOO_DEEP = 208;
export const IS_IN_FORM = 212;
export const LINGERING_ELEMENT = 216;
export const LINGERING_CELL = 220;
export const LINGERING_NEWER = 224;
export const RUN_BETWEEN_CELLS = 228;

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
export const OPEN_ELEMENTS = 672;
export const METADATA = 704;

/** The records of up to 256 known names. `elements/_names.ts` has their fields. */
export const KNOWN_NAMES = 1024;
export const NAME_SIZE = 32;
export const SESSION_SIZE = 9216;

// ---- Tables that all sessions share.

/** The state of a session that has just opened. */
export const FRESH_SESSION = 9216;
export const NAME_SLOTS = 18432;
export const NAME_SPELLINGS = 34816;
export const C1_REPLACEMENTS = 36864;
/** The code point of each byte from 0x80 on, in the single-byte encoding that is being read. */
export const HIGH_BYTES = 36992;
/** The bits of each byte's classes, as `tokenizer/_characters.ts` defines them. */
export const BYTE_CLASSES = 37504;
/** Eight bytes of ones, and then eight of zeros. */
export const PREFIX_MASKS = 37760;
/** The keys of the names of the first attributes of a tag. */
export const NAME_KEYS = 37776;
export const ARE_REFERENCES_INDEXED = 37884;
export const REFERENCE_TEXT = 37888;
/** Each byte, 16 times. V8 builds a constant vector again at each use, which is slower than a load. */
export const REPEATED_BYTES = 61440;
export const REFERENCE_SLOTS = 65536;

// ---- The first space of each buffer, and then the heap.

export const BUFFER_SPACE = 131072;
export const HEAP = 1179648;
export const FIRST_MEMORY_SIZE = 1310720;
/** Every address must be a positive 32-bit integer. This is 2 GiB less 64 KiB. */
export const MAX_MEMORY_SIZE = 2147418112;
