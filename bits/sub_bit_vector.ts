import { checkRange, staleView } from "../internal/checks.ts";
import { BitStore } from "./_store.ts";
import { AbstractBitVector } from "./abstract_bit_vector.ts";
import type { BitVector } from "./bit_vector.ts";

/** What a view was taken from. */
interface Origin {
  readonly root: BitVector;
  readonly store: BitStore;
  /** Changes the length of the root. */
  splice(index: number, removed: number, added: number): void;
  readonly parent: SubBitVector | null;
}

/**
 * A live view of a range of a vector, made by `subVector`. It works directly on the words of the root
 * vector, even as a view of a view. Insertions and removals also change the root and every view in between.
 * Bulk operations are as fast as on the root only if the view starts at a word boundary.
 *
 * If the parent shrinks below the end of the view, using the view throws a `RangeError`.
 *
 * @example
 * ```js
 * import { BitVector } from "@bitloom/bitloom/bits";
 *
 * const vector = BitVector.from("000000");
 * const middle = vector.subVector(2, 4).flipRange();
 * middle.push(1);
 * console.log(vector.toString()); // => 0011100
 * ```
 */
export class SubBitVector extends AbstractBitVector {
  readonly #origin: Origin;
  /** Both count from the start of the root. */
  readonly #start: number;
  #end: number;
  /** The store's version when the view was last known to lie within its parents. */
  #checkedVersion: number;

  /** @internal */
  constructor(origin: Origin, start: number, end: number) {
    super(storeOf(origin), start);
    this.#origin = origin;
    this.#start = start;
    this.#end = end;
    this.#checkedVersion = origin.store.version;
  }

  /** An independent vector with the bits of a range, or with all of them. */
  override copy(from: number = 0, to: number = this.size()): BitVector {
    checkRange(from, to, this.size());
    return this.#origin.root.copy(this.#start + from, this.#start + to);
  }

  /** A live view of a range of this view. */
  override subVector(from: number = 0, to: number = this.size()): SubBitVector {
    checkRange(from, to, this.size());
    return new SubBitVector(
      { ...this.#origin, parent: this },
      this.#start + from,
      this.#start + to,
    );
  }

  /** @internal */
  protected override size(): number {
    if (this.#checkedVersion !== this.#origin.store.version) this.#checkParents();
    return this.#end - this.#start;
  }

  /** @internal */
  protected override spliceElements(index: number, removed: number, added: number): void {
    const { splice, parent } = this.#origin;
    splice(this.#start + index, removed, added);
    this.#end += added - removed;
    for (let view = parent; view !== null; view = view.#origin.parent) view.#end += added - removed;
  }

  #checkParents(): void {
    const { store, parent } = this.#origin;
    let end = this.#end;
    for (let view = parent; view !== null; view = view.#origin.parent) {
      if (end > view.#end) throw staleView(end - view.#start, view.#end - view.#start);
      end = view.#end;
    }
    if (end > store.length) throw staleView(end, store.length);
    this.#checkedVersion = store.version;
  }
}

function storeOf(origin: Origin): BitStore {
  if (origin?.store instanceof BitStore) return origin.store;
  throw new TypeError("Cannot make a SubBitVector with new: use vector.subVector(from, to)");
}
