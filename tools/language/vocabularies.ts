/** The words of a language, from which texts are drawn for training. */

import { Prose } from "../../crawl/language/_prose.ts";
import { SCRIPTS } from "../../crawl/language/_scripts.ts";
import type { RandomGenerator } from "../../random/mod.ts";
import {
  dictionaryWords,
  emojiKeywords,
  firefoxMessages,
  linesOfCode,
  wikiFilesByLocale,
  wikiMessages,
} from "./debian_texts.ts";
import { type Language, VARIANT } from "./languages.ts";

const LONGEST_MESSAGE = 2000;
/** Labels have few of the small words that show a language best. */
const LEAST_WORDS_IN_SENTENCE = 6;
const WEIGHT_OF_LABEL = 0.25;
const MOST_SPELLINGS = 6;
const LEAST_WORDS_OF_OTHER = 400;
const SERBIAN = ["абвгдђежзијклмнопрстћуфхцчшљњџ", [
  ..."abvgdđežzijklmnoprstćufhcčš",
  "lj",
  "nj",
  "dž",
]];

type Counts = Map<string, number>;

export class Vocabulary {
  readonly words: string[];
  readonly #bounds: number[];

  constructor(weights: Counts) {
    let sum = 0;
    this.words = [...weights.keys()];
    this.#bounds = Array.from(weights.values(), (weight) => sum += weight);
  }

  draw(random: RandomGenerator): string {
    const bounds = this.#bounds;
    const point = random.nextDouble() * bounds[bounds.length - 1];
    let low = 0;
    for (let high = bounds.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (bounds[middle] > point) high = middle;
      else low = middle + 1;
    }
    return this.words[low];
  }
}

export interface Vocabularies {
  /** The words of messages, with their frequencies. */
  readonly common: Vocabulary[];
  /** The words of other subjects. */
  readonly rare: Vocabulary[];
}

const prose = new Prose(LONGEST_MESSAGE);
const ENGLISH_MESSAGES = new Set([...wikiMessages("en"), ...firefoxMessages("en-gb")]);
const ENGLISH_WORDS = new Set(dictionaryWords("eng"));

export function vocabulariesOf(language: Language, script: string): Vocabularies {
  const isEnglish = language.code === "en";
  const isLatinSerbian = language.code === "sr" && script === "Latin";
  const messages = [language.wiki.flatMap(wikiMessages), language.firefox.flatMap(firefoxMessages)]
    .map((texts) => isEnglish ? texts : texts.filter((text) => !ENGLISH_MESSAGES.has(text)))
    .map((texts) => isLatinSerbian ? texts.map(toLatin) : texts);
  // The dictionaries have many foreign words, and that of Latin has the most.
  const foreign = language.code === "la"
    ? new Set(["eng", "deu", "fra", "ita", "spa", "por", "nld", "pol"].flatMap(dictionaryWords))
    : ENGLISH_WORDS;
  const dictionary = language.dictionary.flatMap(dictionaryWords)
    .filter((word) => isEnglish || !foreign.has(word));
  const emoji = damp(countWords(language.emoji.flatMap(emojiKeywords), script));
  const spellings = bySpellings(countWords(dictionary, script));
  return {
    common: toVocabularies(messages.map((texts) => damp(countWords(texts, script)))),
    // The dictionary stands twice, because it has more subjects.
    rare: toVocabularies([emoji, spellings, spellings]),
  };
}

/** The other languages of MediaWiki that are written in a script. The model learns to refuse them. */
export function otherVocabularies(known: Language[], script: string): Vocabulary[] {
  const codes = new Set(known.map(({ code }) => code));
  return toVocabularies(
    [...wikiFilesByLocale().keys()]
      .filter((locale) => !codes.has(locale.split("-")[0]) && !VARIANT.test(locale))
      .map((locale) => wikiMessages(locale).filter((text) => !ENGLISH_MESSAGES.has(text)))
      .filter((texts) => isWrittenIn(texts, script))
      .map((texts) => damp(countWords(texts, script)))
      .filter(({ size }) => size >= LEAST_WORDS_OF_OTHER),
  );
}

/** The words of code that look like those of prose, such as "return". */
export function codeVocabularies(): Vocabulary[] {
  return toVocabularies(
    linesOfCode().map((lines) => {
      const counts: Counts = new Map();
      for (
        const word of lines.flatMap((line) => line.match(/(?<!\S)[a-z-]+(?=[:;,]?(?: |$))/gi) ?? [])
      ) {
        for (const part of wordsOf(word, "Latin")) counts.set(part, (counts.get(part) ?? 0) + 1);
      }
      return counts;
    }),
  );
}

function toVocabularies(counts: Counts[]): Vocabulary[] {
  return counts.filter(({ size }) => size > 0).map((it) => new Vocabulary(it));
}

function wordsOf(text: string, script: string): string[] {
  prose.read(text.normalize().slice(0, LONGEST_MESSAGE));
  prose.keepScript(SCRIPTS.findIndex(({ name }) => name === script));
  return String.fromCharCode(...prose.letters.subarray(1, prose.length)).split(" ").slice(0, -1);
}

function isWrittenIn(texts: string[], script: string): boolean {
  prose.read(texts.slice(-100).join("\n").slice(-LONGEST_MESSAGE));
  const weights = prose.weighScripts();
  return SCRIPTS[weights.indexOf(Math.max(...weights))].name === script;
}

function countWords(texts: string[], script: string): Counts {
  const counts: Counts = new Map();
  for (const text of new Set(texts)) {
    const words = wordsOf(text, script);
    const weight = words.length >= LEAST_WORDS_IN_SENTENCE ? 1 : WEIGHT_OF_LABEL;
    for (const word of words) counts.set(word, (counts.get(word) ?? 0) + weight);
  }
  return counts;
}

/** A long word that is frequent, such as "password", is so only in programs. */
function damp(counts: Counts): Counts {
  return new Map(
    Array.from(counts, ([word, count]) => [word, count ** (word.length <= 3 ? 0.95 : 0.75)]),
  );
}

/** A dictionary has no counts, but it has a frequent word in more spellings: small, capital, and in compounds. */
function bySpellings(counts: Counts): Counts {
  const weightOf = (count: number): number =>
    Math.min(count / WEIGHT_OF_LABEL, MOST_SPELLINGS) ** 4;
  return new Map(Array.from(counts, ([word, count]) => [word, weightOf(count)]));
}

function toLatin(text: string): string {
  const [cyrillic, latin] = SERBIAN;
  return text.toLowerCase().replace(/[а-џ]/g, (letter) => latin[cyrillic.indexOf(letter)] ?? "");
}
