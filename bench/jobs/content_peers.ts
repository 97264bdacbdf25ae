import type { Content } from "@bitloom/bitloom";
import { Readability } from "@mozilla/readability";
import { parseHTML } from "linkedom";

export const PAGE_URL = "https://example.com/news/page";

/** linkedom's types need those of the DOM, which Deno does not load. */
type Window = { document: ConstructorParameters<typeof Readability>[0] };

export function readability(html: string): Content {
  const { document } = parseHTML(html) as unknown as Window;
  // It refuses a page that has no root element.
  const article = document.documentElement ? new Readability(document).parse() : null;
  return {
    text: article?.textContent ?? "",
    headline: article?.title ?? null,
    author: article?.byline ?? null,
    published: article?.publishedTime?.slice(0, 10) ?? null,
  };
}
