/** The memory of the kernel that outlines a page, and that walks the trees of the model. */

import { layOut, WORD } from "../../../internal/layout.ts";
import { KINDS_SIZE } from "./_characters.ts";
import { WEIGHTS_SIZE } from "./_clues.ts";
import { Block } from "./_columns.ts";

/** What the kernel knows of the name of an element. */
export const NameRecord = /* @__PURE__ */ layOut({
  ROLES: WORD,
  BREAKS_LINE: WORD,
  HASH: WORD,
  IS_WORDY: WORD,
});

/** A list of words in the heap. */
export const List = /* @__PURE__ */ layOut({ START: WORD, END: WORD });

/** The clues of item `i` are `[STARTS[i], STARTS[i + 1])` of `CLUES`. */
export const ClueList = /* @__PURE__ */ layOut({ STARTS: List, CLUES: List });

/** `STEM` is a hash of its start, or 0 for a short word. */
export const Word = /* @__PURE__ */ layOut({ HASH: WORD, STEM: WORD, LETTERS: WORD });
/** This many words of a block are compared with the title. */
export const COMPARED_WORDS = 32;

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
    COLUMNS: Block,
    BLOCK_COUNT: WORD,
    /** For each run and the end: the first block that starts there or later. */
    BLOCKS_AT_RUNS: List,
    IMAGES: List,
    OF_BLOCKS: ClueList,
    OF_ELEMENTS: ClueList,

    OPEN_BLOCK: WORD,
    FOLLOWS_BREAK: WORD,
    HAS_NEW_LINK: WORD,
    WORDS: (COMPARED_WORDS + 1) * Word.SIZE,
    COUNTS_OF_KINDS: 16 * WORD,
    /** For each character of ASCII: the letter that stands for it in a word, or 0. */
    LETTERS_OF_ASCII: 128,
    TABLE: WORD,
    TABLE_BITS: WORD,
    /** The address of some floats for one pass, two for each element. */
    SPARE_FLOATS: WORD,
    /** The landmarks that the survey has found. */
    HEADLINE: WORD,
    PROSE_CORE: WORD,
    BELIEF_CORE: WORD,

    /** The end of the heap. The columns start at `SIZE`, and the heap follows them. */
    FREE: WORD,
    WEIGHTS: WEIGHTS_SIZE,
  }))();
