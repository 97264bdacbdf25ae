import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractRows, openInput, readPages } from "../../mod.ts";
import { http, membersOf, offsetsOf, record } from "../io/warc/archives.ts";
import {
  collect,
  concat,
  cut,
  fromUtf8,
  gzip,
  streamOf,
  untilError,
  utf16,
  utf8,
} from "../support/bytes.ts";
import {
  countOpenFiles,
  fs,
  inTemporaryFolder,
  needsFiles,
  onLinux,
  withServer,
} from "../support/platform.ts";
import { countedStream, linesOf, read, valuesOf } from "./crawls.ts";

const pageRecord = (name, headers?) =>
  record("response", http(`<title>${name}</title>`, headers), {
    "WARC-Target-URI": `http://${name}/`,
  });
const ARCHIVE = concat(...[..."abcd"].map((name) => pageRecord(name)));
const LINES = linesOf(
  ...[..."abcd"].map((name) => ({ url: `http://${name}/`, html: `<title>${name}</title>` })),
);
const titlesOf = async (pages) =>
  (await collect(extractRows(pages, { fields: ["title"] }))).map(({ title }) => title).join("");

describe("readPages", () => {
  it("takes a Blob, a stream and a Response, packed or not", async () => {
    for (const bytes of [ARCHIVE, utf8(LINES), await gzip(ARCHIVE), await gzip(LINES)]) {
      for (const source of [new Blob([bytes]), streamOf(cut(bytes, 7)), new Response(bytes)]) {
        assertEquals(await titlesOf(readPages(source)), "abcd");
      }
    }
  });

  it("gives pages that stay valid, and that can be cloned", async () => {
    for (const content of [ARCHIVE, LINES]) {
      const pages = await collect(readPages(new Blob([content])));
      assertEquals([await titlesOf(pages), await titlesOf(structuredClone(pages))], [
        "abcd",
        "abcd",
      ]);
    }
  });

  it("keeps the memory of two passes apart, if it reuses it", async () => {
    for (const content of [ARCHIVE, LINES]) {
      const open = () => readPages(new Blob([content]), { reuseMemory: true });
      for await (const page of open()) {
        await collect(open());
        assertEquals(fromUtf8(page.html), `<title>${page.url[7]}</title>`);
      }
    }
  });

  it("starts a new pass for each loop, but cannot read a stream twice", async () => {
    const ofBlob = readPages(new Blob([LINES]));
    assertEquals(await titlesOf(ofBlob) + await titlesOf(ofBlob), "abcdabcd");
    const ofStream = readPages(streamOf([ARCHIVE]), { onProblem() {} });
    await collect(ofStream);
    await assertRejects(() => collect(ofStream), TypeError, "twice");
  });

  it("gives an upload the address of base, and a reply its charset and headers", async () => {
    const base = "https://u:p@a.example/docs";
    const [upload] = await collect(readPages(new File(["<p>a"], "a b?.html"), { base }));
    assertEquals([upload.url, upload.file], ["https://a.example/docs/a%20b%3F.html", "a b?.html"]);
    const headers = {
      "Content-Type": "text/html; charset=koi8-r",
      "Content-Location": "/a?token=secret",
    };
    const reply = new Response(concat(utf8("<title>"), [0xcd]), { headers });
    const [row] = await collect(extractRows(readPages(reply), { fields: ["title", "headers"] }));
    assertEquals([row.title, row.headers["content-location"]], ["м", "/a"]);
  });

  it("gives the headers of a record by lower-case name, without cookies", async () => {
    const headers = [
      "Content-Type: text/html",
      "Set-Cookie: a",
      "X-Archive-Orig-Set-Cookie: a",
      "VIA: 1",
      "Via: 2",
    ];
    assertEquals(
      await valuesOf(concat(pageRecord("a", headers), record("resource", "<p>")), ["headers"]),
      [
        [{ "content-type": "text/html", via: "1, 2" }],
        [null],
      ],
    );
  });

  it("takes the plain text of a WET file, and says where each page came from", async () => {
    const conversion = (text, fields) =>
      record("Conversion", text, { "WARC-Date": "d", ...fields });
    const records = [
      conversion("a", { "WARC-Record-ID": "i", "WARC-Target-URI": null }),
      conversion("b", { "Content-Type": "image/text/plain" }),
      conversion("c", { "Content-Type": "TEXT/plain;x", "WARC-Truncated": "length" }),
    ];
    assertEquals(
      await valuesOf(concat(...records), [
        "url",
        "text",
        "title",
        "id",
        "date",
        "offset",
        "truncated",
      ]),
      [
        ["", "a", null, "i", "d", 0, false],
        ["http://a.example/", "c", null, null, "d", offsetsOf(records)[2], true],
      ],
    );
  });

  it("tells its progress, and stops at a signal", async () => {
    for (const content of [ARCHIVE, utf8(LINES), utf8("<p>")]) {
      const seen = [];
      const { length } = await collect(
        readPages(new Blob([content]), { onProgress: (it) => seen.push(it) }),
      );
      assertEquals(seen.at(-1), {
        bytesRead: content.length,
        totalBytes: content.length,
        pages: length,
      });
    }
    for (const chunks of [[], [ARCHIVE], [utf8(LINES)], [utf8("<html>")]]) {
      const stopper = new AbortController();
      setTimeout(() => stopper.abort("enough"), 20);
      const pages = readPages(streamOf(chunks, { stall: true }), {
        signal: stopper.signal,
        onProblem() {},
      });
      assertEquals(await collect(pages).catch((reason) => reason), "enough");
    }
  });

  it("refuses a wrong argument at once", () => {
    assertThrows(() => readPages(5), TypeError, "a path, a URL, a Blob");
    assertThrows(() => readPages("a", { base: "docs/" }), TypeError, '"docs/" as base');
    assertThrows(() => readPages("a", { onProblem: 1 }), TypeError, "onProblem");
    assertThrows(() => readPages("a", { retries: -1 }), RangeError, "retries");
  });
});

