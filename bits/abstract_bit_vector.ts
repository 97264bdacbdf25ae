import { AbstractBooleanList } from "../booleans/abstract_boolean_list.ts";
import type { ReadonlyBooleanList } from "../booleans/boolean_list.ts";
import {
  checkFunction,
  checkIndex,
  checkInteger,
  checkRange,
  wrongType,
} from "../internal/checks.ts";
import { inspectView, showAs } from "../internal/inspect.ts";
import { combineBits } from "./_combine.ts";
import { countOnes } from "./_count.ts";
import { countCombined, isCombinedEmpty } from "./_count_combined.ts";
import { encodeBytes, encodeDigits, hashBits } from "./_formats.ts";
import { copyBits, fillBits, flipBits, moveBits, reverseBits } from "./_move.ts";
import { OnesIterator } from "./_ones.ts";
import { AND, AND_NOT, type Operation, OR, XOR } from "./_operations.ts";
import { commonPrefixLength, FIND_ONE, FIND_ZERO, findNext, findPrevious } from "./_search.ts";
import { BitStore } from "./_store.ts";
import { checkFits, packBits, toBit } from "./_values.ts";
import {
  type BitRange,
  readBigInt,
  readNumber,
  wordOf,
  writeBigInt,
  writeNumber,
} from "./_words.ts";
import { BitSetView } from "./bit_set_view.ts";
import type { BitVector } from "./bit_vector.ts";
import { PackedList } from "./packed_list.ts";
import type { SubBitVector } from "./sub_bit_vector.ts";

/** A bit as an argument: a boolean, 0 or 1. */
export type Bit = boolean | 0 | 1;

/** Reads an integer of one kind from an array of words. */
type FieldReader<T> = (words: Uint32Array, position: number, width: number) => T;

const SHOWN_BITS = 128;

/**
 * The base class of {@linkcode BitVector} and {@linkcode SubBitVector}. It has all of `BooleanList`, and
 * the bit operations of dsiutils. Use it as the type that accepts both classes. For a list on your own
 * storage, extend `AbstractBooleanList`.
 *
 * A range is `[from, to)`, and defaults to the whole vector. Unless a method says otherwise, it throws a
 * `RangeError` for an index or a range outside the vector. It throws a `TypeError` for an argument of the
 * wrong type, and for a bit that is not `true`, `false`, 0 or 1.
 *
 * Bulk operations work a word at a time at any offset. An argument may overlap the vector that it
 * changes. The result is the same as with a copy.
 *
 * @example
 * ```js
 * import { BitVector } from "@bitloom/bitloom/bits";
 *
 * const density = (bits) => bits.count() / bits.length;
 * const vector = BitVector.from("11100000");
 * console.log(density(vector)); // => 0.375
 * console.log(density(vector.subVector(0, 4))); // => 0.75
 * ```
 */
export abstract class AbstractBitVector extends AbstractBooleanList {
  readonly #store: BitStore;
  readonly #offset: number;

  /** @internal */
  protected constructor(store: BitStore, offset: number) {
    super();
    if (!(store instanceof BitStore)) {
      throw new TypeError(
        "Cannot extend AbstractBitVector: extend BitVector or AbstractBooleanList",
      );
    }
    this.#store = store;
    this.#offset = offset;
  }

  /** An independent vector with the bits of a range, or with all of them. */
  abstract copy(from?: number, to?: number): BitVector;

  /** A live view of a range. Its bulk operations are fastest if `from` is a multiple of 32. */
  abstract subVector(from: number, to?: number): SubBitVector;

  /** The same as {@linkcode subVector}. */
  override subList(from: number = 0, to?: number): SubBitVector {
    return this.subVector(from, to);
  }

  /** The bit at `index`. */
  override get(index: number): boolean {
    checkIndex(index, this.size(), "read bit");
    return this.read(index);
  }

  /** The bit at `index`, as a number. */
  getInt(index: number): 0 | 1 {
    return this.get(index) ? 1 : 0;
  }

  /** Sets the bit at `index` to `value`, which defaults to one. Returns the old value. */
  override set(index: number, value: Bit = true): boolean {
    checkIndex(index, this.size(), "write bit");
    const old = this.read(index);
    this.write(index, toBit(value));
    return old;
  }

