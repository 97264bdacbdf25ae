/** What the model sees of a text: its words, and their runs of three and five letters. */

import { type Prose, SPACE } from "./_prose.ts";

const FEATURE_BITS = 17;
export const FEATURE_COUNT = /* @__PURE__ */ (() => 1 << FEATURE_BITS)();
export const MOST_FEATURES_PER_LETTER = 4;

const MULTIPLIER = 0x2f0b4c47;
const GOLDEN_RATIO = 0x9e3779b1;

/** Writes the number of each feature, and gives their count. The spaces around a word count as its letters. */
export function findFeatures(
  { letters, length }: Pick<Prose, "letters" | "length">,
  features: Int32Array,
): number {
  let count = 0;
  let start = 0;
  let word = 0;
  // Each is a hash of that many letters, up to the latest.
  let one = SPACE;
  let two = 0;
  let three = 0;
  let four = 0;
  for (let at = 1; at < length; at++) {
    const letter = letters[at];
    const five = extend(four, letter);
    four = extend(three, letter);
    three = extend(two, letter);
    two = extend(one, letter);
    one = letter;
    word = extend(word, letter);
    const size = at - start + 1;
    if (letter > 0x7f) features[count++] = toFeature(letter);
    if (size >= 3) features[count++] = toFeature(three);
    if (size >= 5) features[count++] = toFeature(five);
    if (letter === SPACE) {
      if (size !== 3 && size !== 5) features[count++] = toFeature(~word);
      start = at;
      word = 0;
    }
  }
  return count;
}

function extend(hash: number, letter: number): number {
  return (Math.imul(hash, MULTIPLIER) + letter) | 0;
}

function toFeature(hash: number): number {
  return Math.imul(hash, GOLDEN_RATIO) >>> (32 - FEATURE_BITS);
}
