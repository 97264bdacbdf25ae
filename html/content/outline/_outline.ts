/** A page, cut into blocks and reduced to the clues that the model reads. Nothing here is learned. */

import { enumerate } from "../../../internal/layout.ts";
import { KNOWN_NAMES } from "../../abi/_names.ts";
import { isLetter } from "../../document/_characters.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import { type Block, findBlocks } from "./_blocks.ts";
import { ComposedText } from "./_composed_text.ts";
import type { Head } from "./_head.ts";
import { measureText, mixHash, Subject } from "./_measure_text.ts";
import { Role } from "./_roles.ts";

/** A clue is a word in a `class` or an `id`, the name of an element, or an early word of a block. */
export const CLUE_BITS = 17;

/** Only the start of a longer attribute is read. */
const LONGEST_VALUE = 160;
/** A word also counts by this many letters at its start and at its end, as `side` and `left` in `sidebarleft`. */
const STEM = 4;
const Key = /* @__PURE__ */ nameIndexes({
  CLASS: "class",
  ID: "id",
  ROLE: "role",
  ITEMPROP: "itemprop",
});
const ATTRIBUTES_WITH_WORDS = /* @__PURE__ */ Object.values(Key);
/** The clues of different kinds start from different hashes. */
const Seed = /* @__PURE__ */ enumerate({
  WORD: true,
  STEM: true,
  NAME: true,
  TEXT: true,
  SHAPE: true,
});

/** The clues of item `i` are `[starts[i], starts[i + 1])` of `clues`. */
export interface ClueLists {
  readonly clues: number[];
  readonly starts: number[];
}

export interface Outline {
  readonly page: FlatDocument;
  readonly head: Head;
  readonly blocks: Block[];
  /** For each element: the bits of `Role` that it has or inherits. */
  readonly within: Int32Array;
  /** For each element: the number of blocks and of images within it. */
  readonly blockCounts: Int32Array;
  readonly imageCounts: Int32Array;
  /** For each element: a hash of its name and of the first words of its class. */
  readonly signatures: Int32Array;
  /** For each element: its item in `ofElements`. Equal tags share one. Item 0 has no clues. */
  readonly tags: Int32Array;
  readonly ofElements: ClueLists;
  readonly ofBlocks: ClueLists;
}

/** `excluded` is 1 for each element that is left out. */
export function outlinePage(page: FlatDocument, head: Head, excluded?: Uint8Array): Outline {
  const text = new ComposedText(page);
  const { blocks, within } = findBlocks(page, text, excluded);
  const count = page.elementCount;
  const blockCounts = new Int32Array(count);
  const imageCounts = new Int32Array(count);
  for (const { element } of blocks) blockCounts[element]++;
  for (let element = count - 1; element > 0; element--) {
    if (within[element] & Role.IMAGE) imageCounts[element]++;
    blockCounts[page.parent(element)] += blockCounts[element];
    imageCounts[page.parent(element)] += imageCounts[element];
  }

  const signatures = new Int32Array(count);
  const tags = new Int32Array(count);
  const clues: number[] = [];
  const starts = [0, 0];
  const tagSignatures = [0];
  const known = new Map<number, number>();
  for (let element = 0; element < count; element++) {
    // The classes of `html` and `body` describe the page, and no part of it.
    if (page.parent(element) <= 0 || blockCounts[element] + imageCounts[element] === 0) continue;
    // Two tags in three repeat an earlier one, and hashing one is faster than splitting it into words.
    const hash = hashTag(page, element);
    let tag = known.get(hash);
    if (tag === undefined) {
      known.set(hash, tag = tagSignatures.length);
      tagSignatures.push(addElementClues(page, element, clues) >> 2);
      starts.push(clues.length);
    }
    signatures[element] = tagSignatures[tags[element] = tag];
  }
  const ofBlocks = blockClues(text, blocks, new Subject(head.titles, head.description));
  return {
    page,
    head,
    blocks,
    within,
    blockCounts,
    imageCounts,
    signatures,
    tags,
    ofElements: { clues, starts },
    ofBlocks,
  };
}

