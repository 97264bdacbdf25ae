/** Rare input that an archive's reader or writer must name, and not misread. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { responseRecord, WarcFile, writeWarc } from "../../../mod.ts";
import { collect, fromUtf8, gzip, untilError, utf8 } from "../../support/bytes.ts";
import { offsetsOf, record, response, someRecords } from "./archives.ts";
import { zip } from "./zip.ts";

const fileOf = (bytes) => new WarcFile(new Blob([bytes]));

describe("the directory of a WACZ", () => {
  it("names encryption, a foreign method, and each number that does not fit", async () => {
    const name = "archive/a.warc";
    const bytes = await zip({ [name]: record("resource", "a") });
    const end = bytes.length - 22;
    const entry = end - 46 - name.length;
    for (
      const [at, value, code, words] of [
        [entry + 8, 9, "unsupported", "is encrypted"],
        [entry + 10, 12, "unsupported", "compression method 12"],
        [entry, 0, "corrupt", "directory"],
        [entry + 24, 1, "corrupt", "directory"],
        [entry + 32, 1, "corrupt", "directory"],
        [entry + 43, 9, "corrupt", "directory"],
        [end + 10, 2, "corrupt", "directory"],
        [end + 12, 1, "corrupt", "directory"],
        [28, 200, "corrupt", `at the entry "${name}"`],
      ]
    ) {
      const [records, error] = await untilError(fileOf(bytes.with(at, value)));
      assertEquals([records.length, error.code], [0, code], `at ${at}`);
      assert(error.message.includes(words), error.message);
    }
  });
});

describe("a file in a WACZ", () => {
  const read = async (name, content) => {
    const files = { "archive/first.warc": record("resource", "a"), [name]: content };
    const [records, error] = await untilError(fileOf(await zip(files)));
    return error?.code ?? records.length - 1;
  };

  it("is read if it is in the folder of archives, and is not hidden", async () => {
    const inFolder = ["./archive/a", "archive/x/y/b.warc"];
    const others = [
      "archive/.a.warc",
      "archive/x/.a",
      "x/archive/a.warc",
      "archives/a.warc",
      "archive/",
    ];
    const counts = await Promise.all(
      [...inFolder, ...others].map((it) => read(it, record("a", ""))),
    );
    assertEquals(counts, [1, 1, 0, 0, 0, 0, 0]);
  });

  it("belongs to the one shard in which its bytes start, though its header starts in another", async () => {
    const bytes = await zip({ "archive/a.warc": record("a", "") }, { deflates: true });
    const shards = Array.from({ length: 20 }, (_, i) => collect(fileOf(bytes).shard(i, 20)));
    assertEquals((await Promise.all(shards)).flat().length, 1);
  });

  it("must be an archive only if its name says so", async () => {
    for (const ending of ["arc", "WARC.gz", "wet.zst", "wat.xz", "warc.bz2.open"]) {
      assertEquals(await read(`archive/a.${ending}`, utf8("text")), "unsupported", ending);
    }
    for (const ending of ["warc.cdx", "xwarc", "gz", "open"]) {
      assertEquals(await read(`archive/a.${ending}`, utf8("text")), 0, ending);
    }
  });
});

describe("a record", () => {
  it("loses the brackets of its URL only if it has both, and may have no type", async () => {
    const urls = ["<a>", "<a", "a>", null].map((url) =>
      record(null, "", { "WARC-Target-URI": url })
    );
    const records = await collect(new WarcFile(new Blob(urls), { types: [""] }));
    assertEquals(records.map(({ type, url }) => [type, url]), [["", "a"], ["", "<a"], ["", "a>"], [
      "",
      null,
    ]]);
  });

  it("may be as long as the limit, and an error says what is longer", async () => {
    const body = await gzip("a".repeat(999));
    const coded = response(body, ["Content-Encoding: gzip"]);
    const payloadOf = async (bytes, maxRecordLength) =>
      (await (await new WarcFile(new Blob([bytes]), { maxRecordLength }).at(0)).payload()).length;
    assertEquals([await payloadOf(record("a", "abc"), 3), await payloadOf(coded, 999)], [3, 999]);
    assertEquals(await payloadOf(record("a", "a".repeat(70_000)), 70_000), 70_000);
    const start = "Cannot read the record at offset 0 of the Blob: its";
    const end = "is longer than maxRecordLength,";
    await assertRejects(
      () => payloadOf(record("a", "abc"), 2),
      RangeError,
      `${start} block of 3 bytes ${end} 2 bytes`,
    );
    await assertRejects(
      () => payloadOf(coded, 998),
      RangeError,
      `${start} payload ${end} 998 bytes`,
    );
  });

  it("is counted in the progress of its shard, against the shard's own size", async () => {
    const records = someRecords(400, 9000);
    const size = offsetsOf(records).at(-1);
    let last;
    const file = new WarcFile(new Blob(records), { onProgress: (progress) => last = progress });
    const { length } = await collect(file.shard(0, 4));
    assertEquals([last.records, last.totalBytes], [length, last.bytesRead]);
    assert(last.bytesRead > size / 4 && last.bytesRead < size / 3, `${last.bytesRead} of ${size}`);
  });
});

describe("the body of a response", () => {
  async function payloadOf(body, header) {
    const [record] = await collect(fileOf(response(body, [header])));
    return await record.payload().then(fromUtf8, ({ code }) => code);
  }

  it("is chunked and empty only if fields or a blank line follow its first 0", async () => {
    const cases = {
      "0\r\n": "",
      "0\r\n\r\nmore": "",
      "0\r\nExpires: 0\r\n\r\n": "",
      "0\r\npoints\r\nto: you\r\n": "0\r\npoints\r\nto: you\r\n",
      "0\r\npoints\r\n": "0\r\npoints\r\n",
      "A \t;x=y\r\n0123456789\r\n0\r\n\r\n": "0123456789",
      "0\r\npoints\r\n0\r\n\r\n": "corrupt",
      "g\r\nabc": "g\r\nabc",
    };
    for (const [body, payload] of Object.entries(cases)) {
      assertEquals(await payloadOf(body, "Transfer-Encoding: chunked"), payload, body);
    }
  });

  it("counts as packed only under the whole name of a coding", async () => {
    const binary = Uint8Array.of(1, 2, 3, 4);
    const read = (name) => payloadOf(binary, `Content-Encoding: ${name}`);
    const foreign =
      "compress x-compress bzip bzip2 x-xz lzma lz4 snappy dcb dcz sdch exi aes128gcm";
    for (const name of foreign.split(" ")) assertEquals(await read(name), "unsupported", name);
    for (const name of ["compressed", "uncompress", "x-sdch", "dc", "utf-8"]) {
      assertEquals(await read(name), fromUtf8(binary), name);
    }
    assertEquals(await payloadOf("%PDF-1.4\0\x01", "Content-Encoding: compress"), "%PDF-1.4\0\x01");
  });

  it("is corrupt if the checksum of its deflate coding is wrong", async () => {
    const packed = await gzip("Some text. ".repeat(9), "deflate");
    const header = "Content-Encoding: deflate";
    assertEquals(await payloadOf(packed, header), "Some text. ".repeat(9));
    assertEquals(await payloadOf(packed.with(-1, packed.at(-1) ^ 1), header), "corrupt");
  });
});

describe("a record to write", () => {
  it("is refused with the name of its wrong part", async () => {
    const copied = (length, version?) => ({
      version,
      headers: new Headers({ "Content-Length": length }),
      block: () => utf8("ab"),
    });
    const made = { type: "resource", block: "" };
    for (
      const [given, words] of [
        [null, "a record"],
        ["text", "a record"],
        [copied("1"), "the Content-Length of a record"],
        [copied("2", "1.1\nA: b"), "one line"],
        [{ ...made, headers: null }, "the headers of a record"],
        [{ ...made, headers: "A: b" }, "the headers of a record"],
        [{ ...made, date: 0 }, "the date of a record"],
        [{ ...made, type: 1 }, "the type of a record"],
        [{ ...made, block: [] }, "the block of a record"],
        [{ ...made, headers: { A: 1 } }, "the field A"],
        [{ ...made, headers: { "": "b" } }, "the name of a field"],
      ]
    ) await assertRejects(() => writeWarc([given]).getReader().read(), TypeError, words);
    const written = await new Response(writeWarc([copied("2")], { gzip: false })).text();
    assertEquals(written, "WARC/1.1\r\ncontent-length: 2\r\n\r\nab\r\n\r\n");
  });

  it("of a reply without a body has an empty one", async () => {
    const reply = new Response(null, { status: 204, statusText: "None", headers: { a: "b" } });
    const { block, url } = await responseRecord(reply, "http://a.example/#top");
    assertEquals([url, fromUtf8(block)], [
      "http://a.example/",
      "HTTP/1.1 204 None\r\na: b\r\ncontent-length: 0\r\n\r\n",
    ]);
  });
});
