import { checkIndex, checkInteger, checkRange } from "../internal/checks.ts";
import { inspectSequence, inspectView, showAs } from "../internal/inspect.ts";
import { collect, joinNumbers } from "../internal/limits.ts";
import { MAX_BITS } from "./_store.ts";
import { checkFits } from "./_values.ts";
import type { AbstractBitVector } from "./abstract_bit_vector.ts";

/** Reads and writes the element that starts at a bit of a vector. Neither checks its arguments. */
interface Fields<T> {
  read(vector: AbstractBitVector, position: number): T;
  write(vector: AbstractBitVector, position: number, value: T): void;
}

/**
 * A vector as a live list of unsigned integers of one width, made by `asIntList` or `asBigIntList`.
 * Element `i` is the bits from `i * width` on, lowest first. Leftover bits at the end of the vector
 * belong to no element, and a change of length drops them.
 *
 * @example
 * ```js
 * import { BitVector } from "@bitloom/bitloom/bits";
 *
 * const vector = new BitVector();
 * const dice = vector.asIntList(3);
 * dice.push(6, 1, 4);
 * console.log([...dice]); // => [ 6, 1, 4 ]
 * console.log(vector.length); // => 9
 * ```
 */
export class PackedList<T extends number | bigint> implements Iterable<T> {
  readonly #width: number;
  readonly #vector: AbstractBitVector;
  readonly #fields: Fields<T>;

  /** @internal */
  constructor(vector: AbstractBitVector, width: number, fields: Fields<T>) {
    this.#vector = vector;
    this.#width = width;
    this.#fields = fields;
  }

  /** The number of bits in an element. */
  get width(): number {
    return this.#width;
  }

  /** The number of elements. Assigning truncates the list, or pads it with zeros. */
  get length(): number {
    return Math.floor(this.#vector.length / this.#width);
  }

  set length(length: number) {
    checkInteger(length, "a length", 0, Math.floor(MAX_BITS / this.#width));
    const used = this.length * this.#width;
    const leftoverEnd = Math.min(this.#vector.length, length * this.#width);
    this.#vector.length = length * this.#width;
    if (used < leftoverEnd) this.#vector.fill(false, used, leftoverEnd);
  }

  /** The element at `index`. An index outside the list is a `RangeError`. */
  get(index: number): T {
    checkIndex(index, this.length, "read element");
    return this.#fields.read(this.#vector, index * this.#width);
  }

  /**
   * Replaces the element at `index`, and returns the old one.
   *
   * @throws {RangeError} If `index` is outside the list, or `value` is not an integer from 0 to 2^width -
   * 1.
   */
  set(index: number, value: T): T {
    checkIndex(index, this.length, "write element");
    checkFits(value, this.#width);
    const old = this.get(index);
    this.#fields.write(this.#vector, index * this.#width, value);
    return old;
  }

  /**
   * Adds `values` at the end.
   *
   * @throws {RangeError} If a value is not an integer from 0 to 2^width - 1. Then nothing is added.
   */
  push(...values: T[]): void {
    if (values.length === 0) return;
    for (const value of values) checkFits(value, this.#width);
    let index = this.length;
    this.length = index + values.length;
    for (const value of values) {
      this.#fields.write(this.#vector, index++ * this.#width, value);
    }
  }

  /** The first index of `value`, or -1. A number and a bigint of the same value match. */
  indexOf(value: T): number {
    if (typeof value !== "number" && typeof value !== "bigint") return -1;
    for (let i = 0, { length } = this; i < length; i++) {
      if (this.#fields.read(this.#vector, i * this.#width) == value) return i;
    }
    return -1;
  }

  /** Whether `value` is in the list. */
  includes(value: T): boolean {
    return this.indexOf(value) >= 0;
  }

  /**
   * Whether `other` is a packed list with the same values. The widths may differ, and numbers match
   * bigints.
   */
  equals(other: unknown): boolean {
    if (!(other instanceof PackedList) || other.length !== this.length) return false;
    if (other.#width === this.#width) {
      return this.#vector.equals(other.#vector, 0, this.length * this.#width);
    }
    for (let i = 0; i < this.length; i++) if (this.get(i) != other.get(i)) return false;
    return true;
  }

  /** A live view of a range of the elements. */
  subList(from: number = 0, to: number = this.length): PackedList<T> {
    checkRange(from, to, this.length);
    const part = this.#vector.subVector(from * this.#width, to * this.#width);
    return new PackedList(part, this.#width, this.#fields);
  }

  /** Iterates over the elements. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let i = 0; i < this.length; i++) yield this.get(i);
  }

  /** The elements in a new array. */
  toArray(): T[] {
    return collect(this, this.length);
  }

  /** As Java prints a list: `[0, 7]`. */
  toString(): string {
    return `[${joinNumbers(this, this.length)}]`;
  }

  /**
   * What `JSON.stringify` writes: an array of the elements. `JSON.stringify` throws for a list of bigints.
   */
  toJSON(): T[] {
    return this.toArray();
  }

  static readonly #shown = /* @__PURE__ */ showAs(
    this,
    (list) => inspectView("PackedList", () => inspectSequence("PackedList", list.length, list)),
  );
}
