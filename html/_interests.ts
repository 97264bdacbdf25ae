import { checkFunction, wrongType } from "../internal/checks.ts";
import { normalizeName } from "./_characters.ts";
import type { Callback, ParserConfiguration } from "./callback.ts";

const METHODS = [
  "configure",
  "startDocument",
  "startElement",
  "endElement",
  "characters",
  "cdata",
  "comment",
  "doctype",
  "endDocument",
] as const;

/** Requires an object whose callback members, if it has any, are functions. */
export function checkCallback(callback: Callback): void {
  if (typeof callback !== "object" || callback === null) {
    throw wrongType(callback, "a callback", "an object with methods such as startElement");
  }
  for (const method of METHODS) checkFunction(callback[method] ?? checkFunction, method);
}

/** What one callback has asked for. */
export class Interests {
  tags = false;
  text = false;
  cdata = false;
  comments = false;
  doctype = false;
  allAttributes = false;
  readonly attributes = new Set<string>();

  /** Asks `callback`. Each of its requests is passed on to `upstream`, if there is one. */
  constructor(callback: Callback, upstream?: ParserConfiguration) {
    const configuration: ParserConfiguration = {
      parseTags: () => {
        this.tags = this.doctype = true;
        upstream?.parseTags();
      },
      parseText: () => {
        this.text = true;
        upstream?.parseText();
      },
      parseCdata: () => {
        this.cdata = true;
        upstream?.parseCdata();
      },
      parseComments: () => {
        this.comments = this.doctype = true;
        upstream?.parseComments();
      },
      parseAttribute: (name) => {
        if (typeof name !== "string") throw wrongType(name, "an attribute's name", "a string");
        this.tags = this.doctype = true;
        this.attributes.add(normalizeName(name));
        upstream?.parseAttribute(name);
      },
      parseAllAttributes: () => {
        this.tags = this.doctype = this.allAttributes = true;
        upstream?.parseAllAttributes();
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
}
