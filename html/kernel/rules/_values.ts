/** Adds the strings that the rules find to a list for the host: `LINK_VALUES` or `METADATA_VALUES`. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Attribute, Token, Value } from "../../abi/_records.ts";
import { extend, sizeOf } from "../primitives/_buffers.ts";
import { hasTrait, indexOfName } from "../primitives/_names.ts";
import { nameOfAttribute } from "../tokenizer/_attribute_lookup.ts";
import { decodeText } from "../tokenizer/_decode_text.ts";
import { afterTag, flagsOf } from "../tokenizer/_tape.ts";

/** Adds the text of a range, decoded as `flags` say. */
export function addValue(list: i32, kind: i32, name: i32, start: i32, end: i32, flags: i32): void {
  const value = extend(list, Value.SIZE);
  set(value + Value.KIND, kind);
  set(value + Value.NAME, indexOfName(name));
  set(value + Value.START, sizeOf(At.VALUE_TEXT));
  decodeText(start, end, flags, At.VALUE_TEXT);
  set(value + Value.END, sizeOf(At.VALUE_TEXT));
}

export function addEmptyValue(list: i32, kind: i32, name: i32): void {
  addValue(list, kind, name, 0, 0, 0);
}

/** @inline */
export function addAttributeValue(list: i32, kind: i32, name: i32, tag: i32, attribute: i32): void {
  const start = get(attribute + Attribute.START);
  const end = get(attribute + Attribute.END);
  addValue(list, kind, name, start, end, flagsOf(tag));
}

/** Adds each attribute whose name has the trait. */
export function addDetails(list: i32, kind: i32, tag: i32, trait: i32): void {
  const end = afterTag(tag);
  for (let attribute = tag + Token.SIZE; attribute < end; attribute += Attribute.SIZE) {
    const name = nameOfAttribute(attribute);
    if (name !== 0 && hasTrait(name, trait)) addAttributeValue(list, kind, name, tag, attribute);
  }
}
