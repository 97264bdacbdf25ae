/** Walks a part of a document, and hands each element to the rule of its kind. */

import { isSpace } from "../../document/_characters.ts";
import { breaksLine, isRendered } from "../../document/_kinds.ts";
import type { ParsedPage } from "../../document/_parse_page.ts";
import { type Visitor, walk } from "../../document/_walk.ts";
import { type FlatDocument, nameIndex } from "../../engine/_flat_document.ts";
import { TexInText } from "../math/_tex_in_text.ts";
import type { Block } from "../syntax/_blocks.ts";
import type { Part, Place } from "./_part.ts";
import type { Handler, Rule } from "./_rule.ts";
import type { RuleBook } from "./_rule_book.ts";

const BREAK = /* @__PURE__ */ nameIndex("br");

/** Chooses the content that is written. */
export interface Filter {
  /** Whether the element is kept, or anything within it. */
  keepsElement(element: number): boolean;
  keepsRun(run: number): boolean;
  /** Whether it is a block of the output, though it may be inline in the page. */
  standsAlone?(element: number): boolean;
}

export interface WriterOptions {
  readonly pageUrl?: string | URL;
  readonly links?: boolean;
  readonly images?: boolean;
  readonly filter?: Filter;
  /** It is 1 for each element that is never written, with all that is within it. */
  readonly excluded?: Uint8Array;
}

/** What Markdown and plain text have in common. */
export abstract class Writer implements Visitor {
  readonly page: FlatDocument;
  readonly options: WriterOptions;
  /** The elements that a rule writes in another place, or not at all. */
  readonly moved: Set<number> = new Set();
  /** These three go into each part. */
  place: Place = { headings: [], anchor: null };
  role: Part["role"] = "body";
  depth = 0;
  /** The number of notes and cells around this place. A heading in one starts no section. */
  asides = 0;
  /** The outermost inline code that is open, or -1. */
  code = -1;
  readonly #take: (part: Part) => void;
  readonly #book: RuleBook;
  readonly #handlers: (Handler | undefined)[] = [];
  readonly #endings: { element: number; end: () => void }[] = [];
  readonly #afterwards: (() => void)[] = [];
  readonly #tex: TexInText;
  #filter: Filter | undefined;
  #awaited: { element: number; start: () => void } | undefined;
  /** The visible text that is not written yet. Runs that follow each other are decoded together. */
  #from = -1;
  #to = -1;
  /** The source tells where the spaces around a replaced element are. The visible text has moved them. */
  #endsInSpace = false;
  #followsReplaced = false;
  #trimsStart = false;

  constructor(
    { flat }: ParsedPage,
    book: RuleBook,
    options: WriterOptions,
    take: (part: Part) => void,
  ) {
    this.page = flat;
    this.options = options;
    this.#take = take;
    this.#book = book;
    this.#filter = options.filter;
    this.#tex = new TexInText(flat);
  }

  /** Whether the current line has no content yet. */
  abstract get isAtLineStart(): boolean;
  /** `text` has no white space at its ends. */
  abstract addText(text: string): void;
  abstract addSpace(): void;
  abstract addFormula(tex: string, isBlock: boolean): void;
  abstract addCode(code: string, language: string): void;
  abstract addNoteMark(label: string): void;
  /** Writes what `write` adds as the footnote `label`. */
  abstract addNote(label: string, write: () => void): void;
  abstract breakLine(): void;
  abstract endBlock(): void;
  /** Takes the start or the end of an element that is laid out as a block. */
  protected abstract passEdge(element: number, isStart: boolean): void;
  protected abstract startRule(rule: Rule): Handler;

