/**
 * The characters of a legacy encoding, as the Encoding standard has them. No table ships: each is read from
 * the runtime's `TextDecoder` at first use, and then corrected. Node's decoders are ICU's, which differ.
 */

/** Pairs of a code and its character, where some runtime is wrong. U+0000 marks an invalid code. */
export const CORRECTIONS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["big5", "\ua3e0\u2421\uf9fe\uffed\uc7f9Ё\uc7faЖ\uc7fbЗ\uc7fcИ\uc7fdЙ\uc7feК\uc85bё"],
  ["euc-kr", "\ua2e6€\ua2e7®"],
  // These changed in GB18030-2022.
  [
    "gb18030",
    "\x80€\ua6d9\ufe10\ua6da\ufe12\ua6db\ufe11\ua6dc\ufe13\ua6dd\ufe14\ua6de\ufe15" +
    "\ua6df\ufe16\ua6ec\ufe17\ua6ed\ufe18\ua6f3\ufe19\ufe59\u9fb4\ufe61\u9fb5" +
    "\ufe66\u9fb6\ufe67\u9fb7\ufe6d\u9fb8\ufe7e\u9fb9\ufe90\u9fba\ufea0\u9fbb",
  ],
  ["ibm866", ""],
  // The runtime may lack this one, so these are its differences from Latin-1.
  [
    "iso-8859-16",
    "\xa1Ą\xa2ą\xa3Ł\xa4€\xa5„\xa6Š\xa8š\xaaȘ\xacŹ\xaeź\xafŻ\xb2Č\xb3ł\xb4Ž\xb5”\xb8ž\xb9č\xbaș\xbcŒ\xbdœ" +
    "\xbeŸ\xbfż\xc3Ă\xc5Ć\xd0Đ\xd1Ń\xd5Ő\xd7Ś\xd8Ű\xddĘ\xdeȚ\xe3ă\xe5ć\xf0đ\xf1ń\xf5ő\xf7ś\xf8ű\xfdę\xfeț",
  ],
  ["koi8-u", "\xaeў\xbeЎ"],
  ["shift_jis", "\x80\x80"],
  ["windows-874", ""],
  ["windows-1253", "\xaa\0"],
  ["windows-1255", "\xca\u05ba"],
  ["x-user-defined", ""],
]);

/** Symbols, kana and Cyrillic that ICU lacks: a first code, its code point, and how many follow in order. */
// deno-fmt-ignore
const BIG5_RUNS = [
  [0xa3c0, 0x2400, 32], [0xc6a1, 0x2460, 10], [0xc6ab, 0x2474, 10], [0xc6b5, 0x2170, 10],
  [0xc6e7, 0x3041, 24], [0xc740, 0x3059, 59], [0xc7a1, 0x30a5, 82], [0xc7f3, 0x410, 6],
  [0xc840, 0x41b, 27], [0xc85c, 0x436, 26],
];

export const MULTI_BYTE: RegExp = /^(?:gb|big5|euc-|iso-2022|shift_jis)/;
/** Node 20 lacks these two. */
export const MAY_BE_MISSING: RegExp = /^(?:iso-8859-16|x-user-defined)$/;
const HAS_PRIVATE_USE = /^(?:gb|macintosh|shift_jis)/;

const TABLES = /* @__PURE__ */ new Map<string, Int32Array>();

/** The code point of each byte from 0x80 on, and of each pair at `lead << 8 | trail`. An invalid code has 0. */
export function codeTable(encoding: string): Int32Array {
  if (!TABLES.has(encoding)) TABLES.set(encoding, makeTable(encoding));
  return TABLES.get(encoding)!;
}

function makeTable(encoding: string): Int32Array {
  const table = new Int32Array(MULTI_BYTE.test(encoding) ? 0x10000 : 0x100);
  if (!MAY_BE_MISSING.test(encoding)) readFromRuntime(table, encoding);
  else for (let i = 0x80; i <= 0xff; i++) table[i] = encoding === "x-user-defined" ? 0xf700 + i : i;

  if (/^(?:big5|euc-)/.test(encoding)) table.fill(0, 0, 0x100);
  for (const [code, first, count] of encoding === "big5" ? BIG5_RUNS : []) {
    for (let i = 0; i < count; i++) table[code + i] = first + i;
  }
  if (encoding === "euc-jp") table.fill(0, 0x8ee0, 0x8f00);
  if (encoding === "euc-kr") addHangul(table);
  if (encoding === "shift_jis") addUserDefined(table);
  const corrections = CORRECTIONS.get(encoding) ?? "";
  for (let i = 0; i < corrections.length; i += 2) {
    table[corrections.charCodeAt(i)] = corrections.charCodeAt(i + 1);
  }
  return table;
}

function readFromRuntime(table: Int32Array, encoding: string): void {
  const codes: number[] = [];
  const bytes: number[] = [];
  for (let code = 0x80; code < table.length; code++) {
    if (code > 0xff && (code < 0x8100 || (code & 0xff) < 0x40)) continue;
    // This byte starts a longer code. Chromium misreads the next one if that is cut short.
    if (encoding === "euc-jp" && code >> 8 === 0x8f) continue;
    codes.push(code);
    if (code > 0xff) bytes.push(code >> 8);
    // An invalid code may swallow one of the two newlines.
    bytes.push(code & 0xff, 0x0a, 0x0a);
  }
  // Node 20 takes windows-1252 for Latin-1, unless it is asked to stream.
  const text = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
  const invalid = HAS_PRIVATE_USE.test(encoding) ? /\ufffd|../su : /[\ufffd\p{Co}]|../su;
  text.split(/\n+/, codes.length).forEach((character, i) => {
    if (!invalid.test(character)) table[codes[i]] = character.codePointAt(0)!;
  });
}

function addUserDefined(table: Int32Array): void {
  for (let code = 0xf040, codePoint = 0xe000; code <= 0xf9fc; code++) {
    const trail = code & 0xff;
    if (trail >= 0x40 && trail <= 0xfc && trail !== 0x7f) table[code] = codePoint++;
  }
}

/** Windows puts the syllables that KS X 1001 lacks in the free codes, in the order of Unicode. */
function addHangul(table: Int32Array): void {
  const isStandard = (code: number): boolean => code >> 8 >= 0xa1 && (code & 0xff) >= 0xa1;
  const standard = new Set(table.filter((_, code) => isStandard(code)));
  let syllable = 0xac00;
  for (let code = 0x8141; code <= 0xc652; code++) {
    const trail = code & 0xff;
    const isLetter = (trail | 0x20) >= 0x61 && (trail | 0x20) <= 0x7a;
    if (isStandard(code) || !(isLetter || (trail >= 0x81 && trail <= 0xfe))) continue;
    while (standard.has(syllable)) syllable++;
    table[code] = syllable++;
  }
}
