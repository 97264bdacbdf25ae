import type { ParserConfiguration } from "../callback.ts";
import { Element } from "../elements/_element.ts";
import { idOfName } from "../elements/_element_names.ts";
import { LENGTH, SPELLING } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import type { ElementType } from "../elements.ts";
import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { Session } from "../kernel/_session.ts";
import { appendString, BYTES_PER_UNIT } from "../kernel/_strings.ts";
import * as Token from "../tokenizer/_token.ts";
import type { Gatherer } from "./_gatherer.ts";

/** The attributes that the rules read: for links, for resources, and to tell HTML from `svg` and `math`. */
export const LINK_ATTRIBUTES: readonly string[] = ["href", "src", "rel", "http-equiv", "content"];
export const RESOURCE_ATTRIBUTES: readonly string[] = ["srcset", "poster", "data"];
const DECIDING_ATTRIBUTES: readonly string[] = ["encoding", "color", "face", "size"];

/** Events wait until they have about this many characters, because a switch of sessions is dear. */
const BATCH_SIZE = 32768;
/** What an event counts for beside its text, so that a batch fits on the tape. */
const EVENT_SIZE = 8;
const ATTRIBUTE = 0;

/** Asks for the events that the rules for text need. */
export function askForText(parser: ParserConfiguration): void {
  parser.parseText();
  parser.parseCdata();
  for (const name of DECIDING_ATTRIBUTES) parser.parseAttribute(name);
}

/** Writes events on a tape, so that an extractor that is driven by hand runs the kernel's rules too. */
export class Forwarder {
  readonly #gatherer: Gatherer;
  readonly #session = new Session();
  /** For each waiting event: its flags, and a known name's id or its number of attributes. */
  #numbers: number[] = [];
  /** For each waiting event: its text, its value or its element's name. */
  #strings: string[] = [];
  #size = 0;

  constructor(gatherer: Gatherer) {
    this.#gatherer = gatherer;
  }

  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    const { linkTraits, readsText } = this.#gatherer;
    const traits = Element.traitsOf(element);
    if (!readsText && (traits & linkTraits) === 0) return;
    const tag = this.#numbers.length;
    this.#add(Token.START_TAG | (selfClosing ? Token.SELF_CLOSING : 0), 0, element.name);
    if (traits & linkTraits) this.#addAttributes(tag, attributes, LINK_ATTRIBUTES);
    if (traits & linkTraits & Trait.HOLDS_RESOURCE) {
      this.#addAttributes(tag, attributes, RESOURCE_ATTRIBUTES);
    }
    if (traits & Trait.READS_ATTRIBUTES) this.#addAttributes(tag, attributes, DECIDING_ATTRIBUTES);
    this.#flushAfter(traits);
  }

  endElement(element: ElementType): void {
    if (!this.#gatherer.readsText) return;
    this.#add(Token.END_TAG, 0, element.name);
    this.#flushAfter(Element.traitsOf(element));
  }

  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#addText(Token.CHARACTERS | (flowBroken ? Token.FLOW_BROKEN : 0), source, offset, length);
  }

  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    if (element === null) this.#addText(Token.CDATA_SECTION, source, offset, length);
  }

  /** Brings the gatherer's results up to date. */
  flush(): void {
    const numbers = this.#numbers, strings = this.#strings, size = this.#size;
    if (size === 0) return;
    this.#discard();
    const kernel = this.#session.enter();
    kernel.set(At.IS_XHTML, this.#gatherer.xhtml);
    kernel.set(At.TAPE + END, kernel.get(At.TAPE + START));
    kernel.run.openWindow(BYTES_PER_UNIT * size);
    strings.forEach((text, i) => writeToken(kernel, numbers[2 * i], numbers[2 * i + 1], text));
    this.#gatherer.prepare(kernel);
    kernel.run.gatherForwarded();
    kernel.set(At.UNREAD, kernel.get(At.WINDOW + END));
    this.#gatherer.collect(kernel);
    this.#session.leave();
  }

  /** Forgets the document, and any events that wait. */
  reset(): void {
    if (this.#size > 0) this.#discard();
    this.#session.close();
  }

  #discard(): void {
    this.#numbers = [];
    this.#strings = [];
    this.#size = 0;
  }

  #add(flags: number, detail: number, text: string): void {
    this.#size += EVENT_SIZE + text.length;
    this.#numbers.push(flags, detail);
    this.#strings.push(text);
  }

  #addAttributes(tag: number, all: ReadonlyMap<string, string>, names: readonly string[]): void {
    for (const name of names) {
      const value = all.get(name);
      if (typeof value !== "string") continue;
      this.#add(ATTRIBUTE, idOfName(name)!, value);
      this.#numbers[tag + 1]++;
    }
  }

  #addText(flags: number, source: string, offset: number, length: number): void {
    if (!this.#gatherer.readsText) return;
    const text = source.slice(offset, offset + length);
    let at = 0;
    do {
      this.#add(at === 0 ? flags : flags & ~Token.FLOW_BROKEN, 0, text.slice(at, at += BATCH_SIZE));
      this.#flushAfter(0);
    } while (at < text.length);
  }

  /** Links are plain data, so a tag that can change them cannot wait. */
  #flushAfter(traits: number): void {
    const { linkTraits } = this.#gatherer;
    const changesLinks = linkTraits !== 0 && (traits & (linkTraits | Trait.BOUNDS_ANCHOR)) !== 0;
    if (changesLinks || this.#size >= BATCH_SIZE) this.flush();
  }
}

function writeToken(kernel: Kernel, flags: number, detail: number, text: string): void {
  const { run } = kernel, start = kernel.get(At.WINDOW + END);
  if (flags & Token.TAG) {
    const element = idOfName(text) ?? run.elementNamed(start, appendString(kernel, text));
    run.addToken(flags, element, detail * Token.SIZE, 0);
  } else if (flags === ATTRIBUTE) {
    const name = kernel.get(detail + SPELLING);
    run.addToken(name, name + kernel.get(detail + LENGTH), start, appendString(kernel, text));
  } else run.addToken(flags, 0, start, appendString(kernel, text));
}
