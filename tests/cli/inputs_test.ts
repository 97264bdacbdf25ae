import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { record } from "../io/warc/archives.ts";
import { concat, gzip, latin1, utf16, utf8 } from "../support/bytes.ts";
import {
  dropsConnections,
  fs,
  hasZstd,
  inTemporaryFolder,
  isDenoBefore,
  sleep,
  withServer,
  zlib,
} from "../support/platform.ts";
import {
  archiveOf,
  bitloom,
  commandLine,
  crawlOf,
  inShell,
  jsonLine,
  objectsOf,
  pageRecord,
  runsCommands,
  start,
} from "./command.ts";

const PAGE = "<!DOCTYPE html>\n<title>Café</title>\n<p>Thé";
const LINE = '{"title":"Café","text":"Thé"}\n';
const FIELDS = ["--fields", "title,text"];
const titlesOf = (out) => objectsOf(out).map(({ title }) => title);

/** Each of these holds `PAGE` once. */
async function savedForms() {
  const asSaved = async (text) => [
    utf8(text),
    utf8(`\ufeff${text}`),
    utf8(`\r\n \r\n${text.replaceAll("\n", "\r\n\r\n")}`),
    utf16(`\ufeff${text}`, true),
    utf16(`\ufeff${text}`, false),
    await gzip(utf16(`\ufeff${text}`, true)),
    concat(await gzip(text.slice(0, 3)), await gzip(text.slice(3))),
    ...hasZstd ? [zlib.zstdCompressSync(text)] : [],
  ];
  const warc = pageRecord(PAGE);
  return [
    ...await asSaved(PAGE),
    ...await asSaved(jsonLine(PAGE)),
    latin1(PAGE),
    utf8(`<?xml version="1.0"?><!-- ${"licence ".repeat(999)} -->${PAGE}`),
    utf8("<p>Thé<title>Café</title>"),
    utf8(JSON.stringify({ notes: "x".repeat(5000), url: "", html: PAGE })),
    warc,
    concat(utf8("\ufeff\r\n"), warc),
    await gzip(warc),
    await gzip(await gzip(warc)),
    ...hasZstd ? [zlib.zstdCompressSync(warc)] : [],
  ];
}

