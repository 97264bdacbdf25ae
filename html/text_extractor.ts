import { checkFlag, checkOptions } from "../internal/checks.ts";
import { Extractor } from "./extract/_extractor.ts";
import { TextCollector } from "./extract/_text_collector.ts";

/** How a {@linkcode TextExtractor} reads a page. Either option limits nesting to a million elements. */
export interface TextExtractorOptions {
  /**
   * Leaves out text that a browser would hide, with scripts off and no style sheets:
   *
   * - elements with `hidden` or `popover`, or with an inline `display: none` or
   *   `visibility: hidden`
   * - a closed `dialog`, `textarea`, `datalist`, and the fallback in `video`, `audio`, `meter`,
   *   `progress`, `fencedframe`, `geolocation`, `usermedia`, `camera` and `microphone`
   * - MathML annotations, svg `desc` and `metadata`, and other text in `svg` or `math` that is not
   *   drawn
   * - ruby's `rp` and `rt`, so that a pronunciation does not split its word
   *
   * The content of a closed `details` is kept. An element ends where a browser ends it, so
   * `<li hidden>a<li>b` gives `b`.
   */
  skipHidden?: boolean;
  /**
   * Lays text out as `innerText` does: a blank line around `p`, a newline for `br`, a tab between
   * cells.
   *
   * It respects `display` in an inline style.
   */
  paragraphs?: boolean;
}

/**
 * A callback that gathers the text that a reader sees, and the title.
 *
 * The tests compare the text with Chromium's `innerText`, with scripts and style sheets off. With
 * `skipHidden`, 258 real pages agree, apart from white space and letter case. Their outlinks and
 * metadata agree with the DOM. With `paragraphs` too, 3,000 small generated pages agree exactly.
 *
 * These differences remain, because the extractor has no style sheets and does not keep the page:
 *
 * - Classes and selectors hide nothing. Only `display` and `visibility` in an inline style are
 *   read, without escapes or variables.
 * - Text stays in source order. A browser moves stray text in front of its table, and moves light
 *   DOM content into the slots of a shadow root.
 * - A later tag cannot change earlier text. In a browser, a second `<body hidden>` or a misnested
 *   `</b>` can.
 * - Every page is read in standards mode, so `table` closes an open `p`. That holds for `balanced`
 *   too. Only `parseHtml` has a quirks mode.
 *
 * These differences are deliberate:
 *
 * - Words on both sides of an image or a control stay separate.
 * - A closed `details` is included. Ruby pronunciations are left out.
 * - Hidden elements in an `option`, and text in a hidden svg group, are left out.
 * - A formula stays on one line, and keeps its plain letters.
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
export class TextExtractor extends Extractor {
  readonly #collector: TextCollector;

  /** Makes an extractor. Without options, hidden text stays, and each break in the flow is one newline. */
  constructor(options: TextExtractorOptions = {}) {
    checkOptions(options);
    const { skipHidden = false, paragraphs = false } = options;
    checkFlag(skipHidden, "skipHidden");
    checkFlag(paragraphs, "paragraphs");
    const collector = new TextCollector(skipHidden, paragraphs);
    super(collector);
    this.#collector = collector;
  }

  /**
   * The text, without title, scripts, styles and templates. White space is collapsed outside `pre`,
   * and the whole is trimmed.
   *
   * It includes declarative shadow roots. A space or newline separates the words around `button`,
   * `select`, `option`, `textarea`, `input`, `img`, `svg`, svg `text` and MathML annotations.
   */
  get text(): string {
    Extractor.flush(this);
    return this.#collector.shown.text;
  }

  /** The first HTML `title`, with white space collapsed, or `""`. */
  get title(): string {
    Extractor.flush(this);
    return this.#collector.title.text;
  }

  /** What `JSON.stringify` writes. */
  toJSON(): { title: string; text: string } {
    return { title: this.title, text: this.text };
  }
}
