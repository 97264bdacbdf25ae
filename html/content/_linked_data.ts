/** The objects in a page's JSON-LD that describe the page itself. */

import { textContentOf } from "../document/_element_text.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import { decodeReferences } from "../engine/_references.ts";
import { JsonLdReader } from "../extract/_json_ld.ts";
import { tidy } from "./_head.ts";

export type Thing = Record<string, unknown>;

const ARTICLE = /Article|Posting|Report|Recipe|Review|Question|HowTo|Podcast/;
const PAGE = /Page$|Video|CreativeWork|Book|Course|Dataset/;
/** The members that hold the things of a page. Others, such as `comment`, hold those of other authors. */
const HOLDERS = ["@graph", "mainEntity"];

export class LinkedData {
  /** Articles come before pages. */
  readonly things: Thing[];
  readonly isArticle: boolean;
  readonly #byId = new Map<unknown, Thing>();

  constructor(page: FlatDocument, scripts: number[]) {
    const all: Thing[] = [], reader = new JsonLdReader();
    const queue = scripts.flatMap((script) => reader.read(textContentOf(page, script)));
    for (const value of queue) {
      if (Array.isArray(value)) { for (const item of value) queue.push(item); }
      else if (isThing(value)) {
        all.push(value);
        if (typeof value.name === "string") this.#byId.set(value["@id"], value);
        for (const holder of HOLDERS) queue.push(value[holder]);
      }
    }
    const ofType = (pattern: RegExp): Thing[] =>
      all.filter((thing) => pattern.test(typesOf(thing)));
    this.things = [...ofType(ARTICLE), ...ofType(PAGE)];
    this.isArticle = ofType(ARTICLE).length > 0;
  }

  /** The values of a member that are text. */
  texts(member: string): string[] {
    return this.things.map((thing) => textOf(thing[member])).filter(Boolean);
  }

  /** The names of the people or organizations in a member. A reference by `@id` is followed. */
  names(thing: Thing, member: string): string[] {
    return [thing[member]].flat().slice(0, 20).map((it) => {
      if (!isThing(it)) return textOf(it);
      return textOf(
        it.name ?? (typeof it["@id"] === "string" ? this.#byId.get(it["@id"])?.name : ""),
      );
    }).filter(Boolean);
  }
}

function isThing(value: unknown): value is Thing {
  return typeof value === "object" && value !== null;
}

function typesOf(thing: Thing): string {
  return [thing["@type"]].flat().filter((type) => typeof type === "string").join();
}

function textOf(value: unknown): string {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  const text = typeof first === "string" ? tidy(first) : "";
  // Many sites escape the text as HTML first.
  return text.includes("&") ? tidy(decodeReferences(text)) : text;
}
