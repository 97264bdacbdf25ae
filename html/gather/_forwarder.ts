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

/** Events wait until they have about this many characters, because switching sessions is slow. */
const BATCH_SIZE = 32768;
/** The size that an event adds to that of its text, so that a batch fits on the tape. */
const EVENT_SIZE = 8;
const ATTRIBUTE = 0;
const EVENT = 4;

/** Writes events on a tape, so that direct calls to an extractor also run the kernel's rules. */
export class Forwarder {
  readonly #gatherer: Gatherer;
  readonly #attributes: Gatherer["attributes"];
  readonly #session = new Session();
  /** The traits of the elements whose attributes are read. */
  readonly #readTraits: number;
  /**
   * Each waiting event has `EVENT` items here: its flags, the id of a known name or 0, the size of a tag's
   * attributes, and its text, its value or its name. The array is reused, and `#length` of it is in use.
   */
  #events: (number | string)[] = [];
  #length = 0;
  #size = 0;
  #isXhtmlByHand = false;

  constructor(gatherer: Gatherer) {
    this.#gatherer = gatherer;
    // Every gatherer must tell HTML from `svg` and `math`, and a template from a shadow root.
    this.#attributes = [
      ...gatherer.attributes,
      [Trait.READS_ATTRIBUTES, "encoding", "color", "face", "size", "shadowrootmode"],
    ];
    this.#readTraits = this.#attributes.reduce((all, [traits]) => all | traits, 0);
  }

  /** Asks for the events that the rules need. Offers to skip them while `callback` is unchanged. */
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
    const traits = Element.traitsOf(element), tag = this.#length;
    this.#addTag(Token.START_TAG | (selfClosing ? Token.SELF_CLOSING : 0), element);
    if (traits & this.#readTraits) this.#addAttributes(tag, traits, attributes);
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
    const length = this.#length, size = this.#size;
    if (size === 0) return;
    this.#length = this.#size = 0;
    const kernel = this.#session.enter();
    try {
      kernel.set(At.IS_XHTML, this.#gatherer.page.xhtml);
      kernel.run.openWindow(BYTES_PER_UNIT * size);
      writeTape(kernel, this.#events, length);
      this.#gatherer.prepare(kernel);
      kernel.run.gatherForwarded();
      kernel.set(At.UNREAD, kernel.get(At.WINDOW + END));
      this.#gatherer.collect(kernel);
    } finally {
      this.#session.leave();
    }
  }

  /** Forgets the last document. If no parser has started the next, its events come from direct calls. */
  startDocument(): void {
    this.reset();
    if (!this.#gatherer.page.isBeingParsed) this.#gatherer.page = new Page(this.#isXhtmlByHand);
  }

  /** Forgets the document, and any events that wait. */
  reset(): void {
    if (this.#events.length > 0) this.#events = [];
    this.#length = this.#size = 0;
    this.#session.close();
  }

  #add(flags: number, id: number, text: string): void {
    const events = this.#events, at = this.#length;
    events[at] = flags;
    events[at + 1] = id;
    events[at + 2] = 0;
    events[at + 3] = text;
    this.#length = at + EVENT;
    this.#size += EVENT_SIZE + text.length;
  }

  #addAttributes(tag: number, traits: number, attributes: ReadonlyMap<string, string>): void {
    for (const group of this.#attributes) {
      for (let i = 1; i < group.length && traits & group[0]; i++) {
        const name = group[i] as string, value = attributes.get(name);
        if (typeof value === "string") this.#add(ATTRIBUTE, idOfName(name)!, value);
      }
    }
    this.#events[tag + 2] = ((this.#length - tag) / EVENT - 1) * Token.SIZE;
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

  /** A tag that can change a public field is handled at once, because no getter can flush first. */
  #flushAfter(traits: number): void {
    if (traits & this.#gatherer.traits || this.#size >= BATCH_SIZE) this.flush();
  }
}

/** A batch always fits in the tape's first space. Its tokens have four words, as events have four items. */
function writeTape(kernel: Kernel, events: (number | string)[], length: number): void {
  const first = kernel.get(At.TAPE + START) >> 2;
  let end = kernel.get(At.WINDOW + END);
  for (let at = 0; at < length; at += EVENT) {
    const flags = events[at] as number, text = events[at + 3] as string, start = end;
    const isTag = (flags & Token.TAG) !== 0;
    let id = events[at + 1] as number;
    if (!isTag || id === 0) end = appendString(kernel, text);
    if (isTag) id ||= kernel.run.elementNamed(start, end);
    const { words } = kernel, token = first + at;
    words[token] = flags === ATTRIBUTE ? kernel.get(id + SPELLING) : flags;
    words[token + 1] = flags === ATTRIBUTE ? words[token] + kernel.get(id + LENGTH) : id;
    words[token + 2] = isTag ? events[at + 2] as number : start;
    words[token + 3] = isTag ? 0 : end;
  }
  kernel.set(At.TAPE + END, (first + length) << 2);
}