describe("an input", runsCommands, () => {
  it("is told by its content, however it was saved and named", () =>
    inTemporaryFolder(async (file) => {
      const forms = await savedForms();
      const paths = forms.flatMap((bytes, i) =>
        ["", ".WARC.GZ", ".pdf"].map((end) => file(i + end, bytes))
      );
      const out = LINE.repeat(paths.length);
      assertEquals(await bitloom(["extract", ...paths, ...FIELDS]), { code: 0, out, errors: [] });
    }));

  it("may be empty, and is then a page only if it is named as one", () =>
    inTemporaryFolder(async (file) => {
      const paths = [
        file("a", ""),
        file("b.jsonl", "\ufeff\r\n"),
        file("c.warc.gz", await gzip("")),
        file("d.HTM", ""),
      ];
      const out = '{"title":"","text":""}\n';
      assertEquals(await bitloom(["extract", ...paths, ...FIELDS]), { code: 0, out, errors: [] });
    }));

  it("is refused by name if it is of another kind", () =>
    inTemporaryFolder(async (file) => {
      const records = [{ url: "https://a.example/", html: PAGE }, { url: "", html: "" }];
      const kinds = [
        ["a PDF", "%PDF-1.7\n<html>"],
        ["a PDF", await gzip("%PDF-1.7\n")],
        ["an image", latin1("\x89PNG\r\n")],
        ["a zip", "PK\x03\x04"],
        ["a Parquet", "PAR1"],
        ["a 7z", latin1("7z\xbc\xaf\x27\x1c")],
        ["lz4", '\x04"M\x18'],
        ['starts with "a {}', "a {}\n"],
        ["xz", latin1("\xfd7zXZ\0")],
        ["bzip2", "BZh91AY&SY"],
        ["a tar", `${"a.html".padEnd(257, "\0")}ustar\0`],
        ["an ARC", "filedesc://a.arc"],
        ["UTF-32", latin1("\xff\xfe\0\0<\0\0\0")],
        ["without a byte-order mark", utf16(jsonLine(PAGE), true)],
        ["UTF-16", utf16("\ufeffWARC/1.1\r\n", true)],
        ["XML", '<?xml version="1.0"?><rss><title>News</title></rss>'],
        ["one JSON document", JSON.stringify(records)],
        ["one JSON document", JSON.stringify(records, null, 2)],
        ["one JSON document", JSON.stringify(records[0], null, 2)],
        [
          "one JSON document",
          `[\n${records.map((record) => JSON.stringify(record)).join(",\n")}\n]`,
        ],
        ['starts with "url,html\\u000a', `url,html\nhttp://a.example/,"${PAGE}"`],
        ['starts with "\\u001b[2J', "\x1b[2J"],
      ];
      const paths = kinds.map(([, content], i) => file(String(i), content));
      const { code, out, errors } = await bitloom([
        "extract",
        ...paths,
        file("good", PAGE),
        ...FIELDS,
      ]);
      assertEquals([code, out, errors.length], [1, LINE, kinds.length + 1]);
      kinds.forEach(([cause], i) => {
        assert(
          errors[i].startsWith(`bitloom: Cannot read "${paths[i]}": `) && errors[i].includes(cause),
          errors[i],
        );
      });
    }));

  it("may be standard input, a pipe or a file: URL", () =>
    inTemporaryFolder(async (file) => {
      const path = file("crawl", await gzip(crawlOf("a", 300)));
      const expected = Array.from({ length: 300 }, (_, i) => `a ${i}`);
      await Promise.all([
        `bitloom extract - < ${path}`,
        `zcat ${path} | bitloom extract -`,
        `cat ${path} | bitloom extract /dev/stdin`,
        `bitloom extract <(zcat ${path})`,
        `bitloom extract file://${path}`,
      ].map(async (script) => {
        const { code, out, errors } = await inShell(`${script} --fields title`).ended;
        assertEquals([code, errors, titlesOf(out)], [0, [], expected], script);
      }));
    }));

  it("may be any output of extract, and no other JSON", async () => {
    const own = [{ text: "a" }, { title: "t", url: "u" }, { url: "u", author: null }];
    const dataset = { text: "a", url: "u", timestamp: 1 };
    const other = [
      { url: "u" },
      { url: "u", title: 5 },
      { url: "u", redirects: [] },
      { id: "1" },
      5,
    ];
    const input = [...own, dataset, ...other].map((it) => `${JSON.stringify(it)}\n`).join("");
    const { out, errors } = await bitloom(["extract", "-", "--fields=text"], { input });
    assertEquals(objectsOf(out).map(({ text }) => text), ["a", null, null, "a"]);
    assertEquals(errors.at(-1), "bitloom: read 4 pages, skipped 5 bad records in all");
  });

  it("is a WET file though it starts with metadata", async () => {
    const input = concat(record("metadata", "a: b"), record("conversion", "Text"));
    assertEquals(
      (await bitloom(["extract", "-", "--fields=text"], { input })).out,
      '{"text":"Text"}\n',
    );
  });

  it("may be XHTML after an XML declaration, at a path that holds a scheme", () =>
    inTemporaryFolder(async (file) => {
      fs.mkdirSync(file("file:"));
      const path = file("file://page", '<?xml version="1.0"?><html><title>a</title>');
      assertEquals(await bitloom(["extract", "--fields=title", path]), {
        code: 0,
        out: '{"title":"a"}\n',
        errors: [],
      });
    }));

  it("is judged only after its second line, if it is a stream", async () => {
    const { child, ended } = start([...commandLine(), "extract", "--fields=title", "-"]);
    child.stdin.write("junk\n");
    await sleep(1500);
    child.stdin.end(jsonLine("<title>a</title>"));
    assertEquals((await ended).out, '{"title":"a"}\n');
  });

  it("is reported if it is gzip that is cut before its first line", async () => {
    const input = (await gzip(jsonLine("a"))).subarray(0, 10);
    const { code, errors } = await bitloom(["extract", "-"], { input });
    assertEquals([code, errors[0].includes("truncated")], [1, true]);
  });

  it("loses only the record whose url is no string", async () => {
    const input = `{"url":1,"page":"b"}\n${jsonLine("<title>a</title>")}{"url":1,"html":"b"}\n`;
    const { out, errors } = await bitloom(["extract", "--fields=title", "-"], { input });
    assertEquals(out, '{"title":"a"}\n');
    assert(errors[0].includes('no "url" and "html" strings'), errors[0]);
  });

  it("is named once in the warning of a damaged page", () =>
    inTemporaryFolder(async (file) => {
      const headers = ["Content-Type: text/html", "Content-Encoding: gzip"];
      const path = file(
        "crawl.warc.gz",
        await archiveOf(pageRecord(latin1("\x1f\x8b\x08\0"), undefined, headers)),
      );
      const { errors } = await bitloom(["extract", "--fields=title", path]);
      assertEquals([errors[0].split("crawl.warc.gz").length, errors[0].includes("Cannot read")], [
        2,
        false,
      ], errors[0]);
    }));
});

