import {
  checkFunction,
  checkIndex,
  checkInteger,
  checkIterable,
  checkRange,
  staleView,
  wrongType,
} from "../internal/checks.ts";
import { inspectSequence, inspectView, showAs } from "../internal/inspect.ts";
import { checkResultSize, MAX_ARRAY_LENGTH, MAX_STRING_LENGTH } from "../internal/limits.ts";
import { isList } from "./_is_list.ts";
import { ListCursor } from "./_list_cursor.ts";
import { checkBoolean, toBytes } from "./_to_bytes.ts";
import type { BooleanList, BooleanListCursor, ReadonlyBooleanList } from "./boolean_list.ts";

/**
 * The base class of every list. Implement `size` and `read` for a read-only list. Add `write` for a list of
 * fixed length. Add `resize` too for a list that grows and shrinks. This class checks all arguments, so
 * those four methods need no checks.
 *
 * A range is `[from, to)`, and defaults to the whole list. All methods but `at` throw a `RangeError` for an
 * index or a range outside the list. They throw a `TypeError` for an argument of the wrong type, and for a
 * change that the list does not support.
 *
 * @example A list on a `Set` of positions
 * ```js
 * import { AbstractBooleanList } from "@bitloom/bitloom/booleans";
 *
 * class Week extends AbstractBooleanList {
 *   #busy = new Set();
 *   size() {
 *     return 7;
 *   }
 *   read(day) {
 *     return this.#busy.has(day);
 *   }
 *   write(day, busy) {
 *     if (busy) this.#busy.add(day);
 *     else this.#busy.delete(day);
 *   }
 * }
 *
 * console.log(new Week().fill(true, 0, 5).indexOf(false)); // => 5
 * ```
 */
export abstract class AbstractBooleanList implements BooleanList {
  /** The number of elements. */
  protected abstract size(): number;

  /** The element at `index`, which is within the list. */
  protected abstract read(index: number): boolean;

  /** Stores `value` at `index`, which is within the list. The default throws a `TypeError`. */
  protected write(_index: number, _value: boolean): void {
    throw new TypeError("Cannot change the list: it is read-only");
  }

  /** Changes the length. `write` then fills any new elements. The default throws a `TypeError`. */
  protected resize(_length: number): void {
    throw new TypeError("Cannot change the length of the list: it is read-only or of fixed length");
  }

  /** The number of elements. Assigning truncates the list, or pads it with `false`. */
  get length(): number {
    return this.size();
  }

  set length(length: number) {
    checkInteger(length, "a length", 0, Number.MAX_SAFE_INTEGER);
    const size = this.size();
    if (length <= size) this.spliceElements(length, size - length, 0);
    else this.spliceElements(size, 0, length - size);
  }

  /** The element at `index`. */
  get(index: number): boolean {
    checkIndex(index, this.size(), "read element");
    return this.read(index);
  }

  /**
   * Like `Array.prototype.at`: a negative index counts from the end.
   *
   * @returns `undefined` if `index` is outside the list.
   */
  at(index: number): boolean | undefined {
    const size = this.size();
    const whole = Math.trunc(index) || 0;
    const position = whole < 0 ? size + whole : whole;
    return position >= 0 && position < size ? this.read(position) : undefined;
  }

  /** Replaces the element at `index`, and returns the old one. */
  set(index: number, value: boolean): boolean {
    checkIndex(index, this.size(), "write element");
    const old = this.read(index);
    this.write(index, this.toElement(value));
    return old;
  }

  /** Adds `values` at the end. */
  push(...values: boolean[]): void {
    this.addElements(this.size(), values);
  }

  /** Removes and returns the last element. An empty list is a `RangeError`. */
  pop(): boolean {
    const value = this.top();
    this.spliceElements(this.size() - 1, 1, 0);
    return value;
  }

  /** The last element. An empty list is a `RangeError`. */
  top(): boolean {
    if (this.isEmpty()) throw new RangeError("Cannot take the last element: the list is empty");
    return this.read(this.size() - 1);
  }

  /** The element `depth` places before the last one. `peek(0)` is the last element. */
  peek(depth: number): boolean {
    checkIndex(depth, this.size(), "peek at depth");
    return this.read(this.size() - 1 - depth);
  }

  /** Whether the length is 0. */
  isEmpty(): boolean {
    return this.size() === 0;
  }

