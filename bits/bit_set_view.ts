import { checkInteger, wrongValue } from "../internal/checks.ts";
import { inspectSequence, inspectView } from "../internal/inspect.ts";
import { collect } from "../internal/limits.ts";
import { MAX_BITS } from "./_store.ts";
import type { AbstractBitVector } from "./abstract_bit_vector.ts";

/**
 * The positions of a vector's ones as a live, sorted set, made by `asSet`. It can be the argument of
 * `Set.prototype.union` and its kin. A subset sees, and changes, only its own range.
 *
 * @example
 * ```ts
 * import { BitVector } from "@bitloom/bitloom/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const set = new BitVector().asSet().add(3).add(70).add(5);
 * assertEquals([...set.tailSet(4)], [5, 70]);
 * assertEquals([...set.reversed(69)], [5, 3]);
 * ```
 */
export class BitSetView implements Iterable<number> {
  readonly #vector: AbstractBitVector;
  readonly #from: number;
  readonly #to: number;

  /** @internal */
  constructor(vector: AbstractBitVector, from: number, to: number) {
    this.#vector = vector;
    this.#from = from;
    this.#to = to;
  }

  /** The number of members. It is counted at each read, a word at a time. */
  get size(): number {
    return this.#part(this.#from, this.#to).count();
  }

  /** Whether `position` is a member. What is no position at all is no member either. */
  has(position: number): boolean {
    const end = Math.min(this.#to, this.#vector.length);
    return Number.isInteger(position) && position >= this.#from && position < end &&
      this.#vector.get(position);
  }

  /** Adds `position`. Past the end, a `BitVector` grows and a sub-vector gives a `RangeError`. */
  add(position: number): this {
    if (this.#to <= this.#from) {
      throw wrongValue(position, "a member", "in the set's range, which is empty");
    }
    const last = Math.min(this.#to, MAX_BITS) - 1;
    checkInteger(position, "a member of this set", this.#from, last);
    this.#vector["growToHold"](position);
    this.#vector.set(position);
    return this;
  }

  /** Removes `position`, and tells whether it was a member. */
  delete(position: number): boolean {
    return this.has(position) && this.#vector.set(position, false);
  }

  /** Removes every member. The vector keeps its length. */
  clear(): void {
    this.#part(this.#from, this.#to).fill(false);
  }

  /** The least member, or `undefined` if there is none. */
  first(): number | undefined {
    return this.values().next().value;
  }

  /** The greatest member, or `undefined` if there is none. */
  last(): number | undefined {
    return this.reversed().next().value;
  }

  /** A live view of the members below `to`. */
  headSet(to: number): BitSetView {
    return this.subSet(0, to);
  }

  /** A live view of the members from `from` on. */
  tailSet(from: number): BitSetView {
    return this.subSet(from);
  }

  /** A live view of the members in `[from, to)`. It never reaches beyond this set's own range. */
  subSet(from: number = 0, to: number = Number.MAX_SAFE_INTEGER): BitSetView {
    checkInteger(from, "the start of a range", 0, Number.MAX_SAFE_INTEGER);
    checkInteger(to, "the end of a range", from, Number.MAX_SAFE_INTEGER);
    return new BitSetView(this.#vector, Math.max(from, this.#from), Math.min(to, this.#to));
  }

  /** The members at or above `from`, rising. */
  values(from: number = 0): IterableIterator<number> {
    checkInteger(from, "the start of an iteration", 0, Number.MAX_SAFE_INTEGER);
    return this.#rise(Math.max(from, this.#from));
  }

  /** The members at or below `from`, falling. */
  reversed(from: number = Number.MAX_SAFE_INTEGER): IterableIterator<number> {
    checkInteger(from, "the start of an iteration", 0, Number.MAX_SAFE_INTEGER);
    return this.#fall(Math.min(from + 1, this.#to));
  }

  /** The members, rising, under the name that `Set`'s methods look for. */
  keys(): IterableIterator<number> {
    return this.values();
  }

  /** The members, rising. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.values();
  }

  /** What `JSON.stringify` writes: an array of the members. */
  toJSON(): number[] {
    return collect(this, this.size);
  }

  /** What `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return inspectView("BitSetView", () => inspectSequence("BitSetView", this.size, this));
  }

  /** As much of a range as the vector has now. A search in it stops at the range's end. */
  #part(from: number, to: number): AbstractBitVector {
    const end = Math.min(to, this.#vector.length);
    return this.#vector.subVector(Math.min(from, end), end);
  }

  *#rise(from: number): Generator<number> {
    for (let found; (found = this.#part(from, this.#to).firstOne()) >= 0; from += found + 1) {
      yield from + found;
    }
  }

  *#fall(to: number): Generator<number> {
    for (let found; (found = this.#part(this.#from, to).lastOne()) >= 0;) {
      yield to = this.#from + found;
    }
  }
}
