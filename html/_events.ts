import { SelectedAttributes, type TagAttributes } from "./_attributes.ts";
import type { Declaration } from "./_declarations.ts";
import { decodeText, hasReferences, SpecialCharacters } from "./_decode_text.ts";
import { type Element, KNOWN_ELEMENTS, type TextMode } from "./_element.ts";
import type { Interests } from "./_interests.ts";
import { startOfOpenReference } from "./_references.ts";
import type { TokenSink } from "./_tokenizer.ts";
import type { Callback } from "./callback.ts";

/** A run of text that spans chunks is held whole up to this length, and may be split past it. */
const LONGEST_HELD_RUN = 1024 * 1024;

/** Turns the tokens of one document into the events that a callback has asked for. */
export class Events implements TokenSink {
  stopped = false;
  /** Called with the attributes of each `meta`, whatever the callback has asked for. */
  onMeta: ((attributes: TagAttributes) => void) | undefined;
  readonly #callback: Callback;
  readonly #wants: Interests;
  #selected: SelectedAttributes | undefined;
  #source = "";
  #specials = new SpecialCharacters("");
  #flowBroken = false;
  /** The start of the current run of text, not yet decoded, from earlier chunks. */
  #held = "";
  #splitAbove = LONGEST_HELD_RUN;

  constructor(callback: Callback, wants: Interests) {
    this.#callback = callback;
    this.#wants = wants;
  }

  begin(source: string): void {
    this.#source = source;
    this.#specials = new SpecialCharacters(source);
  }

  startTag(element: Element, attributes: TagAttributes, selfClosing: boolean): void {
    if (element.breaksFlow) this.#flowBroken = true;
    else if (element === KNOWN_ELEMENTS.meta) this.onMeta?.(attributes);
    const wants = this.#wants;
    if (!wants.tags) return;
    const shown = wants.allAttributes
      ? attributes
      : this.#selected ??= new SelectedAttributes(attributes, wants.attributes);
    this.stopped = this.#callback.startElement?.(element, shown, selfClosing) === false;
  }

  endTag(element: Element): void {
    if (element.breaksFlow) this.#flowBroken = true;
    if (this.#wants.tags && !element.isVoid) {
      this.stopped = this.#callback.endElement?.(element) === false;
    }
  }

  declaration({ kind, textStart, textEnd }: Declaration): void {
    if (kind === "cdata") return this.text(textStart, textEnd, "cdata section", null);
    if (!(kind === "comment" ? this.#wants.comments : this.#wants.doctype)) return;
    let source = this.#source;
    if (this.#specials.within(textStart, textEnd, "rawtext")) {
      source = decodeText(source.slice(textStart, textEnd), "rawtext");
      textStart = 0;
      textEnd = source.length;
    }
    this.stopped = this.#callback[kind]?.(source, textStart, textEnd - textStart) === false;
  }

  text(start: number, end: number, mode: TextMode, parent: Element | null): void {
    if (!(isCdata(mode, parent) ? this.#wants.cdata : this.#wants.text)) return;
    if (this.#held !== "") {
      const run = this.#held + this.#source.slice(start, end);
      this.#held = "";
      this.#splitAbove = LONGEST_HELD_RUN;
      this.#emitDecoded(run, mode, parent);
    } else if (start < end) {
      if (this.#specials.within(start, end, mode)) {
        this.#emitDecoded(this.#source.slice(start, end), mode, parent);
      } else this.#emit(this.#source, start, end - start, mode, parent);
    }
  }

  textPart(start: number, end: number, mode: TextMode, parent: Element | null): void {
    if (!(isCdata(mode, parent) ? this.#wants.cdata : this.#wants.text)) return;
    const run = this.#held += this.#source.slice(start, end);
    if (run.length <= this.#splitAbove) return;
    // The split must not fall within a reference, a CRLF or a surrogate pair.
    let cut = hasReferences(mode) ? startOfOpenReference(run) : run.length;
    if (cut === run.length && /[\r\ud800-\udbff]/.test(run[cut - 1])) cut--;
    this.#held = run.slice(cut);
    // A number can have endless leading zeros, and must not be looked at anew with every chunk.
    this.#splitAbove = Math.max(LONGEST_HELD_RUN, 2 * this.#held.length);
    if (cut > 0) this.#emitDecoded(run.slice(0, cut), mode, parent);
  }

  #emitDecoded(run: string, mode: TextMode, parent: Element | null): void {
    const text = decodeText(run, mode);
    this.#emit(text, 0, text.length, mode, parent);
  }

  #emit(
    source: string,
    offset: number,
    length: number,
    mode: TextMode,
    parent: Element | null,
  ): void {
    if (isCdata(mode, parent)) {
      this.stopped = this.#callback.cdata?.(parent, source, offset, length) === false;
    } else {
      const flowBroken = this.#flowBroken;
      this.#flowBroken = false;
      this.stopped = this.#callback.characters?.(source, offset, length, flowBroken) === false;
    }
  }
}

/** Whether text is for a program and not for a reader. That of `xmp` is raw, but is shown. */
function isCdata(mode: TextMode, parent: Element | null): boolean {
  return mode !== "data" &&
    (mode === "script" || mode === "cdata section" ||
      (mode === "rawtext" && parent !== KNOWN_ELEMENTS.xmp));
}
