/** The archives in a WACZ file. */

import { quote } from "../../internal/checks.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { codeOf, unsupported } from "../../internal/read_errors.ts";
import type { Parts } from "../source/_parts.ts";
import { findData, listZip, unzip, type ZipEntry } from "../unpack/_zip.ts";
import { Archive } from "./_archive.ts";
import { Cursor } from "./_cursor.ts";
import { openShard, type Range } from "./_shard.ts";

/** macOS adds files such as ".DS_Store". */
const IN_ARCHIVE_FOLDER = /^(?:\.\/)?archive\/(?:.*\/)?[^./][^/]*$/s;
/** A damaged name may no longer show the folder. */
const MAY_BE_ARCHIVE = /archive\/|\.warc/;
/** A file with another name, such as a readme or an index, need not be an archive. */
const NAMED_AS_ARCHIVE = /\.(?:w?arc|wet|wat)(?:\.(?:gz|zst|bz2|xz))?(?:\.open)?$/i;

/** Without `onDamage`, a bad entry throws. */
export async function* openWacz(
  parts: Parts,
  range: Range,
  onDamage?: (error: Error) => void,
): AsyncGenerator<Archive, void> {
  const entries = await listZip(parts, MAY_BE_ARCHIVE);
  if (!entries.some(({ name }) => IN_ARCHIVE_FOLDER.test(name))) {
    throw unsupported(parts.name, 'it is a zip file, but no WACZ: it has no file in "archive/"');
  }
  function report(error: Error): void {
    if (onDamage === undefined) throw error;
    onDamage(error);
  }
  for (const entry of entries) {
    if (entry.offset >= range.to) return;
    if (entry.limit <= range.from && entry.offset < range.from) continue;
    const { from, fault } = await findData(parts, entry);
    const mustBeArchive = NAMED_AS_ARCHIVE.test(entry.name);
    const matters = fault !== undefined && (mustBeArchive || codeOf(fault) !== "unsupported");
    // Only the shard in which the entry starts reports it.
    if (matters && entry.offset >= range.from) report(fault);
    if (from === undefined || !IN_ARCHIVE_FOLDER.test(entry.name)) continue;
    const archive = await openEntry(parts, entry, from, range);
    if (archive === undefined) continue;
    archive.onRefused = mustBeArchive ? report : ignore;
    yield archive;
  }
}

/** The part of an entry that belongs to `range`, if any does. Its bytes start at `from`. */
async function openEntry(
  parts: Parts,
  entry: ZipEntry,
  from: number,
  range: Range,
): Promise<Archive | undefined> {
  const name = `${quote(entry.name)} in ${parts.name}`;
  const to = from + entry.storedSize;
  const startsInRange = range.from <= from && from < range.to;
  // Members have checksums of their own. Any other file gets that of the zip, if it is read whole.
  const needsChecksum = startsInRange && to <= range.to && !/\.(?:gz|zst)$/i.test(entry.name);
  if (!entry.isDeflated && !needsChecksum) return await openShard(parts, { name, from, to }, range);
  if (!startsInRange) return undefined;
  const options = { base: entry.isDeflated ? null : from, isCheckedAtEnd: true };
  return new Archive(name, new Cursor(unzip(entry, parts.chunks(from, to)), options));
}
