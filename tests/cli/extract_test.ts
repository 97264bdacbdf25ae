import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractContent, extractMetadata, extractText, WarcFile } from "../../mod.ts";
import { ARTICLE } from "../html/content_pages.ts";
import { record } from "../io/warc/archives.ts";
import { concat, gzip, latin1, untilError } from "../support/bytes.ts";
import { fs, inTemporaryFolder } from "../support/platform.ts";
import { archiveOf, bitloom, jsonLine, objectsOf, pageRecord, runsCommands } from "./command.ts";

const PAGE = '<html lang=fr><title>Thé</title><p>One<p hidden>no<p><a href="b#top">Two</a> ' +
  "<a href=b>again</a> <a href=mailto:x@a.example>mail</a><link href=style.css>";
const ALL = {
  url: "https://a.example/x",
  title: "Thé",
  text: "One\n\nTwo again mail",
  links: ["https://a.example/b"],
};

describe("extract", runsCommands, () => {
  it("prints url, title, text and links, or the fields that were asked for in their order", async () => {
    const input = jsonLine(PAGE);
    const metadata = extractMetadata(PAGE);
    const cases = [
      [[], ALL],
      [["--fields", "metadata, url"], { metadata, url: ALL.url }],
      ...Object.entries(ALL).map(([name, value]) => [["--fields", name], { [name]: value }]),
    ];
    await Promise.all(cases.map(async ([flags, expected]) => {
      const out = `${JSON.stringify(expected)}\n`;
      assertEquals(await bitloom(["extract", "-", ...flags], { input }), {
        code: 0,
        out,
        errors: [],
      });
    }));
  });

  it("prints the main content, as text and as Markdown, with its headline, author and date", async () => {
    const fields = "headline,author,published,content,markdown";
    const pageUrl = ALL.url;
    const { out } = await bitloom(["extract", "-", "--fields", fields], {
      input: jsonLine(ARTICLE) + jsonLine(""),
    });
    const { text: content, ...above } = extractContent(ARTICLE, { pageUrl });
    assertEquals(objectsOf(out), [
      {
        ...above,
        content,
        markdown: extractContent(ARTICLE, { pageUrl, format: "markdown" }).text,
      },
      { headline: null, author: null, published: null, content: "", markdown: "" },
    ]);
  });

  it("adds a field for each --select, in the place that --fields gives it", async () => {
    const selections = [
      "p=p:not([hidden])",
      '"to"=a[href^="mailto:x@a"], html@href',
      "title = title",
    ];
    const flags = ["--fields", "p,url", ...selections.flatMap((it) => ["--select", it])];
    const { out } = await bitloom(["extract", "-", ...flags], { input: jsonLine(PAGE) });
    assertEquals(
      out,
      `${
        JSON.stringify({
          p: ["One", "Two again mail"],
          url: ALL.url,
          '"to"': [null, "mailto:x@a.example"],
          title: ["Thé"],
        })
      }\n`,
    );
  });

  it("refuses a bad --select before it looks at any input", async () => {
    const cases = [
      [["x=a >"], "position 3"],
      [["a[href=x]"], "NAME=SELECTOR"],
      [["x=@href"], "expected a selector"],
      [["x=a", "x=b"], 'two fields named "x"'],
    ];
    await Promise.all(cases.map(async ([selections, cause]) => {
      const flags = selections.flatMap((it) => ["--select", it]);
      const { code, errors } = await bitloom(["extract", "missing.warc", ...flags]);
      assertEquals([code, errors.length, errors[0].includes(cause)], [2, 1, true], errors[0]);
    }));
  });

  it("lets a name of --select win over a field of that name", async () => {
    const input = jsonLine("<title>a</title><h1>b</h1>");
    const args = ["extract", "-", "--fields=title,url", "--select=title=h1", "--select=extra=p"];
    assertEquals(
      (await bitloom(args, { input })).out,
      '{"title":["b"],"url":"https://a.example/x","extra":[]}\n',
    );
  });

  it("keeps the absolute links of a page that has no real address", async () => {
    const input = jsonLine("<a href=/a></a><a href=http://b.example></a>", "page 1");
    const { out } = await bitloom(["extract", "-", "--fields", "url,links"], { input });
    assertEquals(objectsOf(out), [{ url: "page 1", links: ["http://b.example/"] }]);
  });

  it("reads a page of an archive in the charset of its header", async () => {
    const input = pageRecord(latin1("<title>\xe4\xe0</title>"), ALL.url, [
      "Content-Type: text/html; charset=windows-1251",
    ]);
    assertEquals(
      (await bitloom(["extract", "-", "--fields", "title"], { input })).out,
      '{"title":"да"}\n',
    );
  });

  it("uses the readable part of a damaged page, and gives its place", async () => {
    const packed = await gzip(`<title>Cut</title>${Array.from({ length: 999 }, (_, i) => i * i)}`);
    const first = pageRecord(PAGE);
    const input = concat(
      first,
      pageRecord(packed.slice(0, -200), "http://a.example/cut", [
        "Content-Type: text/html",
        "Content-Encoding: gzip",
      ]),
      first,
    );
    const { code, out, errors } = await bitloom(["extract", "-"], { input });
    assertEquals([code, objectsOf(out).map(({ title }) => title)], [0, ["Thé", "Cut", "Thé"]]);
    const place = `bitloom: -, offset ${first.length}, http://a.example/cut: `;
    assert(errors[0].startsWith(place) && errors[0].includes("truncated"), errors[0]);
    assertEquals(errors.slice(1), ["bitloom: read 3 pages, found 1 damaged page in all"]);
    assertEquals(
      JSON.parse((await bitloom(["digest", "-", "--json"], { input })).out).badRecords,
      1,
    );
  });

  it("skips a page that is past a limit of the parser, and reads the next", async () => {
    const input = jsonLine("<div>".repeat(1_100_000)) + jsonLine(PAGE);
    const { code, out, errors } = await bitloom(["extract", "-"], { input });
    assertEquals([code, objectsOf(out)], [0, [ALL]]);
    assert(/line 1: a page was skipped .*nest/.test(errors[0]), errors[0]);
  });

  it("prints only whole lines if a page's JSON-LD nests too deep", async () => {
    const deep = `<script type=application/ld+json>${"[".repeat(1e6)}${"]".repeat(1e6)}</script>`;
    const input = jsonLine("long ".repeat(99) + deep) + jsonLine(PAGE);
    const { code, out } = await bitloom(["extract", "-", "--fields", "text,metadata"], { input });
    assertEquals([code, out.split("\n").at(-2).startsWith('{"text":"One')], [0, true]);
  });

  it("uses the records before damage that is met while the kind is still in doubt", async () => {
    const input = (await gzip(`bad line\n${jsonLine(PAGE)}`)).slice(0, -4);
    const { code, out, errors } = await bitloom(["extract", "-"], { input });
    assertEquals([code, objectsOf(out), errors[1]], [
      1,
      [ALL],
      'bitloom: Cannot read "-": the gzip data is truncated',
    ]);
  });

  it("uses the whole records of a damaged file, and goes on after it and after a missing one", () =>
    inTemporaryFolder(async (file) => {
      const archive = await archiveOf(pageRecord(PAGE), pageRecord(PAGE));
      const inputs = [file("cut", archive.slice(0, -9)), file("missing"), file("whole", archive)];
      const { code, out, errors } = await bitloom(["extract", ...inputs]);
      assertEquals([code, objectsOf(out)], [1, [ALL, ALL, ALL]]);
      assertEquals(errors, [
        `bitloom: Cannot read "${inputs[1]}": no such file or folder`,
        `bitloom: Cannot read "${inputs[0]}": the archive is truncated at offset ${
          archive.length / 2
        }`,
        "bitloom: 2 inputs could not be read whole",
        "bitloom: read 3 pages, skipped 1 damaged stretch in all",
      ]);
    }));
});

