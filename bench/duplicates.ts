/** Checks `NearDuplicates` against the exact similarity of all pairs, on real pages. */

import { extractContent, NearDuplicates, Xoshiro256Plus } from "@bitloom/bitloom";
import { debianPages } from "./debian_pages.ts";
import { pages } from "./inputs.ts";
import { toMarkdown } from "./tables.ts";

const BOUNDS = [0, 0.7, 0.75, 0.78, 0.8, 0.82, 0.85, 0.9, 1.01];
/** Shorter texts have their own rule. */
const LEAST_WORDS = 30;
const COPIES_OF_A_PAGE = 40;

function wordsOf(text: string): string[] {
  return text.toLowerCase().replace(/['’]/g, "")
    .match(
      /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[^\P{L}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\d]+|\d+/gu,
    ) ?? [];
}

function shinglesOf(words: string[]): Set<string> {
  return new Set(words.slice(4).map((_, i) => words.slice(i, i + 5).join(" ")));
}

function percent(part: number, whole: number): string {
  return `${Number((100 * part / whole).toFixed(2))}%`;
}

/** Each page is compared with every page that was kept before it. */
function measureAllPairs(texts: string[][]): string {
  const seen = new NearDuplicates();
  const holders = new Map<string, number[]>();
  const sizes: number[] = [];
  const results = texts.map((words) => {
    const shingles = shinglesOf(words);
    const shared = new Int32Array(sizes.length);
    for (const shingle of shingles) for (const kept of holders.get(shingle) ?? []) shared[kept]++;
    const similarity = shared.reduce(
      (best, count, kept) => Math.max(best, count / (shingles.size + sizes[kept] - count)),
      0,
    );
    const isRemoved = seen.add(words.join(" ")) !== null;
    if (isRemoved) return { similarity, isRemoved };
    for (const shingle of shingles) {
      if (!holders.get(shingle)?.push(sizes.length)) holders.set(shingle, [sizes.length]);
    }
    sizes.push(shingles.size);
    return { similarity, isRemoved };
  });
  const rows = BOUNDS.slice(1).map((to, i) => {
    const within = results.filter(({ similarity }) => similarity >= BOUNDS[i] && similarity < to);
    const removed = within.filter(({ isRemoved }) => isRemoved).length;
    const range = `${BOUNDS[i].toFixed(2)} to ${Math.min(to, 1).toFixed(2)}`;
    return [range, String(within.length), percent(removed, within.length)];
  });
  return toMarkdown([["exact similarity to the nearest kept page", "pages", "removed"], ...rows]);
}

/** Each page is compared with changed copies of itself. */
function measureCopies(texts: string[][]): string {
  const random = new Xoshiro256Plus(1);
  const scattered = (share: number) => (length: number): number[] =>
    random.sample([...Array(length).keys()], Math.round(share * length));
  function together(length: number): number[] {
    const count = Math.round(0.15 * length);
    const start = random.nextInt(length - count);
    return Array.from({ length: count }, (_, i) => start + i);
  }
  const changes = {
    "1 word in 200": scattered(1 / 200),
    "15 words in 100": scattered(0.15),
    "15 words in 100, in one passage": together,
  };
  const rows = Object.entries(changes).map(([name, choosePlaces]) => {
    const copies = texts.flatMap((words) => {
      const original = new NearDuplicates().sketch(words.join(" "));
      return Array.from({ length: COPIES_OF_A_PAGE }, () => {
        const copy = words.slice();
        for (const place of choosePlaces(words.length)) copy[place] = `w${random.nextInt(1e9)}`;
        const seen = new NearDuplicates();
        seen.addSketch(original);
        return seen.add(copy.join(" "));
      });
    });
    const removed = copies.filter((found) => found !== null).length;
    return [name, String(copies.length), percent(removed, copies.length)];
  });
  return toMarkdown([["changed", "copies", "removed"], ...rows]);
}

export function measureDuplicates(): string {
  const contents = pages().map((html) => wordsOf(extractContent(html).text));
  const all = [...contents, ...debianPages().map(({ text }) => wordsOf(text))];
  return [
    measureCopies(contents.filter(({ length }) => length >= 200)),
    measureAllPairs(all.filter(({ length }) => length >= LEAST_WORDS)),
  ].join("\n\n");
}
