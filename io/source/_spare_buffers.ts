/**
 * Buffers that one part of a file leaves to the next. V8 frees such long-lived ones late, which made the
 * command's memory grow by 30 MB a thread on a large file.
 */

const SMALLEST = 0x10000;
const LARGEST = 0x100000;
const MOST_KEPT = 6;

const spares: Uint8Array<ArrayBuffer>[] = [];

/** It has from `size` to twice as many bytes, and any content. */
export function takeBuffer(size: number): Uint8Array<ArrayBuffer> {
  const index = spares.findIndex(({ length }) => length >= size && length <= 2 * size);
  return index < 0 ? new Uint8Array(size) : spares.splice(index, 1)[0];
}

/** Nothing may use the buffer after this. */
export function giveBack(buffer: Uint8Array<ArrayBuffer>): void {
  if (buffer.length < SMALLEST || buffer.length > LARGEST) return;
  if (spares.push(buffer) > MOST_KEPT) spares.shift();
}
