import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { DOCUMENT_LIMITS, PAGE_LIMITS, withinLimits } from "../../crawl/pages/_limits.ts";
import {
  extractChunks,
  extractContent,
  extractMetadata,
  extractRows,
  extractText,
  listFields,
  pagesToIndex,
  readPages,
  RowExtractor,
  writeRows,
  Xoshiro256Plus,
} from "../../mod.ts";
import { http, record } from "../io/warc/archives.ts";
import { collect, utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, needsFiles } from "../support/platform.ts";
import { linesOf, valuesOf } from "./crawls.ts";

const url = "https://a.example/news/";
const html =
  `<title>Spring tides | Sea</title><meta name=__proto__ content=a><nav><a href=/>Home</a></nav>
  <script type=application/ld+json>{"a":1e999}</script><article><h1>Spring tides</h1><p class=byline>By Ada Marsh, 3 May 2026
  <p>The highest tides \x9b \ud800 come just after a <a href=moon>new moon</a>, when the sun pulls too.</article>`;
const ALL = listFields().map(({ name }) => name);
const rowOf = (page, options) => new RowExtractor(options).extract(page);

describe("a row", () => {
  it("has the same title and robots with a document as without", () => {
    const pieces = `<title>a</title>|<title>b &amp; c|<meta name=ROBOTS content=noindex>|x|<p>|<svg>
      |<meta property=ccbot content=none>|<meta name=tdm-reservation content=1>|<meta name=robots>
      |<table>|<select>|<template>|</template>|<frameset>|<noscript>|</html>`.split("|");
    const fields = ["title", "robots"];
    const streamed = new RowExtractor({ fields });
    const withDocument = new RowExtractor({ fields, select: { none: "none" } });
    const random = new Xoshiro256Plus(1);
    for (let round = 0; round < 2000; round++) {
      const html = Array.from({ length: 5 }, () => random.choice(pieces)).join("");
      const page = { url, html };
      assertEquals(withDocument.extract(page), { ...streamed.extract(page), none: [] }, html);
    }
  });

  it("has the same chunks after Markdown as alone", { ignore: !globalThis.Deno }, () => {
    const folder = "node_modules/htmlparser-benchmark/files";
    for (const name of fs.readdirSync(folder).sort().slice(0, 20)) {
      const page = { url, html: fs.readFileSync(`${folder}/${name}`) };
      const { chunks } = rowOf(page, { fields: ["markdown", "chunks"] });
      assertEquals(chunks, rowOf(page, { fields: ["chunks"] }).chunks, name);
    }
  });

  it("has a description of each field", () => {
    assertEquals(listFields().filter(({ about }) => !/\w \w/.test(about)), []);
  });

  it("keeps a header named __proto__", () => {
    const headers = new Headers([["__proto__", "a"], ["Server", "b"]]);
    const row = rowOf({ url, html, headers }, { fields: ["headers"] });
    assertEquals(JSON.stringify(row.headers), '{"__proto__":"a","server":"b"}');
  });

  it("has what the functions of html/ give", () => {
    const options = { links: false, maxLength: 60 };
    const row = rowOf({ url, html }, { fields: ALL, ...options });
    const { text, ...byline } = extractContent(html, options);
    assertEquals(row, {
      ...row,
      ...byline,
      url,
      title: extractMetadata(html).title,
      text: extractText(html, { skipHidden: true, paragraphs: true }),
      links: ["https://a.example/", `${url}moon`],
      content: text,
      markdown: extractContent(html, { ...options, format: "markdown" }).text,
      chunks: extractChunks(html, options),
      ...{ id: null, file: null, truncated: null, headers: null, extra: null },
    });
  });

  it("equals its line after JSON.parse, whichever other fields it has", async () => {
    const whole = rowOf({ url, html }, { fields: ALL });
    for (const fields of [ALL, ...ALL.map((name) => [name])]) {
      const line = await new Response(writeRows([{ url, html }], { fields })).text();
      assertEquals(JSON.parse(line), rowOf({ url, html }, { fields }));
      assertEquals(Object.entries(JSON.parse(line)), fields.map((name) => [name, whole[name]]));
      assert(!line.includes("\x9b"));
    }
    assertEquals(Object.getPrototypeOf(whole.metadata.meta), Object.prototype);
  });

  it("has the selections where fields names them, and else last", () => {
    const select = JSON.parse('{"next":"a@href","title":"h1","__proto__":"h2"}');
    assertEquals(Object.entries(rowOf({ url, html }, { fields: ["title", "url"], select })), [
      ["title", ["Spring tides"]],
      ["url", url],
      ["next", ["/", "moon"]],
      ["__proto__", []],
    ]);
    assertEquals(Object.keys(rowOf({ url, html })), ["url", "title", "text", "links"]);
  });

  it("takes the headers of a page that the user has made, without cookies", () => {
    const given = { "X-Robots-Tag": "noindex", Cookie: "secret" };
    for (const headers of [given, Object.entries(given)]) {
      assertEquals(rowOf({ url, html, headers }, { fields: ["headers", "robots"] }), {
        headers: { "x-robots-tag": "noindex" },
        robots: ["noindex"],
      });
    }
  });

  it("is refused for a wrong option or a wrong page", async () => {
    assertThrows(
      () => extractRows([], { fields: ["titel"] }),
      RangeError,
      '"titel" as a field: it must be one of url,',
    );
    assertThrows(() => extractRows([], { fields: "url" }), TypeError, "an array");
    assertThrows(() => extractRows([], { fields: [] }), RangeError, "without a field");
    assertThrows(() => extractRows([], { select: { a: "a >" } }), SyntaxError);
    assertThrows(() => writeRows([], { include: "[" }), SyntaxError);
    assertThrows(() => extractRows("crawl.warc"), TypeError, "the pages");
    for (
      const page of [null, { html }, { url }, { url, html: null }, { url, html, contentType: 1 }]
    ) {
      await assertRejects(
        () => collect(extractRows([page], { onProblem() {} })),
        TypeError,
        "page",
      );
    }
  });

  it("is missing for a page past a limit, which is thrown unless onProblem takes it", async () => {
    const deep = JSON.parse(`${"[".repeat(1100)}${"]".repeat(1100)}`);
    const pages = [{ url: "a", html: "", extra: { deep } }, { url: "b", html: "" }];
    const fields = ["url", "extra"];
    await assertRejects(
      () => collect(extractRows(pages, { fields })),
      RangeError,
      'page "a": Cannot print',
    );
    const kinds = [];
    const options = { fields, onProblem: ({ kind, code }) => kinds.push(`${kind} ${code}`) };
    assertEquals(await collect(extractRows(pages, options)), [{ url: "b", extra: null }]);
    assertEquals(
      await new Response(writeRows(pages, options)).text(),
      '{"url":"b","extra":null}\n',
    );
    assertEquals(kinds, Array(2).fill("unreadable page too-large"));
  });
});

