import type { Archive } from "./_archive.ts";
import type { Place } from "./_cursor.ts";
import {
  checkEnding,
  checkPlainRecord,
  findRecord,
  readBlock,
  readEnding,
  readHeader,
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
    const { wants, maxRecordLength, blocks } = this.#settings;
    this.#place = undefined;
    if (archive.packing === undefined) await archive.open();
    const { cursor, name } = archive;
    const laterError = this.#laterError;
    this.start = cursor.position;
    this.#laterError = undefined;
    if (laterError !== undefined) throw laterError;
    cursor.keepFrom = Infinity;
    if (this.#isAtEndOfShard(await findRecord(cursor)) || cursor.bytes.length === 0) return;

    const { offset, isAtMemberStart } = cursor;
    const start = this.start = cursor.position;
    const place = this.#place = cursor.place;
    if (this.#isWary) cursor.keepFrom = start;
    const staysInMember = this.#isWary && cursor.isPacked && this.members !== "spanned";
    const header = await readHeader(cursor, staysInMember);
    const { fields, length } = header;
    const isWanted = wants(fields.get("WARC-Type")?.toLowerCase() ?? "");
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
    const end = cursor.offsetAfter(start);
    if (start < lastBorder && lastBorder < blockEnd) this.members = "spanned";
    else if (this.members !== "spanned") {
      this.members = isAtMemberStart && cursor.isAtMemberEnd ? "own" : "shared";
    }
    if (!isWanted) return null;
    const extent = { offset, length: offset === null || end === null ? null : end - offset };
    return new StoredRecord(header, extent, { block, maxRecordLength, name, place });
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
