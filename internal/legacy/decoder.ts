/** Decodes the legacy encodings that a runtime's `TextDecoder` gets wrong. */

import { concatBytes, NO_BYTES } from "../bytes.ts";
import type { Decode } from "../encodings.ts";
import { CORRECTIONS, MULTI_BYTE } from "./code_table.ts";
import { createReader, INCOMPLETE, INVALID, NOTHING } from "./readers.ts";

/** Bytes that the decoders of Node, workerd, Chromium or Deno 2.2 misread, with their text. */
const PROBES: Record<string, [bytes: number[], text: string]> = {
  big5: [[0xa1, 0x88, 0x20, 0xa3, 0xc0], "\ufffd \u2400"],
  "euc-jp": [[0x80, 0x8f, 0xa1, 0x61, 0xa4, 0xa2], "\ufffd\ufffdaあ"],
  "euc-kr": [[0x81, 0x41], "갂"],
  gb18030: [[0x80, 0xfe, 0x7e], "€\u9fb9"],
  shift_jis: [[0x7f, 0x80, 0x87, 0x5e], "\x7f\x80\ufffd^"],
};
const IS_FAULTY = /* @__PURE__ */ new Map<string, boolean>();

export function needsOwnDecoder(encoding: string): boolean {
  if (!MULTI_BYTE.test(encoding)) return CORRECTIONS.has(encoding);
  // Only Node fails for EUC-KR, and any of its multi-byte decoders can throw within a stream.
  return isFaulty("euc-kr") || (encoding in PROBES && isFaulty(encoding));
}

function isFaulty(encoding: string): boolean {
  if (!IS_FAULTY.has(encoding)) {
    const [bytes, text] = PROBES[encoding];
    IS_FAULTY.set(encoding, new TextDecoder(encoding).decode(Uint8Array.from(bytes)) !== text);
  }
  return IS_FAULTY.get(encoding)!;
}

export function createOwnDecoder(encoding: string, fatal: boolean): Decode {
  const utf16 = new TextDecoder("utf-16le", { ignoreBOM: true });
  let read = createReader(encoding);
  let held: Uint8Array = NO_BYTES;
  return (chunk, last) => {
    const bytes = held.length === 0 ? chunk : concatBytes(held, chunk);
    // No character has more code units than bytes.
    const units = new Uint16Array(bytes.length);
    let at = 0;
    let size = 0;
    while (at < bytes.length) {
      const character = read(bytes, at, last);
      if (character === INCOMPLETE && !last) break;
      const codePoint = character === INCOMPLETE ? INVALID : character & 0xffffff;
      at = character === INCOMPLETE ? bytes.length : at + (character >> 24);
      if (codePoint <= 0xffff) units[size++] = codePoint;
      else if (codePoint === INVALID) {
        if (fatal) throw new TypeError(`The bytes are not valid ${encoding}`);
        units[size++] = 0xfffd;
      } else if (codePoint !== NOTHING) {
        units[size++] = 0xd7c0 + (codePoint >> 10);
        units[size++] = 0xdc00 | codePoint & 0x3ff;
      }
    }
    held = at === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(at));
    if (last && encoding === "iso-2022-jp") read = createReader(encoding);
    return utf16.decode(units.subarray(0, size));
  };
}
