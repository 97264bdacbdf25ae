import { wrongType } from "../../internal/checks.ts";
import { Flag } from "../abi/_records.ts";
import type { Callback, ParserConfiguration } from "../callback.ts";
import type { ElementType } from "../elements.ts";
import { normalizeName } from "../engine/_element.ts";
import type { Collector } from "../engine/_rule_output.ts";
import type { EventSettings } from "../engine/_settings.ts";
import type { SelectedAttributes } from "./_attributes.ts";
import type { Page } from "./_page.ts";

/** An extractor, as a parser sees it. */
export interface AttachedExtractor {
  readonly callback: Callback;
  readonly collector: Collector;
  /** The parser sets this before `startDocument`. */
  page: Page;
  /** Whether its methods are still the original ones. Then it reads the tape, and needs no events. */
  isUnchanged(): boolean;
  /** Takes the one tag that makes no event. */
  takeVoidEndTag(element: ElementType): void;
}

/** What `configure` gets from a parser. A wrapper passes it on, and so its extractor attaches too. */
export interface Configuration extends ParserConfiguration {
  attach?(extractor: AttachedExtractor): void;
}

/** A callback, and the events that it has asked for. */
export class Subscription {
  readonly callback: Callback;
  /** The kinds of event, among `Flag`. */
  kinds = 0;
  /** The extractors that the callback is, holds or wraps. */
  readonly extractors: AttachedExtractor[] = [];
  #allTags = false;
  #allAttributes = false;
  /** The attributes that it wants of every element. */
  readonly #attributes = new Set<string>();
  /** The elements that it has asked for by name, each with its own attributes. */
  readonly #elements = new Map<string, Set<string>>();

  /** Asks `callback`. Each of its requests is passed on to `upstream`, if that takes requests. */
  constructor(callback: Callback, upstream: Partial<Configuration>) {
    this.callback = callback;
    const configuration = this.#configuration(upstream);
    if (callback.configure) {
      callback.configure(configuration);
      return;
    }
    if (callback.startElement) configuration.parseAllAttributes();
    if (callback.endElement || callback.doctype) configuration.parseTags();
    if (callback.characters) configuration.parseText();
    if (callback.cdata) configuration.parseCdata();
    if (callback.comment) configuration.parseComments();
  }

  get settings(): EventSettings {
    const named = [this.#attributes, ...this.#elements.values()];
    return {
      kinds: this.kinds,
      elements: this.#allTags ? null : this.#elements.keys(),
      attributes: this.#allAttributes ? null : named.flatMap((names) => [...names]),
    };
  }

  /** Whether the kernel makes only events that the callback has asked for. */
  get needsNoFilter(): boolean {
    return this.#allAttributes || (this.kinds & Flag.START_TAG) === 0;
  }

  hasTagsOf(element: ElementType): boolean {
    return this.#allTags || this.#elements.has(element.name);
  }

  /** The attributes to show with a start tag: `all`, or `view` on them. `null` if the tag is not wanted. */
  select(
    element: ElementType,
    all: ReadonlyMap<string, string>,
    view: SelectedAttributes,
  ): ReadonlyMap<string, string> | null {
    if (this.#allAttributes) return all;
    const own = this.#elements.size === 0 ? undefined : this.#elements.get(element.name);
    return this.#allTags || own !== undefined ? view.show(all, this.#attributes, own) : null;
  }

  #configuration(upstream: Partial<Configuration>): Configuration {
    const wantAllTags = (): void => {
      this.#allTags = true;
      this.kinds |= Flag.START_TAG | Flag.END_TAG | Flag.DOCTYPE;
    };
    return {
      xhtml: upstream.xhtml,
      parseTags: () => {
        wantAllTags();
        upstream.parseTags?.();
      },
      parseText: () => {
        this.kinds |= Flag.CHARACTERS;
        upstream.parseText?.();
      },
      parseCdata: () => {
        this.kinds |= Flag.RAW_TEXT | Flag.CDATA_SECTION;
        upstream.parseCdata?.();
      },
      parseComments: () => {
        this.kinds |= Flag.COMMENT | Flag.DOCTYPE;
        upstream.parseComments?.();
      },
      parseAttribute: (name) => {
        this.#attributes.add(attributeName(name));
        wantAllTags();
        upstream.parseAttribute?.(name);
      },
      parseAllAttributes: () => {
        this.#allAttributes = true;
        wantAllTags();
        upstream.parseAllAttributes?.();
      },
      parseElement: (element: string | ElementType, ...attributes: string[]) => {
        const name = elementName(element);
        const names = attributes.map(attributeName);
        this.#elements.set(name, new Set([...this.#elements.get(name) ?? [], ...names]));
        this.kinds |= Flag.START_TAG | Flag.END_TAG;
        if (upstream.parseElement) return upstream.parseElement(element, ...attributes);
        upstream.parseTags?.();
        for (const attribute of attributes) upstream.parseAttribute?.(attribute);
      },
      attach: (extractor) => {
        this.extractors.push(extractor);
        this.kinds |= Flag.VOID_END_TAG;
        upstream.attach?.(extractor);
      },
    };
  }
}

function attributeName(name: string): string {
  if (typeof name !== "string") throw wrongType(name, "an attribute's name", "a string");
  return normalizeName(name);
}

function elementName(element: string | ElementType): string {
  const name = typeof element === "string" ? element : element?.name;
  if (typeof name === "string") return normalizeName(name);
  throw wrongType(element, "an element", "a name or one of Elements");
}
