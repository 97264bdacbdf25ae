/** A pass that reports damage, and goes on at the next sound record. */

import { Damage } from "../unpack/_damage.ts";

import { describe, UnknownStart } from "./_archive.ts";
import { type Cursor, LONGEST_DETOUR, type Place } from "./_cursor.ts";

import type { StoredRecord } from "./_record.ts";
import type { RecordReader } from "./_record_reader.ts";
import { Recovery } from "./_recovery.ts";

/** A record that waits for the checksum of its member. It is `null` if its type is unwanted. */
interface Held {
  readonly record: StoredRecord | null;
  readonly place: Place;
  /** Positions of the cursor. */
  readonly start: number;
  readonly end: number;
}

const MOST_HELD_RECORDS = 10_000;

/** Gives the sound records. `onDamage` gets one error for each stretch of the file that has none. */
export async function* readPastDamage(
  reader: RecordReader,
  onDamage: (error: Error) => void,
): AsyncGenerator<StoredRecord | null, void> {
  const { archive } = reader, held: Held[] = [], recovery = new Recovery(reader);
  let unreported: Error | undefined;

  function report(next?: Place): void {
    const error = unreported;
    unreported = undefined;
    if (error === undefined) return;
    if (next !== undefined) error.message += `. The next sound record is at ${describe(next)}`;
    onDamage(error);
  }

  for (;;) {
    let record, fault;
    try {
      record = await reader.next();
    } catch (error) {
      fault = { error };
    }
    const { cursor } = archive, { place, start } = reader;
    if (fault === undefined) {
      if (record !== undefined) held.push({ record, place, start, end: cursor.position });
      for (const sound of held.splice(0, countReady(held, cursor))) {
        report(sound.place);
        yield sound.record;
      }
      if (record === undefined) return report(archive.end && place);
      continue;
    }

    const { error } = fault, isDamage = error instanceof Damage;
    // The records before a cut are sound, though their checksum is lost.
    const isCut = !isDamage ||
      (error.code === "truncated" && error === cursor.failure?.error && !cursor.isCheckedAtEnd);
    if (!isCut) await recovery.checkMember(error);
    // A checksum that is too far ahead cannot be waited for.
    const isUnrefuted = cursor.isCheckedAtEnd && !(cursor.failure?.error instanceof Damage);
    const count = isCut || isUnrefuted ? held.length : countChecked(held, cursor);
    for (const sound of held.splice(0, count)) {
      report(sound.place);
      yield sound.record;
    }
    const firstLost = held[0]?.place ?? place;
    held.length = 0;
    const isFirst = unreported === undefined;
    const isFound = isDamage && await recovery.findNext(error);
    const failure = isDamage ? archive.stored.failure?.error : error;
    if (!isFound && error instanceof UnknownStart && !(failure instanceof Error)) {
      throw archive.explain(error, place);
    }
    if (isDamage && isFirst) {
      const plainly = error instanceof UnknownStart
        ? new Damage("corrupt", "no record starts there")
        : error;
      unreported = archive.explain(plainly, firstLost) as Error;
    }
    if (isFound) continue;
    report();
    if (!isDamage || (failure !== undefined && !(failure instanceof Damage))) throw failure;
    return;
  }
}

/** Past a limit, the older half is given unchecked. */
function countReady(held: Held[], cursor: Cursor): number {
  const isFull = held.length > MOST_HELD_RECORDS ||
    cursor.position - held[0]?.start > LONGEST_DETOUR;
  return Math.max(countChecked(held, cursor), isFull ? Math.ceil(held.length / 2) : 0);
}

function countChecked(held: Held[], { checkedUpTo }: Cursor): number {
  let count = 0;
  while (count < held.length && held[count].end <= checkedUpTo) count++;
  return count;
}
