/** The reading half of {@linkcode BooleanList}. Ranges are `[from, to)`. */
export interface ReadonlyBooleanList extends Iterable<boolean> {
  /** The number of elements. */
  readonly length: number;
  /** The element at `index`. An index outside the list is a `RangeError`. */
  get(index: number): boolean;
  /** As `Array.prototype.at`: a negative index counts from the end, and a miss is `undefined`. */
  at(index: number): boolean | undefined;
  /** The last element. An empty list is a `RangeError`. */
  top(): boolean;
  /** The element `depth` places below the last one. */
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
  /** A two-way iterator that stands before the element at `index`. */
  listIterator(index?: number): ReadonlyBooleanListIterator;
  /** Lexicographic order: `false` comes first, and so does a prefix. */
  compareTo(other: ReadonlyBooleanList): -1 | 0 | 1;
  /** Whether `other` is a list, of any kind, with the same elements. */
  equals(other: unknown): boolean;
  /** Java's `List.hashCode`. Bit vectors have a hash of their own. */
  hashCode(): number;
  /** As Java prints a list: `[true, false]`. Bit vectors have a string of their own. */
  toString(): string;
  /** The elements in a new array. */
  toArray(): boolean[];
}

/**
 * A list of booleans that is also a stack, after fastutil's `BooleanList`.
 *
 * A call that is refused for its arguments changes nothing. Passing a list, or a view of it, to one
 * of its own methods acts as if the argument had been copied first.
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
  /** Overwrites the elements from `index` on with `values`, which must fit. */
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
  /** A live view of a range. Writes, insertions and removals through it reach this list. */
  subList(from: number, to?: number): BooleanList;
  /** A two-way iterator that stands before the element at `index`, and can edit the list. */
  listIterator(index?: number): BooleanListIterator;
}

/** The reading half of {@linkcode BooleanListIterator}. */
export interface ReadonlyBooleanListIterator {
  /** Whether there is an element after the cursor. */
  hasNext(): boolean;
  /** Whether there is an element before the cursor. */
  hasPrevious(): boolean;
  /** Steps forward over an element and returns it. At the end, a `RangeError`. */
  nextBoolean(): boolean;
  /** Steps back over an element and returns it. At the start, a `RangeError`. */
  previousBoolean(): boolean;
  /** The index of the element after the cursor. */
  nextIndex(): number;
  /** The index of the element before the cursor. */
  previousIndex(): number;
}

/** A cursor between two elements of a list, as Java's `ListIterator`. */
export interface BooleanListIterator extends ReadonlyBooleanListIterator {
  /** Inserts `value` before the cursor. */
  add(value: boolean): void;
  /** Replaces the element last stepped over. Needs a step since the last `add` or `remove`. */
  set(value: boolean): void;
  /** Removes the element last stepped over. Needs a step since the last `add` or `remove`. */
  remove(): void;
}

/** The iterator that the lists of this module give. It can also skip, and serve in `for … of`. */
export interface BooleanListCursor extends BooleanListIterator, Iterable<boolean> {
  /** Steps forward over up to `count` elements, and gives the number that it passed. */
  skip(count: number): number;
  /** Steps back over up to `count` elements, and gives the number that it passed. */
  back(count: number): number;
}
