import { tooLarge } from "../../internal/errors.ts";
import type { Term } from "../read/_part.ts";
import { WordScanner } from "../words/_scanner.ts";

/** A word or a phrase. */
export interface Clause {
  /** Indexes of the query's terms. */
  readonly terms: number[];
  /** The position of each, after that of the first. */
  readonly offsets: number[];
}

export interface Query {
  readonly terms: Term[];
  /** A page must match a clause of each group. With no groups, no page matches. */
  readonly groups: Clause[][];
  readonly excluded: Clause[];
  /** The clauses of the groups, each once. */
  readonly distinct: Clause[];
}

const LONGEST_QUERY = 0x10000;
const MOST_WORDS = 1024;
const MOST_PREFIXES = 16;
/**
 * A minus sign or none, and then a phrase whose last quote may be missing, or anything up to a space. The
 * option `--verbose` has no minus sign.
 */
const ITEM = /((?<!\S)-(?!-))?(?:["“„”«＂「]([^"“”»＂」]*)["“”»＂」]?(\*?)|([^\s"“„”«＂「]+))/g;
/** A star within a word, as in `2*3`, is punctuation. */
const STAR_AFTER_WORD = /\*+(?![\p{L}\p{N}*])/uy;

/** Every text is a query. Only one past a limit is refused. */
export function parseQuery(text: string): Query {
  requireAtMost(text.length, LONGEST_QUERY, "characters");
  const terms = new Map<string, number>();
  const groups: Clause[][] = [];
  const excluded: Clause[] = [];
  const items = [...text.replaceAll("＊", "*").matchAll(ITEM)];
  let words = 0;
  let mayJoin = false;
  let joins = false;
  for (const [item, minus, phrase, star, bare] of items) {
    if (item === "OR" && items.length > 1) {
      joins = mayJoin;
      continue;
    }
    const clause = toClause(bare ?? phrase + star, terms);
    if (clause.terms.length === 0) continue;
    requireAtMost(words += clause.terms.length, MOST_WORDS, "words");
    if (minus) excluded.push(clause);
    else if (joins) groups.at(-1)!.push(clause);
    else groups.push([clause]);
    [mayJoin, joins] = [!minus, false];
  }
  const all = [...terms.keys()].map((key) => ({
    word: key.slice(0, -1),
    isPrefix: key.endsWith("*"),
  }));
  requireAtMost(all.filter(({ isPrefix }) => isPrefix).length, MOST_PREFIXES, "prefixes");
  const distinct = new Map(
    groups.flat().map((clause) => [`${clause.terms} ${clause.offsets}`, clause]),
  );
  return { terms: all, groups, excluded, distinct: [...distinct.values()] };
}

/** `terms` numbers the words so far. Each has a star or a space after it. */
function toClause(text: string, terms: Map<string, number>): Clause {
  const clause: Clause = { terms: [], offsets: [] };
  const scanner = new WordScanner(text);
  for (let first; scanner.next();) {
    STAR_AFTER_WORD.lastIndex = scanner.end;
    const key = scanner.word + (STAR_AFTER_WORD.test(text) ? "*" : " ");
    if (!terms.has(key)) terms.set(key, terms.size);
    clause.terms.push(terms.get(key)!);
    clause.offsets.push(scanner.position - (first ??= scanner.position));
  }
  return clause;
}

function requireAtMost(count: number, limit: number, things: string): void {
  if (count > limit) throw tooLarge(`Cannot search for a query of over ${limit} ${things}`);
}
