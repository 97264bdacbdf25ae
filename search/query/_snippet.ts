import type { Range } from "../read/_block_reader.ts";
import type { StoredPage } from "../read/_stored_pages.ts";
import { WordScanner } from "../words/_scanner.ts";
import type { Query } from "./_parse.ts";
import { seek } from "./_sorted.ts";

export interface Snippet {
  snippet: string;
  highlights: [from: number, to: number][];
}

interface Word {
  /** It is empty if it surely is no word of the query. */
  readonly word: string;
  readonly start: number;
  readonly end: number;
  readonly position: number;
}

/** A clause, and the indexes of its first and last word. */
type Match = [clause: number, first: number, last: number];

/** It counts UTF-16 units. */
const SNIPPET_SIZE = 200;
/** The most of a snippet that comes before its first match. */
const LEAD = 40;

/**
 * The first passage in which the most clauses start. The next one comes with it if a match reaches into that.
 * `startsOfClauses` is empty for a page of one passage.
 */
export function choosePassages(
  { passages }: StoredPage,
  { distinct }: Query,
  startsOfClauses: Int32Array[],
): Range[] {
  const startsWithin = (starts: Int32Array, from: number, to: number): boolean =>
    starts[seek(starts, from, 0)] < to;
  const counts = passages.map(({ endPosition }, i) =>
    startsOfClauses.filter((starts) =>
      startsWithin(starts, passages[i - 1]?.endPosition ?? 0, endPosition)
    ).length
  );
  const best = counts.indexOf(counts.reduce((a, b) => Math.max(a, b), 0));
  const end = passages[best]?.endPosition;
  const reachesOn = startsOfClauses.some((starts, i) =>
    startsWithin(starts, end - distinct[i].offsets.at(-1)!, end)
  );
  return passages.slice(best, best + (reachesOn ? 2 : 1)).map(({ range }) => range);
}

/** The first stretch of `text` that shows the most clauses. Without a match, it is the start. */
export function toSnippet(text: string, query: Query): Snippet {
  const words: Word[] = [];
  const signs = new Set(
    query.terms.map(({ word, isPrefix }) => signOf(word.charCodeAt(0), isPrefix ? 0 : word.length)),
  );
  for (const scanner = new WordScanner(text); scanner.next();) {
    const { units, size, start, end, position } = scanner;
    // A string for every word would take most of the time.
    const mayMatch = signs.has(signOf(units[0], size)) || signs.has(signOf(units[0], 0));
    words.push({ word: mayMatch ? scanner.word : "", start, end, position });
  }
  const matches = findMatches(words, query);
  const first = densest(matches, words);
  const matchAt = words[first?.[1] ?? -1]?.start ?? 0;
  const earliest = Math.min(matchAt - LEAD, text.length - SNIPPET_SIZE);
  let from = earliest <= 0 ? 0 : words.find(({ start }) => start >= earliest)!.start;
  from += Math.max(0, text.slice(from, from + SNIPPET_SIZE).search(/\S/));
  const lastEnd = words.filter(({ end }) => end <= from + SNIPPET_SIZE).at(-1)?.end ?? 0;
  const to = text.length <= from + SNIPPET_SIZE || lastEnd <= Math.max(from, matchAt)
    ? from + SNIPPET_SIZE
    : lastEnd;
  const snippet = text.slice(from, to).replace(/[\ud800-\udbff]$/, "").trimEnd();

  const marked = new Set(
    matches.flatMap(([, first, last]) =>
      words[last].end > from && words[first].start < to ? words.slice(first, last + 1) : []
    ),
  );
  const highlights: Snippet["highlights"] = [];
  for (const word of [...marked].sort((a, b) => a.start - b.start)) {
    const start = word.start - from;
    const end = Math.min(word.end - from, snippet.length);
    if (start < 0 || start >= end) continue;
    if (highlights.at(-1)?.[1] === start) highlights.at(-1)![1] = end;
    else highlights.push([start, end]);
  }
  return { snippet, highlights };
}

function signOf(firstUnit: number, size: number): number {
  return size << 16 | firstUnit;
}

function findMatches(words: Word[], { distinct, terms }: Query): Match[] {
  const matches: Match[] = [];
  const fits = (index: number, term: number, position: number): boolean => {
    const { word, isPrefix } = terms[term];
    const found = words[index];
    return found?.position === position &&
      (isPrefix ? found.word.startsWith(word) : found.word === word);
  };
  for (let first = 0; first < words.length; first++) {
    const { word, position } = words[first];
    if (word === "") continue;
    for (const [clause, { terms, offsets }] of distinct.entries()) {
      const isMatch = terms.every((term, i) => fits(first + i, term, position + offsets[i]));
      if (isMatch) matches.push([clause, first, first + terms.length - 1]);
    }
  }
  return matches;
}

/** The match after which the most clauses follow within a snippet. */
function densest(matches: Match[], words: Word[]): Match | undefined {
  const counts = new Map<number, number>();
  let best: Match | undefined;
  let most = 0;
  let end = 0;
  for (const [i, match] of matches.entries()) {
    const limit = words[match[1]].start + SNIPPET_SIZE - LEAD;
    for (; end <= i || (end < matches.length && words[matches[end][2]].end <= limit); end++) {
      counts.set(matches[end][0], (counts.get(matches[end][0]) ?? 0) + 1);
    }
    if (counts.size > most) [best, most] = [match, counts.size];
    const left = counts.get(match[0])! - 1;
    if (left === 0) counts.delete(match[0]);
    else counts.set(match[0], left);
  }
  return best;
}
