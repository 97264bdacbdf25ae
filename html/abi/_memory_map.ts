/**
 * The addresses in the kernel's memory. The kernel has no variables of its own, so a session is saved or
 * restored by a copy of its part of the memory.
 */

import { KIB, layOut, WORD } from "../../internal/layout.ts";
import { KNOWN_NAMES, type KnownName, knownName, namesInRules } from "./_names.ts";
import { ByteBuffer, NameRecord, TextBuffer } from "./_records.ts";

/** The most elements that may be open at once. */
export const MAX_DEPTH = 1_000_000;
/** Up to this many attributes, comparing names one by one beats a hash table. */
export const FEW_ATTRIBUTES = 16;
/** The sizes of the two hash tables. Each is a power of two. */
export const NAME_SLOTS_SIZE = 0x4000;
export const REFERENCE_SLOTS_SIZE = 0x10000;

/** The state of one session. A flag is 0 or 1. */
const SESSION = /* @__PURE__ */ (() => ({
  /** No field has the address 0, which stands for "none". */
  NONE: WORD,

  /** Settings. The host writes them when the session opens. */
  IS_XHTML: WORD,
  IS_PRESCAN: WORD,
  MAX_TOKEN_LENGTH: WORD,
  /** The kinds of token that go on the tape. A tag's element must also have one of the traits. */
  WANTED_KINDS: WORD,
  WANTED_TRAITS: WORD,
  WANTED_END_TRAITS: WORD,
  /** The same for the tokens that become events. */
  EVENT_KINDS: WORD,
  EVENT_TRAITS: WORD,
  WANTS_ALL_ATTRIBUTES: WORD,
  HAS_RULES: WORD,
  WANTS_TEXT: WORD,
  WANTS_TITLE: WORD,
  WANTS_METADATA: WORD,
  SKIPS_HIDDEN: WORD,
  HAS_PARAGRAPHS: WORD,
  IS_BALANCED: WORD,
  BUILDS_DOCUMENT: WORD,
  /** Each of those four needs the stack of open elements. */
  FOLLOWS_TREE: WORD,
  WANTS_ANCHOR_TEXT: WORD,
  /** The traits of the elements whose addresses are wanted. */
  LINK_TRAITS: WORD,

  /** The first free address of the heap. */
  HEAP_END: WORD,
  HAS_LONE_SURROGATES: WORD,

  /** The tokenizer. */
  SCANNED_FROM: WORD,
  UNREAD: WORD,
  IS_LAST: WORD,
  STATUS: WORD,
  MODE: WORD,
  RAW_TEXT_ELEMENT: WORD,
  RAW_TEXT_RESUME: WORD,
  SCRIPT_ESCAPES: WORD,
  IS_RUN_OPEN: WORD,
  FLOW: WORD,
  RESCAN_BUDGET: WORD,
  MAY_BE_CLOSED: WORD,
  FOREIGN_DEPTH: WORD,

  /** The hash table of the names that are not known. */
  NAME_BUCKETS: WORD,
  NAME_BUCKET_COUNT: WORD,
  NAME_COUNT: WORD,
  NAME_SEED: WORD,

  /** Events. The window holds the user's string from `BORROWED_FROM` on. */
  BORROWED_FROM: WORD,
  /** An address at or after that, and its offset in the string. */
  PIECE_ADDRESS: WORD,
  PIECE_OFFSET: WORD,
  /** Up to this address, the window is ASCII that needs no decoding. */
  NEXT_UNUSUAL: WORD,
  ADDRESS_TO_OFFSET: WORD,
  EVENT_TEXT_LENGTH: WORD,

  /** The rules. */
  IS_RUN_CUT: WORD,
  IS_IN_TITLE: WORD,
  TITLES_SEEN: WORD,
  TEMPLATE_DEPTH: WORD,
  SHADOW_DEPTH: WORD,
  HIDDEN_FROM_DEPTH: WORD,
  PASSED_TRAITS: WORD,
  SKIPPED_TEMPLATE: WORD,
  PRE_DEPTH: WORD,
  IS_AT_PRE_START: WORD,
  IS_IN_ANCHOR: WORD,
  TABLES_IN_ANCHOR: WORD,
  IS_IN_JSON_LD: WORD,

  /** Tree construction. */
  CURRENT_TOKEN: WORD,
  PHASE: WORD,
  IS_QUIRKS: WORD,
  IS_FRAMESET: WORD,
  IS_TOO_DEEP: WORD,
  IS_CLOSED: WORD,
  IS_IN_FORM: WORD,
  RUN_BETWEEN_CELLS: WORD,
  /** It is 1 if a formatting element may have to be opened again. */
  HAS_CLOSED_FORMATTING: WORD,
  /** Start tags pay for the formatting elements that are opened again. */
  START_TAG_COUNT: WORD,
  COST_OF_COPIES: WORD,

  /** A document. */
  WINDOW_TO_SOURCE: WORD,
  NEXT_SPECIAL: WORD,
  HEAD_NODE: WORD,
  LAST_RUN: WORD,
  ELEMENT_COUNT: WORD,
  ATTRIBUTE_COUNT: WORD,
  RUN_COUNT: WORD,
  MERGED_TAGS: WORD,
  IS_AFTER_BODY: WORD,

  /** The input, its tokens, and scratch space. */
  WINDOW: ByteBuffer,
  TAPE: ByteBuffer,
  DECODED: ByteBuffer,
  /** What one scan gives to the host. */
  EVENTS: ByteBuffer,
  EVENT_TEXT: ByteBuffer,
  TEXT: TextBuffer,
  TITLE: TextBuffer,
  ANCHOR_TEXT: TextBuffer,
  LINK_VALUES: ByteBuffer,
  METADATA_VALUES: ByteBuffer,
  VALUE_TEXT: ByteBuffer,
  /** A `Progress` before and after each event, and one at the end. */
  PROGRESS: ByteBuffer,
  /** These are on the heap, and so they last from one scan to the next. */
  FOREIGN_STACK: ByteBuffer,
  OPEN_ELEMENTS: ByteBuffer,
  FORMATTING_ELEMENTS: ByteBuffer,
  /** The elements whose start tags have had no end, and those whose end is due. */
  UNBALANCED: ByteBuffer,
  ENDED: ByteBuffer,
  /** The parts of a document. `OWN_NAMES` has the names that are not known, each with a space after it. */
  SOURCE: ByteBuffer,
  DECODED_SOURCE: ByteBuffer,
  OWN_NAMES: ByteBuffer,
  ELEMENT_RECORDS: ByteBuffer,
  ATTRIBUTE_RECORDS: ByteBuffer,
  RUN_RECORDS: ByteBuffer,

  NAME_RECORDS: KNOWN_NAMES.length * NameRecord.SIZE,
}))();

