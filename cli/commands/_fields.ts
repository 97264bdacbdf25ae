/** The fields of a page, for `extract` and `index`. */

import type { MainContent } from "../../html/content/_main_content.ts";
import { PageNode } from "../../html/document/_node.ts";
import type { Anchor, Callback, HtmlDocument } from "../../html/mod.ts";
import { baseOf, isUrl, type Page } from "../inputs/_page.ts";
import { DOCUMENT_LIMITS, PAGE_LIMITS, type PageLimits } from "../inputs/_page_limits.ts";
import { Utf8Value } from "../output/_utf8_value.ts";
import type { ContentFlags } from "./_content_flags.ts";
import { type Selection, Selector } from "./_selections.ts";

const OF_CONTENT = ["content", "markdown", "chunks", "headline", "author", "published"];
export const FIELDS = [
  ...["url", "title", "text", "links", "anchors", "metadata"],
  ...OF_CONTENT,
  ...["id", "date", "file", "offset", "truncated"],
];

/** The names of an `--out` folder hold a hash of the fields, so a built-in one must stay a string. */
export type Field = string | Selection;

export const nameOf = (field: Field): string => typeof field === "string" ? field : field.name;

export function limitsFor(fields: Field[]): PageLimits {
  const needsDocument = fields.some((field) =>
    typeof field !== "string" || OF_CONTENT.includes(field)
  );
  return needsDocument ? DOCUMENT_LIMITS : PAGE_LIMITS;
}

/** Gives a function that finds the values of a page. `file` is the name of its input. */
export async function createFieldReader(
  fields: Field[],
  { maxLength, ...settings }: ContentFlags,
): Promise<(page: Page, file: string) => unknown[]> {
  const html = await import("../../html/mod.ts");
  const { Utf8TextExtractor } = await import("../../html/extract/_utf8_text.ts");
  const { Utf8LinkExtractor } = await import("../../html/extract/_utf8_outlinks.ts");
  const { MainContent } = await import("../../html/content/_main_content.ts");
  const { shippedModel } = await import("../../html/content/model/_shipped_model.ts");
  const shown = new Utf8TextExtractor();
  const followed = new Utf8LinkExtractor();
  const found = new html.LinkExtractor({ anchorText: true });
  const metadata = new html.MetadataExtractor();
  // Both extractors find the same title, and the one for metadata skips the text.
  const titled = fields.includes("text") ? shown : metadata;
  // These are made at most once for a page.
  let made: {
    isParsed?: boolean;
    document?: HtmlDocument;
    content?: MainContent;
    anchors?: Anchor[];
    selector?: Selector;
  };
  const anchorsOf = (page: Page): Anchor[] => made.anchors ??= found.anchors(baseOf(page));
  const documentOf = (page: Page): HtmlDocument =>
    made.document ??= html.parseHtml(page.html, page.parseOptions);
  const contentOf = (page: Page): MainContent =>
    made.content ??= new MainContent(
      PageNode.locate(documentOf(page))!.page,
      shippedModel(),
      { ...settings, pageUrl: isUrl(page.url) ? page.url : undefined },
    );
  // A field that is not here is `null`, unless the input gives it.
  const sources: Record<
    string,
    { needs?: Callback; get(page: Page, file: string): unknown } | undefined
  > = {
    url: { get: (page) => page.url },
    title: { needs: titled, get: () => titled.title },
    text: { needs: shown, get: () => new Utf8Value(shown.text, "string") },
    links: fields.includes("anchors")
      ? { needs: found, get: (page) => anchorsOf(page).map(({ url }) => url) }
      : { needs: followed, get: (page) => new Utf8Value(followed.outlinks(baseOf(page)), "list") },
    anchors: { needs: found, get: anchorsOf },
    metadata: { needs: metadata, get: () => ({ ...metadata }) },
    content: { get: (page) => contentOf(page).toText("text") },
    markdown: { get: (page) => contentOf(page).toText("markdown") },
    chunks: { get: (page) => contentOf(page).toChunks("markdown", maxLength) },
    headline: { get: (page) => contentOf(page).byline.headline },
    author: { get: (page) => contentOf(page).byline.author },
    published: { get: (page) => contentOf(page).byline.published },
    file: { get: (_, file) => file },
  };
  const callbacks = new Set(
    fields.flatMap((field) => typeof field === "string" && sources[field]?.needs || []),
  );
  const parser = new html.HtmlParser(html.compose(...callbacks));

  function valueOf(field: Field, page: Page, file: string): unknown {
    if (typeof field !== "string") {
      // Only an earlier output gives a list.
      const given = page.given[field.name];
      if (Array.isArray(given)) return given;
      return (made.selector ??= new Selector(documentOf(page))).select(field);
    }
    if (Object.hasOwn(page.given, field)) return page.given[field] ?? null;
    const source = sources[field];
    if (source?.needs && !made.isParsed) parser.parse(page.html, page.parseOptions);
    made.isParsed ||= source?.needs !== undefined;
    return source?.get(page, file) ?? null;
  }

  return (page, file) => {
    made = {};
    return fields.map((field) => valueOf(field, page, file));
  };
}
