import { latin1 } from "../../internal/bytes.ts";
import { quote } from "../../internal/checks.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { readError, unsupported } from "../../internal/read_errors.ts";
import type { Chunks } from "../source/_input.ts";
import { Damage } from "../unpack/_damage.ts";
import { type Member, newMember } from "../unpack/_inflate.ts";
import { findFormat, findFormatOrTar, TAR_HEADER_SIZE } from "../unpack/_signatures.ts";
import { UNPACK_FIRST } from "../unpack/_unpack_reading.ts";
import { Cursor, LONGEST_DETOUR, type Place } from "./_cursor.ts";
import { findRecord, MAGIC_SIZE, startsRecord } from "./_framing.ts";
import { cursorOnRecords, type Packing, PLAIN, readPacking } from "./_packing.ts";

/** A decompressor notices damage long before it has read this far past it. */
const LONGEST_OVERRUN = 0x200000; // 2 MiB

/** The first bytes are of no known format. They may be damaged, or belong to another kind of file. */
export class UnknownStart extends Damage {
  readonly start: string;

  constructor(start: string) {
    super("corrupt", "no record starts there");
    this.start = start;
  }
}

/** One WARC file, or a part of one, that is being read. */
export class Archive {
  readonly name: string;
  /** On the stored bytes. */
  stored: Cursor;
  /** On the records. In a plain file, it is `stored`. */
  cursor: Cursor;
  /** It is absent until the archive is opened. */
  packing: Packing | undefined;
  /** Whether the stored bytes of a member are kept, so that a search can go back to them. */
  keepsMember = false;
  mayBePackedInTransit = false;
  /** For a shard: where the next one starts, and what to do if no record starts there. */
  end: { offset: number; onMissed(): void } | undefined;
  /** For a file in a WACZ: what to do if it is no archive, in place of ending the pass. */
  onRefused: ((error: Error) => void) | undefined;
  /** The error that says that it is no archive. */
  refusal: Error | undefined;
  #member = newMember();
  /** The position of `stored` from which the offsets of `#member` count. */
  #unpackedFrom = 0;
  #feed: Chunks | undefined;

  constructor(name: string, stored: Cursor) {
    this.name = name;
    this.stored = this.cursor = stored;
  }

  /** Finds out how the archive is stored, and refuses other files. */
  async open(): Promise<void> {
    this.restart(await readPacking(this.name, this.stored));
    this.cursor.mayBePackedInTransit = this.mayBePackedInTransit;
    await this.cursor.fill(MAGIC_SIZE);
    if (this.packing!.format === "gzip" && findFormat(this.cursor.bytes) === "gzip") {
      // A server has packed the file a second time. The outer layer cannot be searched.
      const outer = this.cursor;
      this.stored = this.cursor = new Cursor(closing(outer), { base: 0 });
      this.#unpack(this.packing!);
      await this.cursor.fill(MAGIC_SIZE);
    }
    const { cursor } = this;
    if (findByteOrderMark(cursor.bytes)?.encoding === "utf-8") cursor.skip(3);
    await findRecord(cursor);
    if (!startsRecord(cursor.bytes)) throw this.refusal = await this.#refuse();
  }

  /** Goes on at the position of `stored`. */
  restart(packing: Packing = PLAIN): void {
    if (this.cursor !== this.stored) this.cursor.close();
    this.packing = packing;
    if (packing.format === "plain") this.cursor = this.stored;
    else this.#unpack(packing);
  }

  /** Stops unpacking. It gives the latest member, in positions of `stored`. */
  async leaveMember(damage: Damage): Promise<Omit<Member, "end">> {
    const { offset, reached } = this.#member;
    const from = this.#unpackedFrom;
    this.restart(PLAIN);
    // A decompressor on another thread may still be fetching stored bytes.
    await this.#feed!.return();
    return { offset: from + Math.max(offset, damage.memberReaches - 1), reached: from + reached };
  }

  close(): void {
    this.cursor.release();
    this.stored.release();
  }

  /** Turns damage into the error for users. Any other error is given back as it is. */
  explain(error: unknown, place: Place): unknown {
    if (!(error instanceof Damage)) return error;
    if (error instanceof UnknownStart) {
      return this.refusal = unsupported(
        this.name,
        `it is not a WARC archive: it starts with ${quote(error.start)}`,
      );
    }
    const { code, cause, message } = error;
    const reason = code === "too-large"
      ? `the header at ${describe(place)} is longer than 1 MiB`
      : `the archive is ${message} at ${describe(place)}`;
    return readError(this.name, reason, {
      code,
      cause,
      offset: place.isStored ? place.offset : null,
    });
  }

  #unpack(packing: Packing): void {
    const { stored, keepsMember } = this;
    const member = this.#member = newMember();
    const from = this.#unpackedFrom = stored.position;
    async function* feed(): Chunks {
      for await (const chunk of stored.rest()) {
        yield chunk;
        if (!keepsMember) continue;
        stored.keepFrom = Math.max(from + member.offset, stored.position - LONGEST_OVERRUN);
      }
    }
    this.cursor = cursorOnRecords(packing, this.#feed = feed(), stored.offset, member);
  }

  async #refuse(): Promise<Error> {
    const { cursor, name } = this;
    await cursor.fill(TAR_HEADER_SIZE);
    const start = latin1(cursor.bytes.subarray(0, 24));
    const format = findFormatOrTar(cursor.bytes);
    if (start.startsWith("filedesc:")) {
      return unsupported(name, "it is an ARC file. Convert it to WARC first");
    }
    if (format?.startsWith("UTF")) {
      return unsupported(name, `it is ${format} text, and not a WARC archive`);
    }
    if (format !== undefined) {
      return unsupported(name, `it holds ${format} data, and not a WARC archive. ${UNPACK_FIRST}`);
    }
    // A flipped bit shows only at the end of its member.
    if (cursor.isPacked) await cursor.fill(LONGEST_DETOUR, "member");
    return new UnknownStart(start);
  }
}

export function describe({ offset, isStored }: Place): string {
  return isStored ? `offset ${offset}` : `offset ${offset} of its unpacked bytes`;
}

async function* closing(cursor: Cursor): Chunks {
  try {
    yield* cursor.rest();
  } finally {
    cursor.close();
  }
}
