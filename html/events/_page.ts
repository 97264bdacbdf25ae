/** What an extractor knows of the document, beside its tokens. */
export class Page {
  readonly xhtml: boolean;
  readonly isBalanced: boolean;
  /** It is dropped at the end, so that a kept extractor does not keep the other callbacks. */
  #document: { readonly encoding: string | null } | undefined;
  #encoding: string | null = null;

  /** Without a `document`, this is the page of events that come by hand. */
  constructor(
    xhtml: boolean,
    document?: { readonly encoding: string | null },
    isBalanced: boolean = false,
  ) {
    this.isBalanced = isBalanced;
    this.xhtml = xhtml;
    this.#document = document;
  }

  get encoding(): string | null {
    return this.#document === undefined ? this.#encoding : this.#document.encoding;
  }

  get isBeingParsed(): boolean {
    return this.#document !== undefined;
  }

  close(): void {
    this.#encoding = this.encoding;
    this.#document = undefined;
  }
}
