import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { loadKernels, Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { concat, utf8 } from "../support/bytes.ts";
import { inCheckout, load } from "./command.ts";

const PIECES = [
  String
    .raw`a bcdefg 0123456789abcdefghij é 😀 \" \\ \/ \b \f \n \r \t \u0000 \u007f \u0080 \u07FF`,
  String.raw`\u0800 \uABCD \ud7ff \ue000 \ud800\udc00 \ud83d\ude00 \uDBFF\uDFFF x\uffff`,
].join(" ").split(" ");
const ODD_PIECES = [
  ...'\0\x01\x1f"\\\ufeff',
  [0xff],
  ...String.raw`\ud83d \udc00 \ufeff \u12 \u12g4 \U0041 \x ","html":" ","a":"`.split(" "),
];
const FRAMES = [['{"url":"u","html":"', '"}'], ['{ "html" : "', '", "url": "u" }'], [
  '{"a":{"html":"',
  '"},"html":"b"}',
], ['{"html":"', '"']];

describe("readRecord of the digest", inCheckout, () => {
  it("gives what JSON.parse gives, or leaves the line to it", async () => {
    // A bundler must not follow this, because some runtimes lack what the module imports.
    const { readRecord } = await load("inputs/_json_record.ts");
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
      const record = readRecord(line);
      const isPlain = before === FRAMES[0][0] && pieces.every((piece) => PIECES.includes(piece));
      assert(record !== null || !isPlain || !loadKernels(), `It left ${pieces.join("")}`);
      if (record === null) continue;
      const { url, html } = JSON.parse(strict.decode(line));
      assertEquals([record.url, strict.decode(record.html)], [url, html]);
      taken++;
    }
    assert(loadKernels() ? taken > 1500 : taken === 0, `${taken} lines were taken`);
  });
});
