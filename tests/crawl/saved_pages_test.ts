/** What a browser saves: MHTML and HAR. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HarSplitter } from "../../crawl/formats/_har_entries.ts";
import { readPages } from "../../mod.ts";
import { gzip, latin1, utf16 } from "../support/bytes.ts";
import { countedStream, read, valuesOf } from "./crawls.ts";

const part = (headers, body) => `------b--x\r\n${headers.join("\r\n")}\r\n\r\n${body}\r\n`;
const MHTML = [
  "From: <Saved by Blink>\r\nSnapshot-Content-Location: https://a.example/\r\n",
  "Date: Thu, 31 Dec 2026 12:00:00 +0100\r\nMIME-Version: 1.0\r\n",
  'Content-Type: multipart/related;\r\n\ttype="text/html";\r\n\tboundary="----b--x"\r\n\r\n\r\n',
  part(
    [
      "Content-Type: text/html",
      "Content-Transfer-Encoding: quoted-printable",
      "Content-Location: https://a.example/p?q=\r\n 1",
    ],
    "<meta charset=3Dutf-8><title>Caf=C3=\r\n=A9 = 1</title>\r\n------b--xy",
  ),
  part(["Content-Type: image/png", "Content-Location: https://a.example/i.png"], "AAAA"),
  part(
    ["Content-Type: text/html", "Content-Location: cid:frame@mhtml.blink"],
    "<title>Advert</title>",
  ),
  part(
    [
      "content-type: text/html; charset=koi8-r",
      "content-transfer-encoding: BASE64",
      "content-location: https://b.example/",
    ],
    btoa("<title>\xcd\xc9\xd2</title>").replace(/.{8}/g, "$&\r\n"),
  ),
  "------b--x--\r\n",
].join("");

describe("MHTML", () => {
  const DATE = "2026-12-31T11:00:00.000Z";
  const PAGES = [["https://a.example/p?q=1", "Café = 1", "------b--xy", DATE], [
    "https://b.example/",
    "мир",
    "",
    DATE,
  ]];

  it("gives the page and its frames, with their addresses, however it was stored", async () => {
    for (
      const content of [MHTML, MHTML.replaceAll("\r\n", "\n"), `\ufeff${MHTML}`, await gzip(MHTML)]
    ) {
      assertEquals(await valuesOf(content, ["url", "title", "text", "date"]), PAGES);
    }
  });

  it("may be one part, as for a page without images", async () => {
    const single =
      "MIME-Version: 1.0\nContent-Type: text/html\nContent-Location: http://a.example/\n\n<p>a";
    assertEquals(await valuesOf(single, ["url", "text"]), [["http://a.example/", "a"]]);
  });

  it("names its fault if it is cut, wrongly coded or in UTF-16", async () => {
    const cut = await read(MHTML.slice(0, MHTML.indexOf("</title>")), ["truncated"]);
    assertEquals([cut.rows, cut.problems.map((it) => it.split(":")[0])], [[{ truncated: true }], [
      "damaged page",
      "unreadable input",
    ]]);
    assertEquals((await read(MHTML.replace("PHRp", "P!Rp"), ["url"])).problems, [
      "bad record: its body is not Base64",
    ]);
    assertEquals((await read(utf16(`\ufeff${MHTML}`, true), ["url"])).problems, [
      "unreadable input: it is MHTML in UTF-16. Save the page again",
    ]);
  });
});

const entry = (url, status, content, headers = []) => ({
  startedDateTime: "2026-12-31T11:00:00Z",
  request: { method: "GET", url, headers: [{ name: "Cookie", value: "secret" }] },
  response: { status, headers: headers.map(([name, value]) => ({ name, value })), content },
});
const harOf = (entries, indent?) =>
  JSON.stringify(
    { log: { version: "1.2", pages: [{ title: '"entries": [{' }], entries, more: [{}] } },
    null,
    indent,
  );

describe("a HAR file", () => {
  const page = { mimeType: "text/html", text: '<meta charset=koi8-r><title>é "]}\\</title>' };
  const ENTRIES = [
    entry("https://a.example/", 200, page, [[":status", "200"], ["Set-Cookie", "secret"], [
      "A",
      "1",
    ], ["a", "2"]]),
    entry("https://a.example/a.js", 200, { mimeType: "text/javascript", text: "<p>" }),
    entry("https://a.example/gone", 404, page),
    entry("https://a.example/ping", 204, { mimeType: "text/html", size: 0 }),
    entry("https://b.example/", 304, {
      mimeType: "text/html; charset=koi8-r",
      encoding: "base64",
      text: btoa("<title>\xcd\xc9\xd2"),
    }),
  ];

  it("gives its HTML pages, with their addresses and headers, however it was stored", async () => {
    const pretty = harOf(ENTRIES, 2);
    for (
      const content of [
        harOf(ENTRIES),
        pretty,
        `\ufeff${pretty}`,
        utf16(`\ufeff${pretty}`, true),
        await gzip(pretty),
      ]
    ) {
      assertEquals(await valuesOf(content, ["url", "title", "headers", "date"]), [
        ["https://a.example/", 'é "]}\\', { a: "1, 2" }, "2026-12-31T11:00:00Z"],
        ["https://b.example/", "мир", {}, "2026-12-31T11:00:00Z"],
      ]);
    }
  });

  it("has no entries in what follows their list", async () => {
    const log = { entries: [ENTRIES[0]], browser: { build: { id: 1 } }, pages: [{ id: "a" }] };
    assertEquals(await valuesOf(JSON.stringify({ log }), ["url"]), [["https://a.example/"]]);
  });

  it("gives a page before the rest has been read", async () => {
    const start = `{"log":{"entries":[${JSON.stringify(ENTRIES[0])},`;
    const source = countedStream(start, " ", 16);
    for await (const { url } of readPages(source.stream)) {
      assertEquals([url, source.mebibytes < 8], ["https://a.example/", true]);
      return;
    }
    throw new Error("There is no page");
  });

  it("is cut into the entries that JSON.parse finds, in pieces of any size", () => {
    const text = harOf(ENTRIES, 1);
    for (const size of [1, 2, 3, 7, 300, text.length]) {
      const splitter = new HarSplitter(Infinity);
      const entries = text.match(new RegExp(`[^]{1,${size}}`, "g")).flatMap((
        piece,
      ) => [...splitter.add(piece)]);
      assertEquals([entries.map(({ json }) => JSON.parse(json)), splitter.isComplete], [
        ENTRIES,
        true,
      ]);
    }
    const tooLong = [...new HarSplitter(300).add(harOf([ENTRIES[0], {}]))].map(({ isTooLong }) =>
      isTooLong
    );
    assertEquals(tooLong, [true, false]);
  });

  it(
    "skips a huge download in silence, and names a huge page",
    { ignore: !globalThis.Deno },
    async () => {
      const huge = (mimeType) =>
        entry("https://a.example/", 200, { mimeType, text: "a".repeat(0x4000001) });
      const text = harOf([huge("application/pdf"), huge("application/xhtml+xml")], 1);
      assertEquals((await read(text, ["url"])).problems, ["bad record: entry 2 has over 64 MiB"]);
    },
  );

  it("names a page that was saved without its body, a cut and a wrong encoding", async () => {
    const text = harOf([
      ENTRIES[0],
      entry("https://a.example/", 200, { mimeType: "text/html", size: 5 }),
      {},
      ENTRIES[4],
    ]);
    assertEquals(await read(text.slice(0, -40), ["url"]), {
      rows: [{ url: "https://a.example/" }],
      problems: [
        "bad record: entry 2 is a page without its body. Save the HAR file with content",
        "bad record: entry 3 is not valid",
        "unreadable input: the HAR file is truncated",
      ],
    });
    assertEquals((await read(latin1(text), ["url"])).problems, [
      "unreadable input: the HAR file is not UTF-8",
    ]);
  });
});
