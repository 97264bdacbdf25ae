import { TagAttributes } from "./_attributes.ts";
import { Backlog } from "./_backlog.ts";
import {
  codeAt,
  EXCLAMATION_MARK,
  GREATER_THAN,
  isLetter,
  LESS_THAN,
  QUESTION_MARK,
  SLASH,
} from "./_characters.ts";
import { CDATA_OPENER, type Declaration, scanDeclaration } from "./_declarations.ts";
import type { Element, TextMode } from "./_element.ts";
import { ForeignContent } from "./_foreign_content.ts";
import { RawText } from "./_raw_text.ts";
import { INCOMPLETE, Tag } from "./_tag.ts";

/** Takes tokens as index ranges of the source last given to `begin`. */
export interface TokenSink {
  /** Once this is true, no more tokens come. */
  readonly stopped: boolean;
  begin(source: string): void;
  /** The start of a run of text that goes on in the next source. */
  textPart(start: number, end: number, mode: TextMode, parent: Element | null): void;
  /** A run of text, or its last part. It may be empty. `parent` is an element that holds raw text. */
  text(start: number, end: number, mode: TextMode, parent: Element | null): void;
  startTag(element: Element, attributes: TagAttributes, selfClosing: boolean): void;
  endTag(element: Element): void;
  declaration(declaration: Declaration): void;
}

export interface TokenizerSettings {
  readonly xhtml: boolean;
  readonly maxTokenLength: number;
}

/**
 * The tokenizer of the HTML standard, with scripting off, for one document, whole or in chunks. It hops
 * from one `<` to the next, and hands each kind of markup to the scanner for it.
 */
export class Tokenizer {
  readonly #sink: TokenSink;
  readonly #xhtml: boolean;
  readonly #maxTokenLength: number;
  readonly #backlog = new Backlog();
  readonly #tag = new Tag();
  readonly #attributes = new TagAttributes(this.#tag);
  readonly #rawText = new RawText();
  readonly #foreign = new ForeignContent();
  #mode: TextMode = "data";
  #rawElement: Element | null = null;
  /** Whether the source is the last, and whether the scan has used all of it that it can. */
  #isLast = false;
  #exhausted = false;

  constructor(sink: TokenSink, { xhtml, maxTokenLength }: TokenizerSettings) {
    this.#sink = sink;
    this.#xhtml = xhtml;
    this.#maxTokenLength = maxTokenLength;
  }

  /** Takes more of the document. */
  write(chunk: string): void {
    if (this.#backlog.add(chunk) || this.#backlog.length > this.#maxTokenLength) this.catchUp();
  }

  /** Takes the rest of the document. */
  end(chunk: string): void {
    this.#isLast = true;
    this.#scan(this.#backlog.take() + chunk);
  }

  /** Gives every token that is complete, even if the backlog would rather wait. */
  catchUp(): void {
    const source = this.#backlog.take();
    this.#backlog.keep(source, this.#scan(source));
  }

  /** Each step gives the index up to which it has used the source. */
  #scan(source: string): number {
    this.#sink.begin(source);
    this.#exhausted = false;
    let at = 0;
    while (!this.#exhausted && !this.#sink.stopped) {
      at = this.#mode === "data" ? this.#scanData(source, at) : this.#scanRawText(source, at);
    }
    return at;
  }

  /** Data state, tag open state and end tag open state: one run of text, and the markup after it. */
  #scanData(source: string, start: number): number {
    const length = source.length;
    for (let at = start;;) {
      // Markup often follows markup, and a look is cheaper than a search.
      const open = codeAt(source, at) === LESS_THAN ? at : source.indexOf("<", at);
      if (open < 0) return this.#runOut(source, start, length);
      const next = codeAt(source, open + 1);
      const nameStart = next === SLASH ? open + 2 : open + 1;
      if (nameStart >= length) return this.#runOut(source, start, open);
      const first = source.charCodeAt(nameStart);
      const isTag = isLetter(first);
      if (!isTag && next !== SLASH && next !== EXCLAMATION_MARK && next !== QUESTION_MARK) {
        at = open + 1;
        continue;
      }

      this.#sink.text(start, open, "data", null);
      if (this.#sink.stopped) return open;
      if (isTag) return this.#scanTag(source, open, nameStart);
      return next === SLASH && first === GREATER_THAN
        ? open + 3
        : this.#scanDeclaration(source, open);
    }
  }

  #scanTag(source: string, open: number, nameStart: number): number {
    const end = this.#tag.scan(source, nameStart);
    // At the end of the input, an unfinished tag is dropped.
    if (end === INCOMPLETE) return this.#waitFor(source, open);
    if (end - open > this.#maxTokenLength) throw this.#tooLong();
    const { element, selfClosing } = this.#tag;
    if (nameStart > open + 1) {
      this.#foreign.end(element);
      this.#sink.endTag(element);
      return end;
    }
    const isHtml = this.#foreign.start(element, this.#attributes, selfClosing);
    if (element.textMode !== "data" && isHtml && !(selfClosing && this.#xhtml)) {
      this.#mode = element.textMode;
      this.#rawElement = element;
    }
    this.#sink.startTag(element, this.#attributes, selfClosing);
    return end;
  }

  /** Markup declaration open state. */
  #scanDeclaration(source: string, open: number): number {
    if ((this.#xhtml || this.#foreign.isForeign) && source.startsWith(CDATA_OPENER, open)) {
      this.#mode = "cdata section";
      this.#rawElement = null;
      return open + CDATA_OPENER.length;
    }
    const declaration = scanDeclaration(source, open);
    if (!declaration.closed && !this.#isLast) return this.#waitFor(source, open);
    if (declaration.end - open > this.#maxTokenLength) throw this.#tooLong();
    this.#sink.declaration(declaration);
    return declaration.end;
  }

  #scanRawText(source: string, start: number): number {
    const mode = this.#mode;
    const end = this.#rawText.findEnd(source, start, mode, this.#rawElement?.name ?? "");
    if (end === INCOMPLETE) return this.#runOut(source, start, this.#rawText.resumeAt);
    this.#sink.text(start, end, mode, this.#rawElement);
    this.#mode = "data";
    return mode === "cdata section" ? end + "]]>".length : end;
  }

  /** The source ends within text. What lies from `certainEnd` on may yet turn out to be markup. */
  #runOut(source: string, start: number, certainEnd: number): number {
    const parent = this.#mode === "data" ? null : this.#rawElement;
    if (this.#isLast) this.#sink.text(start, source.length, this.#mode, parent);
    else this.#sink.textPart(start, certainEnd, this.#mode, parent);
    this.#exhausted = true;
    return certainEnd;
  }

  /** The source ends within the markup at `open`. */
  #waitFor(source: string, open: number): number {
    const mayBeCdata = !this.#isLast && CDATA_OPENER.startsWith(source.slice(open));
    if (source.length - open > this.#maxTokenLength && !mayBeCdata) throw this.#tooLong();
    this.#exhausted = true;
    return open;
  }

  #tooLong(): RangeError {
    return new RangeError(
      `Cannot parse a tag or comment that is longer than maxTokenLength, ${this.#maxTokenLength} characters`,
    );
  }
}
