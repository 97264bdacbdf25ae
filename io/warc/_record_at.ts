import { readError } from "../../internal/read_errors.ts";
import { Parts } from "../source/_parts.ts";
import { Pass, type Reading } from "../source/_pass.ts";
import type { Source } from "../source/_source.ts";
import type { ArchivedRecord } from "../warc.ts";
import { Archive } from "./_archive.ts";
import { Cursor } from "./_cursor.ts";
import { MAGIC_SIZE, startsRecord } from "./_framing.ts";
import { readPacking } from "./_packing.ts";
import { RecordReader } from "./_record_reader.ts";
import type { StoredRecord } from "./_record.ts";
import type { WarcSettings } from "./_settings.ts";

export async function readRecordAt(
  source: Source,
  { maxRecordLength, signal }: WarcSettings,
  offset: number,
  end: number | undefined,
): Promise<ArchivedRecord> {
  const { name, openPart } = source;
  if (openPart === undefined) {
    throw new TypeError(`Cannot read a part of ${name}: it must be a file, a Blob or a URL`);
  }
  // This refuses a pipe, which could not be opened without a writer.
  await source.size?.();

  async function* read({ input }: Reading): AsyncGenerator<StoredRecord, void> {
    const archive = new Archive(name, new Cursor(input.pieces(Infinity), { base: offset }));
    const reader = new RecordReader(archive, { maxRecordLength, wants: () => true });
    try {
      let { format, dictionary } = await readPacking(name, archive.stored);
      if (format === "zstd" && offset > 0) dictionary ??= await findDictionary(source, signal);
      archive.restart({ format, dictionary });
      if (!await archive.cursor.fill(MAGIC_SIZE) || !startsRecord(archive.cursor.bytes)) {
        const reason =
          `no record starts at offset ${offset}: the offset is wrong, or the archive is corrupt`;
        throw readError(name, reason, { code: "corrupt", offset });
      }
      yield (await reader.next())!;
    } catch (error) {
      throw archive.explain(error, reader.place);
    } finally {
      archive.close();
    }
  }
  const part: Source = { name, open: ({ signal }) => openPart(offset, end, signal) };
  const pass = new Pass(part, signal, (reading) => reading.adopt(read(reading)));
  return (await pass.next().finally(() => pass.close()))!;
}

/** The zstd dictionary at the start of a file, if there is one. */
async function findDictionary(
  source: Source,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  const parts = new Parts(source);
  const close = (): Promise<void> => parts.close();
  signal?.addEventListener("abort", close);
  try {
    await parts.open();
    const stored = new Cursor(parts.onward(0, parts.size), { base: 0 });
    return (await readPacking(source.name, stored)).dictionary;
  } finally {
    signal?.removeEventListener("abort", close);
    await close();
  }
}
