import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { concat, utf8 } from "../support/bytes.ts";

const PIECES = String.raw`a bcdefg é 😀 \" \\ \/ \n \t \u0041 \u00e9 \ud83d\ude00 \u0000`.split(
  " ",
);
const ODD_PIECES = [
  ...'\x01"\\\ufeff',
  [0xff],
  ...String.raw`\ud83d \ufeff \u12 \x ","html":" ","a":"`.split(" "),
];
const FRAMES = [['{"url":"u","html":"', '"}'], ['{ "html" : "', '", "url": "u" }'], [
  '{"a":{"html":"',
  '"},"html":"b"}',
], ['{"html":"', '"']];

describe("readRecord of the digest", { ignore: !globalThis.Deno }, () => {
  it("gives what JSON.parse gives, or leaves the line to it", async () => {
    // A bundler must not follow this, because some runtimes lack what the module imports.
    const { readRecord } = await import(
      new URL("../../cli/inputs/_json_record.ts", import.meta.url).href
    );
    const random = new Xoshiro256Plus(1),
      strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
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
      if (record === null) continue;
      const { url, html } = JSON.parse(strict.decode(line));
      assertEquals([record.url, new TextDecoder().decode(record.html)], [url, html]);
      taken++;
    }
    assert(taken > 1500, `only ${taken} lines were taken`);
  });
});
