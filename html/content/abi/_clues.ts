/** A clue is a word in a `class` or an `id`, the name of an element, or an early word of a block. */

import { enumerate } from "../../../internal/layout.ts";

export const CLUE_BITS = 17;
/** The first two clues of a block are its shape, which means the same in any language. */
export const SHAPE_CLUES = 2;
/** Only the start of a longer attribute or name is read. */
export const LONGEST_VALUE = 160;

/** The clues of different kinds start from different hashes. */
export const Seed = /* @__PURE__ */ enumerate({
  WORD: true,
  STEM: true,
  NAME: true,
  TEXT: true,
  SHAPE: true,
});

/** Each clue has two weights, as signed bytes. The first counts for all text within an element, and the second for near text. */
export const WEIGHTS_SIZE = 0x40000; // 2 bytes for each clue
/** The steps of a weight in one unit of log-odds. */
export const WEIGHT_STEPS = 32;
/** What is left of a near weight at each step down the tree. */
export const FADING = 0.5;
