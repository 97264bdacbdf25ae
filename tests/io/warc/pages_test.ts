import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractText, readWarc, WarcFile } from "../../../mod.ts";
import {
  collect,
  concat,
  fromHex,
  fromUtf8,
  gzip,
  latin1,
  streamOf,
  utf16,
  utf8,
} from "../../support/bytes.ts";
import { hasBrotli, hasZstd, mustRead, zlib } from "../../support/platform.ts";
import { chunked, http, record, response } from "./archives.ts";

const HTML = `<!doctype html><title>é</title>${
  Array.from({ length: 60 }, (_, i) => `<p>${i ** 3}`).join("\n")
}`;
const TYPE = "Content-Type: text/html";
const CHUNKED = "Transfer-Encoding: chunked";

const recordsOf = (...records) => collect(new WarcFile(new Blob(records)));
const pagesOf = (...records) => collect(readWarc(streamOf(records)).pages());

/** The page under each coding that this runtime can undo. */
async function packedPages() {
  const deflated = await gzip(HTML, "deflate");
  return [
    ["gzip", await gzip(HTML)],
    ["deflate", deflated],
    ["deflate", deflated.slice(2, -4)],
    ...hasBrotli ? [["br", zlib.brotliCompressSync(HTML)]] : [],
    ...hasZstd ? [["zstd", zlib.zstdCompressSync(HTML).subarray()]] : [],
  ];
}

describe("the HTTP message of a record", () => {
  it("is read as crawlers store it", async () => {
    const cases = [
      ["response", "HTTP/2 404\nA: b\n\nbody", [404, null, "b", "body"]],
      [
        "response",
        "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Hints\r\nA: x\r\n\r\nHTTP/1.0 200\r\nA: b\r\n\tc\r\n\r\nbody",
        [200, null, "b c", "body"],
      ],
      ["response", "HTTP/1.1 999 No\r\nContent-Length: 1\r\nA: caf\xe9\r\n\r\nbody", [
        999,
        null,
        "café",
        "body",
      ]],
      ["response", "\r\nHTTP/1.1 200 A: no\r\r\nA: b\r\r\n\r\r\nbody", [200, null, "b", "body"]],
      ["revisit", "HTTP/1.1 304 Same\r\nA: b\r\n", [304, null, "b", ""]],
      ["request", "POST /a b HTTP/1.1\r\nA: b\r\n\r\nq=1", [null, "POST", "b", "q=1"]],
    ];
    for (const [type, block, expected] of cases) {
      const [stored] = await recordsOf(record(type, latin1(block)));
      const { status, method, headers } = stored.http;
      assertEquals([status, method, headers.get("a"), fromUtf8(await stored.payload())], expected);
    }
  });

  it("is absent from any other block, which is then the payload", async () => {
    const others = [
      record("response", "a.example. 1 IN A 192.0.2.1"),
      record("request", ""),
      record("resource", http("a")),
    ];
    for (const stored of await recordsOf(...others)) {
      assertEquals([stored.http, await stored.payload()], [null, stored.block()]);
    }
  });

  it("loses its codings, where the bytes really have them", async () => {
    const bodies = [
      [chunked(HTML.slice(0, 9), HTML.slice(9)), CHUNKED],
      [
        concat(
          utf8(`${utf8(HTML).length.toString(16).toUpperCase()} ;a=b\n${HTML}\n0\nTrailer: x\n\n`),
        ),
        CHUNKED,
      ],
      [chunked(await gzip(HTML)), "Transfer-Encoding: gzip, Chunked"],
      [
        await gzip(await gzip(HTML, "deflate")),
        "Content-Encoding: deflate",
        "Content-Encoding: X-GZIP",
      ],
      // Brotli has no signature, so only the order of the names tells which layer it is.
      ...hasBrotli
        ? [
          [zlib.brotliCompressSync(await gzip(HTML)), "Content-Encoding: gzip, br"],
          [await gzip(zlib.brotliCompressSync(HTML)), "Content-Encoding: br, gzip"],
        ]
        : [],
      [await gzip(HTML), "Content-Encoding: deflate", CHUNKED],
      [await gzip(HTML, "deflate"), "Content-Encoding: gzip"],
      [concat(await gzip(HTML), utf8("\n")), "Content-Encoding: gzip"],
      ...(await packedPages()).flatMap(([coding, bytes]) => [
        [bytes, `Content-Encoding: ${coding}`],
        [chunked(bytes.subarray(0, 5), bytes.subarray(5)), `Content-Encoding: ${coding}`, CHUNKED],
      ]),
      ...["gzip", "deflate", "br", "zstd", "utf-8"].map((
        coding,
      ) => [HTML, `Content-Encoding: ${coding}`, CHUNKED]),
    ];
    for (const [body, ...headers] of bodies) {
      const [{ html, damage }] = await pagesOf(response(body, [TYPE, ...headers]));
      assertEquals([fromUtf8(html), damage], [HTML, null], headers.join());
    }
  });

  it("keeps bytes that only look coded", async () => {
    const png = fromHex("89504e470d0a1a0a 0000000d 49484452");
    const archive = await gzip("a");
    const bodies = [
      ...["5\r\nlonger text", "2026\na year", "0\r\nnothing", "face", ""].map((
        text,
      ) => [utf8(text), CHUNKED]),
      ...["gzip", "deflate", "br"].map((
        coding,
      ) => [png, "Content-Type: image/png", `Content-Encoding: ${coding}`]),
      ...["gzip", "deflate", "br", "zstd"].map((
        coding,
      ) => [latin1("<p>caf\xe9\0\x01"), TYPE, `Content-Encoding: ${coding}`]),
      [archive, "Content-Type: application/gzip"],
      [utf8(""), TYPE, "Content-Encoding: br"],
    ];
    for (const [body, ...headers] of bodies) {
      assertEquals(
        await (await recordsOf(response(body, headers)))[0].payload(),
        body,
        headers.join(),
      );
    }
  });
});

