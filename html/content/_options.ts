import { wrongType, wrongValue } from "../../internal/checks.ts";
import { toNode } from "../document/_to_node.ts";
import { withScratch } from "../engine/_scratch.ts";
import { checkMarkdownOptions, type MarkdownOptions } from "../markdown/_options.ts";
import { MainContent } from "./_main_content.ts";
import { shippedModel } from "./model/_shipped_model.ts";

/** How {@linkcode extractContent} reads a page and writes its content. */
export interface ContentOptions extends MarkdownOptions {
  /** The format of the `text`. The default is `"text"` for `extractContent`, and `"markdown"` for chunks. */
  format?: "text" | "markdown";
  /** A CSS selector. If it matches, the matches are the content, whole. Otherwise the model decides. */
  include?: string;
}

/** Checks the arguments of a public function, and lends it the content of its page. */
export function readContent<Result>(
  html: unknown,
  options: ContentOptions,
  read: (content: MainContent) => Result,
): Result {
  const { format = "text", include, exclude, links, images } = options;
  if (format !== "text" && format !== "markdown") {
    const refuse = typeof format === "string" ? wrongValue : wrongType;
    throw refuse(format, "the format", '"text" or "markdown"');
  }
  checkMarkdownOptions(options);
  const expected = "a string, a Uint8Array or a document";
  return withScratch((scratch) => {
    const { page, element } = toNode(html, options, expected, scratch);
    if (element > 0) {
      throw new TypeError(
        'Cannot use an element as the page: pass its document, with a selector as "include"',
      );
    }
    const settings = { pageUrl: options.pageUrl?.toString(), include, exclude, links, images };
    return read(new MainContent(page, shippedModel(), settings));
  });
}
