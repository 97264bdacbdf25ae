/**
 * Keeps the values that were used last, up to about `limit` bytes. It has two generations, so a hit in the
 * young one changes nothing.
 */
export class Cache<Key, Value> {
  readonly #limit: number;
  #young = new Map<Key, { value: Value; size: number }>();
  #old = new Map<Key, { value: Value; size: number }>();
  #size = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get(key: Key): Value | undefined {
    const young = this.#young.get(key);
    if (young !== undefined) return young.value;
    const old = this.#old.get(key);
    return old && this.set(key, old.value, old.size);
  }

  set<Given extends Value>(key: Key, value: Given, size: number): Given {
    if (2 * size > this.#limit) return value;
    if (2 * (this.#size += size) > this.#limit) {
      [this.#old, this.#young] = [this.#young, new Map()];
      this.#size = size;
    }
    this.#young.set(key, { value, size });
    return value;
  }

  clear(): void {
    this.#young.clear();
    this.#old.clear();
  }
}