describe("records", runsCommands, () => {
  it("lists the records of an archive, and other pages as resources", () =>
    inTemporaryFolder(async (file) => {
      const info = record("warcinfo", "", { "WARC-Target-URI": null });
      const inputs = [
        file("a", concat(info, pageRecord(PAGE))),
        file("b", jsonLine(PAGE)),
        file("c", PAGE),
      ];
      const { out } = await bitloom(["records", ...inputs]);
      assertEquals(objectsOf(out).map(Object.values), [
        [inputs[0], 0, "warcinfo", null, null, null],
        [inputs[0], info.length, "response", ALL.url, 200, "text/html"],
        [inputs[1], null, "resource", ALL.url, null, null],
        [inputs[2], null, "resource", `file://${inputs[2]}`, null, null],
      ]);
      assertEquals(
        Object.keys(objectsOf(out)[0]).join(),
        "file,offset,type,url,status,contentType",
      );
    }));
});

const SHARED = "../shared/warc";

describe("the real archives", { ignore: runsCommands.ignore || !fs.existsSync(SHARED) }, () => {
  const archives = () =>
    fs.readdirSync(SHARED).filter((name) => name.endsWith(".json")).map((name) => ({
      file: `${SHARED}/${name.slice(0, -5)}`,
      ...JSON.parse(fs.readFileSync(`${SHARED}/${name}`, "utf8")),
    }));

  it("have the records and the errors that an independent reader found", async () => {
    const { code, out, errors } = await bitloom(["records", ...archives().map(({ file }) => file)]);
    const expected = archives().flatMap(({ file, records }) =>
      records.map(({ offset, type, url, status, contentType }) => ({
        file,
        offset,
        type,
        url,
        status,
        contentType,
      }))
    );
    // That reader stops at the wrong length, and the command finds the record after it.
    const [found] = objectsOf(out).filter(({ file }) => file.includes("wrong-length")).slice(2);
    assertEquals([found.offset, found.type], [2566, "request"]);
    assertEquals([code, objectsOf(out.replace(JSON.stringify(found), ""))], [1, expected]);
    const damaged = archives().filter(({ error }) => error !== null);
    damaged.forEach(({ file, error }, i) =>
      assert(errors[i].includes(file) && errors[i].includes(error))
    );
    assertEquals(errors.length, damaged.length + 2);
  });

  it("have the text that the library finds", async () => {
    const files = archives().map(({ file }) => file).filter((file) => !file.includes(".wet"));
    const expected = [];
    for (const file of files) {
      for (const { url, html, contentType } of (await untilError(new WarcFile(file).pages()))[0]) {
        expected.push({
          url,
          text: extractText(html, { contentType, skipHidden: true, paragraphs: true }),
        });
      }
    }
    assertEquals(
      objectsOf((await bitloom(["extract", ...files, "--fields", "url,text"])).out),
      expected,
    );
  });
});
