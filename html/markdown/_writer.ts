/** Walks a part of a document, and writes what is visible in it as Markdown. */

import { Style } from "../abi/_style.ts";
import { oneLine } from "../document/_element_text.ts";
import { breaksLine, isRendered } from "../document/_kinds.ts";
import type { ParsedPage } from "../document/_parse_page.ts";
import { type Visitor, walk } from "../document/_walk.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import { Addresses } from "./_addresses.ts";
import { codeBlock } from "./_code_block.ts";
import { escapeHeading, escapeLineStart } from "./_escape.ts";
import { Inline, type Mark } from "./_inline.ts";
import { Kind, kindOf } from "./_kinds.ts";
import { Lines, List } from "./_lines.ts";
import { renderInline } from "./_render_inline.ts";
import { Table } from "./_tables.ts";

/** Chooses the content that is written. */
export interface Filter {
  /** Whether the element is kept, or anything within it. */
  keepsElement(element: number): boolean;
  keepsRun(run: number): boolean;
}

/** Each use of a link repeats its URL. */
const MOST_USES_OF_LINK = 16;
const Key = /* @__PURE__ */ nameIndexes({ ALT: "alt", OL: "ol", START: "start" });

export function writeMarkdown(
  page: ParsedPage,
  root: number,
  pageUrl?: string | URL,
  filter?: Filter,
): string {
  const writer = new Writer(page.flat, new Addresses(page, pageUrl), filter);
  walk(page.flat, root, writer);
  return writer.finish();
}

class Writer implements Visitor {
  readonly #page: FlatDocument;
  readonly #addresses: Addresses;
  readonly #filter: Filter | undefined;
  readonly #inline = new Inline();
  readonly #lines = new Lines();
  /** The open elements that have a form of their own, each with the work that its end needs. */
  readonly #endings: { element: number; end: () => void }[] = [];
  #list: List | undefined;
  #table: Table | undefined;
  /** A heading and a cell hold only one line, so the blocks in them become words. */
  #line: "heading" | "cell" | undefined;
  /** The outermost `code` that is open, and the one that held the last text. */
  #code = -1;
  #lastCode = -1;
  /** Where the last run has ended in the visible text. */
  #shownEnd = -1;
  #lastImage = "";

  constructor(page: FlatDocument, addresses: Addresses, filter: Filter | undefined) {
    this.#page = page;
    this.#addresses = addresses;
    this.#filter = filter;
  }

  finish(): string {
    this.#endBlock();
    return this.#lines.toString();
  }

  enter(element: number): boolean {
    const page = this.#page, kind = kindOf(page, element);
    if (!isRendered(page, element)) return false;
    if (kind === Kind.BREAK) this.#breakLine();
    else if (this.#filter?.keepsElement(element) === false) {
      if (breaksLine(page, element)) this.#endBlock();
    } else if (kind === Kind.IMAGE) this.#addImage(element);
    else if (kind === 0 || kind >= Kind.LINK || this.#line !== undefined) {
      if (breaksLine(page, element)) this.#endBlock();
      if (kind !== 0) this.#enterInline(element, kind);
      return true;
    } else return this.#enterBlock(element, kind);
    return false;
  }

