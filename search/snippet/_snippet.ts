import { seek } from "../read/_sorted.ts";
import type { StoredText } from "../read/_stored_pages.ts";
import type { Hit } from "../search_index.ts";
import { WordScanner } from "../words/_scanner.ts";
import { Lines } from "./_lines.ts";
import { findMatches, type Match, type Wanted } from "./_matches.ts";
import { HEADING_FACTOR } from "./_passages.ts";

/** It counts UTF-16 units. */
const SNIPPET_SIZE = 200;
/** A snippet starts with its sentence if that has begun at most this far before the match. */
const LONGEST_LEAD = 70;
/** Any other has about this much before its match. */
const LEAD = 40;
/** A match in a list, a table or code counts this share of one in prose. */
const SHARE_OUTSIDE_PROSE = 0.6;
/** So a snippet starts at the line with its best matches. */
const SHARE_OF_LATER_LINES = 0.5;
/** Without a match, prose is looked for in this many lines. */
const MOST_LINES = 300;
const SENTENCE_START = /^[^]*?(?:[.!?]\s+(?=\P{Ll})|[。！？])/u;

/** The stretch of the text that shows the most of the query. Without a match, it is the start of the prose. */
export function toSnippet(
  stored: StoredText,
  wanted: Wanted,
): Pick<Hit, "snippet" | "highlights" | "section"> {
  return new Cutter(stored, wanted).cut();
}

class Cutter {
  readonly #text: string;
  readonly #sections: StoredText["sections"];
  readonly #sectionStarts: Int32Array;
  readonly #wanted: Wanted;
  readonly #lines: Lines;
  readonly #matches: Match[];
  /** The lines that start a section. */
  readonly #headings: Set<number>;

  constructor({ text, sections }: StoredText, wanted: Wanted) {
    this.#text = text;
    this.#sections = sections;
    this.#sectionStarts = Int32Array.from(sections, ({ offset }) => offset);
    this.#wanted = wanted;
    this.#lines = new Lines(text);
    this.#matches = findMatches(text, wanted);
    // A section may also go on after one within it, with no heading.
    const headed = sections.filter(({ offset, title }) =>
      offset >= 0 && text.startsWith(title.slice(0, 8), offset)
    );
    this.#headings = new Set(headed.map(({ offset }) => this.#lines.indexAt(offset)));
  }

  cut(): Pick<Hit, "snippet" | "highlights" | "section"> {
    const text = this.#text;
    const match = this.#bestMatch();
    const place = match?.start ?? this.#startOfProse();
    const isShort = text.length <= SNIPPET_SIZE &&
      this.#sections.every(({ offset }) => offset <= 0) &&
      !this.#hasNavigation();
    let from = isShort ? 0 : this.#startBefore(place);
    from += Math.max(0, text.slice(from, from + SNIPPET_SIZE).search(/\S/));
    const to = isShort ? text.length : this.#endAfter(from, place);
    const snippet = text.slice(from, to).replace(/[\ud800-\udbff]$/, "").trimEnd();
    const section = this.#sections[this.#sectionAt(place)];
    return {
      snippet,
      highlights: this.#highlights(from, from + snippet.length),
      section: section?.title || section?.anchor
        ? { title: section.title, anchor: section.anchor }
        : null,
    };
  }

  /** The first match after which the most of the query follows within a snippet. */
  #bestMatch(): Match | undefined {
    const matches = this.#matches;
    let best: Match | undefined;
    let most = 0;
    for (const [i, match] of matches.entries()) {
      const worths = new Map([[match.clause, match.worth]]);
      const line = this.#lines.indexAt(match.start);
      const lineEnd = this.#lines.startOf(line + 1);
      const limit = Math.min(
        match.start + SNIPPET_SIZE - LONGEST_LEAD,
        this.#sectionEnd(match.start),
      );
      for (let next = i + 1; matches[next]?.end <= limit; next++) {
        const { clause, worth, start } = matches[next];
        const shown = start < lineEnd ? worth : SHARE_OF_LATER_LINES * worth;
        worths.set(clause, Math.max(shown, worths.get(clause) ?? 0));
      }
      let worth = 0;
      for (const own of worths.values()) worth += own;
      // Most matches cannot win, and their lines need not be judged.
      if (worth * (this.#headings.has(line) ? HEADING_FACTOR : 1) <= most) continue;
      worth *= this.#factorOf(line, match.start);
      if (worth > most) [best, most] = [match, worth];
    }
    return best;
  }

  #factorOf(line: number, offset: number): number {
    const lines = this.#lines;
    const next = lines.after(line);
    const leadsOn = next < lines.length && lines.kindAt(next) !== "navigation";
    if (this.#headings.has(line) && leadsOn && offset - lines.startOf(line) <= LONGEST_LEAD) {
      return HEADING_FACTOR;
    }
    return { prose: 1, other: SHARE_OUTSIDE_PROSE, navigation: 0 }[lines.kindAt(line, offset)];
  }

