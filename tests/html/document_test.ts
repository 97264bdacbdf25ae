import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parse } from "parse5";
import { extractText, parseHtml, readTable, Xoshiro256Plus } from "../../mod.ts";
import { latin1, utf8 } from "../support/bytes.ts";
import { inspect } from "../support/platform.ts";
import { outlineOf, someTagSoup, SOUPS } from "./document_cases.ts";
import { someLayout } from "./text_cases.ts";

/** A node of parse5, with the members that `outlineOf` reads. */
function asElement({ tagName, attrs, childNodes }) {
  const nodes = childNodes.map((node) =>
    node.tagName ? asElement(node) : { textContent: node.value ?? "" }
  );
  const textContent = nodes.map((node) => node.textContent).join("");
  return {
    localName: tagName,
    attributes: attrs,
    children: nodes.filter((it) => it.localName),
    textContent,
  };
}

function assertTreeOfParse5(html) {
  const root = parse(html, { scriptingEnabled: false }).childNodes.find((node) => node.tagName);
  assertEquals(outlineOf(parseHtml(html).documentElement), outlineOf(asElement(root)), html);
}

const first = (html, selector) => parseHtml(html).querySelector(selector);

describe("a document", () => {
  it("has the tree that parse5 builds", () => {
    const doctypes = [
      "html",
      "html5",
      "HTML SYSTEM 'about:legacy-compat'",
      'html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"',
      'html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "loose.dtd"',
      'html PUBLIC "-//W3C//DTD HTML 4.0 Transitional//EN" "loose.dtd"',
      'html PUBLIC "-//W3C//DTD HTML 4.01//EN"',
      'html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "x"',
      "html PUBLIC '-//IETF//DTD HTML 2.0//EN'",
      "html PUBLIC",
    ];
    for (
      const html of [
        "",
        " <!---->\n<!doctype html><p><table>",
        "a<!doctype html><p><table>",
        ...doctypes.map((doctype) => `<!DOCTYPE ${doctype}><p><table>`),
        "<html a=1><head></head> <meta> <body b=2><html a=3 c=4><body b=5 d=6 d=7>",
        "<head><noscript><link><img src=pixel></noscript><title>t</title></head><body class=x>",
        "<frameset><frame><frameset><frame></frameset><noframes>a</noframes></frameset>b<p>",
        "<p>a<frameset><frame><image src=i>b</br>",
        "<pre>\n\na</pre><textarea>\r\n&lt;\0</textarea><listing>b\0c\r\nd\re&#13;</listing>",
        "<svg viewbox=0><clippath/><foreignobject><p>a</p></foreignobject><![CDATA[<b>]]></svg>",
        "<table>a<input type=HIDDEN><input><script>b</script><form><tr><td>c</form></table>",
        "<b><i><u><s><em><p>a</b>b",
        "<p><b><b><b><b><b x><p>a",
        "<a href=1><table><a href=2></table>b",
        "<form><div></form>a</div>b<template><form>c</form></template>",
      ]
    ) assertTreeOfParse5(html);
  });

  it("has that tree for generated markup too", () => {
    const random = new Xoshiro256Plus(1);
    // parse5 has the older rules for `select`, and lets a stray `</thead>` end a row.
    for (
      const tags of [SOUPS.tables, SOUPS["misnested formatting"], SOUPS["formatting in tables"]]
    ) {
      for (let round = 0; round < 1000; round++) {
        assertTreeOfParse5(someTagSoup(random, tags.replace(" thead tfoot", ""), 10));
      }
    }
  });

  it("stays valid after later parses, and gives one object for an element", () => {
    const bytes = utf8("<p id=é>a<b>😀</b>");
    const page = parseHtml(bytes);
    const p = page.querySelector("p");
    bytes.fill(0);
    parseHtml("<q>other".repeat(50_000));
    assertEquals([p.outerHTML, p.getAttribute("ID")], ["<p id=é>a<b>😀</b>", "é"]);
    assert(
      page.querySelector("b").parentElement === p && p.closest("html") === page.documentElement,
    );
    assert(page.querySelector("head").nextElementSibling.children[0] === p);
  });

  it("cannot be changed", () => {
    const p = first("<p id=a>b<i></i>", "p");
    p.attributes.clear();
    p.children.pop();
    assertThrows(() => p.textContent = "", TypeError);
    assertEquals([p.attributes.size, p.children.length, p.textContent], [1, 1, "b"]);
  });

  it("reads bytes in their encoding, and keeps lone surrogates", () => {
    const html = latin1(`<title>${" ".repeat(40_000)}\xb1</title><meta charset=iso-8859-2><p>\xb1`);
    assertEquals(first(html, "p").outerHTML, "<p>ą");
    assertEquals(parseHtml(html, { encoding: "koi8-r" }).querySelector("p").innerText, "╠");
    assertEquals(first("<p x-\ud800=\udc00>\ud800", "p").outerHTML, "<p x-\ud800=\udc00>\ud800");
    const xhtml = parseHtml("<script/><p/>a", { contentType: "application/xhtml+xml" });
    assertEquals([xhtml.querySelector("p").textContent, xhtml.querySelector("body").textContent], [
      "",
      "a",
    ]);
  });

  it("refuses what is no page, and works with map", () => {
    assertThrows(() => parseHtml(null), TypeError, "a string or a Uint8Array");
    assertThrows(() => parseHtml("<q>".repeat(1_000_002)), RangeError, "1000000 deep");
    assertEquals(["a", "b"].map(parseHtml).map((page) => page.documentElement.innerText), [
      "a",
      "b",
    ]);
  });

  it("has only a few copies of formatting elements for each tag", () => {
    const open = Array.from({ length: 99 }, (_, i) => `<b id=${i}>`).join("");
    assert(parseHtml(`<p>${open}${"<p>a".repeat(10_000)}`).querySelectorAll("b").length < 50_000);
  });
});

