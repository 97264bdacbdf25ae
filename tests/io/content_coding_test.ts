/** The `Content-Encoding` of a reply. */

import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, readWarc } from "../../mod.ts";
import { collect, latin1, stringsOf } from "../support/bytes.ts";
import { isDenoBefore, needsFiles, withServer } from "../support/platform.ts";
import { record } from "./warc/archives.ts";

const coded = (coding, body) => new Response(body, { headers: { "content-encoding": coding } });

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
