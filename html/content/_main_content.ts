import { oneLine } from "../document/_element_text.ts";
import { markMatches } from "../document/_matches.ts";
import type { ParsedPage } from "../document/_parse_page.ts";
import { revealMatches } from "../document/_reveal.ts";
import { type Chunk, Chunker } from "../markdown/_chunks.ts";
import { type Format, Joiner, writeParts } from "../markdown/_write.ts";
import { paragraph, plainBlock } from "../markdown/syntax/_blocks.ts";
import type { Part } from "../markdown/writer/_part.ts";
import type { Filter } from "../markdown/writer/_writer.ts";
import { ContentFilter } from "./_content_filter.ts";
import { filterOfIncluded } from "./_included.ts";
import { findAuthor } from "./byline/_author.ts";
import { Evidence } from "./byline/_evidence.ts";
import { findHeadline, siteNames } from "./byline/_headline.ts";
import { findPublished } from "./byline/_published.ts";
import type { Choice } from "./choose/_choice.ts";
import { chooseBlocks } from "./choose/_choose.ts";
import type { Model } from "./model/_model.ts";
import { Head, lettersOf } from "./outline/_head.ts";
import { Outline } from "./outline/_outline.ts";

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

export interface ContentSettings {
  readonly pageUrl?: string;
  readonly include?: string;
  readonly exclude?: string;
  readonly links?: boolean;
  readonly images?: boolean;
}

type Byline = Omit<Content, "text">;

/** The content of a page. Each result is made only when it is asked for, which must be before that of the next page. */
export class MainContent {
  readonly #page: ParsedPage;
  readonly #model: Model;
  readonly #settings: ContentSettings;
  readonly #excluded: Uint8Array | undefined;
  readonly #included: Filter | undefined;
  #choice: Choice | undefined;
  #filter: Filter | undefined;
  #evidence: Evidence | undefined;
  #byline: Byline | undefined;

  constructor(page: ParsedPage, model: Model, settings: ContentSettings = {}) {
    const { page: revealed, matches } = revealMatches(page, settings.include);
    const { flat } = this.#page = revealed;
    this.#model = model;
    this.#settings = settings;
    this.#excluded = markMatches(flat, settings.exclude);
    this.#included = matches && filterOfIncluded(flat, matches);
  }

  toText(format: Format): string {
    const joiner = new Joiner(0);
    this.#write(format, (part) => joiner.add(part, part.block.text));
    return joiner.toString();
  }

  toChunks(format: Format, maxLength: number): Chunk[] {
    const chunker = new Chunker(maxLength);
    this.#write(format, (part) => chunker.add(part));
    const chunks = chunker.finish();
    const evidence = this.#evidenceOf();
    const headline = findHeadline(evidence, siteNames(evidence, this.#settings.pageUrl));
    if (headline === null) return chunks;
    const letters = lettersOf(headline);
    for (const { headings } of chunks) {
      if (!headings.some((heading) => lettersOf(heading) === letters)) headings.unshift(headline);
    }
    return chunks;
  }

  /** The parts of the content as plain text, for a form of the caller's own. */
  writePlain(take: (part: Part) => void): void {
    this.#write("text", take);
  }

  get byline(): Byline {
    if (this.#byline !== undefined) return this.#byline;
    const evidence = this.#evidenceOf();
    const { pageUrl } = this.#settings;
    const sites = siteNames(evidence, pageUrl);
    return this.#byline = {
      headline: findHeadline(evidence, sites),
      author: findAuthor(evidence, sites),
      published: findPublished(evidence, pageUrl),
    };
  }

  #choose(): Choice {
    const { flat } = this.#page;
    return this.#choice ??= chooseBlocks(
      new Outline(flat, new Head(flat), this.#excluded),
      this.#model,
    );
  }

  #evidenceOf(): Evidence {
    const { survey, kept } = this.#choose();
    return this.#evidence ??= new Evidence(survey, kept);
  }

  #write(format: Format, take: (part: Part) => void): void {
    const isChosen = this.#included === undefined;
    if (isChosen && this.#choose().kept.length === 0) return this.#writeStrayText(format, take);
    const filter = this.#included ?? (this.#filter ??= new ContentFilter(this.#choose()));
    const options = { ...this.#settings, filter, excluded: this.#excluded };
    let isEmpty = true;
    writeParts(this.#page, 0, format, options, (part) => {
      isEmpty = false;
      take(part);
    });
    if (isEmpty && isChosen) this.#writeStrayText(format, take);
  }

  /** Text after a `frameset` is in no block. A page may also show only what no rule writes, such as a toolbar. */
  #writeStrayText(format: Format, take: (part: Part) => void): void {
    const { flat } = this.#page;
    const text = this.#excluded ? "" : flat.text(flat.shownStart, flat.bytes.length).trim();
    if (text === "") return;
    const rest = { place: { headings: [], anchor: null }, role: "body", depth: 0 } as const;
    if (format === "text") take({ ...rest, block: plainBlock(text), gap: "" });
    else take({ ...rest, block: paragraph([{ kind: "text", text: oneLine(text) }]) });
  }
}
