import * as Trait from "../elements/_traits.ts";
import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readString } from "../kernel/_strings.ts";
import type { Metadata } from "../metadata_extractor.ts";
import * as Token from "../tokenizer/_token.ts";
import { GatheredText } from "./_gathered_text.ts";
import type { Gatherer } from "./_gatherer.ts";
import { Page } from "./_page.ts";
import * as Kind from "./_metadata_rules.ts";
import { robotsDirectives } from "./_robots.ts";

const FEED_TYPE = /^\s*application\/(?:rss\+xml|atom\+xml|feed\+json)\s*(?:;|$)/i;
const XML_ESCAPE = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|&(amp|apos|gt|lt|quot);/g;
const XML_ENTITIES: Record<string, string> = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

/** Takes the records of metadata from the kernel, and puts them in an extractor. */
export class MetadataGatherer implements Gatherer {
  page: Page = new Page(false);
  readonly kinds: number = Token.CHARACTERS | Token.RAW_TEXT;
  /** The second is a trait of `title`. */
  readonly traits: number = Trait.HOLDS_METADATA | Trait.MAY_HIDE;
  readonly attributes: Gatherer["attributes"] = [
    [Trait.HOLDS_METADATA, "content", "name", "property", "href", "rel", "type", "lang"],
  ];
  readonly #results: Metadata;
  #title = new GatheredText(At.TITLE);
  #directives = new Set<string>();
  /** The text so far of the script of JSON-LD that is open. */
  #json: string | undefined;

  constructor(results: Metadata) {
    this.#results = results;
  }

  startDocument(): void {
    this.#title = new GatheredText(At.TITLE);
    this.#directives = new Set();
    this.#json = undefined;
  }

  endDocument(): void {
    this.#endJson();
  }

  prepare(kernel: Kernel): void {
    kernel.set(At.WANTS_METADATA, true);
    kernel.set(At.WANTS_TITLE, true);
    this.#title.prepare(kernel);
  }

  collect(kernel: Kernel): void {
    this.#title.collect(kernel);
    this.#results.title = this.#title.toString();
    let at = kernel.get(At.METADATA + START);
    // Each string is decoded alone, so that a kept one does not keep the others.
    const next = (): string => readString(kernel, at, (at = kernel.bytes.indexOf(0, at) + 1) - 1);
    while (at < kernel.get(At.METADATA + END)) {
      const kind = kernel.bytes[at++], first = next(), second = next(), third = next();
      if (kind === Kind.META) this.#addMeta(first, second, third);
      else if (kind === Kind.LINK) this.#addLink(first, second, third);
      else if (kind === Kind.LANGUAGE) this.#results.language ??= first;
      else if (kind === Kind.JSON_END) this.#endJson();
      else this.#json = (this.#json ?? "") + first;
    }
  }

  #addMeta(content: string, writtenName: string, writtenProperty: string): void {
    const results = this.#results;
    const name = writtenName.toLowerCase(), property = writtenProperty.toLowerCase();
    if (name !== "") (results.meta[name] ??= []).push(content);
    if (property !== "" && property !== name) (results.meta[property] ??= []).push(content);
    if (name === "description") results.description ??= content;
    for (const directive of name === "robots" ? robotsDirectives(content) : []) {
      if (!this.#directives.has(directive)) results.robots.push(directive);
      this.#directives.add(directive);
    }
  }

  #addLink(href: string, rel: string, type: string): void {
    const relations = rel.toLowerCase().split(/[\t\n\f\r ]/);
    if (relations.includes("canonical")) this.#results.canonical ??= href;
    if (relations.includes("alternate") && FEED_TYPE.test(type)) this.#results.feeds.push(href);
  }

  #endJson(): void {
    if (this.#json === undefined) return;
    const text = this.page.xhtml ? readAsXml(this.#json) : this.#json;
    try {
      this.#results.jsonLd.push(JSON.parse(text));
    } catch {
      this.#results.badJsonLd.push(text);
    }
    this.#json = undefined;
  }
}

/** In XHTML, a script can hold CDATA sections and references. */
function readAsXml(script: string): string {
  return script.replace(XML_ESCAPE, (_, section, entity) => section ?? XML_ENTITIES[entity]);
}
