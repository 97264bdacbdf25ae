import type { WordRules } from "../words/_rules.ts";
import { WordScanner } from "../words/_scanner.ts";
import type { WantedClause } from "./_passages.ts";

/** What a snippet should show. */
export interface Wanted {
  readonly rules: WordRules;
  readonly clauses: readonly WantedClause[];
  /** All folded words and prefixes that a term stands for. */
  readonly words: readonly string[];
  readonly prefixes: readonly string[];
  /** From 0, for a word that the term does not stand for, to 1. */
  shareOf(term: number, word: string): number;
}

export interface Word {
  readonly word: string;
  readonly start: number;
  readonly end: number;
  readonly position: number;
}

/** A place where a clause stands. */
export interface Match {
  readonly clause: number;
  /** It is less than the clause's weight for another form of a word. */
  readonly worth: number;
  readonly words: Word[];
  readonly start: number;
  readonly end: number;
}

/** Another form of a word shows nearly as well what a page is about. */
const LEAST_SHARE = 0.7;

/** In the order of their starts. */
export function findMatches(text: string, wanted: Wanted): Match[] {
  const words = findWords(text, wanted);
  const matches: Match[] = [];
  for (const [first, { start, position }] of words.entries()) {
    for (const [clause, { terms, offsets, weight }] of wanted.clauses.entries()) {
      let share = 1;
      for (let i = 0; i < terms.length && share > 0; i++) {
        const found = words[first + i];
        share = found?.position === position + offsets[i]
          ? Math.min(share, wanted.shareOf(terms[i], found.word))
          : 0;
      }
      if (share === 0) continue;
      const own = words.slice(first, first + terms.length);
      matches.push({
        clause,
        worth: weight * Math.max(share, LEAST_SHARE),
        words: own,
        start,
        end: own.at(-1)!.end,
      });
    }
  }
  return matches;
}

/** A string for every word would take most of the time. So its first unit and its size are checked first. */
function findWords(text: string, { rules, words, prefixes }: Wanted): Word[] {
  const signs = new Set(words.map((word) => signOf(word.charCodeAt(0), word.length)));
  const firstUnits = new Set(prefixes.map((prefix) => prefix.charCodeAt(0)));
  const found: Word[] = [];
  for (const scanner = new WordScanner(text, rules); scanner.next();) {
    const { units, size, start, end, position } = scanner;
    if (signs.has(signOf(units[0], size)) || firstUnits.has(units[0])) {
      found.push({ word: scanner.word, start, end, position });
    }
  }
  return found;
}

function signOf(firstUnit: number, size: number): number {
  return size << 16 | firstUnit;
}