  #hasNavigation(): boolean {
    return Array.from({ length: this.#lines.length }).some((_, line) =>
      this.#lines.kindAt(line) === "navigation"
    );
  }

  /** A page without prose starts with its first line that is no menu. */
  #startOfProse(): number {
    const lines = this.#lines;
    let other: number | undefined;
    for (
      let line = lines.after(-1);
      line < Math.min(lines.length, MOST_LINES);
      line = lines.after(line)
    ) {
      const kind = lines.kindAt(line);
      if (kind === "prose") return lines.startOf(line);
      if (kind === "other") other ??= lines.startOf(line);
    }
    return other ?? 0;
  }

  /** The index of the section with this offset, or -1. */
  #sectionAt(offset: number): number {
    return seek(this.#sectionStarts, offset + 1, 0) - 1;
  }

  #sectionEnd(offset: number): number {
    return this.#sectionStarts[this.#sectionAt(offset) + 1] ?? this.#text.length;
  }

  /** Near the end of a paragraph, there is room for a longer lead. */
  #startBefore(place: number): number {
    const line = this.#lines.indexAt(place);
    const floor = Math.max(
      this.#sectionStarts[this.#sectionAt(place)] ?? 0,
      this.#lines.startOf(line),
    );
    const room = SNIPPET_SIZE - (this.#lines.startOf(line + 1) - place);
    const earliest = place - Math.max(LONGEST_LEAD, room);
    if (floor >= earliest) return floor;
    const before = this.#text.slice(earliest, place + 1);
    const [sentence] = SENTENCE_START.exec(before) ?? [];
    if (sentence !== undefined && sentence.length < before.length) {
      return earliest + sentence.length;
    }
    // The first word that the scanner finds may be the end of a longer one.
    const starts = this.#wordsIn(earliest, place).slice(1).map(([start]) => start);
    return starts.find((start) => start >= place - Math.max(LEAD, room)) ?? place;
  }

  /** A snippet stays in its section. It goes on into a line that is prose, has a match, or follows the heading. */
  #endAfter(from: number, place: number): number {
    const lines = this.#lines;
    const sectionEnd = this.#sectionEnd(place);
    const limit = Math.min(from + SNIPPET_SIZE, sectionEnd);
    let line = lines.indexAt(place);
    for (
      let next;
      (next = lines.after(line)) < lines.length && lines.startOf(next) < limit;
      line = next
    ) {
      const start = lines.startOf(next);
      const hasMatch = this.#matches.some((it) =>
        it.end > start && it.start < lines.startOf(next + 1)
      );
      const kind = lines.kindAt(next);
      if (kind === "navigation" || (kind === "other" && !hasMatch && !this.#headings.has(line))) {
        break;
      }
    }
    const end = Math.min(lines.startOf(line + 1) ?? 0, sectionEnd);
    if (end <= limit) return end;
    // The scanner sees a little more, so that it does not take the start of a word for a whole one.
    const lastEnd = this.#wordsIn(from, limit + 2).filter(([, end]) => end <= limit).at(-1)?.[1] ??
      0;
    return lastEnd > Math.max(from, place) ? lastEnd : limit;
  }

  #wordsIn(from: number, to: number): [start: number, end: number][] {
    const words: [number, number][] = [];
    for (
      const scanner = new WordScanner(this.#text.slice(from, to), this.#wanted.rules);
      scanner.next();
    ) {
      words.push([from + scanner.start, from + scanner.end]);
    }
    return words;
  }

  /** Words that touch share one. */
  #highlights(from: number, to: number): Hit["highlights"] {
    const shown = this.#matches.filter(({ start, end }) => end > from && start < to);
    const highlights: Hit["highlights"] = [];
    for (
      const word of [...new Set(shown.flatMap(({ words }) => words))].sort((a, b) =>
        a.start - b.start
      )
    ) {
      const start = word.start - from;
      const end = Math.min(word.end, to) - from;
      if (start < 0 || start >= end) continue;
      if (highlights.at(-1)?.[1] === start) highlights.at(-1)![1] = end;
      else highlights.push([start, end]);
    }
    return highlights;
  }
}
