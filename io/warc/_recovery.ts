import { NO_BYTES } from "../../internal/bytes.ts";
import { Damage } from "../unpack/_damage.ts";
import { findZstdLack } from "../unpack/_zstd_members.ts";
import { UnknownStart } from "./_archive.ts";
import { type Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { isMemberEnd, mayBeMember, measureDamagedRecord } from "./_damaged_end.ts";
import { type Packing, PLAIN } from "./_packing.ts";
import type { RecordReader } from "./_record_reader.ts";
import { findStart, followRun, type Search } from "./_search.ts";

/** Enough for the signature and the flags of a member. */
const MEMBER_HEAD_SIZE = 5;
/** Until a record has spanned two members, this many starts that show no record are tried. */
const MOST_GUESSES = 8;

/** Finds the place to go on after damage. */
export class Recovery {
  readonly #reader: RecordReader;
  /** The bytes that were read in vain. A limit on them keeps the time linear. */
  #wasted = 0;
  #guesses = 0;
  /** Whether the damaged record's member is sound, and is all buffered. */
  #canSearchMember = false;

  constructor(reader: RecordReader) {
    this.#reader = reader;
  }

  /** Reads to the end of the member in which a record has turned out wrong, to learn whether it is sound. */
  async checkMember(damage: Damage): Promise<void> {
    const { archive: { cursor }, start, members } = this.#reader;
    const hasLeftMember = cursor.position > start &&
      (cursor.isAtMemberStart || cursor.position === cursor.size);
    this.#canSearchMember = false;
    if (cursor.isCheckedAtEnd) await cursor.peek(LONGEST_DETOUR);
    if (!cursor.isPacked || damage instanceof UnknownStart) return;
    if (hasLeftMember) {
      // In a shared member, a length that is too large swallows records. In any other, those are only quoted.
      this.#canSearchMember = members === "unknown" ? !cursor.isAtMemberStart : members !== "own";
      return;
    }
    this.#canSearchMember = !await cursor.peek(LONGEST_DETOUR);
    if (this.#canSearchMember) return;
    cursor.keepFrom = Infinity;
    do cursor.skip(cursor.bytes.length); while (await cursor.peek(1));
  }

  /** Tells whether anything is left to read. */
  async findNext(damage: Damage): Promise<boolean> {
    const { archive, start, members } = this.#reader;
    const { cursor, stored } = archive;
    const maySpan = members !== "own";
    const failure = cursor.failure?.error;
    const isUnknown = damage instanceof UnknownStart;
    if (cursor.isPacked && failure === undefined && !isUnknown) {
      if (this.#canSearchMember) {
        await this.#leaveRecord(cursor, start);
        await findStart(cursor, { packings: [PLAIN], spansMembers: maySpan });
      }
      return true;
    }

    const spansMembers = members === "spanned" || (maySpan && this.#guesses++ < MOST_GUESSES);
    const search = isUnknown || archive.packing === undefined
      ? { packings: allPackings(archive.packing), limit: LONGEST_DETOUR }
      : { packings: [archive.packing], spansMembers };
    let head: Uint8Array;
    if (cursor.isPacked) {
      const { offset, reached } = await archive.leaveMember(
        failure instanceof Damage ? failure : damage,
      );
      head = await this.#goBack(stored, offset, reached);
      stored.seek(Math.max(stored.position, offset + 1));
    } else {
      head = await this.#leaveRecord(stored, start);
    }
    const packing = await findOuterStart(stored, search, head);
    if (packing !== undefined) archive.restart(packing);
    return packing !== undefined;
  }

  /** Goes to the end of the damaged plain record at `start`, or else past its first byte. */
  async #leaveRecord(cursor: Cursor, start: number): Promise<Uint8Array> {
    const head = await this.#goBack(cursor, start, cursor.position);
    if (cursor.position === start) cursor.seek(start + (await measureDamagedRecord(cursor) || 1));
    return head;
  }

  /** Goes to `start`, and gives the first bytes there if it can. The damage has shown at `reached`. */
  async #goBack(cursor: Cursor, start: number, reached: number): Promise<Uint8Array> {
    const waste = Math.max(0, reached - start);
    const isAffordable = this.#wasted + waste <= 4 * (reached + LONGEST_DETOUR);
    if (isAffordable) this.#wasted += waste;
    cursor.seek(isAffordable ? start : Math.max(start, reached));
    await cursor.peek(MEMBER_HEAD_SIZE);
    if (cursor.position !== start) return NO_BYTES;
    return new Uint8Array(cursor.bytes.subarray(0, MEMBER_HEAD_SIZE));
  }
}

/** As `findStart`, but it passes over an archive within the damaged member, which starts with `head`. */
async function findOuterStart(
  cursor: Cursor,
  search: Search,
  head: Uint8Array,
): Promise<Packing | undefined> {
  const packing = await findStart(cursor, search);
  if (packing === undefined || packing.format === "plain") return packing;
  if (!mayBeMember(packing.format, head)) return packing;
  const { size, isSure } = await followRun(cursor, packing);
  if (isSure || size === 0 || !await isMemberEnd(cursor, size, packing.format, head)) {
    return packing;
  }
  cursor.skip(size);
  return await findStart(cursor, search);
}

/** `known` may have a dictionary. */
function allPackings(known: Packing = PLAIN): Packing[] {
  const zstd: Packing[] = findZstdLack(false) === undefined ? [{ format: "zstd" }] : [];
  return [PLAIN, { format: "gzip" }, ...zstd, known];
}
