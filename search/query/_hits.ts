/** Turns the best pages of a part into hits. */

import type { Part } from "../read/_part.ts";
import {
  isLarge,
  readStoredPages,
  sizeInMemory,
  type StoredPage,
  unpackPassages,
} from "../read/_stored_pages.ts";
import type { Hit } from "../search_index.ts";
import { choosePassages } from "../snippet/_passages.ts";
import type { Wanted } from "../snippet/_matches.ts";
import { toSnippet } from "../snippet/_snippet.ts";
import type { Scored } from "./_best.ts";
import { shareOf } from "./_lexicon.ts";
import type { Matcher } from "./_matcher.ts";
import type { Plan } from "./_plan.ts";

export interface PartSearch {
  readonly part: Part;
  readonly plan: Plan;
  /** The number of the part's first page. */
  readonly firstPage: number;
  matcherOf(): Promise<Matcher>;
}

/** `partial` has the pages that lack some words. */
export async function describeHits(
  search: PartSearch,
  scored: Scored[],
  partial: Set<number>,
): Promise<Hit[]> {
  if (scored.length === 0) return [];
  const { part, plan, firstPage } = search;
  const { caches, hasText } = part.file;
  const pages = scored.map(({ page }) => page - firstPage);
  const known = scored.map(({ page }) => caches.pages.get(page));
  const stored = known.includes(undefined)
    ? await readUnknown(search, pages, known)
    : known as StoredPage[];
  const hits = scored.map(({ page, score }, i): Hit => {
    const { url, title } = stored[i];
    return { page, url, title, score, snippet: null, highlights: [], section: null, missing: [] };
  });
  const lacking = hits.filter(({ page }) => partial.has(page));
  const long = pages.filter((_, i) => stored[i].passages.length > 1);
  const matcher = lacking.length + long.length > 0 ? await search.matcherOf() : undefined;
  if (lacking.length > 0) {
    await matcher!.prepare(Int32Array.from(lacking, ({ page }) => page - firstPage).sort());
    for (const hit of lacking) hit.missing = missingWords(plan, matcher!, hit.page - firstPage);
  }
  if (!hasText) return hits;

  const wanted = toWanted(plan);
  const starts = long.length === 0 ? [] : (await matcher!.locate(long, wanted.clauses)).reverse();
  const ranges = stored.map((page) =>
    choosePassages(page, wanted.clauses, page.passages.length > 1 ? starts.pop()! : [])
  );
  const packed = await part.file.blocks.read(ranges.flat());
  for (const [i, hit] of hits.entries()) {
    const text = await unpackPassages(packed.splice(0, ranges[i].length), part.file.format);
    Object.assign(hit, toSnippet(text, wanted));
  }
  return hits;
}

/** Gives all of `pages`. It reads those that `known` lacks, and puts them in the cache. */
async function readUnknown(
  search: PartSearch,
  pages: number[],
  known: (StoredPage | undefined)[],
): Promise<StoredPage[]> {
  const { part, plan, firstPage } = search;
  const unknown = pages.filter((_, i) => known[i] === undefined);
  const records = await part.recordsOf(unknown);
  // The positions that long pages will need are read beside the records, which saves a trip to the server.
  const large = part.file.hasText ? unknown.filter((_, i) => isLarge(records[i])) : [];
  const [read] = await Promise.all([
    readStoredPages(part.file, records),
    large.length > 0 && search.matcherOf().then((it) => it.load(large, plan.clauses)),
  ]);
  read.forEach((page, i) =>
    part.file.caches.pages.set(firstPage + unknown[i], page, sizeInMemory(page))
  );
  let next = 0;
  return known.map((page) => page ?? read[next++]);
}

/** They are given as they were typed. */
function missingWords({ query: { text } }: Plan, matcher: Matcher, page: number): string[] {
  const clauses = matcher.missingGroups(page).flatMap(({ clauses }) => clauses);
  // The clause of a sign starts with the word before it.
  const byStart = new Map(clauses.map(({ start, end }) => [start, text.slice(start, end)]));
  return [...new Set(byStart.values())];
}

function toWanted({ rules, meanings, clauses, weights }: Plan): Wanted {
  const distinct = new Map(
    clauses.map((
      { terms, offsets },
      i,
    ) => [`${terms} ${offsets}`, { terms, offsets, weight: weights.clauses[i].value }]),
  );
  return {
    rules,
    clauses: [...distinct.values()],
    words: meanings.flatMap(({ shares }) => [...shares.keys()]),
    prefixes: meanings.filter(({ term }) => term.isPrefix).map(({ term }) => term.word),
    shareOf: (term, word) => shareOf(meanings[term], word),
  };
}
