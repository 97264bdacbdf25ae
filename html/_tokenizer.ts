import { TagAttributes } from "./_attributes.ts";
import { Backlog } from "./_backlog.ts";
import { codeAt, isLetter } from "./_characters.ts";
import { CDATA_OPENER, type Declaration, scanDeclaration } from "./_declarations.ts";
import type { Element, TextMode } from "./_element.ts";
import { ForeignContent } from "./_foreign_content.ts";
import { RawText } from "./_raw_text.ts";
import { SpecialCharacters } from "./_special_characters.ts";
import { INCOMPLETE, Tag } from "./_tag.ts";

const EXCLAMATION_MARK = 0x21;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const QUESTION_MARK = 0x3f;

/** Takes tokens as index ranges of the source last given to `begin`. */
export interface TokenSink {
  /** Once this is true, no more tokens come. */
  readonly stopped: boolean;
  /** If this is false, `data` is not called. */
  readonly wantsText: boolean;
  begin(source: string, specials: SpecialCharacters): void;
  /** What `text` does for the data state, which is most text. */
  data(start: number, end: number): void;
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
    this.#scan(this.#backlog.length === 0 ? chunk : this.#backlog.take() + chunk);
  }

  /** Gives every token that is complete, even if the backlog would rather wait. */
  catchUp(): void {
    const source = this.#backlog.take();
    this.#backlog.keep(source, this.#scan(source));
  }

  /** Each step gives the index up to which it has used the source. */
  #scan(source: string): number {
    this.#sink.begin(source, this.#attributes.specials = new SpecialCharacters(source));
    this.#exhausted = false;
    let at = 0;
    while (!this.#exhausted && !this.#sink.stopped) {
      at = this.#mode === "data" ? this.#scanData(source, at) : this.#scanRawText(source, at);
    }
    return at;
  }

  /** Data state, tag open state and end tag open state: text and tags, until anything else comes. */
  #scanData(source: string, start: number): number {
    const sink = this.#sink, tag = this.#tag;
    const { length } = source;
    for (let at = start;;) {
      // Markup often follows markup, and a look is cheaper than a search.
      const open = codeAt(source, at) === LESS_THAN ? at : source.indexOf("<", at);
      if (open < 0 || open + 1 >= length) {
        return this.#runOut(source, start, open < 0 ? length : open);
      }
      let nameStart = open + 1;
      let first = source.charCodeAt(nameStart);
      const isEndTag = first === SLASH;
      if (isEndTag) {
        if (++nameStart >= length) return this.#runOut(source, start, open);
        first = source.charCodeAt(nameStart);
      }
      const isTag = isLetter(first);
      if (!isTag && !isEndTag && first !== EXCLAMATION_MARK && first !== QUESTION_MARK) {
        at = nameStart;
        continue;
      }

      if (sink.wantsText) {
        sink.data(start, open);
        if (sink.stopped) return open;
      }
      if (!isTag) return first === GREATER_THAN ? open + 3 : this.#scanDeclaration(source, open);

      start = at = tag.scan(source, nameStart, first);
      // At the end of the input, an unfinished tag is dropped.
      if (at < 0) return this.#waitFor(source, open);
      if (at - open > this.#maxTokenLength) throw this.#tooLong();
      if (isEndTag) {
        this.#foreign.end(tag.element);
        sink.endTag(tag.element);
      } else if (this.#startTag(tag.element, tag.selfClosing)) return at;
      if (sink.stopped) return at;
    }
  }

  /** Tells whether raw text follows. */
  #startTag(element: Element, selfClosing: boolean): boolean {
    const isHtml = this.#foreign.start(element, this.#attributes, selfClosing);
    this.#sink.startTag(element, this.#attributes, selfClosing);
    if (element.textMode === "data" || !isHtml || (selfClosing && this.#xhtml)) return false;
    this.#mode = element.textMode;
    this.#rawElement = element;
    return true;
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
    if (!this.#isLast) this.#sink.textPart(start, certainEnd, this.#mode, parent);
    else if (this.#mode !== "data") this.#sink.text(start, source.length, this.#mode, parent);
    else if (this.#sink.wantsText) this.#sink.data(start, source.length);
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
