import { tooLarge } from "../../internal/errors.ts";
import { isSign, type WordRules } from "../words/_rules.ts";
import { WordScanner } from "../words/_scanner.ts";

/** A folded word of a query. */
export interface Term {
  readonly word: string;
  readonly isPrefix: boolean;
  /** Whether it also finds its other forms, and its neighbours if it is on no page. */
  readonly forgives: boolean;
}

/** A word or a phrase. */
export interface Clause {
  /** Indexes of the query's terms. */
  readonly terms: number[];
  /** The position of each, after that of the first. */
  readonly offsets: number[];
  /** Where it was typed. */
  readonly start: number;
  readonly end: number;
}

/** A page has a group if it matches one of its clauses. */
export interface Group {
  readonly clauses: Clause[];
  /** Whether a page without it is no hit at all. */
  isRequired: boolean;
}

export interface Query {
  readonly text: string;
  readonly terms: Term[];
  /** With no groups, no page matches. */
  readonly groups: Group[];
  readonly excluded: Clause[];
  /** Phrases that only add to the score, such as `os.path` beside its two words. */
  readonly bonuses: Clause[];
  /** Where each term that forgives was typed, in order. */
  readonly corrigible: { term: number; start: number; end: number }[];
}

/** A word of the query, as the scanner has found it. */
interface Word extends Omit<Term, "forgives"> {
  readonly position: number;
  readonly start: number;
  readonly end: number;
  readonly isUnspaced: boolean;
}

const LONGEST_QUERY = 0x10000;
const MOST_WORDS = 1024;
const MOST_PREFIXES = 16;
/** Later words are taken as they are typed. Each word that forgives costs a look at the dictionary. */
const MOST_FORGIVEN = 48;
const MOST_BONUSES = 16;
/**
 * A minus sign or none, and then a phrase whose last quote may be missing, or anything up to a space. The
 * option `--verbose` has no minus sign.
 */
const ITEM = /((?<!\S)-(?!-))?(?:["“„”«＂「]([^"“”»＂」]*)["“”»＂」]?(\*?)|([^\s"“„”«＂「]+))/g;
/** A star within a word, as in `2*3`, is punctuation. */
const STAR_AFTER_WORD = /\*+(?![\p{L}\p{N}*])/uy;

/** Every text is a query. Only one past a limit is refused. */
export function parseQuery(text: string, rules: WordRules, isExact: boolean): Query {
  requireAtMost(text.length, LONGEST_QUERY, "characters");
  return new Parser(text, rules, isExact).parse();
}

class Parser {
  readonly #query: Query;
  readonly #scanner: WordScanner;
  readonly #isExact: boolean;
  /** The index of each term. */
  readonly #indexes = new Map<string, number>();
  #words = 0;

  constructor(text: string, rules: WordRules, isExact: boolean) {
    this.#query = { text, terms: [], groups: [], excluded: [], bonuses: [], corrigible: [] };
    this.#scanner = new WordScanner("", rules);
    this.#isExact = isExact;
  }

  parse(): Query {
    const { text, terms, groups, excluded } = this.#query;
    const items = [...text.replaceAll("＊", "*").matchAll(ITEM)];
    let mayJoin = false;
    let joins = false;
    for (
      const [i, { 0: item, 1: minus = "", 2: phrase, 3: star, 4: bare, index }] of items.entries()
    ) {
      if (item === "OR" && items.length > 1) {
        joins = mayJoin;
        continue;
      }
      const isQuoted = bare === undefined;
      const words = this.#wordsOf(bare ?? phrase + star, index + minus.length + Number(isQuoted));
      if (words.length === 0) continue;
      const isStrict = this.#isExact || isQuoted;
      const excludes = minus !== "" && (isStrict || !isFlag(words));
      for (
        const word of isStrict || excludes ? [] : words.filter(({ isUnspaced }) => !isUnspaced)
      ) {
        this.#query.corrigible.push({
          term: this.#indexOf(word, true),
          start: word.start,
          end: word.end,
        });
      }
      if (excludes) excluded.push(this.#toClause(words, false));
      else if (joins) {
        groups.at(-1)!.clauses.push(this.#toClause(words, !isStrict));
        groups.at(-1)!.isRequired &&= isStrict;
      } else if (isStrict || items[i + 1]?.[0] === "OR") {
        groups.push({ clauses: [this.#toClause(words, !isStrict)], isRequired: isStrict });
      } else this.#addLoosely(words);
      [mayJoin, joins] = [!excludes, false];
    }
    requireAtMost(terms.filter(({ isPrefix }) => isPrefix).length, MOST_PREFIXES, "prefixes");
    return this.#query;
  }

  /** Words that only punctuation parts may stand apart on a page, but they score more together. */
  #addLoosely(words: Word[]): void {
    const { groups, bonuses } = this.#query;
    const pieces: Word[][] = [];
    for (const [i, word] of words.entries()) {
      // The characters of an unspaced word touch. `c++` is `c`, and the phrase of `c` and its sign.
      const before = words[i - 1];
      const isTied = word.isUnspaced && before?.isUnspaced && word.position - before.position === 2;
      if (isTied) pieces.at(-1)!.push(word);
      else pieces.push(isSign(word.word) ? [before, word] : [word]);
    }
    for (const piece of pieces) {
      groups.push({ clauses: [this.#toClause(piece, true)], isRequired: false });
    }
    if (pieces.length > 1 && bonuses.length < MOST_BONUSES) {
      bonuses.push(this.#toClause(words, true));
    }
  }

  #wordsOf(text: string, at: number): Word[] {
    const scanner = this.#scanner;
    const words: Word[] = [];
    for (scanner.reset(text); scanner.next();) {
      const { word, position, start, end, isUnspaced } = scanner;
      STAR_AFTER_WORD.lastIndex = end;
      words.push({
        word,
        isPrefix: STAR_AFTER_WORD.test(text),
        position,
        start: at + start,
        end: at + end,
        isUnspaced,
      });
      requireAtMost(++this.#words, MOST_WORDS, "words");
    }
    return words;
  }

  #toClause(words: Word[], mayForgive: boolean): Clause {
    return {
      terms: words.map((word) => this.#indexOf(word, mayForgive && !word.isUnspaced)),
      offsets: words.map(({ position }) => position - words[0].position),
      start: words[0].start,
      end: words.at(-1)!.end,
    };
  }

  #indexOf({ word, isPrefix }: Word, mayForgive: boolean): number {
    const { terms } = this.#query;
    const key = keyOf({ word, isPrefix, forgives: mayForgive });
    if (!this.#indexes.has(key)) {
      this.#indexes.set(key, terms.length);
      terms.push({ word, isPrefix, forgives: mayForgive && terms.length < MOST_FORGIVEN });
    }
    return this.#indexes.get(key)!;
  }
}

/** The clauses of the groups, and then the bonuses. */
export function scoredClauses({ groups, bonuses }: Query): Clause[] {
  const scored: Clause[] = [];
  for (const { clauses } of groups) scored.push(...clauses);
  return scored.concat(bonuses);
}

export function keyOf({ word, isPrefix, forgives }: Term): string {
  return `${word}${isPrefix ? "*" : " "}${forgives ? "~" : " "}`;
}

/** A minus before one letter or digit starts a flag of a program, as in `pg_dump -j`. */
function isFlag([{ start, end, isUnspaced }, ...others]: Word[]): boolean {
  return end - start === 1 && others.length === 0 && !isUnspaced;
}

function requireAtMost(count: number, limit: number, things: string): void {
  if (count > limit) throw tooLarge(`Cannot search for a query of over ${limit} ${things}`);
}