describe("a folder", runsCommands, () => {
  it("gives its inputs in the order of their paths, and names the files that it skips", () =>
    inTemporaryFolder(async (file) => {
      fs.mkdirSync(file("b"));
      fs.symlinkSync(file(""), file("b/loop"));
      fs.symlinkSync(file("nowhere"), file("b/broken"));
      file("b/1.WARC", pageRecord("<title>3</title>"));
      file("b/index.php?page=2", "<html><title>4</title>");
      file("b.HTM", "words first<title>2</title>");
      file("a.jsonl.gz", await gzip(jsonLine("<title>1</title>")));
      const others = {
        "._b.HTM": "\0\x05\x16\x07",
        "README.md": "<h1>Notes",
        "c.pdf": "%PDF-",
        "d.json": '{"a":1}',
      };
      const names = Object.entries(others).map((entry) => `"${file(...entry)}"`).join(", ");
      const { code, out, errors } = await bitloom(["extract", file("")]);
      assertEquals([code, titlesOf(out)], [0, ["1", "2", "3", "4"]]);
      assertEquals(errors, [
        `bitloom: skipped "${
          file("b/loop")
        }": it is a link to a folder. To read it, name it as an input`,
        `bitloom: skipped 4 files of another kind: ${names}`,
      ]);
    }));

  // Deno 2.2 leaves such a name out of a folder's list.
  const listsAnyName = { ignore: globalThis.Deno?.version.deno.startsWith("2.2.") };

  it(
    "names the cause for a link to itself, and for a name that is not UTF-8",
    listsAnyName,
    () =>
      inTemporaryFolder(async (file) => {
        fs.symlinkSync(file("self"), file("self"));
        const { code, errors } = await inShell(
          `mkdir ${file("")}$'caf\\xe9' && bitloom extract ${file("")}; status=$?; rmdir ${
            file("")
          }caf*; exit $status`,
        ).ended;
        assertEquals([code, errors.slice(0, 2).map((line) => line.split('": ')[1]).sort()], [1, [
          "it is a symbolic link that leads back to itself",
          "its name is not UTF-8. Rename it first",
        ]]);
      }),
  );

  it("is an error if it holds no input, or a file that is not what its name says", () =>
    inTemporaryFolder(async (file) => {
      for (
        const [name, cause] of [[null, "has no files"], ["a.pdf", "No input"], ["b.html", "a PDF"]]
      ) {
        if (name !== null) file(name, "%PDF-");
        const { code, errors } = await bitloom(["extract", file("")]);
        assert(code === 1 && errors.join().includes(cause), `${code} ${errors}`);
      }
    }));
});

