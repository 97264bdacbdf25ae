import type { ParsedPage } from "./_parse_page.ts";

/** What a document and its elements have in common. Code that takes either needs no selectors for it. */
export class PageNode {
  readonly #page: ParsedPage;
  readonly #element: number;

  /** A document stands for its root, which is element 0. */
  constructor(page: ParsedPage, element: number) {
    this.#page = page;
    this.#element = element;
  }

  /** It is `undefined` for anything that `parseHtml` has not made. */
  static locate(value: unknown): { page: ParsedPage; element: number } | undefined {
    const isNode = typeof value === "object" && value !== null && #page in value;
    return isNode ? { page: value.#page, element: value.#element } : undefined;
  }
}
