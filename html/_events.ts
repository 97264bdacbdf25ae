import { SelectedAttributes, type TagAttributes } from "./_attributes.ts";
import type { Declaration } from "./_declarations.ts";
import { decodeText, hasReferences } from "./_decode_text.ts";
import { type Element, knownElement, type TextMode } from "./_element.ts";
import type { Interests } from "./_interests.ts";
import { startOfOpenReference } from "./_references.ts";
import { SpecialCharacters } from "./_special_characters.ts";
import type { TokenSink } from "./_tokenizer.ts";
import type { Callback } from "./callback.ts";

const LF = 0x0a;
const CR = 0x0d;
const META = /* @__PURE__ */ knownElement("meta");
const XMP = /* @__PURE__ */ knownElement("xmp");

/** A run of text that spans chunks is held whole up to this length, and may be split past it. */
const LONGEST_HELD_RUN = 1024 * 1024;

/** Turns the tokens of one document into the events that a callback has asked for. */
export class Events implements TokenSink {
  stopped = false;
  readonly wantsText: boolean;
  /** Called with the attributes of each `meta`, whatever the callback has asked for. */
  onMeta: ((attributes: TagAttributes) => void) | undefined;
  readonly #callback: Callback;
  readonly #wants: Interests;
  readonly #wantsEndTags: boolean;
  #selected: SelectedAttributes | undefined;
  #source = "";
  #specials = new SpecialCharacters("");
  /** 1 if the flow has broken since the last `characters`. */
  #flowBit = 0;
  /** The start of the current run of text, not yet decoded, from earlier chunks. */
  #held = "";
  #splitAbove = LONGEST_HELD_RUN;

  constructor(callback: Callback, wants: Interests) {
    this.#callback = callback;
    this.#wants = wants;
    this.wantsText = wants.text;
    this.#wantsEndTags = wants.tags && wants.startTags === null;
  }

  begin(source: string, specials: SpecialCharacters): void {
    this.#source = source;
    this.#specials = specials;
  }

  startTag(element: Element, attributes: TagAttributes, selfClosing: boolean): void {
    this.#flowBit |= element.flowBit;
    if (element === META) this.onMeta?.(attributes);
    const { tags, startTags, allAttributes } = this.#wants;
    if (startTags === null ? !tags : startTags[element.slot] === null) return;
    const shown = allAttributes || startTags !== null ? attributes : this.#select(attributes);
    if (this.#callback.startElement?.(element, shown, selfClosing) === false) this.stopped = true;
  }

  endTag(element: Element): void {
    this.#flowBit |= element.flowBit;
    if (!this.#wantsEndTags || element.isVoid) return;
    if (this.#callback.endElement?.(element) === false) this.stopped = true;
  }

  declaration({ kind, textStart, textEnd }: Declaration): void {
    // To a browser this section is a comment, in which NUL is replaced.
    if (kind === "cdata") return this.text(textStart, textEnd, "rawtext", null);
    const wanted = kind === "comment" ? this.#wants.comments : this.#wants.doctype;
    if (!wanted || this.#callback[kind] === undefined) return;
    let source = this.#source;
    // For one doctype, a copy is cheaper than a search of the whole page for NUL.
    if (kind === "doctype" || this.#specials.inRawText(textStart, textEnd)) {
      source = decodeText(source.slice(textStart, textEnd), "rawtext");
      textStart = 0;
      textEnd = source.length;
    }
    this.stopped = this.#callback[kind]?.(source, textStart, textEnd - textStart) === false;
  }

  data(start: number, end: number): void {
    if (this.#held !== "") return this.text(start, end, "data", null);
    if (start === end) return;
    let source = this.#source;
    // Most runs with a CRLF have just one, in front of an indent. They need no copy.
    if (source.charCodeAt(start) === CR && start + 1 < end && source.charCodeAt(start + 1) === LF) {
      start++;
    }
    if (this.#specials.inData(start, end)) {
      source = decodeText(source.slice(start, end), "data");
      start = 0;
      end = source.length;
    }
    this.#emitCharacters(source, start, end - start);
  }

  text(start: number, end: number, mode: TextMode, parent: Element | null): void {
    if (!this.#isWanted(mode, parent)) return;
    if (this.#held !== "") {
      const run = this.#held + this.#source.slice(start, end);
      this.#held = "";
      this.#splitAbove = LONGEST_HELD_RUN;
      this.#emitDecoded(run, mode, parent);
    } else if (start < end) {
      // A title is too short to be worth a search of the whole page for NUL.
      if (hasReferences(mode) || this.#specials.inRawText(start, end)) {
        this.#emitDecoded(this.#source.slice(start, end), mode, parent);
      } else this.#emit(this.#source, start, end - start, mode, parent);
    }
  }

  textPart(start: number, end: number, mode: TextMode, parent: Element | null): void {
    if (!this.#isWanted(mode, parent)) return;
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

  #isWanted(mode: TextMode, parent: Element | null): boolean {
    if (!isCdata(mode, parent)) return this.wantsText;
    return parent === null ? this.#wants.cdata : this.#wants.rawText;
  }

  #select(attributes: TagAttributes): SelectedAttributes {
    return this.#selected ??= new SelectedAttributes(attributes, this.#wants.attributes);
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
    } else this.#emitCharacters(source, offset, length);
  }

  #emitCharacters(source: string, offset: number, length: number): void {
    const flowBroken = this.#flowBit !== 0;
    this.#flowBit = 0;
    if (this.#callback.characters?.(source, offset, length, flowBroken) === false) {
      this.stopped = true;
    }
  }
}

/** Whether text is for a program and not for a reader. That of `xmp` is raw, but is shown. */
function isCdata(mode: TextMode, parent: Element | null): boolean {
  return mode !== "data" &&
    (mode === "script" || mode === "cdata section" ||
      (mode === "rawtext" && parent !== XMP));
}
