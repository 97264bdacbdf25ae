import * as Trait from "../elements/_traits.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import * as Token from "../tokenizer/_token.ts";
import type { TapeReader } from "../tokenizer/_token_stream.ts";
import type { Page } from "./_page.ts";

/** The kinds of token that the rules for text read. */
export const TEXT_KINDS: number = /* @__PURE__ */ (() => Token.CHARACTERS | Token.CDATA_SECTION)();

/** The part of an extractor that talks to the kernel. */
export interface Gatherer {
  /** A parser sets this before `startDocument`. */
  page: Page;
  /** The kinds of token that it reads, beside tags. With any, it needs all tags. */
  readonly kinds: number;
  /** The traits of the elements that change public fields, which have no getter. */
  readonly traits: number;
  /** The attributes that its rules read, by the traits of their elements. */
  readonly attributes: readonly (readonly [traits: number, ...names: string[]])[];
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

  /** The kernel has one set of results for each class of gatherer. */
  static canServe(gatherers: readonly Gatherer[]): boolean {
    const isFirstOfClass = (gatherer: Gatherer, index: number): boolean =>
      gatherers.findIndex((other) => other.constructor === gatherer.constructor) === index;
    return gatherers.length > 0 && gatherers.every(isFirstOfClass);
  }

  open(kernel: Kernel): void {
    const kinds = this.#gatherers.reduce((all, gatherer) => all | gatherer.kinds, 0);
    kernel.set(At.WANTED_KINDS, Token.TAG | kinds);
    // Links alone need only their own start tags, and the ends of templates.
    kernel.set(At.WANTED_TRAITS, kinds === 0 ? this.#gatherers[0].traits : Trait.ANY);
    kernel.set(At.WANTED_END_TRAITS, kinds === 0 ? Trait.MAY_HIDE : Trait.ANY);
  }

  read(kernel: Kernel): void {
    for (const gatherer of this.#gatherers) gatherer.prepare(kernel);
    kernel.run.gather();
    for (const gatherer of this.#gatherers) gatherer.collect(kernel);
  }
}
