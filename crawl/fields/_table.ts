import type { Anchor, Chunk, Metadata } from "../../html/mod.ts";
import {
  type HtmlEntry,
  isBoolean,
  isListWith,
  isNumber,
  isObject,
  isString,
  isStringOrNumber,
  isStrings,
  type PageEntry,
} from "./_entry.ts";
import { findLanguage, languageOfRow } from "./_language.ts";
import { robotsOfRow } from "./_robots.ts";

/**
 * The one table of fields. The types of rows, the limits of a page, the reading of earlier rows and the command's
 * help all follow from it. It is a class, so that one entry has both a written type and a checked value.
 *
 * @internal
 */
export class FieldTable {
  /** The address of the page. */
  readonly url: PageEntry<string> = {
    group: "page",
    about: "the address",
    accepts: isString,
    fromPage: (page) => page.url,
  };
  /** The title of the page. */
  readonly title: HtmlEntry<string> = {
    group: "page",
    about: "the title",
    accepts: isString,
    needs: ["title"],
    fromHtml: (parts) => parts.title,
    fromKnown: ({ known: { metadata } }) =>
      isObject(metadata) && isString(metadata.title) ? metadata.title : null,
  };
  /** The visible text, in paragraphs. */
  readonly text: HtmlEntry<string> = {
    group: "page",
    about: "the visible text",
    accepts: isString,
    needs: ["text"],
    fromHtml: (parts) => parts.text,
  };
  /** The distinct absolute `http` and `https` outlinks, without fragments. */
  readonly links: HtmlEntry<string[]> = {
    group: "page",
    about: "the distinct outlinks",
    accepts: isStrings,
    needs: ["links"],
    fromHtml: (parts) => parts.links,
    fromKnown: ({ known }) => (known.anchors as Anchor[] | null)?.map(({ url }) => url) ?? null,
  };
  /** Each outlink, with its text. */
  readonly anchors: HtmlEntry<Anchor[]> = {
    group: "page",
    about: "each outlink, with its text",
    accepts: (value): value is Anchor[] => isListWith(value, "url"),
    needs: ["anchors"],
    fromHtml: (parts) => parts.anchors,
  };
  /** What the page says about itself. */
  readonly metadata: HtmlEntry<Metadata> = {
    group: "page",
    about: "description, language, Open Graph, JSON-LD and more",
    accepts: (value): value is Metadata => isObject(value),
    needs: ["metadata"],
    fromHtml: (parts) => parts.metadata,
  };
  /** The directives of `meta` tags and of headers. One for a single crawler is such as `"ccbot: noindex"`. */
  readonly robots: HtmlEntry<string[]> = {
    group: "page",
    about: "what meta tags and headers ask of crawlers",
    accepts: isStrings,
    needs: ["robots"],
    fromHtml: (parts) => parts.robots,
    fromKnown: robotsOfRow,
  };
  /** The main content, as text. */
  readonly content: HtmlEntry<string> = {
    group: "content",
    about: "as text",
    accepts: isString,
    needs: ["document"],
    fromHtml: (parts) => parts.plainContent,
  };
  /** The main content, as Markdown with absolute URLs. */
  readonly markdown: HtmlEntry<string> = {
    group: "content",
    about: "as Markdown",
    accepts: isString,
    needs: ["document"],
    fromHtml: (parts) => parts.content.toText("markdown"),
  };
  /** The main content, in pieces of Markdown for retrieval. */
  readonly chunks: HtmlEntry<Chunk[]> = {
    group: "content",
    about: "as pieces of Markdown, for retrieval",
    accepts: (value): value is Chunk[] => isListWith(value, "text"),
    needs: ["document"],
    fromHtml: (parts) => parts.chunks,
  };
  /** The headline of the main content. */
  readonly headline: HtmlEntry<string | null> = {
    group: "content",
    about: "its headline",
    accepts: isString,
    needs: ["document"],
    fromHtml: (parts) => parts.content.byline.headline,
  };
  /** The author of the main content. */
  readonly author: HtmlEntry<string | null> = {
    group: "content",
    about: "its author",
    accepts: isString,
    needs: ["document"],
    fromHtml: (parts) => parts.content.byline.author,
  };
  /** The day of publication, as `YYYY-MM-DD`. */
  readonly published: HtmlEntry<string | null> = {
    group: "content",
    about: "its day of publication",
    accepts: isString,
    needs: ["document"],
    fromHtml: (parts) => parts.content.byline.published,
  };
  /** The language of the main content, as `detectLanguage` gives it. What the page declares is only a hint. */
  readonly language: HtmlEntry<string | null> = {
    group: "content",
    about: "its language, as detected",
    accepts: isString,
    needs: ["document"],
    fromHtml: findLanguage,
    fromKnown: languageOfRow,
  };
  /** The ID of the record, or the `id` of the line of JSON. */
  readonly id: PageEntry<string | number | null> = {
    group: "origin",
    about: "the ID of the record or the line",
    accepts: isStringOrNumber,
    fromPage: (page) => page.id,
  };
  /** The date of the record, or the `date` of the line of JSON. */
  readonly date: PageEntry<string | number | null> = {
    group: "origin",
    about: "the date of the record or the line",
    accepts: isStringOrNumber,
    fromPage: (page) => page.date,
  };
  /** The name of the input. */
  readonly file: PageEntry<string | null> = {
    group: "origin",
    about: "the input",
    accepts: isString,
    fromPage: (page) => page.file,
  };
  /** The byte offset of the record in its archive. */
  readonly offset: PageEntry<number | null> = {
    group: "origin",
    about: "the offset of the record",
    accepts: isNumber,
    fromPage: (page) => page.offset,
  };
  /** Whether only a part of the page was stored, or could be read. */
  readonly truncated: PageEntry<boolean | null> = {
    group: "origin",
    about: "whether the page is cut short or damaged",
    accepts: isBoolean,
    fromPage: (page) => page.truncated,
  };
  /** The HTTP headers of the reply, by lower-case name, without cookies. */
  readonly headers: PageEntry<Record<string, string> | null> = {
    group: "origin",
    about: "the HTTP headers, without cookies",
    accepts: (value): value is Record<string, string> =>
      isObject(value) && Object.values(value).every(isString),
    fromPage: (page) => page.headers,
  };
  /** The other keys of the line of JSON. */
  readonly extra: PageEntry<Record<string, unknown> | null> = {
    group: "origin",
    about: "the other keys of a line of JSON",
    accepts: isObject,
    fromPage: (page) => page.extra,
  };
}

/** The name of a field of a row. */
export type Field = keyof FieldTable;

export const TABLE: FieldTable = /* @__PURE__ */ new FieldTable();

export function isField(name: string): name is Field {
  return Object.hasOwn(TABLE, name);
}
