/** The query of `digest`. */

import { UNSPACED_SCRIPT } from "../../internal/scripts.ts";

/** The marks of an emoji are no part of the word beside it. */
const IN_WORD = `[[\\p{L}\\p{M}\\p{N}]--[\\p{VS}\\p{Me}]--${UNSPACED_SCRIPT}]`;
const IS_UNSPACED = new RegExp(UNSPACED_SCRIPT, "v");
/** Punctuation that stands around a word. Other signs belong to it, as in "c++" and ".net". */
const AROUND = /^[\p{Ps}\p{Pi}"',;¿¡]+|[\p{Pe}\p{Pf}\p{Term}"'…]+$/gu;
/** These end a word as a space does, but not within a number such as 1,000. */
const BETWEEN = /\s+|[，、；。…–—]|(?<!\d)[,;]|[,;](?!\d)/u;
const ONLY_PUNCTUATION = /^[\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Term}"']*$/u;

/** A pattern for each word, and for each phrase in quotes. It finds them in any case, but not within a word. */
export function toPatterns(query: string): RegExp[] {
  const items = Array.from(query.matchAll(/["“„]([^"“”]+)["“”]|\S+/g));
  const phrases = items.flatMap(([all, phrase]) =>
    phrase ? [wordsOf(phrase)] : wordsOf(all).map((word) => [word])
  )
    .filter((words) => words.length > 0);
  // A query of nothing but punctuation looks for that.
  return (phrases.length > 0 ? phrases : items.map(([all]) => [all])).map(toPattern);
}

function wordsOf(text: string): string[] {
  return text.split(BETWEEN).filter((word) => !ONLY_PUNCTUATION.test(word)).map((word) =>
    word.replace(AROUND, "") || word
  );
}

function toPattern(words: string[]): RegExp {
  const literal = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join(
    "[^\\p{L}\\p{M}\\p{N}]+",
  );
  const characters = [...words.join("")];
  // Looking back after the word, and not before it, lets the engine skip to the word's letters.
  const before = IS_UNSPACED.test(characters[0]) ? "" : `(?<!${IN_WORD}${literal})`;
  const after = IS_UNSPACED.test(characters.at(-1)!) ? "(?!\\p{M})" : `(?!${IN_WORD})`;
  return new RegExp(literal + before + after, "iv");
}
