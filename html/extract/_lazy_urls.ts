/**
 * Fills an extractor's `urls` when they are first read, and as they come after that. Hashing them takes a
 * quarter of the time to find the links, and a crawler that calls `outlinks` never reads them.
 */
export class LazyUrls {
  /** The addresses that are not in the set yet. It is `null` once the user may hold the set. */
  waiting: string[] | null = [];
  #urls = new Set<string>();

  constructor(extractor: { urls: Set<string> }) {
    const get = (): Set<string> => {
      if (this.waiting !== null) this.#urls = new Set(this.waiting);
      this.waiting = null;
      return this.#urls;
    };
    const set = (urls: Set<string>): void => {
      this.#urls = urls;
      this.waiting = null;
    };
    Object.defineProperty(extractor, "urls", { get, set });
  }

  /** Takes the start of a document. The next read makes a new set. */
  defer(): void {
    this.waiting = [];
  }
}
