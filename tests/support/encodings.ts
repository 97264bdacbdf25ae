/** The legacy encodings of the Encoding standard. */
export const ENCODINGS = [
  ..."big5 euc-jp euc-kr gb18030 gbk iso-2022-jp shift_jis".split(" "),
  ..."ibm866 koi8-r koi8-u macintosh x-mac-cyrillic x-user-defined".split(" "),
  ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
];

/** Each single byte and each pair, and the longer codes where there are any. A newline follows each. */
export function everyCode(encoding) {
  const range = (least, most) => Array.from({ length: most - least + 1 }, (_, i) => least + i);
  const pairs = (leads, trails, ...before) =>
    leads.flatMap((lead) => trails.map((trail) => [...before, lead, trail]));
  const row = range(0x21, 0x7e);
  const highRow = range(0xa1, 0xfe);
  if (encoding === "iso-2022-jp") {
    return Uint8Array.from([0x1b, 0x24, 0x42, ...pairs(row, row).flat()]);
  }
  let codes = range(0, 0xff).map((byte) => [byte]);
  // Node lacks the Hong Kong characters of Big5.
  const isShared = ([lead, trail]) =>
    lead >= 0xa1 && lead < 0xfa && ((lead << 8 | trail) < 0xc6a1 || lead > 0xc8);
  if (/^(big5|euc|gb|shift)/.test(encoding)) {
    codes = codes.concat(
      pairs(range(0x81, 0xfe), range(0x40, 0xfe)).filter((code) =>
        encoding !== "big5" || isShared(code)
      ),
    );
  }
  if (encoding === "euc-jp") {
    codes = codes.filter(([lead]) => lead !== 0x8f).concat(pairs(highRow, highRow, 0x8f));
  }
  for (
    const start of encoding === "gb18030"
      ? pairs([0x81, 0x82, 0x83, 0x84, 0x90, 0xe3], range(0x30, 0x39))
      : []
  ) {
    codes = codes.concat(pairs(range(0x81, 0xfe), range(0x30, 0x39), ...start));
  }
  return Uint8Array.from(codes.flatMap((code) => [...code, 0x0a]));
}

/** FNV-1a over the code units. */
export function checksum(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
