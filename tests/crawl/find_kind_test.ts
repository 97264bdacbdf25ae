import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { findKind, isMisnamed } from "../../crawl/inputs/_find_kind.ts";
import { bytesSource } from "../../io/source/_bytes_source.ts";
import { concat, gzip, latin1, utf8 } from "../support/bytes.ts";

const RECORD = '{"url":"u","html":"<p>"}';
const UNKNOWN = "not a WARC archive";
const ONE = "one JSON document";
const UNASKED = { isUnasked: true };

/** Each case has the content, the name, the kind or a part of the refusal, and any further hints. */
async function check(cases) {
  for (const [content, name, expected, hints] of cases) {
    const source = bytesSource(typeof content === "string" ? latin1(content) : content, name);
    const found = await findKind(source, { name, ...hints })
      .catch(({ message }) =>
        message.includes(expected) && expected.length > 10 ? expected : message
      );
    assertEquals(found, expected, `${name}: ${content.slice(0, 40)}`);
  }
}

describe("the kind of an input", () => {
  it("comes from its name or type where the content is unclear", () =>
    check([
      ...["a.html", "a.XHTML", "a.htm.gz", "a.html.zst"].map((name) => ["words", name, "html"]),
      ...["a.jsonl", "a.ndjson.gz", "a.jsonl?sig=1"].map((name) => ["words", name, "json lines"]),
      ...["a.warc", "a.wet.gz", "a.wat", "a.wacz?b"].map((name) => ["a WARC/1", name, "warc"]),
      ...["a", "a.html.txt", "a.jsonl.txt", "a?b.jsonl", "a?b.warc", "a.warc.txt"]
        .map((name) => ["a WARC/1", name, UNKNOWN]),
      ["words", "a", "html", { contentType: " text/html" }],
      ["words", "a", "html", { contentType: "application/xhtml+xml" }],
      ["words", "a", UNKNOWN, { contentType: "text/plain; was=text/html" }],
      ["words", "a.warc", UNKNOWN],
      ["words\0", "a.warc", "warc"],
      ["words\0", "a.html", UNKNOWN],
      ["words\0", "a.jsonl", UNKNOWN],
      ["<p>\0", "a", "html"],
      [`${"a".repeat(1024)}\0`, "a.html", "html"],
      [" ", "a.html", "blank page"],
      [" ", "a.warc", "empty"],
      [" ".repeat(2 ** 20), "a", UNKNOWN],
    ]));

  it("tells JSON Lines from one document", () =>
    check([
      ['[{"a":1}]', "a", ONE],
      ['{\n "a": 1\n}', "a", ONE],
      ['{"a":1}', "a", "json lines"],
      ['{"a":1}\n{"a":2}', "a", "json lines"],
      ['{"a" 1}\n{"a":2}', "a", "json lines"],
      [`cut"}\n${RECORD}`, "a", "json lines"],
      ['{"url":"u","markdown":""}', "a", "json lines", UNASKED],
      ['{"text":""}', "a", UNKNOWN, UNASKED],
      [`{"a":"${"a".repeat(2000)}","html":""}`, "a", "json lines", UNASKED],
    ]));

  it("tells HTML from XML", () =>
    check([
      ["<svg>", "a", "XML, and not HTML"],
      ["<!-- a --> <!DOCTYPE  rss>", "a", "XML, and not HTML"],
      ["<?xml?><notes>", "a", "XML, and not HTML"],
      ["<?xml?> <!-- > --> <html>", "a", "html", UNASKED],
      ["<!-- <html>", "a", UNKNOWN, UNASKED],
      ["<html-like>", "a", UNKNOWN, UNASKED],
      ["<p><svg>", "a", "html"],
      ["a <html>", "a", UNKNOWN],
    ]));

  it("names the formats that it does not read", () =>
    check([
      [`${"a".repeat(257)}ustar `, "a", "a tar archive"],
      ["filedesc://a", "a", "an ARC file"],
      ["PAR1", "a", "a Parquet file"],
      ["<\0p\0>\0a\0", "a", "without a byte-order mark"],
      ["\0<\0p\0>\0a", "a", "without a byte-order mark"],
      ["\xff\xfe\0\0<\0\0\0", "a", "UTF-32 text"],
      [`PK\x03\x04${"\0".repeat(26)}notes/`, "a", "a zip archive", UNASKED],
      [`PK\x03\x04${"\0".repeat(26)}notes/`, "a", "warc"],
      [`PK\x03\x04${"\0".repeat(26)}pages/`, "a", "warc", UNASKED],
    ]));

  it("is an archive after a damaged start, unless something says otherwise", async () => {
    const cut = (await gzip("words")).slice(0, -4);
    const cutLines = (await gzip(RECORD)).slice(0, -4);
    await check([
      [cut, "a", "warc"],
      [cut, "a.jsonl", "json lines"],
      [cut, "a.html", "is truncated"],
      [cut.slice(0, 10), "a.jsonl", "is truncated"],
      [cut, "a", "is truncated", UNASKED],
      [cutLines, "a", "json lines", UNASKED],
      [concat(await gzip(utf8("WARC/1.1")), cut), "a.html", "warc"],
    ]);
  });

  it("refuses a page that a server sends for a crawl", async () => {
    const isUrl = { isUrl: true };
    await check([
      ["<html>", "a.warc", "for signing in", isUrl],
      ["<html>", "a.jsonl", "for signing in", isUrl],
      ["<html>", "a", "html", isUrl],
      ["<html>", "a.warc", "html"],
      [RECORD, "a.warc", "json lines", isUrl],
    ]);
    const kinds = ["warc", "json lines", "html", "empty"];
    const misnamed = (name) => kinds.filter((kind) => isMisnamed(name, kind));
    assertEquals(["a.warc", "a.jsonl", "a"].map(misnamed), [kinds.slice(1), ["html"], []]);
  });
});

