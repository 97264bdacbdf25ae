/** Tells elements apart by the names in their `class`. It works on bytes, and makes no strings. */

import { wordsOf } from "../abi/_names.ts";
import { type FlatDocument, nameIndex } from "../engine/_flat_document.ts";
import { isSpace } from "./_characters.ts";
import type { Classifier } from "./_kinds.ts";

const CLASS = /* @__PURE__ */ nameIndex("class");
/** Only the start of a longer attribute is read. */
const LONGEST_VALUE = 256;
const UNDERSCORE = 0x5f;

/**
 * `members` has the class names of each kind, and `kinds` its bit. Letter case does not count. A name also
 * matches with the ending that a build tool gives it, as `note` does `note_x7Fq`.
 */
export function classClassifier<Kind extends string>(
  members: Record<Kind, string>,
  kinds: Record<Kind, number>,
): Classifier {
  const table = new Map<number, number>();
  for (const kind of Object.keys(members) as Kind[]) {
    for (const name of wordsOf(members[kind])) {
      const hash = [...name].reduce((sum, letter) => addByte(sum, letter.charCodeAt(0)), 0);
      table.set(hash, (table.get(hash) ?? 0) | kinds[kind]);
    }
  }
  return (page, element) => kindsInClass(page, element, table);
}

function kindsInClass(page: FlatDocument, element: number, table: Map<number, number>): number {
  const attribute = page.findAttribute(element, CLASS);
  if (attribute < 0) return 0;
  const { bytes } = page;
  const start = page.valueStart(attribute);
  const end = Math.min(page.valueEnd(attribute), start + LONGEST_VALUE);
  let kinds = 0;
  let hash = 0;
  for (let at = start; at <= end; at++) {
    const isOver = at === end || isSpace(bytes[at]);
    if (isOver || (bytes[at] === UNDERSCORE && isGenerated(bytes, at + 1, end))) {
      kinds |= table.get(hash) ?? 0;
    }
    hash = isOver ? 0 : addByte(hash, bytes[at]);
  }
  return kinds;
}

/** Docusaurus adds four characters. A real word would have only small letters. */
function isGenerated(bytes: Uint8Array, start: number, end: number): boolean {
  const isLast = start + 4 === end || (start + 4 < end && isSpace(bytes[start + 4]));
  return isLast && bytes.subarray(start, start + 4).some((byte) => byte < 0x61);
}

/** A small integer is a faster key. */
function addByte(hash: number, byte: number): number {
  return Math.imul(hash ^ hash >> 13 ^ (byte | 0x20), 0x2c1b3c6d) >> 1;
}
