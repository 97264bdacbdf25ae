import { Damage } from "../unpack/_damage.ts";
import { findZstdLack } from "../unpack/_zstd_members.ts";
import { UnknownStart } from "./_archive.ts";
import { type Cursor, LONGEST_DETOUR } from "./_cursor.ts";
import { type Packing, PLAIN } from "./_packing.ts";
import type { RecordReader } from "./_record_reader.ts";
import { findStart, followRun, type Search } from "./_search.ts";

/** Enough to see the end of an inner archive. */
const LONGEST_LOOK = 0x28000; // 160 KiB

/** Finds the place to go on after damage. */
export class Recovery {
  readonly #reader: RecordReader;
  /** The bytes that were read in vain. A limit on them keeps the time linear. */
  #wasted = 0;
  /** Whether the damaged record's member is sound, and is all buffered. */
  #canSearchMember = false;
  /** How far the records ahead of each cursor have been followed. */
  readonly #followed = new WeakMap<Cursor, number>();

  constructor(reader: RecordReader) {
    this.#reader = reader;
  }

  /** Reads to the end of the member in which a record has turned out wrong, to learn whether it is sound. */
  async checkMember(damage: Damage): Promise<void> {
    const { archive: { cursor }, start } = this.#reader;
    const hasLeftMember = cursor.isAtMemberStart && cursor.position > start;
    this.#canSearchMember = false;
    if (!cursor.isPacked || hasLeftMember || damage instanceof UnknownStart) return;
    this.#canSearchMember = !await cursor.peek(LONGEST_DETOUR);
    if (this.#canSearchMember) return;
    cursor.keepFrom = Infinity;
    do cursor.skip(cursor.bytes.length); while (await cursor.peek(1));
  }

  /** Tells whether anything is left to read. */
  async findNext(damage: Damage): Promise<boolean> {
    const { archive, start, spansMembers } = this.#reader, { cursor, stored } = archive;
    const failure = cursor.failure?.error, isUnknown = damage instanceof UnknownStart;
    if (cursor.isPacked && failure === undefined && !isUnknown) {
      if (this.#canSearchMember) {
        this.#goBack(cursor, start, cursor.position);
        await this.#findOuterStart(cursor, { packings: [PLAIN], spansMembers });
      }
      return true;
    }

    const search = isUnknown || archive.packing === undefined
      ? { packings: allPackings(archive.packing), limit: LONGEST_DETOUR }
      : { packings: [archive.packing], spansMembers };
    if (cursor.isPacked) {
      const { offset, reached } = await archive.leaveMember(
        failure instanceof Damage ? failure : damage,
      );
      this.#goBack(stored, offset, reached);
    } else {
      this.#goBack(stored, start, stored.position);
    }
    const packing = await this.#findOuterStart(stored, search);
    if (packing !== undefined) archive.restart(packing);
    return packing !== undefined;
  }

  /** Goes to the byte after `start`. The damage has shown at `reached`. */
  #goBack(cursor: Cursor, start: number, reached: number): void {
    const waste = Math.max(0, reached - start);
    const isAffordable = this.#wasted + waste <= 4 * (reached + LONGEST_DETOUR);
    if (isAffordable) this.#wasted += waste;
    cursor.seek(isAffordable ? start + 1 : Math.max(start + 1, reached));
  }

  /** As `findStart`, but it passes over a small archive within the damaged record. */
  async #findOuterStart(cursor: Cursor, search: Search): Promise<Packing | undefined> {
    const packing = await findStart(cursor, search);
    if (packing === undefined || cursor.position < (this.#followed.get(cursor) ?? 0)) {
      return packing;
    }
    const { starts, innerSize } = await followRun(cursor, packing, LONGEST_LOOK);
    this.#followed.set(cursor, cursor.position + (starts.at(-1) ?? 0));
    if (innerSize === undefined) return packing;
    cursor.skip(innerSize);
    return await findStart(cursor, search);
  }
}

/** `known` may have a dictionary. */
function allPackings(known: Packing = PLAIN): Packing[] {
  const zstd: Packing[] = findZstdLack(false) === undefined ? [{ format: "zstd" }] : [];
  return [PLAIN, { format: "gzip" }, ...zstd, known];
}
