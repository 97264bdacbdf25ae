/** Finds the words of prose in a text. It leaves out code, addresses and numbers. */

import { getAlphabet, Kind, LATIN, SCRIPTS } from "./_scripts.ts";

export const SPACE = 0x20;
const APOSTROPHE = 0x27;
const LONGEST_LATIN_WORD = 32;
/** A line with the first share of code tokens is code. One with the second is code if it ends as a statement. */
const SURE_CODE_SHARE = 0.33;
const LIKELY_CODE_SHARE = 0.06;
const LONGEST_SMALL_WORD = 4;
const SEEN_BITS = 10;
const HASH_MULTIPLIER = 0x9e3779b1;
/** The start of a comment, a key of JSON, and a short line that is indented. */
const START_OF_CODE =
  /^\s*(?:\/[/*]|"[^"]*":|\{")|^\s+[*#][ /]|^(?:\t| {2})\s*[a-z]\S*(?: \S+){0,5}$/;
const END_OF_STATEMENT = /[;{}):]\s*$/;

/** The prose of one text after another. */
export class Prose {
  /** Small letters, with one space before and after each word. */
  readonly letters: Uint16Array;
  length = 0;
  /** The characters in the lines that look like code. */
  codeLength = 0;
  readonly #seen = new Int32Array(1 << SEEN_BITS);
  readonly #alphabet = getAlphabet();

  constructor(longestText: number) {
    this.letters = new Uint16Array(2 * longestText + 2);
  }

  read(text: string): void {
    this.letters[0] = SPACE;
    this.length = 1;
    this.codeLength = 0;
    for (const line of text.split(/\r?\n/)) {
      const start = this.length;
      const codeShare = this.#readLine(line);
      const isCode = codeShare >= SURE_CODE_SHARE ||
        (codeShare >= LIKELY_CODE_SHARE && END_OF_STATEMENT.test(line.slice(-8)));
      if (!isCode && !START_OF_CODE.test(line.slice(0, 200))) continue;
      this.length = this.#filter(start, this.length, LATIN, false);
      if (this.length === start) this.codeLength += line.length + 1;
    }
  }

  /** For each script, the weight of its letters. */
  weighScripts(): number[] {
    const { letters, length } = this;
    const { kinds } = this.#alphabet;
    const weights = SCRIPTS.map(() => 0);
    for (let start = 1, end = 1; start < length; start = ++end) {
      while (letters[end] !== SPACE) end++;
      const script = kinds[letters[start]];
      weights[script] += (end - start) * SCRIPTS[script].weight;
    }
    return weights;
  }

  /** Removes the words of the other scripts. */
  keepScript(script: number): void {
    this.length = this.#filter(1, this.length, script, true);
  }

  /** Keeps only the first copy of a long word. A list of products would else count "Compare" in each line. */
  dropRepeats(): void {
    const { letters, length } = this;
    const seen = this.#seen.fill(0);
    let end = 1;
    for (let at = 1; at < length;) {
      const start = end;
      let hash = 1;
      do {
        letters[end++] = letters[at];
        hash = Math.imul(hash + letters[at], HASH_MULTIPLIER);
      } while (letters[at++] !== SPACE);
      if (end - start <= LONGEST_SMALL_WORD + 1) continue;
      const slot = hash >>> (32 - SEEN_BITS);
      if (seen[slot] === hash) end = start;
      seen[slot] = hash;
    }
    this.length = end;
  }

  /** Gives the share of its tokens that are code. A token is the text between two spaces. */
  #readLine(line: string): number {
    const { letters } = this;
    const { kinds, folded } = this.#alphabet;
    let { length } = this;
    let tokenStart = length;
    let isCode = false;
    let hasDigit = false;
    let tokens = 0;
    let codeTokens = 0;
    let previous: number = Kind.SPACE;
    let beforePrevious = previous;
    for (let at = 0; at <= line.length; at++) {
      const unit = at < line.length ? line.charCodeAt(at) : SPACE;
      const kind = kinds[unit];
      if (kind === Kind.SILENT) continue;
      if (kind !== previous && previous < Kind.APOSTROPHE) letters[length++] = SPACE;
      if (kind < Kind.APOSTROPHE) {
        if (kind === previous) isCode ||= isCapital(unit) && isSmall(line.charCodeAt(at - 1));
        else if (previous === Kind.APOSTROPHE && kind === beforePrevious) {
          letters[length - 1] = APOSTROPHE;
        } else if (previous === Kind.CONNECTOR) {
          isCode ||= kind === LATIN && beforePrevious === LATIN;
        }
        letters[length++] = folded[unit];
      } else if (kind === Kind.SPACE && previous !== Kind.SPACE) {
        // Only Latin letters can be code.
        if (isCode || hasDigit || length - tokenStart > LONGEST_LATIN_WORD) {
          length = this.#filter(tokenStart, length, LATIN, false);
        }
        tokens++;
        if (isCode) codeTokens++;
        tokenStart = length;
        isCode = hasDigit = false;
      } else {
        hasDigit ||= kind === Kind.DIGIT;
        isCode ||= kind === Kind.CODE_SIGN || (kind === Kind.BRACKET && previous === LATIN);
      }
      beforePrevious = previous;
      previous = kind;
    }
    this.length = length;
    return codeTokens / tokens;
  }

  /** Keeps the words of a range that are of `script`, or those that are not. Gives the new end. */
  #filter(from: number, to: number, script: number, isWanted: boolean): number {
    const { letters } = this;
    const { kinds } = this.#alphabet;
    let end = from;
    for (let at = from; at < to;) {
      const isKept = (kinds[letters[at]] === script) === isWanted;
      do {
        if (isKept) letters[end++] = letters[at];
      } while (letters[at++] !== SPACE);
    }
    return end;
  }
}

function isCapital(unit: number): boolean {
  return unit >= 0x41 && unit <= 0x5a;
}

function isSmall(unit: number): boolean {
  return unit >= 0x61 && unit <= 0x7a;
}