describe("a bad body", () => {
  it("that is cut at any byte gives its start with damage, and the next page is read", async () => {
    const bodies = (await packedPages()).map((
      [coding, bytes],
    ) => [`Content-Encoding: ${coding}`, bytes, coding === "gzip" ? 1 : 2, 0]);
    bodies.push([CHUNKED, chunked(HTML.slice(0, 20), HTML.slice(20)), 4, 4]);
    for (const [header, bytes, least, needless] of bodies) {
      // Deno's zstd packer adds an empty frame of 9 bytes.
      for (
        let size = least;
        size < bytes.length - (header.includes("zstd") ? 9 : needless);
        size++
      ) {
        const [page, next] = await pagesOf(
          response(bytes.subarray(0, size), [TYPE, header]),
          response("<p>"),
        );
        assert(
          /offset 0 of the stream: .*truncated/.test(page.damage?.message),
          `${header} at ${size}: ${page.damage}`,
        );
        assertEquals([page.html, next.damage], [utf8(HTML).slice(0, page.html.length), null]);
        await assertRejects(() => page.record.payload(), Error, page.damage.message);
      }
    }
  });

  it("that is corrupt gives all that precedes the damage", async () => {
    const packed = await gzip(HTML);
    const cases = [
      [packed.with(-6, packed.at(-6) ^ 1), "Content-Encoding: gzip", HTML, "wrong checksum"],
      [utf8("3\r\n<p>\r\nxyz\r\n"), CHUNKED, "<p>", "chunked body is corrupt"],
      [utf8("3\r\n<p>more\r\n0\r\n\r\n"), CHUNKED, "<p>", "chunked body is corrupt"],
      [fromHex("ffff0001 0203"), "Content-Encoding: deflate", "", "corrupt"],
      [utf8("<p>"), `Content-Encoding: ${"gzip,".repeat(6)}`, "<p>", "more than 5 codings"],
    ];
    // The first fault counts, whether or not the inner layer has one too.
    for (const [inner, start] of [[packed, HTML], [packed.subarray(0, 10), ""]]) {
      const body = concat(chunked(inner).subarray(0, -5), utf8("xyz\r\n"));
      cases.push([body, "Transfer-Encoding: gzip, chunked", start, "chunked body is corrupt"]);
    }
    if (hasBrotli) {
      const body = concat(zlib.brotliCompressSync(HTML), utf8("more"));
      cases.push([body, "Content-Encoding: br", HTML, "its brotli body is corrupt"]);
    }
    if (!mustRead("zstd")) {
      cases.push([
        fromHex("28b52ffd20084100006f6e650a74776f0a"),
        "Content-Encoding: zstd",
        "",
        "cannot unpack zstd",
      ]);
    }
    for (const [body, header, start, reason] of cases) {
      const [{ html, damage }] = await pagesOf(response(body, [TYPE, header]));
      assertEquals(
        [fromUtf8(html), damage?.message.includes(reason)],
        [start, true],
        String(damage),
      );
    }
  });
});

describe("the pages of an archive", () => {
  it("are the 2xx responses and the resources that are HTML", async () => {
    const stored = [
      [true, response("a", ["content-type: TEXT/HTML ; charset=x"], "203 OK")],
      [true, response("a", ["Content-Type: application/xhtml+xml"])],
      [true, response("a", ["Content-Type: text/plain", TYPE])],
      [true, response("\ufeff\n <!DOCTYPE HTML>", [])],
      [true, response(utf16("\ufeff<html>", true), ["Content-Type:"])],
      [true, response(await gzip("<p>a"), ["Content-Encoding: gzip"])],
      [true, record("resource", "a", { "Content-Type": "text/html" })],
      [true, record("resource", '<?xml version="1.0"?>\n<html xmlns="">')],
      [false, response("a", [TYPE], "404 No")],
      [false, response("a", [TYPE], "301 There")],
      [false, response("<html>", ["Content-Type: text/plain"])],
      [false, response("<?xml?><rss>", [])],
      [false, record("response", "a.example. 1 IN A 192.0.2.1")],
      [false, record("revisit", http("<html>"))],
      [false, record("conversion", "<html>", { "Content-Type": "text/html" })],
    ];
    for (const [isPage, bytes] of stored) {
      assertEquals((await pagesOf(bytes)).length, Number(isPage), fromUtf8(bytes));
    }
    assertEquals(
      await collect(new WarcFile(new Blob([stored[0][1]]), { types: ["resource"] }).pages()),
      [],
    );
  });

  it("have the type that the parser needs for their encoding", async () => {
    const [{ url, html, contentType }] = await pagesOf(
      response(fromHex("cdc9d2"), [`${TYPE}; charset=koi8-r`, TYPE]),
    );
    assertEquals([url, extractText(html, { contentType })], ["http://a.example/", "мир"]);
  });

  it("have no damage for WARC-Truncated, and have it for a first segment", async () => {
    const pages = await pagesOf(
      record("response", http("<p>"), { "WARC-Truncated": "length" }),
      record("response", http("<p>"), { "WARC-Segment-Number": 1 }),
    );
    assertEquals(pages.map(({ damage }) => damage && /continuation/.test(damage)), [null, true]);
  });
});

