/** What a program may rely on, although extractors run in a kernel that is shared by all parsers. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  debugCallback,
  Elements,
  extractLinks,
  extractText,
  HtmlParser,
  LinkExtractor,
  MetadataExtractor,
  TextExtractor,
} from "../../mod.ts";
import { cut, utf8 } from "../support/bytes.ts";
import { inspect } from "../support/platform.ts";
import { eventsOf, recorder } from "./oracles.ts";

const PAGE = "<title>T</title><p>one <a href=1>two</a><pre> a  b</pre><a href=2>three</a>";

describe("an extractor", () => {
  it("is plain data", () => {
    const found = new LinkExtractor();
    new HtmlParser(found).parse(`<base href=b>${PAGE}`);
    const copy = { ...found };
    assertEquals(Object.keys(copy), ["urls", "links", "base", "metaRefresh", "metaLocation"]);
    assertEquals(Object.getPrototypeOf(copy.urls), Set.prototype);
    assertEquals([[...structuredClone(copy.urls)], copy.base], [["1", "2"], "b"]);
  });

  it("has its results between two writes", () => {
    const found = new LinkExtractor();
    const shown = new TextExtractor();
    const parser = new HtmlParser(compose(found, shown));
    parser.write("<title>T</title>one<a href=1>two<a hr");
    assertEquals([[...found.urls], shown.title, shown.text], [["1"], "T", "onetwo"]);
    parser.write("ef=2>three</a>");
    assertEquals([[...found.urls], shown.text], [["1", "2"], "onetwothree"]);
  });

  it("fills a set of urls that the user holds, has put there or has declared", () => {
    const found = new LinkExtractor();
    const parser = new HtmlParser(found);
    parser.write("<a href=1>");
    found.links.length = 0;
    const held = found.urls;
    parser.write("<a href=2>");
    const own = found.urls = new Set();
    parser.write("<a href=3>");
    parser.end();
    parser.parse("<a href=unread>");
    parser.parse("<a href=4>");
    class Declaring extends LinkExtractor {
      urls = new Set();
    }
    const declaring = new Declaring();
    new HtmlParser(declaring).parse("<a href=5>");
    const sets = [held, own, inspect(found).urls, declaring.urls];
    assertEquals(sets.map((urls) => [...urls].join()), ["1,2", "3", "4", "5"]);
  });

  it("lists each outlink once, also where only their middles differ", () => {
    const urls = Array.from(
      { length: 3000 },
      (_, i) => `http://a.example/${1000 + i}/${"x".repeat(i % 3 * 40)}`,
    );
    const found = new LinkExtractor();
    new HtmlParser(found).parse([...urls, ...urls].map((url) => `<a href=${url}>`).join(""));
    assertEquals(found.outlinks("http://a.example/").map(({ url }) => url), urls);
  });

  it("has its results for a callback that is composed beside it", () => {
    const found = new LinkExtractor();
    const shown = new TextExtractor();
    const seen = [];
    const sibling = { comment: () => void seen.push([found.urls.size, shown.text]) };
    new HtmlParser(compose(found, shown, sibling)).parse(
      "<!---->a<a href=1><!---->b<a href=2><!---->",
    );
    assertEquals(seen, [[0, ""], [1, "a"], [2, "ab"]]);
  });

  it("has had the event for a callback after it, and not for one before it", () => {
    const found = new LinkExtractor();
    const about = new MetadataExtractor();
    const seen = [];
    const peeker = () => ({
      startElement: () => void seen.push(`${found.links.length}${about.canonical}`),
    });
    new HtmlParser(compose(peeker(), compose(found, peeker()), about, peeker()))
      .parse("<link rel=canonical href=c>");
    assertEquals(seen, ["0null", "1null", "1c"]);
  });

  it("goes on after the callback beside it has stopped, and stops where that one throws", () => {
    const found = new LinkExtractor();
    const html = `<a href=1><!---->${" ".repeat(50_000)}<a href=2><!---->`;
    let calls = 0;
    new HtmlParser(compose(found, { comment: () => ++calls < 0 })).parse(html);
    assertEquals([calls, [...found.urls]], [1, ["1", "2"]]);
    const failing = new HtmlParser(compose(found, { comment: () => JSON.parse("") }));
    assertThrows(() => failing.parse("<a href=1><!----><a href=2>"), SyntaxError);
    assertEquals([...found.urls], ["1"]);
  });

  it("sees a void element's end tag end svg, however it is driven", () => {
    const cases = {
      "<svg></br><base href=/b/><link href=l><iframe src=/i></iframe>": ["/b/", 1],
      "<svg><link><desc><g></g></desc><use></link></svg><svg></br><base href=/c/>": ["/c/", 0],
    };
    for (const [html, expected] of Object.entries(cases)) {
      const found = new LinkExtractor();
      for (const callback of [found, compose(found, recorder()), debugCallback(found, () => {})]) {
        new HtmlParser(callback).parse(html);
        assertEquals([found.base, found.outlinks("http://a.example/").length], expected);
      }
    }
  });

  it("gives the same results to a subclass, and behind debugCallback", () => {
    const log = [];
    class Shouting extends TextExtractor {
      characters(source, offset, length, flowBroken) {
        super.characters(
          source.slice(offset, offset + length).toUpperCase(),
          0,
          length,
          flowBroken,
        );
      }
    }
    const shouting = new Shouting();
    const found = new LinkExtractor({ anchorText: true });
    new HtmlParser(compose(shouting, debugCallback(found, (line) => log.push(line)))).parse(PAGE);
    assertEquals(shouting.text, extractText(PAGE).toUpperCase());
    assertEquals(found.links.map((link) => link.text), ["two", "three"]);
    assert(log.includes('startElement("pre", {})') && log.includes('characters("two")'));
  });

  it("sees a method that is replaced after the parser was made", () => {
    const found = new LinkExtractor();
    const parser = new HtmlParser(found);
    const names = [];
    found.startElement = (element) => void names.push(element.name);
    parser.parse("<p><a href=1>");
    assertEquals([names, found.links], [["p", "a"], []]);
  });

  it("takes events that are fed by hand", () => {
    const found = new LinkExtractor({ anchorText: true });
    const shown = new TextExtractor();
    for (const extractor of [found, shown]) {
      extractor.startDocument();
      extractor.startElement(Elements.a, new Map([["href", "?a&amp;b"]]), false);
      extractor.characters("[&lt; \ud800]", 1, 6, false);
      extractor.endElement(Elements.a);
      extractor.startElement({ ...Elements.a }, new Map([["href", "copy"]]), false);
      extractor.characters("c", 0, 1, true);
      extractor.endDocument();
    }
    assertEquals(found.links.map(({ url, text }) => [url, text]), [
      ["?a&amp;b", "&lt; \ud800"],
      ["copy", "c"],
    ]);
    assertEquals(shown.text, "&lt; \ud800\nc");
  });

  it("follows the option xhtml of each parser that it serves", () => {
    const shown = new TextExtractor();
    const html = "<title/>a<![CDATA[b]]>";
    for (const callback of [shown, compose(shown, { comment() {} })]) {
      const strict = new HtmlParser(callback, { xhtml: true });
      const plain = new HtmlParser(callback);
      assertEquals([strict, plain, strict].map((parser) => (parser.parse(html), shown.text)), [
        "ab",
        "",
        "ab",
      ]);
    }
  });
});

describe("parsers that share the kernel", () => {
  const long = `<svg><x-y a="é">${"<g>text &amp; more</g>".repeat(4000)}</x-y></svg>${PAGE}`;

  it("may start within a callback", () => {
    const callback = recorder();
    const inner = [];
    const record = callback.startElement.bind(callback);
    callback.startElement = (element, attributes, selfClosing) => {
      if (element.name !== "g") inner.push(extractLinks(utf8(`<math>${long}`)).join());
      record(element, attributes, selfClosing);
    };
    assertEquals(eventsOf(long, {}, callback), eventsOf(long));
    assertEquals(inner, Array(7).fill("1,2"));
  });

  it("may read two streams in turns", () => {
    const pages = [long, `<script>${"é".repeat(9000)}</script><a href="${"x".repeat(400_000)}">`];
    const runs = pages.map((html) => {
      const callback = recorder();
      const shown = new TextExtractor();
      const parsers = [new HtmlParser(callback), new HtmlParser(shown)];
      return { html, callback, shown, parsers, chunks: cut(utf8(html), 1001) };
    });
    for (let i = 0; runs.some(({ chunks }) => i < chunks.length); i++) {
      for (const { parsers, chunks } of runs) {
        for (const parser of parsers) parser.write(chunks[i] ?? "");
      }
    }
    for (const { html, callback, shown, parsers } of runs) {
      for (const parser of parsers) parser.end();
      assertEquals([callback.events, shown.text], [eventsOf(html), extractText(html)]);
    }
  });
});

describe("a string", () => {
  it("is what the offsets of plain text point into, past any characters and across windows", () => {
    const html = `<p title=é>😀漢<b>${"é😀 x".repeat(30_000)}</b>&amp;<i>last`;
    const ranges = [];
    new HtmlParser({
      characters: (source, offset, length) => void ranges.push(source === html && [offset, length]),
    }).parse(html);
    assertEquals(ranges, [[11, 3], [17, 150_000], false, [html.length - 4, 4]]);
  });

  it("keeps its lone surrogates, whole and in chunks", () => {
    const odd = "\udc00a\ud800&amp;\ufffd😀\ud83d";
    const decoded = odd.replace("&amp;", "&");
    const html = `<a href="${odd}">${odd}<x${odd}>`;
    for (const input of [html, html.split("")]) {
      assertEquals(eventsOf(input).map((event) => event.slice(1, 3)), [
        ["a", [["href", decoded]]],
        [decoded, false],
        [`x${odd}`, []],
      ]);
    }
    assertEquals([extractLinks(html), extractText(html)], [[decoded], decoded]);
  });
});

describe("parseElement", () => {
  const html = "<p id=0><img src=a alt=b id=1><X-y data-z=c id=2></x-y><a href=d></a></p>text";
  const asking = (configure) => Object.assign(recorder(), { configure });

  it("gives only the tags of that element, with the attributes that were named", () => {
    const callback = asking((parser) => {
      parser.parseElement(Elements.img, "SRC");
      parser.parseElement("img", "alt");
      parser.parseElement("a");
    });
    const expected = [
      ["start", "img", [["src", "a"], ["alt", "b"]], false],
      ["start", "a", [], false],
      ["end", "a"],
    ];
    assertEquals(eventsOf(html, {}, callback), expected);
    new HtmlParser(compose(recorder(), compose(callback), new LinkExtractor())).parse(html);
    assertEquals(callback.events, expected);
  });

  it("takes custom names, and adds to what else was asked", () => {
    const custom = (parser) => parser.parseElement("x-Y", "data-z");
    assertEquals(eventsOf(html, {}, asking(custom)), [
      ["start", "x-y", [["data-z", "c"]], false],
      ["end", "x-y"],
    ]);
    const both = asking((parser) => (custom(parser), parser.parseAttribute("id")));
    assertEquals(
      eventsOf(html, {}, both).filter(([kind]) => kind === "start").map((event) => event[2].join()),
      ["id,0", "id,1", "data-z,c,id,2", ""],
    );
  });

  it("refuses a name of the wrong kind", () => {
    for (const names of [[1], ["a", ["href"]]]) {
      assertThrows(
        () => new HtmlParser(asking((parser) => parser.parseElement(...names))),
        TypeError,
      );
    }
  });
});

describe("a callback that is none", () => {
  it("is refused with the name of what to use", () => {
    assertThrows(() => new HtmlParser([new LinkExtractor()]), TypeError, "compose");
    assertThrows(() => new HtmlParser({ onopentag() {} }), TypeError, "startElement");
    assertThrows(() => compose({ ontext() {} }), TypeError, "characters");
  });
});
