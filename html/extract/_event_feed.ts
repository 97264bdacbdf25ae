import { ATTRIBUTES } from "../abi/_attributes.ts";
import { type KnownName, knownName, wordsOf } from "../abi/_names.ts";
import { Flag } from "../abi/_records.ts";
import { Trait } from "../abi/_traits.ts";
import type { Callback } from "../callback.ts";
import type { ElementType } from "../elements.ts";
import { Element } from "../engine/_element.ts";
import type { Collector } from "../engine/_rule_output.ts";
import { type AttributeValue, TapeWriter } from "../engine/_tape_writer.ts";
import { Page } from "../events/_page.ts";
import type { AttachedExtractor, Configuration } from "../events/_subscription.ts";

/** Events wait until they have about this many characters, because switching sessions is slow. */
const BATCH_SIZE = 32768;

/** A collector that can also take its tape from events. */
export interface EventCollector extends Collector {
  /** The kinds of text that its rules read. */
  readonly kinds: number;
  /** The traits of the elements that change public fields. Those have no getter that could flush. */
  readonly urgentTraits: number;
  /** The attributes that its rules read, by the traits of their elements. */
  readonly attributes: readonly AttributeList[];
  /** Starts new results. */
  startDocument(page: Page): void;
  endDocument(): void;
}

export type AttributeList = readonly [traits: number, names: readonly KnownName[]];

/** `lists` are members of `ATTRIBUTES`. */
export function attributesOn(traits: number, ...lists: string[]): AttributeList {
  return [traits, lists.flatMap(wordsOf).map((name) => knownName(name)!)];
}

/** Every collector must tell HTML from `svg` and `math`, and a template from a shadow root. */
const NESTING = /* @__PURE__ */ (() => attributesOn(Trait.READS_ATTRIBUTES, ATTRIBUTES.nesting))();

/**
 * Runs a collector's rules on events. A subclass, a wrapper and a caller who feeds events by hand may each
 * change the page, so the tokenizer's own tape cannot serve them.
 */
export class EventFeed implements AttachedExtractor {
  readonly callback: Callback;
  readonly collector: EventCollector;
  readonly isUnchanged: () => boolean;
  page: Page = new Page(false);
  readonly #attributes: readonly AttributeList[];
  #writer: TapeWriter | undefined;
  #isXhtmlByHand = false;

  constructor(callback: Callback, collector: EventCollector, isUnchanged: () => boolean) {
    this.callback = callback;
    this.collector = collector;
    this.isUnchanged = isUnchanged;
    this.#attributes = [...collector.attributes, NESTING];
  }

  configure(parser: Configuration): void {
    for (const [, names] of this.#attributes) {
      for (const { name } of names) parser.parseAttribute(name);
    }
    if (this.collector.kinds !== 0) {
      parser.parseText();
      parser.parseCdata();
    }
    this.#isXhtmlByHand = parser.xhtml === true;
    parser.attach?.(this);
  }

  /** If no parser has started the document, its events come by hand. */
  startDocument(): void {
    this.#closeWriter();
    if (!this.page.isBeingParsed) this.page = new Page(this.#isXhtmlByHand);
    this.collector.startDocument(this.page);
  }

  startElement(element: ElementType, values: ReadonlyMap<string, string>, flags: number): void {
    const traits = Element.knownOf(element)?.traits ?? Trait.ANY;
    const attributes: AttributeValue[] = [];
    for (const list of this.#attributes) {
      if ((traits & list[0]) === 0) continue;
      for (const known of list[1]) {
        const value = values.get(known.name);
        if (typeof value === "string") attributes.push([known, value]);
      }
    }
    // With `balanced`, an end follows even a tag that closes itself.
    this.#openWriter().addTag(
      Flag.START_TAG | (this.page.isBalanced ? 0 : flags),
      element,
      attributes,
    );
    this.#flushAfter(traits);
  }

  endElement(element: ElementType): void {
    if (this.page.isBalanced && element.isVoid) {
      // `</br>` would be a second line break.
      if (element.name !== "br") this.takeVoidEndTag(element);
      return;
    }
    this.#openWriter().addTag(Flag.END_TAG, element);
    this.#flushAfter(this.collector.kinds === 0 ? 0 : Element.knownOf(element)?.traits ?? 0);
  }

  takeVoidEndTag(element: ElementType): void {
    this.#writer?.addTag(Flag.VOID_END_TAG, element);
    this.#flushAfter(0);
  }

  text(flags: number, source: string, offset: number, length: number): void {
    if ((flags & this.collector.kinds) === 0) return;
    const text = source.slice(offset, offset + length);
    const writer = this.#openWriter();
    let at = 0;
    do {
      writer.addText(
        at === 0 ? flags : flags & ~Flag.FLOW_BROKEN,
        text.slice(at, at += BATCH_SIZE),
      );
      this.#flushAfter(0);
    } while (at < text.length);
  }

  endDocument(): void {
    this.flush();
    this.#closeWriter();
    this.collector.endDocument();
  }

  /** Brings the results up to date. */
  flush(): void {
    this.#writer?.flush(this.page.xhtml);
  }

  #flushAfter(traits: number): void {
    const isFull = (this.#writer?.size ?? 0) >= BATCH_SIZE;
    if (isFull || traits & this.collector.urgentTraits) this.flush();
  }

  #openWriter(): TapeWriter {
    return this.#writer ??= new TapeWriter(this.collector);
  }

  #closeWriter(): void {
    this.#writer?.close();
    this.#writer = undefined;
  }
}
