import * as Trait from "../elements/_traits.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import * as Token from "../tokenizer/_token.ts";
import type { TapeReader } from "../tokenizer/_token_stream.ts";

/** The part of an extractor that talks to the kernel. */
export interface Gatherer {
  /** Whether the document is XHTML. A parser sets this before `startDocument`. */
  xhtml: boolean;
  /** The traits of the elements whose addresses it wants. */
  readonly linkTraits: number;
  /** Whether it needs all tags and text, and not only those elements. */
  readonly readsText: boolean;
  /** Writes its settings and its state, before each `gather`. */
  prepare(kernel: Kernel): void;
  /** Takes its results, after each `gather`. */
  collect(kernel: Kernel): void;
}

/** Gathers straight from the tokenizer's tape, with no events. */
export class Gathering implements TapeReader {
  readonly stopped = false;
  readonly #gatherers: readonly Gatherer[];

  constructor(gatherers: readonly Gatherer[]) {
    this.#gatherers = gatherers;
  }

  /** The kernel has one set of results for links, and one for text. */
  static canServe(gatherers: readonly Gatherer[]): boolean {
    return gatherers.length === 1 ||
      (gatherers.length === 2 && gatherers[0].constructor !== gatherers[1].constructor);
  }

  open(kernel: Kernel): void {
    const readsText = this.#gatherers.some((gatherer) => gatherer.readsText);
    const textKinds = Token.TAG | Token.CHARACTERS | Token.CDATA_SECTION;
    kernel.set(At.WANTED_KINDS, readsText ? textKinds : Token.START_TAG);
    kernel.set(At.WANTED_TRAITS, readsText ? Trait.ANY : this.#gatherers[0].linkTraits);
  }

  read(kernel: Kernel): void {
    for (const gatherer of this.#gatherers) gatherer.prepare(kernel);
    kernel.run.gather();
    for (const gatherer of this.#gatherers) gatherer.collect(kernel);
  }
}