  /** Inserts `value` before `index`, which may be the length. */
  insert(index: number, value: boolean): void {
    checkInteger(index, "a place to insert", 0, this.size());
    const element = this.toElement(value);
    this.spliceElements(index, 0, 1);
    this.write(index, element);
  }

  /** Removes and returns the element at `index`. */
  removeAt(index: number): boolean {
    checkIndex(index, this.size(), "remove element");
    const value = this.read(index);
    this.spliceElements(index, 1, 0);
    return value;
  }

  /** Removes the first `value`, and tells whether there was one. */
  remove(value: boolean): boolean {
    this.checkSupported("resize");
    const index = this.indexOf(value);
    if (index >= 0) this.spliceElements(index, 1, 0);
    return index >= 0;
  }

  /** Removes every element. */
  clear(): void {
    this.length = 0;
  }

  /** Adds `values` at the end, and tells whether there were any. */
  addAll(values: Iterable<boolean>): boolean {
    const size = this.size();
    this.addElements(size, values);
    return this.size() > size;
  }

  /** Inserts `values` before `index`, which may be the length. */
  addElements(index: number, values: Iterable<boolean>): void {
    const bytes = toBytes(values);
    checkInteger(index, "a place to insert", 0, this.size());
    this.spliceElements(index, 0, bytes.length);
    for (let i = 0; i < bytes.length; i++) this.write(index + i, bytes[i] === 1);
  }

  /** Overwrites the elements from `index` on with `values`. Writing past the end is a `RangeError`. */
  setElements(index: number, values: Iterable<boolean>): void {
    this.checkSupported("write");
    const bytes = toBytes(values);
    checkInteger(index, "a place to write", 0, this.size());
    checkInteger(bytes.length, "the number of values", 0, this.size() - index);
    for (let i = 0; i < bytes.length; i++) this.write(index + i, bytes[i] === 1);
  }

  /** Copies a range to the start of `out`, or to a new array, and returns that array. */
  getElements(from: number = 0, to: number = this.size(), out: boolean[] = []): boolean[] {
    checkRange(from, to, this.size());
    if (!Array.isArray(out)) throw wrongType(out, "the output", "an array");
    checkResultSize(to - from, MAX_ARRAY_LENGTH, "an array");
    for (let i = from; i < to; i++) out[i - from] = this.read(i);
    return out;
  }

  /** Removes a range. */
  removeElements(from: number = 0, to: number = this.size()): void {
    checkRange(from, to, this.size());
    this.spliceElements(from, to - from, 0);
  }

  /** The first index of `value`, or -1. */
  indexOf(value: boolean): number {
    const element = this.toElement(value);
    for (let i = 0, size = this.size(); i < size; i++) if (this.read(i) === element) return i;
    return -1;
  }

  /** The last index of `value`, or -1. */
  lastIndexOf(value: boolean): number {
    const element = this.toElement(value);
    for (let i = this.size() - 1; i >= 0; i--) if (this.read(i) === element) return i;
    return -1;
  }

  /** Whether `value` is in the list. */
  includes(value: boolean): boolean {
    return this.indexOf(value) >= 0;
  }

  /** Whether each of `values` is in the list. */
  containsAll(values: Iterable<boolean>): boolean {
    return this.#distinct(values).every((value) => this.includes(value));
  }

  /** Removes the elements that are among `values`, and tells whether the list changed. */
  removeAll(values: Iterable<boolean>): boolean {
    const unwanted = this.#distinct(values);
    return this.#keep(!unwanted.includes(false), !unwanted.includes(true));
  }

  /** Keeps only the elements that are among `values`, and tells whether the list changed. */
  retainAll(values: Iterable<boolean>): boolean {
    const wanted = this.#distinct(values);
    return this.#keep(wanted.includes(false), wanted.includes(true));
  }

