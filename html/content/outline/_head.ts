/** What a page says about itself in `title`, `meta` and JSON-LD. */

import { Style } from "../../abi/_style.ts";
import { oneLine, textContentOf } from "../../document/_element_text.ts";
import { type FlatDocument, nameIndex, nameIndexes } from "../../engine/_flat_document.ts";

const Tag = /* @__PURE__ */ nameIndexes({ TITLE: "title", META: "meta", SCRIPT: "script" });
const Key = /* @__PURE__ */ nameIndexes({ CONTENT: "content", TYPE: "type" });
const META_NAMES = /* @__PURE__ */ ["property", "name", "itemprop", "http-equiv"].map(nameIndex);

export class Head {
  readonly title: string = "";
  /** The scripts of JSON-LD. */
  readonly scripts: number[] = [];
  readonly #page: FlatDocument;
  /** The `meta` elements, by their name, property or item property in lower case. */
  readonly #metas = new Map<string, number[]>();

  constructor(page: FlatDocument) {
    this.#page = page;
    for (let element = 0; element < page.elementCount; element++) {
      const name = page.name(element);
      if (name === Tag.META) this.#addMeta(element);
      else if (name === Tag.SCRIPT) {
        if (/ld\+json/i.test(page.value(element, Key.TYPE) ?? "")) this.scripts.push(element);
      } else if (name === Tag.TITLE && (page.style(element) & Style.IS_FOREIGN) === 0) {
        this.title ||= tidy(textContentOf(page, element));
      } else if (page.isTemplate(element)) element = page.end(element) - 1;
    }
  }

  /** The `meta` elements with this name. */
  elements(name: string): number[] {
    return this.#metas.get(name) ?? [];
  }

  /** The contents that are not empty of the `meta` elements with this name. */
  all(name: string): string[] {
    return this.elements(name).map((meta) => this.contentOf(meta)).filter(Boolean);
  }

  contentOf(meta: number): string {
    return tidy(this.#page.value(meta, Key.CONTENT) ?? "");
  }

  /** The names of all `meta` elements. */
  get names(): string[] {
    return [...this.#metas.keys()];
  }

  /** The titles for the page's tab and for sharing it. */
  get titles(): string[] {
    return [this.all("og:title")[0], this.all("twitter:title")[0], this.title].filter(Boolean);
  }

  get description(): string | undefined {
    return this.all("og:description")[0] ?? this.all("description")[0];
  }

  #addMeta(element: number): void {
    for (const key of META_NAMES) {
      const name = this.#page.value(element, key)?.toLowerCase();
      if (name === undefined) continue;
      const same = this.#metas.get(name);
      if (same === undefined) this.#metas.set(name, [element]);
      else if (same.at(-1) !== element) same.push(element);
    }
  }
}

/** No name, title or date is longer. The limit keeps every pattern quick. */
const LONGEST_VALUE = 1000;

/** One line, with white space collapsed. */
export function tidy(text: string): string {
  return oneLine(text.trimStart().slice(0, LONGEST_VALUE).trimEnd());
}

/** The form in which two texts are compared. */
export function lettersOf(text: string): string {
  return text.normalize().toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}
