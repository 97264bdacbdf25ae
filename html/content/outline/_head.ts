/** What a page says about itself in `title`, `meta` and JSON-LD. */

import { isLetter } from "../../document/_characters.ts";
import { oneLine, textContentOf } from "../../document/_element_text.ts";
import { titleElementsOf } from "../../document/_page_facts.ts";
import { type FlatDocument, nameIndex, nameIndexes } from "../../engine/_flat_document.ts";

const Tag = /* @__PURE__ */ nameIndexes({ META: "meta", SCRIPT: "script" });
const Key = /* @__PURE__ */ nameIndexes({ CONTENT: "content", TYPE: "type" });
const META_NAMES = /* @__PURE__ */ ["property", "name", "itemprop", "http-equiv"].map(nameIndex);

const CASE_BIT = 0x20;

export class Head {
  readonly title: string = "";
  readonly #page: FlatDocument;
  /** The attributes that name a `meta` element, each after that element. */
  readonly #names: number[] = [];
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

  /** The `meta` elements with this name, property or item property. It is ASCII, in lower case. */
  elements(name: string): number[] {
    const names = this.#names;
    const found: number[] = [];
    for (let at = 0; at < names.length; at += 2) {
      if (this.#spells(names[at + 1], name) && found.at(-1) !== names[at]) found.push(names[at]);
    }
    return found;
  }

  /** The contents that are not empty of the `meta` elements with this name. */
  all(name: string): string[] {
    return this.elements(name).map((meta) => this.contentOf(meta)).filter(Boolean);
  }

  /** The first of `all`. */
  first(name: string): string | undefined {
    const metas = this.elements(name);
    for (let i = 0; i < metas.length; i++) {
      const content = this.contentOf(metas[i]);
      if (content !== "") return content;
    }
  }

  contentOf(meta: number): string {
    return tidy(this.#page.value(meta, Key.CONTENT) ?? "");
  }

  /** The distinct names of all `meta` elements, in the order of the page. */
  get names(): string[] {
    const page = this.#page;
    const attributes = this.#names.filter((_, at) => at % 2 === 1);
    const names = attributes.map((it) => page.text(page.valueStart(it), page.valueEnd(it)));
    return [...new Set(names.map((name) => name.toLowerCase()))];
  }

  /** The titles for the page's tab and for sharing it. */
  get titles(): string[] {
    return this.#titles ??= [
      this.first("og:title") ?? "",
      this.first("twitter:title") ?? "",
      this.title,
    ]
      .filter(Boolean);
  }

  get description(): string | undefined {
    return this.first("og:description") ?? this.first("description");
  }

  #addMeta(meta: number): void {
    for (let i = 0; i < META_NAMES.length; i++) {
      const attribute = this.#page.findAttribute(meta, META_NAMES[i]);
      if (attribute >= 0) this.#names.push(meta, attribute);
    }
  }

  /** Main content asks for four names, and a page has dozens. So they are compared as bytes. */
  #spells(attribute: number, name: string): boolean {
    const page = this.#page;
    const start = page.valueStart(attribute);
    if (page.valueEnd(attribute) - start !== name.length) return false;
    for (let i = 0; i < name.length; i++) {
      const byte = page.bytes[start + i];
      if ((isLetter(byte) ? byte | CASE_BIT : byte) !== name.charCodeAt(i)) return false;
    }
    return true;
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
