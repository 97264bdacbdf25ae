/** A pass that reports damage, and goes on at the next sound record. */

import { Damage } from "../unpack/_damage.ts";
import { describe, UnknownStart } from "./_archive.ts";
import type { Place } from "./_cursor.ts";
import { type HeldRecords, isCut, type Records } from "./_held_records.ts";
import type { RecordReader } from "./_record_reader.ts";
import { Recovery } from "./_recovery.ts";

/** Gives the sound records. `onDamage` gets one error for each stretch of the file that has none. */
export async function* readPastDamage(
  reader: RecordReader,
  held: HeldRecords,
  onDamage: (error: Error) => void,
): AsyncGenerator<Records, void> {
  const { archive } = reader;
  const recovery = new Recovery(reader);
  let unreported: Error | undefined;

  function report(next?: Place): void {
    const error = unreported;
    unreported = undefined;
    if (error === undefined) return;
    if (next !== undefined) error.message += `. The next sound record is at ${describe(next)}`;
    onDamage(error);
  }

  for (;;) {
    let record;
    let fault;
    try {
      record = await reader.next();
    } catch (error) {
      fault = { error };
    }
    const { place } = reader;
    if (fault === undefined) {
      if (record !== undefined) held.add(record);
      const ready = held.takeReady();
      if (ready.length > 0) {
        report(ready[0].place);
        yield held.withThoseAtHand(ready);
      }
      if (record === undefined) return report(archive.end && place);
      continue;
    }

    const { error } = fault;
    const isDamage = error instanceof Damage;
    if (!isCut(error, archive.cursor)) await recovery.checkMember(error as Damage);
    for (const sound of held.takeSound(error)) {
      report(sound.place);
      yield [sound.record];
    }
    const isUnknown = error instanceof UnknownStart;
    const plainly = isUnknown ? new Damage("corrupt", "no record starts there") : error;
    const explained = held.explain(plainly, place) as Error;
    const isFound = isDamage && await recovery.findNext(error);
    const failure = isDamage ? archive.stored.failure?.error : error;
    if (!isFound && isUnknown && !(failure instanceof Error)) throw archive.explain(error, place);
    if (isDamage) unreported ??= explained;
    if (isFound) continue;
    report();
    if (!isDamage || (failure !== undefined && !(failure instanceof Damage))) throw failure;
    return;
  }
}
