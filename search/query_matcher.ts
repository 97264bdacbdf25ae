import { wrongType } from "../internal/checks.ts";
import { type Clause, parseQuery, type Query } from "./query/_parse.ts";
import { RULES } from "./words/_rules.ts";
import { WordScanner } from "./words/_scanner.ts";

/**
 * Tests pages against a query, without an index. It has the words and the rules of an exact search.
 *
 * @example
 * ```js
 * import { QueryMatcher } from "@bitloom/bitloom/search";
 *
 * const matcher = new QueryMatcher("cafe open* -closed");
 * console.log(matcher.matches({ text: "The Café opens at nine." })); // => true
 * ```
 */
export class QueryMatcher {
  readonly #query: Query;
  /** The indexes of the query's terms, by their first UTF-16 unit. */
  readonly #termsByStart = new Map<number, number[]>();
  readonly #scanner = new WordScanner();

  /**
   * Parses the query.
   *
   * @throws {RangeError} If it is past a limit of search.
   */
  constructor(query: string) {
    if (typeof query !== "string") throw wrongType(query, "a query", "a string");
    this.#query = parseQuery(query, RULES, true);
    for (const [index, { word }] of this.#query.terms.entries()) {
      const start = word.charCodeAt(0);
      this.#termsByStart.set(start, [...this.#termsByStart.get(start) ?? [], index]);
    }
  }

  /** Whether an index of this page would find it. A phrase does not run from one field into another. */
  matches(page: { title?: string; keywords?: string; text: string }): boolean {
    const fields = [page?.title ?? "", page?.keywords ?? "", page?.text].map((field) => {
      if (typeof field !== "string") {
        throw wrongType(field, "a text of a page", "a string");
      }
      return this.#locateTerms(field);
    });
    const isFound = (clause: Clause): boolean =>
      fields.some((positions) => standsIn(clause, positions));
    const { groups, excluded } = this.#query;
    return groups.length > 0 && groups.every(({ clauses }) => clauses.some(isFound)) &&
      !excluded.some(isFound);
  }

  /** The positions of each term, in order. */
  #locateTerms(text: string): number[][] {
    const { terms } = this.#query;
    const positions = terms.map((): number[] => []);
    const scanner = this.#scanner;
    const { units } = scanner;
    for (scanner.reset(text); scanner.next();) {
      const candidates = this.#termsByStart.get(units[0]);
      if (candidates === undefined) continue;
      for (const index of candidates) {
        const { word, isPrefix } = terms[index];
        if (isPrefix ? scanner.size < word.length : scanner.size !== word.length) continue;
        let same = 1;
        while (same < word.length && units[same] === word.charCodeAt(same)) same++;
        if (same === word.length) positions[index].push(scanner.position);
      }
    }
    return positions;
  }
}

function standsIn({ terms, offsets }: Clause, positions: number[][]): boolean {
  let starts = positions[terms[0]];
  for (let i = 1; i < terms.length && starts.length > 0; i++) {
    const others = positions[terms[i]];
    let at = 0;
    starts = starts.filter((start) => {
      while (others[at] < start + offsets[i]) at++;
      return others[at] === start + offsets[i];
    });
  }
  return starts.length > 0;
}
