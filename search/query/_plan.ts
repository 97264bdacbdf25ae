import type { WordRules } from "../words/_rules.ts";
import type { Collection } from "./_collection.ts";
import type { Lexicon, Meaning } from "./_lexicon.ts";
import { type Clause, parseQuery, type Query, scoredClauses } from "./_parse.ts";
import type { Weights } from "./_rank.ts";
import { weightOf } from "./_scores.ts";

/** The phrase `os.path` adds this share of the weights of its words. */
const BONUS_SHARE = 0.7;

/** A query, with all that is the same for each part. */
export interface Plan {
  readonly rules: WordRules;
  readonly query: Query;
  /** For each term. */
  readonly meanings: Meaning[];
  /** Those of the groups, and then the bonuses. */
  readonly clauses: Clause[];
  readonly weights: Weights;
}

export async function makePlan(
  collection: Collection,
  lexicon: Lexicon,
  text: string,
  rules: WordRules,
  isExact: boolean,
): Promise<Plan> {
  const query = parseQuery(text, rules, isExact);
  const meanings = await lexicon.resolve(query.groups.length > 0 ? query.terms : []);
  const clauses = scoredClauses(query);
  const firstBonus = clauses.length - query.bonuses.length;
  const valueOf = ({ terms }: Clause): number =>
    terms.reduce((sum, term) => sum + weightOf(meanings[term].pages, collection.length), 0);
  const weights = clauses.map((clause, i) =>
    i < firstBonus
      ? { value: valueOf(clause), words: clause.terms.length }
      : { value: BONUS_SHARE * valueOf(clause), words: 0 }
  );
  return {
    rules,
    query,
    meanings,
    clauses,
    weights: { clauses: weights, averageLengths: collection.averageLengths },
  };
}
