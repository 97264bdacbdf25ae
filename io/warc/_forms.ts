/** The ways to read an archive, each on a pass of its own. */

import { Pass, type Reading } from "../source/_pass.ts";
import type { OpenSource, Source } from "../source/_source.ts";
import type { Damage } from "../unpack/_damage.ts";
import type { ArchivedRecord, WarcPage } from "../warc.ts";
import { HeldRecords, isCut, type Records } from "./_held_records.ts";
import { Archives } from "./_open_archives.ts";
import { mayHoldPage, toPage } from "./_page.ts";
import { readPastDamage } from "./_past_damage.ts";
import { StoredRecord } from "./_record.ts";
import { RecordReader } from "./_record_reader.ts";
import { Recovery } from "./_recovery.ts";
import type { WarcSettings } from "./_settings.ts";

/** A shard opens the parts that it needs. */
const NOTHING: OpenSource = { read: () => Promise.resolve(null), close: () => Promise.resolve() };

export function recordsPass(source: Source, settings: WarcSettings): Pass<ArchivedRecord[]> {
  return passOf(source, settings, (record) => record);
}

export function pagesPass(
  source: Source,
  settings: WarcSettings,
): Pass<WarcPage<ArchivedRecord>[]> {
  const wants = (type: string): boolean => mayHoldPage(type) && settings.wants(type);
  return passOf(source, { ...settings, wants }, toPage);
}

/** Gives each result in an array, as `ItemIterator` takes them. `convert` gives `null` for none. */
export function passOf<T>(
  source: Source,
  settings: WarcSettings,
  convert: (record: StoredRecord) => T | Promise<T | null>,
): Pass<T[]> {
  source = source.pin?.() ?? source;
  const opened = settings.shard === undefined
    ? source
    : { name: source.name, open: () => Promise.resolve(NOTHING) };
  const read = (reading: Reading): AsyncGenerator<T[], void> =>
    reading.adopt(readArchives(new Archives(reading, source), reading.pass, settings, convert));
  return new Pass(opened, settings.signal, read);
}

async function* readArchives<T>(
  archives: Archives,
  pass: Reading["pass"],
  settings: WarcSettings,
  convert: (record: StoredRecord) => T | Promise<T | null>,
): AsyncGenerator<T[], void> {
  const { shard, onDamage, onProgress, blocks } = settings;
  const report = onDamage && ((error: Error): void => pass.stopped ? undefined : onDamage(error));
  let records = 0;
  for await (const archive of archives.open(shard, report)) {
    const reader = new RecordReader(archive, settings);
    const held = new HeldRecords(reader, settings.proofWatcher);
    const sound = report ? readPastDamage(reader, held, report) : readUntilDamage(reader, held);
    try {
      for await (const ready of sound) {
        for (const record of ready) {
          if (pass.stopped) return;
          onProgress?.(archives.progress(++records));
          if (record === null) continue;
          const result = await convert(record);
          if (result !== null) yield [result];
          blocks?.giveBack(StoredRecord.storedBytes(record));
        }
      }
    } catch (error) {
      const { refusal, onRefused } = archive;
      if (refusal === undefined || error !== refusal || onRefused === undefined) throw error;
      onRefused(refusal);
    } finally {
      archive.close();
    }
  }
  if (!pass.stopped) onProgress?.(archives.progress(records));
}

async function* readUntilDamage(
  reader: RecordReader,
  held: HeldRecords,
): AsyncGenerator<Records, void> {
  for (;;) {
    let record;
    try {
      record = await reader.next();
    } catch (error) {
      const { place } = reader;
      if (held.awaitsChecksum && !isCut(error, reader.archive.cursor)) {
        await new Recovery(reader).checkMember(error as Damage);
      }
      yield held.takeSound(error).map((sound) => sound.record);
      throw held.explain(error, place);
    }
    if (record !== undefined) held.add(record);
    yield held.withThoseAtHand(held.takeReady());
    if (record === undefined) return;
  }
}
