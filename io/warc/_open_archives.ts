/** The archives that a pass reads: a whole source, the files of a WACZ, or a shard of either. */

import { quote } from "../../internal/checks.ts";
import { unsupported } from "../source/_errors.ts";
import type { Chunks } from "../source/_input.ts";
import { statusError } from "../source/_open_reply.ts";
import { Parts } from "../source/_parts.ts";
import type { Reading } from "../source/_pass.ts";
import type { Source } from "../source/_source.ts";
import { findFormat } from "../unpack/_signatures.ts";
import { undoContentCodings, UNPACK_FIRST } from "../unpack/_unpack_reading.ts";
import { findData, listZip, unzip } from "../unpack/_zip.ts";
import { Archive } from "./_archive.ts";
import { Cursor } from "./_cursor.ts";
import { MAGIC_SIZE } from "./_framing.ts";
import { isGzip } from "./_packing.ts";
import { type ArchiveShard, openShard, type Range, rangeOf } from "./_shard.ts";

/** macOS adds files such as ".DS_Store". */
const ARCHIVE_IN_WACZ = /^(?:\.\/)?archive\/(?:.*\/)?[^./][^/]*$/s;
/** A damaged name may no longer show the folder. */
const MAY_BE_ARCHIVE = /archive\/|\.warc/;
const NO_CONTENT = 204;

/** Opens the archives of a pass, one after the other. */
export class Archives {
  readonly #reading: Reading;
  readonly #source: Source;
  #parts: Parts | undefined;
  #range: Range | undefined;

  constructor(reading: Reading, source: Source) {
    this.#reading = reading;
    this.#source = source;
  }

  get progress(): { bytesRead: number; totalBytes?: number } {
    const { pass, totalBytes } = this.#reading, range = this.#range;
    const bytesRead = (range === undefined ? pass.bytesRead : 0) + (this.#parts?.bytesRead ?? 0);
    if (this.#parts === undefined) return { bytesRead, totalBytes };
    // Some bytes are read twice.
    return {
      bytesRead,
      totalBytes: Math.max(bytesRead, range ? range.to - range.from : this.#parts.size),
    };
  }

  async *open(shard?: ArchiveShard): AsyncGenerator<Archive, void> {
    const whole = shard === undefined ? await this.#openWhole() : undefined;
    if (whole !== undefined) return yield whole;
    const parts = await this.#openParts();
    parts.size = Math.min(parts.size, shard?.totalBytes ?? Infinity);
    const range = this.#range = rangeOf(shard, parts.size);
    if (findFormat(parts.head) === "zip") return yield* openWacz(parts, range);
    const archive = await openShard(parts, { name: parts.name, from: 0, to: parts.size }, range);
    if (archive !== undefined) yield archive;
  }

  /** Gives `undefined` for a zip file. */
  async #openWhole(): Promise<Archive | undefined> {
    const reading = this.#reading, { name, contentCodings, reply, reread } = reading;
    if (reply?.status === NO_CONTENT) throw statusError(name, NO_CONTENT);
    // A gzip coding may be the label of a stored ".gz" file, whose members we need. So it is left on.
    const isCodedAsGzip = /^(?:x-)?gzip$/.test(contentCodings?.names.join() ?? "");
    const isNamedGzip = /\.gz\b/i.test(name);
    const input = isCodedAsGzip ? reading.input : await undoContentCodings(reading, UNPACK_FIRST);
    const head = await input.peek((head) => head.length < MAGIC_SIZE);
    if (findFormat(head) === "zip") {
      if (this.#source.openPart !== undefined) return undefined;
      const reason = "it is a zip file, such as WACZ, which cannot be read from a stream";
      throw unsupported(name, `${reason}. Pass its path, its URL or a Blob`);
    }
    const hasLostMembers = isCodedAsGzip && isNamedGzip && !isGzip(head);
    const reopen = reread && ((from: number): Chunks => this.#readFrom(from));
    const stored = new Cursor(input.pieces(Infinity), { base: hasLostMembers ? null : 0, reopen });
    return Object.assign(new Archive(name, stored), {
      mayBePackedInTransit: isCodedAsGzip && !isNamedGzip,
    });
  }

  async *#readFrom(from: number): Chunks {
    yield* (this.#parts ?? await this.#openParts()).chunks(from, Infinity);
  }

  async #openParts(): Promise<Parts> {
    const parts = new Parts(this.#source);
    await this.#reading.replaceSource(parts);
    return this.#parts = await parts.open();
  }
}

async function* openWacz(parts: Parts, range: Range): AsyncGenerator<Archive, void> {
  const entries = await listZip(parts, MAY_BE_ARCHIVE);
  if (!entries.some(({ name }) => ARCHIVE_IN_WACZ.test(name))) {
    throw unsupported(parts.name, 'it is a zip file, but no WACZ: it has no file in "archive/"');
  }
  for (const entry of entries) {
    if (entry.offset >= range.to) return;
    const from = await findData(parts, entry), to = from + entry.storedSize;
    if (!ARCHIVE_IN_WACZ.test(entry.name)) continue;
    const name = `${quote(entry.name)} in ${parts.name}`;
    // Members have checksums of their own. Any other file needs that of the zip, and so is not split.
    if (!entry.isDeflated && /\.(?:gz|zst)$/i.test(entry.name)) {
      const archive = await openShard(parts, { name, from, to }, range);
      if (archive !== undefined) yield archive;
    } else if (range.from <= from && from < range.to) {
      const base = entry.isDeflated ? null : from;
      yield new Archive(name, new Cursor(unzip(entry, parts.chunks(from, to)), { base }));
    }
  }
}
