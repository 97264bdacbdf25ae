/** What a page says about itself in `title`, `meta` and JSON-LD. */

import { oneLine, textContentOf } from "../../document/_element_text.ts";
import { titleElementsOf } from "../../document/_page_facts.ts";
import { type FlatDocument, nameIndex, nameIndexes } from "../../engine/_flat_document.ts";

const Tag = /* @__PURE__ */ nameIndexes({ META: "meta", SCRIPT: "script" });
const Key = /* @__PURE__ */ nameIndexes({ CONTENT: "content", TYPE: "type" });
const META_NAMES = /* @__PURE__ */ ["property", "name", "itemprop", "http-equiv"].map(nameIndex);

export class Head {
  readonly title: string = "";
  readonly #page: FlatDocument;
  /** The attributes that name a `meta` element, each after that element, by the size of their value. */
  readonly #namesBySize = new Map<number, number[]>();
  /** The `meta` elements by their names in lower case, for the sizes that have been asked for. */
  readonly #metas = new Map<string, number[]>();
  #scripts: number[] | undefined;
  #titles: string[] | undefined;

  constructor(page: FlatDocument) {
    this.#page = page;
    for (const meta of page.elementsNamed(Tag.META)) this.#addMeta(meta);
    for (const title of titleElementsOf(page)) this.title ||= tidy(textContentOf(page, title));
  }

  /** The scripts of JSON-LD. */
  get scripts(): number[] {
    return this.#scripts ??= this.#page.elementsNamed(Tag.SCRIPT)
      .filter((script) => /ld\+json/i.test(this.#page.value(script, Key.TYPE) ?? ""));
  }

  /** The `meta` elements with this name, property or item property. It is ASCII, or one of `names`. */
  elements(name: string): number[] {
    this.#decodeNames(name.length);
    return this.#metas.get(name) ?? [];
  }

  /** The contents that are not empty of the `meta` elements with this name. */
  all(name: string): string[] {
    return this.elements(name).map((meta) => this.contentOf(meta)).filter(Boolean);
  }

  /** The first of `all`. */
  first(name: string): string | undefined {
    for (const meta of this.elements(name)) {
      const content = this.contentOf(meta);
      if (content !== "") return content;
    }
  }

  contentOf(meta: number): string {
    return tidy(this.#page.value(meta, Key.CONTENT) ?? "");
  }

  /** The names of all `meta` elements, in the order of the page. */
  get names(): string[] {
    for (const size of [...this.#namesBySize.keys()]) this.#decodeNames(size);
    return [...this.#metas].sort(([, a], [, b]) => a[0] - b[0]).map(([name]) => name);
  }

  /** The titles for the page's tab and for sharing it. */
  get titles(): string[] {
    return this.#titles ??= [
      this.first("og:title") ?? "",
      this.first("twitter:title") ?? "",
      this.title,
    ].filter(Boolean);
  }

  get description(): string | undefined {
    return this.first("og:description") ?? this.first("description");
  }

  #addMeta(meta: number): void {
    const page = this.#page;
    for (const key of META_NAMES) {
      const attribute = page.findAttribute(meta, key);
      if (attribute < 0) continue;
      const size = page.valueEnd(attribute) - page.valueStart(attribute);
      if (!this.#namesBySize.has(size)) this.#namesBySize.set(size, []);
      this.#namesBySize.get(size)!.push(meta, attribute);
    }
  }

  /** Main content asks for four names, and a page has dozens. */
  #decodeNames(size: number): void {
    const page = this.#page;
    const pairs = this.#namesBySize.get(size) ?? [];
    this.#namesBySize.delete(size);
    for (let at = 0; at < pairs.length; at += 2) {
      const meta = pairs[at];
      const start = page.valueStart(pairs[at + 1]);
      const name = page.text(start, start + size).toLowerCase();
      const same = this.#metas.get(name);
      if (same === undefined) this.#metas.set(name, [meta]);
      else if (same.at(-1) !== meta) same.push(meta);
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
