import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  Elements,
  extractLinks,
  extractText,
  HtmlParser,
  LinkExtractor,
  TextExtractor,
} from "../../mod.ts";
import { collectGarbage } from "../support/platform.ts";

function run(extractor, html, options) {
  new HtmlParser(extractor, options).parse(html);
  return extractor;
}

describe("LinkExtractor", () => {
  it("finds the links that a browser has, and no others", () => {
    const html =
      '<a href="?a=1&notes=2"><noscript><a href=n></noscript><svg><title/></svg><area href=r><link rel=icon href=l>' +
      "<iframe src=i><a href=no></iframe><frame src=f><embed src=e><img src=no><a name=x><!--<a href=no>--><script>'<a href=no>'</script><A HREF=n>";
    const { urls, links } = run(new LinkExtractor(), html);
    assertEquals([...urls], ["?a=1&notes=2", "n", "r", "l", "i", "f", "e"]);
    assertEquals([links.length, links[0].rel, links[3]], [8, null, {
      url: "l",
      element: Elements.link,
      rel: "icon",
    }]);
  });

  it("adds resources, with srcset as the standard reads it", () => {
    const html =
      '<img src=a srcset=" b 1x,c,d 2x (x,y), data:e,f,, g"><video src=h poster=i><source src=j><track src=k></video><object data=l><audio src=m><script src=n>';
    assertEquals(
      [...run(new LinkExtractor({ resources: true }), html).urls].join(" "),
      "a b c,d data:e,f g h i j k l m n",
    );
  });

  it("keeps following a link that comes before an inert source with no address", () => {
    for (const around of ["<template><picture>", "<svg>"]) {
      const found = run(
        new LinkExtractor({ resources: true }),
        `<a href=/real>x</a>${around}<source srcset="">`,
      );
      assertEquals(found.outlinks("http://a.example/"), [{
        url: "http://a.example/real",
        nofollow: false,
      }]);
    }
  });

  it("gives the text of anchors, closed or not", () => {
    const html =
      "<a href=1> One <b>bi</b>t<div>two</div><script>no</script></a>no<a href=2>x<a href=3><svg><title>no</title></svg></a><td><a href=4>y</td>no<a href=5>z<link href=6>";
    assertEquals(
      run(new LinkExtractor({ anchorText: true }), html).links.map((link) => link.text),
      ["One bit two", "x", "", "y", "z", undefined],
    );
  });

  it("resolves through the first base, itself resolved against the page", () => {
    const page = "https://example.com/a/b";
    assertEquals(
      extractLinks(
        '<a href=x><base target=t><base href="../c/"><base href=no><a href="http://[">',
        page,
      ),
      ["https://example.com/c/x"],
    );
    for (const base of ["http://[", "javascript:x"]) {
      assertEquals(extractLinks(`<base href="${base}"><a href=" x ">`, new URL(page)), [
        "https://example.com/a/x",
      ]);
    }
    assertThrows(() => extractLinks("", "/relative"), TypeError, "absolute");
  });

  it("gives every tag to a subclass, a wrapper and a replaced method", () => {
    const seen = [];
    const note = (element) => void seen.push(element.name);
    const inner = new LinkExtractor();
    for (
      const callback of [
        new class extends LinkExtractor {
          startElement(element) {
            note(element);
          }
        }(),
        { configure: (parser) => inner.configure(parser), startElement: note },
        Object.assign(new LinkExtractor(), { startElement: note }),
        new class extends TextExtractor {
          cdata(element) {
            note(element);
          }
        }(),
      ]
    ) run(compose(callback), "<p><script>x</script>");
    assertEquals(seen.join(" "), "p script p script p script script");
  });

  it("reads a refresh as a browser does", () => {
    const refresh = (content) =>
      run(new LinkExtractor(), `<META HTTP-EQUIV=Refresh content="${content}">`).metaRefresh;
    for (const content of ["0;url=a", " 5 ; URL = 'a' b", "1.5, Url=&quot;a", "0 a ", ".;'a'"]) {
      assertEquals(refresh(content), "a", content);
    }
    for (const content of ["5", "0; ", "url=a", "0x;url=a", "0;url="]) {
      assertEquals(refresh(content), null, content);
    }
    assertEquals(refresh("0;urls"), "urls");
    assertEquals(
      run(
        new LinkExtractor(),
        "<meta http-equiv=Location content=a><meta http-equiv=location content=b>",
      ).metaLocation,
      "a",
    );
  });

  it("leaves results that were kept whole", () => {
    const extractor = run(new LinkExtractor(), "<base href=b><a href=1>");
    const { urls, links } = extractor;
    run(extractor, "<a href=2>");
    assertEquals([[...urls], links.length, [...extractor.urls], extractor.base], [
      ["1"],
      1,
      ["2"],
      null,
    ]);
  });

  it("ends an anchor with its own cell, and not with the cells within it", () => {
    for (
      const [html, text, xhtml = false] of [
        ["<a href=x><table><tr><td>one</td><td>two</td></tr></table></a>no", "one two"],
        ["<table><tr><td><a href=x>one<td>no", "one"],
        ["<table><tr><td><a href=x>one</table>no", "one"],
        ["<svg><a href=x /><text>no</text></svg>", ""],
        ["<svg><a href=x><![CDATA[one]]></a></svg>", "one"],
        ["<a href='x'/>one", "one"],
        ["<a href='x'/>no", "", true],
      ]
    ) {
      assertEquals(
        run(new LinkExtractor({ anchorText: true }), html, { xhtml }).links[0].text,
        text,
        html,
      );
    }
    assertThrows(() => new LinkExtractor({ resources: "false" }), TypeError, "resources");
  });
});

