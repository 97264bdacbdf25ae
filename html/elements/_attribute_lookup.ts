/** Kernel code: the attributes of a start tag on the tape, by name. */

import { clear, END, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { get } from "../kernel/_primitives.ts";
import { decodeText } from "../tokenizer/_decode_text.ts";
import * as Token from "../tokenizer/_token.ts";
import { findKnownName, LENGTH } from "./_names.ts";

/** The address of the first attribute that has a known `name`, or 0. */
export function findAttribute(tag: i32, name: i32): i32 {
  const length = get(name + LENGTH), last = tag + get(tag + Token.ATTRIBUTES_SIZE);
  for (let attribute = tag + Token.SIZE; attribute <= last; attribute += Token.SIZE) {
    const start = get(attribute + Token.NAME_START), end = get(attribute + Token.NAME_END);
    if (end - start === length && findKnownName(start, end) === name) return attribute;
  }
  return 0;
}

export function hasAttribute(tag: i32, name: i32): boolean {
  return findAttribute(tag, name) !== 0;
}

/** Appends the decoded value of one of the tag's attributes to `buffer`. */
export function appendValue(buffer: i32, tag: i32, attribute: i32): void {
  decodeText(get(attribute + Token.START), get(attribute + Token.END), get(tag), buffer);
}

/** Puts the value of the attribute of a known `name` in `DECODED`. Gives `false` if there is none. */
export function decodeAttribute(tag: i32, name: i32): boolean {
  const attribute = findAttribute(tag, name);
  clear(At.DECODED);
  if (attribute !== 0) appendValue(At.DECODED, tag, attribute);
  return attribute !== 0;
}

/** The id of the known name that is the attribute's value, in any letter case, or 0. */
export function keywordOf(tag: i32, name: i32): i32 {
  decodeAttribute(tag, name);
  return findKnownName(get(At.DECODED + START), get(At.DECODED + END));
}