describe("the field robots", () => {
  it("has the directives of tags and headers, and keeps the name of a single crawler", async () => {
    const cases = [
      ["<meta name=ROBOTS content='None, max-snippet:5'>", [], [
        "noindex",
        "nofollow",
        "max-snippet:5",
      ]],
      ["<meta name=CCBot content=noindex><meta name=about content=noindex>", [], [
        "ccbot: noindex",
      ]],
      ["", ["X-Robots-Tag: Googlebot: nofollow, noindex", "x-robots-tag: noai"], [
        "googlebot: nofollow",
        "googlebot: noindex",
        "noai",
      ]],
      ["", ["X-Robots-Tag: noarchive, a: noindex, b: none"], [
        "noarchive",
        "a: noindex",
        "b: noindex",
        "b: nofollow",
      ]],
      ["", ["X-Robots-Tag: unavailable_after: 25 Jun 2010 15:00:00 PST"], [
        "unavailable_after: 25 jun 2010 15:00:00 pst",
      ]],
      ["<meta name=tdm-reservation content=1>", [], ["tdm-reservation"]],
      ["<meta name=robots content=noai>", ["TDM-Reservation: 1", "X-Robots-Tag: noai"], [
        "noai",
        "tdm-reservation",
      ]],
      ["<meta name=tdm-reservation content=0>", [], []],
    ];
    for (const [tags, headers, robots] of cases) {
      const archive = record(
        "response",
        http(`<p>${tags}`, ["Content-Type: text/html", ...headers]),
      );
      assertEquals(await valuesOf(archive, ["robots"]), [[robots]]);
    }
  });
});

