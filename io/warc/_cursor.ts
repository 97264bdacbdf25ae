import { NO_BYTES } from "../../internal/bytes.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { CR, LF } from "../lines/_find_breaks.ts";
import type { Chunks } from "../source/_input.ts";
import { giveBack, takeBuffer } from "../source/_spare_buffers.ts";
import type { Inflation, Member } from "../unpack/_inflate.ts";

/** The most bytes that are held to find the end of damage, behind the position or ahead of it. */
export const LONGEST_DETOUR = 0x1000000; // 16 MiB
/** That many bytes take this many members of bgzip. */
const KNOWN_MEMBERS = 260;

/** A place for messages. Its offset counts unpacked bytes where those of the stored file are not known. */
export interface Place {
  readonly offset: number;
  readonly isStored: boolean;
}

export interface CursorOptions {
  /** The offset of the first stored byte, or `null` if offsets cannot be known. */
  readonly base: number | null;
  /** Present if the chunks are unpacked. It follows the member of the latest chunk. */
  readonly member?: Member;
  /** Present if the chunks are those of gzip. */
  readonly inflation?: Inflation;
  /** Whether the chunks have one checksum, which they verify at their end. */
  readonly isCheckedAtEnd?: boolean;
  /** The number of bytes, if it is sure. */
  readonly size?: number;
  /** Reads the same bytes again from a position. */
  reopen?(position: number): Chunks;
}

/** A position in the bytes of an archive, stored or unpacked. It knows where that is in the stored file. */
export class Cursor {
  /** The buffered bytes, from the position on. They are reused when more are fetched. */
  bytes: Uint8Array = NO_BYTES;
  position = 0;
  /** `seek` may come back to this position. */
  keepFrom = Infinity;
  /** The position after the last byte, once it is known. */
  size: number;
  /** Whether the member of `bytes` has ended, and has passed its checks. */
  isMemberOver = true;
  /** The position up to which all members have passed their checks. */
  checkedUpTo = 0;
  /** Whether a first member with many records is a plain archive that a server has packed. */
  mayBePackedInTransit = false;
  /** What the chunks have thrown. Each later `fill` throws it again. */
  failure: { error: unknown } | undefined;
  readonly #options: CursorOptions;
  #chunks: Chunks;
  /** Where the latest members start. */
  readonly #memberStarts = [{ position: 0, offset: 0 }];
  /** The kept bytes and then `bytes`. It is a chunk, or a part of `#own`. */
  #window: Uint8Array = NO_BYTES;
  #own = NO_BYTES;

  constructor(chunks: Chunks, options: CursorOptions) {
    this.#chunks = chunks;
    this.#options = options;
    this.size = options.size ?? Infinity;
  }

  get isPacked(): boolean {
    return this.#options.member !== undefined;
  }

  get isCheckedAtEnd(): boolean {
    return this.#options.isCheckedAtEnd ?? false;
  }

  /** The offset of the position, if reading could start there. */
  get offset(): number | null {
    const { base } = this.#options;
    if (base === null) return null;
    if (!this.isPacked) return base + this.position;
    if (this.isAtMemberStart) return base + this.#memberStart.offset;
    return this.#isInTransitMember ? this.position : null;
  }

