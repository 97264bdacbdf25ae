/** The Encoding standard's decoders, one character at a time. */

import { codeTable } from "./code_table.ts";

/** What a reader gives in the place of a code point. */
export const INVALID = 0x110000;
export const NOTHING = 0x110001;
/** What it gives, with no length, if the character goes on past the bytes. */
export const INCOMPLETE = 0;

/** Reads the character at `at`. The top byte of the result is its length, and the rest its code point. */
export type Read = (bytes: Uint8Array, at: number, last: boolean) => number;

const ESCAPE = 0x1b;

const result = (length: number, codePoint: number): number => length << 24 | codePoint;
const isIn = (byte: number, least: number, most: number): boolean => byte >= least && byte <= most;

export function createReader(encoding: string): Read {
  if (encoding === "iso-2022-jp") return iso2022JpReader();
  const table = codeTable(encoding);
  const isJapanese = encoding === "euc-jp";
  const isChinese = encoding === "gb18030";
  const runtime = isJapanese || isChinese
    ? new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
    : null;
  return (bytes, at) => {
    const lead = bytes[at];
    if (lead < 0x80) return result(1, lead);
    if (table[lead] !== 0 || !isLead(encoding, table, lead)) {
      return result(1, table[lead] || INVALID);
    }
    if (at + 1 === bytes.length) return INCOMPLETE;
    const trail = bytes[at + 1];
    const codePoint = table[lead << 8 | trail];
    if (codePoint !== 0) return result(2, codePoint);
    if (isChinese && isIn(trail, 0x30, 0x39)) return readFourBytes(runtime!, bytes, at);
    if (isJapanese && lead === 0x8f && isIn(trail, 0xa1, 0xfe)) {
      return readJis0212(runtime!, bytes, at);
    }
    // A byte of ASCII is read again, so that an error never swallows markup.
    return result(trail < 0x80 ? 1 : 2, INVALID);
  };
}

function isLead(encoding: string, table: Int32Array, byte: number): boolean {
  if (encoding === "shift_jis") return byte !== 0xa0 && byte <= 0xfc;
  if (encoding === "euc-jp") return isIn(byte, 0x8e, 0x8f) || isIn(byte, 0xa1, 0xfe);
  return table.length > 0x100 && isIn(byte, 0x81, 0xfe);
}

interface Decoder {
  decode(bytes: Uint8Array): string;
}

function readFourBytes(runtime: Decoder, bytes: Uint8Array, at: number): number {
  if (at + 2 === bytes.length) return INCOMPLETE;
  if (!isIn(bytes[at + 2], 0x81, 0xfe)) return result(1, INVALID);
  if (at + 3 === bytes.length) return INCOMPLETE;
  if (!isIn(bytes[at + 3], 0x30, 0x39)) return result(1, INVALID);
  return result(4, askRuntime(runtime, bytes.subarray(at, at + 4)));
}

function readJis0212(runtime: Decoder, bytes: Uint8Array, at: number): number {
  if (at + 2 === bytes.length) return INCOMPLETE;
  if (bytes[at + 2] < 0x80) return result(2, INVALID);
  // ICU has more rows than the standard.
  return result(
    3,
    bytes[at + 1] > 0xed ? INVALID : askRuntime(runtime, bytes.subarray(at, at + 3)),
  );
}

function askRuntime(runtime: Decoder, character: Uint8Array): number {
  try {
    return runtime.decode(character).codePointAt(0)!;
  } catch {
    return INVALID;
  }
}

function iso2022JpReader(): Read {
  const table = codeTable("euc-jp");
  let set = "(B";
  let followsEscape = false;
  return (bytes, at, last) => {
    const byte = bytes[at];
    const wasAfterEscape = followsEscape;
    if (byte === ESCAPE) {
      const sequence = String.fromCharCode(...bytes.subarray(at + 1, at + 3));
      if (!last && /^[$(]?$/.test(sequence)) return INCOMPLETE;
      followsEscape = /\([BIJ]|\$[@B]/.test(sequence);
      if (!followsEscape) return result(1, INVALID);
      set = sequence;
      return result(3, wasAfterEscape ? INVALID : NOTHING);
    }
    followsEscape = false;
    if (set === "(I") return result(1, isIn(byte, 0x21, 0x5f) ? 0xff40 + byte : INVALID);
    if (set[0] === "(") {
      if (byte >= 0x80 || byte === 0x0e || byte === 0x0f) return result(1, INVALID);
      return result(1, set === "(B" ? byte : fromJisRoman(byte));
    }
    if (!isIn(byte, 0x21, 0x7e)) return result(1, INVALID);
    if (at + 1 === bytes.length) return INCOMPLETE;
    const trail = bytes[at + 1];
    if (trail === ESCAPE) return result(1, INVALID);
    return result(2, (trail < 0x80 && table[(byte << 8 | trail) + 0x8080]) || INVALID);
  };
}

/** JIS X 0201 Roman is ASCII with a yen sign and an overline. */
function fromJisRoman(byte: number): number {
  if (byte === 0x5c) return 0xa5;
  return byte === 0x7e ? 0x203e : byte;
}
