import { LongKeys } from "../../internal/long_keys.ts";
import { ATTRIBUTES } from "../abi/_attributes.ts";
import { KNOWN_NAMES } from "../abi/_names.ts";
import { Trait } from "../abi/_traits.ts";
import type { Kernel } from "../engine/_kernel.ts";
import type { RuleOutput } from "../engine/_rule_output.ts";
import { enableMetadataRules, METADATA_KINDS } from "../engine/_settings.ts";
import { TextReader } from "../engine/_text_reader.ts";
import { type Details, unknownKind, ValueReader } from "../engine/_value_reader.ts";
import type { Page } from "../events/_page.ts";
import { type AttributeList, attributesOn, type EventCollector } from "./_event_feed.ts";
import { JsonLdReader } from "./_json_ld.ts";
import { MOST_DIRECTIVES, robotsDirectives } from "./_robots.ts";

const FEED_TYPE = /^\s*application\/(?:rss\+xml|atom\+xml|feed\+json)\s*(?:;|$)/i;
const XML_ESCAPE = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|&(amp|apos|gt|lt|quot);/g;
const XML_ENTITIES: Record<string, string> = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

/** What a page says about itself. Addresses and values are as written. */
export interface Metadata {
  /** The first HTML `title`, with white space collapsed, or `""`. */
  title: string;
  /** The content of the first `<meta name=description>`. */
  description: string | null;
  /** The `lang` of `<html>`. In XHTML, its `xml:lang` comes first. */
  language: string | null;
  /** The address of the first `<link rel=canonical>`. */
  canonical: string | null;
  /** The addresses of the RSS, Atom and JSON Feed alternates. */
  feeds: string[];
  /** The distinct directives of every `<meta name=robots>`, in lower case. `none` is `noindex` and `nofollow`. */
  robots: string[];
  /** The content of each `meta`, by its `name` or `property` in lower case. The object has no prototype. */
  meta: Record<string, string[]>;
  /** The value of each script of the type `application/ld+json`. */
  jsonLd: unknown[];
  /** The text of each such script that is broken, or past a limit. */
  badJsonLd: string[];
}

/** Takes the values about metadata from the kernel, and puts them in an extractor. */
export class MetadataCollector implements EventCollector {
  readonly kinds: number = METADATA_KINDS;
  /** The second is a trait of `title`. */
  readonly urgentTraits: number = Trait.HOLDS_METADATA | Trait.MAY_HIDE;
  readonly attributes: readonly AttributeList[] = [
    attributesOn(Trait.HOLDS_METADATA, ATTRIBUTES.metadata),
  ];
  readonly #values = ValueReader.ofMetadata();
  #results!: Metadata;
  #isXhtml = false;
  #title = new TextReader("TITLE");
  #directives = new Set<string>();
  #longNames = new LongKeys("names in meta tags");
  #jsonLd = new JsonLdReader();
  /** The attributes of the next tag. */
  #details: Details = {};
  /** The text so far of the script of JSON-LD that is open. */
  #json: string | undefined;

  fill(results: Metadata): void {
    this.#results = results;
  }

  startDocument(page: Page): void {
    const results = this.#results;
    results.title = "";
    results.description = results.language = results.canonical = null;
    results.feeds = [];
    results.robots = [];
    results.meta = Object.create(null);
    results.jsonLd = [];
    results.badJsonLd = [];
    this.#isXhtml = page.xhtml;
    this.#title = new TextReader("TITLE");
    this.#directives = new Set();
    this.#longNames = new LongKeys("names in meta tags");
    this.#jsonLd = new JsonLdReader();
    this.#json = undefined;
  }

  endDocument(): void {
    this.#endJson();
  }

  open(kernel: Kernel): void {
    enableMetadataRules(kernel);
    this.#title.open(kernel);
  }

  load(output: RuleOutput): void {
    this.#title.load(output);
    this.#values.load(output);
  }

  advance(output: RuleOutput): void {
    this.#title.advance(output);
    this.#results.title = this.#title.text;
    while (this.#values.next(output)) {
      const { kind, text } = this.#values;
      const { name } = KNOWN_NAMES[this.#values.name];
      if (kind === "DETAIL") this.#details[name] ??= text;
      else if (kind === "TAG") this.#addTag(name);
      else if (kind === "JSON_TEXT") this.#json = (this.#json ?? "") + text;
      else if (kind === "JSON_END") this.#endJson();
      else throw unknownKind(kind);
    }
  }

  #addTag(element: string): void {
    const { content, name = "", property = "", href, rel = "", type = "", lang } = this.#details;
    const xmlLang = this.#isXhtml ? this.#details["xml:lang"] : undefined;
    this.#details = {};
    if (element === "meta" && content !== undefined) this.#addMeta(content, name, property);
    if (element === "link" && href !== undefined) this.#addLink(href, rel, type);
    if (element === "html") this.#results.language ??= xmlLang ?? lang ?? null;
  }

  #addMeta(content: string, writtenName: string, writtenProperty: string): void {
    const results = this.#results;
    const name = this.#longNames.check(writtenName.toLowerCase());
    const property = this.#longNames.check(writtenProperty.toLowerCase());
    if (name !== "") (results.meta[name] ??= []).push(content);
    if (property !== "" && property !== name) (results.meta[property] ??= []).push(content);
    if (name === "description") results.description ??= content;
    for (const directive of name === "robots" ? robotsDirectives(content) : []) {
      if (results.robots.length === MOST_DIRECTIVES) break;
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
    const text = this.#isXhtml ? readAsXml(this.#json) : this.#json;
    const values = this.#jsonLd.read(text);
    for (const value of values) this.#results.jsonLd.push(value);
    if (values.length === 0) this.#results.badJsonLd.push(text);
    this.#json = undefined;
  }
}

/** In XHTML, a script can hold CDATA sections and references. */
function readAsXml(script: string): string {
  return script.replace(XML_ESCAPE, (_, section, entity) => section ?? XML_ENTITIES[entity]);
}