  /** The offset of the position, if reading could stop there. `start` is where that reading began. */
  offsetAfter(start: number): number | null {
    const { base, member } = this.#options;
    if (base === null) return null;
    if (member === undefined) return base + this.position;
    const { isAtMemberEnd } = this;
    if (this.#isInTransitMember && (start > 0 || !isAtMemberEnd)) return this.position;
    return isAtMemberEnd ? base + member.end : null;
  }

  get isAtMemberStart(): boolean {
    return this.#memberStart.position === this.position;
  }

  /** The position at which the latest member starts. */
  get lastBorder(): number {
    return this.#memberStarts.at(-1)!.position;
  }

  get isAtMemberEnd(): boolean {
    return this.isMemberOver && this.bytes.length === 0;
  }

  get place(): Place {
    const { base, member } = this.#options;
    if (base === null) return { offset: this.position, isStored: false };
    const stored = this.position < this.lastBorder ? this.#memberStart.offset : member?.offset;
    return { offset: base + (stored ?? this.position), isStored: true };
  }

  /** The bytes from `position` to the cursor, as far as they are kept. */
  since(position: number): Uint8Array {
    const here = this.#window.length - this.bytes.length;
    return this.#window.subarray(Math.max(0, here - (this.position - position)), here);
  }

  skip(count: number): void {
    this.bytes = this.bytes.subarray(count);
    this.position += count;
  }

  /** Goes to `position`, or as near to it as it can. */
  seek(position: number): void {
    if (position >= this.position) {
      return this.skip(Math.min(position - this.position, this.bytes.length));
    }
    const back = this.since(position).length;
    const { reopen } = this.#options;
    if (this.position - back === position || reopen === undefined) {
      this.bytes = this.#window.subarray(this.#window.length - this.bytes.length - back);
      this.position -= back;
    } else {
      this.close();
      this.#chunks = reopen(this.position = position);
      this.bytes = this.#window = NO_BYTES;
    }
  }

  /** Buffers `count` bytes, and tells whether there were that many. */
  async fill(count: number, reach: "member" | "archive" = "archive"): Promise<boolean> {
    const { member } = this.#options;
    while (this.bytes.length < count) {
      const leavesMember = member !== undefined && this.isMemberOver;
      if (leavesMember && reach === "member") return false;
      if (this.failure !== undefined) throw this.failure.error;
      this.#keepWindow(Math.min(this.position - this.keepFrom, LONGEST_DETOUR));
      let step;
      try {
        step = await this.#chunks.next();
      } catch (error) {
        throw (this.failure = { error }).error;
      }
      if (step.done) {
        this.size = this.checkedUpTo = this.position + this.bytes.length;
        return false;
      }
      this.#take(step.value);
    }
    return true;
  }

  /** At the end of a member, it buffers the start of the next one, if that needs no wait. It keeps no bytes. */
  fillAtHand(): boolean {
    const chunk = this.isAtMemberEnd ? this.#options.inflation?.nextAtHand() : undefined;
    if (chunk === undefined) return false;
    this.#window = NO_BYTES;
    this.#take(chunk);
    return true;
  }

  /** As `fill` within the member, but a failure counts as the end. It is thrown by a later `fill`. */
  peek(count: number): Promise<boolean> {
    return this.fill(count, "member").catch(() => false);
  }

  /** Skips the buffered line ends up to `most` line feeds, and gives the number of those. */
  skipLineEnds(most: number = Infinity): number {
    const { bytes } = this;
    let at = 0;
    let lineFeeds = 0;
    for (; lineFeeds < most && at < bytes.length && (bytes[at] === LF || bytes[at] === CR); at++) {
      if (bytes[at] === LF) lineFeeds++;
    }
    if (at > 0) this.skip(at);
    return lineFeeds;
  }

  /** Passes over all that is left, and gives it. */
  async *rest(): Chunks {
    while (await this.fill(1)) {
      const { bytes } = this;
      this.skip(bytes.length);
      yield bytes;
    }
  }

  /** Gives about `most` bytes of the member from the position on, and stays in place. */
  async *ahead(most: number): Chunks {
    for (let given = 0; given < most && await this.peek(given + 1);) {
      yield this.bytes.subarray(given, given = Math.min(this.bytes.length, given + 0x10000, most));
    }
  }

  /** Frees what the chunks hold. It does not wait, because they may be waiting for the source. */
  close(): void {
    this.#chunks.return().catch(ignore);
  }

  /** Closes it for good, and leaves its memory to another cursor. */
  release(): void {
    this.close();
    giveBack(this.#own);
    this.bytes = this.#window = this.#own = NO_BYTES;
  }

  /** The start of the member that holds the position. */
  get #memberStart(): { position: number; offset: number } {
    const starts = this.#memberStarts;
    let index = starts.length - 1;
    while (index > 0 && starts[index].position > this.position) index--;
    return starts[index];
  }

  #take(chunk: Uint8Array): void {
    const { member } = this.#options;
    const end = this.position + this.bytes.length;
    if (member !== undefined && this.isMemberOver) this.#noteMember(end, member.offset);
    this.isMemberOver = member === undefined || member.end > member.offset;
    if (this.isMemberOver && !this.isCheckedAtEnd) this.checkedUpTo = end + chunk.length;
    this.#append(chunk);
  }

  #noteMember(position: number, offset: number): void {
    const starts = this.#memberStarts;
    if (starts.push({ position, offset }) > 2 * KNOWN_MEMBERS) starts.splice(0, KNOWN_MEMBERS);
  }

  get #isInTransitMember(): boolean {
    return this.mayBePackedInTransit && this.#memberStart.offset === 0;
  }

  /** Saves `bytes` and some before them from the reuse of their chunk. */
  #keepWindow(behind: number): void {
    const { length } = this.bytes;
    const size = length + Math.max(0, behind);
    const kept = this.#window.subarray(Math.max(0, this.#window.length - size));
    this.#window = kept.length === 0 ? NO_BYTES : this.#ownedWithRoom(kept, 0);
    this.bytes = this.#window.subarray(this.#window.length - length);
  }

  #append(chunk: Uint8Array): void {
    const behind = this.#window.length - this.bytes.length;
    if (this.#window.length === 0) this.#window = chunk;
    else {
      this.#window = this.#ownedWithRoom(this.#window, chunk.length);
      this.#window.set(chunk, this.#window.length - chunk.length);
    }
    this.bytes = behind === 0 ? this.#window : this.#window.subarray(behind);
  }

  /** A view of `#own` that starts with `bytes`. They move only if it is full, so the time is linear. */
  #ownedWithRoom(bytes: Uint8Array, room: number): Uint8Array {
    const size = bytes.length + room;
    let start = bytes.byteOffset;
    if (bytes.buffer !== this.#own.buffer || start + size > this.#own.length) {
      if (this.#own.length < size + bytes.length / 2) this.#own = takeBuffer(2 * size);
      this.#own.set(bytes, start = 0);
    }
    return this.#own.subarray(start, start + size);
  }
}
