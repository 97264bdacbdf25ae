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

/** What a callback of this module must ask for, as nothing finer can be asked, but does not need. */
export interface Shortcuts {
  /** It needs no end tags, and only the start tags at whose element's slot this has something. */
  readonly startTags?: readonly unknown[];
  /** Of `cdata`, it needs only CDATA sections. */
  readonly skipsRawText?: boolean;
}

const SHORTCUTS = /* @__PURE__ */ new WeakMap<Callback, Shortcuts>();

/** They hold for this very object: not for a wrapper, and not once it has methods of a user's. */
export function allowShortcuts(callback: Callback, shortcuts: Shortcuts): void {
  SHORTCUTS.set(callback, shortcuts);
}

/** What one callback has asked for. */
export class Interests {
  tags = false;
  /** If not `null`, the only tags that it needs: see {@linkcode Shortcuts}. */
  startTags: readonly unknown[] | null = null;
  text = false;
  cdata = false;
  rawText = false;
  comments = false;
  doctype = false;
  allAttributes = false;
  readonly attributes = new Set<string>();

  /** Asks `callback`. Each of its requests is passed on to `upstream`, if that takes requests. */
  constructor(callback: Callback, upstream: Partial<ParserConfiguration>) {
    const configuration: ParserConfiguration = {
      xhtml: upstream.xhtml,
      parseTags: () => {
        this.tags = this.doctype = true;
        upstream.parseTags?.();
      },
      parseText: () => {
        this.text = true;
        upstream.parseText?.();
      },
      parseCdata: () => {
        this.cdata = this.rawText = true;
        upstream.parseCdata?.();
      },
      parseComments: () => {
        this.comments = this.doctype = true;
        upstream.parseComments?.();
      },
      parseAttribute: (name) => {
        if (typeof name !== "string") throw wrongType(name, "an attribute's name", "a string");
        this.tags = this.doctype = true;
        this.attributes.add(normalizeName(name));
        upstream.parseAttribute?.(name);
      },
      parseAllAttributes: () => {
        this.tags = this.doctype = this.allAttributes = true;
        upstream.parseAllAttributes?.();
      },
    };
    if (callback.configure) {
      callback.configure(configuration);
      this.#takeShortcuts(callback);
      return;
    }
    if (callback.startElement) configuration.parseAllAttributes();
    if (callback.endElement || callback.doctype) configuration.parseTags();
    if (callback.characters) configuration.parseText();
    if (callback.cdata) configuration.parseCdata();
    if (callback.comment) configuration.parseComments();
  }

  #takeShortcuts(callback: Callback): void {
    const shortcuts = SHORTCUTS.get(callback);
    if (shortcuts === undefined || METHODS.some((method) => Object.hasOwn(callback, method))) {
      return;
    }
    this.startTags = shortcuts.startTags ?? null;
    if (shortcuts.skipsRawText) this.rawText = false;
  }
}
