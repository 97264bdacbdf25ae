/** Records that share a gzip member or a zstd frame wait here for its checksum. */

import { Damage } from "../unpack/_damage.ts";
import { describe } from "./_archive.ts";
import { type Cursor, LONGEST_DETOUR, type Place } from "./_cursor.ts";
import type { StoredRecord } from "./_record.ts";
import type { RecordReader } from "./_record_reader.ts";

/** Each must be used before the next is taken. One of an unwanted type is `null`. */
export type Records = Iterable<StoredRecord | null>;

interface Held {
  /** It is `null` if its type is unwanted. */
  readonly record: StoredRecord | null;
  readonly place: Place;
  /** Positions of the cursor. */
  readonly start: number;
  readonly end: number;
}

/** For a reader that can take results back. */
export interface ProofWatcher {
  /** The next records come before their checksum. */
  onUnproven(): void;
  /** That checksum is wrong, or is lost in damage. */
  onRefuted(): void;
}

const MOST_HELD_RECORDS = 10_000;

/** The records before a cut are sound, though their checksum is lost. */
export function isCut(error: unknown, cursor: Cursor): boolean {
  if (!(error instanceof Damage)) return true;
  return error.code === "truncated" && error === cursor.failure?.error && !cursor.isCheckedAtEnd;
}

export class HeldRecords {
  readonly #reader: RecordReader;
  readonly #watcher: ProofWatcher | undefined;
  #held: Held[] = [];
  /** The records that were given before their checksum, because too many were waiting. */
  #unproven: { from: Place; count: number; end: number } | undefined;

  constructor(reader: RecordReader, watcher?: ProofWatcher) {
    this.#reader = reader;
    this.#watcher = watcher;
  }

  get awaitsChecksum(): boolean {
    return this.#held.length > 0;
  }

  /** Takes the record that the reader has just read. */
  add(record: StoredRecord | null): void {
    const { archive, place, start } = this.#reader;
    this.#held.push({ record, place, start, end: archive.cursor.position });
  }

  /** The records that have passed their checksum. Past a limit, the older half is given unproven. */
  takeReady(): Held[] {
    const held = this.#held;
    const checked = this.#countChecked();
    if (checked > 0 || held.length === 0) return held.splice(0, checked);
    const { position } = this.#reader.archive.cursor;
    if (held.length <= MOST_HELD_RECORDS && position - held[0].start <= LONGEST_DETOUR) return [];
    const taken = held.splice(0, Math.ceil(held.length / 2));
    if (this.#unproven === undefined) this.#watcher?.onUnproven();
    this.#unproven ??= { from: taken[0].place, count: 0, end: 0 };
    this.#unproven.count += taken.length;
    this.#unproven.end = taken.at(-1)!.end;
    return taken;
  }

  /** The records of `takeReady`, and then those that the reader has at hand, which have their checksum too. */
  *withThoseAtHand(ready: Held[]): Records {
    for (const { record } of ready) yield record;
    for (let record; (record = this.#reader.nextAtHand()) !== undefined;) yield record;
  }

  /** The records that `error` does not touch. The reader must have gone on to the end of the member. */
  takeSound(error: unknown): Held[] {
    const { cursor } = this.#reader.archive;
    // A checksum that is too far ahead cannot be waited for.
    const isUnrefuted = cursor.isCheckedAtEnd && !(cursor.failure?.error instanceof Damage);
    if (!isCut(error, cursor) && !isUnrefuted) return this.#held.splice(0, this.#countChecked());
    this.#unproven = undefined;
    return this.#held.splice(0);
  }

  /** Drops the records that are left, and gives the error for users. The damage has shown at `place`. */
  explain(error: unknown, place: Place): unknown {
    const unproven = this.#unproven;
    const explained = this.#reader.archive.explain(error, this.#held[0]?.place ?? place);
    this.#held = [];
    this.#unproven = undefined;
    if (unproven === undefined) return explained;
    this.#watcher?.onRefuted();
    const { count, from } = unproven;
    (explained as Error).message += `. The last ${count} records, from ${describe(from)} on, ` +
      "are unproven: they came before their checksum, and may be wrong";
    return explained;
  }

  #countChecked(): number {
    const { checkedUpTo } = this.#reader.archive.cursor;
    if (this.#unproven !== undefined && this.#unproven.end <= checkedUpTo) {
      this.#unproven = undefined;
    }
    let count = 0;
    while (count < this.#held.length && this.#held[count].end <= checkedUpTo) count++;
    return count;
  }
}
