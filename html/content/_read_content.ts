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

export function readContent(
  page: ParsedPage,
  model: Model,
  isMarkdown: boolean,
  pageUrl?: string | URL,
): Content {
  const { flat } = page, head = new Head(flat), outline = outlinePage(flat, head.titles);
  const survey = new Survey(outline, scoreClues(outline, model)),
    kept = chooseBlocks(survey, model);
  const evidence = new Evidence(head, survey, kept), url = pageUrl?.toString();
  const sites = siteNames(evidence, url);
  let text: string;
  if (outline.blocks.length === 0) {
    // Text after a `frameset` is in no element.
    const shown = flat.text(flat.shownStart, flat.bytes.length).trim();
    text = isMarkdown ? plainParagraphs(shown) : shown;
  } else {text = isMarkdown
      ? writeMarkdown(page, 0, pageUrl, new ContentFilter(survey, kept))
      : textOfBlocks(outline, kept);}
  return {
    text,
    headline: findHeadline(evidence, sites),
    author: findAuthor(evidence, sites),
    published: findPublished(evidence, url),
  };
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
