import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { RecordReader } from "../../crawl/json/_json_record.ts";
import { parseExactly } from "../../crawl/json/_parse_exactly.ts";
import { Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { concat, utf8 } from "../support/bytes.ts";

const PIECES = [
  "\x80 \u07ff \u0800 \ud7ff \ue000 \u{10000} \u{10ffff}",
  // Bun 1.4 turns these into escapes within `String.raw`.
  "é 😀",
  String
    .raw`a bcdefg 0123456789abcdefghij \" \\ \/ \b \f \n \r \t \u0000 \u007f \u0080 \u07FF`,
  String.raw`\u0800 \uABCD \ud7ff \ue000 \ud800\udc00 \ud83d\ude00 \uDBFF\uDFFF x\uffff`,
].join(" ").split(" ");
const ODD_PIECES = [
  ...'\0\x01\x1f"\\\ufeff',
  ...[[0xff], [0x80], [0xc1, 0xbf], [0xc3], [0xe0, 0x9f, 0xbf], [0xe2, 0x82], [0xed, 0xa0, 0x80]],
  ...[[0xf0, 0x8f, 0xbf, 0xbf], [0xf0, 0x9f, 0x98], [0xf4, 0x90, 0x80, 0x80], [
    0xf8,
    0x90,
    0x80,
    0x80,
  ]],
  ...String.raw`\ud83d \udc00 \ufeff \u12 \u12g4 \U0041 \x ","html":" ","a":"`.split(" "),
];
const FRAMES = [['{"url":"u","html":"', '"}'], ['{ "html" : "', '", "url": "u" }'], [
  '{"a":{"html":"',
  '"},"html":"b"}',
], ['{"html":"', '"']];

describe("the reader of a record", () => {
  it("leaves a line with a bad escape, whatever stands before its page", () => {
    const reader = new RecordReader();
    for (let size = 0; size < 1000; size++) {
      const line = `{"url":"${"u".repeat(size)}","html":"\\x"}`;
      assertEquals(reader.read(utf8(line)), null, line);
    }
    reader.close();
  });

  it("gives what JSON.parse gives, or leaves the line to it", () => {
    const reader = new RecordReader();
    const random = new Xoshiro256Plus(1);
    const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    let taken = 0;
    for (let round = 0; round < 5000; round++) {
      const [before, after] = pick(random, FRAMES);
      const pieces = Array.from(
        { length: random.nextInt(8) },
        () => pick(random, random.nextInt(8) === 0 ? ODD_PIECES : PIECES),
      );
      const line = concat(
        ...[before, ...pieces, after].map((piece) => Array.isArray(piece) ? piece : utf8(piece)),
      );
      const record = reader.read(line);
      const isPlain = before === FRAMES[0][0] && pieces.every((piece) => PIECES.includes(piece));
      assert(record !== null || !isPlain, `It left ${pieces.join("")}`);
      if (record === null) continue;
      const { url, html } = JSON.parse(strict.decode(line));
      assertEquals([record.url, strict.decode(record.html)], [url, html]);
      taken++;
    }
    assert(taken > 1500, `${taken} lines were taken`);
  });
});

describe("an integer of over 53 bits", () => {
  it("keeps its digits, as a string", () => {
    const json = String
      .raw`{"a":[12345678901234567890,-9007199254740993,9007199254740992,1e30,0.12345678901234567890],"b\\":"\" 12345678901234567890"}`;
    assertEquals(parseExactly(json), {
      a: ["12345678901234567890", "-9007199254740993", 2 ** 53, 1e30, 0.12345678901234568],
      "b\\": '" 12345678901234567890',
    });
  });
});
