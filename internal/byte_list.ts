/** Bytes that are added at the end. It reuses its memory, because such garbage is collected late. */
export class ByteList {
  size = 0;
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);

  /** It is overwritten when the list is used again. */
  get content(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.size);
  }

  reserve(more: number): void {
    if (this.size + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.size + more, 2 * this.bytes.length));
    larger.set(this.content);
    this.bytes = larger;
  }

  add(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }
}