  /** Sets the bit at `index` to zero. */
  unset(index: number): void {
    this.set(index, false);
  }

  /** Inverts the bit at `index`. For a range, use {@linkcode flipRange}. */
  flip(index: number): void {
    if (arguments.length > 1) throw new TypeError("Cannot flip a range with flip: use flipRange");
    checkIndex(index, this.size(), "flip bit");
    this.write(index, !this.read(index));
  }

  /** Removes every bit, leaving the length at 0. For one bit, use {@linkcode unset}. */
  override clear(): void {
    if (arguments.length > 0) throw new TypeError("Cannot clear one bit with clear: use unset");
    super.clear();
  }

  /** Adds `values` at the end, in amortized constant time each. */
  override push(...values: Bit[]): void {
    this.addElements(this.size(), values);
  }

  /** Inserts `value` before `index`, which may be the length. */
  override insert(index: number, value: Bit): void {
    super.insert(index, toBit(value));
  }

  /** Adds the bits of a vector, or of any iterable, at the end. Tells whether there were any. */
  override addAll(values: Iterable<Bit>): boolean {
    return super.addAll(values as Iterable<boolean>);
  }

  /** Inserts `values` before `index`, which may be the length. */
  override addElements(index: number, values: Iterable<Bit>): void {
    const source = this.#operand(values);
    checkInteger(index, "a place to insert", 0, this.size());
    this.spliceElements(index, 0, source.length);
    moveBits(this.#store.words, this.#offset + index, source);
  }

  /** Overwrites the bits from `index` on with `values`. Writing past the end is a `RangeError`. */
  override setElements(index: number, values: Iterable<Bit>): void {
    const source = this.#operand(values);
    checkInteger(index, "a place to write", 0, this.size());
    checkInteger(source.length, "the number of values", 0, this.size() - index);
    moveBits(this.#store.words, this.#offset + index, source);
  }

  /** Replaces this vector's length and bits with those of `other`. */
  replace(other: AbstractBitVector): this {
    const source = this.#operand(AbstractBitVector.#require(other));
    this.length = source.length;
    moveBits(this.#store.words, this.#offset, source);
    return this;
  }

  /** Sets a range, or the whole vector, to `value`. */
  override fill(value: Bit, from?: number, to?: number): this {
    fillBits(this.#range(from, to), toBit(value));
    return this;
  }

  /** Inverts a range, or the whole vector. */
  flipRange(from?: number, to?: number): this {
    flipBits(this.#range(from, to));
    return this;
  }

  /** Reverses the order of the bits. */
  override reverse(): this {
    reverseBits(this.#all());
    return this;
  }

  /**
   * Reads a range as a number. The bit at `from` is the lowest.
   *
   * @throws {RangeError} If the range is longer than 53 bits.
   */
  getBits(from: number = 0, to: number = this.size()): number {
    checkRange(from, to, this.size());
    checkInteger(to - from, "the width of getBits", 0, 53);
    return readNumber(this.#store.words, this.#offset + from, to - from);
  }

  /**
   * Reads a range as an unsigned bigint. The bit at `from` is the lowest.
   *
   * @throws {RangeError} If the range is longer than 64 bits.
   */
  getLong(from: number = 0, to: number = this.size()): bigint {
    checkRange(from, to, this.size());
    checkInteger(to - from, "the width of getLong", 0, 64);
    return readBigInt(this.#store.words, this.#offset + from, to - from);
  }

  /**
   * Adds an unsigned integer at the end, lowest bit first.
   *
   * @param value Must be a bigint if it is above 2^53 - 1.
   * @param width The number of bits to add, from 0 to 64.
   * @throws {RangeError} If `value` is not an integer from 0 to 2^width - 1.
   */
  append(value: number | bigint, width: number): this {
    checkInteger(width, "a width", 0, 64);
    checkFits(value, width);
    const end = this.size();
    this.spliceElements(end, 0, width);
    this.#writeInteger(end, width, value);
    return this;
  }

  /**
   * In-place AND with `other`. The length stays the same, and bits past the end of `other` do not change.
   * For sets, use {@linkcode intersection}.
   */
  and(other: AbstractBitVector): this {
    return this.#combine(AND, other);
  }

  /**
   * In-place OR with `other`. The length stays the same, so the extra bits of a longer `other` are ignored.
   * For sets, use {@linkcode union}.
   */
  or(other: AbstractBitVector): this {
    return this.#combine(OR, other);
  }

  /**
   * In-place XOR with `other`. The length stays the same, so the extra bits of a longer `other` are
   * ignored. For sets, use {@linkcode symmetricDifference}.
   */
  xor(other: AbstractBitVector): this {
    return this.#combine(XOR, other);
  }

  /**
   * Sets to zero each bit that is set in `other`. The length stays the same. For a new vector, use
   * {@linkcode difference}.
   */
  andNot(other: AbstractBitVector): this {
    return this.#combine(AND_NOT, other);
  }

  /** A new vector with the ones of either vector. It is as long as the longer one. */
  union(other: AbstractBitVector): BitVector {
    return this.#isLongerThan(other) ? this.copy().or(other) : other.copy().or(this);
  }

  /** A new vector with the ones that both vectors have. It is as long as the shorter one. */
  intersection(other: AbstractBitVector): BitVector {
    return this.#isLongerThan(other) ? other.copy().and(this) : this.copy().and(other);
  }

  /** A new vector with the ones that `other` lacks. It is as long as this one. */
  difference(other: AbstractBitVector): BitVector {
    AbstractBitVector.#require(other);
    return this.copy().andNot(other);
  }

  /** A new vector with the bits that are set in exactly one vector. It is as long as the longer one. */
  symmetricDifference(other: AbstractBitVector): BitVector {
    return this.#isLongerThan(other) ? this.copy().xor(other) : other.copy().xor(this);
  }

  /** The number of ones in the {@linkcode union}, without building that vector. */
  unionCount(other: AbstractBitVector): number {
    return countCombined(OR, this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** The number of ones in the {@linkcode intersection}, without building that vector. */
  intersectionCount(other: AbstractBitVector): number {
    return countCombined(AND, this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** The number of ones in the {@linkcode difference}, without building that vector. */
  differenceCount(other: AbstractBitVector): number {
    return countCombined(AND_NOT, this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** The number of ones in the {@linkcode symmetricDifference}: the Hamming distance. */
  symmetricDifferenceCount(other: AbstractBitVector): number {
    return countCombined(XOR, this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** Whether each bit that is set here is also set in `other`. The lengths may differ. */
  isSubsetOf(other: AbstractBitVector): boolean {
    return isCombinedEmpty(AND_NOT, this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** Whether each bit that is set in `other` is also set here. The lengths may differ. */
  isSupersetOf(other: AbstractBitVector): boolean {
    return isCombinedEmpty(AND_NOT, AbstractBitVector.#require(other).#all(), this.#all());
  }

  /** Whether no bit is set in both vectors. The lengths may differ. */
  isDisjointFrom(other: AbstractBitVector): boolean {
    return isCombinedEmpty(AND, this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** The number of ones in a range, or in the whole vector. */
  count(from?: number, to?: number): number {
    return countOnes(this.#range(from, to));
  }

  /** The position of the first one, or -1. */
  firstOne(): number {
    return this.#next(0, FIND_ONE);
  }

  /** The position of the last one, or -1. */
  lastOne(): number {
    return this.#previous(this.size(), FIND_ONE);
  }

  /** The position of the first zero, or -1. */
  firstZero(): number {
    return this.#next(0, FIND_ZERO);
  }

  /** The position of the last zero, or -1. */
  lastZero(): number {
    return this.#previous(this.size(), FIND_ZERO);
  }

  /** The position of the first one at or after `index`, or -1. `index` may be past the end. */
  nextOne(index: number): number {
    return this.#next(index, FIND_ONE);
  }

  /** The position of the first zero at or after `index`, or -1. `index` may be past the end. */
  nextZero(index: number): number {
    return this.#next(index, FIND_ZERO);
  }

  /** The position of the last one strictly before `index`, or -1. `index` may be the length. */
  previousOne(index: number): number {
    return this.#previous(index, FIND_ONE);
  }

  /** The position of the last zero strictly before `index`, or -1. `index` may be the length. */
  previousZero(index: number): number {
    return this.#previous(index, FIND_ZERO);
  }

  /** The first position of `value`, or -1. */
  override indexOf(value: Bit): number {
    return toBit(value) ? this.firstOne() : this.firstZero();
  }

  /** The last position of `value`, or -1. */
  override lastIndexOf(value: Bit): number {
    return toBit(value) ? this.lastOne() : this.lastZero();
  }

  /** Whether the vector has a bit of this `value`. */
  override includes(value: Bit): boolean {
    return this.indexOf(value) >= 0;
  }

  /** Removes the first bit of this `value`, and tells whether there was one. */
  override remove(value: Bit): boolean {
    return super.remove(toBit(value));
  }

  /** Replaces each bit with what `map` returns for it. */
  override replaceAll(map: (value: boolean, index: number) => Bit): void {
    super.replaceAll(map as (value: boolean, index: number) => boolean);
  }

  /** The positions of the ones, in ascending order. The iterator sees writes ahead of its position. */
  ones(): IterableIterator<number> {
    return new OnesIterator(this, this.#store, this.#offset);
  }

  /**
   * Calls `visit` with the position of each one. It is faster than a loop over {@linkcode ones}.
   *
   * It sees changes to later bits during the loop, so a sieve works.
   */
  forEachOne(visit: (position: number) => unknown): void {
    checkFunction(visit, "the visitor");
    new OnesIterator(this, this.#store, this.#offset).visitAll(visit);
  }

  /** The number of leading bits in which this vector and `other` agree. */
  longestCommonPrefixLength(other: AbstractBitVector): number {
    return commonPrefixLength(this.#all(), AbstractBitVector.#require(other).#all());
  }

  /** Whether `other` starts with this vector. */
  isPrefix(other: AbstractBitVector): boolean {
    return this.longestCommonPrefixLength(other) === this.size();
  }

  /** Whether `other` starts with this vector, and is longer. */
  isProperPrefix(other: AbstractBitVector): boolean {
    return this.isPrefix(other) && this.size() < other.length;
  }

  /**
   * Compares in lexicographic order: zero before one, and a prefix before a longer vector.
   *
   * @returns -1 if this vector comes first, 1 if `other` does, and 0 if they are equal.
   */
  override compareTo(other: ReadonlyBooleanList): -1 | 0 | 1 {
    if (!(other instanceof AbstractBitVector)) return super.compareTo(other);
    const shared = this.longestCommonPrefixLength(other);
    if (shared === this.size()) return shared === other.length ? 0 : -1;
    return shared === other.length || this.read(shared) ? 1 : -1;
  }

  /**
   * Whether `other` is a list with the same bits. With `from` or `to`, only that range is compared.
   *
   * @throws {RangeError} If the range does not lie within both lists.
   */
  override equals(other: unknown, from?: number, to?: number): boolean {
    if (from === undefined && to === undefined) return super.equals(other);
    const part = this.subVector(from ?? 0, to);
    if (!(other instanceof AbstractBooleanList)) return false;
    return part.equals(other.subList(from ?? 0, to ?? this.size()));
  }

  /**
   * The bits as words: bit `i` is bit `i % 32` of word `floor(i / 32)`. A view returns a copy. A
   * `BitVector` returns its own memory, which stays shared until the vector reallocates.
   */
  words(): Uint32Array<ArrayBuffer> {
    return copyBits(this.#all()).words;
  }

  /** A live view of the positions of the ones, as a sorted set. */
  asSet(): BitSetView {
    return new BitSetView(this, (position) => this.growToHold(position), 0, Infinity);
  }

  /** A live view as a list of unsigned numbers of `width` bits each, 1 to 53. */
  asIntList(width: number): PackedList<number> {
    checkInteger(width, "the width of asIntList", 1, 53);
    return this.#fields(width, readNumber);
  }

  /** A live view as a list of unsigned bigints of `width` bits each, 1 to 64. */
  asBigIntList(width: number): PackedList<bigint> {
    checkInteger(width, "the width of asBigIntList", 1, 64);
    return this.#fields(width, readBigInt);
  }

  /** The vector in the format of dsiutils' `BitVectors.writeFast`. `BitVector.fromBytes` reads it. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return encodeBytes(this.#all());
  }

  /** The hash that dsiutils gives a vector of these bits. */
  override hashCode(): number {
    return hashBits(this.#all());
  }

  /**
   * A digit for each bit, bit 0 first: `"0110"`.
   *
   * @throws {RangeError} If the vector has more than 536,870,888 bits, the limit of a string.
   */
  override toString(): string {
    return encodeDigits(this.#all());
  }

  /** What `JSON.stringify` writes: the vector's string, which `BitVector.from` reads. */
  override toJSON(): string {
    return this.toString();
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (vector) => {
    const name = vector.constructor.name;
    return inspectView(name, () => {
      const size = vector.size();
      const more = size > SHOWN_BITS ? `... ${size - SHOWN_BITS} more` : "";
      return `${name}(${size}) [${
        encodeDigits(vector.#range(0, Math.min(size, SHOWN_BITS)))
      }${more}]`;
    });
  });

  /** @internal */
  protected override read(index: number): boolean {
    const position = this.#offset + index;
    return ((this.#store.words[wordOf(position)] >> position) & 1) === 1;
  }

  /** @internal */
  protected override write(index: number, value: boolean): void {
    const position = this.#offset + index;
    if (value) this.#store.words[wordOf(position)] |= 1 << position;
    else this.#store.words[wordOf(position)] &= ~(1 << position);
  }

  /**
   * Makes `index` part of the vector, if this kind of vector grows for a set's `add`.
   * @internal
   */
  protected growToHold(_index: number): void {}

  /** @internal */
  protected override toElement(value: unknown): boolean {
    return toBit(value);
  }

  /** @internal */
  protected override countTrue(): number {
    return this.count();
  }

  /** @internal */
  protected override checkSupported(): void {}

  static #require(other: AbstractBitVector): AbstractBitVector {
    if (other instanceof AbstractBitVector) return other;
    throw wrongType(other, "the other vector", "a BitVector or a SubBitVector");
  }

  #all(): BitRange {
    return this.#store.range(this.#offset, this.#offset + this.size());
  }

  #range(from: number = 0, to: number = this.size()): BitRange {
    checkRange(from, to, this.size());
    return this.#store.range(this.#offset + from, this.#offset + to);
  }

  /** The bits of an argument. They are copied if a change to this vector could overwrite them. */
  #operand(values: Iterable<Bit>): BitRange {
    if (values instanceof AbstractBitVector) {
      const bits = values.#all();
      return this.#store.sharesMemoryWith(values.#store) ? copyBits(bits) : bits;
    }
    const packed = packBits(values);
    return packed.range(0, packed.length);
  }

  #combine(operation: Operation, other: AbstractBitVector): this {
    const target = this.#all();
    let source = AbstractBitVector.#require(other).#all();
    if (this.#store.sharesMemoryWith(other.#store)) {
      const length = Math.min(source.length, target.length);
      const apart = this.#store === other.#store && Math.abs(source.start - target.start) >= length;
      if (!apart) source = copyBits(other.#range(0, length));
    }
    combineBits(operation, target, source);
    return this;
  }

  #isLongerThan(other: AbstractBitVector): boolean {
    return this.size() > AbstractBitVector.#require(other).size();
  }

  /** Makes a `PackedList`. The list checks indices and values, so `read` and `write` do not. */
  #fields<T extends number | bigint>(width: number, read: FieldReader<T>): PackedList<T> {
    return new PackedList(this, width, {
      read: (vector, index) => read(vector.#store.words, vector.#offset + index, width),
      write: (vector, index, value) => vector.#writeInteger(index, width, value),
    });
  }

  #writeInteger(index: number, width: number, value: number | bigint): void {
    const { words } = this.#store;
    if (typeof value === "bigint") writeBigInt(words, this.#offset + index, width, value);
    else writeNumber(words, this.#offset + index, width, value);
  }

  #next(index: number, flip: number): number {
    checkInteger(index, "the start of a search", 0, Number.MAX_SAFE_INTEGER);
    const offset = this.#offset;
    const position = findNext(this.#store.words, offset + index, offset + this.size(), flip);
    return position < 0 ? -1 : position - offset;
  }

  #previous(index: number, flip: number): number {
    checkInteger(index, "the start of a search", 0, this.size());
    const offset = this.#offset;
    const position = findPrevious(this.#store.words, offset, offset + index, flip);
    return position < 0 ? -1 : position - offset;
  }
}
