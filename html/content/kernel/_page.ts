/** Reads the records of the page. */

import { get, type i32 } from "../../../internal/kernel/_memory.ts";
import { AttributeRecord, ElementRecord, RunRecord } from "../../abi/_document.ts";
import { Element } from "../abi/_columns.ts";
import { At, NameRecord } from "../abi/_memory_map.ts";
import { cell } from "./_cells.ts";

/** @inline */
export function elementField(element: i32, field: i32): i32 {
  return get(get(At.ELEMENTS) + element * ElementRecord.SIZE + field);
}

/** @inline */
export function parentOf(element: i32): i32 {
  return cell(Element.PARENT, element);
}

/** It is 0 for a name that the kernel does not know. @inline */
export function nameField(element: i32, field: i32): i32 {
  const name = elementField(element, ElementRecord.NAME);
  return name < get(At.KNOWN_NAMES) ? get(At.NAMES + name * NameRecord.SIZE + field) : 0;
}

/** The addresses of a run in the visible text. Both are equal if it is hidden. @inline */
export function shownStart(run: i32): i32 {
  return get(At.BYTES) + get(get(At.RUNS) + run * RunRecord.SIZE + RunRecord.SHOWN_START);
}

/** @inline */
export function shownEnd(run: i32): i32 {
  return get(At.BYTES) + get(get(At.RUNS) + run * RunRecord.SIZE + RunRecord.SHOWN_END);
}

/** `field` is that of an element's first attribute, or of their end. @inline */
export function attributeAt(element: i32, field: i32): i32 {
  return get(At.ATTRIBUTES) + elementField(element, field) * AttributeRecord.SIZE;
}

/** Gives the address of its record, or 0. */
export function findAttribute(element: i32, name: i32): i32 {
  const end = attributeAt(element, ElementRecord.ATTRIBUTES_END);
  let attribute = attributeAt(element, ElementRecord.FIRST_ATTRIBUTE);
  for (; attribute < end; attribute += AttributeRecord.SIZE) {
    if (get(attribute + AttributeRecord.NAME) === name) return attribute;
  }
  return 0;
}

/** @inline */
export function valueStart(attribute: i32): i32 {
  return get(At.BYTES) + get(attribute + AttributeRecord.START);
}

/** @inline */
export function valueEnd(attribute: i32): i32 {
  return get(At.BYTES) + get(attribute + AttributeRecord.END);
}
