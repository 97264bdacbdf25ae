/** The scripts, as ranges of characters. `\p{…}` would depend on the runtime's version of Unicode. */

export interface Script {
  readonly name: string;
  /** Each pair of characters is the first and the last of a range. */
  readonly ranges: string;
  /** How much a character counts. Pages in every script have names and terms in Latin letters. */
  readonly weight: number;
  /** The script shows this language. Without it, the words decide. */
  readonly language?: string;
}

export const SCRIPTS: readonly Script[] = [
  { name: "Latin", ranges: "AZazÀÖØöøʯḀỿ", weight: 1 },
  { name: "Cyrillic", ranges: "Ѐԯ", weight: 2 },
  { name: "Arabic", ranges: "\u0620\u064a\u066e\u06d3\u06d5\u06d5\u0750\u077f", weight: 2 },
  { name: "Hebrew", ranges: "\u05d0\u05f2", weight: 2 },
  { name: "Devanagari", ranges: "\u0900\u0963\u0971\u097f", weight: 2 },
  { name: "Bengali", ranges: "\u0980\u09e3\u09f0\u09f1", weight: 2 },
  { name: "Myanmar", ranges: "\u1000\u103f\u1050\u108f", weight: 2 },
  { name: "Ethiopic", ranges: "\u1200\u135a", weight: 3 },
  { name: "Greek", ranges: "ΆΆΈώἀῼ", weight: 2, language: "el" },
  { name: "Armenian", ranges: "ԱՖաև", weight: 2, language: "hy" },
  { name: "Georgian", ranges: "\u10a0\u10fa\u1c90\u1cbf", weight: 2, language: "ka" },
  { name: "Gurmukhi", ranges: "\u0a00\u0a65\u0a70\u0a75", weight: 2, language: "pa" },
  { name: "Gujarati", ranges: "\u0a80\u0ae5", weight: 2, language: "gu" },
  { name: "Odia", ranges: "\u0b00\u0b65", weight: 2, language: "or" },
  { name: "Tamil", ranges: "\u0b80\u0be5", weight: 2, language: "ta" },
  { name: "Telugu", ranges: "\u0c00\u0c65", weight: 2, language: "te" },
  { name: "Kannada", ranges: "\u0c80\u0ce5", weight: 2, language: "kn" },
  { name: "Malayalam", ranges: "\u0d00\u0d65\u0d7a\u0d7f", weight: 2, language: "ml" },
  { name: "Sinhala", ranges: "\u0d80\u0de5", weight: 2, language: "si" },
  { name: "Thai", ranges: "\u0e01\u0e3a\u0e40\u0e4e", weight: 2, language: "th" },
  { name: "Lao", ranges: "\u0e81\u0ecd", weight: 2, language: "lo" },
  { name: "Khmer", ranges: "\u1780\u17d3", weight: 2, language: "km" },
  { name: "Hangul", ranges: "\uac00\ud7a3", weight: 4, language: "ko" },
  { name: "Han", ranges: "\u3400\u4dbf\u4e00\u9fff", weight: 4, language: "zh" },
  { name: "Kana", ranges: "\u3041\u3096\u30a1\u30fa\uff66\uff9d", weight: 4, language: "ja" },
  // These count, so that the few Latin words of such a text do not decide.
  {
    name: "unknown",
    ranges: "\u0700\u074f\u0780\u07ff\u0f40\u0fbc\u13a0\u1676\u1820\u1c7d\u2d30\u2d67\ua000\ua62b",
    weight: 2,
  },
];

export const LATIN = 0;

/** What a character is, if it is no letter. That of a letter is the index of its script. */
export const Kind = {
  /** It belongs to a word only between letters. */
  APOSTROPHE: 100,
  /** Optional vowel points, accents of stress and joiners do not show. */
  SILENT: 101,
  SPACE: 102,
  DIGIT: 103,
  /** Prose hardly has it. */
  CODE_SIGN: 104,
  /** It is a sign of code if it stands between letters, as in `a.b`. */
  CONNECTOR: 105,
  /** It is a sign of code if it follows a letter, as in `f(`. */
  BRACKET: 106,
  OTHER: 107,
} as const;

const RANGES_OF_KINDS: [kind: number, ranges: string][] = /* @__PURE__ */ (() => [
  [Kind.APOSTROPHE, "''‘’ʻʼ"],
  [Kind.SILENT, "\xad\xad\u0300\u036f\u0591\u05bd\u05bf\u05c7\u0640\u0640\u064b\u065f\u200c\u200f"],
  [Kind.SPACE, "\0 \xa0\xa0\u2000\u200b\u2028\u2029\u202f\u202f\u3000\u3000"],
  [Kind.DIGIT, "09"],
  [Kind.CODE_SIGN, "$$<>@@\\\\^_{{}~"],
  [Kind.CONNECTOR, "./::"],
  [Kind.BRACKET, "(("],
])();
/** People and old encodings put the first of each pair for the second, or the reverse. */
const VARIANTS = "İiȘşșşȚţțţ\u06cc\u064a\u0649\u064a\u06a9\u0643";
/** The pairs of capital and small letters in these ranges are the same in every version of Unicode. */
const CASED = "AZÀɏЀԯḀỿ";

export interface Alphabet {
  readonly kinds: Uint8Array;
  /** For each letter, the one that stands for it. */
  readonly folded: Uint16Array;
}

let alphabet: Alphabet | undefined;

export function getAlphabet(): Alphabet {
  return alphabet ??= createAlphabet();
}

function createAlphabet(): Alphabet {
  const kinds = new Uint8Array(0x10000).fill(Kind.OTHER);
  for (const [kind, ranges] of [...SCRIPTS.map((it) => it.ranges).entries(), ...RANGES_OF_KINDS]) {
    for (const [first, last] of pairsOf(ranges)) kinds.fill(kind, first, last + 1);
  }
  const folded = new Uint16Array(0x10000);
  for (let unit = 0; unit < folded.length; unit++) folded[unit] = unit;
  for (const [first, last] of pairsOf(CASED)) {
    for (let unit = first; unit <= last; unit++) {
      folded[unit] = String.fromCharCode(unit).toLowerCase().charCodeAt(0);
    }
  }
  for (const [variant, letter] of pairsOf(VARIANTS)) folded[variant] = letter;
  return { kinds, folded };
}

function* pairsOf(text: string): Generator<[number, number]> {
  for (let at = 0; at < text.length; at += 2) yield [text.charCodeAt(at), text.charCodeAt(at + 1)];
}
