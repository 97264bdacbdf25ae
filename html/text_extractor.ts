import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";
import { askForText, Forwarder } from "./gather/_forwarder.ts";
import { makeOffer, sameMethodsAs } from "./gather/_offer.ts";
import { TextGatherer } from "./gather/_text_gatherer.ts";

/**
 * A callback that gathers the text that a reader sees, and the title.
 *
 * @example
 * ```ts
 * import { HtmlParser, TextExtractor } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * const page = new TextExtractor();
 * new HtmlParser(page).parse("<title> A  page </title><p>One <b>bi</b>t<p>Two<script>x()</script>");
 * assertEquals([page.title, page.text], ["A page", "One bit\nTwo"]);
 * ```
 */
export class TextExtractor implements Callback {
  readonly #gatherer = new TextGatherer();
  readonly #forwarder = new Forwarder(this.#gatherer);

  /**
   * The text, without title, scripts, styles and templates. White space is collapsed outside `pre`,
   * there is one newline where the flow breaks, and the whole is trimmed.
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
    askForText(parser);
    this.#gatherer.xhtml = parser.xhtml === true;
    makeOffer(parser, { callback: this, gatherer: this.#gatherer, holds: () => isUnchanged(this) });
  }

  /** Forgets the last document. */
  startDocument(): void {
    this.#forwarder.reset();
    this.#gatherer.startDocument();
  }

  /** Takes a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    this.#forwarder.startElement(element, attributes, selfClosing);
  }

  /** Takes an end tag. */
  endElement(element: ElementType): void {
    this.#forwarder.endElement(element);
  }

  /** Takes a run of text. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#forwarder.characters(source, offset, length, flowBroken);
  }

  /** Takes a CDATA section, which is text within `svg` and `math`, and in XHTML. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    this.#forwarder.cdata(element, source, offset, length);
  }

  /** Lets go of the page. */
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
