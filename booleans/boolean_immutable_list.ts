import { toBytes } from "./_to_bytes.ts";
import { AbstractBooleanList } from "./abstract_boolean_list.ts";

/**
 * A list that never changes. Every method that would change it throws a `TypeError`.
 *
 * @example
 * ```js
 * import { BooleanImmutableList } from "@bitloom/bitloom/booleans";
 *
 * const list = BooleanImmutableList.of(true, false);
 * console.log(list.lastIndexOf(true)); // => 0
 * try {
 *   list.set(0, false);
 * } catch (error) {
 *   console.log(error.message); // => Cannot change the list: it is read-only
 * }
 * ```
 */
export class BooleanImmutableList extends AbstractBooleanList {
  readonly #bytes: Uint8Array;

  private constructor(values: Iterable<boolean>) {
    super();
    this.#bytes = toBytes(values);
  }

  /** Makes a list of its arguments. */
  static of(...values: boolean[]): BooleanImmutableList {
    return new BooleanImmutableList(values);
  }

  /** Makes a list with a copy of `values`. */
  static from(values: Iterable<boolean>): BooleanImmutableList {
    return new BooleanImmutableList(values);
  }

  /** Makes a list with no elements. */
  static empty(): BooleanImmutableList {
    return new BooleanImmutableList([]);
  }

  /** Makes a list of one element. */
  static singleton(value: boolean): BooleanImmutableList {
    return new BooleanImmutableList([value]);
  }

  /** What `JSON.stringify` writes: an array of booleans, which `from` takes. */
  override toJSON(): boolean[] {
    return this.toArray();
  }

  /** @internal */
  protected override size(): number {
    return this.#bytes.length;
  }

  /** @internal */
  protected override read(index: number): boolean {
    return this.#bytes[index] !== 0;
  }
}
