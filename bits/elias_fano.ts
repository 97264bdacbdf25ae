import { checkIndex, checkIterable, checkTypedArray, show, wrongType } from "../internal/checks.ts";
import { type ErrorCode, withCode } from "../internal/errors.ts";
import { inspectSequence, showAs } from "../internal/inspect.ts";
import { collect } from "../internal/limits.ts";
import { encodedSize, isJavaSerialized } from "./_formats.ts";
import { NumberBuffer } from "./_number_buffer.ts";
import { BitVector } from "./bit_vector.ts";
import { checkBound, Cursor } from "./elias_fano/_cursor.ts";
import { Decoder } from "./elias_fano/_decoder.ts";
import { Encoding } from "./elias_fano/_encoding.ts";
import { intersect } from "./elias_fano/_intersect.ts";
import { unite } from "./elias_fano/_unite.ts";

/** "BLEF" in ASCII. */
const SIGNATURE = 0x424c4546;
const FORMAT_VERSION = 1;
const HEADER_BYTES = 16;

/** A position in an {@linkcode EliasFano} list. It only moves forwards. */
export interface EliasFanoCursor {
  /** The index of the current value. It is -1 at the start, and the list's length past the end. */
  readonly index: number;
  /** Moves to the next value and returns it. Past the end, it returns `undefined`. */
  next(): number | undefined;
  /**
   * Moves forwards to the first value that is at least `bound`. If the current value is, the cursor stays.
   *
   * @returns That value, or `undefined` if there is none.
   */
  skipTo(bound: number): number | undefined;
}

/**
 * A compressed list of non-decreasing safe integers, from Vigna's "Quasi-Succinct Indices". The low bits of
 * each value are packed side by side. The high bits are stored as gaps, in unary.
 *
 * A large list takes at most `3 + max(0, log2(largest / length))` bits a value, index included. `get` costs
 * one `select`. A search costs one `select` and a binary search among the values with the same high bits. A
 * search for NaN throws a `RangeError`.
 *
 * @example
 * ```js
 * import { EliasFano } from "@bitloom/bitloom/bits";
 *
 * const ids = EliasFano.from([3, 3, 70, 2 ** 40]);
 * console.log(ids.get(2)); // => 70
 * console.log(ids.successor(71)); // => 1099511627776
 * console.log([...EliasFano.fromBytes(ids.toBytes())]); // => [ 3, 3, 70, 1099511627776 ]
 * ```
 */
export class EliasFano implements Iterable<number> {
  readonly #list: Encoding;

  private constructor(list: Encoding) {
    this.#list = list;
  }

  /** The number of values. */
  get length(): number {
    return this.#list.length;
  }

  /** The memory that the values and their index take. */
  get byteLength(): number {
    const { lows, highWords, index } = this.#list;
    return lows.byteLength + highWords.byteLength + index.byteLength;
  }

  /**
   * Compresses `values`.
   *
   * @param values Integers from 0 to 2^53 - 1, in ascending order. Duplicates are allowed.
   * @throws {RangeError} If a number is out of order, out of range or fractional.
   */
  static from(values: Iterable<number>): EliasFano {
    return new EliasFano(Encoding.of(checkSorted(values)));
  }

