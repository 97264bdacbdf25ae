import { lowestOne, wordOf } from "../_words.ts";
import type { Encoding } from "./_encoding.ts";

/** A search in the index costs about as much as reading this many values. */
export const SEARCH_COST = 12;

/** Reads the values of a list forwards. */
export class Decoder {
  readonly list: Encoding;
  /** The index of the current value, and that value. Past the end they are the length and infinity. */
  index = -1;
  value = -Infinity;
  /** The current word of the high bits, and its ones that are still to come. */
  wordIndex = -1;
  ahead = 0;

  constructor(list: Encoding) {
    this.list = list;
  }

  next(): number {
    const { list } = this;
    if (this.index + 1 >= list.length) return this.#finish();
    let { ahead } = this;
    while (ahead === 0) ahead = list.highWords[++this.wordIndex] | 0;
    this.ahead = ahead & (ahead - 1);
    return this.value = list.valueAt(++this.index, 32 * this.wordIndex + lowestOne(ahead));
  }

  /** Moves on to the first value of at least `bound`, which is an integer or infinite. */
  skipTo(bound: number): number {
    if (this.index < 0) this.next();
    if (this.value >= bound) return this.value;
    const { list } = this;
    const bucket = Math.floor(bound / list.bucketSize);
    if (bucket > list.lastBucket) return this.#finish();
    // A bucket has about one value, so reading on is the fastest way to a near bucket.
    if (bound - this.value > SEARCH_COST / 2 * list.bucketSize) {
      this.#moveTo(list.laterBucketStart(bucket, this.index, this.value) - bucket, bucket);
    }
    for (let step = 0; step < SEARCH_COST && this.value < bound; step++) this.next();
    if (this.value < bound) this.#moveTo(list.countBelow(bound), bucket);
    return this.value;
  }

  /** Moves to value number `index`, which is the first in `bucket` or after it, or lies within it. */
  #moveTo(index: number, bucket: number): void {
    const { list } = this;
    if (index === list.length) return void this.#finish();
    let position = index + bucket;
    let word = wordOf(position);
    // After a long gap, the index finds the next one sooner than a scan.
    if ((list.highWords[word] >>> position) === 0 && list.highWords[word + 1] === 0) {
      word = wordOf(position = list.index.select(index));
    }
    this.wordIndex = word;
    this.ahead = list.highWords[word] & -1 << position;
    this.index = index - 1;
    this.next();
  }

  #finish(): number {
    this.index = this.list.length;
    return this.value = Infinity;
  }
}
