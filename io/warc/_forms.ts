/** The ways to read an archive, each on a pass of its own. */

import { Pass, type Reading } from "../source/_pass.ts";
import type { Source } from "../source/_source.ts";
import type { WarcPage, WarcRecord } from "../warc.ts";
import type { Cursor } from "./_cursor.ts";
import {
  archiveError,
  blockLengthOf,
  findRecord,
  readBlock,
  readEnding,
  readHeader,
} from "./_framing.ts";
import { openArchive, openRecord } from "./_open_archive.ts";
import { mayHoldPage, toPage } from "./_page.ts";
import { StoredRecord } from "./_record.ts";
import type { WarcSettings } from "./_settings.ts";

/** Of a block past the limit, this much is kept for its HTTP headers. */
const KEPT_OF_LONG_BLOCK = 0x10000; // 64 KiB

export function recordsPass(source: Source, settings: WarcSettings): Pass<WarcRecord[]> {
  return new Pass(
    source,
    settings.signal,
    (reading) => readRecords(reading, settings, openArchive),
  );
}

export function pagesPass(source: Source, settings: WarcSettings): Pass<WarcPage[]> {
  return new Pass(source, settings.signal, (reading) => readPages(reading, settings));
}

export async function readRecordAt(
  source: Source,
  { maxRecordLength, signal }: WarcSettings,
  offset: number,
  end: number | undefined,
): Promise<WarcRecord> {
  const { name, openPart } = source;
  if (openPart === undefined) {
    throw new TypeError(`Cannot read a part of ${name}: it must be a file, a Blob or a URL`);
  }
  // This refuses a pipe, which could not be opened without a writer.
  await source.size?.();
  const part: Source = { name, open: (signal) => openPart(offset, end, signal) };
  const settings = { maxRecordLength, wants: () => true };
  const open = (reading: Reading): Promise<Cursor> => openRecord(reading, offset);
  const pass = new Pass(part, signal, (reading) => readRecords(reading, settings, open));
  return (await pass.next().finally(() => pass.close()))![0];
}

async function* readPages(
  reading: Reading,
  settings: WarcSettings,
): AsyncGenerator<WarcPage[], void> {
  const wants = (type: string): boolean => mayHoldPage(type) && settings.wants(type);
  for await (const [record] of readRecords(reading, { ...settings, wants }, openArchive)) {
    const page = await toPage(record);
    if (page !== null) yield [page];
  }
}

/** Gives each record in an array, as `ItemIterator` takes them. */
async function* readRecords(
  reading: Reading,
  { wants, maxRecordLength, onProgress }: WarcSettings,
  open: (reading: Reading) => Promise<Cursor>,
): AsyncGenerator<StoredRecord[], void> {
  const cursor = await open(reading);
  const { name, totalBytes, pass } = reading;
  let records = 0;
  /** The place of the record that is being read, if any. */
  let place: string | undefined;
  try {
    while (await findRecord(cursor) && !pass.stopped) {
      const { offset, isAtMemberStart } = cursor;
      place = cursor.place;
      const headers = await readHeader(cursor), length = blockLengthOf(headers);
      const isWanted = wants(headers.get("WARC-Type")?.toLowerCase() ?? "");
      const keep = length > maxRecordLength ? Math.min(length, KEPT_OF_LONG_BLOCK) : length;
      const block = await readBlock(cursor, length, isWanted ? keep : 0);
      const laterError = await readEnding(cursor, !isAtMemberStart);
      if (pass.stopped) return;
      onProgress?.({ bytesRead: pass.bytesRead, totalBytes, records: ++records });
      if (isWanted) {
        yield [new StoredRecord(headers, offset, { block, length, maxRecordLength, name, place })];
      }
      place = undefined;
      if (laterError !== undefined) throw laterError;
    }
  } catch (error) {
    throw archiveError(error, name, place ?? cursor.place);
  }
  if (!pass.stopped) onProgress?.({ bytesRead: pass.bytesRead, totalBytes, records });
}
