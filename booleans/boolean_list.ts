/** The read-only part of {@linkcode BooleanList}. Ranges are `[from, to)`. */
export interface ReadonlyBooleanList extends Iterable<boolean> {
  /** The number of elements. */
  readonly length: number;
  /** The element at `index`. An index outside the list is a `RangeError`. */
  get(index: number): boolean;
  /**
   * Like `Array.prototype.at`: a negative index counts from the end.
   *
   * @returns `undefined` if `index` is outside the list.
   */
  at(index: number): boolean | undefined;
  /** The last element. An empty list is a `RangeError`. */
  top(): boolean;
  /** The element `depth` places before the last one. `peek(0)` is the last element. */
  peek(depth: number): boolean;
  /** Whether the length is 0. */
  isEmpty(): boolean;
  /** Copies a range to the start of `out`, or to a new array, and returns that array. */
  getElements(from?: number, to?: number, out?: boolean[]): boolean[];
  /** The first index of `value`, or -1. */
  indexOf(value: boolean): number;
  /** The last index of `value`, or -1. */
  lastIndexOf(value: boolean): number;
  /** Whether `value` is in the list. */
  includes(value: boolean): boolean;
  /** Whether each of `values` is in the list. */
  containsAll(values: Iterable<boolean>): boolean;
  /** Calls `visit` for each element, in order. */
  forEach(visit: (value: boolean, index: number) => unknown): void;
  /** A live view of a range. */
  subList(from: number, to?: number): ReadonlyBooleanList;
  /** A two-way iterator that starts before `index`, which defaults to 0. */
  listIterator(index?: number): ReadonlyBooleanListIterator;
  /**
   * Compares in lexicographic order: `false` before `true`, and a prefix before a longer list.
   *
   * @returns -1 if this list comes first, 1 if `other` does, and 0 if they are equal.
   */
  compareTo(other: ReadonlyBooleanList): -1 | 0 | 1;
  /** Whether `other` is a list, of any kind, with the same elements. */
  equals(other: unknown): boolean;
  /**
   * Java's `List.hashCode`. Bit vectors have a hash of their own.
   *
   * Equal bit vectors have equal codes. Equal lists of the other kinds do too.
   */
  hashCode(): number;
  /** As Java prints a list: `[true, false]`. Bit vectors have a string of their own. */
  toString(): string;
  /** The elements in a new array. */
  toArray(): boolean[];
}

/**
 * A list of booleans that is also a stack. It follows fastutil's `BooleanList`.
 *
 * An index or a range outside the list throws a `RangeError`, except in `at`. An argument of the wrong type
 * throws a `TypeError`. Such a call changes nothing. You may pass a list, or a view of it, to its own
 * methods. The result is the same as with a copy.
 */
export interface BooleanList extends ReadonlyBooleanList {
  /** The number of elements. Assigning truncates the list, or pads it with `false`. */
  length: number;
  /** Replaces the element at `index`, and returns the old one. */
  set(index: number, value: boolean): boolean;
  /** Adds `values` at the end. */
  push(...values: boolean[]): void;
  /** Removes and returns the last element. An empty list is a `RangeError`. */
  pop(): boolean;
  /** Inserts `value` before `index`, which may be the length. */
  insert(index: number, value: boolean): void;
  /** Removes and returns the element at `index`. */
  removeAt(index: number): boolean;
  /** Removes the first `value`, and tells whether there was one. */
  remove(value: boolean): boolean;
  /** Removes every element. */
  clear(): void;
  /** Adds `values` at the end, and tells whether there were any. */
  addAll(values: Iterable<boolean>): boolean;
  /** Inserts `values` before `index`, which may be the length. */
  addElements(index: number, values: Iterable<boolean>): void;
  /** Overwrites the elements from `index` on with `values`. Writing past the end is a `RangeError`. */
  setElements(index: number, values: Iterable<boolean>): void;
  /** Removes a range. */
  removeElements(from: number, to: number): void;
  /** Removes the elements that are among `values`, and tells whether the list changed. */
  removeAll(values: Iterable<boolean>): boolean;
  /** Keeps only the elements that are among `values`, and tells whether the list changed. */
  retainAll(values: Iterable<boolean>): boolean;
  /** Removes the elements that pass `test`, and tells whether the list changed. */
  removeIf(test: (value: boolean, index: number) => unknown): boolean;
  /** Replaces each element with what `map` returns for it. */
  replaceAll(map: (value: boolean, index: number) => boolean): void;
  /** Sorts in linear time: `false` first, unless `compare` says otherwise. */
  sort(compare?: (a: boolean, b: boolean) => number): this;
  /** Reverses the order of the elements. */
  reverse(): this;
  /** Sets a range, or the whole list, to `value`. */
  fill(value: boolean, from?: number, to?: number): this;
  /**
   * A live view of a range. Writes, insertions and removals in the view also change this list. If this list
   * shrinks below the end of the view, using the view throws a `RangeError`.
   */
  subList(from: number, to?: number): BooleanList;
  /** A two-way iterator that can edit the list. It starts before `index`, which defaults to 0. */
  listIterator(index?: number): BooleanListIterator;
}

/** The read-only part of {@linkcode BooleanListIterator}. */
export interface ReadonlyBooleanListIterator {
  /** Whether there is an element after the cursor. */
  hasNext(): boolean;
  /** Whether there is an element before the cursor. */
  hasPrevious(): boolean;
  /** Steps forward over an element and returns it. At the end, it throws a `RangeError`. */
  nextBoolean(): boolean;
  /** Steps back over an element and returns it. At the start, it throws a `RangeError`. */
  previousBoolean(): boolean;
  /** The index of the element after the cursor. At the end, it is the length. */
  nextIndex(): number;
  /** The index of the element before the cursor. At the start, it is -1. */
  previousIndex(): number;
}

/** A cursor between two elements of a list, as Java's `ListIterator`. */
export interface BooleanListIterator extends ReadonlyBooleanListIterator {
  /** Inserts `value` before the cursor. */
  add(value: boolean): void;
  /**
   * Replaces the element last stepped over.
   *
   * @throws {TypeError} If the cursor has not moved yet, or not since the last `add` or `remove`.
   */
  set(value: boolean): void;
  /**
   * Removes the element last stepped over.
   *
   * @throws {TypeError} If the cursor has not moved yet, or not since the last `add` or `remove`.
   */
  remove(): void;
}

/** The iterator that this module's lists return. It can also skip, and works in `for … of`. */
export interface BooleanListCursor extends BooleanListIterator, Iterable<boolean> {
  /** Steps forward over up to `count` elements, and returns how many it passed. */
  skip(count: number): number;
  /** Steps back over up to `count` elements, and returns how many it passed. */
  back(count: number): number;
}
