/** Counts the kinds of character in a block, and hashes its words. It works on bytes, and makes no strings. */

import { enumerate } from "../../internal/layout.ts";
import { isSpace } from "../document/_characters.ts";
import { Block } from "./_blocks.ts";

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
/** The words of a block that the model may know, and those of a short block that are compared with the title. */
const KNOWN_WORDS = 4;
const COMPARED_WORDS = 32;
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

/** The words of a page's titles, as a set of their hashes. */
export class TitleWords {
  readonly #bits = new Int32Array(64);
  /** The letters in the shortest title. */
  size = 0;

  constructor(titles: string[]) {
    const encoder = new TextEncoder(), block = new Block(0, 0, 0, false);
    for (const title of titles) {
      const bytes = encoder.encode(title), hashes: number[] = [];
      block.end = bytes.length;
      const letters = hashWords(bytes, block, this, hashes, COMPARED_WORDS);
      for (const hash of hashes) this.#bits[hash >> 24 & 63] |= 1 << (hash >> 19);
      if (letters > 0 && (this.size === 0 || letters < this.size)) this.size = letters;
    }
  }

  has(hash: number): boolean {
    return (this.#bits[hash >> 24 & 63] >>> (hash >> 19) & 1) !== 0;
  }
}

const counts = /* @__PURE__ */ new Int32Array(16);

/** Fills in a block's counts, and adds the hashes of its first words to `hashes`. */
export function measureText(
  bytes: Uint8Array,
  block: Block,
  title: TitleWords,
  hashes: number[],
): void {
  const end = Math.min(block.end, block.start + SAMPLE_SIZE);
  let at = block.start;
  while (isSpace(bytes[at])) at++;
  let hash = block.length - (at - block.start);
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
  block.ending = endingOf(bytes, block);
  block.hash = hash;
  hashWords(bytes, block, title, hashes, KNOWN_WORDS);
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
function endingOf(bytes: Uint8Array, { start, end }: Block): number {
  let last = 0;
  for (let at = end - 1; at >= start; at--) {
    const kind = bytes[at] >> 6 === 2 ? Ending.SPACE : kindOfCode(codeAt(bytes, at));
    if (kind === Ending.SPACE) continue;
    if (last === 0 && kind !== Ending.STOP && kind !== Ending.QUOTE) return kind;
    if (last !== 0) {
      return kind !== Ending.STOP ? last : last === Ending.STOP ? Ending.ELLIPSIS : kind;
    }
    last = kind;
  }
  return last;
}

/** Adds the first `count` hashes, and notes how much the block is like the title. Gives the letters that it has read. */
function hashWords(
  bytes: Uint8Array,
  block: Block,
  title: TitleWords,
  hashes: number[],
  count: number,
): number {
  const { end } = block, most = block.length > LONGEST_HEADLINE ? count : COMPARED_WORDS;
  let letters = 0, titleLetters = 0;
  for (let at = block.start, words = 0; at < end && words < most;) {
    let hash = 0, size = 0;
    while (at < end) {
      const code = codeAt(bytes, at), kind = kindOfCode(code);
      at += sizeAt(bytes, at);
      if (kind > Ending.DIGIT) break;
      hash = Math.imul(hash, 31) + (kind === Ending.DIGIT ? 0x30 : code | 0x20) | 0;
      size++;
    }
    if (size === 0) continue;
    // A small integer stays one in an array.
    hash = mixHash(hash, 0) >> 2;
    if (words++ < count) hashes.push(hash);
    if (title.has(hash)) titleLetters += size;
    letters += size;
  }
  block.likeTitle = block.length > LONGEST_HEADLINE
    ? 0
    : titleLetters / Math.max(letters, title.size, 1);
  return letters;
}

export function mixHash(hash: number, value: number): number {
  return Math.imul(hash ^ value ^ hash >>> 15, 0x2c1b3c6d);
}
