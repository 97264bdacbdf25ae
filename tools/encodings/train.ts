/** `npm run train:encodings` counts letters in the translations of Debian's MediaWiki, for the guess of an encoding. */

import { Buffer } from "node:buffer";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  FIRST_LETTER,
  FOREIGN,
  isLetter,
  kindOf,
  LATIN_GROUPS,
  NO_LETTER,
  ONE_GROUP,
  ZERO,
} from "../../html/encoding/_alphabet.ts";
import { GOES_ON, LIST_COSTS } from "../../html/encoding/_characters.ts";
import { createDecoder } from "../../internal/encodings.ts";
import { unpackedPackages } from "../sources/debian.ts";
import { ROOT } from "../setup/install.mjs";
import { stringLiteral } from "../generate/string_literal.ts";

const OUTPUT = "html/encoding/generated/_languages.ts";
const WESTERN = "fr de es pt it ca sv da fi is et sq nl";
/**
 * Languages that are joined by "+" share a table. Of two encodings that give the same text, the first wins.
 * The last Western table serves pages with names from many countries.
 */
const ALPHABETS = {
  "windows-1252": `${WESTERN} ${WESTERN.replaceAll(" ", "+")}`,
  "windows-1250 iso-8859-2": "cs sk pl hu sl+hr ro",
  "windows-1254": "tr",
  "windows-1251 koi8-r koi8-u ibm866 iso-8859-5": "ru+ru+uk+bg+sr-ec",
  "windows-1253 iso-8859-7": "el",
  "windows-1255": "he",
  "windows-1256": "ar+ar+fa",
};
const CHARACTERS = {
  "gbk": "zh-hans",
  "big5 gbk": "zh-hant",
  "shift_jis euc-jp": "ja",
  "euc-kr": "ko",
};
/** Legacy pages have the second of each pair in place of the first. */
const OLD_FORMS = "șşțţȘŞȚŢیي";

/** A letter with a lower share of those outside ASCII is foreign. */
const LEAST_SHARE = { latin: 0.004, other: 0.0007 };
/** The Western tables also serve the many languages that have none. */
const COST_OF_FOREIGN = { western: 6, other: 12 };
const LOWEST_COST = -4;
const HIGHEST_COST = 12;

type Counts = Map<string, number>;

const home = join(unpackedPackages("mediawiki"), "usr/share/mediawiki");
const files = readdirSync(home, { recursive: true, encoding: "utf8" })
  .filter((path) => /i18n\/.*\.json$/.test(path)).sort();

