import type { Archive } from "./_archive.ts";
import type { Place } from "./_cursor.ts";
import { findHeaderEnd } from "./_fields.ts";
import {
  checkEnding,
  checkPlainRecord,
  ENDING_SIZE,
  findRecord,
  type Header,
  isEnding,
  parseHeader,
  readBlock,
  readEnding,
  readHeader,
  startsRecord,
} from "./_framing.ts";
import { StoredRecord } from "./_record.ts";
import type { WarcSettings } from "./_settings.ts";

/** Of a block past the limit, this much is kept for its HTTP headers. */
const KEPT_OF_LONG_BLOCK = 0x10000; // 64 KiB

/** Reads the records of an archive, one after the other. */
export class RecordReader {
  readonly archive: Archive;
  /** The cursor's position at the start of the latest record. */
  start = 0;
  /**
   * Whether the latest sound record had a member of its own, or shared one. It stays "spanned" once a record has
   * reached from one member into the next, as with bgzip.
   */
  members: "unknown" | "own" | "shared" | "spanned" = "unknown";
  readonly #settings: Pick<WarcSettings, "wants" | "maxRecordLength" | "blocks">;
  /** Whether a search will follow any damage. A record must then not swallow the start of another. */
  readonly #isWary: boolean;
  #place: Place | undefined;
  #laterError: Error | undefined;

  constructor(archive: Archive, { wants, maxRecordLength, blocks, onDamage }: WarcSettings) {
    this.archive = archive;
    this.#settings = { wants, maxRecordLength, blocks };
    this.#isWary = archive.keepsMember = onDamage !== undefined;
  }

  /** Where the latest record starts. Between records, it is where the cursor stands. */
  get place(): Place {
    return this.#place ?? this.archive.cursor.place;
  }

  /** Gives `null` for a record of an unwanted type, and `undefined` at the end. It throws `Damage`. */
  async next(): Promise<StoredRecord | null | undefined> {
    const { archive } = this;
    const { maxRecordLength, blocks } = this.#settings;
    this.#place = undefined;
    if (archive.packing === undefined) await archive.open();
    const { cursor } = archive;
    const laterError = this.#laterError;
    this.start = cursor.position;
    this.#laterError = undefined;
    if (laterError !== undefined) throw laterError;
    cursor.keepFrom = Infinity;
    if (this.#isAtEndOfShard(await findRecord(cursor)) || cursor.bytes.length === 0) return;

    const { offset, isAtMemberStart } = cursor;
    const start = this.start = cursor.position;
    this.#place = cursor.place;
    if (this.#isWary) cursor.keepFrom = start;
    const staysInMember = this.#isWary && cursor.isPacked && this.members !== "spanned";
    const header = await readHeader(cursor, staysInMember);
    const { length } = header;
    const isWanted = this.#wants(header);
    const keep = length > maxRecordLength ? Math.min(length, KEPT_OF_LONG_BLOCK) : length;
    const block = await readBlock(cursor, length, isWanted ? keep : 0, staysInMember, blocks);
    const blockEnd = cursor.position;
    const { lastBorder } = cursor;
    this.#laterError = await readEnding(cursor, !isAtMemberStart);
    if (this.#isWary) {
      const endingSize = cursor.position - blockEnd;
      checkEnding(cursor, endingSize);
      if (!cursor.isPacked) await checkPlainRecord(cursor, header, start, endingSize);
    }
    if (start < lastBorder && lastBorder < blockEnd) this.members = "spanned";
    else if (this.members !== "spanned") {
      this.members = isAtMemberStart && cursor.isAtMemberEnd ? "own" : "shared";
    }
    return isWanted ? this.#toRecord(header, block, offset) : null;
  }

  /**
   * As `next`, for a sound record that fills a gzip member which is at hand. It gives `undefined` for any other,
   * and leaves that to `next`. Most records of a crawl are such, and their awaits took a seventh of `extract`.
   */
  nextAtHand(): StoredRecord | null | undefined {
    const { cursor, end } = this.archive;
    if (this.members !== "own" || !cursor.fillAtHand() || !cursor.isMemberOver) return;
    const { bytes, offset } = cursor;
    if (end !== undefined && offset! >= end.offset) return;
    const blockStart = startsRecord(bytes) ? findHeaderEnd(bytes) : -1;
    if (blockStart < 0) return;
    const header = parseHeader(bytes.subarray(0, blockStart));
    const blockEnd = blockStart + header.length;
    if (blockEnd + ENDING_SIZE !== bytes.length || !isEnding(bytes, blockEnd)) return;
    if (header.length > this.#settings.maxRecordLength) return;

    this.start = cursor.position;
    this.#place = cursor.place;
    cursor.skip(bytes.length);
    if (!this.#wants(header)) return null;
    return this.#toRecord(header, this.#copy(bytes.subarray(blockStart, blockEnd)), offset);
  }

  #wants({ fields }: Header): boolean {
    return this.#settings.wants(fields.get("WARC-Type")?.toLowerCase() ?? "");
  }

  #copy(block: Uint8Array): Uint8Array<ArrayBuffer> {
    const copy = this.#settings.blocks?.take(block.length)?.subarray(0, block.length);
    copy?.set(block);
    return copy ?? new Uint8Array(block);
  }

  /** The cursor is right after the record. */
  #toRecord(header: Header, block: Uint8Array<ArrayBuffer>, offset: number | null): StoredRecord {
    const { cursor, name } = this.archive;
    const { maxRecordLength } = this.#settings;
    const end = cursor.offsetAfter(this.start);
    const extent = { offset, length: offset === null || end === null ? null : end - offset };
    return new StoredRecord(header, extent, { block, maxRecordLength, name, place: this.place });
  }

  /** A shard must arrive exactly where the next one starts. */
  #isAtEndOfShard(hasRecord: boolean): boolean {
    const { end, cursor: { offset } } = this.archive;
    if (end === undefined || (hasRecord && (offset ?? -1) < end.offset)) return false;
    if (hasRecord && offset === end.offset) return true;
    this.archive.end = undefined;
    end.onMissed();
    return false;
  }
}