describe("a URL", runsCommands, () => {
  it("is fetched once, and a page has the address and the charset of its reply", async () => {
    const archive = await archiveOf(pageRecord(PAGE));
    const asked = [];
    await withServer((request, reply) => {
      asked.push(request.url);
      if (request.url === "/old") return reply.writeHead(302, { location: "/new/page" }).end();
      if (request.url === "/archive") return reply.end(archive);
      reply.setHeader("content-type", "text/html; charset=windows-1251");
      reply.end(latin1("\xe4\xe0<a href=next></a>"));
    }, async (url) => {
      const { out } = await bitloom(["extract", `${url}old`, `${url}archive`]);
      assertEquals(objectsOf(out), [
        { url: `${url}new/page`, title: "", text: "да", links: [`${url}new/next`] },
        { url: "https://a.example/x", title: "Café", text: "Thé", links: [] },
      ]);
      assertEquals(asked, ["/old", "/new/page", "/archive"]);
    });
  });

  it("keeps its offsets, and shows damage, when the server labels it as gzip", {
    ignore: isDenoBefore("2.9"),
  }, async () => {
    const archive = await archiveOf(pageRecord(PAGE), pageRecord(PAGE));
    await withServer((request, reply) => {
      reply.setHeader("content-encoding", "gzip");
      reply.end(request.url === "/a.warc.gz" ? archive : archive.slice(0, -4));
    }, async (url) => {
      const { code, out, errors } = await bitloom([
        "records",
        `${url}a.warc.gz`,
        `${url}b.warc.gz`,
      ]);
      assertEquals([code, objectsOf(out).map(({ offset }) => offset)], [1, [
        0,
        archive.length / 2,
        0,
      ]]);
      assert(/b\.warc\.gz.*truncated/.test(errors[0]), errors[0]);
    });
  });

  it("is read under a content coding, and fetched again after a 503", async () => {
    const packed = await gzip(jsonLine(PAGE));
    const asked = [];
    await withServer(({ url }, reply) => {
      if (asked.push(url) === 1) return reply.writeHead(503).end();
      reply.writeHead(200, { "content-encoding": "gzip" }).end(packed);
    }, async (url) => {
      assertEquals(await bitloom(["extract", `${url}a`, ...FIELDS]), {
        code: 0,
        out: LINE,
        errors: [],
      });
      // On Node, `fetch` would hide a cut in such a reply, so it is asked for once more.
      assertEquals(asked.length, globalThis.Deno || globalThis.Bun ? 2 : 3);
    });
  });

  it("sends its password, and never shows it", () =>
    withServer((request, reply) => {
      const isKnown = request.headers.authorization === `Basic ${btoa("me:s cret")}`;
      reply.writeHead(isKnown ? 200 : 401).end(PAGE);
    }, async (url) => {
      const { code, out, errors } = await bitloom(
        ["records", `http://me:s%20cret@${url.host}/`, `http://you:wrong@${url.host}/`],
      );
      assertEquals([code, objectsOf(out).map(({ file, status }) => [file, status])], [1, [[
        url.href,
        200,
      ]]]);
      assertEquals(errors, [
        `bitloom: Cannot read "${url}": the server answered with HTTP status 401`,
      ]);
    }));

  it(
    "is an error if its connection breaks",
    { ignore: !dropsConnections },
    () =>
      withServer((_, reply) => {
        reply.writeHead(200, { "content-length": 9999 }).write(jsonLine(PAGE));
        setTimeout(() => reply.destroy(), 500);
      }, async (url) => {
        const { code, out, errors } = await bitloom([
          "extract",
          url.href,
          "--retries=0",
          ...FIELDS,
        ]);
        assertEquals([code, out, errors.length], [1, LINE, 1]);
        assert(
          errors[0].startsWith(`bitloom: Cannot read "${url}": the reply is truncated`),
          errors[0],
        );
      }),
  );
});
