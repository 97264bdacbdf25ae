/** Unsigned integers and texts as bytes. A varint has 7 bits in each byte, the lowest first. */

import type { ByteList } from "../../internal/byte_list.ts";
import { Damage } from "../../io/unpack/_damage.ts";

const LONGEST_VARINT = 8;

let decoder: TextDecoder | undefined;

/** A typed array with room for `size` items, and with the content of `array`. */
export function withRoom<T extends Uint8Array | Uint16Array | Int32Array>(
  array: T,
  size: number,
): T {
  if (size <= array.length) return array;
  const larger = new (array.constructor as new (size: number) => T)(
    2 ** Math.ceil(Math.log2(size)),
  );
  larger.set(array);
  return larger;
}

export function varintSize(value: number): number {
  let size = 1;
  for (let limit = 0x80; value >= limit; limit *= 0x80) size++;
  return size;
}

/** Writes a varint below 2^31, and gives the index after it. */
export function putVarint(bytes: Uint8Array, at: number, value: number): number {
  for (; value >= 0x80; value >>= 7) bytes[at++] = value | 0x80;
  bytes[at] = value;
  return at + 1;
}

export function decodeText(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

export function addVarint(list: ByteList, value: number): void {
  list.reserve(LONGEST_VARINT);
  for (; value > 0x7fffffff; value = Math.floor(value / 0x80)) {
    list.bytes[list.size++] = value % 0x80 | 0x80;
  }
  list.size = putVarint(list.bytes, list.size, value);
}

/** Adds a number of `size` bytes, the lowest first. */
export function addFixed(list: ByteList, value: number, size: number): void {
  for (let at = list.extend(size); at < list.size; value = Math.floor(value / 256)) {
    list.bytes[at++] = value % 256;
  }
}

/** Adds the size of a text in UTF-8, and then that. */
export function addSizedText(list: ByteList, text: string): void {
  // Most texts take one byte for their size. A longer size moves its text.
  const at = list.extend(1);
  list.addText(text);
  const size = list.size - at - 1;
  const end = list.extend(varintSize(size) - 1);
  if (size >= 0x80) list.bytes.copyWithin(list.size - size, at + 1, end);
  putVarint(list.bytes, at, size);
}

/** It throws `Damage` where it would read past the end. */
export class ByteReader {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  get isOver(): boolean {
    return this.at >= this.bytes.length;
  }

  varint(): number {
    const { bytes } = this;
    let value = 0;
    for (let at = this.at, factor = 1; at < bytes.length && factor < 2 ** 50; factor *= 0x80) {
      const byte = bytes[at++];
      value += (byte & 0x7f) * factor;
      if (byte >= 0x80) continue;
      this.at = at;
      return value;
    }
    throw malformed();
  }

  take(size: number): Uint8Array {
    if (this.at + size > this.bytes.length) throw malformed();
    return this.bytes.subarray(this.at, this.at += size);
  }

  text(): string {
    return decodeText(this.take(this.varint()));
  }
}

/** Data that has the right checksum, and still breaks the format. */
export function malformed(): Damage {
  return new Damage("corrupt", "its content breaks the format");
}
