/** The Encoding standard's encoders, for the queries of addresses. Each is the reverse of a decoder. */

import { codeTable } from "../../internal/legacy/code_table.ts";

/** Gives the bytes of the next character, or `undefined` if the encoding lacks it. */
export type Encode = (codePoint: number) => number[] | undefined;
/** It stands for the end of the text, where an encoder may have bytes to add. */
export const END_OF_TEXT = -1;

/** Where Big5 has two codes for these, the standard takes the last. For all others it takes the first. */
const LAST_IN_BIG5 = "═╞╡╪十卅";
const REVERSE_TABLES = /* @__PURE__ */ new Map<string, Map<number, number>>();
let fourByteCodes: Map<number, number> | undefined;

function isNeverWritten(encoding: string, code: number): boolean {
  if (encoding === "big5") return code < 0xa100;
  return encoding === "shift_jis" && code >= 0xed00 && code < 0xfa00;
}

function reverseTable(encoding: string): Map<number, number> {
  const known = REVERSE_TABLES.get(encoding);
  if (known !== undefined) return known;
  const codes = new Map<number, number>();
  codeTable(encoding === "gbk" ? "gb18030" : encoding).forEach((codePoint, code) => {
    if (codePoint === 0 || isNeverWritten(encoding, code)) return;
    // Only GBK writes the euro sign as one byte.
    if (encoding === "gb18030" && code === 0x80) return;
    const takesLast = encoding === "big5" && LAST_IN_BIG5.includes(String.fromCodePoint(codePoint));
    if (takesLast || !codes.has(codePoint)) codes.set(codePoint, code);
  });
  if (encoding === "shift_jis" || encoding === "euc-jp") {
    codes.set(0xa5, 0x5c).set(0x203e, 0x7e).set(0x2212, codes.get(0xff0d)!);
  }
  REVERSE_TABLES.set(encoding, codes);
  return codes;
}

function fourBytes(pointer: number): number[] {
  const digits = [pointer / 12600, pointer / 1260 % 10, pointer / 10 % 126, pointer % 10];
  return digits.map((digit, i) => Math.floor(digit) + (i % 2 === 0 ? 0x81 : 0x30));
}

function fourBytesOf(codePoint: number): number[] | undefined {
  if (codePoint > 0xffff) return fourBytes(189_000 + codePoint - 0x10000);
  if (fourByteCodes === undefined) {
    const bytes = Array.from({ length: 39_420 }, (_, pointer) => fourBytes(pointer)).flat();
    const text = new TextDecoder("gb18030").decode(Uint8Array.from(bytes));
    fourByteCodes = new Map(Array.from(text, (it, pointer) => [it.charCodeAt(0), pointer]));
  }
  const pointer = fourByteCodes.get(codePoint);
  return pointer === undefined ? undefined : fourBytes(pointer);
}

function iso2022JpEncoder(): Encode {
  const codes = reverseTable("euc-jp");
  let set = "(B";
  const within = (next: string, ...bytes: number[]): number[] =>
    set === next ? bytes : [0x1b, (set = next).charCodeAt(0), next.charCodeAt(1), ...bytes];
  return (codePoint) => {
    if (codePoint === END_OF_TEXT) return within("(B");
    const isAlsoRoman = set === "(J" && codePoint !== 0x5c && codePoint !== 0x7e;
    if (codePoint < 0x80) return within(isAlsoRoman ? "(J" : "(B", codePoint);
    const code = codes.get(toFullWidth(codePoint));
    if (code === undefined) return undefined;
    return code < 0x80 ? within("(J", code) : within("$B", code >> 8 & 0x7f, code & 0x7f);
  };
}

/** ISO-2022-JP has no half-width katakana. */
function toFullWidth(codePoint: number): number {
  if (codePoint < 0xff61 || codePoint > 0xff9f) return codePoint;
  if (codePoint >= 0xff9e) return codePoint - 0xff9e + 0x309b;
  return String.fromCharCode(codePoint).normalize("NFKC").charCodeAt(0);
}

/** Makes an encoder for one text. */
export function createEncoder(encoding: string): Encode {
  if (encoding === "iso-2022-jp") return iso2022JpEncoder();
  const codes = reverseTable(encoding);
  return (codePoint) => {
    if (codePoint < 0x80) return codePoint === END_OF_TEXT ? [] : [codePoint];
    const code = codes.get(codePoint);
    if (code === undefined) return encoding === "gb18030" ? fourBytesOf(codePoint) : undefined;
    return code > 0xff ? [code >> 8, code & 0xff] : [code];
  };
}
