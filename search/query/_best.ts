export interface Scored {
  /** Its number in the whole index. */
  readonly page: number;
  readonly score: number;
}

/** Keeps the `count` pages with the highest scores. Of equal ones, the earlier page wins. */
export class Best {
  readonly #count: number;
  /** Once it is full, this is a heap with the worst page first. */
  readonly #kept: Scored[] = [];
  /** The page to beat. */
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
    if (this.admits(page, score)) this.#keep({ page, score });
  }

  sorted(): Scored[] {
    return [...this.#kept].sort(bestFirst);
  }

  #keep(scored: Scored): void {
    const kept = this.#kept;
    if (kept.length === this.#count) this.#sink(0, scored);
    else if (kept.push(scored) < this.#count) return;
    else for (let at = kept.length - 1 >> 1; at >= 0; at--) this.#sink(at, kept[at]);
    this.#barScore = kept[0].score;
    this.#barPage = kept[0].page;
  }

  /** Puts a page at `at` in the heap, or below it. */
  #sink(at: number, scored: Scored): void {
    const kept = this.#kept;
    for (let child = 2 * at + 1; child < kept.length; child = 2 * at + 1) {
      if (child + 1 < kept.length && bestFirst(kept[child], kept[child + 1]) < 0) child++;
      if (bestFirst(kept[child], scored) < 0) break;
      kept[at] = kept[child];
      at = child;
    }
    kept[at] = scored;
  }
}

function bestFirst(a: Scored, b: Scored): number {
  return b.score - a.score || a.page - b.page;
}