describe("an element", () => {
  it("gives its source", () => {
    const cases = [
      ["<ul><LI a='1'>x &amp; y<li>b</li> </ul>", "li", "<LI a='1'>x &amp; y", "x &amp; y"],
      ["<h1>a<!--c--></h2 >b", "h1", "<h1>a<!--c--></h2 >", "a<!--c-->"],
      ["<p><img src=a>b", "img", "<img src=a>", ""],
      ["<table><tr><td>a</table>", "tbody", "<tr><td>a", "<tr><td>a"],
      ["<template><p>a</template>b", "template", "<template><p>a</template>", "<p>a"],
      ["<body>a</body>\n</html>\n", "body", "<body>a</body>", "a"],
      [
        "<html><body>a</body></html>b",
        "html",
        "<html><body>a</body></html>b",
        "<body>a</body></html>b",
      ],
      [
        `${"é".repeat(40_000)}<b>${"😀".repeat(20_000)}</b>`,
        "b",
        `<b>${"😀".repeat(20_000)}</b>`,
        "😀".repeat(20_000),
      ],
    ];
    for (const [html, selector, outer, inner] of cases) {
      assertEquals([first(html, selector).outerHTML, first(html, selector).innerHTML], [
        outer,
        inner,
      ]);
    }
  });

  it("has the visible text of its part of the page", () => {
    const random = new Xoshiro256Plus(2);
    const options = { skipHidden: true, paragraphs: true };
    for (let round = 0; round < 500; round++) {
      const part = someLayout(random);
      assertEquals(
        first(`<!doctype html>a<main>${part}</main>b`, "main").innerText,
        extractText(part, options),
        part,
      );
    }
  });

  it("has its textContent as innerText if it is not rendered", () => {
    const page = parseHtml(
      "<title> a </title><p hidden>b <i>c</i></p><div><script>d</script></div>",
    );
    assertEquals(page.querySelectorAll("title, p, i, div, script").map((it) => it.innerText), [
      " a ",
      "b c",
      "c",
      "",
      "d",
    ]);
  });

  it("hides the content of a template", () => {
    const div = first("<div>a<template><p>b</p></template>c</div>", "div");
    const [template] = div.children;
    assertEquals([div.textContent, template.children, template.querySelector("p")], [
      "ac",
      [],
      null,
    ]);
    assertEquals([
      div.querySelectorAll("p, :has(p)"),
      div.matches(":has(p)"),
      template.matches(":empty"),
    ], [[], false, true]);
  });

  it("is shown in short by console.log", () => {
    assertEquals(inspect(first('<a href="\x1b">b', "a")), 'HtmlElement <a href="\\u001b">');
    assertEquals(inspect(parseHtml("")), "HtmlDocument(3 elements)");
  });
});

describe("readTable", () => {
  const read = (html) => readTable(first(`<table>${html}`, "table"));

  it("fills each place that a cell covers", () => {
    assertEquals(
      read(
        "<caption>x<tfoot><td>f<tbody><tr><td rowspan=2>a<td colspan=' +2x'>b<br>c<tr><td>d<tr><thead><th>h",
      ),
      [["h", "", ""], ["a", "b\nc", "b\nc"], ["a", "d", ""], ["", "", ""], ["f", "", ""]],
    );
    assertEquals(read("<td>a<td rowspan=0>b<tr><tr><td colspan=3>c"), [["a", "b", ""], [
      "",
      "b",
      "",
    ], ["c", "b", "c"]]);
    assertEquals(read("<td><table><td>a<td>b</table><td colspan=0 rowspan=-1>c"), [["a\tb", "c"]]);
    assertEquals(read(""), []);
  });

  it("limits spans as the standard does", () => {
    assertEquals(
      read("<td colspan=99999 rowspan=9>a<tbody><td>b").map((row) => [row.length, row[999]]),
      [[1000, "a"], [1000, ""]],
    );
    assertEquals(read(`<td rowspan=70000>a${"<tr>".repeat(65_535)}`).slice(-3), [["a"], [""], [
      "",
    ]]);
  });

  it("refuses a huge grid, and what is no table", () => {
    const error = assertThrows(
      () => read(`<td colspan=1000>${"<tr>".repeat(10_000)}`),
      RangeError,
      "10000000 places",
    );
    assertEquals(error.code, "too-large");
    assertThrows(() => readTable(first("<p>", "p")), TypeError, '"p"');
    assertThrows(() => readTable(null), TypeError, "null");
  });
});

describe("an element of svg with the name of an HTML element", () => {
  it("takes an end tag as in parse5", () => {
    for (const name of ["td", "tr", "caption", "select", "template", "form", "button"]) {
      assertTreeOfParse5(`<table><tr><td>a<svg><${name}><desc><p>b</${name}>c</table>d`);
    }
  });
});
