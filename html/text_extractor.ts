import { CollapsedText } from "./_collapsed_text.ts";
import { knownElement } from "./_element.ts";
import { allowShortcuts } from "./_interests.ts";
import { Visibility } from "./_visibility.ts";
import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";

const LISTING = /* @__PURE__ */ knownElement("listing");
const PLAINTEXT = /* @__PURE__ */ knownElement("plaintext");
const PRE = /* @__PURE__ */ knownElement("pre");
const XMP = /* @__PURE__ */ knownElement("xmp");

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
  #visibility = new Visibility();
  #text = new CollapsedText();
  #title = new CollapsedText();
  #titlesSeen = 0;
  #preformattedDepth = 0;
  /** A newline right after `<pre>` belongs to the markup. */
  #atPreStart = false;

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
    Visibility.configure(parser);
    parser.parseCdata();
  }

  /** Forgets the last document. */
  startDocument(): void {
    this.#visibility = new Visibility();
    this.#text = new CollapsedText();
    this.#title = new CollapsedText();
    this.#titlesSeen = this.#preformattedDepth = 0;
    this.#atPreStart = false;
  }

  /** Takes a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    this.#visibility.start(element, attributes, selfClosing);
    if (this.#visibility.inPageTitle) this.#titlesSeen++;
    if (isPreformatted(element) && this.#visibility.isVisible) this.#preformattedDepth++;
    this.#atPreStart = element === PRE || element === LISTING;
  }

  /** Takes an end tag. */
  endElement(element: ElementType): void {
    this.#visibility.end(element);
    if (this.#preformattedDepth > 0 && isPreformatted(element) && this.#visibility.isVisible) {
      this.#preformattedDepth--;
    }
    this.#atPreStart = false;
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
    if (this.#preformattedDepth === 0) return this.#text.add(source, offset, end);
    const start = this.#atPreStart && source[offset] === "\n" ? offset + 1 : offset;
    this.#atPreStart = false;
    this.#text.addVerbatim(source.slice(start, end).replaceAll("\0", ""));
  }

  /** Takes a CDATA section, which is text within `svg` and `math`. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    if (element === null && this.#visibility.showsCdata) {
      this.characters(source, offset, length, false);
    }
  }

  /** Lets go of the page. */
  endDocument(): void {
    this.#text.toString();
    this.#title.toString();
    this.#visibility = new Visibility();
  }

  /** What `JSON.stringify` writes. */
  toJSON(): { title: string; text: string } {
    return { title: this.title, text: this.text };
  }
}

function isPreformatted(element: ElementType): boolean {
  return element === PRE || element === LISTING || element === XMP ||
    element === PLAINTEXT;
}
