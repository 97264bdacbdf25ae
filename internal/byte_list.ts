/** An expected size may come from a file, and be wrong. So at most this much is allocated in advance. */
const MOST_ON_TRUST = 0x400000; // 4 MiB
/** The most bytes of UTF-8 that one unit of a string needs. */
const BYTES_PER_UNIT = 3;

let encoder: TextEncoder | undefined;

export interface ByteListOptions {
  /** `add` drops the bytes past this size. */
  readonly limit?: number;
  /** The list allocates this much when it first grows. */
  readonly expected?: number;
  /** The list starts in this memory. */
  readonly memory?: Uint8Array<ArrayBuffer>;
}

/** Bytes that are added at the end. It reuses its memory, because such garbage is collected late. */
export class ByteList {
  size = 0;
  bytes: Uint8Array<ArrayBuffer>;
  readonly #limit: number;
  readonly #expected: number;

  constructor({ limit = Infinity, expected = 0, memory }: ByteListOptions = {}) {
    this.bytes = memory ?? new Uint8Array(0);
    this.#limit = limit;
    this.#expected = Math.min(expected, MOST_ON_TRUST);
  }

  /** It is overwritten when the list is used again. */
  get content(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.size);
  }

  /** Makes room for `more` bytes after the content. It may replace `bytes`. */
  reserve(more: number): void {
    if (this.size + more > this.bytes.length) this.#grow(this.size + more);
  }

  /** Adds `more` bytes with any content, and gives their index. */
  extend(more: number): number {
    this.reserve(more);
    this.size += more;
    return this.size - more;
  }

  /** Adds as much of `piece` as the limit allows, and tells whether that was all of it. */
  add(piece: Uint8Array): boolean {
    const room = this.#limit - this.size;
    const fits = piece.length <= room;
    const kept = fits ? piece : piece.subarray(0, room);
    const at = this.extend(kept.length);
    this.bytes.set(kept, at);
    return fits;
  }

  /** Adds a text as UTF-8. A lone surrogate becomes U+FFFD. */
  addText(text: string): void {
    this.reserve(BYTES_PER_UNIT * text.length);
    encoder ??= new TextEncoder();
    this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
  }

  /** Gives the content and starts over. Later bytes overwrite the result. */
  take(): Uint8Array<ArrayBuffer> {
    const { content } = this;
    this.size = 0;
    return content;
  }

  #grow(needed: number): void {
    const roomy = Math.min(Math.max(this.#expected, 2 * this.bytes.length), this.#limit);
    const larger = new Uint8Array(Math.max(needed, roomy));
    larger.set(this.content);
    this.bytes = larger;
  }
}
