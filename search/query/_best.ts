export interface Scored {
  /** Its number in the whole index. */
  readonly page: number;
  readonly score: number;
}

/** Keeps the `count` pages with the highest scores. Of equal ones, the earlier page wins. */
export class Best {
  readonly #count: number;
  #kept: Scored[] = [];
  /** The last of the best pages when they were last sorted. */
  #barScore = -Infinity;
  #barPage = 0;

  constructor(count: number) {
    this.#count = count;
  }

  /** Whether a page could still be among the best. */
  admits(page: number, score: number): boolean {
    return score > this.#barScore || (score === this.#barScore && page < this.#barPage);
  }

  add(page: number, score: number): void {
    if (this.admits(page, score) && this.#kept.push({ page, score }) >= 2 * this.#count) {
      this.sorted();
    }
  }

  sorted(): Scored[] {
    const kept = this.#kept.sort((a, b) => b.score - a.score || a.page - b.page);
    if (kept.length < this.#count) return kept;
    kept.length = this.#count;
    ({ score: this.#barScore, page: this.#barPage } = kept.at(-1)!);
    return kept;
  }
}
