/** What a word is, and its form in the index. This is a part of the stored format. */

import { UNSPACED_SCRIPT } from "../../internal/scripts.ts";

/** The texts are parts of patterns, with the flag `u`. */
export interface WordRules {
  /** A character that belongs to the one before it. */
  readonly mark: string;
  /** A character of a word in a script with spaces. */
  readonly letter: string;
  /** A character that is a word by itself. */
  readonly unspacedLetter: string;
  /** A word that is no run of letters. It is tried first. */
  readonly special: string;
  /** The characters that `special` may take, beside plain letters. */
  readonly inSpecial: string;
  fold(word: string): string;
}

/** Latin letters with a stroke, and joined ones. Unicode does not take them apart. */
const PLAIN_LETTERS: Record<string, string> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ħ: "h",
  ŧ: "t",
  æ: "ae",
  œ: "oe",
  ς: "σ",
};
/** The last two are Persian forms of Arabic letters. A keyboard has only one of each pair. */
const MORE_PLAIN_LETTERS: Record<string, string> = { ð: "d", ی: "ي", ک: "ك" };

/** The halfwidth sound marks, the soft hyphen and the joiners act as marks, though Unicode does not call them so. */
const MARKS = "\\p{M}\\uff9e\\uff9f\\xad\\u200d\\u2060\\ufeff";
/** Text from a PDF often has radicals in the place of Han letters. */
const HAN_LIKE = "\\u2e80-\\u2fd5\\u{20000}-\\u{3ffff}";
/** Unicode takes these for letters, but people type an apostrophe for them. */
const APOSTROPHE = "[\\u02b9\\u02bb-\\u02bf]";
/** A raised digit, a fraction or a number in a circle. A lowered digit stays in its word, as in H₂O. */
const NUMERAL = "(?![\\u2080-\\u2089])\\p{No}";
/** The vowel points and the chant marks of Hebrew, Arabic and Syriac, and the stroke that lengthens an Arabic word. */
const POINTS =
  /[\u0591-\u05c7\u0610-\u061a\u064b-\u0652\u0656-\u065f\u0670\u06d6-\u06ed\u08d3-\u08ff\u0730-\u074a]|\u0640/gu;
/** Other marks make another Cyrillic letter, such as й, ї and ќ. */
const CYRILLIC_STRESS = /([аеёиоуыэюяіїєъ]\p{M}?)[\u0300\u0301\u0304\u030f\u0311]+/gu;
/** A dot below an Indian letter is often left out. The vowel signs stay. */
const NUKTA = /[\u093c\u09bc\u0a3c\u0abc\u0b3c]/gu;
const SIGN = /^(?:\+\+|#)$/;

/** Version 1 of the format. */
export const FIRST_RULES: WordRules = /* @__PURE__ */ (() => ({
  mark: `[${MARKS}]`,
  letter: `(?!${UNSPACED_SCRIPT})[\\p{L}\\p{N}]`,
  unspacedLetter: `(?=[\\p{L}\\p{N}${HAN_LIKE}])${UNSPACED_SCRIPT}`,
  special: "[]",
  inSpecial: "[]",
  fold: (word) => foldLatin(word).normalize("NFC"),
}))();

export const RULES: WordRules = /* @__PURE__ */ (() => ({
  // The non-joiner and the marks of direction stand within Persian and Hebrew words.
  mark: `[${MARKS}\\u200c\\u200e\\u200f\\u061c\\u180e]`,
  letter: `(?:\\p{Nd}|(?!${UNSPACED_SCRIPT}|${APOSTROPHE}|${NUMERAL})[\\p{L}\\p{N}])`,
  unspacedLetter: `(?!\\p{Nd})(?=[\\p{L}\\p{N}${HAN_LIKE}])${UNSPACED_SCRIPT}`,
  special: [
    // A unit keeps its power, as in km². After a longer word, a raised digit is the mark of a footnote.
    `[a-zA-Zµμ]{1,2}[²³¹⁰⁴-⁹]{1,8}`,
    `(?:${NUMERAL}){1,16}`,
    // The sign of C++ and of C# is a word of its own. So a search for "c" finds both too.
    "(?<=[a-zA-Z])\\+\\+(?![+a-zA-Z])",
    "(?<=(?<![\\p{L}\\p{N}])[a-zA-Z])#(?![\\p{L}\\p{N}#])",
  ].join("|"),
  inSpecial: `${NUMERAL}|[+#]`,
  fold,
}))();

export function isSign(word: string): boolean {
  return SIGN.test(word);
}

/** It takes out case, compatibility forms, invisible characters, and the marks that make no other letter. */
function fold(word: string): string {
  if (isSign(word)) return word;
  return foldLatin(word)
    .replace(/(\p{sc=Greek})\p{M}+/gu, "$1")
    .replace(CYRILLIC_STRESS, "$1")
    .replace(/е\u0308/g, "е")
    .replace(POINTS, "")
    // Writers often leave out the hamza and the madda of an alef.
    .replace(/\u0627[\u0653-\u0655]+|\u0671/g, "\u0627")
    .replace(NUKTA, "")
    .replace(/[ðیک]/g, (letter) => MORE_PLAIN_LETTERS[letter])
    .replace(/(?![0-9])\p{Nd}/gu, plainDigit)
    .normalize("NFC");
}

/** The result is taken apart, as by NFKD. */
function foldLatin(word: string): string {
  // Upper case turns "ß" into "SS", and the first step turns "ẞ" into "ß".
  return word.normalize("NFKD").toLowerCase().toUpperCase().toLowerCase().normalize("NFKD")
    // The forms of "⑴" and "⒈" have punctuation around their digit.
    .replace(/[\p{DI}\p{Me}]|^[\p{P} ]+|[\p{P} ]+$/gu, "")
    .replace(/(\p{sc=Latin})\p{M}+/gu, "$1")
    .replace(/[øłđħŧæœς]/g, (letter) => PLAIN_LETTERS[letter]);
}

/** Unicode keeps the digits of a script together, from 0 to 9. */
function plainDigit(digit: string): string {
  const code = digit.codePointAt(0)!;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}
