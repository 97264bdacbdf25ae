import { showAs } from "../../internal/inspect.ts";
import { withIteratorHelpers } from "../../internal/iterator.ts";
import type { TapeCopy } from "./_tape_copy.ts";

type Entry = [name: string, value: string];

/** An attribute in words: the span of its name, and then that of its value. */
const ATTRIBUTE = 4;
const VALUE = 2;

const NO_ATTRIBUTES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map();
const NO_NAMES: ReadonlySet<string> = /* @__PURE__ */ new Set();

/** All of a `ReadonlyMap` from a look-up and an iterator. */
abstract class AttributeMap implements ReadonlyMap<string, string> {
  abstract get(name: string): string | undefined;
  abstract entries(): MapIterator<Entry>;

  get size(): number {
    return [...this.entries()].length;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  keys(): MapIterator<string> {
    return Array.from(this.entries(), (entry) => entry[0]).values();
  }

  values(): MapIterator<string> {
    return Array.from(this.entries(), (entry) => entry[1]).values();
  }

  [Symbol.iterator](): MapIterator<Entry> {
    return this.entries();
  }

  forEach(visit: (value: string, name: string, map: this) => void, self?: unknown): void {
    for (const entry of this.entries()) visit.call(self, entry[1], entry[0], this);
  }

  toJSON(): Record<string, string> {
    return Object.fromEntries(this.entries());
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (map) => new Map(map.entries()));
}

/** An engine can inline this into a loop, which then allocates no entries. */
class AttributeCursor {
  readonly #tape: TapeCopy;
  readonly #end: number;
  #at: number;

  constructor(tape: TapeCopy, start: number, end: number) {
    this.#tape = tape;
    this.#at = start;
    this.#end = end;
  }

  next(): IteratorResult<Entry, undefined> {
    const at = this.#at, done = at >= this.#end;
    this.#at = at + ATTRIBUTE;
    // V8 can learn to allocate full literals in the old generation, which made a parse 1.5 times as slow.
    const step = {} as { value?: Entry; done: boolean };
    step.value = done ? undefined : this.#tape.entryAt(at);
    step.done = done;
    return step as IteratorResult<Entry, undefined>;
  }
}

const AttributeIterator = /* @__PURE__ */ withIteratorHelpers(AttributeCursor);

/** The attributes of one tag on a tape. Nothing is sliced until it is asked for. */
export class TagAttributes extends AttributeMap {
  readonly #tape: TapeCopy;
  #start = 0;
  #end = 0;
  #needsIndex = false;
  /** It keeps a look-up of each of many attributes from being quadratic. */
  #indexed: Map<string, string> | undefined;

  constructor(tape: TapeCopy) {
    super();
    this.#tape = tape;
  }

  /** Shows the attributes in this range of the tape's words. */
  show(start: number, end: number, needsIndex: boolean): void {
    this.#needsIndex = needsIndex;
    this.#start = start;
    this.#end = end;
    this.#indexed = undefined;
  }

  override get size(): number {
    return this.#needsIndex ? this.#index().size : (this.#end - this.#start) >> 2;
  }

  override get(name: string): string | undefined {
    if (this.#needsIndex) return this.#index().get(name);
    for (let at = this.#start; at < this.#end; at += ATTRIBUTE) {
      if (this.#tape.nameAt(at) === name) return this.#tape.textAt(at + VALUE);
    }
    return undefined;
  }

  /** It always gives the same class of iterator, which makes a loop a seventh faster on Node 20. */
  override entries(): MapIterator<Entry> {
    if (this.#needsIndex) this.#index();
    const iterator = new AttributeIterator(this.#tape, this.#start, this.#end);
    return iterator as unknown as MapIterator<Entry>;
  }

  /** The first call also removes repeats from the tape. */
  #index(): Map<string, string> {
    if (this.#indexed !== undefined) return this.#indexed;
    const indexed = this.#indexed = new Map<string, string>();
    const tape = this.#tape, end = this.#end;
    this.#end = this.#start;
    for (let at = this.#start; at < end; at += ATTRIBUTE) {
      const name = tape.nameAt(at);
      if (indexed.has(name)) continue;
      indexed.set(name, tape.textAt(at + VALUE));
      if (at > this.#end) tape.words.copyWithin(this.#end, at, at + ATTRIBUTE);
      this.#end += ATTRIBUTE;
    }
    return indexed;
  }
}

/** Those attributes of a map that one callback has asked for. */
export class SelectedAttributes extends AttributeMap {
  #all = NO_ATTRIBUTES;
  #names = NO_NAMES;
  #moreNames = NO_NAMES;

  /** Shows those of `all` that are in either set of names. Without arguments, it shows none. */
  show(
    all: ReadonlyMap<string, string> = NO_ATTRIBUTES,
    names: ReadonlySet<string> = NO_NAMES,
    moreNames: ReadonlySet<string> = NO_NAMES,
  ): this {
    this.#all = all;
    this.#names = names;
    this.#moreNames = moreNames;
    return this;
  }

  override get(name: string): string | undefined {
    // Most names that are asked for are absent, and that test is the faster one.
    const value = this.#all.get(name);
    return value !== undefined && this.#isShown(name) ? value : undefined;
  }

  override entries(): MapIterator<Entry> {
    if (this.#names.size + this.#moreNames.size === 0) return NO_ATTRIBUTES.entries();
    return [...this.#all].filter((entry) => this.#isShown(entry[0])).values();
  }

  #isShown(name: string): boolean {
    return this.#names.has(name) || this.#moreNames.has(name);
  }
}
