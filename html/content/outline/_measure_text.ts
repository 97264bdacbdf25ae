/** Counts the kinds of character in a block, and hashes its words. It works on bytes, and makes no strings. */

import { NO_BYTES } from "../../../internal/bytes.ts";
import { enumerate } from "../../../internal/layout.ts";
import { isSpace } from "../../document/_characters.ts";
import type { Block } from "./_blocks.ts";
import type { Utf8Range } from "./_composed_text.ts";

/** The kinds of character. A block's `ending` is one of them too. */
export const Ending = /* @__PURE__ */ enumerate({
  LETTER: true,
  CAPITAL: true,
  DIGIT: true,
  SPACE: true,
  COMMA: true,
  STOP: true,
  COLON: true,
  ELLIPSIS: true,
  QUOTE: true,
  SYMBOL: true,
});

/** The kinds of character are counted in this many bytes. The rest of a long block would add little. */
const SAMPLE_SIZE = 200;
/** The words of a block that the model may know, and those that are compared with the title. */
const KNOWN_WORDS = 4;
const COMPARED_WORDS = 32;
/** Two forms of a word count as one if they share this many letters. */
const STEM_SIZE = 5;
const FIRST_KANA = 0x3040;
const FIRST_HANGUL = 0xac00;
export const LONGEST_HEADLINE = 300;

const KINDS = /* @__PURE__ */ (() => {
  // Each code point below this has an entry. Above, nearly all are letters.
  const kinds = new Uint8Array(0x3020).fill(Ending.LETTER);
  const mark = (characters: string, kind: number): void => {
    for (const character of characters) kinds[character.charCodeAt(0)] = kind;
  };
  for (const [from, to] of [[0, 0x61], [0x7b, 0xc0], [0x2000, 0x2c00], [0x3000, 0x3020]]) {
    kinds.fill(Ending.SYMBOL, from, to);
  }
  for (const [from, to] of [[0x41, 0x5b], [0xc0, 0xdf], [0x391, 0x3aa], [0x400, 0x430]]) {
    kinds.fill(Ending.CAPITAL, from, to);
  }
  kinds.fill(Ending.DIGIT, 0x30, 0x3a);
  mark("\t\n\f\r \xa0\u2009\u200b\u202f\u3000", Ending.SPACE);
  mark(",;،、", Ending.COMMA);
  mark(".!?؟۔।。", Ending.STOP);
  mark(":", Ending.COLON);
  mark("…", Ending.ELLIPSIS);
  mark("\"'()-«»‘’“”„「」", Ending.QUOTE);
  return kinds;
})();

/** Hashes of words, as a Bloom filter with one function. */
class WordSet {
  readonly #bits = new Int32Array(128);

  add(hash: number): void {
    this.#bits[hash >> 23 & 127] |= 1 << (hash >> 18);
  }

  has(hash: number): boolean {
    return (this.#bits[hash >> 23 & 127] >>> (hash >> 18) & 1) !== 0;
  }
}

/** What a page says that it is about. */
export class Subject {
  readonly titleWords = new WordSet();
  /** The starts of the longer words of the titles and the description. */
  readonly stems = new WordSet();
  /** The letters in the shortest title. */
  titleSize = 0;

  constructor(titles: string[], description: string = "") {
    for (const text of [...titles, description]) {
      const bytes = new TextEncoder().encode(text.normalize());
      const words = new WordReader();
      let letters = 0;
      words.open({ bytes, start: 0, end: bytes.length });
      for (let count = 0; count < COMPARED_WORDS && words.next(); count++) {
        if (words.stem !== 0) this.stems.add(words.stem);
        if (text === description && !titles.includes(text)) continue;
        this.titleWords.add(words.hash);
        letters += words.size;
      }
      if (letters > 0 && (this.titleSize === 0 || letters < this.titleSize)) {
        this.titleSize = letters;
      }
    }
  }
}

/** Goes through the words of a text. All digits count as one. */
class WordReader {
  hash = 0;
  /** A hash of the word's start, or 0 for a short word. */
  stem = 0;
  size = 0;
  #bytes: Uint8Array = NO_BYTES;
  #at = 0;
  #end = 0;

  open({ bytes, start, end }: Utf8Range): void {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
  }

