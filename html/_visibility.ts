import { type Element, knownElement } from "./_element.ts";
import { DECIDING_ATTRIBUTES, ForeignContent } from "./_foreign_content.ts";
import type { ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";

const SCRIPT = /* @__PURE__ */ knownElement("script");
const STYLE = /* @__PURE__ */ knownElement("style");
const TEMPLATE = /* @__PURE__ */ knownElement("template");
const TITLE = /* @__PURE__ */ knownElement("title");

/** Follows the tags of a page, to tell whether a reader sees the text that comes next. */
export class Visibility {
  readonly #xhtml: boolean;
  readonly #foreign = new ForeignContent();
  #inTitle = false;
  #templates = 0;
  /** In `svg` and `math`, a title, script or style holds ordinary text. The depth of the open one. */
  #hiddenFromDepth = Infinity;
  #broken = false;
  #skippedTemplate = false;

  constructor(xhtml: boolean) {
    this.#xhtml = xhtml;
  }

  /** Asks for all that this class needs. */
  static configure(parser: ParserConfiguration): void {
    parser.parseText();
    parser.parseCdata();
    for (const name of DECIDING_ATTRIBUTES) parser.parseAttribute(name);
  }

  get isVisible(): boolean {
    return !this.#inTitle && this.#templates === 0 && this.#foreign.depth < this.#hiddenFromDepth;
  }

  /** Whether the text is that of an HTML `title` of the page itself. */
  get inPageTitle(): boolean {
    return this.#inTitle && this.#templates === 0;
  }

  /** Whether a CDATA section here is text. In HTML it is a comment to a browser. */
  get showsCdata(): boolean {
    return this.#xhtml || this.#foreign.isForeign;
  }

  isOpen(element: ElementType): boolean {
    return this.#foreign.isOpen(element as Element);
  }

  /** Takes a start tag, and tells whether content follows: only in HTML does `/>` close nothing. */
  start(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): boolean {
    const isHtml = this.#foreign.start(element as Element, attributes, selfClosing);
    this.#noteTag(element);
    if (selfClosing && (this.#xhtml || !isHtml)) return false;
    if (isHtml) {
      this.#inTitle = element === TITLE;
      if (element === TEMPLATE) this.#templates++;
    } else if (element === TITLE || element === SCRIPT || element === STYLE) {
      this.#hiddenFromDepth = Math.min(this.#hiddenFromDepth, this.#foreign.depth);
    }
    return true;
  }

  end(element: ElementType): void {
    this.#foreign.end(element as Element);
    this.#inTitle = false;
    if (element === TEMPLATE && this.#templates > 0) {
      this.#templates--;
      this.#skippedTemplate = true;
    }
    this.#noteTag(element);
  }

  /**
   * Whether the flow broke since the last visible text. `flowBroken` alone would count the blocks of a
   * template, and the tags alone would miss `</br>`, which is no event.
   */
  takeBreak(flowBroken: boolean): boolean {
    const broken = this.#broken || (flowBroken && !this.#skippedTemplate);
    this.#broken = this.#skippedTemplate = false;
    return broken;
  }

  #noteTag(element: ElementType): void {
    if (this.#foreign.depth < this.#hiddenFromDepth) {
      this.#hiddenFromDepth = Infinity;
    }
    if (element.breaksFlow && this.#templates === 0) this.#broken = true;
  }
}
