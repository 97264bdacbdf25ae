import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines } from "../../mod.ts";
import {
  collect,
  concat,
  cut,
  fromHex,
  gzip,
  latin1,
  streamOf,
  utf16,
  utf8,
} from "../support/bytes.ts";

const read = (bytes, encoding, size = Infinity) =>
  collect(readLines(streamOf(cut(bytes, size))).text(encoding));

describe("text()", () => {
  it("gives the same lines however the text was saved", async () => {
    const lines = ["café €5", "", "ਊ ഊ 😀", "\ufeffkept"];
    for (const end of ["\n", "\r\n", "\r"]) {
      const text = lines.join(end);
      const marked = `\ufeff${text}${end}`;
      for (const bytes of [utf8(text), utf8(marked), utf16(marked, true), utf16(marked, false)]) {
        for (const size of [1, 3, Infinity]) {
          assertEquals(await read(bytes, undefined, size), lines);
        }
        assertEquals(await read(await gzip(bytes)), lines);
      }
      assertEquals(await read(utf16(text, false), "utf-16be"), lines);
      assertEquals(await read(utf8(marked), "koi8-r"), lines);
    }
    assertEquals(await read(utf8("\ufeff")), []);
  });

  it("reads a legacy code page by its label", async () => {
    assertEquals(await read(latin1("\xff caf\xe9 \x805\r\n\x93hi\x94"), "latin1"), [
      "ÿ café €5",
      "“hi”",
    ]);
    assertEquals(await read(fromHex("93fa967b 0d0a 955c 0a 41"), "Shift_JIS"), ["日本", "表", "A"]);
    assertThrows(() => new FileLines(new Blob()).text("klingon"), RangeError, "klingon");
    assertThrows(() => new FileLines(new Blob()).text(8), TypeError);
  });

  it("names the line that is not UTF-8, after giving those before it", async () => {
    const seen = [];
    await assertRejects(
      async () => {
        for await (
          const line of new FileLines(new Blob([latin1("a\nb\ncaf\xe9\nd\n")])).text()
        ) seen.push(line);
      },
      TypeError,
      "line 3 of the Blob: it is not valid UTF-8. If it has another encoding, pass that as the encoding argument",
    );
    assertEquals(seen, ["a", "b"]);
  });

  it("refuses UTF-16 that it would misread, and UTF-32", async () => {
    const marked = utf16("\ufeffab\ncd", true);
    await assertRejects(() => read(utf16("ab\ncd", true)), Error, 'text("utf-16le")');
    await assertRejects(() => read(utf16("ab\ncd", false)), Error, 'text("utf-16be")');
    await assertRejects(() => read(concat(marked, [0x41])), TypeError, "truncated");
    await assertRejects(() => read(fromHex("fffe0000 61000000")), Error, "UTF-32");
    await assertRejects(
      () => new FileLines(new Blob([marked])).size(),
      Error,
      "UTF-16 text. Read it with text()",
    );
    await assertRejects(
      () => collect(new FileLines(new Blob([marked]), { decompress: "none" }).shard(1, 2).text()),
      Error,
      "shards",
    );
  });

  it("knows UTF-16 without a mark by its terminators, but not in the middle of a file", async () => {
    for (const text of ["1\n2\n", "{\r\n}", "\nab", "Да\nнет\n"]) {
      for (const littleEndian of [true, false]) {
        const lines = new FileLines(new Blob([utf16(text, littleEndian)])).text();
        await assertRejects(() => collect(lines), Error, littleEndian ? "utf-16le" : "utf-16be");
      }
    }
    const zeros = new FileLines(new Blob(["hello\na\0b\0\n"]));
    assertEquals(await collect(zeros.shard(1, 2).text()), ["a\0b\0"]);
  });
});
