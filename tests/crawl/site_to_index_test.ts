import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { siteToIndex } from "../../crawl/mod.ts";
import { builtin, fs, inTemporaryFolder, needsFiles } from "../support/platform.ts";

/** Gives the pages by their URLs, and the reasons by the paths. */
const read = (files, options = {}) =>
  inTemporaryFolder(async (file) => {
    for (const [path, html] of Object.entries(files)) {
      fs.mkdirSync(builtin("path").dirname(file(path)), { recursive: true });
      file(path, html);
    }
    const pages = {};
    const skipped = {};
    const onSkip = (path, reason) => skipped[path] = reason;
    for await (const page of siteToIndex(file(""), { ...options, onSkip })) pages[page.url] = page;
    return { pages, skipped };
  });

const wordsOf = ({ text }) => text.trim().split(/\s+/).join(" ");
const PROSE =
  "The moon pulls the sea twice a day, and the sun helps it at the new and the full moon.";

describe("siteToIndex", needsFiles, () => {
  it("takes only the HTML files that visitors should find", async () => {
    const { pages, skipped } = await read({
      "a.HTML": "a",
      "b.htm": `<meta http-equiv=refresh content=30>${PROSE}`,
      "c.html": `<noscript><meta http-equiv=refresh content="0;url=x"></noscript>${
        PROSE.repeat(9)
      }`,
      "d.xhtml": '<html xmlns="http://www.w3.org/1999/xhtml"><title/><p>d</p></html>',
      "de/404.html": "a",
      "moved.html": '<meta http-equiv="Refresh" content="5; URL=a.html">Moved',
      "private.html": '<meta name=robots content="NOINDEX, follow">a',
      "tags.html": "<body data-pagefind-ignore>a",
      ".git/a.html": "a",
      "node_modules/a/a.html": "a",
      "a.bak.html": "a",
      "a.jsonl": '{"url":"/a","html":"a"}',
    });
    assertEquals(Object.keys(pages), ["a.HTML", "b.htm", "c.html", "d.xhtml"]);
    assertEquals(wordsOf(pages["d.xhtml"]), "d");
    assertEquals(skipped, {
      "de/404.html": "error page",
      "moved.html": "redirect",
      "private.html": "noindex page",
      "tags.html": "ignored page",
    });
  });

  for (const count of [3, 150]) {
    it(`leaves out the template of ${count} pages, and none of a body`, async () => {
      const bodyOf = (i) =>
        i === 1 ? "<p>Short<table><td>7<td>8</table>" : `<p>${i}. ${PROSE}`.repeat(4);
      const pageOf = (i) =>
        `<title>Page ${i}</title><div class=navheader><b>Chapter ${i}</b> <a href=0.html>Prev</a></div>` +
        "<ul><li><a href=/shop>Shop</a><li><a href=/jobs>Jobs</a><li><a href=/legal>Legal</a></ul>" +
        `<div class=page><h1 id=top>Page ${i}</h1>${bodyOf(i)}<nav>Up</nav></div>` +
        "<div id=end><small>© 2024 Acme. All rights reserved.</small></div>";
      const numbers = [...Array(count).keys()];
      const { pages } = await read(
        Object.fromEntries(numbers.map((i) => [`${i}.html`, pageOf(i)])),
      );
      for (const i of numbers) {
        const expected = `Page ${i}${bodyOf(i).replace(/(<\w+>|<\/\w+>)+/g, " ")}`.trim();
        assertEquals(wordsOf(pages[`${i}.html`]), expected);
      }
    });
  }

  it("obeys Pagefind's marks, and include and exclude", async () => {
    const files = {
      "a.html": "top<div data-pagefind-body>in<b data-pagefind-ignore>not</b>side " +
        "<h2 id=x class=no>head</h2> <i>end</i><p><b data-pagefind-ignore>x</b>apart</div><p class=note hidden>note",
      "b.html": "<p>list",
    };
    const marked = await read(files);
    assertEquals(wordsOf(marked.pages["a.html"]), "inside head end apart");
    assertEquals(marked.skipped, { "b.html": "unmarked page" });
    const excluded = (await read(files, { exclude: ".no" })).pages["a.html"];
    assertEquals([wordsOf(excluded), excluded.sections, excluded.keywords], [
      "inside end apart",
      [],
      "",
    ]);
    const { pages } = await read(files, { include: "i, .note" });
    assertEquals(Object.values(pages).map(wordsOf), ["end note", "list"]);
  });

  it("starts each section at its heading, also after text that is left out", async () => {
    const { pages } = await read({
      "a.html": "<nav>é menu</nav>intro<nav><h2>x</h2></nav><h2 id=b>B</h2>b",
    });
    const { text, sections } = pages["a.html"];
    assertEquals(sections.map(({ offset, anchor }) => [text.slice(offset), anchor]), [[
      "B\nb",
      "b",
    ]]);
  });

  it("gives a page the text of the links to it, however they spell its address", async () => {
    const links = (pairs) => pairs.map(([href, text]) => `<a href="${href}">${text}</a>`).join(" ");
    const { pages } = await read({
      "index.html": links([["é/", "one"], ["%C3%A9/index.html#x", "two"], ["/", "self"], [
        "b",
        "bare",
      ]]),
      "b.html": links([["https://a.example/docs/%C3%A9?x", "three"], [
        "https://a.example/docs/b.html",
        "own",
      ]]) +
        '<p data-pagefind-ignore><a href="é/">ignored</a>',
      "é/index.html": `<base href="../"> ${
        links([["./", "home"], ["https://b.example/", "away"]])
      }`,
      "secret.html": `<meta name=robots content=noindex>${links([["b.html", "secret"]])}`,
    });
    const keywordsOf = (url) => pages[url].keywords.split("\n").sort();
    assertEquals(keywordsOf("é/index.html"), ["one", "three", "two"]);
    assert(keywordsOf("index.html").includes("home") && !keywordsOf("index.html").includes("away"));
    assert(keywordsOf("b.html").includes("bare") && !keywordsOf("b.html").includes("secret"));
  });

  it("takes no keywords from a pager, and few from a menu", async () => {
    const pageOf = (i) => [`${i}.html`, `<a href=${i + 1}.html>Next</a> <a href=9.html>Prices</a>`];
    const { pages } = await read(Object.fromEntries([...Array(10).keys()].map(pageOf)));
    assertEquals([pages["5.html"].keywords, pages["9.html"].keywords], [
      "",
      "Prices\nPrices\nPrices",
    ]);
  });

  it("reads a page in a legacy encoding", async () => {
    const bytes = Uint8Array.from(
      "<meta charset=windows-1252><title>Caf\xe9</title>th\xe9",
      (it) => it.charCodeAt(0),
    );
    const { title, text } = (await read({ "a.html": bytes })).pages["a.html"];
    assertEquals([title, text], ["Café", "thé"]);
  });

  it("refuses wrong arguments, and a folder that is missing", async () => {
    assertThrows(() => siteToIndex(7), TypeError);
    assertThrows(() => siteToIndex(".", { include: "a[" }), Error, "a[");
    await assertRejects(
      () => siteToIndex("no-such")[Symbol.asyncIterator]().next(),
      Error,
      "no-such",
    );
  });
});
