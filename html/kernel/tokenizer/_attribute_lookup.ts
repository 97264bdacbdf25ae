/** The attributes of a start tag on the tape, by name. */

import { get, type i32 } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { Attribute, NameRecord, Token } from "../../abi/_records.ts";
import { clear, endOf, startOf } from "../primitives/_buffers.ts";
import { findKnownName } from "../primitives/_names.ts";
import { decodeText } from "./_decode_text.ts";
import { afterTag, flagsOf } from "./_tape.ts";

/**
 * If this is `false`, the tag has no attribute with one of these bits.
 * @inline
 */
export function mayHave(tag: i32, bits: i32): boolean {
  return (get(tag + Token.ATTRIBUTE_BITS) & bits) !== 0;
}

/** The address of the first attribute that has a known `name`, or 0. */
export function findAttribute(tag: i32, name: i32): i32 {
  if (!mayHave(tag, get(name + NameRecord.BIT))) return 0;
  const length = get(name + NameRecord.LENGTH);
  const after = afterTag(tag);
  for (let attribute = tag + Token.SIZE; attribute < after; attribute += Attribute.SIZE) {
    const start = get(attribute + Attribute.NAME_START);
    const end = get(attribute + Attribute.NAME_END);
    if (end - start === length && findKnownName(start, end) === name) return attribute;
  }
  return 0;
}

/**
 * The id of an attribute's name, or 0 if that is not known.
 * @inline
 */
export function nameOfAttribute(attribute: i32): i32 {
  return findKnownName(get(attribute + Attribute.NAME_START), get(attribute + Attribute.NAME_END));
}

export function hasAttribute(tag: i32, name: i32): boolean {
  return findAttribute(tag, name) !== 0;
}

/** Puts the value of the attribute of a known `name` in `DECODED`. Gives `false` if there is none. */
export function decodeAttribute(tag: i32, name: i32): boolean {
  const attribute = findAttribute(tag, name);
  clear(At.DECODED);
  if (attribute === 0) return false;
  const start = get(attribute + Attribute.START);
  const end = get(attribute + Attribute.END);
  decodeText(start, end, flagsOf(tag), At.DECODED);
  return true;
}

/** The id of the known name that is the attribute's value, in any letter case, or 0. */
export function keywordOf(tag: i32, name: i32): i32 {
  decodeAttribute(tag, name);
  return findKnownName(startOf(At.DECODED), endOf(At.DECODED));
}
