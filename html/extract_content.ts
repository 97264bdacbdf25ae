import { wrongType, wrongValue } from "../internal/checks.ts";
import { type Content, MainContent } from "./content/_main_content.ts";
import { shippedModel } from "./content/_shipped_model.ts";
import { type PageOptions, toNode } from "./document/_to_node.ts";
import { onlyOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument } from "./html_document.ts";

/** How {@linkcode extractContent} reads a page and writes its content. */
export interface ContentOptions extends PageOptions {
  /** The format of the `text`. The default is `"text"`. */
  format?: "text" | "markdown";
}

/**
 * The main content of a page, without its menus, teasers and comments. It works on articles, forum threads,
 * products, documentation and listings, in any language. The headline, the author and the date are `null`
 * where a guess would likely be wrong.
 *
 * These three come from JSON-LD, `meta`, microdata, `time`, the lines near the headline, and the
 * URL. `05/03/2026` is in May if the page's language is `en`, `en-US` or not given. Otherwise it
 * is in March.
 *
 * A plain list, a table or a block of code is kept or dropped whole. Markdown has the images among
 * the kept text, but no icons. A long paragraph that the page repeats is kept once.
 *
 * The page is cut into blocks of text at its line breaks. A small model decides on each block in
 * two stages. The first adds up learned weights for the words in the `class` and `id` of the
 * block's ancestors. The second is a set of boosted trees on about 130 features: the block's own
 * text, its containers, the blocks like it, and its place beside the headline.
 *
 * @throws {TypeError} If `pageUrl` is not an absolute URL.
 *
 * @example
 * ```js
 * import { extractContent } from "@bitloom/bitloom/html";
 *
 * const html = `<title>Spring tides | Sea News</title><nav><a href=/>Home</a> <a href=/news>News</a></nav>
 *   <article><h1>Spring tides</h1><p class=byline>By Ada Marsh, 3 May 2026</p>
 *   <p>The highest tides come just after a new moon or a full moon, when the sun pulls too.</p></article>`;
 * const { text, headline, author, published } = extractContent(html);
 * console.log(headline, "/", author, "/", published); // => Spring tides / Ada Marsh / 2026-05-03
 * console.log(text.includes("Home"), text.includes("highest tides")); // => false true
 * ```
 */
export function extractContent(
  html: string | Uint8Array | HtmlDocument,
  options?: ContentOptions,
): Content;
/** This overload lets you pass the function to `map`. */
export function extractContent(html: string | Uint8Array | HtmlDocument): Content;
export function extractContent(
  html: string | Uint8Array | HtmlDocument,
  options?: ContentOptions,
): Content {
  const given = onlyOptions(options) ?? {}, { format = "text" } = given;
  if (format !== "text" && format !== "markdown") {
    throw (typeof format === "string" ? wrongValue : wrongType)(
      format,
      "the format",
      '"text" or "markdown"',
    );
  }
  const expected = "a string, a Uint8Array or a document",
    { page, element } = toNode(html, given, expected);
  if (element > 0) throw wrongType(html, "the page", expected);
  const content = new MainContent(page, shippedModel(), given.pageUrl?.toString());
  return {
    text: format === "markdown" ? content.toMarkdown() : content.toText(),
    ...content.byline,
  };
}
