import type { ReadonlyBooleanList } from "./boolean_list.ts";

/** Checks the shape and not the class, so that a list from another copy of this module passes too. */
export function isList(value: unknown): value is ReadonlyBooleanList {
  return typeof (value as ReadonlyBooleanList | null)?.listIterator === "function";
}
