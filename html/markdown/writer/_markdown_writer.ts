import { oneLine } from "../../document/_element_text.ts";
import type { ParsedPage } from "../../document/_parse_page.ts";
import { type Block, codeBlock, displayFormula, paragraph } from "../syntax/_blocks.ts";
import { Inline, type Mark, type Piece } from "../syntax/_inline.ts";
import type { Container } from "../syntax/_layout.ts";
import { Addresses } from "./_addresses.ts";
import type { Part } from "./_part.ts";
import type { Handler, Rule } from "./_rule.ts";
import type { RuleBook } from "./_rule_book.ts";
import { Writer, type WriterOptions } from "./_writer.ts";

/** Deeper quotes and items become plain blocks, because every line repeats the indent of each. */
const MAX_NESTING = 24;

export class MarkdownWriter extends Writer {
  readonly addresses: Addresses;
  readonly inline: Inline = new Inline();
  /** The quote, item or footnote that is open, and that of the last block. */
  container: Container | undefined;
  lastContainer: Container | undefined;
  /** A heading and a cell hold only one line, so the blocks in them become a part of it. */
  line: "heading" | "cell" | undefined;
  #lastCode = -1;
  #blocks = 0;
  /** The number of texts and formulas so far. */
  texts = 0;

  constructor(
    page: ParsedPage,
    book: RuleBook,
    options: WriterOptions,
    take: (part: Part) => void,
  ) {
    super(page, book, options, take);
    this.addresses = new Addresses(page, options.pageUrl);
  }

  get isAtLineStart(): boolean {
    return this.inline.isEmpty || this.inline.gap === "\n";
  }

  addText(text: string): void {
    const { code } = this;
    const piece: Piece = { kind: code < 0 ? "text" : "code", text: oneLine(text) };
    this.inline.add(piece, code >= 0 && code === this.#lastCode);
    this.#lastCode = code;
    this.texts++;
  }

  addSpace(): void {
    this.inline.gap ||= " ";
  }

  addFormula(tex: string, isBlock: boolean): void {
    this.texts++;
    if (isBlock && this.line === undefined) this.addBlock(displayFormula(tex));
    else this.inline.add({ kind: "formula", text: tex });
  }

  addCode(code: string, language: string): void {
    this.texts++;
    if (this.line === undefined) return this.addBlock(codeBlock(code, language));
    for (const line of code.split("\n").filter((line) => line.trim() !== "")) {
      this.endBlock();
      this.inline.add({ kind: "code", text: line.trim() });
    }
    this.endBlock();
  }

  addNoteMark(label: string): void {
    const { inline } = this;
    const { marks } = inline;
    inline.marks = marks.filter(({ url }) => url === undefined);
    inline.add({ kind: "markup", text: `[^${label}]` });
    inline.marks = marks;
  }

  addNote(label: string, write: () => void): void {
    const blocks = this.#blocks;
    this.container = { parent: undefined, depth: 1, label };
    write();
    this.endBlock();
    // A mark without a note would stay in the text as it is written.
    if (this.#blocks === blocks) this.addBlock(paragraph([{ kind: "text", text: "…" }]));
    this.container = undefined;
  }

  /** Two line breaks end a paragraph. */
  breakLine(): void {
    if (this.line !== undefined || this.inline.gap === "\n") this.endBlock();
    else this.inline.gap = "\n";
  }

  endBlock(): void {
    if (this.line !== undefined) {
      this.inline.gap = this.line === "cell" ? "\n" : " ";
      return;
    }
    const pieces = this.inline.take();
    if (pieces !== undefined) this.#add(paragraph(pieces));
  }

  addBlock(block: Block): void {
    this.endBlock();
    this.#add(block);
  }

  /** Puts the content of an element into a link, or emphasis. */
  mark(element: number, mark: Mark): void {
    const { inline } = this;
    const outer = inline.marks;
    inline.marks = [...outer.filter(({ opener }) => opener !== mark.opener), mark];
    this.atEnd(element, () => inline.marks = outer);
  }

  emphasize(element: number, opener: Exclude<Mark["opener"], "[">): void {
    const isImplied = this.code >= 0 || this.inline.marks.some((mark) => mark.opener === opener) ||
      (opener === "**" && this.line === "heading");
    if (!isImplied) this.mark(element, { opener, usesLeft: Infinity });
  }

  /** Puts the content of an element into a new quote, or into an item of `list`. */
  contain(element: number, list?: Container["list"]): void {
    const parent = this.container;
    const depth = (parent?.depth ?? 0) + 1;
    this.enterContainer(element, depth > MAX_NESTING ? parent : { parent, depth, list });
  }

  enterContainer(element: number, container: Container | undefined): void {
    const outer = this.container;
    this.endBlock();
    this.container = container;
    this.atEnd(element, () => {
      this.endBlock();
      this.container = outer;
    });
  }

  /** Gathers the content of an element in one line. `use` gets it, unless it is empty. */
  gather(element: number, line: "heading" | "cell", use: (pieces: Piece[]) => void): void {
    this.endBlock();
    this.line = line;
    this.atEnd(element, () => {
      const pieces = this.inline.take();
      this.line = undefined;
      if (pieces !== undefined) use(pieces);
    });
  }

  protected passEdge(): void {
    this.endBlock();
  }

  protected startRule(rule: Rule): Handler {
    return rule.start(this);
  }

  #add(block: Block): void {
    const { container } = this;
    for (let it = container; it !== undefined && it.firstBlock === undefined; it = it.parent) {
      it.firstBlock = this.#blocks;
      if (it.list !== undefined) it.number = it.list.number++;
    }
    this.#blocks++;
    this.lastContainer = container;
    this.addPart(block, { container });
  }
}
