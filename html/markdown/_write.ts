/** A part of a document as Markdown, as plain text, or as the parts that chunks are made of. */

import type { ParsedPage } from "../document/_parse_page.ts";
import { KINDS } from "./_kinds.ts";
import { Layout } from "./syntax/_layout.ts";
import { MarkdownWriter } from "./writer/_markdown_writer.ts";
import type { Part } from "./writer/_part.ts";
import { PlainWriter } from "./writer/_plain_writer.ts";
import { RuleBook } from "./writer/_rule_book.ts";
import type { WriterOptions } from "./writer/_writer.ts";

export type Format = "text" | "markdown";

let book: RuleBook | undefined;

export function writeParts(
  page: ParsedPage,
  root: number,
  format: Format,
  options: WriterOptions,
  take: (part: Part) => void,
): void {
  const Writer = format === "text" ? PlainWriter : MarkdownWriter;
  new Writer(page, book ??= new RuleBook(KINDS), options, take).write(root);
}

export function writeMarkdown(page: ParsedPage, root: number, options: WriterOptions): string {
  const joiner = new Joiner(0);
  writeParts(page, root, "markdown", options, (part) => joiner.add(part, part.block.text));
  return joiner.toString();
}

/** Joins parts that follow each other. The first has the index `firstPart` in its page. */
export class Joiner {
  readonly #layout: Layout;
  #plain = "";

  constructor(firstPart: number) {
    this.#layout = new Layout(firstPart);
  }

  add({ container, gap }: Part, text: string): void {
    if (gap === undefined) this.#layout.write(text, container);
    else this.#plain += this.#plain === "" ? text : gap + text;
  }

  toString(): string {
    return this.#plain || this.#layout.toString();
  }
}
