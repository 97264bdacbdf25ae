let tables: Int32Array | undefined;

/** Table `k` gives the checksum of a byte that is followed by `k` zeros. */
function makeTables(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    table[byte] = crc;
  }
  for (let i = 256; i < table.length; i++) {
    table[i] = table[i - 256] >>> 8 ^ table[table[i - 256] & 255];
  }
  return table;
}

/** Continues gzip's checksum over `bytes`, eight at a time (Kounavis and Berry's slicing-by-8). */
export function crc32(bytes: Uint8Array, previous: number): number {
  const table = tables ??= makeTables();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    const low = view.getInt32(at, true) ^ crc, high = view.getInt32(at + 4, true);
    crc = table[0x700 | low & 255] ^ table[0x600 | low >>> 8 & 255] ^
      table[0x500 | low >>> 16 & 255] ^ table[0x400 | low >>> 24] ^
      table[0x300 | high & 255] ^ table[0x200 | high >>> 8 & 255] ^
      table[0x100 | high >>> 16 & 255] ^ table[high >>> 24];
  }
  for (; at < bytes.length; at++) crc = crc >>> 8 ^ table[(crc ^ bytes[at]) & 255];
  return ~crc;
}
