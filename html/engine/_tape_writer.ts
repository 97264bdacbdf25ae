import { At, idOf } from "../abi/_memory_map.ts";
import type { KnownName } from "../abi/_names.ts";
import { ANY_TAG, Attribute, NameRecord, Token } from "../abi/_records.ts";
import type { ElementType } from "../elements.ts";
import { Element } from "./_element.ts";
import { bufferEnd, bufferStart, type Kernel, setBufferEnd } from "./_kernel.ts";
import { checkDepth, type Collector, RuleOutput } from "./_rule_output.ts";
import { Session } from "./_session.ts";
import { appendString, BYTES_PER_UNIT } from "./_strings.ts";

/** The size that an event adds to that of its text, so that a batch fits on the tape. */
const EVENT_SIZE = 8;

/** A tag or a run of text that waits to be written. */
interface Waiting {
  readonly flags: number;
  /** A tag's name, if it is known. */
  readonly known: KnownName | undefined;
  /** The text, or a tag's name. */
  readonly text: string;
  readonly attributes: readonly AttributeValue[];
}

export type AttributeValue = readonly [name: KnownName, value: string];

const NO_ATTRIBUTES: readonly AttributeValue[] = [];

/** Writes events on a tape in a session of its own, and runs a collector's rules on that tape. */
export class TapeWriter {
  /** About the number of characters that wait. */
  size = 0;
  readonly #collectors: [Collector];
  readonly #session = new Session();
  #waiting: Waiting[] = [];
  #isOpen = false;

  constructor(collector: Collector) {
    this.#collectors = [collector];
  }

  addTag(
    flags: number,
    element: ElementType,
    attributes: readonly AttributeValue[] = NO_ATTRIBUTES,
  ): void {
    this.#waiting.push({ flags, known: Element.knownOf(element), text: element.name, attributes });
    this.size += EVENT_SIZE + element.name.length;
    for (const attribute of attributes) this.size += EVENT_SIZE + attribute[1].length;
  }

  addText(flags: number, text: string): void {
    this.#waiting.push({ flags, known: undefined, text, attributes: NO_ATTRIBUTES });
    this.size += EVENT_SIZE + text.length;
  }

  /** Brings the collector's results up to date. */
  flush(xhtml: boolean): void {
    const waiting = this.#waiting;
    const { size } = this;
    if (size === 0) return;
    this.#waiting = [];
    this.size = 0;
    const kernel = this.#session.enter();
    try {
      if (!this.#isOpen) this.#collectors[0].open(kernel);
      this.#isOpen = true;
      kernel.set(At.IS_XHTML, xhtml);
      kernel.run.openWindow(BYTES_PER_UNIT * size);
      let end = bufferStart(kernel, At.TAPE);
      for (const token of waiting) end = writeToken(kernel, end, token);
      setBufferEnd(kernel, At.TAPE, end);
      kernel.run.readWrittenTape();
      kernel.set(At.UNREAD, bufferEnd(kernel, At.WINDOW));
      checkDepth(kernel);
      new RuleOutput(kernel, this.#collectors, false).finish(this.#collectors);
    } finally {
      this.#session.leave();
    }
  }

  close(): void {
    this.#session.close();
  }
}

/** Gives the address after the token. A batch always fits in the tape's first space. */
function writeToken(
  kernel: Kernel,
  token: number,
  { flags, known, text, attributes }: Waiting,
): number {
  const start = bufferEnd(kernel, At.WINDOW);
  const end = known === undefined ? appendString(kernel, text) : start;
  let element = 0;
  if (known) element = idOf(known);
  else if (flags & ANY_TAG) element = kernel.run.nameAt(start, end);
  kernel.set(token + Token.FLAGS, flags);
  kernel.set(token + Token.ELEMENT, element);
  kernel.set(token + Token.START, start);
  kernel.set(token + Token.END, end);
  kernel.set(token + Token.ATTRIBUTES_SIZE, attributes.length * Attribute.SIZE);
  kernel.set(token + Token.ATTRIBUTE_BITS, attributes.length === 0 ? 0 : -1);
  let at = token + Token.SIZE;
  for (const [name, value] of attributes) {
    const spelling = kernel.get(idOf(name) + NameRecord.SPELLING);
    kernel.set(at + Attribute.NAME_START, spelling);
    kernel.set(at + Attribute.NAME_END, spelling + name.name.length);
    kernel.set(at + Attribute.START, bufferEnd(kernel, At.WINDOW));
    kernel.set(at + Attribute.END, appendString(kernel, value));
    at += Attribute.SIZE;
  }
  return at;
}