  next(): boolean {
    const bytes = this.#bytes;
    const end = this.#end;
    let at = this.#at;
    let hash = 0;
    let size = 0;
    let stem = 0;
    while (at < end) {
      const code = codeAt(bytes, at);
      const kind = kindOfCode(code);
      at += sizeAt(bytes, at);
      if (kind > Ending.DIGIT) {
        if (size > 0) break;
        continue;
      }
      hash = Math.imul(hash, 31) + (kind === Ending.DIGIT ? 0x30 : lowerCase(code, kind)) | 0;
      if (++size === STEM_SIZE) stem = hash;
      // These scripts have no spaces, so each character counts as a word.
      if (code >= FIRST_KANA && code < FIRST_HANGUL) {
        stem = hash;
        break;
      }
    }
    this.#at = at;
    // A small integer stays one in an array.
    this.hash = mixHash(hash, 0) >> 2;
    this.stem = stem === 0 ? 0 : mixHash(stem, 0) >> 2;
    this.size = size;
    return size > 0;
  }
}

/** It is right for nearly all capitals of Latin-1, Greek and Russian. */
function lowerCase(code: number, kind: number): number {
  return kind === Ending.CAPITAL ? code + 0x20 : code;
}

const counts = /* @__PURE__ */ new Int32Array(16);
const reader = /* @__PURE__ */ new WordReader();

/** Fills in the counts of a block whose text is `text`, and adds the hashes of its first words to `hashes`. */
export function measureText(
  text: Utf8Range,
  block: Block,
  subject: Subject,
  hashes: number[],
): void {
  const { bytes, start } = text;
  const end = Math.min(text.end, start + SAMPLE_SIZE);
  let at = start;
  while (isSpace(bytes[at])) at++;
  let hash = block.length - (at - start);
  for (let kind = 0; kind <= Ending.SYMBOL; kind++) counts[kind] = 0;
  let sampled = 0;
  for (; at < end; sampled++) {
    const code = codeAt(bytes, at);
    at += sizeAt(bytes, at);
    counts[kindOfCode(code)]++;
    hash = Math.imul(hash, 31) + code | 0;
  }
  block.commas = counts[Ending.COMMA];
  block.stops = counts[Ending.STOP];
  block.digits = counts[Ending.DIGIT] / sampled;
  block.capitals = counts[Ending.CAPITAL] / sampled;
  block.symbols = (counts[Ending.SYMBOL] + counts[Ending.COLON]) / sampled;
  block.ending = endingOf(text);
  block.hash = hash;
  compareWords(text, block, subject, hashes);
}

function compareWords(text: Utf8Range, block: Block, subject: Subject, hashes: number[]): void {
  let letters = 0;
  let titleLetters = 0;
  let stems = 0;
  let knownStems = 0;
  reader.open(text);
  for (let count = 0; count < COMPARED_WORDS && reader.next(); count++) {
    const { hash, stem, size } = reader;
    if (count < KNOWN_WORDS) hashes.push(hash);
    letters += size;
    if (subject.titleWords.has(hash)) titleLetters += size;
    if (stem === 0) continue;
    stems++;
    if (subject.stems.has(stem)) knownStems++;
  }
  block.onTopic = knownStems / (stems + 1);
  if (block.length > LONGEST_HEADLINE) return;
  block.likeTitle = titleLetters / Math.max(letters, subject.titleSize, 1);
}

function sizeAt(bytes: Uint8Array, at: number): number {
  return bytes[at] < 0x80 ? 1 : Math.clz32(~bytes[at] << 24);
}

function codeAt(bytes: Uint8Array, at: number): number {
  return bytes[at] < 0x80 ? bytes[at] : wideCodeAt(bytes, at);
}

/** The full-width forms stand for ASCII. */
function wideCodeAt(bytes: Uint8Array, at: number): number {
  const size = sizeAt(bytes, at);
  let code = bytes[at] & 0x7f >> size;
  for (let i = 1; i < size; i++) code = code << 6 | bytes[at + i] & 0x3f;
  return code > 0xff00 && code < 0xff5f ? code - 0xfee0 : code;
}

function kindOfCode(code: number): number {
  return code < KINDS.length ? KINDS[code] : Ending.LETTER;
}

/** A sentence in quotation marks ends with its stop, and two stops are an ellipsis. */
function endingOf({ bytes, start, end }: Utf8Range): number {
  let last = 0;
  for (let at = end - 1; at >= start; at--) {
    const kind = bytes[at] >> 6 === 2 ? Ending.SPACE : kindOfCode(codeAt(bytes, at));
    if (kind === Ending.SPACE) continue;
    if (last === 0 && kind !== Ending.STOP && kind !== Ending.QUOTE) return kind;
    if (last !== 0 && kind !== Ending.STOP) return last;
    if (last !== 0) return last === Ending.STOP ? Ending.ELLIPSIS : kind;
    last = kind;
  }
  return last;
}

export function mixHash(hash: number, value: number): number {
  return Math.imul(hash ^ value ^ hash >>> 15, 0x2c1b3c6d);
}
