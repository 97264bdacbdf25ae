import type { Content } from "./content/_main_content.ts";
import { type ContentOptions, readContent } from "./content/_options.ts";
import { onlyOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument } from "./html_document.ts";

/**
 * The main content of a page, without its menus, teasers and comments. It works on articles, forum threads,
 * products, documentation and listings, in any language. The headline, the author and the date are `null`
 * where a guess would likely be wrong.
 *
 * These three come from JSON-LD, `meta`, microdata, `time`, the lines near the headline, and the
 * URL. `05/03/2026` is in May if the page's language is `en`, `en-US` or not given. Otherwise it
 * is in March.
 *
 * The page's own heading opens the content. Hidden tabs, `hidden=until-found` and the body that React
 * streams count as shown. Markdown has the images among the kept text, but no icons. A long paragraph that
 * the page repeats is kept once.
 *
 * The page is cut into blocks of text at its line breaks. A small model then decides in three stages. The
 * first adds up learned weights for the words in the `class` and `id` of each block's ancestors. The
 * second finds the element that is the body. The third judges each block, by its text, its containers and
 * its place in that body. Rules then keep together what belongs together, such as a term and its
 * description.
 *
 * @throws {SyntaxError} If `include` or `exclude` is no valid selector.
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
  const given = onlyOptions(options) ?? {};
  const { format = "text" } = given;
  return readContent(
    html,
    given,
    (content) => ({ text: content.toText(format), ...content.byline }),
  );
}
