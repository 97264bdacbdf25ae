import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Json, JsonBuffer } from "../../cli/output/_json_buffer.ts";
import { toJson } from "../../cli/output/_text.ts";
import { Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { fromUtf8 } from "../support/bytes.ts";

describe("JsonBuffer", { ignore: !"".isWellFormed }, () => {
  it("writes what toJson writes, for every character", () => {
    const random = new Xoshiro256Plus(1), buffer = new JsonBuffer();
    const characters = [[0, 0x100], [0x1ff0, 0x2090], [0x2fff, 0x3001], [0xfffd, 0x10002]]
      .flatMap(([from, to]) =>
        Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i))
      );
    for (let round = 0; round < 300; round++) {
      const text = (length) =>
        Array.from({ length }, () => random.nextInt(3) ? pick(random, characters) : "abcde").join(
          "",
        );
      const record = {
        a: text(random.nextInt(400)),
        b: [null, 1],
        c: text(300) + (round % 9 ? "" : "\ud800"),
      };
      buffer.add(record), buffer.add({ only: "\x1b".repeat(round * 9) });
      const lines = fromUtf8(buffer.take());
      assertEquals(lines, `${toJson(record)}\n${toJson({ only: "\x1b".repeat(round * 9) })}\n`);
      assertEquals(JSON.parse(lines.split("\n")[0]), record);
      assert(!/[^\P{Cc}\n]|[\u2028-\u202e\u2066-\u2069]/u.test(lines));
    }
  });

  it("writes a list of addresses as JSON.stringify does", () => {
    for (
      const urls of [[], ["http://a/"], ["http://a/", "http://b/?\\"], [
        'http://a","b/',
        "http://c/",
      ]]
    ) {
      assertEquals(Json.ofUrls(urls).text, JSON.stringify(urls));
    }
  });
});
