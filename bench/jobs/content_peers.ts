import type { Content } from "@bitloom/bitloom";
import { Readability } from "@mozilla/readability";
import { parseHTML } from "linkedom";

export const PAGE_URL = "https://example.com/news/page";

/** linkedom's types need those of the DOM, which Deno does not load. */
type Window = { document: ConstructorParameters<typeof Readability>[0] };

export function readArticle(html: string): ReturnType<Readability["parse"]> {
  const { document } = parseHTML(html) as unknown as Window;
  // It refuses a page that has no root element.
  return document.documentElement ? new Readability(document).parse() : null;
}

export function readability(html: string): Content {
  const article = readArticle(html);
  return {
    text: article?.textContent ?? "",
    headline: article?.title ?? null,
    author: article?.byline ?? null,
    published: article?.publishedTime?.slice(0, 10) ?? null,
  };
}
