const POLYNOMIAL = 0xedb88320;

const TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ -(crc & 1) & POLYNOMIAL;
  return crc;
});

/** The writer takes the faster one of the inflater. That kernel would be a third of a site's script. */
export function crc32(bytes: Uint8Array, previous: number = 0): number {
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = TABLE[(crc ^ bytes[i]) & 0xff] ^ crc >>> 8;
  return ~crc >>> 0;
}