  write(root: number): void {
    walk(this.page, root, this);
    this.#flush();
    this.endBlock();
    // A footnote belongs to its mark, whatever the filter says of it.
    this.#filter = undefined;
    for (const work of this.#afterwards) work();
  }

  /** Writes the content of an element out of its turn. */
  writeInside(element: number): void {
    this.moved.delete(element);
    walk(this.page, element, {
      enter: (inner) => inner === element || this.enter(inner),
      leave: (inner) => inner === element || this.leave(inner),
      run: (run) => this.run(run),
    });
    this.#flush();
  }

  /** Ends the block, where a rule changes `place`, `role` or `depth`. */
  endPart(): void {
    this.endBlock();
  }

  /** Only the latest call counts. */
  atStart(element: number, start: () => void): void {
    this.#awaited = { element, start };
  }

  atEnd(element: number, end: () => void): void {
    this.#endings.push({ element, end });
  }

  afterwards(work: () => void): void {
    this.#afterwards.push(work);
  }

  isExcluded(element: number): boolean {
    return this.options.excluded?.[element] === 1;
  }

  /** A rule calls it before it writes something else in the place of an inline element, or nothing. */
  replaceElement(): void {
    if (this.#endsInSpace) this.addSpace();
    this.#endsInSpace = false;
    this.#followsReplaced = true;
  }

  enter(element: number): boolean {
    const { page } = this;
    if (!isRendered(page, element)) return false;
    const isBlock = breaksLine(page, element);
    const isLeftOut = this.#filter?.keepsElement(element) === false || this.isExcluded(element) ||
      (this.moved.size > 0 && this.moved.has(element));
    let rules = isLeftOut ? 0 : this.#book.rulesOf(page, element);
    const isAwaited = this.#awaited?.element === element;
    const isAlone = !isBlock && this.#filter?.standsAlone?.(element) === true;
    if (isBlock || isLeftOut || isAwaited || isAlone || rules !== 0) this.#flush();
    if (isAlone) this.endBlock();
    if (isLeftOut && page.name(element) !== BREAK) {
      if (isBlock) this.endBlock();
      else this.replaceElement();
      return false;
    }
    if (page.name(element) === BREAK) {
      this.breakLine();
      return false;
    }
    if (isBlock) this.passEdge(element, true);
    for (; rules !== 0; rules &= rules - 1) {
      const index = 31 - Math.clz32(rules & -rules);
      const step = (this.#handlers[index] ??= this.startRule(this.#book.rules[index]))(element);
      if (step === "inside") break;
      if (step === "pass") continue;
      this.leave(element);
      return false;
    }
    if (isAwaited) this.#awaited!.start();
    return true;
  }

  leave(element: number): void {
    const isBlock = breaksLine(this.page, element);
    if (isBlock || this.#endings.at(-1)?.element === element) this.#flush();
    while (this.#endings.at(-1)?.element === element) this.#endings.pop()!.end();
    if (isBlock) this.passEdge(element, false);
  }

  run(run: number): void {
    const { page } = this;
    const start = page.shownStartOf(run);
    const end = page.shownEndOf(run);
    if (start < 0 || page.runStart(run) === page.runEnd(run)) return;
    const isKept = this.#filter?.keepsRun(run) !== false;
    this.#endsInSpace = isSpace(page.bytes[page.runEnd(run) - 1]);
    if (this.#followsReplaced) {
      if (isSpace(page.bytes[page.runStart(run)])) this.addSpace();
      if (start === end || !isKept) return;
      this.#followsReplaced = false;
      this.#trimsStart = true;
      this.#from = start;
    } else if (start === end || !isKept) return;
    else if (start !== this.#to) {
      this.#flush();
      // The visible text has the white space that an image or a control puts between two runs.
      this.addSpace();
      this.#from = start;
    }
    this.#to = end;
  }

  protected addPart(block: Block, form: Pick<Part, "container" | "gap">): void {
    const { place, role, depth } = this;
    this.#take({ block, place, role, depth, container: form.container, gap: form.gap });
  }

  #flush(): void {
    if (this.#from === this.#to) return;
    const shown = this.page.text(this.#from, this.#to);
    this.#from = this.#to;
    const text = this.#trimsStart ? shown.replace(/^[\t\n ]+/, "") : shown;
    this.#trimsStart = false;
    const formulas = this.code < 0 ? this.#tex.find(text) : undefined;
    let at = 0;
    for (const { start, end, tex, isBlock } of formulas ?? []) {
      this.#addShown(text.slice(at, start));
      this.addFormula(tex, isBlock);
      at = end;
    }
    this.#addShown(at === 0 ? text : text.slice(at));
  }

  #addShown(shown: string): void {
    const text = shown.trim();
    if (shown[0] !== text[0]) this.addSpace();
    if (text === "") return;
    this.addText(text);
    if (shown[shown.length - 1] !== text[text.length - 1]) this.addSpace();
  }
}
