import { Buffer } from "node:buffer";
import { ByteList } from "../../internal/byte_list.ts";

/** The output that waits to be sent. */
export class ByteQueue extends ByteList {
  /** The same memory as `bytes`. */
  #buffer = Buffer.from(this.bytes.buffer);

  addText(text: string): void {
    this.reserve(3 * text.length);
    if (this.#buffer.buffer !== this.bytes.buffer) this.#buffer = Buffer.from(this.bytes.buffer);
    this.size += this.#buffer.write(text, this.size);
  }

  /** Gives the bytes, and goes on in `next`. Without `next`, later bytes overwrite the result. */
  take(next: ArrayBuffer = this.bytes.buffer): Uint8Array<ArrayBuffer> {
    const { content } = this;
    this.bytes = new Uint8Array(next);
    this.size = 0;
    return content;
  }
}
