import {
  checkFunction,
  checkIndex,
  checkInteger,
  checkIterable,
  wrongValue,
} from "../internal/checks.ts";
import { inspectSequence, inspectView, showAs } from "../internal/inspect.ts";
import { collect, joinNumbers } from "../internal/limits.ts";
import { NumberBuffer } from "./_number_buffer.ts";
import { MAX_BITS } from "./_store.ts";
import { TWO_TO_32 } from "./_words.ts";
import type { AbstractBitVector } from "./abstract_bit_vector.ts";

/**
 * The positions of a vector's ones as a live, sorted set, made by `asSet`. `Set` methods such as `union`
 * accept it as their argument. A subset reads and changes only its own range.
 *
 * @example
 * ```js
 * import { BitVector } from "@bitloom/bitloom/bits";
 *
 * const set = new BitVector().asSet().add(3).add(70).add(5);
 * console.log([...set.tailSet(4)]); // => [ 5, 70 ]
 * console.log([...set.reversed(69)]); // => [ 5, 3 ]
 * ```
 */
export class BitSetView implements Iterable<number> {
  readonly #vector: AbstractBitVector;
  /** Makes a position part of the vector, if that kind of vector grows. */
  readonly #grow: (position: number) => void;
  readonly #from: number;
  readonly #to: number;

  /** @internal */
  constructor(
    vector: AbstractBitVector,
    grow: (position: number) => void,
    from: number,
    to: number,
  ) {
    this.#vector = vector;
    this.#grow = grow;
    this.#from = from;
    this.#to = to;
  }

  /** The number of members. It is counted at each read, a word at a time. */
  get size(): number {
    return this.#part(this.#from, this.#to).count();
  }