describe("a huge page", () => {
  it("is cut at its size, or at the first costly tag past the limit", () => {
    const kept = "<A/><area ><link ><frame ><iframe\n><embed ><meta ><script ><abbr ><p>".repeat(
      50_000,
    );
    const tags = "it is cut after 400000 tags";
    const cases = [
      [kept, PAGE_LIMITS, kept.length],
      [`${kept}<a >`, PAGE_LIMITS, kept.length, tags],
      [kept, DOCUMENT_LIMITS, kept.length * 0.8, tags],
      [`${kept}<a >`, { ...PAGE_LIMITS, size: 2 ** 21 }, 2 ** 21, "it is cut after 2 MiB"],
    ];
    for (const [text, limits, length, damage] of cases) {
      for (const html of [text, utf8(` ${text}`).subarray(1)]) {
        const page = withinLimits({ html }, limits);
        assertEquals([page.html.length, page.damage, page.truncated], [
          length,
          damage,
          damage && true,
        ]);
      }
    }
  });

  it("is cut sooner for a field that needs a document, and its row says so", () => {
    const page = { url, html: "</i>".repeat(400_001) };
    const reasons = [];
    const onProblem = ({ reason }) => reasons.push(reason);
    const rows = ["text", "content"].map((name) =>
      rowOf(page, { fields: [name, "truncated"], onProblem })
    );
    assertEquals([rows.map(({ truncated }) => truncated), reasons], [[null, true], [
      "it is cut after 400000 tags",
    ]]);
  });
});

describe("pagesToIndex", () => {
  it("leaves out the pages that say noindex, and the secrets of a URL", async () => {
    const pages = [
      { url: "https://u:p@a.example/?token=1", html: "<title>a</title><nav>b</nav><main>c</main>" },
      { url, html: "<meta name=robots content=none>" },
    ];
    assertEquals(await collect(pagesToIndex(pages)), [{
      url: "https://a.example/",
      title: "a",
      text: "b\nc",
      keywords: "",
      sections: [],
    }]);
    const all = await collect(pagesToIndex(pages, { all: true, include: "main" }));
    assertEquals(all.map(({ text }) => text), ["c", ""]);
  });

  it("takes whichever text an earlier row has", async () => {
    const rows = [{ text: "a" }, { content: "b" }, { url, markdown: "c" }, {
      url,
      chunks: [{ text: "d" }],
    }, { title: "t" }];
    for (const content of [false, true]) {
      const pages = await collect(
        pagesToIndex(readPages(new Blob([linesOf(...rows)])), { content }),
      );
      assertEquals(pages.map(({ text }) => text), ["a", "b", "c", "d", ""]);
    }
  });

  it(
    "gives a file its path from the folder, and leaves out hidden files and backups",
    needsFiles,
    () =>
      inTemporaryFolder(async (file) => {
        fs.mkdirSync(file(".git")), fs.mkdirSync(file("a"));
        for (const name of ["a/b.html", ".git/c.html", "d.html.bak"]) file(name, "<html>");
        const urlsOf = async (...args) =>
          (await collect(pagesToIndex(...args))).map(({ url }) => url);
        assertEquals(await urlsOf(readPages(file(""))), ["a/b.html"]);
        assertEquals(await urlsOf(readPages(file("")), { base: url }), [`${url}a/b.html`]);
        assertEquals(await urlsOf(readPages(file(""), { base: url })), [`${url}a/b.html`]);
        assertEquals(await urlsOf(readPages(file("d.html.bak"))), ["d.html.bak"]);
      }),
  );

  it("makes keywords and sections of the headings and the terms, for the page and for its content", async () => {
    const html =
      `<main><section id=top><h1>Tides<a href=#top>¶</a></h1><p>The moon pulls the sea.<h2>Plain</h2><p>It stays.
      <h2 id=terms>Terms</h2><dl><dt id=ebb>ebb</dt><dd>Falling.</dd><dt>other</dt></dl><p>After the list.
      <div class=tip><h3>Tip</h3><p>Look.</div></section></main>`;
    for (const options of [{}, { include: "main" }]) {
      const [{ text, keywords, sections }] = await collect(pagesToIndex([{ url, html }], options));
      assertEquals(keywords, "Tides\nPlain\nTerms\nebb");
      assertEquals(
        sections.slice(0, 3).map((
          { offset, title, anchor },
        ) => [text.slice(offset).match(/\S+/)[0], title, anchor]),
        [["Tides", "Tides", "top"], ["Terms", "Terms", "terms"], ["ebb", "ebb", "ebb"]],
      );
      assertEquals(
        sections.slice(3).map(({ anchor, offset }) => [anchor, offset <= text.indexOf("After")]),
        [["terms", true]],
      );
    }
  });
});