function hashTag(page: FlatDocument, element: number): number {
  const { bytes } = page;
  const last = page.attributesEnd(element);
  let hash = page.name(element);
  for (let attribute = page.firstAttribute(element); attribute < last; attribute++) {
    const name = page.attributeName(attribute);
    if (name !== Key.CLASS && name !== Key.ID && name !== Key.ROLE && name !== Key.ITEMPROP) {
      continue;
    }
    const start = page.valueStart(attribute);
    const end = Math.min(page.valueEnd(attribute), start + LONGEST_VALUE);
    hash = mixHash(hash, name);
    // Digits are in no word, so `item-1` and `item-2` are equal.
    for (let at = start; at < end; at++) hash = Math.imul(hash, 31) + Math.max(bytes[at], 0x40) | 0;
  }
  return mixHash(hash, 0) >> 2;
}

function clueOf(hash: number): number {
  return mixHash(hash, 0) >>> 32 - CLUE_BITS;
}

/** The hash of each known name. The model must not depend on their order. */
const NAME_HASHES = /* @__PURE__ */ KNOWN_NAMES.map(({ name }) => hashName(name));

function hashName(name: string): number {
  let hash = Seed.NAME;
  for (let i = 0; i < Math.min(name.length, LONGEST_VALUE); i++) {
    hash = mixHash(hash, name.charCodeAt(i));
  }
  return hash;
}

/** Gives the element's signature. */
function addElementClues(page: FlatDocument, element: number, clues: number[]): number {
  const name = page.name(element);
  const first = clues.length;
  clues.push(clueOf(NAME_HASHES[name] ?? hashName(page.spelling(name))));
  let signature = clues[first];
  for (const attributeName of ATTRIBUTES_WITH_WORDS) {
    const attribute = page.findAttribute(element, attributeName);
    if (attribute < 0) continue;
    const start = page.valueStart(attribute);
    addWords(page.bytes, start, Math.min(page.valueEnd(attribute), start + LONGEST_VALUE), clues);
    if (attributeName !== Key.CLASS) continue;
    for (let i = first + 1; i < Math.min(clues.length, first + 5); i++) {
      signature = mixHash(signature, clues[i]);
    }
  }
  return signature;
}

/** A word is a run of ASCII letters. A capital after a small letter starts the next. */
function addWords(bytes: Uint8Array, start: number, end: number, clues: number[]): void {
  for (let at = start; at < end;) {
    if (!isLetter(bytes[at++])) continue;
    const word = at - 1;
    while (at < end && isLetter(bytes[at]) && (bytes[at] & 0x20) >= (bytes[at - 1] & 0x20)) at++;
    if (at - word < 2) continue;
    clues.push(clueOfLetters(bytes, word, at, Seed.WORD));
    if (at - word < STEM) continue;
    clues.push(clueOfLetters(bytes, word, word + STEM, Seed.STEM));
    if (at - word >= 2 * STEM - 1) clues.push(clueOfLetters(bytes, at - STEM, at, Seed.STEM));
  }
}

function clueOfLetters(bytes: Uint8Array, start: number, end: number, hash: number): number {
  for (let at = start; at < end; at++) hash = mixHash(hash, bytes[at] | 0x20);
  return clueOf(hash);
}

/** The first two clues of a block are its shape, which means the same in any language. */
export const SHAPE_CLUES = 2;

function blockClues(text: ComposedText, blocks: Block[], subject: Subject): ClueLists {
  const clues: number[] = [];
  const starts = [0];
  for (const block of blocks) {
    const first = clues.length;
    clues.push(0, 0);
    measureText(text.select(block.start, block.end), block, subject, clues);
    const size = mixHash(Seed.SHAPE, Math.min(32 - Math.clz32(block.length), 10));
    clues[first] = clueOf(mixHash(size, Math.ceil(3 * block.linkedLength / (block.length + 1))));
    clues[first + 1] = clueOf(mixHash(size, 16 + block.ending));
    for (let i = first + SHAPE_CLUES; i < clues.length; i++) {
      clues[i] = clueOf(mixHash(clues[i], Seed.TEXT));
    }
    starts.push(clues.length);
  }
  return { clues, starts };
}
