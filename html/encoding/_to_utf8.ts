/** From the bytes of a known encoding to the UTF-8 that the tokenizer reads. */

import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";
import { createDecoder } from "../../internal/encodings.ts";
import { MULTI_BYTE } from "../../internal/legacy/code_table.ts";
import { END } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { appendString } from "../kernel/_strings.ts";
import { type Append, SPARE_ROOM, type TokenStream } from "../tokenizer/_token_stream.ts";

/** Writes the next bytes of a text. The `last` call ends the text, and the next starts another. */
export type Transcode = (bytes: Uint8Array, last: boolean) => void;

/** Larger input is decoded in pieces of this size, so that no string outgrows the engine. */
const LARGEST_DECODED = 0x1000000; // 16 MiB

const SINGLE_BYTE_APPENDERS = /* @__PURE__ */ new Map<string, Append<Uint8Array>>();

export function createTranscoder(encoding: string, stream: TokenStream): Transcode {
  if (encoding === "utf-8") return fromUtf8(stream);
  if (encoding.startsWith("utf-") || MULTI_BYTE.test(encoding)) {
    return throughStrings(encoding, stream);
  }
  const append = SINGLE_BYTE_APPENDERS.get(encoding) ?? singleByteAppender(encoding);
  SINGLE_BYTE_APPENDERS.set(encoding, append);
  return (bytes) => stream.writeBytes(bytes, append, false);
}

/** Copies bytes that need no check. */
export function appendRaw(kernel: Kernel, bytes: Uint8Array, start: number, end: number): number {
  const at = kernel.get(At.WINDOW + END);
  kernel.bytes.set(end - start === bytes.length ? bytes : bytes.subarray(start, end), at);
  kernel.set(At.WINDOW + END, at + end - start);
  return end;
}

function fromUtf8(stream: TokenStream): Transcode {
  let held: Uint8Array = NO_BYTES;
  return (bytes, last) => {
    if (held.length > 0) {
      let count = 0;
      while (count < 3 && bytes[count] >> 6 === 2) count++;
      const joined = concatBytes(held, bytes.subarray(0, count));
      if (count < bytes.length) stream.writeBytes(joined, appendUtf8, false);
      bytes = count < bytes.length ? bytes.subarray(count) : joined;
    }
    const end = last ? bytes.length : wholeCharactersEnd(bytes, bytes.length);
    held = end === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(end));
    stream.writeBytes(held.length === 0 ? bytes : bytes.subarray(0, end), appendUtf8, false);
  };
}

/** Valid UTF-8 is only copied. The runtime's decoder repairs invalid UTF-8, as the standard says. */
function appendUtf8(kernel: Kernel, bytes: Uint8Array, start: number, end: number): number {
  if (end < bytes.length) end = wholeCharactersEnd(bytes, end);
  const at = kernel.get(At.WINDOW + END);
  appendRaw(kernel, bytes, start, end);
  if (!kernel.run.isUtf8(at, at + end - start)) {
    const text = createDecoder("utf-8", false)(kernel.bytes.subarray(at, at + end - start), true);
    kernel.set(At.WINDOW + END, at);
    appendString(kernel, text);
  }
  return end;
}

/** `end`, or the start of a character that `end` would cut. */
function wholeCharactersEnd(bytes: Uint8Array, end: number): number {
  for (let back = 1; back <= 3 && back <= end; back++) {
    const byte = bytes[end - back];
    if (byte >> 6 !== 2) return Math.clz32(~byte << 24) > back ? end - back : end;
  }
  return end;
}

function singleByteAppender(encoding: string): Append<Uint8Array> {
  const highBytes = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);
  const characters = createDecoder(encoding, false)(highBytes, true);
  const table = Int32Array.from(characters, (character) => character.charCodeAt(0));
  return (kernel, bytes, start, end) => {
    // The input goes at the end of the space. The output never overwrites unread input.
    const at = kernel.get(At.WINDOW + END) + 2 * (end - start) + SPARE_ROOM;
    kernel.bytes.set(bytes.subarray(start, end), at);
    kernel.words.set(table, At.HIGH_BYTES >> 2);
    kernel.run.widenBytes(at, at + end - start);
    return end;
  };
}

function throughStrings(encoding: string, stream: TokenStream): Transcode {
  const decode = createDecoder(encoding, false);
  return (bytes, last) => {
    for (; bytes.length > LARGEST_DECODED; bytes = bytes.subarray(LARGEST_DECODED)) {
      if (stream.isOver) return;
      stream.writeString(decode(bytes.subarray(0, LARGEST_DECODED), false), false);
    }
    stream.writeString(decode(bytes, last), false);
  };
}
