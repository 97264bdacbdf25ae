import { checkInteger, checkIterable, checkRange, checkTypedArray } from "../internal/checks.ts";
import { combineFew } from "./_combine.ts";
import { countFew } from "./_count.ts";
import { decodeBytes, decodeDigits } from "./_formats.ts";
import { copyBits } from "./_move.ts";
import { AND, AND_NOT, type Operation, OR, XOR } from "./_operations.ts";
import { BitStore, MAX_BITS } from "./_store.ts";
import { packBits, toBit } from "./_values.ts";
import { wordsFor } from "./_words.ts";
import { AbstractBitVector, type Bit } from "./abstract_bit_vector.ts";
import { SubBitVector } from "./sub_bit_vector.ts";

/** Up to this length, the general path spends more time on ranges and offsets than on words. */
const FEW_BITS = 1024;

/**
 * A growable vector of up to 2^35 bits, stored in a `Uint32Array`. It follows dsiutils'
 * `LongArrayBitVector`. {@linkcode AbstractBitVector} states the rules for ranges and errors.
 *
 * The capacity grows by 50% at a time.
 *
 * @example
 * ```js
 * import { BitVector } from "@bitloom/bitloom/bits";
 *
 * const even = BitVector.fromOnes([0, 2, 4, 6], 8);
 * const small = new BitVector(8).fill(true, 0, 4);
 * even.and(small);
 * console.log([...even.ones()]); // => [ 0, 2 ]
 * console.log(BitVector.fromBytes(even.toBytes()).toString()); // => 10100000
 * ```
 */
export class BitVector extends AbstractBitVector {
  readonly #store: BitStore;
  /** The same array as in the store. `get` takes a third less time when it reads one object fewer. */
  #words: Uint32Array;
  #length = 0;
  /** Below this length, a new bit has room, and its position is a small integer. */
  #pushEnd = 0;

  /**
   * Makes a vector of `length` zeros.
   *
   * @throws {RangeError} If `length` is not an integer from 0 to 2^35.
   */
  constructor(length: number = 0) {
    const store = new BitStore(length);
    super(store, 0);
    this.#store = store;
    this.#words = store.words;
    this.#length = length;
  }

  /** Makes a vector of its arguments. */
  static of(...bits: Bit[]): BitVector {
    return BitVector.from(bits);
  }

  /**
   * Makes a vector from a string such as `"0110"`, bit 0 first, or from any iterable of bits.
   *
   * @throws {RangeError} If the string has a character other than `0` and `1`.
   */
  static from(bits: string | Iterable<Bit>): BitVector {
    if (bits instanceof AbstractBitVector) return bits.copy();
    return BitVector.#adopt(typeof bits === "string" ? decodeDigits(bits) : packBits(bits));
  }

  /**
   * Makes a vector with ones at `positions`, which may come in any order.
   *
   * @param length Defaults to the largest position plus 1.
   * @throws {RangeError} If a position is negative, fractional, or not below `length`.
   */
  static fromOnes(positions: Iterable<number>, length?: number): BitVector {
    checkIterable(positions, "the positions");
    const vector = new BitVector(length);
    for (const position of positions) {
      if (length === undefined) vector.growToHold(position);
      vector.set(position);
    }
    return vector;
  }

  /**
   * Makes a vector that uses `words` without copying. The array stays shared until the vector reallocates.
   * Bits past `length` are not changed, and only {@linkcode words} shows them.
   *
   * @param length In bits. The default and the maximum is `32 * words.length`.
   */
  static wrap(words: Uint32Array, length?: number): BitVector {
    checkTypedArray(words, "the words", "Uint32Array");
    const capacity = words.length * 32;
    if (length === undefined) length = capacity;
    checkInteger(length, "the length of a wrapped vector", 0, Math.min(capacity, MAX_BITS));
    const vector = BitVector.#adopt({ words, length });
    vector.#store.borrowed = true;
    return vector;
  }

  /**
   * Reads what {@linkcode toBytes} or dsiutils' `BitVectors.writeFast` wrote.
   *
   * @throws {RangeError} If `bytes` is shorter or longer than its header says, or is a
   * Java-serialized object.
   */
  static fromBytes(bytes: Uint8Array): BitVector {
    return BitVector.#adopt(decodeBytes(bytes));
  }

