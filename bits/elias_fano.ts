import { checkIndex, checkIterable, checkTypedArray, show, wrongType } from "../internal/checks.ts";
import { inspectSequence } from "../internal/inspect.ts";
import { collect } from "../internal/limits.ts";
import { encodedSize } from "./_formats.ts";
import { readNumber, writeNumber } from "./_words.ts";
import { BitVector } from "./bit_vector.ts";
import { RankSelect } from "./rank_select.ts";

/** "BLEF" in ASCII. */
const SIGNATURE = 0x424c4546;
const FORMAT_VERSION = 1;
const HEADER_BYTES = 16;

/**
 * A compressed list of non-decreasing safe integers, after Vigna's "Quasi-Succinct Indices". The low
 * bits of each value are packed side by side, and the rest is kept as gaps, in unary.
 *
 * A large list takes at most `3 + max(0, log2(largest / length))` bits a value, index included. `get`
 * is one `select`; a search is one `select` and a bisection among the values with the same high bits.
 *
 * @example
 * ```ts
 * import { EliasFano } from "@bitloom/bitloom/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const ids = EliasFano.from([3, 3, 70, 2 ** 40]);
 * assertEquals(ids.get(2), 70);
 * assertEquals(ids.successor(71), 2 ** 40);
 * assertEquals([...EliasFano.fromBytes(ids.toBytes())], [...ids]);
 * ```
 */
export class EliasFano implements Iterable<number> {
  readonly #length: number;
  readonly #lowWidth: number;
  /** 2 to the power of the low width: the number of values that share their high bits. */
  readonly #bucketSize: number;
  readonly #lows: Uint32Array;
  /** Value `i` is the one at `i + floor(value / bucketSize)`. The last bit is the last value's. */
  readonly #highs: BitVector;
  readonly #index: RankSelect;

  private constructor(lowWidth: number, lows: BitVector, highs: BitVector) {
    this.#lowWidth = lowWidth;
    this.#bucketSize = 2 ** lowWidth;
    this.#lows = lows.words();
    this.#highs = highs;
    this.#index = new RankSelect(highs);
    this.#length = this.#index.rank(highs.length);
  }

  /** The number of values. */
  get length(): number {
    return this.#length;
  }

  /** The memory that the values and their index take. */
  get byteLength(): number {
    return this.#lows.byteLength + this.#highs.words().byteLength + this.#index.byteLength;
  }

  /** Compresses `values`. One that is unsorted, negative or fractional is an error. */
  static from(values: Iterable<number>): EliasFano {
    const sorted = checkSorted(values);
    const count = sorted.length;
    if (count === 0) return new EliasFano(0, new BitVector(), new BitVector());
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
    return new EliasFano(lowWidth, lows, highs);
  }

  /** Reads what {@linkcode toBytes} wrote. Truncated or inconsistent bytes are a `RangeError`. */
  static fromBytes(bytes: Uint8Array): EliasFano {
    checkTypedArray(bytes, "the bytes", "Uint8Array");
    const refuse = (cause: string): RangeError =>
      new RangeError(`Cannot read an Elias-Fano list from ${bytes.length} bytes: ${cause}`);
    if (bytes.length < HEADER_BYTES) throw refuse("they are truncated within the 16-byte header");
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (view.getUint32(0) !== SIGNATURE) throw refuse('they do not start with "BLEF"');
    const version = view.getUint16(4);
    if (version !== FORMAT_VERSION) throw refuse(`the format version is ${version}, and not 1`);
    const lowWidth = view.getUint16(6);
    if (lowWidth > 52) throw refuse(`they are corrupt, with ${lowWidth} low bits a value`);
    const count = Number(view.getBigUint64(8));

    const highsStart = HEADER_BYTES + encodedSize(count * lowWidth);
    if (highsStart >= bytes.length) throw refuse(`they are truncated, too few for ${count} values`);
    let lows: BitVector, highs: BitVector;
    try {
      lows = BitVector.fromBytes(bytes.subarray(HEADER_BYTES, highsStart));
      highs = BitVector.fromBytes(bytes.subarray(highsStart));
    } catch (error) {
      throw refuse(`a part is truncated or corrupt. ${(error as Error).message}`);
    }
    const list = new EliasFano(lowWidth, lows, highs);
    if (list.length !== count || lows.length !== count * lowWidth || highs.at(-1) === false) {
      throw refuse(`they are corrupt, as the parts do not hold the header's ${count} values`);
    }
    let previous = 0;
    for (const value of list) {
      if (value < previous || value > Number.MAX_SAFE_INTEGER) {
        throw refuse("they are corrupt, as the values are not sorted safe integers");
      }
      previous = value;
    }
    return list;
  }

