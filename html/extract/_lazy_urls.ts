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
      for (const url of this.waiting ?? []) this.#urls.add(url);
      this.waiting = null;
      return this.#urls;
    };
    const set = (urls: Set<string>): void => {
      this.#urls = urls;
      this.waiting = null;
    };
    Object.defineProperty(extractor, "urls", { get, set });
  }

  /** Takes the start of a document, when `urls` is a new set that only the extractor has seen. */
  defer(): void {
    this.waiting = [];
  }
}
