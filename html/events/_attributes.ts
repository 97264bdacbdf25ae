import type { TapeCopy } from "./_tape_copy.ts";

type Entry = [name: string, value: string];

/** Up to this many attributes, comparing names one by one beats a hash table. */
const FEW_ATTRIBUTES = 16;
/** An attribute in words: the span of its name, and then that of its value. */
const ATTRIBUTE = 4;
const VALUE = 2;

const NO_ATTRIBUTES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map();
const NO_NAMES: ReadonlySet<string> = /* @__PURE__ */ new Set();

/** All of a `ReadonlyMap` from a look-up and a list of entries. */
abstract class AttributeMap implements ReadonlyMap<string, string> {
  abstract get(name: string): string | undefined;
  protected abstract list(): readonly Entry[];

  get size(): number {
    return this.list().length;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  entries(): MapIterator<Entry> {
    return this.list().values();
  }

  keys(): MapIterator<string> {
    return this.list().map((entry) => entry[0]).values();
  }

  values(): MapIterator<string> {
    return this.list().map((entry) => entry[1]).values();
  }

  [Symbol.iterator](): MapIterator<Entry> {
    return this.list().values();
  }

  forEach(visit: (value: string, name: string, map: this) => void, self?: unknown): void {
    for (const entry of this.list()) visit.call(self, entry[1], entry[0], this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): Map<string, string> {
    return new Map(this.list());
  }
}

/** The attributes of one tag on a tape. Nothing is sliced until it is asked for. */
export class TagAttributes extends AttributeMap {
  readonly #tape: TapeCopy;
  #start = 0;
  #end = 0;
  /** For a tag with many attributes, so that looking up each of them is not quadratic. */
  #indexed: Map<string, string> | undefined;

  constructor(tape: TapeCopy) {
    super();
    this.#tape = tape;
  }

  /** Shows the attributes in this range of the tape's words. */
  show(start: number, end: number): void {
    this.#start = start;
    this.#end = end;
    this.#indexed = undefined;
  }

  override get size(): number {
    return this.#areMany() ? this.#index().size : super.size;
  }

  override get(name: string): string | undefined {
    if (this.#areMany()) return this.#index().get(name);
    for (let at = this.#start; at < this.#end; at += ATTRIBUTE) {
      if (this.#tape.nameAt(at) === name) return this.#tape.textAt(at + VALUE);
    }
    return undefined;
  }

  protected override list(): readonly Entry[] {
    if (this.#areMany()) return [...this.#index()];
    const tape = this.#tape, entries = new Array<Entry>((this.#end - this.#start) >> 2);
    let size = 0;
    for (let at = this.#start; at < this.#end; at += ATTRIBUTE) {
      const name = tape.nameAt(at);
      let earlier = size - 1;
      while (earlier >= 0 && entries[earlier][0] !== name) earlier--;
      if (earlier < 0) entries[size++] = [name, tape.textAt(at + VALUE)];
    }
    if (size < entries.length) entries.length = size;
    return entries;
  }

  #areMany(): boolean {
    return this.#end - this.#start > ATTRIBUTE * FEW_ATTRIBUTES;
  }

  #index(): Map<string, string> {
    if (this.#indexed !== undefined) return this.#indexed;
    const indexed = this.#indexed = new Map<string, string>();
    for (let at = this.#start; at < this.#end; at += ATTRIBUTE) {
      const name = this.#tape.nameAt(at);
      if (!indexed.has(name)) indexed.set(name, this.#tape.textAt(at + VALUE));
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
    return this.#isShown(name) ? this.#all.get(name) : undefined;
  }

  protected override list(): readonly Entry[] {
    if (this.#names.size + this.#moreNames.size === 0) return [];
    return [...this.#all].filter((entry) => this.#isShown(entry[0]));
  }

  #isShown(name: string): boolean {
    return this.#names.has(name) || this.#moreNames.has(name);
  }
}
