/** The archives that a pass reads: a whole source, the files of a WACZ, or a shard of either. */

import { unsupported } from "../../internal/read_errors.ts";
import type { Chunks } from "../source/_input.ts";
import { statusError } from "../source/_open_reply.ts";
import { Parts } from "../source/_parts.ts";
import type { Reading } from "../source/_pass.ts";
import type { Source } from "../source/_source.ts";
import { findFormat } from "../unpack/_signatures.ts";
import { undoContentCodings, UNPACK_FIRST } from "../unpack/_unpack_reading.ts";
import { Archive } from "./_archive.ts";
import { Cursor } from "./_cursor.ts";
import { MAGIC_SIZE } from "./_framing.ts";
import { isGzip } from "./_packing.ts";
import { type ArchiveShard, openShard, type Range, rangeOf } from "./_shard.ts";
import { openWacz } from "./_wacz.ts";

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

  progress(records: number): { bytesRead: number; totalBytes?: number; records: number } {
    const { pass, totalBytes } = this.#reading;
    const range = this.#range;
    const bytesRead = (range === undefined ? pass.bytesRead : 0) + (this.#parts?.bytesRead ?? 0);
    if (this.#parts === undefined) return { bytesRead, totalBytes, records };
    // Some bytes are read twice.
    return {
      bytesRead,
      totalBytes: Math.max(bytesRead, range ? range.to - range.from : this.#parts.size),
      records,
    };
  }

  async *open(
    shard?: ArchiveShard,
    onDamage?: (error: Error) => void,
  ): AsyncGenerator<Archive, void> {
    const whole = shard === undefined ? await this.#openWhole() : undefined;
    if (whole !== undefined) return yield whole;
    const parts = await this.#openParts();
    parts.size = Math.min(parts.size, shard?.totalBytes ?? Infinity);
    const range = this.#range = rangeOf(shard, parts.size);
    if (findFormat(parts.head) === "zip") return yield* openWacz(parts, range, onDamage);
    const archive = await openShard(parts, { name: parts.name, from: 0, to: parts.size }, range);
    if (archive !== undefined) yield archive;
  }

  /** Gives `undefined` for a zip file. */
  async #openWhole(): Promise<Archive | undefined> {
    const reading = this.#reading;
    const { name, contentCodings, reply, reread } = reading;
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
    // Another origin may hide a coding, which changes all positions.
    const isVerbatim = reply !== undefined && reply.type !== "cors" &&
      contentCodings!.names.length === 0;
    const servesRanges = isVerbatim && reply.headers.get("accept-ranges") === "bytes";
    const stored = new Cursor(input.pieces(Infinity), {
      base: hasLostMembers ? null : 0,
      size: isVerbatim ? reading.totalBytes : undefined,
      reopen: reread || servesRanges ? (from) => this.#readFrom(from, reply) : undefined,
    });
    return Object.assign(new Archive(name, stored), {
      mayBePackedInTransit: isCodedAsGzip && !isNamedGzip,
    });
  }

  async *#readFrom(from: number, reply?: Response): Chunks {
    yield* (this.#parts ?? await this.#openParts(reply)).chunks(from, Infinity);
  }

  async #openParts(earlierReply?: Response): Promise<Parts> {
    const parts = new Parts(this.#source, earlierReply);
    await this.#reading.replaceSource(parts);
    return this.#parts = await parts.open();
  }
}
