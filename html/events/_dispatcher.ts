import { Flag } from "../abi/_records.ts";
import type { Callback } from "../callback.ts";
import type { ElementType } from "../elements.ts";
import { EventTape } from "../engine/_event_tape.ts";
import type { Kernel } from "../engine/_kernel.ts";
import { checkDepth, type Collector, RuleOutput } from "../engine/_rule_output.ts";
import { enableBalance, enableEvents } from "../engine/_settings.ts";
import type { TapeReader } from "../engine/_token_stream.ts";
import { TagAttributes } from "./_attributes.ts";
import { Composition } from "./_composition.ts";
import { HeldRun } from "./_held_run.ts";
import { Listeners } from "./_listeners.ts";
import type { Subscription } from "./_subscription.ts";

/** A run of text that spans chunks is held whole up to this length, and may be split past it. */
const LONGEST_HELD_RUN = 0x100000; // 1 MiB
/** Within one chunk, a run is split only so that its copy cannot outgrow the engine's strings. */
const LONGEST_COPIED_RUN = 0x1000000; // 16 MiB

/**
 * Hands each scan of one document to its callbacks. An unchanged extractor takes the output of the kernel's
 * rules, and every other callback takes events. The kernel makes both in one pass over the tape.
 */
export class Dispatcher extends Listeners implements TapeReader {
  readonly #subscriptions: Subscription[] = [];
  readonly #collectors: Collector[] = [];
  /** For each subscription, the number of collectors that stand before it. */
  readonly #collectorsBefore: number[] = [];

  readonly #tape = new EventTape();
  readonly #attributes = new TagAttributes(this.#tape);
  readonly #held = new HeldRun();
  readonly #isBalanced: boolean;
  /** A lone callback that needs no filter gets its events directly, which is a fifth faster. */
  readonly #target: Callback = this;
  #output: RuleOutput | undefined;
  #isListening = true;

  constructor(root: Subscription, isBalanced: boolean) {
    super();
    this.#isBalanced = isBalanced;
    for (const member of Composition.flatten(root)) {
      const extractor = member.extractors.find(({ callback }) => callback === member.callback);
      // The kernel has one set of results for each class of collector. A second one takes events.
      const isTaken = this.#collectors.some((it) =>
        it.constructor === extractor?.collector.constructor
      );
      if (extractor?.isUnchanged() && !isTaken) this.#collectors.push(extractor.collector);
      else {
        this.#subscriptions.push(member);
        this.#collectorsBefore.push(this.#collectors.length);
      }
    }
    const [first] = this.#subscriptions;
    const isAlone = this.#subscriptions.length === 1 && this.#collectors.length === 0;
    if (isAlone && first.needsNoFilter) this.#target = first.callback;
  }

  /** An extractor never stops. */
  get stopped(): boolean {
    return !this.#isListening && this.#collectors.length === 0;
  }

  open(kernel: Kernel): void {
    for (const collector of this.#collectors) collector.open(kernel);
    for (const { settings } of this.#subscriptions) enableEvents(kernel, settings);
    if (this.#isBalanced && this.#subscriptions.some(({ kinds }) => kinds & Flag.START_TAG)) {
      enableBalance(kernel);
    }
  }

  read(kernel: Kernel, source: string, isPause: boolean): void {
    const collectors = this.#collectors;
    checkDepth(kernel);
    const hasEvents = this.#isListening && this.#subscriptions.length > 0 &&
      this.#tape.load(kernel, source);
    const output = collectors.length > 0
      ? new RuleOutput(kernel, collectors, hasEvents)
      : undefined;
    if (hasEvents) {
      this.#output = output;
      try {
        this.#isListening = this.#deliver(isPause);
      } finally {
        this.#output = undefined;
        this.#tape.release();
        this.#attributes.show(false);
      }
    }
    output?.finish(collectors);
  }

  protected override subscriptions(): readonly Subscription[] {
    return this.#subscriptions;
  }

  /** A callback finds that the extractors before it have had the event, and those after it have not. */
  protected override prepare(position: number): void {
    const collectors = this.#collectors;
    for (let i = 0; i < collectors.length; i++) {
      const hasHadEvent = i < this.#collectorsBefore[position];
      collectors[i].advance(this.#output!.seek(this.#tape.progress(), hasHadEvent));
    }
  }

  /** Gives `false` if all callbacks have stopped. So does each method below, but it may give anything else. */
  #deliver(isPause: boolean): boolean {
    const tape = this.#tape;
    const target = this.#target;
    const attributes = this.#attributes;
    // An engine loads an import again at each use.
    const {
      START_TAG,
      END_TAG,
      VOID_END_TAG,
      CHARACTERS,
      CONTINUES,
      FLOW_BROKEN,
      NEEDS_INDEX,
      SELF_CLOSING,
    } = Flag;
    let result: unknown;
    while (result !== false && tape.next()) {
      const { flags } = tape;
      if (flags & START_TAG) {
        attributes.show((flags & NEEDS_INDEX) !== 0);
        result = target.startElement?.(tape.element(), attributes, (flags & SELF_CLOSING) !== 0);
      } else if (flags & END_TAG) result = target.endElement?.(tape.element());
      else if (flags & VOID_END_TAG) this.#deliverVoidEndTag(tape.element());
      else if (flags & CONTINUES || this.#held.flags !== 0) result = this.#holdRun(isPause);
      else if (flags & CHARACTERS) {
        const { text, start, end } = tape.span();
        result = target.characters?.(text, start, end - start, (flags & FLOW_BROKEN) !== 0);
      } else {
        const { text, start, end } = tape.span();
        result = this.#deliverText(flags, text, start, end);
      }
    }
    return result !== false;
  }

  #holdRun(isPause: boolean): unknown {
    const held = this.#held;
    const tape = this.#tape;
    const span = tape.span();
    held.add(tape.flags, span.text, span.start, span.end);
    const isLong = isPause
      ? held.length > LONGEST_HELD_RUN
      : held.copiedLength > LONGEST_COPIED_RUN;
    if (tape.flags & Flag.CONTINUES && !isLong) return true;
    held.join();
    const { flags, source, start, end } = held;
    held.clear();
    return start === end || this.#deliverText(flags, source, start, end);
  }

  #deliverText(flags: number, source: string, start: number, end: number): unknown {
    const target = this.#target;
    if (flags & Flag.CHARACTERS) {
      return target.characters?.(source, start, end - start, (flags & Flag.FLOW_BROKEN) !== 0);
    }
    if (flags & Flag.COMMENT) return target.comment?.(source, start, end - start);
    if (flags & Flag.DOCTYPE) return target.doctype?.(source, start, end - start);
    return target.cdata?.(
      flags & Flag.RAW_TEXT ? this.#tape.element() : null,
      source,
      start,
      end - start,
    );
  }

  #deliverVoidEndTag(element: ElementType): void {
    for (const { extractors } of this.#subscriptions) {
      for (const extractor of extractors) extractor.takeVoidEndTag(element);
    }
  }
}
