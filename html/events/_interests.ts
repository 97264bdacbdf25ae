import { wrongType } from "../../internal/checks.ts";
import type { Callback, ParserConfiguration } from "../callback.ts";
import { normalizeName } from "../elements/_element.ts";
import type { ElementType } from "../elements.ts";
import type { Gatherer } from "../gather/_gatherer.ts";
import { OFFER, type Offer, type TakesOffers } from "../gather/_offer.ts";
import type { SelectedAttributes } from "./_attributes.ts";

/** What one callback has asked for. */
export class Interests {
  allTags = false;
  text = false;
  cdata = false;
  comments = false;
  doctype = false;
  allAttributes = false;
  /** The attributes that it wants of every element. */
  readonly attributes = new Set<string>();
  /** The elements that it has asked for by name, each with its own attributes. */
  readonly elements = new Map<string, Set<string>>();
  /** What the extractors and compositions behind the callback have offered. */
  readonly offers: Offer[] = [];
  readonly gatherers: Gatherer[] = [];
  readonly #callback: Callback;

  /** Asks `callback`. Each of its requests is passed on to `upstream`, if that takes requests. */
  constructor(callback: Callback, upstream: Partial<ParserConfiguration> & TakesOffers) {
    this.#callback = callback;
    const configuration: ParserConfiguration & TakesOffers = {
      xhtml: upstream.xhtml,
      parseTags: () => {
        this.allTags = this.doctype = true;
        upstream.parseTags?.();
      },
      parseText: () => {
        this.text = true;
        upstream.parseText?.();
      },
      parseCdata: () => {
        this.cdata = true;
        upstream.parseCdata?.();
      },
      parseComments: () => {
        this.comments = this.doctype = true;
        upstream.parseComments?.();
      },
      parseAttribute: (name) => {
        this.attributes.add(attributeName(name));
        this.allTags = this.doctype = true;
        upstream.parseAttribute?.(name);
      },
      parseAllAttributes: () => {
        this.allTags = this.doctype = this.allAttributes = true;
        upstream.parseAllAttributes?.();
      },
      parseElement: (element: string | ElementType, ...attributes: string[]) => {
        const name = elementName(element), names = attributes.map(attributeName);
        this.elements.set(name, new Set([...this.elements.get(name) ?? [], ...names]));
        if (upstream.parseElement) return upstream.parseElement(element, ...attributes);
        upstream.parseTags?.();
        for (const attribute of attributes) upstream.parseAttribute?.(attribute);
      },
      [OFFER]: (offer) => {
        this.offers.push(offer);
        if (offer.gatherer) this.gatherers.push(offer.gatherer);
        upstream[OFFER]?.(offer);
      },
    };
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

  /** Whether the offered gatherers can do all that the callback would do with its events. */
  get needsNoEvents(): boolean {
    return this.offers.some((offer) => offer.callback === this.#callback && offer.holds());
  }

  hasTagsOf(element: ElementType): boolean {
    return this.allTags || this.elements.has(element.name);
  }

  /** The attributes to show with a start tag: `all`, or `view` on them. `null` if the tag is not wanted. */
  select(
    element: ElementType,
    all: ReadonlyMap<string, string>,
    view: SelectedAttributes,
  ): ReadonlyMap<string, string> | null {
    if (this.allAttributes) return all;
    const own = this.elements.size === 0 ? undefined : this.elements.get(element.name);
    return this.allTags || own !== undefined ? view.show(all, this.attributes, own) : null;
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