describe("what was stored as a page", () => {
  it("is none if it is another kind of file", async () => {
    const noise = fromHex("01ff02fe03fd".repeat(9));
    for (
      const body of [
        latin1("%PDF-1.4\n<html>"),
        latin1("\r\n%PDF-1.7"),
        latin1("\x89PNG\r\n"),
        latin1("PK\x03\x04"),
        noise,
      ]
    ) {
      for (const type of [null, "application/pdf"]) {
        assertEquals(
          await pagesOf(record("response", http(body), { "WARC-Identified-Payload-Type": type })),
          [],
        );
      }
    }
    const pages = [
      "Plain words",
      "RIFF is a format",
      latin1("\0\xe9<html>"),
      utf16("\ufeff日本", true),
    ];
    assertEquals((await pagesOf(...pages.map((body) => response(body)))).length, pages.length);
  });

  it("may be a response of HTTP/0.9", async () => {
    const type = { "Content-Type": "application/http;msgtype=response" };
    const pages = await pagesOf(
      ...["<html><p>Old server</p>", "words"].map((block) => record("response", block, type)),
    );
    assertEquals(pages.map(({ html, contentType }) => [fromUtf8(html), contentType]), [[
      "<html><p>Old server</p>",
      null,
    ]]);
  });

  it("has each header in its own encoding", async () => {
    const [{ http }] = await recordsOf(
      response("", ["Set-Cookie: n=\xe4", "Location: /m\xc3\xb6we"]),
    );
    assertEquals([...http.headers], [["Set-Cookie", "n=ä"], ["Location", "/möwe"]]);
  });

  it("has damage and no bytes if it stays packed", async () => {
    const bodies = [
      ["compress", fromHex("1f9d903ce0f840")],
      ["dcb", latin1("\xffDCBabcdefghijklmnopqrstuvwxyzabcdefgh")],
      ["dcz", fromHex("5e2a4d18 20000000")],
      ["unheard-of", fromHex("01ff02fe03fd")],
      ["identity", await gzip(HTML)],
    ];
    for (const [coding, body] of bodies) {
      const [packed, decoded] = await pagesOf(
        ...[body, HTML].map((it) => response(it, [TYPE, `Content-Encoding: ${coding}`])),
      );
      assertEquals([packed.html.length, packed.damage.code], [0, "unsupported"], coding);
      assertEquals([fromUtf8(decoded.html), decoded.damage], [HTML, null]);
    }
    const [unnamed] = await pagesOf(response(fromHex("789c b3c90900 0134 00a9"), [TYPE]));
    assertEquals(unnamed.damage.code, "unsupported");
  });

  it("of HTTP/0.9 may start with any tag, or with text", async () => {
    const type = { "Content-Type": "application/http;msgtype=response" };
    const html = [
      "<HEADER>\n",
      "<h2>a",
      "<center>",
      "<pre>",
      "<ul>",
      "<frameset>",
      "1 < 2 <a href=x>",
    ];
    const others = ["<svg><title>a", '{"a":"<p>"}', "Mail <me@a.example>", "%PDF-1.4 <p>"];
    const pages = await pagesOf(...[...html, ...others].map((it) => record("response", it, type)));
    assertEquals(pages.map(({ html }) => fromUtf8(html)), html);
  });

  it("is no PDF under any mark or charset, but may start with the name of a format", async () => {
    const pages = await pagesOf(
      response("\ufeff%PDF-1.4\n"),
      response("%PDF-1.4\n", [`${TYPE}; charset=utf-16`]),
      response("GIF89a is a format"),
    );
    assertEquals(pages.map(({ html }) => fromUtf8(html)), ["GIF89a is a format"]);
  });

  it("has damage if it is a part, sent with status 206", async () => {
    const ranges = [
      "bytes 0-2/3",
      "bytes 0-2/9",
      "bytes 6-8/9",
      "bytes 0-2/*",
      "",
      "bytes 0-99/100",
    ];
    const pages = await pagesOf(
      ...ranges.map((range) => response("<p>", [TYPE, `Content-Range: ${range}`], "206 Partial")),
    );
    assertEquals(pages.map(({ damage }) => damage?.code), [
      undefined,
      ...Array(5).fill("truncated"),
    ]);
  });
});