  /** The bit at `index`. */
  override get(index: number): boolean {
    // Indices below 2^32 stay in integer registers; other indices and all errors take the general path.
    if (typeof index !== "number" || index >>> 0 !== index || index >= this.#length) {
      return super.get(index);
    }
    return (this.#words[index >>> 5] & (1 << index)) !== 0;
  }

  /** Sets the bit at `index` to `value`, which defaults to one. Returns the old value. */
  override set(index: number, value: Bit = true): boolean {
    if (typeof index !== "number" || index >>> 0 !== index || index >= this.#length) {
      return super.set(index, value);
    }
    const words = this.#words;
    const word = words[index >>> 5];
    words[index >>> 5] = toBit(value) ? word | (1 << index) : word & ~(1 << index);
    return (word & (1 << index)) !== 0;
  }

  /** Adds `values` at the end, in amortized constant time each. */
  override push(...values: Bit[]): void;
  override push(bit: Bit): void {
    // On Deno, a rest parameter makes this call a quarter slower.
    if (arguments.length !== 1) return super.push(...arguments);
    const position = this.#length;
    if (position >= this.#pushEnd) {
      this.#store.push(toBit(bit));
      return this.#followStore();
    }
    const words = this.#words;
    if (bit === true || (bit !== false && toBit(bit))) words[position >> 5] |= 1 << position;
    else words[position >> 5] &= ~(1 << position);
    this.#store.length = this.#length = position + 1;
  }

  /**
   * In-place AND with `other`. The length stays the same, and bits past the end of `other` do not change.
   * For sets, use {@linkcode intersection}.
   */
  override and(other: AbstractBitVector): this {
    return this.#combineFew(AND, other) ? this : super.and(other);
  }

  /**
   * In-place OR with `other`. The length stays the same, so the extra bits of a longer `other` are ignored.
   * For sets, use {@linkcode union}.
   */
  override or(other: AbstractBitVector): this {
    return this.#combineFew(OR, other) ? this : super.or(other);
  }

  /**
   * In-place XOR with `other`. The length stays the same, so the extra bits of a longer `other` are
   * ignored. For sets, use {@linkcode symmetricDifference}.
   */
  override xor(other: AbstractBitVector): this {
    return this.#combineFew(XOR, other) ? this : super.xor(other);
  }

  /**
   * Sets to zero each bit that is set in `other`. The length stays the same. For a new vector, use
   * {@linkcode difference}.
   */
  override andNot(other: AbstractBitVector): this {
    return this.#combineFew(AND_NOT, other) ? this : super.andNot(other);
  }

  /** The number of ones in a range, or in the whole vector. */
  override count(from?: number, to?: number): number {
    const isFew = from === undefined && to === undefined && this.#length <= FEW_BITS;
    return isFew ? countFew(this.#words, this.#length) : super.count(from, to);
  }

  /** An independent vector with the bits of a range, or with all of them. */
  override copy(from: number = 0, to: number = this.size()): BitVector {
    checkRange(from, to, this.size());
    return BitVector.#adopt(copyBits(this.#store.range(from, to)));
  }

  /** A live view of a range. Its bulk operations are fastest if `from` is a multiple of 32. */
  override subVector(from: number = 0, to: number = this.size()): SubBitVector {
    checkRange(from, to, this.size());
    const splice = (index: number, removed: number, added: number): void =>
      this.spliceElements(index, removed, added);
    return new SubBitVector({ root: this, store: this.#store, splice, parent: null }, from, to);
  }

  /**
   * The vector's own words, which stay shared until the vector reallocates. Bit `i` is bit `i % 32` of word
   * `floor(i / 32)`.
   */
  override words(): Uint32Array<ArrayBuffer> {
    const words = this.#store.words as Uint32Array<ArrayBuffer>;
    const size = wordsFor(this.size());
    return size === words.length ? words : words.subarray(0, size);
  }

  /** Makes room for `capacity` bits, so that growing to that length allocates nothing. */
  ensureCapacity(capacity: number): void {
    checkInteger(capacity, "a capacity", 0, MAX_BITS);
    if (wordsFor(capacity) > this.#store.words.length) this.#store.reallocate(capacity);
    this.#followStore();
  }

  /** Frees unused capacity. */
  trim(): void {
    if (wordsFor(this.size()) < this.#store.words.length) this.#store.reallocate(this.size());
    this.#followStore();
  }

  /** @internal */
  protected override size(): number {
    return this.#length;
  }

  /** @internal */
  protected override spliceElements(index: number, removed: number, added: number): void {
    this.#store.splice(index, removed, added);
    this.#followStore();
  }

  /** @internal */
  protected override growToHold(index: number): void {
    checkInteger(index, "the position of a one", 0, MAX_BITS - 1);
    if (index >= this.size()) this.length = index + 1;
  }

  /** Combines two short vectors. Returns `false` if the general path must do it. */
  #combineFew(operation: Operation, other: AbstractBitVector): boolean {
    const length = this.#length;
    if (
      length > FEW_BITS || !(other instanceof BitVector) ||
      this.#store.sharesMemoryWith(other.#store)
    ) return false;
    combineFew(
      operation,
      this.#words,
      other.#words,
      length < other.#length ? length : other.#length,
    );
    return true;
  }

  #followStore(): void {
    this.#words = this.#store.words;
    this.#pushEnd = Math.min(32 * this.#words.length, 0x3fffffff) | 0;
    this.#length = this.#store.length;
  }

  static #adopt({ words, length }: { words: Uint32Array; length: number }): BitVector {
    const vector = new BitVector();
    vector.#store.words = words;
    vector.#store.length = length;
    vector.#followStore();
    return vector;
  }
}
