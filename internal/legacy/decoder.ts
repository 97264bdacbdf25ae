/** Decodes the legacy encodings that a runtime's `TextDecoder` gets wrong. */

import { concatBytes, NO_BYTES } from "../bytes.ts";
import type { Decode } from "../encodings.ts";
import { CORRECTIONS, MULTI_BYTE } from "./code_table.ts";
import { createReader, INCOMPLETE, INVALID, NOTHING } from "./readers.ts";

/**
 * Bytes that a faulty decoder misreads, with their text. ICU's decoders lack characters and swallow markup
 * after an error. In Node they can also throw within a stream, so the last probe stands for the rest.
 */
const PROBES: Record<string, [bytes: number[], text: string]> = {
  big5: [[0x80, 0xa3, 0xc0], "\ufffd\u2400"],
  "euc-jp": [[0x80, 0x8f, 0xa1, 0x61, 0xa4, 0xa2], "\ufffd\ufffdaあ"],
  shift_jis: [[0x7f, 0x80], "\x7f\x80"],
  "euc-kr": [[0x81, 0x41], "갂"],
};
const IS_FAULTY = /* @__PURE__ */ new Map<string, boolean>();

export function needsOwnDecoder(encoding: string): boolean {
  if (!MULTI_BYTE.test(encoding)) return CORRECTIONS.has(encoding);
  const probed = encoding in PROBES ? encoding : "euc-kr";
  if (!IS_FAULTY.has(probed)) {
    const [bytes, text] = PROBES[probed];
    IS_FAULTY.set(probed, new TextDecoder(probed).decode(Uint8Array.from(bytes)) !== text);
  }
  return IS_FAULTY.get(probed)!;
}

export function createOwnDecoder(encoding: string, fatal: boolean): Decode {
  const utf16 = new TextDecoder("utf-16le", { ignoreBOM: true });
  let read = createReader(encoding), held: Uint8Array = NO_BYTES;
  return (chunk, last) => {
    const bytes = held.length === 0 ? chunk : concatBytes(held, chunk);
    // No character has more code units than bytes.
    const units = new Uint16Array(bytes.length);
    let at = 0, size = 0;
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