describe("TextExtractor", () => {
  it("gives what a reader sees", () => {
    const cases = {
      "<table><tr><td>a<td>b</table><p> c </p> <div><div>d</div></div>e<br>f</br>g":
        "a\nb\nc\nd\ne\nf\ng",
      "in<b>li</b><x-y>ne</x-y><!----> \r\n <i> words&nbsp;\0</i>\0 here":
        "inline words\u00a0 here",
      "a<title>t</title><style>s</style><script>s</script><iframe>i</iframe><![CDATA[c]]>b": "ab",
      "a<template><p>x<template>y</template>z</template>b<p>c": "ab\nc",
      "a<pre>\n  b  <b>c</b>\n\nd\n</pre>e  f": "a\n  b  c\n\nd\ne f",
      "<svg><title/><text>a<![CDATA[<b>]]></text><title>t<b>t</b></title><style>s</svg>c<noscript>d</noscript>":
        "a<b> cd",
      " \n ": "",
    };
    for (const [html, text] of Object.entries(cases)) assertEquals(extractText(html), text);
  });

  it("takes the first HTML title", () => {
    const html =
      "<svg><title>icon</title></svg><template><title>no</title></template><title> A\n <b> &amp; </title><title>second</title>";
    assertEquals(JSON.stringify(run(new TextExtractor(), html)), '{"title":"A <b> &","text":""}');
  });

  it("closes what XHTML closes, and shows its CDATA sections", () => {
    const html = "<template/><title/><pre/>a   b<![CDATA[ < c]]>";
    const shown = new TextExtractor();
    run(compose(shown), html, { xhtml: true });
    assertEquals(shown.toJSON(), { title: "", text: "a b < c" });
  });

  it("ends a pre with the block around it, and with no other", () => {
    assertEquals(extractText("<div><pre><div>a</div>b  c</li>  d</div>e   f"), "a\nb  c\n  d\ne f");
  });
});

describe("memory", { ignore: !collectGarbage || !globalThis.process }, () => {
  function growthOver(rounds, work) {
    const used = () => (collectGarbage(), globalThis.process.memoryUsage().heapUsed);
    work(-1);
    const before = used();
    for (let round = 0; round < rounds; round++) work(round);
    return used() - before;
  }

  it("is not held by the strings that extractors hand out", () => {
    const links = new LinkExtractor({ anchorText: true, resources: true });
    const text = new TextExtractor();
    const kept = [];
    const parser = new HtmlParser(compose(links, text));
    const long = "a-string-long-enough-to-be-a-slice";
    const growth = growthOver(60, (round) => {
      parser.parse(
        `<title>${long}</title><base href=${long}><meta http-equiv=refresh content=0;${long}><img srcset=${long}>` +
          `<a rel=${long} href=${long}&amp;${long}>${long}</a><!--${
            String(round).padEnd(500_000)
          }-->`,
      );
      kept.push(links.links, links.urls, links.base, links.metaRefresh, text.text, text.title);
    });
    assert(growth < 6e6 && kept.length > 300, `${growth} bytes are held, of 30 MB of pages`);
  });

  it("of other callbacks is not held by an extractor", () => {
    const kept = [];
    const growth = growthOver(60, (round) => {
      kept.push(new LinkExtractor());
      run(compose(kept.at(-1), new TextExtractor()), String(round).repeat(250_000));
    });
    assert(growth < 6e6 && kept.length > 60, `${growth} bytes are held, of 30 MB of text`);
  });

  it("does not grow with the unknown names that a parser has seen", () => {
    const parser = new HtmlParser({ startElement: (_, attributes) => [...attributes] });
    const growth = growthOver(300, (round) => {
      parser.parse(
        `${round % 2 ? "<svg>" : ""}${
          Array.from({ length: 1000 }, (_, i) => `<x-${round}-${i} y-${round}-${i}>`).join("")
        }`,
      );
    });
    assert(growth < 4e6, `${growth} bytes are held, for 600,000 names`);
  });
});
