/** The query of `digest`. */

import { UNSPACED_SCRIPT } from "../../internal/scripts.ts";

const IN_WORD = `[[\\p{L}\\p{M}\\p{N}]--${UNSPACED_SCRIPT}]`;
const IS_UNSPACED = new RegExp(UNSPACED_SCRIPT, "v");
/** Punctuation that stands around a word. Other signs belong to it, as in "c++" and ".net". */
const AROUND = /^[\p{Ps}\p{Pi}"',;¿¡]+|[\p{Pe}\p{Pf}\p{Term}"']+$/gu;

/** A pattern for each word, and for each phrase in quotes. It finds them in any case, but not within a word. */
export function toPatterns(query: string): RegExp[] {
  return Array.from(query.matchAll(/["“„]([^"“”]+)["“”]|\S+/g), ([all, phrase = all]) => {
    const words = (phrase.match(/\S+/g) ?? [""]).map((word) => word.replace(AROUND, "") || word);
    const literal = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join(
      "[^\\p{L}\\p{M}\\p{N}]+",
    );
    const characters = [...words.join("")];
    // Looking back after the word, and not before it, lets the engine skip to the word's letters.
    const before = IS_UNSPACED.test(characters[0]) ? "" : `(?<!${IN_WORD}${literal})`;
    const after = IS_UNSPACED.test(characters.at(-1)!) ? "(?!\\p{M})" : `(?!${IN_WORD})`;
    return new RegExp(literal + before + after, "iv");
  });
}
