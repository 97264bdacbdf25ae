/** The memory of the kernel that outlines a page, and that walks the trees of the model. */

import { layOut, WORD } from "../../../internal/layout.ts";
import { KINDS_SIZE } from "./_characters.ts";

/** Each column has a word for each element. `Outline` describes those that the host reads. */
export const Column = /* @__PURE__ */ layOut({
  PARENTS: WORD,
  WITHIN: WORD,
  BLOCK_COUNTS: WORD,
  IMAGE_COUNTS: WORD,
  SIGNATURES: WORD,
  TAGS: WORD,
  LENGTHS: WORD,
  LINKED_LENGTHS: WORD,
  CODE_LENGTHS: WORD,
  TERMS: WORD,
  HEADINGS: WORD,
  CONTROLS: WORD,
  DEPTHS: WORD,
  GROUPS: WORD,
  TWINS: WORD,
  WHOLES: WORD,
  /** From here on, the columns are no results. The host fills the first two. */
  IS_EXCLUDED: WORD,
  OWN_NAME_HASHES: WORD,
  /** A hash of the way from the root, by names and by signatures. */
  NAME_PATHS: WORD,
  CLASS_PATHS: WORD,
  FIRST_TWINS: WORD,
  BLOCKS_IN_LISTS: WORD,
  IS_MIXED: WORD,
});

/** `Block` describes these. */
export const BlockRecord = /* @__PURE__ */ layOut({
  FIRST_RUN: WORD,
  RUNS_END: WORD,
  ELEMENT: WORD,
  GROUP: WORD,
  FOLLOWS_BREAK: WORD,
  LENGTH: WORD,
  LINKED_LENGTH: WORD,
  STRONG_LENGTH: WORD,
  CODE_LENGTH: WORD,
  LINKS: WORD,
  ROLES: WORD,
  SAMPLED: WORD,
  COMMAS: WORD,
  STOPS: WORD,
  DIGITS: WORD,
  CAPITALS: WORD,
  SYMBOLS: WORD,
  ENDING: WORD,
  HASH: WORD,
  STEMS: WORD,
  STEMS_ON_TOPIC: WORD,
  LETTERS: WORD,
  TITLE_LETTERS: WORD,
  FIRST_COPY: WORD,
  EARLIER_COPIES: WORD,
  COPIES: WORD,
  FIRST_NAME_PEER: WORD,
  FIRST_CLASS_PEER: WORD,
});

/** What the kernel knows of the name of an element. */
export const NameRecord = /* @__PURE__ */ layOut({ ROLES: WORD, BREAKS_LINE: WORD, HASH: WORD });

/** A list of words in the heap. */
export const List = /* @__PURE__ */ layOut({ START: WORD, END: WORD });

/** The clues of item `i` are `[STARTS[i], STARTS[i + 1])` of `CLUES`. */
export const ClueList = /* @__PURE__ */ layOut({ STARTS: List, CLUES: List });

/** The latest word that was read. `STEM` is a hash of its start, or 0 for a short word. */
export const Word = /* @__PURE__ */ layOut({ HASH: WORD, STEM: WORD, LETTERS: WORD });

export const FEATURES_SIZE = 256;
export const WORD_SET_SIZE = 512;
/** The attributes whose words are clues. The first is `class`. */
export const WORDY_NAMES = 4;
const MOST_KNOWN_NAMES = 512;

export const At = /* @__PURE__ */ (() =>
  layOut({
    FEATURES: FEATURES_SIZE,
    /** The host sets these once. The names are indexes. */
    KINDS: KINDS_SIZE,
    NAMES: MOST_KNOWN_NAMES * NameRecord.SIZE,
    KNOWN_NAMES: WORD,
    WORDY_NAMES: WORDY_NAMES * WORD,
    HREF_NAME: WORD,
    /** An odd number. A page cannot make its keys collide if it does not know it. */
    SLOT_SEED: WORD,

    /** The addresses of the page's records and bytes. */
    ELEMENTS: WORD,
    ATTRIBUTES: WORD,
    RUNS: WORD,
    BYTES: WORD,
    ELEMENT_COUNT: WORD,
    /** What the page says that it is about: two Bloom filters, and the letters in its shortest title. */
    TITLE_WORDS: WORD_SET_SIZE,
    TOPIC_STEMS: WORD_SET_SIZE,
    TITLE_LETTERS: WORD,
    /** The elements that only the host can judge. */
    OWN_NAMED: List,
    MAYBE_PERMALINKS: List,

    /** The address of each column. */
    COLUMNS: Column,
    BLOCKS: List,
    /** For each run and the end: the first block that starts there or later. */
    BLOCKS_AT_RUNS: List,
    OF_BLOCKS: ClueList,
    OF_ELEMENTS: ClueList,

    OPEN_BLOCK: WORD,
    FOLLOWS_BREAK: WORD,
    HAS_NEW_LINK: WORD,
    LATEST_WORD: Word,
    COUNTS_OF_KINDS: 16 * WORD,
    TABLE: WORD,
    TABLE_BITS: WORD,
    TAG_SIGNATURES: WORD,
    /** The end of the heap, which starts at `SIZE`. */
    FREE: WORD,
  }))();