export const At = /* @__PURE__ */ (() =>
  layOut({
    ...SESSION,
    SESSION_END: 0,

    /** The state of a session that has just opened. All sessions share it, and the tables after it. */
    FRESH_SESSION: layOut(SESSION),
    NAME_SLOTS: NAME_SLOTS_SIZE,
    NAME_SPELLINGS: KNOWN_NAMES.reduce((size, { name }) => size + name.length, 0),
    C1_REPLACEMENTS: 32 * WORD,
    /** The code point of each byte from 0x80 on, in the single-byte encoding that is being read. */
    HIGH_BYTES: 128 * WORD,
    /** The `ByteClass` of each byte. */
    BYTE_CLASSES: 256,
    /** Eight bytes of ones, and then eight of zeros. */
    PREFIX_MASKS: 16,
    /** The keys of the names of the first attributes of a tag. */
    NAME_KEYS: FEW_ATTRIBUTES * WORD,
    /** The `BIT` of each name that has the trait `LINK_DETAIL`. */
    LINK_DETAIL_BITS: WORD,
    ARE_REFERENCES_INDEXED: WORD,
    REFERENCE_TEXT: 23 * KIB,
    REFERENCE_SLOTS: REFERENCE_SLOTS_SIZE,
    /** Each byte, 16 times. V8 builds a constant vector again at each use, which is slower than a load. */
    REPEATED_BYTES: 256 * 16,

    /** The first space of each buffer that lasts for one scan. */
    BUFFER_SPACE: 1728 * KIB,
    /** It grows with the memory. */
    HEAP: 128 * KIB,
  }))();

export const KNOWN_COUNT = /* @__PURE__ */ (() => KNOWN_NAMES.length)();

export function idOf({ index }: KnownName): number {
  return At.NAME_RECORDS + index * NameRecord.SIZE;
}

/** For kernel code, the id of each name in upper case: `Name.HTTP_EQUIV`. */
export const Name: Record<string, number> = /* @__PURE__ */ (() =>
  Object.fromEntries(
    namesInRules().map((name) => [name.toUpperCase().replace(/\W/g, "_"), idOf(knownName(name)!)]),
  ))();
