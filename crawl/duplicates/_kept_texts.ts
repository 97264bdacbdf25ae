/** The sketches of the texts that are kept, with a hash table for each key. */

import { popcount } from "../../bits/_words.ts";
import { tooLarge } from "../../internal/errors.ts";
import { BINS, BIT_WORDS, IS_EXACT_AT, KEYS, SKETCH_LENGTH } from "./_sketch.ts";

export const MOST_TEXTS = 200_000_000;

/** A record is a sketch, the next record in the chain of each key, and the number of its text in two words. */
const NEXT_AT = SKETCH_LENGTH;
const NUMBER_AT = /* @__PURE__ */ (() => NEXT_AT + KEYS)();
const RECORD_LENGTH = /* @__PURE__ */ (() => NUMBER_AT + 2)();
const NUMBER_BASE = 0x40000000;
/** Records stand in blocks, so that growing copies nothing and wastes little. */
const BLOCK_BITS = 12;
const BLOCK_MASK = 0xfff;
const LONGEST_MEAN_CHAIN = 2;
const NONE = -1;
const NOT_LINKED = -2;
/** The pages of one template share keys. This limit keeps the time linear, and their other keys still find them. */
const MOST_WITH_ONE_KEY = 16;
const FEW_WITH_ONE_KEY = 8;
const LAST_KEY = /* @__PURE__ */ (() => KEYS - 1)();

export class KeptTexts {
  /** The most bits in which the sketches of two duplicates differ. Those of unrelated texts differ in half. */
  readonly #mostDistance: number;
  readonly #limit: number;
  readonly #blocks: Int32Array[] = [];
  #count = 0;
  /** For each key, the first record of each chain. */
  readonly #heads = Array.from({ length: KEYS }, () => new Int32Array(16).fill(NONE));
  /** For each key of the latest sketch, how many records have it. */
  readonly #matches = new Int32Array(KEYS);

  constructor(threshold: number, limit: number = MOST_TEXTS) {
    this.#mostDistance = (1 - threshold) * BINS / 2;
    this.#limit = limit;
  }

  /** Gives the number of the most similar text that the sketch repeats. Without one, it keeps the sketch. */
  findOrKeep(sketch: Int32Array, number: number): number | null {
    const record = this.#find(sketch);
    if (record === NONE) {
      this.#keep(sketch, number);
      return null;
    }
    const block = this.#blocks[record >> BLOCK_BITS];
    const at = startOf(record) + NUMBER_AT;
    return block[at] * NUMBER_BASE + block[at + 1];
  }

  #find(sketch: Int32Array): number {
    const isExact = sketch[IS_EXACT_AT] === 1;
    const matches = this.#matches.fill(0);
    let best = NONE;
    let bestDistance = isExact ? 0 : this.#mostDistance;
    for (let key = firstKeyOf(sketch); key < KEYS; key++) {
      const heads = this.#heads[key];
      const hash = sketch[BIT_WORDS + key];
      for (let record = heads[hash & (heads.length - 1)]; record !== NONE;) {
        const block = this.#blocks[record >> BLOCK_BITS];
        const start = startOf(record);
        const isOfKind = block[start + IS_EXACT_AT] === sketch[IS_EXACT_AT];
        if (block[start + BIT_WORDS + key] === hash && isOfKind) {
          matches[key]++;
          const distance = distanceOf(sketch, block, start);
          const winsTie = best === NONE || record < best;
          if (distance < bestDistance || (distance === bestDistance && winsTie)) {
            best = record;
            bestDistance = distance;
          }
        }
        record = block[start + NEXT_AT + key];
      }
    }
    // Among many similar texts, one estimate is too high by chance. So the bar rises by a standard error.
    const isCrowded = matches.some((count) => count > FEW_WITH_ONE_KEY);
    const bar = this.#mostDistance - (isCrowded ? Math.sqrt(this.#mostDistance) : 0);
    return bestDistance <= Math.max(0, bar) ? best : NONE;
  }

  #keep(sketch: Int32Array, number: number): void {
    const record = this.#count;
    if (record === this.#limit) {
      throw tooLarge(`Cannot keep more than ${record} different texts: split them, as by language`);
    }
    // Memory is taken first, so that a failure changes nothing.
    const block = this.#blocks[record >> BLOCK_BITS] ??= new Int32Array(
      RECORD_LENGTH << BLOCK_BITS,
    );
    for (let key = 0; key < KEYS; key++) {
      if (record >= LONGEST_MEAN_CHAIN * this.#heads[key].length) this.#grow(key);
    }
    const start = startOf(record);
    block.set(sketch, start);
    block[start + NUMBER_AT] = Math.floor(number / NUMBER_BASE);
    block[start + NUMBER_AT + 1] = number % NUMBER_BASE;
    for (let key = 0; key < KEYS; key++) {
      const hasRoom = key === LAST_KEY || this.#matches[key] < MOST_WITH_ONE_KEY;
      if (key >= firstKeyOf(sketch) && hasRoom) this.#link(record, key);
      else block[start + NEXT_AT + key] = NOT_LINKED;
    }
    this.#count++;
  }

  #grow(key: number): void {
    this.#heads[key] = new Int32Array(2 * this.#heads[key].length).fill(NONE);
    for (let record = 0; record < this.#count; record++) {
      const next = this.#blocks[record >> BLOCK_BITS][startOf(record) + NEXT_AT + key];
      if (next !== NOT_LINKED) this.#link(record, key);
    }
  }

  #link(record: number, key: number): void {
    const heads = this.#heads[key];
    const block = this.#blocks[record >> BLOCK_BITS];
    const start = startOf(record);
    const chain = block[start + BIT_WORDS + key] & (heads.length - 1);
    block[start + NEXT_AT + key] = heads[chain];
    heads[chain] = record;
  }
}

function startOf(record: number): number {
  return (record & BLOCK_MASK) * RECORD_LENGTH;
}

/** A fingerprint has no bands. */
function firstKeyOf(sketch: Int32Array): number {
  return sketch[IS_EXACT_AT] === 1 ? LAST_KEY : 0;
}

function distanceOf(sketch: Int32Array, block: Int32Array, start: number): number {
  let distance = 0;
  for (let i = 0; i < BIT_WORDS; i++) distance += popcount(sketch[i] ^ block[start + i]);
  return distance;
}
