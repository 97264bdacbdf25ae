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

/** Up to here, the general way spends more time on ranges and offsets than on words. */
const FEW_BITS = 1024;

/**
 * A growable vector of up to 2^35 bits on a `Uint32Array`, after dsiutils' `LongArrayBitVector`.
 *
 * @example
 * ```ts
 * import { BitVector } from "@bitloom/bitloom/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const even = BitVector.fromOnes([0, 2, 4, 6], 8);
 * const small = new BitVector(8).fill(true, 0, 4);
 * assertEquals([...even.and(small).ones()], [0, 2]);
 * assertEquals(BitVector.fromBytes(even.toBytes()).toString(), "10100000");
 * ```
 */
export class BitVector extends AbstractBitVector {
  readonly #store: BitStore;
  /** The store's, kept here too: `get` takes a third less time with one object fewer on its way. */
  #words: Uint32Array;
  #length = 0;
  /** Below this length, a new bit has room, and its position is a small integer. */
  #pushEnd = 0;

  /** Makes a vector of `length` zeros. */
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

  /** Makes a vector from a string such as `"0110"`, bit 0 first, or from any iterable of bits. */
  static from(bits: string | Iterable<Bit>): BitVector {
    if (bits instanceof AbstractBitVector) return bits.copy();
    return BitVector.#adopt(typeof bits === "string" ? decodeDigits(bits) : packBits(bits));
  }

  /** Makes a vector with ones at `positions`. Without a `length`, it ends at the last of them. */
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
   * Makes a vector that shares `words` until it outgrows them. Bits past `length` are left alone,
   * and show in no result but {@linkcode words}.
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

  /** Reads what {@linkcode toBytes} or dsiutils' `BitVectors.writeFast` wrote. */
  static fromBytes(bytes: Uint8Array): BitVector {
    return BitVector.#adopt(decodeBytes(bytes));
  }

  /** The bit at `index`. An index outside the vector is a `RangeError`. */
  override get(index: number): boolean {
    // Indices below 2^32 stay in integer registers; the rest, and all errors, go the general way.
    if (typeof index !== "number" || index >>> 0 !== index || index >= this.#length) {
      return super.get(index);
    }
    return (this.#words[index >>> 5] & (1 << index)) !== 0;
  }

  /** Sets the bit at `index`, to one unless told otherwise, and returns the old value. */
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
  override push(...values: Bit[]): void {
    if (values.length !== 1) return super.push(...values);
    const bit = values[0], position = this.#length, words = this.#words;
    if (position >= this.#pushEnd) {
      this.#store.push(toBit(bit));
      return this.#followStore();
    }
    if (bit === true || (bit !== false && toBit(bit))) words[position >> 5] |= 1 << position;
    else words[position >> 5] &= ~(1 << position);
    this.#store.length = this.#length = position + 1;
  }

  /**
   * Changes only the bits that both vectors have, and never the length. Among those, it keeps the ones
   * that `other` has too. For sets, use {@linkcode intersection}.
   */
  override and(other: AbstractBitVector): this {
    return this.#combineFew(AND, other) ? this : super.and(other);
  }

  /**
   * Changes only the bits that both vectors have, and never the length. Among those, it adds the ones of
   * `other`. For sets, use {@linkcode union}.
   */
  override or(other: AbstractBitVector): this {
    return this.#combineFew(OR, other) ? this : super.or(other);
  }

  /**
   * Changes only the bits that both vectors have, and never the length. Among those, it inverts the bits
   * where `other` has a one. For sets, use {@linkcode symmetricDifference}.
   */
  override xor(other: AbstractBitVector): this {
    return this.#combineFew(XOR, other) ? this : super.xor(other);
  }

  /**
   * Changes only the bits that both vectors have, and never the length. Among those, it removes the ones
   * of `other`. For a new vector, use {@linkcode difference}.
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

  /** A live view of a range. Its bulk operations are fastest if `from` is a multiple of 64. */
  override subVector(from: number = 0, to: number = this.size()): SubBitVector {
    checkRange(from, to, this.size());
    const splice = (index: number, removed: number, added: number): void =>
      this.spliceElements(index, removed, added);
    return new SubBitVector({ root: this, store: this.#store, splice, parent: null }, from, to);
  }

  /** The vector's own words, live until it outgrows them. Bit `i` is bit `i % 32` of word `i / 32`. */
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

  /** Gives up the room that the bits do not need. */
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

  /** Combines two short vectors, and tells whether they were short. */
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
