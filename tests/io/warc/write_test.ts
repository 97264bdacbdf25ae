import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readWarc, responseRecord, WarcFile, writeWarc } from "../../../mod.ts";
import {
  collect,
  concat,
  fromUtf8,
  gzip,
  latin1,
  streamOf,
  toHex,
  untilError,
  utf8,
} from "../../support/bytes.ts";
import { fs, isWorkerd, needsFiles, withServer, zlib } from "../../support/platform.ts";
import { http, someRecords } from "./archives.ts";

const FOLDER = "../shared/warc";
const HOME = "http://a.example/";
const bytesOf = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
const rewritten = (records, options?) => collect(readWarc(writeWarc(records, options)));
const contentOf = (record) => [record.version, [...record.headers], record.block()];

async function sha1(bytes) {
  const bits = BigInt(`0x${toHex(new Uint8Array(await crypto.subtle.digest("SHA-1", bytes)))}`);
  const digits = [...bits.toString(32).padStart(32, "0")].map((digit) => parseInt(digit, 32));
  return `sha1:${digits.map((digit) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"[digit]).join("")}`;
}

describe("writeWarc", () => {
  const NEW = [
    { type: "warcinfo", block: "software: bitloom\r\n" },
    { type: "response", url: `${HOME}é`, block: http("<p>é"), date: new Date(1500) },
    {
      type: "resource",
      url: HOME,
      block: "",
      headers: { "Content-Type": "text/plain", "warc-record-id": "<urn:x>" },
    },
  ];

  it("gives a new record its id, date, length and digests, in a member of its own", async () => {
    const [info, reply, empty] = await rewritten(NEW);
    assertEquals([...reply.headers].filter(([name]) => name !== "WARC-Record-ID"), [
      ["WARC-Type", "response"],
      ["WARC-Target-URI", `${HOME}é`],
      ["Content-Length", `${NEW[1].block.length}`],
      ["WARC-Date", "1970-01-01T00:00:01.500Z"],
      ["Content-Type", "application/http; msgtype=response"],
      ["WARC-Block-Digest", await sha1(NEW[1].block)],
      ["WARC-Payload-Digest", await sha1(utf8("<p>é"))],
    ]);
    assert(/^<urn:uuid:[\da-f-]{36}>$/.test(info.id) && info.id !== reply.id);
    assert(Math.abs(Date.parse(info.date) - Date.now()) < 60_000);
    assertEquals([info.version, info.url, info.headers.get("WARC-Payload-Digest"), reply.offset], [
      "1.1",
      null,
      null,
      info.length,
    ]);
    assertEquals(
      [empty.headers.getAll("WARC-Record-ID"), empty.headers.get("WARC-Payload-Digest")],
      [["<urn:x>"], "sha1:3I42H3S6NNFQ2MSVX7XZKYAYSCX5QBYJ"],
    );
  });

  it(
    "is read by warcio.js, which finds the same digests",
    { ignore: !globalThis.Deno },
    async () => {
      const { WARCParser } = await import(["warcio"][0]);
      for (const gzip of [true, false]) {
        const found = [];
        for await (const record of new WARCParser([await bytesOf(writeWarc(NEW, { gzip }))])) {
          const digest = record.warcType === "warcinfo"
            ? record.warcBlockDigest
            : record.warcPayloadDigest;
          found.push([record.warcType, digest === await sha1(await record.readFully())]);
        }
        assertEquals(found, NEW.map(({ type }) => [type, true]));
      }
    },
  );

  it("copies a record byte for byte", async () => {
    const bytes = concat(...someRecords(5, 500));
    assertEquals(await bytesOf(writeWarc(new WarcFile(new Blob([bytes])), { gzip: false })), bytes);
    assertEquals(await bytesOf(writeWarc([])), new Uint8Array(0));
  });

  it("copies every real archive", { ignore: !fs?.existsSync(FOLDER) }, async () => {
    for (
      const name of fs.readdirSync(FOLDER).filter((name) => /\.warc(\.\w+)*(?<!json)$/.test(name))
    ) {
      const [records] = await untilError(new WarcFile(`${FOLDER}/${name}`));
      assertEquals((await rewritten(records)).map(contentOf), records.map(contentOf), name);
    }
  });

  it("takes a record only when it is read, and closes its source on cancel", async () => {
    let taken = 0;
    let isClosed = false;
    function* endless() {
      try {
        for (;; taken++) yield NEW[0];
      } finally {
        isClosed = true;
      }
    }
    const reader = writeWarc(endless()).getReader();
    for (let i = 0; i < 3; i++) await reader.read();
    await reader.cancel();
    assertEquals([taken, isClosed], [2, true]);
  });

  it("errors its stream after the whole records if the source fails", async () => {
    const own = new Error("own");
    async function* failing() {
      yield NEW[0];
      throw own;
    }
    const [records, error] = await untilError(readWarc(writeWarc(failing())));
    assertEquals([records.length, error.message], [1, "own"]);
    if (!globalThis.WebSocketPair) assertStrictEquals(error, own);
  });

  it("refuses a new record that WARC 1.1 forbids", async () => {
    const url = "http://a.example/";
    const profile = "http://netpreserve.org/warc/1.1/revisit/identical-payload-digest";
    const write = (record) => collect(writeWarc([{ block: "", ...record }]));
    for (
      const [cause, record] of [
        ["without a URL", { type: "response" }],
        ["without a URL", { type: "Conversion" }],
        ["with a URL", { type: "warcinfo", headers: { "warc-target-uri": url } }],
        ["without the field WARC-Profile", { type: "revisit", url }],
        ["WARC-Payload-Digest", { type: "revisit", url, headers: { "WARC-Profile": profile } }],
        ["WARC-Segment", { type: "continuation", url }],
        ["no space", { type: "resource", url: `${url}a b` }],
        ["absolute URL", { type: "resource", url: "/a" }],
        ["WARC-Filename", { type: "resource", url, headers: { "WARC-Filename": "a" } }],
        ["angle brackets", { type: "metadata", headers: { "WARC-Record-ID": "7" } }],
        ["UTC", { type: "metadata", headers: { "WARC-Date": "May 3" } }],
        ["twice", { type: "metadata", headers: { "Content-Type": "a/b", "content-type": "a/c" } }],
        ["control", { type: "metadata", headers: { A: "\0" } }],
      ]
    ) await assertRejects(() => write(record), TypeError, cause);
    const headers = { "WARC-Profile": profile, "WARC-Payload-Digest": "sha1:A" };
    assertEquals((await write({ type: "revisit", url, headers })).length, 1);
  });

  it("refuses a record that would not be read back as it is", async () => {
    for (
      const change of [
        { url: "a\nWARC-Type: x" },
        { type: "a\r\nb" },
        { type: "" },
        { block: 1 },
        { date: new Date(NaN) },
        { url: 1 },
        ...[{ A: "b\rc" }, { "A\nB": "c" }, { "A: b": "c" }, { A: 1 }, { "content-length": "1" }, {
          "WARC-Type": "x",
        }].map((headers) => ({ headers })),
      ]
    ) {
      await assertRejects(
        () => writeWarc([{ ...NEW[0], ...change }]).getReader().read(),
        TypeError,
      );
    }
    await assertRejects(
      () => writeWarc([{ ...NEW[0], headers: { A: "a".repeat(2 ** 20) } }]).getReader().read(),
      RangeError,
      "1 MiB",
    );
    for (const args of [["abc"], [null], [NEW[0]], [[], { gzip: 1 }]]) {
      assertThrows(() => writeWarc(...args), TypeError);
    }
  });
});