describe("the rarer signs of a kind", () => {
  const zipWith = (name) => `PK\x03\x04${"\n".repeat(26)}${name}`;

  it("count only at their own place, and as whole words", () =>
    check([
      ...["<!DOCTYPE\n html>", "<head", "<body>", "<title>", "<META ", "<!-- > --><?a?>\n<html>"]
        .map((it) => [it, "a", "html", UNASKED]),
      ...["<html5>", "<meta:a>", "<head-a>", "a<html>", "<!--<html>", "aWARC/1", "WARC/x"].map((
        it,
      ) => [it, "a", UNKNOWN, UNASKED]),
      ...["<svg>", "<!DOCTYPE  rss>", "<feed>", "<urlset>", "<!----><sitemapindex>"].map((
        it,
      ) => [it, "a", "it is XML, and not"]),
      ...["<svgs>", "<p><svg>", "<p>PAR1 filedesc:"].map((it) => [it, "a", "html"]),
      ...["archive/", "indexes/", "pages/", "datapackage"].map((
        it,
      ) => [zipWith(it), "a", "warc", UNASKED]),
      [zipWith("x/archive/"), "a", "it is a zip archive", UNASKED],
      ...["text", "content", "markdown"].map((
        it,
      ) => [`{"${it}":"","url":""}`, "a", "json lines", UNASKED]),
      ['{"a":1,"html"\t :\t "', "a", "json lines", UNASKED],
      ...['{"text":""}', '{"url":"",\n"text":""}', 'x{"html":""}'].map((
        it,
      ) => [it, "a", UNKNOWN, UNASKED]),
    ]));

  it("come from the end of a name, or from before the query of a URL", () =>
    check([
      ...["a.XHTML", "a.htm.gz", "a.html.zst"].map((name) => ["x", name, "html"]),
      ["x", "a", "html", { contentType: " Application/XHTML+xml" }],
      ...["a.wacz", "a.WET.gz", "a.wat.zst?a"].map((name) => ["\0x", name, "warc"]),
      ...["a.ndjson", "a.JSONL.gz", "a.jsonl.zst?a"].map((name) => ["x", name, "json lines"]),
      ...["a.html.x", "a.warc.x", "a?b.warc", "a.jsonl.x", "a?b.jsonl"].map((
        name,
      ) => ["x WARC/", name, UNKNOWN]),
      ["x", "a", UNKNOWN, { contentType: "x; text/html" }],
    ]));
});

describe("a file in a folder of wget", () => {
  it("is a page if it has tags, and a name that a page could have", () =>
    check([
      ...[
        "p.php?id=2",
        "p.php@id=2",
        "index.html?a=b.css",
        "list?page=2",
        "a.aspx",
        "d.e/about",
        "os.path",
      ]
        .map((name) => ["<!-- c -->\n<div class=a>Words</div>", name, "html", UNASKED]),
      ["Warning: no such user<br>\n<h1>Shop</h1>", "p.php?id=2", "html", UNASKED],
      ...["README.md", "a.vue", "style.css?v=2", "a.js@1", "notes.txt"]
        .map((name) => ["<p align=center>Words</p>", name, UNKNOWN, UNASKED]),
      ["Write to <a href=b>us</a>", "LICENSE", UNKNOWN, UNASKED],
      ["Last changed: today<br>\n<h1>Shop</h1>", "p.shtml?id=2", "html", UNASKED],
      ["<?php echo '<p>'; ?>", "p.php", UNKNOWN, UNASKED],
      ['{"a": "<p>"}', "api.php?id=2", UNKNOWN, UNASKED],
      ["<?xml version='1.0'?><rss><link>a</link>", "feed.php", UNKNOWN, UNASKED],
    ]));
});
