import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Utf8Value } from "../../crawl/json/_utf8_value.ts";
import { toJson } from "../../internal/printable.ts";
import { concat, fromUtf8, utf8 } from "../support/bytes.ts";

function jsonOf(bytes, kind) {
  const pieces = [];
  const write = (piece) => pieces.push(typeof piece === "string" ? utf8(piece) : piece.slice());
  new Utf8Value(bytes, kind).writeJson(write);
  return fromUtf8(concat(...pieces));
}

describe("a field that stays UTF-8", () => {
  it("has the JSON of its string, for every character", () => {
    const codes = Array.from({ length: 0x10100 }, (_, code) => code);
    const text = codes.filter((code) => code >> 11 !== 0x1b).map((it) => String.fromCodePoint(it));
    assertEquals(jsonOf(utf8(text.join("")), "string"), toJson(text.join("")));
    assertEquals(jsonOf(utf8(""), "string"), '""');
  });

  it("escapes a lone surrogate", () => {
    const bytes = Uint8Array.of(0xed, 0xa0, 0x80, 0x61, 0xed, 0xbf, 0xbf);
    assertEquals(jsonOf(bytes, "string"), String.raw`"\ud800a\udfff"`);
  });

  it("keeps a character whole at the end of a piece, and has room for six bytes from each", () => {
    for (let length = 0x7ffc; length <= 0x8001; length++) {
      for (const last of ["\u2028", "😀", "\x85", "é"]) {
        const text = "\x01".repeat(length) + last;
        assertEquals(jsonOf(utf8(text), "string"), toJson(text));
      }
    }
  });

  it("has the JSON of its list", () => {
    for (const list of [[], [""], ["a"], ['"\\', "", "b".repeat(0x7ffb), "c"]]) {
      assertEquals(jsonOf(utf8(list.map((it) => `${it}\n`).join("")), "list"), toJson(list));
    }
  });
});
