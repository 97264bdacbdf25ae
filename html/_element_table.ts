/**
 * From a name to its element. The tokenizer packs a name of up to eight ASCII characters as it reads it,
 * seven bits each and in lower case: the last four into `tail`, and those before them into `head`. So
 * nearly every tag takes no string, and no second look at its characters.
 */

import { normalizeName } from "./_characters.ts";
import { Element, KNOWN_ELEMENTS } from "./_element.ts";
import type { ElementName } from "./_element_names.ts";

interface Entry {
  readonly head: number;
  readonly tail: number;
  readonly element: Element;
  /** The next entry of the same bucket. */
  readonly next: Entry | null;
}

function bucketOf(head: number, tail: number): number {
  return Math.imul(head + tail | 0, 0x9e3779b1) >>> 22;
}

const BUCKETS = /* @__PURE__ */ (() => {
  const pack = (letters: string): number =>
    [...letters].reduce((packed, letter) => packed << 7 | letter.charCodeAt(0), 0);
  const buckets = new Array<Entry | null>(1024).fill(null);
  for (const element of Object.values(KNOWN_ELEMENTS)) {
    if (element.name.length > 8) continue;
    const head = pack(element.name.slice(0, -4)), tail = pack(element.name.slice(-4));
    const bucket = bucketOf(head, tail);
    buckets[bucket] = { head, tail, element, next: buckets[bucket] };
  }
  return buckets;
})();

/** The known element of a packed name. */
export function findPacked(head: number, tail: number): Element | null {
  for (let entry = BUCKETS[bucketOf(head, tail)]; entry !== null; entry = entry.next) {
    if (entry.tail === tail && entry.head === head) return entry.element;
  }
  return null;
}

/** The element of any name, as written. An unknown one is new, and is not remembered. */
export function findNamed(written: string): Element {
  const name = normalizeName(written);
  return KNOWN_ELEMENTS[name as ElementName] ?? new Element(name);
}