/** The distinct messages, without their markup. */
function textOf(language: string): string {
  const messages = files.filter((path) => basename(path) === `${language}.json`)
    .flatMap((path) => Object.values(JSON.parse(readFileSync(join(home, path), "utf8"))));
  return [...new Set(messages.filter((message) => typeof message === "string"))].join("\n")
    .replace(/\{\{[\w:$]*|<[^>]*>|\[\[[\w:/$]*/g, " ").normalize()
    .replace(/[șțȘȚی]/g, (letter) => OLD_FORMS[OLD_FORMS.indexOf(letter) + 1]);
}

function add(counts: Counts, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

function sum(values: Iterable<number>): number {
  return [...values].reduce((a, b) => a + b, 0);
}

/** Each language weighs the same. The root of a count keeps the words of a wiki from crowding out all others. */
function wordsOf(languages: string[], encoding: string): Counts {
  const high = createDecoder(encoding, false)(
    Uint8Array.from({ length: 128 }, (_, i) => 128 + i),
    true,
  );
  const word = new RegExp(`[a-zA-Z${[...high].filter(isLetter).join("")}]+`, "g");
  const words: Counts = new Map();
  for (const language of languages) {
    const counts: Counts = new Map();
    for (const [found] of textOf(language).matchAll(word)) add(counts, found, 1);
    const total = sum(counts.values().map(Math.sqrt));
    for (const [found, count] of counts) add(words, found, 30_000 * Math.sqrt(count) / total);
  }
  return words;
}

function lettersOf(words: Counts): string[] {
  const counts: Counts = new Map();
  for (const [word, weight] of words) {
    for (const letter of word.replace(/[a-z]/gi, "")) {
      add(counts, letter === "İ" ? letter : letter.toLowerCase(), weight);
    }
  }
  const total = sum(counts.values());
  const ranked = [...counts.keys()].sort();
  const least = LEAST_SHARE[ranked.at(-1)! < "\u0370" ? "latin" : "other"];
  return ranked.filter((letter) => counts.get(letter)! > least * total);
}

/**
 * The cost of each kind after each. An ASCII letter costs only as much as it is rarer there than elsewhere,
 * because every encoding reads it alike.
 */
function tableOf(words: Counts, letters: string[], costOfForeign: number): string {
  const ascii = letters[0] < "\u0370" ? LATIN_GROUPS : ONE_GROUP;
  const groups = [...ascii, ...letters];
  const kinds = Array.from({ length: FIRST_LETTER + groups.length }, (_, kind) => kind);
  const pairs = kinds.map(() => kinds.map(() => 0));
  const known = new Map<string, number>();
  for (const [word, weight] of words) {
    const row = Array.from(
      ` ${word} `,
      (it) => known.get(it) ?? known.set(it, kindOf(it, groups)).get(it)!,
    );
    for (let i = 1; i < row.length; i++) pairs[row[i - 1]][row[i]] += weight;
  }
  const own = kinds.slice(FIRST_LETTER + ascii.length);
  const latin = kinds.slice(FIRST_LETTER, FIRST_LETTER + ascii.length);
  const plain = [NO_LETTER, ...latin];
  const count = (firsts: number[], seconds: number[]): number =>
    sum(firsts.flatMap((first) => seconds.map((second) => pairs[first][second]))) + 1e-6;
  const shareOf = (kind: number): number =>
    latin.includes(kind) ? count([kind], kinds) / count(latin, kinds) : 1;

  function costOf(first: number, second: number): number {
    if (second === FOREIGN) return costOfForeign;
    if (first === FOREIGN) return own.includes(second) ? 6 : 1;
    if (plain.includes(first) && plain.includes(second)) return 0;
    // After ASCII, the choice is among all starts of a stretch outside ASCII.
    const [firsts, seconds] = own.includes(first) ? [[first], kinds] : [plain, own];
    const total = count(firsts, seconds);
    const expected = own.includes(first)
      ? count(own, [second]) / count(own, kinds)
      : count([first], own) * count(plain, [second]) / total ** 2;
    const chance = 0.95 * pairs[first][second] / total + 0.05 * expected;
    const cost = -Math.log2(chance / shareOf(first) / shareOf(second));
    return Math.max(LOWEST_COST, Math.min(HIGHEST_COST, cost));
  }
  // Steps of 2 bits pack far better, and guess as well.
  return kinds.flatMap((first) =>
    kinds.map((second) => String.fromCharCode(ZERO + 2 * Math.round(costOf(first, second) / 2)))
  ).join("");
}

function listsOf(language: string): string {
  const counts: Counts = new Map();
  for (const [character] of textOf(language).matchAll(/[\u2010-\ud7ff\uff00-\uffef]/g)) {
    add(counts, character, 1);
  }
  // The power evens out the subject of the text, as the root does for words.
  const weights = [...counts].sort().map(([it, count]) => [it.charCodeAt(0), count ** 0.75]);
  const total = sum(weights.map(([, weight]) => weight));
  const listOf = (weight: number): number =>
    LIST_COSTS.findIndex((cost) => -Math.log2(weight / total) < cost);
  return LIST_COSTS.map((_, list) => {
    const codes = weights.filter(([, weight]) => listOf(weight) === list).map(([code]) => code);
    const bytes = codes.flatMap((code, i) => {
      const distance = code - (codes[i - 1] ?? 0);
      return [...Array<number>(Math.floor(distance / GOES_ON)).fill(GOES_ON), distance % GOES_ON];
    });
    return Buffer.from(bytes).toString("base64");
  }).join(" ");
}

const rows = [
  ...Object.entries(ALPHABETS).flatMap(([encodings, names]) =>
    names.split(" ").map((name) => {
      const words = wordsOf(name.split("+"), encodings.split(" ")[0]);
      const letters = lettersOf(words);
      const costOfForeign = COST_OF_FOREIGN[encodings === "windows-1252" ? "western" : "other"];
      return [name, encodings, letters.join(""), tableOf(words, letters, costOfForeign)];
    })
  ),
  ...Object.entries(CHARACTERS).map(([encodings, name]) => [name, encodings, "", listsOf(name)]),
];
writeFileSync(
  join(ROOT, OUTPUT),
  `// Generated by tools/encodings/train.ts. Do not edit.
// The frequencies are those in MediaWiki's messages, which the volunteers of translatewiki.net have translated.
// deno-fmt-ignore-file

/** A language without letters has lists of frequent characters in place of a table. */
export const LANGUAGES: readonly [encodings: string, letters: string, table: string][] = [
${
    rows.map(([name, encodings, letters, table]) =>
      `// ${name}\n["${encodings}", "${letters}", ${stringLiteral(table)}],`
    ).join("\n")
  }
];
`,
);
