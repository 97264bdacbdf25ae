import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines } from "../../mod.ts";
import {
  collect,
  concat,
  cut,
  gzip,
  latin1,
  streamOf,
  untilError,
  utf16,
  utf8,
} from "../support/bytes.ts";

const VALUES = [{ name: "café 😀\u2028" }, null, [1], "", 0, false];
const TEXT = VALUES.map((value) => `${JSON.stringify(value)}\n`).join("");

const readersOf = (
  bytes,
) => [new FileLines(new File([bytes], "a.jsonl")), readLines(streamOf(cut(bytes, 1)))];

describe("json()", () => {
  it("gives the same values however the file was saved", async () => {
    const saved = [
      utf8(TEXT),
      utf8(TEXT.trimEnd()),
      utf8(`\ufeff\r\n${TEXT.replaceAll("\n", " \r\n\r\n\t\r\n")}`),
      utf8(TEXT.replaceAll("\n", "\n\ufeff")),
      utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`, true),
      utf16(`\ufeff${TEXT}`, false),
      concat(await gzip(TEXT.slice(0, 5)), await gzip(TEXT.slice(5))),
    ];
    for (const lines of saved.flatMap(readersOf)) assertEquals(await collect(lines.json()), VALUES);
    const whole = new FileLines(new Blob([TEXT]));
    assertEquals([
      ...await collect(whole.shard(0, 2).json()),
      ...await collect(whole.shard(1, 2).json()),
    ], VALUES);
  });

  it("names the source and the line that is not JSON, after the values before it", async () => {
    for (const lines of readersOf(utf8('1\n\n2\n{"a":\x1b}\n3\n'))) {
      const [seen, error] = await untilError(lines.json());
      assertEquals([seen, error instanceof SyntaxError], [[1, 2], true]);
      assert(
        /^Cannot parse line 4 of ("a.jsonl"|the stream): it is not JSON \P{Cc}*$/u.test(
          error.message,
        ),
        error.message,
      );
    }
  });

  it("tells one JSON document from JSON Lines whose first line is bad", async () => {
    const documents = [
      JSON.stringify(VALUES, null, 2),
      JSON.stringify({ pages: VALUES }, null, 2),
      '\ufeff\r\n[{"a":1},\r\n{"a":2}]',
      '[{"a":1}\n,{"a":2}]',
      '{"pages": [\n{"a":1}\n]}',
    ];
    for (const lines of documents.map(utf8).flatMap(readersOf)) {
      await assertRejects(
        () => collect(lines.json()),
        SyntaxError,
        "one JSON document over many lines, and not JSON Lines",
      );
    }
    for (
      const lines of ['{"a":1,\n{"a":2}', "[1,2\n[3]", "{", "{\nnull"].map(utf8).flatMap(readersOf)
    ) {
      await assertRejects(() => collect(lines.json()), SyntaxError, "line 1 of");
    }
    for (const [text, line] of [['1\n{\n"a": 1\n}', "line 2 of"], ["x[\n1\n]", "line 1 of"]]) {
      await assertRejects(() => collect(readersOf(utf8(text))[0].json()), SyntaxError, line);
    }
  });

  it("refuses a legacy code page, and UTF-16 without a mark, by name", async () => {
    await assertRejects(
      () => collect(readersOf(latin1('"caf\xe9"'))[0].json()),
      TypeError,
      "not valid UTF-8",
    );
    await assertRejects(() => collect(readersOf(utf16(TEXT, true))[0].json()), Error, "UTF-16");
  });
});

describe("text() that is not fatal", () => {
  it("gives for each line what TextDecoder does", async () => {
    const cases = [
      ["utf-8", ["a\xff", "\xe2\x82", "\xc3\xa9\xf0\x9f", "", "b"]],
      ["shift_jis", ["\x82", "\x82\xa0\xff", "b"]],
      ["gb18030", ["\x81\x30", "\x81\x30\x81", "\x81", "b"]],
      ["iso-2022-jp", ["\x1b$B$", "\x1b", "b"]],
    ];
    for (const [encoding, lines] of cases) {
      const alone = [];
      for (const line of lines) {
        alone.push(
          ...await collect(readersOf(latin1(`${line}\n`))[0].text(encoding, { fatal: false })),
        );
      }
      if (encoding === "utf-8") {
        assertEquals(
          alone,
          lines.map((line) => new TextDecoder().decode(latin1(line))),
        );
      }
      assert(alone[0].includes("\ufffd") && alone.at(-1) === "b");
      for (const read of readersOf(latin1(lines.join("\r\n")))) {
        assertEquals(await collect(read.text(encoding, { fatal: false })), alone, encoding);
      }
    }
  });

  it("takes bad UTF-16, and checks its options", async () => {
    const [lines] = readersOf(concat(utf16("\ufeffa\ud800\nb", true), [0x41]));
    assertEquals(await collect(lines.text(undefined, { fatal: false })), ["a\ufffd", "b\ufffd"]);
    await assertRejects(() => collect(lines.text(undefined, {})), TypeError, "fatal: false");
    assertThrows(() => lines.text("utf-8", { fatal: 0 }), TypeError, "fatal");
  });
});
