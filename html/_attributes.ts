import { matchesAt, normalizeName } from "./_characters.ts";
import { decodeAttribute } from "./_decode_text.ts";
import type { SpecialCharacters } from "./_special_characters.ts";
import type { Tag } from "./_tag.ts";

type Entry = [name: string, value: string];

/** Up to this many attributes, comparing names one by one beats a hash table. */
const FEW_ATTRIBUTES = 16;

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

/** The attributes of the tag last scanned. Nothing is sliced or decoded until it is asked for. */
export class TagAttributes extends AttributeMap {
  /** Those of the tag's source. They spare a look at each value when all are listed. */
  specials: SpecialCharacters | null = null;
  readonly #tag: Tag;
  /** For a tag with many attributes, so that looking up each of them is not quadratic. */
  #indexed = new Map<string, string>();
  #indexedSerial = -1;

  constructor(tag: Tag) {
    super();
    this.#tag = tag;
  }

  override get size(): number {
    return this.#tag.spansEnd > 4 * FEW_ATTRIBUTES ? this.#index().size : super.size;
  }

  override get(name: string): string | undefined {
    const { source, spans, spansEnd } = this.#tag;
    if (spansEnd > 4 * FEW_ATTRIBUTES) return this.#index().get(name);
    if (typeof name !== "string") return undefined;
    for (let i = 0; i < spansEnd; i += 4) {
      if (spans[i + 1] - spans[i] === name.length && matchesAt(source, spans[i], name)) {
        return this.#valueAt(i);
      }
    }
    return undefined;
  }

  protected override list(): readonly Entry[] {
    const { source, spans, spansEnd, hasPlainNames } = this.#tag;
    if (spansEnd > 4 * FEW_ATTRIBUTES) return [...this.#index()];
    const isPlain = spansEnd > 0 &&
      this.specials?.inValues(spans[0], spans[spansEnd - 1]) === false;
    const entries = new Array<Entry>(spansEnd >> 2);
    let size = 0;
    for (let i = 0; i < spansEnd; i += 4) {
      const name = hasPlainNames ? source.slice(spans[i], spans[i + 1]) : this.#nameAt(i);
      let earlier = size - 1;
      while (earlier >= 0 && entries[earlier][0] !== name) earlier--;
      if (earlier >= 0) continue;
      entries[size++] = [
        name,
        isPlain ? source.slice(spans[i + 2], spans[i + 3]) : this.#valueAt(i),
      ];
    }
    if (size < entries.length) entries.length = size;
    return entries;
  }

  #index(): Map<string, string> {
    const { serial, spansEnd } = this.#tag;
    if (this.#indexedSerial !== serial) {
      this.#indexed = new Map();
      this.#indexedSerial = serial;
      for (let i = 0; i < spansEnd; i += 4) {
        const name = this.#nameAt(i);
        if (!this.#indexed.has(name)) this.#indexed.set(name, this.#valueAt(i));
      }
    }
    return this.#indexed;
  }

  #nameAt(span: number): string {
    const { source, spans } = this.#tag;
    return normalizeName(source.slice(spans[span], spans[span + 1]));
  }

  #valueAt(span: number): string {
    const { source, spans } = this.#tag;
    return decodeAttribute(source.slice(spans[span + 2], spans[span + 3]));
  }
}

/** Those attributes of a map that one callback has asked for. */
export class SelectedAttributes extends AttributeMap {
  all: ReadonlyMap<string, string>;
  readonly #names: ReadonlySet<string>;

  constructor(all: ReadonlyMap<string, string>, names: ReadonlySet<string>) {
    super();
    this.all = all;
    this.#names = names;
  }

  override get(name: string): string | undefined {
    return this.#names.has(name) ? this.all.get(name) : undefined;
  }

  protected override list(): readonly Entry[] {
    return this.#names.size === 0 ? [] : [...this.all].filter((entry) => this.#names.has(entry[0]));
  }
}