describe("a problem", () => {
  it("is thrown if it loses a page, after the pages before it", async () => {
    const members = await membersOf([..."abc"].map((name) => pageRecord(name)));
    const cases = [
      [
        LINES.replace('{"url":"http://b', "{"),
        "bad record",
        "corrupt",
        'Cannot read "f", line 2: not JSON',
      ],
      [
        concat(members[0], members[1].with(30, ~members[1][30]), members[2]),
        "damaged stretch",
        "corrupt",
        '"f"',
      ],
      [
        concat(await gzip(`${LINES.split("\n")[0]}\n`), [0x1f, 0x8b]),
        "unreadable input",
        "truncated",
        '"f"',
      ],
    ];
    for (const [content, kind, code, message] of cases) {
      const [pages, error] = await untilError(readPages(new File([content], "f")));
      assertEquals([pages.length, error.kind, error.code, error.file, error.losesPages], [
        1,
        kind,
        code,
        "f",
        true,
      ]);
      assert(error.message.includes(message), error.message);
    }
  });

  it("is not thrown for a page that is there in part", async () => {
    const damaged = pageRecord("a", ["Content-Type: text/html", "Content-Length: 500"]);
    const [{ truncated, damage }] = await collect(readPages(new Blob([damaged])));
    assertEquals([truncated, (await read(damaged, ["url"])).problems], [true, [
      `damaged page: ${damage}`,
    ]]);
  });

  it("ends the pass if onProblem throws, and is not reported again", async () => {
    for (const content of [`${LINES}{\n`, ARCHIVE.subarray(0, -30), "%PDF-"]) {
      for (const own of [undefined, new Error("own")]) {
        const seen = [];
        const onProblem = (problem) => {
          seen.push(problem);
          throw own ?? problem;
        };
        const [, error] = await untilError(readPages(new Blob([content]), { onProblem }));
        assertEquals(seen.length, 1);
        assertStrictEquals(error, own ?? seen[0]);
      }
    }
  });
});

describe("a path or a URL", needsFiles, () => {
  it("may be a folder, whose other files are skipped and whose bad ones stop no other", () =>
    inTemporaryFolder(async (file) => {
      file("1.warc", ARCHIVE),
        file("2.png", "\x89PNG"),
        file("3.html", "<title>e</title><a href=x>");
      assertEquals(await titlesOf(readPages(file(""))), "abcde");
      file("0.warc", "%PDF-");
      await assertRejects(() => collect(readPages(file(""))), Error, "PDF");
      const kinds = [];
      const options = { base: "https://a.example/", onProblem: ({ kind }) => kinds.push(kind) };
      const pages = await collect(readPages(new URL(`file://${file("")}`), options));
      assertEquals([pages.length, pages[4].url, pages[4].file], [
        5,
        "https://a.example/3.html",
        file("3.html"),
      ]);
      assertEquals(kinds, ["unreadable input", "skipped file"]);
      await assertRejects(() => openInput(file("")), TypeError, "it is a folder");
    }));

  it("has a code if it cannot be read, and never shows a secret", () =>
    withServer(
      (request, reply) =>
        request.url.startsWith("/a") ? reply.end(ARCHIVE) : reply.writeHead(404).end(),
      async (url) => {
        const [page] = await collect(readPages(`http://me:secret@${url.host}/a?token=secret`));
        assertEquals(page.file, `${url}a`);
        const [, refused] = await untilError(readPages(new URL("/b?token=secret", url)));
        assertEquals([refused.code, refused.status, refused.file], ["http", 404, `${url}b`]);
        assertEquals((await untilError(readPages("missing")))[1].code, "ENOENT");
      },
    ));

  it("is closed on break", onLinux, () =>
    inTemporaryFolder(async (file) => {
      for (const content of [ARCHIVE, utf8(LINES)]) {
        fs.writeFileSync(file("large"), concat(...Array(5000).fill(content)));
        for await (const _ of readPages(file("large"))) break;
        assertEquals(countOpenFiles(file("")), 0);
      }
    }));
});