  /**
   * The values that all `lists` have, sorted and without duplicates. The time depends on the shortest list,
   * because a much longer list is searched and not read in full. With no lists, the result is empty.
   */
  static intersection(...lists: EliasFano[]): number[] {
    return intersect(lists.map(EliasFano.#encodingOf));
  }

  /** The values that any of `lists` has, sorted and without duplicates. */
  static union(...lists: EliasFano[]): number[] {
    return unite(lists.map(EliasFano.#encodingOf));
  }

  /**
   * Reads what {@linkcode toBytes} wrote.
   *
   * @throws {RangeError} If the bytes are truncated, inconsistent, or of another format or version.
   * A Java-serialized object is another format.
   */
  static fromBytes(bytes: Uint8Array): EliasFano {
    checkTypedArray(bytes, "the bytes", "Uint8Array");
    const refuse = (cause: string, code: ErrorCode = "corrupt"): RangeError =>
      withCode(
        new RangeError(`Cannot read an Elias-Fano list from ${bytes.length} bytes: ${cause}`),
        code,
      );
    if (isJavaSerialized(bytes)) {
      throw refuse(
        "they are a Java-serialized object. Export its values in Java, and pass them to EliasFano.from",
        bytes.length < HEADER_BYTES ? "truncated" : "unsupported",
      );
    }
    if (bytes.length < HEADER_BYTES) {
      throw refuse("they are truncated within the 16-byte header", "truncated");
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (view.getUint32(0) !== SIGNATURE) {
      throw refuse('they do not start with "BLEF"', "unsupported");
    }
    const version = view.getUint16(4);
    if (version !== FORMAT_VERSION) {
      throw refuse(`the format version is ${version}, and not 1`, "unsupported");
    }
    const lowWidth = view.getUint16(6);
    if (lowWidth > 52) throw refuse(`they are corrupt, with ${lowWidth} low bits a value`);
    const count = Number(view.getBigUint64(8));

    const highsStart = HEADER_BYTES + encodedSize(count * lowWidth);
    if (highsStart >= bytes.length) {
      throw refuse(`they are truncated, too few for ${count} values`, "truncated");
    }
    let lows: BitVector;
    let highs: BitVector;
    try {
      lows = BitVector.fromBytes(bytes.subarray(HEADER_BYTES, highsStart));
      highs = BitVector.fromBytes(bytes.subarray(highsStart));
    } catch (error) {
      const { message, code } = error as Error & { code: ErrorCode };
      throw refuse(
        `a part is truncated or corrupt. ${message}`,
        code === "truncated" ? code : "corrupt",
      );
    }
    const list = new EliasFano(new Encoding(lowWidth, lows, highs));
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
    return this.#list.valueAt(index, this.#list.index.select(index));
  }

  /** Whether `value` is in the list. */
  includes(value: number): boolean {
    return this.indexOf(value) >= 0;
  }

  /** The index of the first `value`, or -1. */
  indexOf(value: number): number {
    const index = this.#list.countBelow(Math.ceil(checkBound(value)));
    return index < this.length && this.get(index) === value ? index : -1;
  }

  /** A cursor that stands before the first value. */
  cursor(): EliasFanoCursor {
    return new Cursor(this.#list);
  }

  /** The smallest value that is at least `bound`, or `undefined` if there is none. */
  successor(bound: number): number | undefined {
    const index = this.#list.countBelow(Math.ceil(checkBound(bound)));
    return index < this.length ? this.get(index) : undefined;
  }

  /** The largest value that is at most `bound`, or `undefined` if there is none. */
  predecessor(bound: number): number | undefined {
    const index = this.#list.countBelow(Math.floor(checkBound(bound)) + 1);
    return index > 0 ? this.get(index - 1) : undefined;
  }

  /** Iterates over the values, in order. */
  *[Symbol.iterator](): IterableIterator<number> {
    const decoder = new Decoder(this.#list);
    while (decoder.index + 1 < this.length) yield decoder.next();
  }

  /**
   * The list as bytes, big-endian: `"BLEF"`, the format version and the low width in 2 bytes each,
   * the length in 8, then the low bits and the high bits, each as `BitVector.toBytes` writes them.
   */
  toBytes(): Uint8Array<ArrayBuffer> {
    const { lowWidth } = this.#list;
    const lows = BitVector.wrap(this.#list.lows, this.length * lowWidth).toBytes();
    const highs = this.#list.highs.toBytes();
    const bytes = new Uint8Array(HEADER_BYTES + lows.length + highs.length);
    const view = new DataView(bytes.buffer);
    view.setUint32(0, SIGNATURE);
    view.setUint16(4, FORMAT_VERSION);
    view.setUint16(6, lowWidth);
    view.setBigUint64(8, BigInt(this.length));
    bytes.set(lows, HEADER_BYTES);
    bytes.set(highs, HEADER_BYTES + lows.length);
    return bytes;
  }

  /** What `JSON.stringify` writes: an array of the values, which {@linkcode from} takes. */
  toJSON(): number[] {
    return collect(this, this.length);
  }

  static readonly #shown = /* @__PURE__ */ showAs(
    this,
    (list) => inspectSequence("EliasFano", list.length, list),
  );

  static #encodingOf(list: EliasFano): Encoding {
    if (list instanceof EliasFano) return list.#list;
    throw wrongType(list, "a list", "an EliasFano list, and each list is an argument of its own");
  }
}

/** Checks `values`, and returns them as an array. Only other iterables are copied. */
function checkSorted(values: Iterable<number>): ArrayLike<number> {
  checkIterable(values, "the values");
  const rereadable = Array.isArray(values) || ArrayBuffer.isView(values);
  const copy = new NumberBuffer();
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
    if (!rereadable) copy.push(value);
    previous = value;
    count++;
  }
  return rereadable ? values as unknown as ArrayLike<number> : copy.content;
}
