/** The objects in a page's JSON-LD that describe the page itself. */

import { textContentOf } from "../../document/_element_text.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { decodeReferences } from "../../engine/_references.ts";
import { JsonLdReader } from "../../extract/_json_ld.ts";
import { type Head, lettersOf, tidy } from "../outline/_head.ts";

export type Thing = Record<string, unknown>;

/** A person or an organization. A plain string has no type. */
export interface Party {
  readonly name: string;
  readonly type: "person" | "organization" | undefined;
}

const ARTICLE = /(?:Article|Posting|Report|Recipe|Question|HowTo|Episode|BlogPost|Reference)$/i;
const PAGE = /(?:Page|Listing)$/i;
/** A page may be about one of these, or only embed it. */
const WORK =
  /^(?:(?:Video|Audio|Media)Object|CreativeWork|Book|Chapter|Course|Dataset|Thesis|SoftwareSourceCode|DigitalDocument|Guide|Photograph|ShortStory)$/i;
const REVIEW = /Review$/i;
/** A review beside one of these is a customer's. */
const OFFERED = /Product|Business|Restaurant|Hotel|Store|Service|Application/i;
const ORGANIZATION = /Organi[sz]ation|Corporation|Business|University/i;
/** The members that hold the things of a page. Others, such as `comment`, hold those of other authors. */
const HOLDERS = ["@graph", "mainEntity", "mainEntityOfPage"];
const MOST_PARTIES = 50;

export class LinkedData {
  /** The likeliest description of the page comes first. */
  readonly things: Thing[];
  readonly isArticle: boolean;
  readonly #byId = new Map<unknown, Thing>();

  constructor(page: FlatDocument, head: Head) {
    const reader = new JsonLdReader();
    const all = thingsIn(head.scripts.flatMap((it) => reader.read(textContentOf(page, it))));
    for (const thing of all) {
      for (const it of [thing, ...listOf(thing.author), thing.publisher]) {
        if (isThing(it) && typeof it["@id"] === "string" && nameOf(it) !== "") {
          this.#byId.set(it["@id"], it);
        }
      }
    }

    const types = all.map(typesOf);
    const ofType = (pattern: RegExp): Thing[] =>
      all.filter((_, index) => types[index].some((type) => pattern.test(type)));
    const articles = withoutTeasers(ofType(ARTICLE), head.titles);
    const reviews = ofType(REVIEW);
    const isReview = articles.length === 0 && reviews.length === 1 &&
      (ofType(OFFERED).length === 0 || isMainEntity(reviews[0], all, head.titles));
    const works = articles.length === 0 ? ofType(WORK) : [];
    this.things = [
      ...new Set([...articles, ...ofType(PAGE), ...isReview ? reviews : [], ...works]),
    ];
    this.isArticle = articles.length > 0 || isReview;
  }

  /** The values of a member that are text. */
  texts(member: string): string[] {
    return this.things.map((thing) => textOf(thing[member])).filter(Boolean);
  }

  /** The people or organizations in a member. A reference by `@id` is followed. */
  parties(thing: Thing, member: string): Party[] {
    return listOf(thing[member]).slice(0, MOST_PARTIES).map((value): Party => {
      // A `Role` repeats the member, and so wraps the person.
      const inner = isThing(value) && nameOf(value) === "" ? value[member] ?? value : value;
      const isNamed = isThing(inner) && nameOf(inner) !== "";
      const party = isNamed
        ? inner
        : this.#byId.get(isThing(inner) ? inner["@id"] : inner) ?? inner;
      if (!isThing(party)) return { name: textOf(party), type: undefined };
      return {
        name: nameOf(party) || textOf(party),
        type: hasType(party, ORGANIZATION) ? "organization" : "person",
      };
    }).filter(({ name }) => name !== "");
  }

  names(thing: Thing, member: string): string[] {
    return this.parties(thing, member).map(({ name }) => name);
  }
}

function thingsIn(values: unknown[]): Thing[] {
  const things: Thing[] = [];
  const queue = [...values];
  for (const value of queue) {
    if (Array.isArray(value)) {
      for (const item of value) queue.push(item);
    } else if (isThing(value)) {
      things.push(value);
      for (const holder of HOLDERS) queue.push(value[holder]);
    }
  }
  return things;
}

/** If an article has the page's title, the articles with other headlines are links to other pages. */
function withoutTeasers(articles: Thing[], titles: string[]): Thing[] {
  if (articles.length < 2) return articles;
  const letters = titles.map(lettersOf);
  const own = articles.filter((article) => hasTitle(article, letters));
  if (own.length === 0) return articles;
  return [...own, ...articles.filter((it) => headlineOf(it) === "" || hasType(it, /Recipe/))];
}

/** Whether the page says that a review is its subject. */
function isMainEntity(review: Thing, all: Thing[], titles: string[]): boolean {
  const isReview = (value: unknown): boolean =>
    value === review || (isThing(value) && "@id" in value && value["@id"] === review["@id"]);
  return "mainEntityOfPage" in review || hasTitle(review, titles.map(lettersOf)) ||
    all.some((thing) => isReview(thing.mainEntity));
}

function hasTitle(thing: Thing, titles: string[]): boolean {
  const headline = headlineOf(thing);
  return headline !== "" && titles.some((title) => title.includes(headline));
}

function headlineOf(thing: Thing): string {
  return lettersOf(textOf(thing.headline ?? thing.name));
}

function isThing(value: unknown): value is Thing {
  return typeof value === "object" && value !== null;
}

function hasType(thing: Thing, pattern: RegExp): boolean {
  return typesOf(thing).some((type) => pattern.test(type));
}

/** A type may be a URL or have a prefix, as in `schema:Article`. */
function typesOf(thing: Thing): string[] {
  return listOf(thing["@type"] ?? thing.type).filter((type) => typeof type === "string")
    .map((type) => type.replace(/^.*[/:#]/, ""));
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

function nameOf(thing: Thing): string {
  return textOf(thing.name) ||
    [thing.givenName, thing.additionalName, thing.familyName].map(textOf).filter(Boolean).join(" ");
}

function textOf(value: unknown): string {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  const literal = isThing(first) ? first["@value"] : first;
  const text = typeof literal === "string" ? tidy(literal) : "";
  // Many sites escape the text as HTML first.
  return text.includes("&") ? tidy(decodeReferences(text)) : text;
}
