import { checkFlag, checkOptions } from "../internal/checks.ts";
import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";
import { Forwarder } from "./gather/_forwarder.ts";
import { sameMethodsAs } from "./gather/_offer.ts";
import { TextGatherer } from "./gather/_text_gatherer.ts";

/** How a {@linkcode TextExtractor} reads a page. Either option limits nesting to a million elements. */
export interface TextExtractorOptions {
  /** Leaves out text that a browser would hide, with scripts off and no style sheets. */
  skipHidden?: boolean;
  /** Lays text out as `innerText` does: a blank line around `p`, a newline for `br`, a tab between cells. */
  paragraphs?: boolean;
}

/**
 * A callback that gathers the text that a reader sees, and the title.
 *
 * @example
 * ```js
 * import { HtmlParser, TextExtractor } from "@bitloom/bitloom/html";
 *
 * const page = new TextExtractor();
 * new HtmlParser(page).parse("<title> A  page </title><p>One <b>bi</b>t<p>Two<script>x()</script>");
 * console.log(page.title); // => A page
 * console.log(page.text.split("\n")); // => [ 'One bit', 'Two' ]
 * ```
 */
export class TextExtractor implements Callback {
  readonly #gatherer: TextGatherer;
  readonly #forwarder: Forwarder;

  /** Makes an extractor. Without options, hidden text stays, and each break in the flow is one newline. */
  constructor(options: TextExtractorOptions = {}) {
    checkOptions(options);
    const { skipHidden = false, paragraphs = false } = options;
    checkFlag(skipHidden, "skipHidden");
    checkFlag(paragraphs, "paragraphs");
    this.#gatherer = new TextGatherer(skipHidden, paragraphs);
    this.#forwarder = new Forwarder(this.#gatherer);
  }

  /**
   * The text, without title, scripts, styles and templates. White space is collapsed outside `pre`,
   * and the whole is trimmed.
   */
  get text(): string {
    this.#forwarder.flush();
    return this.#gatherer.text.toString();
  }

  /** The first HTML `title`, with white space collapsed, or `""`. */
  get title(): string {
    this.#forwarder.flush();
    return this.#gatherer.title.toString();
  }

  /** Asks for tags, text and CDATA sections. */
  configure(parser: ParserConfiguration): void {
    this.#forwarder.configure(parser, this, isUnchanged);
  }

  /** Forgets the last document. */
  startDocument(): void {
    this.#forwarder.startDocument();
    this.#gatherer.startDocument();
  }

  /** Handles a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    this.#forwarder.startElement(element, attributes, selfClosing);
  }

  /** Handles an end tag. */
  endElement(element: ElementType): void {
    this.#forwarder.endElement(element);
  }

  /** Handles a run of text. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#forwarder.characters(source, offset, length, flowBroken);
  }

  /** Handles a CDATA section, which is text within `svg` and `math`, and in XHTML. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    this.#forwarder.cdata(element, source, offset, length);
  }

  /** Releases the page, so that its memory can be freed. */
  endDocument(): void {
    this.#forwarder.flush();
    this.#forwarder.reset();
  }

  /** What `JSON.stringify` writes. */
  toJSON(): { title: string; text: string } {
    return { title: this.title, text: this.text };
  }
}

const isUnchanged = /* @__PURE__ */ sameMethodsAs(TextExtractor);
