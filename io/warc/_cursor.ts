import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";
import { CR, LF } from "../lines/_find_breaks.ts";
import type { Chunks } from "../source/_input.ts";
import type { Member } from "../unpack/_inflate.ts";

/** A position in the unpacked bytes of an archive. It knows where that is in the stored file. */
export class Cursor {
  /** The buffered bytes, from the position on. They are reused when more are fetched. */
  bytes: Uint8Array = NO_BYTES;
  /** Whether the gzip member of `bytes` has ended, and has passed its checks. */
  isMemberOver = true;
  /** Whether a first member with many records is a plain archive that a server has packed. */
  mayBePackedInTransit = false;
  readonly #chunks: Chunks;
  readonly #base: number | null;
  readonly #member: Member | undefined;
  #position = 0;
  #memberStart = { position: 0, offset: 0 };

  /**
   * `base` is the offset of the first stored byte, or `null` if offsets cannot be known. For gzip, `chunks`
   * come from `inflate` with `member`.
   */
  constructor(chunks: Chunks, base: number | null, member?: Member) {
    this.#chunks = chunks;
    this.#base = base;
    this.#member = member;
  }

  get isInGzip(): boolean {
    return this.#member !== undefined;
  }

  /** The offset of the position, if reading could start there. */
  get offset(): number | null {
    if (this.#base === null) return null;
    if (!this.isInGzip) return this.#base + this.#position;
    if (this.isAtMemberStart) return this.#base + this.#memberStart.offset;
    return this.mayBePackedInTransit && this.#memberStart.offset === 0 ? this.#position : null;
  }

  get isAtMemberStart(): boolean {
    return this.#memberStart.position === this.#position;
  }

  /** The position, in words for a message. */
  get place(): string {
    if (this.#base === null) return `offset ${this.#position} of its unpacked bytes`;
    return `offset ${this.#base + (this.#member?.offset ?? this.#position)}`;
  }

  skip(count: number): void {
    this.bytes = this.bytes.subarray(count);
    this.#position += count;
  }

  /** Buffers `count` bytes, and tells whether there were that many. */
  async fill(count: number, reach: "member" | "archive" = "archive"): Promise<boolean> {
    while (this.bytes.length < count) {
      if (reach === "member" && this.isInGzip && this.isMemberOver) return false;
      const kept = this.bytes = this.bytes.length === 0 ? NO_BYTES : new Uint8Array(this.bytes);
      const { done, value } = await this.#chunks.next();
      if (done) return false;
      if (this.isMemberOver && this.#member !== undefined && kept.length === 0) {
        this.#memberStart = { position: this.#position, offset: this.#member.offset };
      }
      this.isMemberOver = value.length === 0;
      this.bytes = kept.length === 0 ? value : concatBytes(kept, value);
    }
    return true;
  }

  /** Skips the buffered line ends, and gives the number of line feeds among them. */
  skipLineEnds(): number {
    const { bytes } = this;
    let at = 0, lineFeeds = 0;
    for (; at < bytes.length && (bytes[at] === LF || bytes[at] === CR); at++) {
      if (bytes[at] === LF) lineFeeds++;
    }
    if (at > 0) this.skip(at);
    return lineFeeds;
  }

  /** Skips to the end of the gzip member if that is near, so that any damage in it is thrown. */
  async skipMember(mostBytes: number): Promise<void> {
    const end = this.#position + mostBytes;
    do this.skip(this.bytes.length); while (this.#position < end && await this.fill(1, "member"));
  }

  /** All that is left, for an archive that has been packed twice. */
  async *rest(): Chunks {
    while (await this.fill(1)) {
      const { bytes } = this;
      this.skip(bytes.length);
      yield bytes;
    }
  }
}
