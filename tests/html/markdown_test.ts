import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseHtml, toMarkdown, Xoshiro256PlusPlus } from "../../mod.ts";
import { latin1 } from "../support/bytes.ts";
import { fs } from "../support/platform.ts";
import { assertFormulasAndNotesHold, render, roundTrip } from "./markdown_oracle.ts";

function check(cases, options) {
  for (const [html, markdown] of Object.entries(cases)) {
    assertEquals(toMarkdown(html, options), markdown, html);
  }
}

describe("Markdown", () => {
  it("has headings, paragraphs, emphasis and rules", () =>
    check({
      "<title>t</title><h2> A <b>b</b><br><div>c</div></h2>d<br>e<br> <br>f<hr><p>&nbsp;<p hidden>x":
        "## A b c\n\nd  \ne\n\nf\n\n---",
      "<b>a </b><b>b</b><i> c&nbsp;</i>d <del>e <em>f</em></del> <code>g <i>h</i></code>":
        "**a b** *c* d ~~e *f*~~ `g h`",
      "<b>a<p>b</p></b>c<b>(d)</b>": "**a**\n\n**b**\n\nc(d)",
      "<dl><dt>a<dd>b</dl><span style=display:block>c</span>d": "**a**\n\nb\n\nc\n\nd",
    }));

  it("has nested lists and quotes", () =>
    check({
      "<ul><li>a<ol><li>b<li><li>c</ol><li><p>d<p>e</ul><ul><li>f</ul>":
        "- a\n  1. b\n  2. c\n- d\n\n  e\n\n* f",
      "<ol start=9><li>a</li><ul><li>b</ul><li><hr></ol>": "9. a\n   - b\n10. ___",
      "<blockquote>a<blockquote>b</blockquote><li>c<li>d</blockquote>":
        "> a\n>\n> > b\n>\n> - c\n> - d",
    }));

  it("has a table only for data, and plain blocks for a layout", () => {
    const isTable = (html) => toMarkdown(`<table${html}</table>`).includes("| ---");
    const rows = "<tr><td>a<td>b<tr><td>c<td>";
    const long = "x".repeat(800);
    const data = [`>${rows}`, `>${rows}${long}`, `>${rows}<p>d`, `><caption>t</caption>${rows}`];
    for (const html of [...data, `>${rows}${long}x<th>`, `>${rows}<li>d<th>`, "><th>a"]) {
      assert(isTable(html), html);
    }
    const inCell = ["<li>d", "<blockquote>d", "<h2>d", "<pre>d", "<table></table>", `${long}x`];
    const layouts = [` role=None>${rows}`, "><td>a<br>b<td>c", "><td>a<td>&nbsp;", "><th><th>"];
    for (const html of [...layouts, ...[...inCell, "<caption>t"].map((it) => `>${rows}${it}`)]) {
      assert(!isTable(html), html);
    }
  });

  it("refuses a block whose indents would be many times its size", () => {
    const html = `${"<blockquote>".repeat(20)}<pre>${"a\n".repeat(100_001)}`;
    assertEquals(assertThrows(() => toMarkdown(html), RangeError, "indents").code, "too-large");
  });

  it("has fenced code with its language", () =>
    check({
      "<pre>\n\n  a <b>*</b><br>\n```\n</pre>": "````\n  a *\n\n```\n````",
      "<li><pre><code class='hljs language-c++'>a\n\nb</code></pre>": "- ```c++\n  a\n\n  b\n  ```",
      "<div class=highlight-python3><div><pre>a</pre></div></div><pre class=language-none data-lang=x>b":
        "```python3\na\n```\n\n```\nb\n```",
      "<pre class='language-a`b'>a</pre><kbd>`</kbd>": "```\na\n```\n\n`` ` ``",
    }));

  it("has tables of data, and plain blocks for a table that lays out a page", () =>
    check({
      "<table><caption>c<tr><th colspan=2>a<tr><td>b|<td><p>c<p><code>|</code><tr><td><td></table>":
        "c\n\n| a |  |\n| --- | --- |\n| b\\| | c<br>`\\|` |",
      "<table><tr><td><h1>a</h1><td>b<table><td>c<td>d</table></table>":
        "# a\n\nb\n\n|  |  |\n| --- | --- |\n| c | d |",
      "<table role=presentation><td>a<td>b</table><table><tr><td>c<tr><td>d</table>":
        "a\n\nb\n\nc\n\nd",
      "<table><tr><th colspan=1000>a<tr><td>b</table>": "a\n\nb",
    }));

  it("has links and images, which pageUrl makes absolute", () => {
    check({
      "<a href=' a b(c '><img src=i alt='[j]'></a> <a href=d></a><a>e</a>!<a href=f>g</a>":
        "[![\\[j\\]](i)](a%20b\\(c) e\\![g](f)",
      "<a href=a><h3>b</h3>c</a>": "### [b](a)\n\n[c](a)",
      "<img src='data:,' data-src=a><noscript><img src=a></noscript><img srcset='b 1x, c 2x'>":
        "![](a) ![](b)",
    });
    check({
      "<base href=/c/><a href=d>e</a><img src=//f.example/g>":
        "[e](https://a.example/c/d) ![](https://f.example/g)",
    }, { pageUrl: "https://a.example/b" });
    assertEquals(
      toMarkdown(latin1("<a href=?\xe9>a</a>"), { pageUrl: "http://a.example" }),
      "[a](http://a.example/?%E9)",
    );
  });

  it("leaves out a URL that runs code or holds data", () => {
    for (const url of ["javascript:a()", " JaVa\nScript:a", "&#1;vbscript:a", "data:text/html,a"]) {
      for (const options of [{}, { pageUrl: "https://a.example/" }]) {
        assertEquals(
          toMarkdown(`<a href="${url}">b</a><img src="${url}" data-src="${url}">`, options),
          "b",
        );
      }
    }
  });

  it("keeps text as text", () => {
    for (
      const text of [
        "<script>",
        "*a*",
        "[x](y)",
        "1. a",
        "# a",
        "&amp;",
        "a_b_ `c`",
        "- [ ] a",
        "\\*",
        "~a~",
        "===",
      ]
    ) {
      const html = `<p>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</p>`;
      assertEquals(render(toMarkdown(html)).replace("&gt;", ">"), html);
    }
  });

  it("keeps formulas and footnotes apart from text that looks like them", () => {
    const random = new Xoshiro256PlusPlus(1);
    for (let round = 0; round < 400; round++) assertFormulasAndNotesHold(random);
  });

  it("adds no backslash to ordinary prose", () => {
    const prose =
      "AT&T sold 2 * 3 [1] items (about ~5%) in C:\\dir for < $4!, see snake_case, #3 or https://a.example/b_c. Really*";
    assertEquals(toMarkdown(prose.replace("<", "&lt;")), prose);
  });

  it("takes a document or an element, and refuses other things", () => {
    const page = parseHtml("a<ul><li>b<li>c</ul>");
    assertEquals([page, page.querySelector("ul"), page.querySelector("li")].map(toMarkdown), [
      "a\n\n- b\n- c",
      "- b\n- c",
      "- b",
    ]);
    assertThrows(() => toMarkdown(null), TypeError, "an element");
    assertThrows(() => toMarkdown("", { pageUrl: "a" }), TypeError, "absolute");
  });

  it("grows linearly with deep lists, deep quotes and a link around many blocks", () => {
    const pages = [
      "<ul><li>a".repeat(20_000),
      "<blockquote>a".repeat(20_000),
      `<a href=${"x".repeat(9999)}>${"<p>a".repeat(20_000)}`,
    ];
    for (const html of pages) {
      const markdown = toMarkdown(html);
      assert(markdown.length < 12 * html.length, `${markdown.length} characters`);
      assertEquals(markdown.match(/a/g).length, 20_000);
    }
  });

  it(
    "has the words, headings, items and links of the 258 real pages",
    { ignore: !globalThis.Deno },
    () => {
      const folder = "node_modules/htmlparser-benchmark/files";
      const lost = {};
      const moved = [];
      for (const name of fs.readdirSync(folder)) {
        const { page, again, words } = roundTrip(fs.readFileSync(`${folder}/${name}`, "utf8"));
        // An item or a heading is a block in Markdown, even if a style has made it inline.
        const hasOwnForms = page.querySelector("sup, sub, [rowspan]") !== null;
        if (!hasOwnForms && words[0].join("") !== words[1].join("")) moved.push(name);
        const count = (it, selector) =>
          it.querySelectorAll(selector).filter((element) =>
            element.innerText !== "" && toMarkdown(element) !== ""
          ).length;
        const OUTSIDE = ":not(:is(h1, h2, h3, h4, h5, h6, pre, table:has(th)) *)";
        for (const selector of ["h1", "h2", "h3", "li", "pre", "blockquote"]) {
          const missing = count(page, selector + OUTSIDE) - count(again, selector);
          if (missing > 0) lost[`${name} ${selector}`] = missing;
        }
        const urls = new Set(
          again.querySelectorAll("a").map((a) => unescape(a.getAttribute("href"))),
        );
        for (const a of page.querySelectorAll("a[href^='http' i]:not(pre *, :has(a))")) {
          const url = URL.parse(a.getAttribute("href"))?.href;
          if (url && toMarkdown(a) !== "" && !urls.has(unescape(url))) lost[`${name} ${url}`] = 1;
        }
      }
      assertEquals([moved, lost], [[], {}]);
    },
  );
});