  /**
   * Removes the elements that pass `test`, and tells whether the list changed.
   *
   * @throws {TypeError} If `test` changes the length of the list.
   */
  removeIf(test: (value: boolean, index: number) => unknown): boolean {
    checkFunction(test, "the test");
    this.checkSupported("resize");
    let kept = 0;
    function* survivors(values: Iterable<boolean>): Generator<boolean> {
      let index = 0;
      for (const value of values) {
        if (test(value, index++)) continue;
        kept++;
        yield value;
      }
    }
    this.setElements(0, survivors(this.#steadyElements()));
    return this.#truncate(kept);
  }

  /**
   * Replaces each element with what `map` returns for it.
   *
   * @throws {TypeError} If `map` changes the length of the list, or returns a value that is not a boolean.
   */
  replaceAll(map: (value: boolean, index: number) => boolean): void {
    checkFunction(map, "the mapping");
    function* mapped(values: Iterable<boolean>): Generator<boolean> {
      let index = 0;
      for (const value of values) yield map(value, index++);
    }
    this.setElements(0, mapped(this.#steadyElements()));
  }

  /** Sorts in linear time: `false` first, unless `compare` says otherwise. */
  sort(compare: (a: boolean, b: boolean) => number = (a, b) => Number(a) - Number(b)): this {
    checkFunction(compare, "the comparison");
    this.checkSupported("write");
    // Compare in both orders: a comparison such as `a > b ? 1 : 0` returns 0 for one of them.
    const order = compare(false, true) || -compare(true, false);
    if (!order) return this;
    const trueFirst = order > 0;
    const trues = this.countTrue();
    const border = trueFirst ? trues : this.size() - trues;
    return this.fill(trueFirst, 0, border).fill(!trueFirst, border);
  }

  /** Reverses the order of the elements. */
  reverse(): this {
    this.checkSupported("write");
    for (let low = 0, high = this.size() - 1; low < high; low++, high--) {
      const value = this.read(low);
      this.write(low, this.read(high));
      this.write(high, value);
    }
    return this;
  }

  /** Sets a range, or the whole list, to `value`. */
  fill(value: boolean, from: number = 0, to: number = this.size()): this {
    this.checkSupported("write");
    const element = this.toElement(value);
    checkRange(from, to, this.size());
    for (let i = from; i < to; i++) this.write(i, element);
    return this;
  }

  /** Calls `visit` for each element, in order. */
  forEach(visit: (value: boolean, index: number) => unknown): void {
    checkFunction(visit, "the visitor");
    const end = this.size();
    for (let i = 0; i < end && i < this.size(); i++) visit(this.read(i), i);
  }

  /** Iterates over the elements. Like an array's iterator, it sees changes to the length. */
  *[Symbol.iterator](): IterableIterator<boolean> {
    for (let i = 0; i < this.size(); i++) yield this.read(i);
  }

  /**
   * A live view of a range. Writes, insertions and removals in the view also change this list. If this list
   * shrinks below the end of the view, using the view throws a `RangeError`.
   */
  subList(from: number = 0, to: number = this.size()): BooleanList {
    checkRange(from, to, this.size());
    return new SubList(this, from, to, {
      read: (index) => this.read(index),
      write: (index, value) => this.write(index, value),
      checkSupported: (primitive) => this.checkSupported(primitive),
      splice: (index, removed, added) => this.spliceElements(index, removed, added),
    });
  }

  /** A two-way iterator that can edit the list. It starts before `index`, which defaults to 0. */
  listIterator(index: number = 0): BooleanListCursor {
    return new ListCursor(this, index);
  }

  /**
   * Compares in lexicographic order: `false` before `true`, and a prefix before a longer list.
   *
   * @returns -1 if this list comes first, 1 if `other` does, and 0 if they are equal.
   */
  compareTo(other: ReadonlyBooleanList): -1 | 0 | 1 {
    if (!isList(other)) throw wrongType(other, "the other list", "a boolean list");
    const size = this.size();
    for (let i = 0, shared = Math.min(size, other.length); i < shared; i++) {
      const value = this.read(i);
      if (value !== other.get(i)) return value ? 1 : -1;
    }
    if (size === other.length) return 0;
    return size < other.length ? -1 : 1;
  }

  /** Whether `other` is a list, of any kind, with the same elements. */
  equals(other: unknown): boolean {
    return isList(other) && this.size() === other.length && this.compareTo(other) === 0;
  }

  /** Java's `List.hashCode`. */
  hashCode(): number {
    let hash = 1;
    for (let i = 0, size = this.size(); i < size; i++) {
      hash = (Math.imul(hash, 31) + (this.read(i) ? 1231 : 1237)) | 0;
    }
    return hash;
  }

  /** As Java prints a list: `[true, false]`. */
  toString(): string {
    const size = this.size();
    checkResultSize(size, MAX_ARRAY_LENGTH, "an array");
    checkResultSize(size * "false, ".length - this.countTrue(), MAX_STRING_LENGTH, "a string");
    return `[${this.toArray().join(", ")}]`;
  }

  /** The elements in a new array. */
  toArray(): boolean[] {
    return this.getElements();
  }

  /** What `JSON.stringify` writes: an array of booleans, or a string for a bit vector. */
  toJSON(): boolean[] | string {
    return this.toArray();
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (list) => {
    const name = list.constructor.name;
    return inspectView(name, () => inspectSequence(name, list.size(), list));
  });

  /**
   * Checks a value that is to be written or looked for.
   * @internal
   */
  protected toElement(value: unknown): boolean {
    return checkBoolean(value);
  }

  /**
   * The number of `true` elements.
   * @internal
   */
  protected countTrue(): number {
    let count = 0;
    for (let i = 0, size = this.size(); i < size; i++) if (this.read(i)) count++;
    return count;
  }

  /**
   * Throws the `TypeError` of a primitive that this list lacks, before anything has changed.
   * @internal
   */
  protected checkSupported(primitive: "write" | "resize"): void {
    const refusal = AbstractBooleanList.prototype[primitive];
    if (this[primitive] === refusal) refusal(0, false);
  }

  /**
   * Puts `added` elements, all `false`, in the place of the `removed` ones at `index`. One of the two
   * counts is 0. Every change of length comes through here.
   * @internal
   */
  protected spliceElements(index: number, removed: number, added: number): void {
    this.checkSupported("resize");
    const size = this.size();
    if (added > 0 || index + removed < size) this.checkSupported("write");
    if (added > 0) {
      this.resize(size + added);
      for (let i = size - 1; i >= index; i--) this.write(i + added, this.read(i));
      for (let i = index; i < index + added; i++) this.write(i, false);
    } else if (removed > 0) {
      for (let i = index + removed; i < size; i++) this.write(i - removed, this.read(i));
      this.resize(size - removed);
    }
  }

  #distinct(values: Iterable<boolean>): boolean[] {
    checkIterable(values, "the values");
    const seen = new Set<boolean>();
    for (const value of values) seen.add(this.toElement(value));
    return [...seen];
  }

  #keep(falses: boolean, trues: boolean): boolean {
    this.checkSupported("resize");
    if (falses === trues) return !trues && this.#truncate(0);
    const kept = trues ? this.countTrue() : this.size() - this.countTrue();
    this.fill(trues, 0, kept);
    return this.#truncate(kept);
  }

  /** The elements, for a callback whose results are written back afterwards. */
  *#steadyElements(): Generator<boolean> {
    const size = this.size();
    for (let i = 0; i < size; i++) {
      yield this.read(i);
      if (this.size() !== size) {
        throw new TypeError("Cannot go on: the callback has changed the length of the list");
      }
    }
  }

  #truncate(length: number): boolean {
    const changed = length < this.size();
    this.length = length;
    return changed;
  }
}

