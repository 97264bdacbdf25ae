import type { Callback } from "../callback.ts";
import { idOfName } from "../elements/_element_names.ts";
import { TRAITS } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import * as Token from "../tokenizer/_token.ts";
import type { TapeReader } from "../tokenizer/_token_stream.ts";
import { SelectedAttributes, TagAttributes } from "./_attributes.ts";
import { HeldRun } from "./_held_run.ts";
import type { Interests } from "./_interests.ts";
import { NEEDS_INDEX } from "./_spans.ts";
import { TapeCopy } from "./_tape_copy.ts";

/** A run of text that spans chunks is held whole up to this length, and may be split past it. */
const LONGEST_HELD_RUN = 0x100000; // 1 MiB
/** Within one chunk, a run is split only so that its copy cannot outgrow the engine's strings. */
const LONGEST_COPIED_RUN = 0x1000000; // 16 MiB

/** A token in words. */
const TOKEN = 4;
const ATTRIBUTES_SIZE = 2;
const SPAN = 2;

/** Turns the tokens of one document into the events that a callback has asked for. */
export class Events implements TapeReader {
  stopped = false;
  readonly #callback: Callback;
  readonly #wants: Interests;
  readonly #tape = new TapeCopy();
  readonly #attributes = new TagAttributes(this.#tape);
  readonly #selected = new SelectedAttributes();
  readonly #held = new HeldRun();

  constructor(callback: Callback, wants: Interests) {
    this.#callback = callback;
    this.#wants = wants;
  }

  open(kernel: Kernel): void {
    const wants = this.#wants;
    kernel.set(
      At.WANTED_KINDS,
      (wants.allTags || wants.elements.size > 0 ? Token.TAG : 0) |
        (wants.text ? Token.CHARACTERS : 0) |
        (wants.cdata ? Token.RAW_TEXT | Token.CDATA_SECTION : 0) |
        (wants.comments ? Token.COMMENT : 0) | (wants.doctype ? Token.DOCTYPE : 0),
    );
    // The kernel skips what it can. Where a name is unknown to it, the rest is skipped here.
    const knowsElements = mark(kernel, wants.elements.keys(), Trait.ASKED_ELEMENT);
    const knowsAttributes = [wants.attributes, ...wants.elements.values()].every((names) =>
      mark(kernel, names, Trait.ASKED_ATTRIBUTE)
    );
    kernel.set(At.WANTED_TRAITS, knowsElements && !wants.allTags ? Trait.ASKED_ELEMENT : Trait.ANY);
    kernel.set(At.WANTED_END_TRAITS, kernel.get(At.WANTED_TRAITS));
    kernel.set(At.WANTS_ALL_ATTRIBUTES, wants.allAttributes || !knowsAttributes);
  }

  read(kernel: Kernel, source: string, isPause: boolean): void {
    this.#tape.take(kernel, source);
    try {
      this.stopped = !this.#deliver(isPause);
    } finally {
      this.#tape.release();
      this.#attributes.show(0, 0, false);
    }
  }

  /** This and each method below give `false` if the callback has stopped. */
  #deliver(isPause: boolean): boolean {
    const tape = this.#tape, { words, length, source, decoded } = tape;
    const callback = this.#callback, wants = this.#wants, attributes = this.#attributes;
    // An engine loads an import again at each use.
    const { START_TAG, END_TAG, CHARACTERS, CONTINUES, FLOW_BROKEN, SELF_CLOSING } = Token;
    let result: unknown;
    for (let at = 0; at < length && result !== false; at += TOKEN) {
      const flags = words[at];
      if (flags & START_TAG) {
        const element = tape.elementAt(at), first = at + TOKEN;
        at += words[at + ATTRIBUTES_SIZE] >> 2;
        attributes.show(first, at + TOKEN, (flags & NEEDS_INDEX) !== 0);
        const shown = wants.select(element, attributes, this.#selected);
        if (shown === null) continue;
        result = callback.startElement?.(element, shown, (flags & SELF_CLOSING) !== 0);
      } else if (flags & END_TAG) {
        const element = tape.elementAt(at);
        if (wants.hasTagsOf(element)) result = callback.endElement?.(element);
      } else {
        const signed = words[at + SPAN], end = words[at + SPAN + 1];
        const text = signed < 0 ? decoded : source, start = signed ^ signed >> 31;
        if (flags & CONTINUES || this.#held.flags !== 0) {
          this.#held.add(flags, text, start, end);
          result = this.#continueRun(flags, at, isPause);
        } else if (flags & CHARACTERS) {
          result = callback.characters?.(text, start, end - start, (flags & FLOW_BROKEN) !== 0);
        } else result = this.#text(flags, at, text, start, end - start);
      }
    }
    return result !== false;
  }

  #continueRun(flags: number, at: number, isPause: boolean): boolean {
    const held = this.#held;
    const isLong = isPause
      ? held.length > LONGEST_HELD_RUN
      : held.copiedLength > LONGEST_COPIED_RUN;
    if (flags & Token.CONTINUES && !isLong) return true;
    held.join();
    const { flags: firstFlags, source, start, end } = held;
    held.clear();
    return start === end || this.#text(firstFlags, at, source, start, end - start);
  }

  #text(flags: number, at: number, source: string, offset: number, length: number): boolean {
    const callback = this.#callback;
    if (flags & Token.CHARACTERS) {
      const flowBroken = (flags & Token.FLOW_BROKEN) !== 0;
      return callback.characters?.(source, offset, length, flowBroken) !== false;
    }
    if (flags & Token.COMMENT) return callback.comment?.(source, offset, length) !== false;
    if (flags & Token.DOCTYPE) return callback.doctype?.(source, offset, length) !== false;
    const element = flags & Token.RAW_TEXT ? this.#tape.elementAt(at) : null;
    return callback.cdata?.(element, source, offset, length) !== false;
  }
}

/** Gives each name the trait, and tells whether the kernel knows them all. */
function mark(kernel: Kernel, names: Iterable<string>, trait: number): boolean {
  for (const name of names) {
    const id = idOfName(name);
    if (id === undefined) return false;
    kernel.set(id + TRAITS, kernel.get(id + TRAITS) | trait);
  }
  return true;
}
