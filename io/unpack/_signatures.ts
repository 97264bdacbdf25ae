/** The first bytes of the formats that must not be split as if they were text. `?` is any digit. */
const SIGNATURES: readonly (readonly [format: string, hex: string])[] = [
  ["gzip", "1f8b"],
  ["zstd", "28b52ffd"],
  ["zstd", "5?2a4d18"],
  ["bzip2", "425a683?314159265359"],
  ["bzip2", "425a683?177245385090"],
  ["xz", "fd377a585a00"],
  ["zip", "504b0304"],
  ["zip", "504b0506"],
  ["zip", "504b0708"],
  ["lz4", "04224d18"],
  ["7z", "377abcaf271c"],
  ["UTF-32", "fffe0000"],
  ["UTF-32", "0000feff"],
  ["UTF-16", "fffe"],
  ["UTF-16", "feff"],
];

export const TAR_HEADER_SIZE = 512;
const TAR_CHECKSUM = 148;
const TAR_CHECKSUM_SIZE = 8;
/** Packed bytes are close to random, so this many almost surely have a control character, and are not UTF-8. */
const ENOUGH_TO_TELL_TEXT = 256;

/** Whether `head` matches a signature, up to the shorter length. */
function agrees(head: Uint8Array, hex: string): boolean {
  for (let i = 0; i < hex.length && i < 2 * head.length; i++) {
    const digit = i % 2 === 0 ? head[i >> 1] >> 4 : head[i >> 1] & 15;
    if (hex[i] !== "?" && parseInt(hex[i], 16) !== digit) return false;
  }
  return true;
}

/** Whether more bytes could complete a signature. No signature holds a line break, so no line waits. */
export function mayStartSignature(head: Uint8Array): boolean {
  return SIGNATURES.some(([, hex]) => 2 * head.length < hex.length && agrees(head, hex));
}

/** Whether more bytes could show a tar header, or that `head` is no text. No whole line waits. */
export function isUnfinishedLine(head: Uint8Array): boolean {
  return head.length < TAR_HEADER_SIZE && !head.includes(0x0a) && !head.includes(0x0d);
}

/** A tar header states the sum of its bytes, in octal. The oldest kind has no other signature. */
export function isTar(head: Uint8Array): boolean {
  if (head.length < TAR_HEADER_SIZE || !head.subarray(0, TAR_HEADER_SIZE).includes(0)) return false;
  const field = head.subarray(TAR_CHECKSUM, TAR_CHECKSUM + TAR_CHECKSUM_SIZE);
  const sumOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum + byte, 0);
  const sum = sumOf(head.subarray(0, TAR_HEADER_SIZE)) - sumOf(field) + 0x20 * TAR_CHECKSUM_SIZE;
  return parseInt(String.fromCharCode(...field), 8) === sum;
}

/** Whether `head` starts as text does: with a UTF-16 mark, as valid UTF-8, or with no odd control character. */
export function isText(head: Uint8Array): boolean {
  const start = head.subarray(0, ENOUGH_TO_TELL_TEXT);
  const isControl = (byte: number): boolean =>
    byte < 0x20 && byte !== 0x1b && (byte < 0x09 || byte > 0x0d);
  return findFormat(head) === "UTF-16" || !start.some(isControl) ||
    !new TextDecoder().decode(start, { stream: true }).includes("\ufffd");
}

/** As `findFormat`, with tar. */
export function findFormatOrTar(head: Uint8Array): string | undefined {
  return findFormat(head) ?? (isTar(head) ? "tar" : undefined);
}

/** The format whose whole signature starts `head`. */
export function findFormat(head: Uint8Array): string | undefined {
  return SIGNATURES.find(([, hex]) => 2 * head.length >= hex.length && agrees(head, hex))?.[0];
}
