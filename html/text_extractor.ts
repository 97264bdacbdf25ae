import { checkFlag, checkOptions } from "../internal/checks.ts";
import { Extractor } from "./extract/_extractor.ts";
import { TextCollector } from "./extract/_text_collector.ts";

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
