/** Large and damaged inputs, where a page came from, and the inputs that are not HTML. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { membersOf, offsetsOf, record, someRecords, storedMember } from "../io/warc/archives.ts";
import { zip } from "../io/warc/zip.ts";
import { concat, gzip, utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, staticHost, withServer, zlib } from "../support/platform.ts";
import {
  archiveOf,
  bitloom,
  crawlOf,
  inShell,
  jsonLine,
  objectsOf,
  pageRecord,
  runsCommands,
} from "./command.ts";

const PAGE =
  '<title>A &amp; B</title><p>world &lt;news<p>two<a href=/x></a><a href="/x#a" rel=nofollow>More</a><iframe src=//b.example>';

describe("one large file", runsCommands, () => {
  it("gives each page once, for any --jobs, however it is stored or damaged", () =>
    inTemporaryFolder(async (file) => {
      const records = someRecords(500, 80_000);
      const pack = (bytes) => zlib.gzipSync(bytes, { level: 1 });
      const members = records.map(pack);
      const all = records.map((_, i) => `r:${i}`);
      const nesting = (parts) =>
        record("resource", concat(...parts), {
          "WARC-Target-URI": "outer",
          "Content-Type": "application/warc",
        });
      const cases = [
        [concat(...members), all],
        [pack(concat(...records)), all],
        [
          concat(...members.map((it, i) => i % 100 === 50 ? it.with(30, ~it[30]) : it)),
          all.filter((_, i) => i % 100 !== 50),
        ],
        [concat(records[0], nesting(records.slice(0, 300)), ...records.slice(300)), [
          all[0],
          ...all.slice(300),
        ]],
        [concat(members[0], await storedMember(nesting(members)), members[1]), all.slice(0, 2)],
        [await zip({ "archive/a.warc.gz": concat(...members) }), all],
      ];
      for (const [bytes, urls] of cases) {
        const path = file("crawl", bytes);
        const [one, three] = await Promise.all(
          ["1", "3"].map((jobs) => bitloom(["extract", path, "--fields=url,offset", "-j", jobs])),
        );
        assertEquals(three, one);
        assertEquals(objectsOf(one.out).map(({ url }) => url), urls);
        assertEquals([one.code, one.errors.length], urls.length === 495 ? [1, 6] : [0, 0]);
      }
    }));

  it("of JSON Lines has the line numbers of the whole file, and a cap on its warnings", () =>
    inTemporaryFolder(async (file) => {
      const path = file(
        "crawl",
        concat(crawlOf("a", 500), utf8("bad\n"), crawlOf("b", 500), utf8("bad\n".repeat(1000))),
      );
      const { code, out, errors } = await bitloom(["extract", path, "--fields=title", "-j2"]);
      assertEquals([code, objectsOf(out).length, errors.length], [0, 1000, 22]);
      assertEquals(errors.slice(0, 2).map((line) => /line (\d+)/.exec(line)[1]), ["501", "1002"]);
      assertEquals(errors.slice(-2), [
        "bitloom: from here on, each bad record is only counted",
        "bitloom: read 1000 pages, skipped 1001 bad records in all",
      ]);
    }));

  it("is read on past a line that is too long", () =>
    inTemporaryFolder(async (file) => {
      const path = file("a", jsonLine("<title>a</title>"));
      const { code, out, errors } = await inShell(
        `(cat ${path}; head -c 270000000 /dev/zero; echo; cat ${path}) | bitloom extract - --fields title`,
      ).ended;
      assertEquals([code, objectsOf(out).length, errors[0]], [
        1,
        2,
        "bitloom: -, line 2: skipped a line that is longer than 256 MiB",
      ]);
    }));
});

describe("extract", runsCommands, () => {
  it("says where each page came from, and gives its anchors", () =>
    inTemporaryFolder(async (file) => {
      const fields = { "WARC-Record-ID": "<urn:a>", "WARC-Date": "2026", "WARC-Truncated": "time" };
      const cut = pageRecord((await gzip(PAGE)).slice(0, -4), undefined, [
        "Content-Encoding: gzip",
      ]);
      const members = await membersOf([record("resource", PAGE, fields), pageRecord(PAGE), cut]);
      const paths = [file("a", concat(...members)), file("b", jsonLine(PAGE))];
      const offsets = offsetsOf(members);
      const { out } = await bitloom([
        "extract",
        ...paths,
        "--fields=id,date,file,offset,truncated",
      ]);
      assertEquals(objectsOf(out).map(Object.values), [
        ["<urn:a>", "2026", paths[0], 0, true],
        [null, null, paths[0], offsets[1], false],
        [null, null, paths[0], offsets[2], true],
        [null, null, paths[1], null, null],
      ]);
      assertEquals(
        objectsOf((await bitloom(["extract", paths[1], "--fields=anchors"])).out)[0].anchors,
        [
          { url: "https://a.example/x", text: "More", nofollow: false, element: "a" },
          { url: "https://b.example/", text: "", nofollow: false, element: "iframe" },
        ],
      );
    }));

  it("reads its own output, packed or not, and so does digest", () =>
    inTemporaryFolder(async (file) => {
      const { out } = await bitloom(["extract", file("a", jsonLine(PAGE))]);
      await inShell(`bitloom extract ${file("a")} --gzip > ${file("packed")}`).ended;
      assertEquals(await bitloom(["extract", file("plain", out), file("packed")]), {
        code: 0,
        out: out + out,
        errors: [],
      });
      const digest = await bitloom(["digest", file("plain"), "--json"]);
      const { links, sample, topHosts } = JSON.parse(digest.out);
      assertEquals([digest.errors, links, sample, topHosts.length], [[], 2, ["A & B"], 2]);
      const priced = '{"url":"http://a.example/","price":["3"]}\n';
      const again = ["extract", file("priced", priced), "--fields=url", "--select=price=.price"];
      assertEquals((await bitloom(again)).out, priced);
    }));

  it("takes the conversions of a WET file for pages, and not those beside their originals", async () => {
    const text = record("conversion", "a <b>\n\nc", { "Content-Type": "text/plain" });
    const info = record("warcinfo", "");
    const extract = async (...records) =>
      objectsOf((await bitloom(["extract", "-"], { input: await archiveOf(...records) })).out);
    assertEquals(await extract(info, text), [{
      url: "http://a.example/",
      title: null,
      text: "a <b>\n\nc",
      links: null,
    }]);
    assertEquals((await extract(info, pageRecord(PAGE), text)).length, 1);
  });

  it("reads a WACZ from a folder and from a URL, and skips another zip file", () =>
    inTemporaryFolder(async (file) => {
      const wacz = await zip({ "archive/a.warc": pageRecord(PAGE) });
      file("crawl", wacz), file("notes.docx", await zip({ "a.xml": utf8("a") }));
      const { code, out, errors } = await withServer(
        staticHost(wacz),
        (url) => bitloom(["extract", file(""), url.href]),
      );
      assertEquals([code, objectsOf(out).length, errors.length], [0, 2, 1]);
      assert(errors[0].includes("notes.docx"));
    }));

  it("takes inputs from a list, after a prefix", () =>
    inTemporaryFolder(async (file) => {
      for (const name of ["a", "b c"]) fs.writeFileSync(file(name), `<title>${name}</title>`);
      const list = file("list.gz", await gzip("\ufeffb c\r\n\r\n a\r\n"));
      const { out } = await bitloom([
        "extract",
        "--list",
        list,
        "--prefix",
        file(""),
        "--fields=title",
      ]);
      assertEquals(out, '{"title":"b c"}\n{"title":"a"}\n');
    }));
});