  /** The value at `index`. An index outside the list is a `RangeError`. */
  get(index: number): number {
    checkIndex(index, this.length, "read value");
    return this.#valueAt(index, this.#index.select(index));
  }

  /** Whether `value` is in the list. */
  includes(value: number): boolean {
    return this.successor(value) === value;
  }

  /** The least value that is at least `bound`, or `undefined` if there is none. */
  successor(bound: number): number | undefined {
    const index = this.#countBelow(Math.ceil(checkBound(bound)));
    return index < this.length ? this.get(index) : undefined;
  }

  /** The greatest value that is at most `bound`, or `undefined` if there is none. */
  predecessor(bound: number): number | undefined {
    const index = this.#countBelow(Math.floor(checkBound(bound)) + 1);
    return index > 0 ? this.get(index - 1) : undefined;
  }

  /** Iterates over the values, in order. */
  *[Symbol.iterator](): IterableIterator<number> {
    let index = 0;
    for (const position of this.#highs.ones()) yield this.#valueAt(index++, position);
  }

  /**
   * The list as bytes, big-endian: `"BLEF"`, the format version and the low width in 2 bytes each,
   * the length in 8, then the low bits and the high bits, each as `BitVector.toBytes` writes them.
   */
  toBytes(): Uint8Array<ArrayBuffer> {
    const lows = BitVector.wrap(this.#lows, this.length * this.#lowWidth).toBytes();
    const highs = this.#highs.toBytes();
    const bytes = new Uint8Array(HEADER_BYTES + lows.length + highs.length);
    const view = new DataView(bytes.buffer);
    view.setUint32(0, SIGNATURE);
    view.setUint16(4, FORMAT_VERSION);
    view.setUint16(6, this.#lowWidth);
    view.setBigUint64(8, BigInt(this.length));
    bytes.set(lows, HEADER_BYTES);
    bytes.set(highs, HEADER_BYTES + lows.length);
    return bytes;
  }

  /** What `JSON.stringify` writes: an array of the values, which {@linkcode from} takes. */
  toJSON(): number[] {
    return collect(this, this.length);
  }

  /** What `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return inspectSequence("EliasFano", this.length, this);
  }

  #lowAt(index: number): number {
    return readNumber(this.#lows, index * this.#lowWidth, this.#lowWidth);
  }

  #valueAt(index: number, position: number): number {
    return (position - index) * this.#bucketSize + this.#lowAt(index);
  }

  /** The number of values below an integer, which may be negative or infinite. */
  #countBelow(bound: number): number {
    if (bound <= 0) return 0;
    const bucket = Math.floor(bound / this.#bucketSize);
    const lastBucket = this.#highs.length - this.length;
    if (bucket > lastBucket) return this.length;
    // Zero number `b` of the high bits closes bucket `b`.
    const start = bucket === 0 ? 0 : this.#index.selectZero(bucket - 1) + 1;
    let low = start - bucket;
    let high = bucket === lastBucket ? this.length : this.#bucketEnd(bucket, start) - bucket;
    const lowBits = bound - bucket * this.#bucketSize;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.#lowAt(middle) < lowBits) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Most buckets end within a few bits. A crowded one is left to the index, and not scanned. */
  #bucketEnd(bucket: number, start: number): number {
    for (let end = start; end < start + 8; end++) if (!this.#highs.get(end)) return end;
    return this.#index.selectZero(bucket);
  }
}

function checkBound(bound: number): number {
  if (typeof bound !== "number") throw wrongType(bound, "a value to look for", "a number");
  if (Number.isNaN(bound)) throw new RangeError("Cannot look for NaN: it has no place in an order");
  return bound;
}

/** Checks `values`, and gives them in a form that can be read again: their own, if they have one. */
function checkSorted(values: Iterable<number>): ArrayLike<number> {
  checkIterable(values, "the values");
  const rereadable = Array.isArray(values) || ArrayBuffer.isView(values);
  let copy = new Float64Array(0);
  let count = 0;
  let previous = 0;
  for (const value of values) {
    if (!Number.isSafeInteger(value) || value < previous) {
      const Refusal = typeof value === "number" ? RangeError : TypeError;
      throw new Refusal(
        `Cannot store ${show(value)} at position ${count}: values must be sorted integers, so ` +
          `this one must be from ${previous} to 2^53 - 1`,
      );
    }
    if (!rereadable) {
      if (count === copy.length) {
        const full = copy;
        copy = new Float64Array(2 * count + 64);
        copy.set(full);
      }
      copy[count] = value;
    }
    previous = value;
    count++;
  }
  return rereadable ? values as unknown as ArrayLike<number> : copy.subarray(0, count);
}
