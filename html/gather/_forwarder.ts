import type { Callback, ParserConfiguration } from "../callback.ts";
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
import { makeOffer } from "./_offer.ts";
import { Page } from "./_page.ts";

/** Events wait until they have about this many characters, because a switch of sessions is dear. */
const BATCH_SIZE = 32768;
/** What an event counts for beside its text, so that a batch fits on the tape. */
const EVENT_SIZE = 8;
const ATTRIBUTE = 0;

/** Writes events on a tape, so that an extractor that is driven by hand runs the kernel's rules too. */
export class Forwarder {
  readonly #gatherer: Gatherer;
  readonly #attributes: Gatherer["attributes"];
  readonly #session = new Session();
  /** For each waiting event: its flags, a known name's id or 0, and the size of a tag's attributes. */
  #numbers: number[] = [];
  /** For each waiting event: its text, its value or its element's name. */
  #strings: string[] = [];
  #size = 0;
  #isXhtmlByHand = false;

  constructor(gatherer: Gatherer) {
    this.#gatherer = gatherer;
    // Every gatherer must tell HTML from `svg` and `math`, and a template from a shadow root.
    this.#attributes = [
      ...gatherer.attributes,
      [Trait.READS_ATTRIBUTES, "encoding", "color", "face", "size", "shadowrootmode"],
    ];
  }

  /** Asks for the events that the rules need, and offers to do without them while `callback` is unchanged. */
  configure(
    parser: ParserConfiguration,
    callback: Callback,
    isUnchanged: (callback: Callback) => boolean,
  ): void {
    const gatherer = this.#gatherer;
    for (const [, ...names] of this.#attributes) {
      for (const name of names) parser.parseAttribute(name);
    }
    if (gatherer.kinds !== 0) {
      parser.parseText();
      parser.parseCdata();
    }
    this.#isXhtmlByHand = parser.xhtml === true;
    makeOffer(parser, { callback, gatherer, holds: () => isUnchanged(callback) });
  }

  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    const traits = Element.traitsOf(element), tag = this.#numbers.length;
    this.#addTag(Token.START_TAG | (selfClosing ? Token.SELF_CLOSING : 0), element);
    for (const group of this.#attributes) {
      for (let i = 1; i < group.length && traits & group[0]; i++) {
        const name = group[i] as string, value = attributes.get(name);
        if (typeof value !== "string") continue;
        this.#add(ATTRIBUTE, idOfName(name)!, value);
        this.#numbers[tag + 2] += Token.SIZE;
      }
    }
    this.#flushAfter(traits);
  }

  endElement(element: ElementType): void {
    this.#addTag(Token.END_TAG, element);
    this.#flushAfter(this.#gatherer.kinds === 0 ? 0 : Element.traitsOf(element));
  }

  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#addText(Token.CHARACTERS | (flowBroken ? Token.FLOW_BROKEN : 0), source, offset, length);
  }

  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    this.#addText(element === null ? Token.CDATA_SECTION : Token.RAW_TEXT, source, offset, length);
  }

  /** Brings the gatherer's results up to date. */
  flush(): void {
    const numbers = this.#numbers, strings = this.#strings, size = this.#size;
    if (size === 0) return;
    this.#discard();
    const kernel = this.#session.enter();
    try {
      kernel.set(At.IS_XHTML, this.#gatherer.page.xhtml);
      kernel.set(At.TAPE + END, kernel.get(At.TAPE + START));
      kernel.run.openWindow(BYTES_PER_UNIT * size);
      strings.forEach((text, i) => writeToken(kernel, numbers, 3 * i, text));
      this.#gatherer.prepare(kernel);
      kernel.run.gatherForwarded();
      kernel.set(At.UNREAD, kernel.get(At.WINDOW + END));
      this.#gatherer.collect(kernel);
    } finally {
      this.#session.leave();
    }
  }

  /** Forgets the last document. If no parser has started the next, its events come by hand. */
  startDocument(): void {
    this.reset();
    if (!this.#gatherer.page.isBeingParsed) this.#gatherer.page = new Page(this.#isXhtmlByHand);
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

  #add(flags: number, id: number, text: string): void {
    this.#size += EVENT_SIZE + text.length;
    this.#numbers.push(flags, id, 0);
    this.#strings.push(text);
  }

  #addTag(flags: number, element: ElementType): void {
    this.#add(flags, Element.idOf(element), element.name);
  }

  #addText(flags: number, source: string, offset: number, length: number): void {
    if ((flags & this.#gatherer.kinds) === 0) return;
    const text = source.slice(offset, offset + length);
    let at = 0;
    do {
      this.#add(at === 0 ? flags : flags & ~Token.FLOW_BROKEN, 0, text.slice(at, at += BATCH_SIZE));
      this.#flushAfter(0);
    } while (at < text.length);
  }

  /** A tag that can change plain data cannot wait. */
  #flushAfter(traits: number): void {
    if (traits & this.#gatherer.traits || this.#size >= BATCH_SIZE) this.flush();
  }
}

function writeToken(kernel: Kernel, numbers: number[], at: number, text: string): void {
  const { run } = kernel, flags = numbers[at], id = numbers[at + 1];
  const start = kernel.get(At.WINDOW + END);
  if (flags & Token.TAG) {
    const element = id || run.elementNamed(start, appendString(kernel, text));
    run.addToken(flags, element, numbers[at + 2], 0);
  } else if (flags === ATTRIBUTE) {
    const name = kernel.get(id + SPELLING);
    run.addToken(name, name + kernel.get(id + LENGTH), start, appendString(kernel, text));
  } else run.addToken(flags, 0, start, appendString(kernel, text));
}
