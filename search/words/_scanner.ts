import { RULES, type WordRules } from "./_rules.ts";

/** Only this many characters of a word count. */
export const LONGEST_WORD = 256;

// An entry of the table is one of these three, or the folded form of a letter or digit.
const UNKNOWN = 0;
const SEPARATOR = -1;
const COMPLEX = -2;
/** It is added to the folded form of a character that is a word by itself. */
const ALONE = 0x10000;

/** A few letters of Thai and Lao can be written as one character or as two. Either form is one word. */
const PAIR = "\\u0e4d\\u0e32|\\u0ecd\\u0eb2|\\u0eab[\\u0e99\\u0ea1]";
/** It marks a place for a line break within unspaced text. */
const ZERO_WIDTH_SPACE = 0x200b;

/** The rules of a version, ready for use. */
interface Patterns {
  /** An entry for each UTF-16 unit. It is filled as units are met. */
  readonly table: Int32Array;
  readonly mark: RegExp;
  readonly unspaced: RegExp;
  readonly special: RegExp;
  readonly inSpecial: RegExp;
  readonly spaced: RegExp;
  fold(word: string): string;
}

const compiled = /* @__PURE__ */ new Map<WordRules, Patterns>();

function patternsOf(rules: WordRules): Patterns {
  if (compiled.has(rules)) return compiled.get(rules)!;
  const { mark, letter, unspacedLetter, special, inSpecial, fold } = rules;
  const sticky = (source: string): RegExp => new RegExp(source, "uy");
  return compiled.set(rules, {
    table: new Int32Array(0x10000),
    mark: sticky(mark),
    unspaced: sticky(`(?:${PAIR}|${unspacedLetter})(?:(?!${PAIR})${mark}){0,30}`),
    special: sticky(special),
    inSpecial: sticky(inSpecial),
    spaced: sticky(`(?:${mark}|${letter}){1,${LONGEST_WORD}}`),
    fold,
  }).get(rules)!;
}

/**
 * Finds the words of a text. A word is a run of letters, marks and digits. In a script without spaces, each
 * character is a word, so a real word is a phrase of them.
 */
export class WordScanner {
  /** The folded word is the first `size` of these. */
  readonly units: Uint16Array = new Uint16Array(LONGEST_WORD);
  size = 0;
  /** Its place in the text. */
  start = 0;
  end = 0;
  /**
   * Its number. An unspaced word leaves out one number if it touches another before it, and else two. So each step
   * of a phrase tells whether something separates its words, and has no room for a word of the text.
   */
  position = -1;
  #text = "";
  /** The end of the last word, if that was unspaced. */
  #unspacedEnd = -1;
  readonly #rules: Patterns;

  constructor(text: string = "", rules: WordRules = RULES) {
    this.#text = text;
    this.#rules = patternsOf(rules);
  }

  /** Whether the word is a character of a script without spaces. */
  get isUnspaced(): boolean {
    return this.#unspacedEnd === this.end;
  }

  get word(): string {
    let word = "";
    for (let i = 0; i < this.size; i++) word += String.fromCharCode(this.units[i]);
    return word;
  }

  reset(text: string): void {
    this.#text = text;
    this.end = 0;
    this.position = this.#unspacedEnd = -1;
  }

  /** Passes over text in which the caller has found the words, all spaced. The next one has `position`. */
  skipTo(end: number, position: number): void {
    if (position > this.position + 1) this.#unspacedEnd = -1;
    this.end = end;
    this.position = position - 1;
  }

  /** Goes to the next word, and tells whether there is one. */
  next(): boolean {
    const text = this.#text;
    const { length } = text;
    const { units } = this;
    const { table } = this.#rules;
    for (let at = this.end; at < length;) {
      let entry = table[text.charCodeAt(at)];
      if (entry === SEPARATOR) {
        at++;
        continue;
      }
      const start = at;
      let size = 0;
      while (entry > 0 && entry < ALONE && size < LONGEST_WORD) {
        units[size++] = entry;
        entry = ++at < length ? table[text.charCodeAt(at)] : SEPARATOR;
      }
      if (size > 0 && (entry === SEPARATOR || entry > ALONE)) {
        return this.#found(start, at, size, false);
      }
      if (entry === UNKNOWN) {
        table[text.charCodeAt(at)] = this.#classify(text[at]);
        at = start;
        continue;
      }
      const following = at + 1 < length ? table[text.charCodeAt(at + 1)] : SEPARATOR;
      if (entry > ALONE && following !== COMPLEX && following !== UNKNOWN) {
        units[0] = entry - ALONE;
        return this.#found(start, at + 1, 1, true);
      }
      if (this.#scanSlowly(start)) return true;
      at = this.end;
    }
    this.end = length;
    return false;
  }

  #found(start: number, end: number, size: number, isUnspaced: boolean): true {
    const last = this.#unspacedEnd;
    const isJoined = last === start ||
      (last >= 0 && last === start - 1 && this.#text.charCodeAt(last) === ZERO_WIDTH_SPACE);
    const numbersLeftOut = isJoined ? 1 : 2;
    this.position += isUnspaced ? 1 + numbersLeftOut : 1;
    this.#unspacedEnd = isUnspaced ? end : -1;
    this.start = start;
    this.end = end;
    this.size = size;
    return true;
  }

  /** Takes any word. If none starts there, it moves `end` on and gives `false`. */
  #scanSlowly(start: number): boolean {
    const text = this.#text;
    const { mark, unspaced, special, spaced, fold } = this.#rules;
    const alone = matchAt(unspaced, text, start);
    // A mark after a space or an emoji belongs to that.
    const written = alone || matchAt(special, text, start) ||
      (matchAt(mark, text, start) ? "" : matchAt(spaced, text, start));
    let end = start + (written.length || (text.codePointAt(start)! > 0xffff ? 2 : 1));
    for (let more = written; !alone && more.length >= LONGEST_WORD; end += more.length) {
      more = matchAt(spaced, text, end);
    }
    const folded = fold(written);
    const size = Math.min(folded.length, LONGEST_WORD);
    for (let i = 0; i < size; i++) this.units[i] = folded.charCodeAt(i);
    this.end = end;
    return size > 0 && this.#found(start, end, size, alone !== "");
  }

  #classify(unit: string): number {
    const { unspaced, inSpecial, spaced, fold } = this.#rules;
    const isAlone = matchAt(unspaced, unit, 0) !== "";
    // A surrogate is half of a character. Marks, Korean jamo and one Lao letter join their neighbours.
    if (/[\ud800-\udfff\u0eab]/.test(unit) || matchAt(inSpecial, unit, 0) !== "") return COMPLEX;
    if (!isAlone && matchAt(spaced, unit, 0) === "") return SEPARATOR;
    const folded = fold(unit);
    if (folded.length !== 1 || /[\p{M}\u1100-\u11ff]/u.test(unit + folded)) return COMPLEX;
    return folded.charCodeAt(0) + (isAlone ? ALONE : 0);
  }
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}
