import { showAs } from "../../internal/inspect.ts";
import { withIteratorHelpers } from "../../internal/iterator.ts";
import type { EventTape } from "../engine/_event_tape.ts";

type Entry = [name: string, value: string];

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
  readonly #tape: EventTape;
  #position = 0;

  constructor(tape: EventTape) {
    this.#tape = tape;
  }

  next(): IteratorResult<Entry, undefined> {
    const tape = this.#tape;
    const position = this.#position++;
    const done = position >= tape.attributeCount;
    // V8 can learn to allocate full literals in the old generation, which made a parse 1.5 times as slow.
    const step = {} as { value?: Entry; done: boolean };
    step.value = done ? undefined : entryAt(tape, position);
    step.done = done;
    return step as IteratorResult<Entry, undefined>;
  }
}

function entryAt(tape: EventTape, position: number): Entry {
  const entry = new Array(2) as Entry;
  entry[0] = tape.attributeName(position);
  entry[1] = tape.attributeValue(position);
  return entry;
}

const AttributeIterator = /* @__PURE__ */ withIteratorHelpers(AttributeCursor);

/** The attributes of the last start tag on a tape. Nothing is sliced until it is asked for. */
export class TagAttributes extends AttributeMap {
  readonly #tape: EventTape;
  #needsIndex = false;
  /** It keeps a look-up of each of many attributes from being quadratic. */
  #indexed: Map<string, string> | undefined;

  constructor(tape: EventTape) {
    super();
    this.#tape = tape;
  }

  /** Must be called for each start tag. */
  show(needsIndex: boolean): void {
    this.#needsIndex = needsIndex;
    this.#indexed = undefined;
  }

  override get size(): number {
    return this.#needsIndex ? this.#index().size : this.#tape.attributeCount;
  }

  override get(name: string): string | undefined {
    return this.#needsIndex ? this.#index().get(name) : this.#tape.findValue(name);
  }

  /** It always gives the same class of iterator, which makes a loop a seventh faster on Node 20. */
  override entries(): MapIterator<Entry> {
    if (this.#needsIndex) this.#index();
    return new AttributeIterator(this.#tape) as unknown as MapIterator<Entry>;
  }

  /** The first call also removes repeats from the tape. */
  #index(): Map<string, string> {
    if (this.#indexed !== undefined) return this.#indexed;
    const indexed = this.#indexed = new Map<string, string>();
    const tape = this.#tape;
    for (let position = 0; position < tape.attributeCount; position++) {
      const name = tape.attributeName(position);
      if (indexed.has(name)) continue;
      if (position > indexed.size) tape.moveAttribute(position, indexed.size);
      indexed.set(name, tape.attributeValue(position));
    }
    tape.attributeCount = indexed.size;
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