describe("a copied record", () => {
  it("keeps the bytes of a field that is not UTF-8", async () => {
    const bytes = latin1(
      "WARC/1.0\r\nA: m\xf6we\r\nB: m\xc3\xb6we\r\nContent-Length: 1\r\n\r\nx\r\n\r\n",
    );
    const copy = writeWarc(readWarc(streamOf([bytes])), { gzip: false });
    assertEquals(toHex(concat(...await collect(copy))), toHex(bytes));
  });
});

describe("responseRecord", () => {
  const pageOf = async (record) => (await collect(readWarc(writeWarc([record])).pages()))[0];

  it("stores a fetched page with headers that fit its body", needsFiles, async () => {
    const html = "<p>Hello ".repeat(50);
    const packers = { gzip: zlib.gzipSync, br: zlib.brotliCompressSync, identity: utf8 };
    await withServer(({ url }, reply) => {
      reply.writeHead(200, {
        "content-type": "text/html",
        "content-encoding": url.slice(1),
        "set-cookie": ["a=1", "b=2"],
      });
      reply.end(packers[url.slice(1)](html));
    }, async (base) => {
      for (const coding of Object.keys(packers)) {
        const reply = await fetch(new URL(`${coding}#part`, base));
        const page = await pageOf(await responseRecord(reply));
        const { headers } = page.record.http;
        assertEquals([page.url, fromUtf8(page.html), page.damage, await reply.text()], [
          base + coding,
          html,
          null,
          html,
        ]);
        assertEquals(
          ["content-encoding", "transfer-encoding", "content-length", "set-cookie"].map((name) =>
            headers.getAll(name)
          ),
          [[], [], [`${html.length}`], ["a=1", "b=2"]],
        );
      }
    });
  });

  it("keeps a coding that is still on the body, and no password", async () => {
    const reply = new Response(await gzip("<p>"), { headers: { "content-encoding": "gzip" } });
    const page = await pageOf(await responseRecord(reply, "http://me:secret@a.example/"));
    assertEquals(
      [page.url, page.record.http.headers.get("content-encoding"), fromUtf8(page.html)],
      [HOME, "gzip", "<p>"],
    );
  });

  it("stores a header of workerd as UTF-8", { ignore: !isWorkerd }, async () => {
    const reply = new Response("<p>", { headers: { "content-type": "text/html", name: "é漢" } });
    const page = await pageOf(await responseRecord(reply, HOME));
    assertEquals(page.record.http.headers.get("name"), "é漢");
  });

  it("keeps a gzip file that was sent with a further gzip coding", needsFiles, async () => {
    const file = await gzip("Hello");
    const sent = await gzip(file);
    for (const length of [{ "content-length": sent.length }, {}]) {
      const headers = { ...length, "content-encoding": "gzip", "content-type": "application/gzip" };
      const stored = await withServer(
        (_, reply) => reply.writeHead(200, headers).end(sent),
        async (url) => await responseRecord(await fetch(url)),
      );
      const [record] = await collect(readWarc(writeWarc([stored])));
      assertEquals(toHex(await record.payload()), toHex(file));
    }
  });

  it("refuses a reply without an address, a used one and a broken one", async () => {
    const used = new Response("a");
    await used.text();
    await assertRejects(() => responseRecord(new Response("")), TypeError, "an absolute URL");
    await assertRejects(() => responseRecord(used, HOME), TypeError, "has been used");
    await assertRejects(() => responseRecord(streamOf([]), HOME), TypeError, "a Response");
    const broken = new ReadableStream({
      pull: (controller) => controller.error(new Error("lost")),
    });
    const error = await assertRejects(
      () => responseRecord(new Response(broken), HOME),
      Error,
      "lost",
    );
    assertEquals([error.code, error.message.includes(HOME)], ["truncated", true]);
  });
});
