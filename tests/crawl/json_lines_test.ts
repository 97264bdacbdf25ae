/** Lines of JSON as people save them. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractRows, listFields, readPages, writeRows } from "../../mod.ts";
import { collect, concat, latin1, utf16, utf8 } from "../support/bytes.ts";
import { linesOf, read, valuesOf } from "./crawls.ts";

const url = "https://a.example/";
const HTML = "<!doctype html><title>Café</title><p>Thé <a href=/b rel=nofollow>b</a>";
const ALL = listFields().map(({ name }) => name);

describe("a line with HTML", () => {
  it("may have its keys in any case, and its document in body, content or text", async () => {
    const lines = [
      { URL: url, HTML },
      { Url: url, Html: HTML },
      { url, body: HTML },
      { url, Content: `\ufeff<?xml version="1.0"?>\n<!-- saved -->${HTML}` },
      { url, text: HTML },
      { url, html: HTML, HTML: "other", URL: "other" },
      { url, html: null, body: HTML },
    ];
    assertEquals(
      await valuesOf(linesOf(...lines), ["url", "title", "text"]),
      lines.map(() => [url, "Café", "Thé b"]),
    );
  });

  it("may hold a part of a page, but a text that only starts with a tag stays text", async () => {
    const texts = ["<html>: the root element", "<p> starts a paragraph", "a <b>c</b>"];
    const lines = [{ url, body: "<p>a" }, { url, content: "<div><p>a</p></div>" }, {
      url,
      text: HTML,
      links: [],
    }];
    assertEquals(
      (await valuesOf(linesOf(...lines, ...texts.map((text) => ({ text }))), ["text"])).flat(),
      ["a", "a", HTML, ...texts],
    );
  });

  it("keeps its id, its date, its headers without cookies, and its other keys", async () => {
    const headers = { Server: "a", "Set-Cookie": "secret" };
    const lines = linesOf(
      { id: 7, DATE: 1700000000, url, html: HTML, title: "Own", tags: ["a"], headers },
      { url, html: HTML, id: "a", date: "2026" },
      { url, html: HTML, id: { a: 1 } },
    ) + `{"url":"u","html":"","id":1234567890123456789,"__proto__":1}\n`;
    assertEquals(await valuesOf(lines, ["id", "date", "title", "headers", "extra"]), [
      [7, 1700000000, "Café", { server: "a" }, { title: "Own", tags: ["a"] }],
      ["a", "2026", "Café", null, null],
      [null, null, "Café", null, { id: { a: 1 } }],
      ["1234567890123456789", null, "", null, JSON.parse('{"__proto__":1}')],
    ]);
  });

  it("gives a string, whatever encoding its markup declares", async () => {
    const html = "<meta charset=koi8-r><title>é</title>";
    const [page] = await collect(readPages(new Blob([linesOf({ url, html })])));
    assertEquals(page.html, html);
    assertEquals(await valuesOf(linesOf({ url, html }), ["title"], { reuseMemory: true }), [["é"]]);
  });

  it("is the same with a byte-order mark, in UTF-16 and with CRLF", async () => {
    const text = linesOf({ URL: url, HTML }, { url, text: "é" });
    const saved = [`\ufeff${text}`, text.replaceAll("\n", "\r\n"), utf16(`\ufeff${text}`, true)];
    for (const content of saved) {
      assertEquals(await valuesOf(content, ALL), await valuesOf(text, ALL));
    }
  });
});

describe("a line without HTML", () => {
  it("has null in each field that it does not show", async () => {
    const { rows } = await read(linesOf({ id: 7, url, text: "a <b>", score: 1 }), ALL, {
      select: { p: "p" },
    });
    const unknown = Object.fromEntries([...ALL, "p"].map((name) => [name, null]));
    assertEquals(rows, [{ ...unknown, id: 7, url, text: "a <b>", extra: { score: 1 } }]);
  });

  it("gives the title of its metadata and the links of its anchors, and invents nothing", async () => {
    const pages = [{ url, html: `<meta name=robots content=noarchive>${HTML}` }];
    const line = await new Response(writeRows(pages, { fields: ["anchors", "metadata"] })).text();
    assertEquals(await valuesOf(line, ["title", "links", "robots", "text"]), [[
      "Café",
      [`${url}b`],
      ["noarchive"],
      null,
    ]]);
    assertEquals(
      await valuesOf(linesOf({ title: "t", links: [url] }), ["anchors", "metadata", "robots"]),
      [[null, null, null]],
    );
  });

  it("comes back as it was printed, with any one field or with all", async () => {
    const [page] = await collect(
      readPages(new Blob([linesOf({ url, html: HTML, id: 1, own: 2 })])),
    );
    for (const fields of [ALL, ...ALL.slice(1).map((name) => ["url", name])]) {
      const rows = await collect(extractRows([page], { fields }));
      assertEquals(await read(linesOf(...rows), fields), { rows, problems: [] });
    }
  });

  it("keeps the values of an earlier select, also under the name of a field", async () => {
    const options = { select: { price: "p", title: "h1" }, selected: ["price", "title"] };
    assertEquals(await valuesOf(linesOf({ url, price: [], title: ["a"] }), ["url"], options), [[
      url,
      [],
      ["a"],
    ]]);
  });

  it("is a bad record if it has no page, and the message names its keys", async () => {
    const many = Object.fromEntries([..."abcdefghijklm"].map((key) => [key, 1]));
    const lines = [
      { url, redirects: [] },
      { url, id: 1, tags: ["a"] },
      { url, body: "words" },
      { url: 1, html: "" },
      {},
      many,
      5,
    ];
    const { rows, problems } = await read(
      concat(utf8(linesOf({ text: "" }, ...lines)), latin1('{\n"\xff"\n \n')),
      ["url"],
    );
    assertEquals(rows.length, 1);
    assertEquals(
      problems.map((text) => text.replace('bad record: no "url" and "html" strings', "")),
      [
        '; it has the keys "url", "redirects"',
        '; it has the keys "url", "id", "tags"',
        '; it has the keys "url", "body"',
        '; it has the keys "url", "html"',
        "; it has no keys",
        `; it has the keys ${[..."abcdefghijkl"].map((key) => `"${key}", `).join("")}…`,
        "",
        "bad record: not JSON",
        "bad record: not UTF-8",
      ],
    );
  });
});
