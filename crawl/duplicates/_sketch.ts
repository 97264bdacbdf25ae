/**
 * The sketch of a text is a MinHash of its shingles. One permutation fills all bins (Li, Owen and Zhang, 2012). An
 * empty bin copies another (Shrivastava, 2017). One bit of each bin is kept (Li and König, 2010).
 */

import { fold, hashWords } from "./_words.ts";

const BIN_BITS = 10;
/** With this many, an estimate of 0.8 has a standard error of 0.02. */
export const BINS = 1024;
export const BIT_WORDS = /* @__PURE__ */ (() => BINS / 32)();
/** A key is the hash of a band of bins. The last is that of all bins, so that an exact copy is never missed. */
export const KEYS = 9;
/** A sketch has its bits, its keys, and 1 if only an equal text repeats it. */
export const SKETCH_LENGTH = /* @__PURE__ */ (() => BIT_WORDS + KEYS + 1)();
export const IS_EXACT_AT = /* @__PURE__ */ (() => BIT_WORDS + KEYS)();

const SHINGLE_WORDS = 5;
/** That is a text of about 25 words. In a shorter one, each word may matter. */
const LEAST_FILLED_BINS = 20;
/** A band of two texts at the threshold is equal with at least this chance. */
const CHANCE_OF_BAND = 0.4;
const MOST_BINS_IN_BAND = 64;
const EMPTY = 0x7fffffff;
const MULTIPLIERS = [0x2f0b4c47, 0x5bd1e995, 0x27d4eb2f];
const GOLDEN_RATIO = 0x9e3779b1;
/** A longer text gets memory of its own, which is then freed. */
const USUAL_LENGTH = 0x10000;

/** The finisher of MurmurHash3. */
function mix(value: number): number {
  value = Math.imul(value ^ value >>> 16, 0x85ebca6b);
  value = Math.imul(value ^ value >>> 13, 0xc2b2ae35);
  return value ^ value >>> 16;
}

function hashRange(values: Int32Array, from: number, to: number): number {
  let hash = 1;
  for (let at = from; at < to; at++) hash = mix(hash ^ values[at]) + 1 | 0;
  return hash;
}

function rotate(value: number, bits: number): number {
  return value << bits | value >>> (32 - bits);
}

export class Sketcher {
  readonly #isExact: boolean;
  readonly #bandSize: number;
  readonly #words = new Int32Array(USUAL_LENGTH);
  /** For each bin, its least hash. */
  readonly #least = new Int32Array(BINS);
  readonly #dense = new Int32Array(BINS);

  constructor(threshold: number) {
    let size = 1;
    let chance = threshold;
    while (size < MOST_BINS_IN_BAND && (chance *= threshold) >= CHANCE_OF_BAND) size++;
    this.#bandSize = size;
    this.#isExact = threshold === 1;
  }

  /** It is `null` for a text without words. */
  sketch(text: string): Int32Array<ArrayBuffer> | null {
    const folded = fold(text);
    const words = folded.length > USUAL_LENGTH ? new Int32Array(folded.length) : this.#words;
    const count = hashWords(folded, MULTIPLIERS[0], words);
    if (count === 0) return null;
    const sketch = new Int32Array(SKETCH_LENGTH);
    if (this.#isExact || this.#fillBins(words, count) < LEAST_FILLED_BINS) {
      writeFingerprint(folded, words, sketch);
    } else this.#writeBitsAndBands(sketch);
    sketch[BIT_WORDS + KEYS - 1] = hashRange(sketch, 0, BIT_WORDS);
    return sketch;
  }

  /** Gives the number of bins that have a shingle. */
  #fillBins(words: Int32Array, count: number): number {
    const least = this.#least.fill(EMPTY);
    for (let at = 0; at + SHINGLE_WORDS <= count; at++) {
      const hash = mix(
        words[at] + rotate(words[at + 1], 5) + rotate(words[at + 2], 11) +
          rotate(words[at + 3], 18) + rotate(words[at + 4], 26),
      );
      const bin = hash & (BINS - 1);
      least[bin] = Math.min(least[bin], hash);
    }
    let filled = 0;
    for (let bin = 0; bin < BINS; bin++) filled += Number(least[bin] !== EMPTY);
    return filled;
  }

  #writeBitsAndBands(sketch: Int32Array): void {
    const least = this.#least;
    const dense = this.#dense;
    for (let bin = 0; bin < BINS; bin++) {
      const seed = mix(bin + 1);
      let value = least[bin];
      // Every text tries the same bins in the same order.
      for (let state = seed; value === EMPTY; state = Math.imul(state, GOLDEN_RATIO) + 1 | 0) {
        value = least[state >>> (32 - BIN_BITS)];
      }
      dense[bin] = value;
      sketch[bin >> 5] |= Math.imul(value, seed | 1) >>> 31 << bin;
    }
    const size = this.#bandSize;
    for (let band = 0; band < KEYS - 1; band++) {
      sketch[BIT_WORDS + band] = hashRange(dense, band * size, (band + 1) * size);
    }
  }
}

/** Three hashes of all words give 96 bits, so two different texts do not meet by chance. */
function writeFingerprint(folded: string, words: Int32Array, sketch: Int32Array): void {
  MULTIPLIERS.forEach((multiplier, i) => {
    sketch[i] = hashRange(words, 0, hashWords(folded, multiplier, words));
  });
  sketch[IS_EXACT_AT] = 1;
}
