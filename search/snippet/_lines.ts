/** Tells the prose of a plain text from its menus and lists, by how each line looks. */

/** "other" is a heading, an item, a row or a line of code. */
export type LineKind = "prose" | "navigation" | "other";

/** This much of a line shows its kind. A line of twice the length may be a whole page without breaks. */
const PIECE = 160;
/** Such a line is judged by this much before a match, and after it. */
const BEFORE_MATCH = 30;
const AFTER_MATCH = 70;
const SHORTEST_PROSE = 45;
/** The share of words that do not start with a capital or a digit. German prose has over half. */
const PLAIN_SHARE = 0.4;
/** The links that manuals put above and below a page. */
const PAGER =
  /(?:^|\t)\s*(?:Prev|Up|Home|Next)\s*(?:\t|$)|\bPrev(?:ious)?\W{1,3}(?:Up|Home|Next)\b|\b(?:Up|Home)\W{1,3}Next\b|^(?:Next|Prev(?:ious)?|Up): /;
const CONTENTS = /^\s*(?:(?:table of )?contents|on this page|in this article|navigation)\s*:?\s*$/i;
/** In a text without line breaks, each of these counts as a line. */
const MENU_IN_LINE = /\bPrev Up\b.{0,200}?\bNext\b ?|\bTable of Contents ?/g;
const SENTENCE_END = /[.!:。！？]["”)]?\s*$/u;
const WORD_START = /(?<![\p{L}\p{M}\p{N}])(?:([\p{Ll}\p{Lo}])|[\p{L}\p{N}])/gu;

/** The lines of a text. Each is judged only when it is asked for. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[] = [0];
  readonly #kinds: LineKind[] = [];
  /** The lines of a table of contents that have been judged. */
  readonly #listed = new Set<number>();

  constructor(text: string) {
    this.#text = text;
    for (let start = 0; start < text.length;) {
      start = text.indexOf("\n", start) + 1 || text.length;
      this.#starts.push(start);
    }
    if (this.length !== 1) return;
    const bounds = [...text.matchAll(MENU_IN_LINE)].flatMap((
      { 0: menu, index },
    ) => [index, index + menu.length]);
    this.#starts = [...new Set([0, ...bounds, text.length])];
  }

  get length(): number {
    return this.#starts.length - 1;
  }

  /** The index of the line with this offset. */
  indexAt(offset: number): number {
    let low = 0;
    for (let high = this.length - 1; low < high;) {
      const middle = low + high + 1 >> 1;
      if (this.#starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  startOf(index: number): number {
    return this.#starts[index];
  }

  /** The next line that is not blank, or `length`. */
  after(index: number): number {
    do index++; while (index < this.length && this.#textOf(index).trim() === "");
    return index;
  }

  /** In a long line, only the words around `offset` count. */
  kindAt(index: number, offset: number = this.#starts[index]): LineKind {
    const start = this.#starts[index];
    const end = this.#starts[index + 1];
    if (end - start <= 2 * PIECE) return this.#kindOf(index);
    const from = Math.max(start, offset - BEFORE_MATCH);
    return judge(this.#text.slice(from, Math.min(end, offset + AFTER_MATCH)), false);
  }

  /** A table of contents runs from its title to the next sentence. */
  #kindOf(index: number): LineKind {
    let first = index;
    while (first > 0 && this.#kinds[first - 1] === undefined && !this.#isSentence(first)) first--;
    for (let line = first; line <= index; line++) {
      this.#kinds[line] ??= this.#isInContents(line)
        ? "navigation"
        : judge(this.#textOf(line), true);
    }
    return this.#kinds[index];
  }

  #isInContents(index: number): boolean {
    const isListed = this.#listed.has(index - 1) && !this.#isSentence(index);
    if (isListed || CONTENTS.test(this.#textOf(index))) this.#listed.add(index);
    return this.#listed.has(index);
  }

  #isSentence(index: number): boolean {
    const line = this.#textOf(index);
    return line.length > PIECE || (line.length > 20 && SENTENCE_END.test(line.slice(-6)));
  }

  #textOf(index: number): string {
    return this.#text.slice(this.#starts[index], this.#starts[index + 1]);
  }
}

function judge(text: string, isWholeLine: boolean): LineKind {
  if (PAGER.test(text)) return "navigation";
  const isLongEnough = !isWholeLine || text.length >= SHORTEST_PROSE ||
    SENTENCE_END.test(text.slice(-6));
  if (!isLongEnough) return "other";
  let words = 0;
  let plain = 0;
  for (const [, isPlain] of text.slice(0, PIECE).matchAll(WORD_START)) {
    words++;
    if (isPlain) plain++;
  }
  return plain > 0 && plain >= PLAIN_SHARE * words ? "prose" : "other";
}
