/**
 * Lists of booleans with stack, bulk and iterator operations and live views. The API follows fastutil.
 *
 * ```js
 * import { BooleanArrayList } from "@bitloom/bitloom/booleans";
 *
 * const list = BooleanArrayList.of(true, false, true);
 * console.log(list.sort().toArray()); // => [ false, true, true ]
 * ```
 *
 * @module
 */

export { AbstractBooleanList } from "./abstract_boolean_list.ts";
export { BooleanArrayList } from "./boolean_array_list.ts";
export { BooleanImmutableList } from "./boolean_immutable_list.ts";
export type {
  BooleanList,
  BooleanListCursor,
  BooleanListIterator,
  ReadonlyBooleanList,
  ReadonlyBooleanListIterator,
} from "./boolean_list.ts";
export { unmodifiable } from "./unmodifiable.ts";
