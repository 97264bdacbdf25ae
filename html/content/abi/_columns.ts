/**
 * A page in the kernel is two tables, of elements and of blocks. Each is stored by columns, and has its words
 * before its floats. `outline/_columns.ts` describes the columns that the host uses.
 */

import { FLOAT, layOut, WORD } from "../../../internal/layout.ts";

export const Element = /* @__PURE__ */ layOut({
  PARENT: WORD,
  WITHIN: WORD,
  FIRST_BLOCK: WORD,
  BLOCKS_END: WORD,
  BLOCK_COUNT: WORD,
  IMAGE_COUNT: WORD,
  TEXT_LENGTH: WORD,
  LINKED_LENGTH: WORD,
  CODE_LENGTH: WORD,
  TERMS: WORD,
  HEADINGS: WORD,
  CONTROLS: WORD,
  SIGNATURE: WORD,
  TAG: WORD,
  DEPTH: WORD,
  GROUP: WORD,
  TWINS: WORD,
  HOLDER: WORD,
  HAS_KEPT_IMAGE: WORD,
  /** The host fills these two. */
  IS_EXCLUDED: WORD,
  OWN_NAME_HASH: WORD,
  /** The outermost list or table around it whose items are plain, or 0. */
  WHOLE: WORD,
  /** A hash of the way from the root, by names and by signatures. */
  NAME_PATH: WORD,
  CLASS_PATH: WORD,
  BLOCKS_IN_LISTS: WORD,
  IS_MIXED: WORD,

  OWN_SCORE: FLOAT,
  FAR_SCORE: FLOAT,
  NEAR_SCORE: FLOAT,
  WORST_SCORE: FLOAT,
  BEST_SCORE: FLOAT,
  PROSE: FLOAT,
  BELIEF: FLOAT,
  TOPIC: FLOAT,
  BEST_FIT: FLOAT,
  WORST_IN_BODY: FLOAT,
});

/** Its numbers follow those of `Element`, so that one list has the addresses of all columns. */
export const Block = /* @__PURE__ */ layOut({
  ELEMENT_COLUMNS: Element,

  FIRST_RUN: WORD,
  RUNS_END: WORD,
  ELEMENT: WORD,
  GROUP: WORD,
  FOLLOWS_BREAK: WORD,
  TEXT_LENGTH: WORD,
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
  FIRST_COPY: WORD,
  EARLIER_COPIES: WORD,
  COPIES: WORD,
  FIRST_NAME_PEER: WORD,
  FIRST_CLASS_PEER: WORD,
  NAME_PEER_COUNT: WORD,
  NAME_PEER_LENGTH: WORD,
  NAME_PEER_LINKED_LENGTH: WORD,
  CLASS_PEER_COUNT: WORD,
  CLASS_PEER_LENGTH: WORD,
  CLASS_PEER_LINKED_LENGTH: WORD,
  LENGTH_BEFORE: WORD,
  IS_DOUBTFUL: WORD,
  KEPT_BEFORE: WORD,

  SHARE_ON_TOPIC: FLOAT,
  LIKENESS_TO_TITLE: FLOAT,
  WORD_SCORE: FLOAT,
  SCORE: FLOAT,
  CLUE_CHANCE: FLOAT,
  PROSE_BEFORE: FLOAT,
  BELIEF_BEFORE: FLOAT,
  NAME_PEER_BELIEF: FLOAT,
  CLASS_PEER_BELIEF: FLOAT,
  CHANCE: FLOAT,
});

/** A longer block is not compared with the title. */
export const LONGEST_HEADLINE = 300;
