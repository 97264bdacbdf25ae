import { checkInteger, checkTypedArray } from "../internal/checks.ts";
import { checkBoolean, toBytes } from "./_to_bytes.ts";
import { AbstractBooleanList } from "./abstract_boolean_list.ts";

const MAX_LENGTH = 0x100000000; // 2^32

/**
 * A list of up to 2^32 elements, stored in a `Uint8Array` with one byte for each. For one bit each, use
 * `BitVector`.
 *
 * @example
 * ```js
 * import { BooleanArrayList } from "@bitloom/bitloom/booleans";
 *
 * const list = BooleanArrayList.of(true, false, true);
 * list.subList(0, 2).clear();
 * list.push(false);
 * console.log(list.toArray()); // => [ true, false ]
 * ```
 */
export class BooleanArrayList extends AbstractBooleanList {
  #bytes: Uint8Array;
  #length: number;

  /** Makes a list with a copy of `values`. */
  constructor(values: Iterable<boolean> = []) {
    super();
    this.#bytes = toBytes(values);
    this.#length = this.#bytes.length;
  }

  /** Makes a list of its arguments. */
  static of(...values: boolean[]): BooleanArrayList {
    return new BooleanArrayList(values);
  }

  /**
   * Makes a list that uses `bytes` without copying. The array stays shared until the list reallocates. Any
   * byte other than 0 reads as `true`.
   */
  static wrap(bytes: Uint8Array): BooleanArrayList {
    checkTypedArray(bytes, "the bytes", "Uint8Array");
    const list = new BooleanArrayList();
    list.#bytes = bytes;
    list.#length = bytes.length;
    return list;
  }

  /** Makes room for `capacity` elements, so that growing to that length allocates nothing. */
  ensureCapacity(capacity: number): void {
    checkInteger(capacity, "a capacity", 0, MAX_LENGTH);
    if (capacity > this.#bytes.length) this.#reallocate(capacity);
  }

  /** Frees unused capacity. */
  trim(): void {
    if (this.#length < this.#bytes.length) this.#reallocate(this.#length);
  }

  /** An independent list with the same elements. */
  copy(): BooleanArrayList {
    return BooleanArrayList.wrap(new Uint8Array(this.#bytes.subarray(0, this.#length)));
  }

  /** Adds `values` at the end, in amortized constant time each. */
  override push(...values: boolean[]): void {
    if (values.length !== 1) return super.push(...values);
    const byte = checkBoolean(values[0]) ? 1 : 0;
    this.resize(this.#length + 1);
    this.#bytes[this.#length - 1] = byte;
  }

  /** What `JSON.stringify` writes: an array of booleans, which the constructor takes. */
  override toJSON(): boolean[] {
    return this.toArray();
  }

  /** @internal */
  protected override size(): number {
    return this.#length;
  }

  /** @internal */
  protected override read(index: number): boolean {
    return this.#bytes[index] !== 0;
  }

  /** @internal */
  protected override write(index: number, value: boolean): void {
    this.#bytes[index] = value ? 1 : 0;
  }

  /** @internal */
  protected override resize(length: number): void {
    if (length > this.#bytes.length) {
      checkInteger(length, "a length", 0, MAX_LENGTH);
      this.#reallocate(Math.min(Math.max(length, 2 * this.#bytes.length, 16), MAX_LENGTH));
    }
    this.#length = length;
  }

  /** @internal */
  protected override spliceElements(index: number, removed: number, added: number): void {
    const oldLength = this.#length;
    this.resize(oldLength + added - removed);
    if (index + removed < oldLength) {
      this.#bytes.copyWithin(index + added, index + removed, oldLength);
    }
    if (added > 0) this.#bytes.fill(0, index, index + added);
  }

  #reallocate(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.#bytes.subarray(0, this.#length));
    this.#bytes = bytes;
  }
}
