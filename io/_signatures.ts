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

/** Whether `head` agrees with a signature for as far as both go. */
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

/** The format whose whole signature starts `head`. */
export function findFormat(head: Uint8Array): string | undefined {
  return SIGNATURES.find(([, hex]) => 2 * head.length >= hex.length && agrees(head, hex))?.[0];
}
