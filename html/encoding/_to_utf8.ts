/** From the bytes of a known encoding to the UTF-8 that the tokenizer reads. */

import { concatBytes, NO_BYTES } from "../../internal/bytes.ts";
import { createDecoder } from "../../internal/encodings.ts";
import { MULTI_BYTE } from "../../internal/legacy/code_table.ts";
import { appendUtf8, singleByteAppender, wholeCharactersEnd } from "../engine/_byte_input.ts";
import type { Append, TokenStream } from "../engine/_token_stream.ts";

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