  /** Whether `position` is a member. A value that is not a valid position gives `false`. */
  has(position: number): boolean {
    const end = Math.min(this.#to, this.#vector.length);
    return Number.isInteger(position) && position >= this.#from && position < end &&
      this.#vector.get(position);
  }

  /**
   * Adds `position`. A `BitVector` grows to hold it.
   *
   * @throws {RangeError} If `position` is not an integer in this set's range, or is past the end of a
   * `SubBitVector`.
   */
  add(position: number): this {
    this.#checkMember(position);
    this.#grow(position);
    this.#vector.set(position);
    return this;
  }

  /**
   * Adds `positions`, and tells whether any was new. Another set view is added a word at a time.
   *
   * @throws {RangeError} If {@linkcode add} would refuse one of them. Then nothing is added.
   */
  addAll(positions: Iterable<number>): boolean {
    if (positions instanceof BitSetView) return this.#addView(positions);
    let last = -1;
    const added = select(positions, (position) => {
      this.#checkMember(position);
      last = Math.max(last, position);
      return !this.has(position);
    });
    if (last >= 0) this.#makeRoom(last);
    for (const position of added) this.#vector.set(position);
    return added.length > 0;
  }

  /** Removes `positions`, and tells whether any was a member. Another set view is read a word at a time. */
  removeAll(positions: Iterable<number>): boolean {
    if (positions instanceof BitSetView) {
      const [mine, theirs] = this.#overlap(positions);
      const changes = !mine.isDisjointFrom(theirs);
      if (changes) mine.andNot(theirs);
      return changes;
    }
    const removed = select(positions, (position) => this.has(position));
    for (const position of removed) this.delete(position);
    return removed.length > 0;
  }

  /**
   * Keeps only `positions`, and tells whether a member was removed. Another set view is read a word at a
   * time.
   */
  retainAll(positions: Iterable<number>): boolean {
    if (positions instanceof BitSetView) {
      const { size } = this;
      const [mine, theirs, from] = this.#overlap(positions);
      mine.and(theirs);
      this.headSet(from).clear();
      this.tailSet(from + mine.length).clear();
      return this.size < size;
    }
    const kept = select(positions, (position) => this.has(position));
    const { size } = this;
    this.clear();
    for (const position of kept) this.add(position);
    return this.size < size;
  }

  /** Removes `position`, and tells whether it was a member. */
  delete(position: number): boolean {
    return this.has(position) && this.#vector.set(position, false);
  }

  /** Removes every member. The vector keeps its length. */
  clear(): void {
    this.#part(this.#from, this.#to).fill(false);
  }

  /** The smallest member, or `undefined` if there is none. */
  first(): number | undefined {
    return this.values().next().value;
  }

  /** The largest member, or `undefined` if there is none. */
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

  /** A live view of the members in `[from, to)`. The range is clipped to this set's own range. */
  subSet(from: number = 0, to: number = Number.MAX_SAFE_INTEGER): BitSetView {
    checkInteger(from, "the start of a range", 0, Number.MAX_SAFE_INTEGER);
    checkInteger(to, "the end of a range", from, Number.MAX_SAFE_INTEGER);
    return new BitSetView(
      this.#vector,
      this.#grow,
      Math.max(from, this.#from),
      Math.min(to, this.#to),
    );
  }

  /** The members at or above `from`, in ascending order. */
  values(from: number = 0): IterableIterator<number> {
    checkInteger(from, "the start of an iteration", 0, Number.MAX_SAFE_INTEGER);
    return this.#rise(Math.max(from, this.#from));
  }

  /** The members at or below `from`, in descending order. */
  reversed(from: number = Number.MAX_SAFE_INTEGER): IterableIterator<number> {
    checkInteger(from, "the start of an iteration", 0, Number.MAX_SAFE_INTEGER);
    return this.#fall(Math.min(from + 1, this.#to));
  }

  /** Calls `visit(member, member, set)` for each member in ascending order, like `Set.forEach`. */
  forEach(visit: (position: number, again: number, set: this) => unknown): void {
    checkFunction(visit, "the visitor");
    for (const position of this) visit(position, position, this);
  }

  /** Whether `other` is a set view, or a `Set`, with the same members. */
  equals(other: unknown): boolean {
    const { size } = this;
    if (other instanceof BitSetView) {
      const [mine, theirs] = this.#overlap(other);
      return other.size === size && mine.intersectionCount(theirs) === size;
    }
    if (!(other instanceof Set) || other.size !== size) return false;
    for (const member of other) if (!this.has(member)) return false;
    return true;
  }

  /** Java's hash of a set of longs: the sum of `high ^ low` over the members' 32-bit halves. */
  hashCode(): number {
    let hash = 0;
    this.#part(this.#from, this.#to).forEachOne((offset) => {
      const member = this.#from + offset;
      hash = hash + (member ^ member / TWO_TO_32) | 0;
    });
    return hash;
  }

  /** As fastutil prints a set: `{0, 2}`. */
  toString(): string {
    return `{${joinNumbers(this, this.size)}}`;
  }

  /** The same as {@linkcode values}. The methods of `Set` need this name. */
  keys(): IterableIterator<number> {
    return this.values();
  }

  /** The members, in ascending order. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.values();
  }

  /** What `JSON.stringify` writes: an array of the members. */
  toJSON(): number[] {
    return collect(this, this.size);
  }

  static readonly #shown = /* @__PURE__ */ showAs(
    this,
    (set) => inspectView("BitSetView", () => inspectSequence("BitSetView", set.size, set)),
  );

  #checkMember(position: number): void {
    if (this.#to <= this.#from) {
      throw wrongValue(position, "a member", "in the set's range, which is empty");
    }
    checkInteger(position, "a member of this set", this.#from, Math.min(this.#to, MAX_BITS) - 1);
  }

  #makeRoom(last: number): void {
    this.#grow(last);
    checkIndex(last, this.#vector.length, "write bit");
  }

  #addView(other: BitSetView): boolean {
    const last = other.last();
    if (last === undefined) return false;
    this.#checkMember(other.first()!);
    this.#checkMember(last);
    this.#makeRoom(last);
    const [mine, theirs] = this.#overlap(other);
    const changes = !mine.isSupersetOf(theirs);
    if (changes) mine.or(theirs);
    return changes;
  }

  /** The bits of both sets for the positions that both have, and the first of those positions. */
  #overlap(other: BitSetView): [mine: AbstractBitVector, theirs: AbstractBitVector, from: number] {
    const to = Math.min(this.#to, other.#to, this.#vector.length, other.#vector.length);
    const from = Math.min(to, Math.max(this.#from, other.#from));
    return [this.#part(from, to), other.#part(from, to), from];
  }

  /** A view of the range, clipped to the vector's current length. A search in it stops at its end. */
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

/** Reads all of `positions` before anything changes: they may come from the set itself, or fail half-way. */
function select(
  positions: Iterable<number>,
  isWanted: (position: number) => boolean,
): Float64Array {
  checkIterable(positions, "the positions");
  const wanted = new NumberBuffer();
  for (const position of positions) if (isWanted(position)) wanted.push(position);
  return wanted.content;
}
