import { wrongType } from "../internal/checks.ts";
import { isList } from "./_is_list.ts";
import { AbstractBooleanList } from "./abstract_boolean_list.ts";
import type { ReadonlyBooleanList } from "./boolean_list.ts";

class UnmodifiableList extends AbstractBooleanList {
  readonly #list: ReadonlyBooleanList;

  constructor(list: ReadonlyBooleanList) {
    super();
    this.#list = list;
  }

  protected override size(): number {
    return this.#list.length;
  }

  protected override read(index: number): boolean {
    return this.#list.get(index);
  }
}

/**
 * A live, read-only view of `list`. It shows later changes to the list. A write through the view, its
 * sub-lists or its iterators throws a `TypeError`.
 *
 * @example
 * ```js
 * import { BooleanArrayList, unmodifiable } from "@bitloom/bitloom/booleans";
 *
 * const list = BooleanArrayList.of(true);
 * const view = unmodifiable(list);
 * list.push(false);
 * console.log(view.toArray()); // => [ true, false ]
 * ```
 */
export function unmodifiable(list: ReadonlyBooleanList): ReadonlyBooleanList {
  if (!isList(list)) throw wrongType(list, "the list", "a boolean list");
  return new UnmodifiableList(list);
}
