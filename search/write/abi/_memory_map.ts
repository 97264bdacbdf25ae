/** The memory of the kernel that turns text into postings. */

import { layOut, WORD } from "../../../internal/layout.ts";

/** The text is taken in windows of this many UTF-16 units. A word that reaches past one still belongs to it. */
export const WINDOW_SIZE = 0x4000;
/** The kernel reads and writes up to this many bytes past the end of an array. */
export const SLACK = 64;
/** An ASCII word of up to this many letters is its own key, in three integers. */
export const SHORT = 12;
export const RECENT_BITS = 15;

/** A short word, and its number. It takes the place of any other with its hash. */
export const Recent = /* @__PURE__ */ layOut({
  KEY_1: WORD,
  KEY_2: WORD,
  KEY_3: WORD,
  NUMBER: WORD,
});
/** A word on a page. `BYTES` is the size of its positions. */
export const Posting = /* @__PURE__ */ layOut({
  NUMBER: WORD,
  IN_TITLE: WORD,
  IN_KEYWORDS: WORD,
  IN_TEXT: WORD,
  BYTES: WORD,
});
/** For each word of the batch, while a page ends. `PLACE` is its latest position, and later where its next gap goes. */
export const Tally = /* @__PURE__ */ layOut({
  IN_TITLE: WORD,
  IN_KEYWORDS: WORD,
  IN_TEXT: WORD,
  BYTES: WORD,
  PLACE: WORD,
});
/** For each word of the page. `PLACE` is its position, and later the gap since its last one. */
export const Token = /* @__PURE__ */ layOut({ NUMBER: WORD, PLACE: WORD });
/** An array that the host moves when it must grow. `USED` and `ROOM` count bytes. */
export const List = /* @__PURE__ */ layOut({ START: WORD, USED: WORD, ROOM: WORD });

export const At = /* @__PURE__ */ (() =>
  layOut({
    /** The position of the next word. */
    POSITION: WORD,
    /** The slot of the short word that `addRuns` has stopped at, or 0 for any other. */
    NEW_SLOT: WORD,
    TALLIES: List,
    POSTINGS: List,
    TOKENS: List,
    POSITIONS: List,
    /** At `n + 8`: the bits of an integer that belong to a word with `n` bytes left. */
    MASKS: (SHORT + 9) * WORD,
    /** Its last byte comes just before `UTF_8`, and is a letter. */
    BEFORE_UTF_8: 64,
    UTF_8: 3 * WINDOW_SIZE + SLACK,
    /** A byte for each UTF-16 unit of the window. */
    FOLDED: WINDOW_SIZE + SLACK,
    /** The start and the end of each run of folded bytes that are not 0. */
    RUNS: (WINDOW_SIZE + SLACK) * WORD,
    RECENT: Recent.SIZE << RECENT_BITS,
    /** The lists come after this. */
    HEAP: WORD,
  }))();