describe("openInput", () => {
  async function shardOf(content, index) {
    let readsRest = false;
    const shard = { index, count: 2, onReadsRest: () => readsRest = true };
    const input = await openInput(new Blob([content]), { shard });
    const result = [(await input.identify()).kind, await titlesOf(input.pages()), readsRest];
    await input.close();
    return result;
  }

  it("gives a shard its own part of a plain file, and all or nothing of one that cannot be split", async () => {
    const cases = [
      [LINES, ["json lines", "ab", false], ["json lines", "cd", false]],
      [ARCHIVE, ["warc", "ab", false], ["warc", "cd", false]],
      [await gzip(LINES), ["json lines", "abcd", true], ["empty", "", false]],
      [utf16(`\ufeff${LINES}`, true), ["json lines", "abcd", true], ["empty", "", false]],
      ["<title>a</title>", ["html", "a", true], ["empty", "", false]],
    ];
    for (const [content, ...shards] of cases) {
      assertEquals([await shardOf(content, 0), await shardOf(content, 1)], shards);
    }
  });

  it("lists a page of a reply with its status and type, and a line of JSON without", async () => {
    const listed = async (body) => {
      const input = await openInput(
        new Response(body, { status: 203, headers: { "content-type": "text/html" } }),
      );
      const [{ type, status, contentType }] = await collect(input.records());
      await assertRejects(() => collect(input.pages()), TypeError, "twice");
      return [type, status, contentType];
    };
    assertEquals(await Promise.all(["<p>", LINES].map(listed)), [["resource", 203, "text/html"], [
      "resource",
      null,
      null,
    ]]);
  });

  it("counts lines and revisit records", async () => {
    for (
      const [content, counts] of [[`\n${LINES}`, [5, 0]], [concat(ARCHIVE, record("revisit", "")), [
        0,
        1,
      ]]]
    ) {
      const input = await openInput(new Blob([content]));
      await collect(input.pages());
      assertEquals([input.lines, input.revisits], counts);
    }
  });
});

describe("a reply without a length", () => {
  it("may be cut, if its end is that of its connection", async () => {
    for (const [headers, mayBeCut] of [[{ connection: "close" }, true], [{}, false]]) {
      const input = await openInput(new Response(streamOf([utf8("<p>a")]), { headers }));
      assertEquals(input.mayBeCut, mayBeCut);
      await input.close();
    }
  });
});

describe("a page of nothing but the starts of tags", () => {
  it("is cut at the limit", async () => {
    const pages = [{ url: "", html: utf8("<".repeat(450_000)) }];
    const [{ truncated }] = await collect(extractRows(pages, { fields: ["truncated", "content"] }));
    assertEquals(truncated, true);
  });
});

describe("a stream", () => {
  it("is refused after its start if it is of no known kind", async () => {
    const source = countedStream("words", " and", 16);
    await assertRejects(() => collect(readPages(source.stream)), Error, "not a WARC archive");
    assert(source.mebibytes < 4, `${source.mebibytes} MiB`);
  });

  it("of HTML is read only up to the limit of a page", async () => {
    const source = countedStream("<!doctype html><p>", " and", 64);
    const [page] = await collect(readPages(source.stream, { onProblem() {} }));
    assertEquals([page.truncated, source.mebibytes < 40], [true, true]);
  });

  it("may have a name, and is no file for that", async () => {
    const stream = Object.assign(streamOf([utf8(linesOf({ url: "/a", html: "<p>" }))]), {
      name: "a.jsonl",
    });
    const [{ url, file }] = await collect(readPages(stream));
    assertEquals([url, file], ["/a", "a.jsonl"]);
  });
});
