/** A thread hands over each row as a frame of bytes: three sizes, and then its sketch, its URL and its line. */

import { Buffer } from "node:buffer";
import { NO_BYTES } from "../../internal/bytes.ts";
import type { Sink } from "../output/_sink.ts";

export interface Frame {
  /** It is `null` for a text without words, and `undefined` for a row without the field. */
  readonly sketch: Int32Array | null | undefined;
  /** The URL as JSON, if it is needed. */
  readonly url: Uint8Array;
  readonly line: Uint8Array;
}

const HEAD_SIZE = 12;
const NO_FIELD = -1;
const head = Buffer.alloc(HEAD_SIZE);

export function writeFrame(sink: Sink, { sketch, url, line }: Frame): void {
  head.writeInt32LE(sketch === undefined ? NO_FIELD : sketch?.byteLength ?? 0, 0);
  head.writeInt32LE(url.length, 4);
  head.writeInt32LE(line.length, 8);
  for (const part of [head, sketch ? new Uint8Array(sketch.buffer) : NO_BYTES, url, line]) {
    sink.write(part);
  }
}

/** Each sketch is overwritten by the next. */
export function* readFrames(bytes: Uint8Array): Generator<Frame> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let memory: { bytes: Uint8Array; words: Int32Array } | undefined;
  let at = 0;
  const take = (size: number): Uint8Array => bytes.subarray(at, at += size);
  function takeSketch(size: number): Frame["sketch"] {
    if (size === NO_FIELD) return undefined;
    if (size === 0) return null;
    if (memory === undefined) {
      const buffer = new ArrayBuffer(size);
      memory = { bytes: new Uint8Array(buffer), words: new Int32Array(buffer) };
    }
    memory.bytes.set(take(size));
    return memory.words;
  }
  while (at < bytes.length) {
    const start = at;
    at += HEAD_SIZE;
    const sketch = takeSketch(view.getInt32(start, true));
    const url = take(view.getInt32(start + 4, true));
    yield { sketch, url, line: take(view.getInt32(start + 8, true)) };
  }
}
