/** Counts the kinds of character in a block, and hashes its words. It works on bytes, and makes no strings. */

import { enumerate } from "../../internal/layout.ts";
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

/** The words of a block that are compared with the title, and those that the model may know. */
const COMPARED_WORDS = 32;
const KNOWN_WORDS = 4;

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
      const letters = measureText(bytes, block, this, hashes, COMPARED_WORDS);
      for (const hash of hashes) this.#bits[hash >>> 26] |= 1 << (hash >>> 21);
      if (letters > 0 && (this.size === 0 || letters < this.size)) this.size = letters;
    }
  }

  has(hash: number): boolean {
    return (this.#bits[hash >>> 26] >>> (hash >>> 21) & 1) !== 0;
  }
}

/** Fills in a block's counts. Adds the hashes of its first words to `hashes`, and gives their letters. */
export function measureText(
  bytes: Uint8Array,
  block: Block,
  title: TitleWords,
  hashes: number[],
  hashCount: number = KNOWN_WORDS,
): number {
  const kinds = KINDS,
    { LETTER, CAPITAL, DIGIT, SPACE, COMMA, STOP, ELLIPSIS, QUOTE } = Ending,
    { end } = block;
  let words = 0, commas = 0, stops = 0, digits = 0, capitals = 0, symbols = 0, ending = 0;
  let word = 0, wordSize = 0, whole = 0, letters = 0, titleLetters = 0;
  for (let at = block.start; at <= end;) {
    let code = at === end ? 0x20 : bytes[at];
    at++;
    if (code >= 0xc0) {
      const more = Math.clz32(~code << 24) - 1;
      code &= 0x3f >> more;
      for (const next = at + more; at < next; at++) code = code << 6 | bytes[at] & 0x3f;
      // The full-width forms stand for ASCII.
      if (code > 0xff00 && code < 0xff5f) code -= 0xfee0;
    }
    const kind = code < kinds.length ? kinds[code] : LETTER;
    if (kind <= DIGIT) {
      capitals += kind === CAPITAL ? 1 : 0;
      digits += kind === DIGIT ? 1 : 0;
      word = mixHash(word, kind === DIGIT ? 0x30 : code | 0x20);
      whole = mixHash(whole, code);
      wordSize++;
      ending = kind;
      continue;
    }
    if (wordSize > 0) {
      if (words < hashCount) hashes.push(word);
      if (words++ < COMPARED_WORDS && title.has(word)) titleLetters += wordSize;
      letters += wordSize;
      word = wordSize = 0;
    }
    if (kind === SPACE || (kind === QUOTE && ending === STOP)) continue;
    if (kind === COMMA) commas++;
    else if (kind === STOP) stops++;
    else if (kind !== QUOTE) symbols++;
    ending = kind === STOP && (ending === STOP || ending === ELLIPSIS) ? ELLIPSIS : kind;
  }
  block.words = words;
  block.commas = commas;
  block.stops = stops;
  block.digits = digits;
  block.capitals = capitals;
  block.symbols = symbols;
  block.ending = ending;
  block.hash = whole;
  block.likeTitle = titleLetters / Math.max(letters, title.size, 1);
  return letters;
}

export function mixHash(hash: number, value: number): number {
  return Math.imul(hash ^ value ^ hash >>> 15, 0x2c1b3c6d);
}
