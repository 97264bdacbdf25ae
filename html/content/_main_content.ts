import { isBlank } from "../document/_characters.ts";
import type { ParsedPage } from "../document/_parse_page.ts";
import { plainParagraphs, writeMarkdown } from "../markdown/_writer.ts";
import { findAuthor } from "./_author.ts";
import { chooseBlocks } from "./_choose.ts";
import { scoreClues } from "./_clue_scores.ts";
import { ContentFilter } from "./_content_filter.ts";
import { Evidence } from "./_evidence.ts";
import { Head } from "./_head.ts";
import { findHeadline, siteNames } from "./_headline.ts";
import type { Model } from "./_model.ts";
import { type Outline, outlinePage } from "./_outline.ts";
import { findPublished } from "./_published.ts";
import { Survey } from "./_survey.ts";

/** The main content of a page, and what stands above it. It is a plain object, fit for JSON. */
export interface Content {
  /** The main content, in the format that was asked for. It is empty only if the page shows no text. */
  text: string;
  /** The headline, without the name of the site. */
  headline: string | null;
  /** The author. Several are joined by `"; "`. */
  author: string | null;
  /** The day of publication, as `YYYY-MM-DD`. */
  published: string | null;
}

type Byline = Omit<Content, "text">;

/** The blocks that the model keeps of a page. Each result is made from them only when it is asked for. */
export class MainContent {
  readonly #page: ParsedPage;
  readonly #pageUrl: string | undefined;
  readonly #head: Head;
  readonly #survey: Survey;
  readonly #kept: Uint8Array;
  #byline: Byline | undefined;

  constructor(page: ParsedPage, model: Model, pageUrl?: string) {
    this.#page = page;
    this.#pageUrl = pageUrl;
    this.#head = new Head(page.flat);
    const outline = outlinePage(page.flat, this.#head.titles);
    this.#survey = new Survey(outline, scoreClues(outline, model));
    this.#kept = chooseBlocks(this.#survey, model);
  }

  toText(): string {
    const { outline } = this.#survey, { page, blocks } = outline;
    // Text after a `frameset` is in no element, and so in no block.
    return blocks.length === 0
      ? page.text(page.shownStart, page.bytes.length).trim()
      : textOfBlocks(outline, this.#kept);
  }

  toMarkdown(): string {
    return this.#survey.outline.blocks.length === 0
      ? plainParagraphs(this.toText())
      : writeMarkdown(this.#page, 0, this.#pageUrl, new ContentFilter(this.#survey, this.#kept));
  }

  get byline(): Byline {
    if (this.#byline !== undefined) return this.#byline;
    const evidence = new Evidence(this.#head, this.#survey, this.#kept);
    const sites = siteNames(evidence, this.#pageUrl);
    return this.#byline = {
      headline: findHeadline(evidence, sites),
      author: findAuthor(evidence, sites),
      published: findPublished(evidence, this.#pageUrl),
    };
  }
}

/** The visible text of the kept blocks, with the line breaks that they have in the page. */
function textOfBlocks({ page, blocks }: Outline, kept: Uint8Array): string {
  const parts: string[] = [];
  for (let first = 0, end = 1; first < blocks.length; first = end++) {
    if (!kept[first]) continue;
    while (
      kept[end] && blocks[end].start >= blocks[end - 1].end &&
      isBlank(page.bytes, blocks[end - 1].end, blocks[end].start)
    ) end++;
    parts.push(page.text(blocks[first].start, blocks[end - 1].end).trim());
  }
  return parts.join("\n\n");
}
