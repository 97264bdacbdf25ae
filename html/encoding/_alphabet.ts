/** How likely a text is in a language with an alphabet. A cost is in bits, so a low one is likely. */

// These are the kinds of character.
export const NO_LETTER = 0;
/** A letter that the language lacks. */
export const FOREIGN = 1;
/** The groups of ASCII letters start here. The letters of the language follow them. */
export const FIRST_LETTER = 2;

/** The letters of a group stand beside about the same accented letters. */
export const LATIN_GROUPS: readonly string[] = [
  "a",
  "e",
  "i",
  "ou",
  "y",
  "cs",
  "z",
  "lr",
  "n",
  "dt",
  "gjkv",
  "bfhmpqwx",
];
export const ONE_GROUP: readonly string[] = ["abcdefghijklmnopqrstuvwxyz"];
/** The digit in a table that stands for a cost of 0. */
export const ZERO = 0x66;

/** Signs cost the same in every language. Training text has too few of them to learn from. */
const SIGNS: readonly [cost: number, signs: RegExp][] = [
  [4, /[’“”–—…\xa0]/],
  [6, /[«»©®€£°·•™‘„§،]/],
  [9, /[¡¿´½¼¾±²³¹×¢¥µºª¶†‚‹›№\xad؛؟\u200c-\u200f₪]/],
  // windows-1252 leaves these five free. An earlier wrong conversion has put them in many Western pages.
  [7, /[\x81\x8d\x8f\x90\x9d]/],
  [24, /[\p{Cc}\ufffd]/u],
  [15, /[ƒˆˇ]|[^\p{L}\p{M}]/u],
];
/** Any other sign is rare between two letters. */
const JOINER = /[’‘´–—…·\x9d\xa0\xad\u200c]/;
const SIGN_BESIDE_LETTER = 1.5;
const SIGN_WITHIN_WORD = 7;
/** A foreign letter costs more the first time. */
const NEW_FOREIGN_LETTER = 7;
const CAPITAL_AT_START = 2;
const CAPITAL_AFTER_CAPITAL = 1;
const CAPITAL_AFTER_SMALL = 8;

interface Character {
  readonly kind: number;
  /** The cost of a sign. */
  readonly cost: number;
  readonly isAscii: boolean;
  readonly isCapital: boolean;
  readonly splitsWord: boolean;
}

export function isLetter(character: string): boolean {
  return character < "\x80"
    ? /[a-z]/i.test(character)
    : !SIGNS.some(([, signs]) => signs.test(character));
}

/** `groups` has the letters of each kind from `FIRST_LETTER` on. */
export function kindOf(character: string, groups: readonly string[]): number {
  if (!isLetter(character)) return NO_LETTER;
  // The small form of "İ" has two characters.
  const small = character.toLowerCase()[0] === "i" && character !== "I"
    ? character
    : character.toLowerCase();
  const index = groups.findIndex((group) => group.includes(small));
  return index < 0 ? FOREIGN : FIRST_LETTER + index;
}

export class Alphabet {
  readonly #groups: string[];
  /** For each kind, and each kind after it: what it costs. Two ASCII characters cost nothing. */
  readonly #table: string;
  readonly #characters = new Map<number, Character>();

  constructor(letters: string, table: string) {
    this.#groups = [...letters < "\u0370" ? LATIN_GROUPS : ONE_GROUP, ...letters];
    this.#table = table;
  }

  /** It may stop at any cost above `limit`. */
  costOf(text: string, limit: number): number {
    const foreign = new Set<Character>();
    let cost = 0;
    let last = this.#describe(0x20);
    let beforeLast = last;
    for (let i = 0; i < text.length && cost <= limit; i++) {
      const next = this.#describe(text.charCodeAt(i));
      if (!last.isAscii || !next.isAscii) {
        cost += next.cost + this.#costOfPair(last, next);
        if (next.kind === FOREIGN && foreign.size < foreign.add(next).size) {
          cost += NEW_FOREIGN_LETTER;
        }
        if (last.splitsWord && beforeLast.kind !== NO_LETTER && next.kind !== NO_LETTER) {
          cost += SIGN_WITHIN_WORD;
        }
      }
      beforeLast = last;
      last = next;
    }
    return cost;
  }

  #costOfPair(last: Character, next: Character): number {
    const isSign = (last.isAscii || last.cost > 0) && (next.isAscii || next.cost > 0);
    if (isSign) return last.kind + next.kind === NO_LETTER ? 0 : SIGN_BESIDE_LETTER;
    const width = FIRST_LETTER + this.#groups.length;
    return this.#table.charCodeAt(width * last.kind + next.kind) - ZERO + costOfCase(last, next);
  }

  #describe(code: number): Character {
    const known = this.#characters.get(code);
    if (known !== undefined) return known;
    const character = String.fromCharCode(code);
    const isAscii = code < 0x80;
    const cost = isAscii ? 0 : SIGNS.find(([, signs]) => signs.test(character))?.[0] ?? 0;
    this.#characters.set(code, {
      kind: kindOf(character, this.#groups),
      cost,
      isAscii,
      isCapital: character !== character.toLowerCase(),
      splitsWord: cost > 0 && !JOINER.test(character),
    });
    return this.#describe(code);
  }
}

function costOfCase(last: Character, next: Character): number {
  if (!next.isCapital) return 0;
  if (last.kind === NO_LETTER) return CAPITAL_AT_START;
  return last.isCapital ? CAPITAL_AFTER_CAPITAL : CAPITAL_AFTER_SMALL;
}
