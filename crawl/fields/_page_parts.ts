import { type ContentSettings, MainContent } from "../../html/content/_main_content.ts";
import { shippedModel } from "../../html/content/model/_shipped_model.ts";
import { hasAllHeadTags, metaTagsOf, titleOf } from "../../html/document/_page_facts.ts";
import { type ParsedPage, parsePage } from "../../html/document/_parse_page.ts";
import { DocumentView } from "../../html/document/_views.ts";
import type { FlatDocument } from "../../html/engine/_flat_document.ts";
import { Scratch } from "../../html/engine/_scratch.ts";
import { Utf8LinkExtractor } from "../../html/extract/_utf8_outlinks.ts";
import { Utf8TextExtractor } from "../../html/extract/_utf8_text.ts";
import {
  type Anchor,
  type Chunk,
  compose,
  type HtmlDocument,
  HtmlParser,
  LinkExtractor,
  type Metadata,
  MetadataExtractor,
} from "../../html/mod.ts";
import { parseUrl } from "../../html/url/_parse_url.ts";
import { isPlainUrl } from "../../html/url/_plain_address.ts";
import { Utf8Value } from "../json/_utf8_value.ts";
import type { Page } from "../page.ts";
import { addressesCrawlers, findRobots } from "./_robots.ts";

/** What a field can need of a page. */
export type Part = "title" | "text" | "links" | "anchors" | "metadata" | "robots" | "document";

export interface PartSettings extends ContentSettings {
  readonly maxLength: number;
}

/** Each is made at most once for a page. */
interface Made {
  isParsed?: boolean;
  anchors?: Anchor[];
  parsed?: ParsedPage;
  document?: HtmlDocument;
  content?: MainContent;
  plainContent?: string;
}

/** The parts of one page after another. One pass of the parser finds all that need no document. */
export class PageParts {
  /** Only rows have one, so that a bundle for an index has no table of languages. */
  detectLanguage?: (text: string, hint: string | null) => string | null;
  readonly #settings: PartSettings;
  readonly #needsDocument: boolean;
  readonly #parser: HtmlParser;
  /** An extractor is here only if a field needs it. */
  readonly #extractors: {
    text?: Utf8TextExtractor;
    links?: Utf8LinkExtractor;
    anchors?: LinkExtractor;
    metadata?: MetadataExtractor;
  } = {};
  #scratch: Scratch | undefined;
  #page!: Page;
  #made: Made = {};

  constructor(needs: ReadonlySet<Part>, settings: PartSettings) {
    const extractors = this.#extractors;
    if (needs.has("text")) extractors.text = new Utf8TextExtractor();
    if (needs.has("anchors")) extractors.anchors = new LinkExtractor({ anchorText: true });
    else if (needs.has("links")) extractors.links = new Utf8LinkExtractor();
    // Both extractors find the same title, and the one for metadata skips the text.
    const needsHead = needs.has("robots") || (needs.has("title") && !needs.has("text"));
    if (needs.has("metadata") || needsHead) {
      extractors.metadata = new MetadataExtractor();
    }
    this.#parser = new HtmlParser(compose(...Object.values(extractors)));
    this.#settings = settings;
    this.#needsDocument = needs.has("document");
  }

  /** Only a page with HTML has parts. */
  start(page: Page): void {
    this.#page = page;
    this.#made = {};
  }

  get title(): string {
    const { text, metadata } = this.#extractors;
    const head = this.#documentWithHead;
    return head === undefined ? this.#filled(text ?? metadata).title : titleOf(head);
  }

  get robots(): string[] {
    const head = this.#documentWithHead;
    const tags = head === undefined
      ? this.#filled(this.#extractors.metadata)
      : metaTagsOf(head, addressesCrawlers);
    return findRobots(tags, this.#page);
  }

  get text(): Utf8Value {
    return new Utf8Value(this.#filled(this.#extractors.text).text, "string");
  }

  get links(): Utf8Value | string[] {
    const { links } = this.#extractors;
    if (links === undefined) return this.anchors.map(({ url }) => url);
    return new Utf8Value(this.#filled(links).outlinks(this.#base), "list");
  }

  get anchors(): Anchor[] {
    return this.#made.anchors ??= this.#filled(this.#extractors.anchors).anchors(this.#base);
  }

  get metadata(): Metadata {
    return { ...this.#filled(this.#extractors.metadata) };
  }

  /** It is overwritten by that of the next page. */
  get parsed(): ParsedPage {
    const { html, contentType } = this.#page;
    return this.#made.parsed ??= parsePage(
      html!,
      { contentType },
      (this.#scratch ??= new Scratch()).reset(),
    );
  }

  get document(): HtmlDocument {
    return this.#made.document ??= new DocumentView(this.parsed);
  }

  get content(): MainContent {
    return this.#made.content ??= new MainContent(
      this.parsed,
      shippedModel(),
      { ...this.#settings, pageUrl: this.#realUrl },
    );
  }

  get plainContent(): string {
    return this.#made.plainContent ??= this.content.toText("text");
  }

  get chunks(): Chunk[] {
    return this.content.toChunks("markdown", this.#settings.maxLength);
  }

  /** A document that is made anyway spares a second parse for the title and the robots. */
  get #documentWithHead(): FlatDocument | undefined {
    const isMade = this.#needsDocument || this.#made.parsed !== undefined;
    return isMade && hasAllHeadTags(this.parsed.flat) ? this.parsed.flat : undefined;
  }

  /** The library's own parser decides, because `URL.canParse` differs between runtimes. */
  get #realUrl(): string | undefined {
    const { url } = this.#page;
    return isPlainUrl(url) || parseUrl(url) !== null ? url : undefined;
  }

  /** A page without a real address still has its absolute links. */
  get #base(): string {
    return this.#realUrl ?? "file:///";
  }

  #filled<Extractor>(extractor: Extractor | undefined): Extractor {
    if (extractor === undefined) throw new TypeError("A field reads a part that it does not need");
    const { html, contentType } = this.#page;
    if (!this.#made.isParsed) this.#parser.parse(html!, { contentType });
    this.#made.isParsed = true;
    return extractor;
  }
}
