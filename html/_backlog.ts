/** The characters that rescanning may cost for each one that arrives, and for each token at the start. */
const RESCANS_PER_CHARACTER = 8;
const FREE_RESCANS = 4096;
/** So short a backlog is always scanned again. It may be text, which needs no `>` to go on. */
const SHORT = 16;

/**
 * The start of a token that the last chunk left unfinished.
 *
 * The tokenizer has no state within a token: it scans an unfinished one again from its start. To keep
 * that linear, it does so only when a chunk could close the token, and while a budget lasts. Only a
 * long token with many `>` inside, in far smaller chunks, runs out and is delivered a little late.
 */
export class Backlog {
  #text = "";
  #isComment = false;
  /** The end of the text, kept apart because reading it would flatten the whole. */
  #tail = "";
  #mayBeClosed = false;
  #budget = FREE_RESCANS;

  get length(): number {
    return this.#text.length;
  }

  /** Adds a chunk, and tells whether it is time to scan. */
  add(chunk: string): boolean {
    const waiting = this.#text.length;
    this.#text += chunk;
    if (waiting < SHORT) return true;
    this.#budget += RESCANS_PER_CHARACTER * chunk.length;
    const recent = this.#tail + chunk;
    this.#tail = recent.slice(-3);
    this.#mayBeClosed ||= this.#isComment ? /--!?>/.test(recent) : chunk.includes(">");
    if (!this.#mayBeClosed || this.#budget < waiting) return false;
    this.#budget -= waiting;
    return true;
  }

  /** Gives all the text, to be scanned. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }

  /** Keeps what a scan of `source` left, from `start` on. */
  keep(source: string, start: number): void {
    this.#text = source.slice(start);
    this.#isComment = source.startsWith("<!--", start);
    this.#tail = source.slice(-3);
    this.#mayBeClosed = false;
    if (start > 0) this.#budget = FREE_RESCANS;
  }
}