  leave(element: number): void {
    if (this.#endings.at(-1)?.element === element) this.#endings.pop()!.end();
    if (breaksLine(this.#page, element)) this.#endBlock();
  }

  run(run: number): void {
    const page = this.#page, start = page.shownStartOf(run), end = page.shownEndOf(run);
    if (start === end || this.#filter?.keepsRun(run) === false) return;
    const shown = page.text(start, end), text = shown.trim();
    // The visible text has the white space that an image or a control puts between two runs.
    if (start !== this.#shownEnd || shown[0] !== text[0]) this.#inline.gap ||= " ";
    this.#shownEnd = end;
    if (text === "") return;
    this.#inline.add(
      { kind: this.#code < 0 ? "text" : "code", text: oneLine(text) },
      this.#code >= 0 && this.#code === this.#lastCode,
    );
    if (shown[shown.length - 1] !== text[text.length - 1]) this.#inline.gap = " ";
    this.#lastCode = this.#code;
    this.#lastImage = "";
  }

  #atEnd(element: number, end: () => void): void {
    this.#endings.push({ element, end });
  }

  #enterInline(element: number, kind: number): void {
    if (kind === Kind.LINK) {
      const url = this.#addresses.ofLink(element);
      if (url !== undefined) this.#mark(element, { opener: "[", url, usesLeft: MOST_USES_OF_LINK });
    } else if (this.#code >= 0) return;
    else if (kind === Kind.CODE || kind === Kind.CODE_BLOCK) {
      this.#code = element;
      this.#atEnd(element, () => this.#code = -1);
    } else if (kind > Kind.CODE) {
      const opener = kind === Kind.STRONG ? "**" : kind === Kind.EMPHASIS ? "*" : "~~";
      const isImplied = this.#inline.marks.some((mark) => mark.opener === opener) ||
        (kind === Kind.STRONG && this.#line === "heading");
      if (!isImplied) this.#mark(element, { opener, usesLeft: Infinity });
    }
  }

  #mark(element: number, mark: Mark): void {
    const outer = this.#inline.marks;
    this.#inline.marks = [...outer.filter(({ opener }) => opener !== mark.opener), mark];
    this.#atEnd(element, () => this.#inline.marks = outer);
  }

  #addImage(image: number): void {
    const page = this.#page;
    if (page.style(image) & Style.INVISIBLE) return;
    const url = this.#addresses.ofImage(image);
    // A page that loads an image late often has it again in `noscript`.
    const isRepeat = url === this.#lastImage &&
      page.spelling(page.name(page.parent(image))) === "noscript";
    if (!url || isRepeat) return;
    if (breaksLine(page, image)) this.#endBlock();
    this.#inline.gap ||= " ";
    this.#inline.add({
      kind: "image",
      text: oneLine((page.value(image, Key.ALT) ?? "").trim()),
      url,
    });
    this.#inline.gap = " ";
    this.#lastImage = url;
    if (breaksLine(page, image)) this.#endBlock();
  }

  /** Two line breaks end a paragraph. */
  #breakLine(): void {
    if (this.#line !== undefined || this.#inline.gap === "\n") this.#endBlock();
    else this.#inline.gap = "\n";
  }

  #endBlock(): void {
    if (this.#line !== undefined) return void (this.#inline.gap = " ");
    const pieces = this.#inline.take();
    if (pieces === undefined) return;
    const markdown = renderInline(pieces, false);
    this.#lines.write(
      markdown.includes("\n")
        ? markdown.split("\n").map(escapeLineStart).join("\n")
        : escapeLineStart(markdown),
    );
  }

  #enterBlock(element: number, kind: number): boolean {
    const page = this.#page, lines = this.#lines;
    this.#endBlock();
    if (kind === Kind.RULE) lines.writeRule();
    else if (kind === Kind.CODE_BLOCK) {
      const block = codeBlock(page, element);
      if (block !== "") lines.write(block);
      return false;
    } else if (kind === Kind.HEADING) {
      const marker = "#".repeat(Number(page.spelling(page.name(element))[1]));
      this.#enterLine(
        element,
        "heading",
        (text) => lines.write(`${marker} ${escapeHeading(text)}`),
      );
    } else if (kind === Kind.CELL) {
      const table = this.#table;
      if (table?.cells.has(element)) {
        this.#enterLine(element, "cell", (text) => table.cells.set(element, text));
      }
    } else if (kind === Kind.TABLE) this.#enterTable(element);
    else if (kind === Kind.LIST) this.#enterList(element);
    else {
      // Items that stand in no list make one of their own.
      const list = kind === Kind.ITEM ? this.#list ?? new List(false) : this.#list;
      lines.open(kind === Kind.ITEM ? list : undefined);
      this.#list = undefined;
      this.#atEnd(element, () => {
        this.#endBlock();
        lines.close();
        this.#list = list;
      });
    }
    return true;
  }

  #enterLine(element: number, line: "heading" | "cell", write: (text: string) => void): void {
    this.#line = line;
    this.#atEnd(element, () => {
      const pieces = this.#inline.take();
      if (pieces !== undefined) write(renderInline(pieces, line === "cell"));
      this.#line = undefined;
    });
  }

  #enterTable(element: number): void {
    const table = Table.of(this.#page, element);
    if (table === undefined) return;
    this.#table = table;
    this.#atEnd(element, () => {
      this.#endBlock();
      const markdown = table.toString();
      if (markdown !== "") this.#lines.write(markdown);
      this.#table = undefined;
    });
  }

  #enterList(element: number): void {
    const outer = this.#list,
      isInLastItem = outer !== undefined &&
        kindOf(this.#page, this.#page.parent(element)) === Kind.LIST && this.#lines.reopen(outer);
    // CommonMark has numbers of up to nine digits, and no negative ones.
    const start = /^\s*(\d{1,8})(?!\d)/.exec(this.#page.shortValue(element, Key.START))?.[1] ?? 1;
    this.#list = new List(this.#page.name(element) === Key.OL, Number(start));
    this.#atEnd(element, () => {
      this.#endBlock();
      if (isInLastItem) this.#lines.close();
      this.#list = outer;
    });
  }
}

/** Each line of a text becomes a paragraph. */
export function plainParagraphs(text: string): string {
  const lines = text.split("\n").map((line) => oneLine(line.trim())).filter(Boolean);
  return lines.map((text) => escapeLineStart(renderInline([{ kind: "text", text }], false))).join(
    "\n\n",
  );
}
