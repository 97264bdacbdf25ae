import { Flag } from "../abi/_records.ts";
import type { Callback, ParserConfiguration } from "../callback.ts";
import type { ElementType } from "../elements.ts";
import { sameMethodsAs } from "../events/_check_callback.ts";
import { type EventCollector, EventFeed } from "./_event_feed.ts";

/**
 * The methods that make an extractor a callback.
 * @internal
 */
export abstract class Extractor implements Callback {
  readonly #feed: EventFeed;

  /** Makes an extractor whose results `collector` fills in. */
  constructor(collector: EventCollector) {
    this.#feed = new EventFeed(this, collector, () => isUnchanged(this));
  }

  /** Brings the results up to date with the events that wait. */
  protected static flush(extractor: Extractor): void {
    extractor.#feed.flush();
  }

  /** Asks for the events that the extractor reads. */
  configure(parser: ParserConfiguration): void {
    this.#feed.configure(parser);
  }

  /** Starts new results. The results of the last document are not changed. */
  startDocument(): void {
    this.#feed.startDocument();
  }

  /** Handles a start tag. */
  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): void {
    this.#feed.startElement(element, attributes, selfClosing ? Flag.SELF_CLOSING : 0);
  }

  /** Handles an end tag. */
  endElement(element: ElementType): void {
    this.#feed.endElement(element);
  }

  /** Handles a run of text. */
  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    this.#feed.text(Flag.CHARACTERS | (flowBroken ? Flag.FLOW_BROKEN : 0), source, offset, length);
  }

  /** Handles the content of a script, or a CDATA section. */
  cdata(element: ElementType | null, source: string, offset: number, length: number): void {
    this.#feed.text(element === null ? Flag.CDATA_SECTION : Flag.RAW_TEXT, source, offset, length);
  }

  /** Completes what was never closed, and releases the page. */
  endDocument(): void {
    this.#feed.endDocument();
  }
}

const isUnchanged = /* @__PURE__ */ sameMethodsAs(Extractor);
