/** Cases that real files and random damage rarely reach. */

import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, readWarc } from "../../mod.ts";
import { collect, cut, latin1, streamOf, stringsOf, utf8 } from "../support/bytes.ts";
import { isDenoBefore, needsFiles, withServer } from "../support/platform.ts";
import { record } from "./warc/archives.ts";

const coded = (coding, body) => new Response(body, { headers: { "content-encoding": coding } });

describe("a deflate header", () => {
  /** A block of one NUL. Each field is a value and its width. `ending` gives the length of the one distance code. */
  function blockWith(...ending) {
    const codeLengths = Array.from({ length: 18 }, (_, i) => [i === 2 || i === 17 ? 1 : 0, 3]);
    const zeros = (count) => [[1, 1], [count - 11, 7]];
    const literalLengths = [[0, 1], ...zeros(138), ...zeros(117), [0, 1]];
    const bits = [[1, 1], [2, 2], [0, 10], [14, 4], ...codeLengths, ...literalLengths, ...ending, [
      0,
      1,
    ], [1, 1]]
      .flatMap(([value, width]) => Array.from({ length: width }, (_, i) => value >> i & 1));
    const bytes = new Uint8Array(Math.ceil(bits.length / 8));
    bits.forEach((bit, i) => bytes[i >> 3] |= bit << i % 8);
    return stringsOf(readLines(streamOf([bytes]), { decompress: "deflate-raw" }));
  }

  it("is corrupt if a run of code lengths passes their end", async () => {
    assertEquals(await blockWith([0, 1]), ["\0"]);
    await assertRejects(() => blockWith([1, 1], [0, 7]), Error, "corrupt");
  });
});

describe("a last line", () => {
  it("counts a CR that ends no line towards maxLineLength", async () => {
    for (const size of [1, 9]) {
      const read = (text) =>
        stringsOf(
          readLines(streamOf(cut(utf8(text), size)), { terminators: ["CRLF"], maxLineLength: 3 }),
        );
      assertEquals(await read("abc\r\nab\r"), ["abc", "ab\r"]);
      await assertRejects(() => read("abc\r"), RangeError, "maxLineLength");
    }
  });
});

describe("a content coding", () => {
  it("is taken for undone on legacy text with tabs and line breaks", async () => {
    const lines = readLines(coded("br", latin1("caf\xe9\t1\r\n"))).text("windows-1252");
    assertEquals(await collect(lines), ["café\t1"]);
  });

  it("is not trusted when fetch has been replaced", async () => {
    const { fetch } = globalThis;
    globalThis.fetch = () => Promise.resolve(coded("br", "one\n"));
    try {
      assertEquals(await stringsOf(new FileLines(new URL("http://127.0.0.1/"))), ["one"]);
    } finally {
      globalThis.fetch = fetch;
    }
  });

  it("of gzip is an error on a body that is cut or damaged in its signature", {
    ignore: needsFiles.ignore || isDenoBefore("2.9"),
  }, async () => {
    for (
      const [body, cause] of [["\x1f", "truncated"], [
        "\x1e\x8b\x08\0\0\0\0\0\0\xff\x01",
        "corrupt",
      ]]
    ) {
      await withServer(
        (_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(latin1(body)),
        (url) => assertRejects(() => new FileLines(url).size(), Error, cause),
      );
    }
  });

  it("that was undone on a .gz archive leaves its records no offsets", async () => {
    const offsetAt = async (url) => {
      const reply = Object.defineProperty(coded("gzip", record("resource", "a")), "url", {
        value: url,
      });
      return (await collect(readWarc(reply)))[0].offset;
    };
    assertEquals([
      await offsetAt("http://a.example/a.warc.gz"),
      await offsetAt("http://a.example/a.warc"),
    ], [null, 0]);
  });
});

describe("a URL", needsFiles, () => {
  it("sends a user name or a password alone as basic authentication", () =>
    withServer(
      ({ headers }, response) => response.end(atob(headers.authorization?.slice(6) ?? "")),
      async (url) => {
        for (const [part, expected] of [["username", "a:"], ["password", ":a"]]) {
          const lines = new FileLines(Object.assign(new URL(url), { [part]: "a" }));
          assertEquals(await stringsOf(lines), [expected]);
        }
      },
    ));
});

describe("a record's header", () => {
  const read = (...lines) =>
    collect(
      readWarc(
        new Response(
          utf8(["WARC/1.1", "WARC-Type: resource", ...lines, "", "a\r\n\r\n"].join("\r\n")),
        ),
      ),
    );

  it("may repeat its length, but not change it", async () => {
    assertEquals((await read("Content-Length: 1", "content-length: 1")).length, 1);
    await assertRejects(
      () => read("Content-Length: 1", "Content-Length: 2"),
      Error,
      "Content-Length",
    );
  });

  it("drops a line with no name", async () => {
    const [{ headers }] = await read(": x", "no colon", "Content-Length: 1");
    assertEquals([...headers].map(([, value]) => value), ["resource", "1"]);
  });
});