/** The unchecked operations that a list gives to its views. */
interface Primitives {
  read(index: number): boolean;
  write(index: number, value: boolean): void;
  checkSupported(primitive: "write" | "resize"): void;
  splice(index: number, removed: number, added: number): void;
}

/** A live view of a range. It shares this file with its base class because each needs the other as it loads. */
class SubList extends AbstractBooleanList {
  readonly #parent: AbstractBooleanList;
  readonly #from: number;
  #to: number;
  readonly #root: Primitives;
  readonly #offsetInRoot: number;

  constructor(parent: AbstractBooleanList, from: number, to: number, primitives: Primitives) {
    super();
    this.#parent = parent;
    this.#from = from;
    this.#to = to;
    this.#root = parent instanceof SubList ? parent.#root : primitives;
    this.#offsetInRoot = parent instanceof SubList ? parent.#offsetInRoot + from : from;
  }

  protected override size(): number {
    let end = this.#to;
    let parent = this.#parent;
    for (; parent instanceof SubList; parent = parent.#parent) {
      if (end > parent.#to - parent.#from) throw staleView(end, parent.#to - parent.#from);
      end = parent.#to;
    }
    if (end > parent.length) throw staleView(end, parent.length);
    return this.#to - this.#from;
  }

  protected override read(index: number): boolean {
    return this.#root.read(this.#offsetInRoot + index);
  }

  protected override write(index: number, value: boolean): void {
    this.#root.write(this.#offsetInRoot + index, value);
  }

  protected override checkSupported(primitive: "write" | "resize"): void {
    this.#root.checkSupported(primitive);
  }

  protected override spliceElements(index: number, removed: number, added: number): void {
    this.#root.splice(this.#offsetInRoot + index, removed, added);
    this.#to += added - removed;
    for (let view = this.#parent; view instanceof SubList; view = view.#parent) {
      view.#to += added - removed;
    }
  }
}
