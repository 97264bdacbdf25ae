import { wrongType, wrongValue } from "./checks.ts";
import { MAY_BE_MISSING } from "./legacy/code_table.ts";
import { createOwnDecoder, needsOwnDecoder } from "./legacy/decoder.ts";

/** The lower-case WHATWG name of the encoding that `label` stands for, if this runtime has it. */
export function findEncoding(label: string): string | null {
  // A decoder takes a microsecond to make.
  if (label === "utf-8") return label;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return MAY_BE_MISSING.exec(label.trim().toLowerCase())?.[0] ?? null;
  }
}

/** As `findEncoding`, for a label that the caller gave: an unknown one is an error. */
export function requireEncoding(label: string): string {
  if (typeof label !== "string") throw wrongType(label, "an encoding", "a string");
  const encoding = findEncoding(label);
  if (encoding !== null) return encoding;
  throw wrongValue(label, "an encoding", 'a label that this runtime knows, such as "windows-1252"');
}

/** The encoding that a byte-order mark at the start of `bytes` names, and the mark's length. */
export function findByteOrderMark(bytes: Uint8Array): { encoding: string; length: number } | null {
  const pair = bytes.length < 2 ? 0 : bytes[0] << 8 | bytes[1];
  if (pair === 0xefbb && bytes[2] === 0xbf) return { encoding: "utf-8", length: 3 };
  if (pair === 0xfffe) return { encoding: "utf-16le", length: 2 };
  if (pair === 0xfeff) return { encoding: "utf-16be", length: 2 };
  return null;
}

/** Whether `bytes` are too few to tell if a byte-order mark starts there. */
export function mayStartByteOrderMark(bytes: Uint8Array): boolean {
  if (bytes.length === 2) return bytes[0] === 0xef && bytes[1] === 0xbb;
  return bytes.length === 0 || (bytes.length === 1 && (bytes[0] === 0xef || bytes[0] >= 0xfe));
}

/** The kind of UTF-16 that `bytes` are, if every other one is 0, as in Latin text without a mark. */
export function findUnmarkedUtf16(bytes: Uint8Array): string | null {
  const zerosAt = (parity: number): boolean =>
    bytes.every((b, i) => (b === 0) === (i % 2 === parity));
  if (zerosAt(1)) return "utf-16le";
  return zerosAt(0) ? "utf-16be" : null;
}

/** Decodes the next bytes of a text. The `last` call ends the text, and the next starts another. */
export type Decode = (bytes: Uint8Array, last: boolean) => string;

/** Makes a decoder that leaves byte-order marks alone. A `fatal` one throws on invalid bytes. */
export function createDecoder(encoding: string, fatal: boolean): Decode {
  // The standard decodes GBK as gb18030, and Node 20 does not.
  if (encoding === "gbk") encoding = "gb18030";
  if (needsOwnDecoder(encoding)) return createOwnDecoder(encoding, fatal);
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  if (encoding === "utf-8") return (bytes, last) => decoder.decode(bytes, { stream: !last });
  // Node 20 takes windows-1252 for Latin-1, unless it is asked to stream.
  return (bytes, last) => decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
}
