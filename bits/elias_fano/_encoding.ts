import { UNCHANGING } from "../_store.ts";
import { popcount, readNumber, selectInWord, wordOf, writeNumber } from "../_words.ts";
import { BitVector } from "../bit_vector.ts";
import { RankSelect } from "../rank_select.ts";

/** A guess at a position is corrected by at most this many words. */
const MOST_CORRECTIONS = 6;

/** The two bit arrays of an Elias-Fano list, with their index. */
export class Encoding {
  readonly length: number;
  readonly lowWidth: number;
  /** 2 to the power of the low width: the number of values that share their high bits. */
  readonly bucketSize: number;
  readonly lows: Uint32Array;
  #lowBytes: DataView | undefined;
  /** Value `i` is the one at `i + floor(value / bucketSize)`. The last bit is the last value's. */
  readonly highs: BitVector;
  readonly highWords: Uint32Array;
  readonly index: RankSelect;
  readonly lastBucket: number;

  constructor(lowWidth: number, lows: BitVector, highs: BitVector) {
    this.lowWidth = lowWidth;
    this.bucketSize = 2 ** lowWidth;
    this.lows = lows.words();
    this.highs = highs;
    this.highWords = highs.words();
    UNCHANGING.add(highs);
    this.index = new RankSelect(highs);
    this.length = this.index.rank(highs.length);
    this.lastBucket = highs.length - this.length;
  }

  /** The low bits as bytes, of which there are at least four. Only long lists need them. */
  get lowBytes(): DataView {
    return this.#lowBytes ??= new DataView(
      this.lows.length > 0 ? this.lows.buffer : new ArrayBuffer(4),
    );
  }

  static of(sorted: ArrayLike<number>): Encoding {
    const count = sorted.length;
    if (count === 0) return new Encoding(0, new BitVector(), new BitVector());
    const largest = sorted[count - 1];
    let lowWidth = 0;
    while (count * 2 ** (lowWidth + 1) <= largest) lowWidth++;
    const bucketSize = 2 ** lowWidth;
    const lows = new BitVector(count * lowWidth);
    const highs = new BitVector(count + Math.floor(largest / bucketSize));
    const lowWords = lows.words();
    for (let i = 0; i < count; i++) {
      writeNumber(lowWords, i * lowWidth, lowWidth, sorted[i]);
      highs.set(i + Math.floor(sorted[i] / bucketSize));
    }
    return new Encoding(lowWidth, lows, highs);
  }

  /** Value number `index`, whose one in the high bits is at `position`. */
  valueAt(index: number, position: number): number {
    return (position - index) * this.bucketSize + this.#lowAt(index);
  }

  /** Where a bucket starts in the high bits. Zero number `b` closes bucket `b`. */
  bucketStart(bucket: number): number {
    return bucket === 0 ? 0 : this.index.selectZero(bucket - 1) + 1;
  }

  /**
   * As `bucketStart`, for a bucket after value number `index`, which is `value`. It guesses the position as
   * if the values were evenly spread, which takes half the time of a `select`.
   */
  laterBucketStart(bucket: number, index: number, value: number): number {
    const { highWords, lastBucket } = this;
    const skipped = bucket - value / this.bucketSize;
    const guess = Math.min(
      bucket + index + skipped * this.length / lastBucket,
      this.highs.length - 1,
    );
    let word = wordOf(guess);
    let zerosLeft = bucket - 1 - this.index.rankZero(32 * word);
    for (let step = 0; step < MOST_CORRECTIONS; step++) {
      if (zerosLeft < 0) zerosLeft += popcount(~highWords[--word]);
      const zeros = popcount(~highWords[word]);
      if (zerosLeft >= zeros) zerosLeft -= zeros, word++;
      else if (zerosLeft >= 0) return 32 * word + selectInWord(~highWords[word], zerosLeft | 0) + 1;
    }
    return this.bucketStart(bucket);
  }

  /** The number of values below an integer, which may be negative or infinite. */
  countBelow(bound: number): number {
    if (bound <= 0) return 0;
    const bucket = Math.floor(bound / this.bucketSize);
    const { lastBucket } = this;
    if (bucket > lastBucket) return this.length;
    const start = this.bucketStart(bucket);
    let low = start - bucket;
    let high = bucket === lastBucket ? this.length : this.#bucketEnd(bucket, start) - bucket;
    const lowBits = bound - bucket * this.bucketSize;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.#lowAt(middle) < lowBits) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #lowAt(index: number): number {
    return readNumber(this.lows, index * this.lowWidth, this.lowWidth);
  }

  /** Most buckets end within a few bits. For a crowded bucket, the index is used instead of a scan. */
  #bucketEnd(bucket: number, start: number): number {
    for (let end = start; end < start + 8; end++) if (!this.highs.get(end)) return end;
    return this.index.selectZero(bucket);
  }
}
