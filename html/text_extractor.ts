import { CollapsedText } from "./_collapsed_text.ts";
import { allowShortcuts } from "./_interests.ts";
import { Preformatted } from "./_preformatted.ts";
import { Visibility } from "./_visibility.ts";
import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";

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
  #xhtml = false;
  #visibility = new Visibility(false);
  #text = new CollapsedText();
  #title = new CollapsedText();
  #titlesSeen = 0;
  #pre = new Preformatted();

  /** Makes an extractor, which serves any number of documents. */
  constructor() {
    if (new.target === TextExtractor) allowShortcuts(this, { skipsRawText: true });
  }

  /**
   * The text, without title, scripts, styles and templates. White space is collapsed outside `pre`,
   * there is one newline where the flow breaks, and the whole is trimmed.
   */
  get text(): string {
    return this.#text.toString();
  }

  /** The first HTML `title`, with white space collapsed, or `""`. */
  get title(): string {
    return this.#title.toString();
  }

  /** Asks for tags, text and CDATA sections. */
  configure(parser: ParserConfiguration): void {
    this.#xhtml = parser.xhtml === true;
    Visibility.configure(parser);
  }

  /** Forgets the last document. */
  startDocument(): void {
    this.#visibility = new Visibility(this.#xhtml);
    this.#text = new CollapsedText();
    this.#title = new CollapsedText();
    this.#titlesSeen = 0;
    this.#pre = new Preformatted();
  }

  /** Takes a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    if (!this.#visibility.start(element, attributes, selfClosing)) return;
    if (this.#visibility.inPageTitle) this.#titlesSeen++;
    this.#pre.start(element, this.#visibility);
  }

  /** Takes an end tag. */
  endElement(element: ElementType): void {
    this.#pre.end(element, this.#visibility);
    this.#visibility.end(element);
  }

  /** Takes a run of text. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    const end = offset + length;
    if (!this.#visibility.isVisible) {
      if (this.#visibility.inPageTitle && this.#titlesSeen === 1) {
        this.#title.add(source, offset, end);
      }
      return;
    }
    if (this.#visibility.takeBreak(flowBroken)) this.#text.separate("\n");
    if (!this.#pre.isOpen) return this.#text.add(source, offset, end);
    const start = this.#pre.atStart && source[offset] === "\n" ? offset + 1 : offset;
    this.#pre.atStart = false;
    this.#text.addVerbatim(source.slice(start, end).replaceAll("\0", ""));
  }

  /** Takes a CDATA section, which is text within `svg` and `math`, and in XHTML. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    if (element === null && this.#visibility.showsCdata) {
      this.characters(source, offset, length, false);
    }
  }

  /** Lets go of the page. */
  endDocument(): void {
    this.#text.toString();
    this.#title.toString();
    this.#visibility = new Visibility(this.#xhtml);
  }

  /** What `JSON.stringify` writes. */
  toJSON(): { title: string; text: string } {
    return { title: this.title, text: this.text };
  }
}
