/** The URLs of the links and images of a page. */

import { tooLarge } from "../../../internal/errors.ts";
import { baseOf } from "../../document/_base.ts";
import type { ParsedPage } from "../../document/_parse_page.ts";
import { strip } from "../../url/_parse_url.ts";
import { createResolver, type Resolve } from "../../url/_resolve.ts";

/** A base, or a link that is opened again in each block, can make them far longer than the page. */
const MOST_CHARACTERS = 20_000_000;
const UNSAFE = /^(?:javascript|vbscript|data):/i;

export class Addresses {
  readonly #page: ParsedPage;
  readonly #pageUrl: string | URL | undefined;
  #resolve: Resolve | undefined;
  #characters = 0;

  constructor(page: ParsedPage, pageUrl: string | URL | undefined) {
    this.#page = page;
    this.#pageUrl = pageUrl;
  }

  /** It gives `undefined` for an address that is missing, not valid or not safe. */
  clean(written: string | null | undefined): string | undefined {
    if (written === null || written === undefined) return undefined;
    // A browser takes `java\nscript:` for a scheme too.
    const url = (this.#resolve ??= this.#createResolver())(written);
    this.#characters += Math.max(written.length, url?.length ?? 0);
    if (this.#characters > MOST_CHARACTERS) {
      throw tooLarge(`Cannot write Markdown with over ${MOST_CHARACTERS} characters of URLs`);
    }
    return url === null || UNSAFE.test(url) ? undefined : url;
  }

  #createResolver(): Resolve {
    const { flat, encoding } = this.#page;
    return this.#pageUrl === undefined
      ? strip
      : createResolver(this.#pageUrl, baseOf(flat), encoding);
  }
}
