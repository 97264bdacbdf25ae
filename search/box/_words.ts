/** What the box says. An attribute such as `text-more` replaces each. */
export const WORDS = {
  label: "Search",
  placeholder: "Search this site",
  loading: "Searching…",
  none: "No results for “{query}”.",
  one: "1 result",
  many: "{count} results",
  corrected: "Showing results for “{query}”.",
  partial: "No page has all the words.",
  missing: "Missing:",
  more: "Show more",
  error: "Search is unavailable right now.",
  retry: "Try again",
  "too-long": "That search is too long.",
};

export type Word = keyof typeof WORDS;

export function say(box: Element, word: Word, values: Record<string, string> = {}): string {
  const text = box.getAttribute(`text-${word}`) ?? WORDS[word];
  return text.replace(/\{(query|count)\}/g, (mark, name) => values[name] ?? mark);
}
