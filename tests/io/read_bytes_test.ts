import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readBytes } from "../../mod.ts";
import { collect, concat, cut, gzip, streamOf, untilError, utf16, utf8 } from "../support/bytes.ts";

const TEXT = utf8(`\ufeff${Array.from({ length: 99_999 }, (_, i) => i).join("\r\n")}`);
const bytesOf = async (content, options) =>
  concat(...await collect(readBytes(new Blob([content]), options)));

describe("readBytes", () => {
  it("unpacks all gzip members into chunks that stay valid", async () => {
    assertEquals(
      await bytesOf(concat(await gzip(TEXT), await gzip("end"))),
      concat(TEXT, utf8("end")),
    );
  });

  it('changes no other bytes, and none with "none"', async () => {
    for (const bytes of [TEXT, utf16("\ufeffa", true), utf8("PK\x03\x04"), utf8("")]) {
      assertEquals(await bytesOf(bytes), bytes);
    }
    const packed = await gzip(TEXT);
    assertEquals(await bytesOf(packed, { decompress: "none" }), packed);
  });

  it("gives the bytes before damage, and then an error that names the source", async () => {
    const [chunks, error] = await untilError(
      readBytes(new File([(await gzip(TEXT)).slice(0, -4)], "a.gz")),
    );
    assertEquals([concat(...chunks), error.message], [
      TEXT,
      'Cannot read "a.gz": the gzip data is truncated',
    ]);
  });

  it("stops on abort, although the source stalls", async () => {
    const stop = new AbortController();
    const chunks = readBytes(() => streamOf(cut(TEXT, 1e6), { stall: true }), {
      signal: stop.signal,
    });
    await chunks.next();
    const waiting = chunks.next();
    stop.abort(new Error("enough"));
    await assertRejects(() => waiting, Error, "enough");
  });

  it("refuses wrong arguments at once", () => {
    assertThrows(() => readBytes(new Blob(), { decompress: "brotli" }), RangeError, "decompress");
    assertThrows(() => readBytes(TEXT), TypeError, "a source");
  });
});
