import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  debugCallback,
  decodeEntities,
  Elements,
  extractLinks,
  HtmlParser,
} from "../../mod.ts";
import { cut, streamOf, utf8 } from "../support/bytes.ts";
import { inspect, sleep } from "../support/platform.ts";
import { asTokens, eventsOf, parse5Tokens, recorder } from "./oracles.ts";

const PAGE = "<!DOCTYPE html><p ID=a class=b>one<!--c--><script>s</script><![CDATA[d]]></p>two";
const kindsOf = (events) => events.map(([kind]) => kind).join(" ");

describe("events", () => {
  it("are those of the contract", () => {
    assertEquals(eventsOf(`${PAGE}<b>3</br>4<br/><xmp>&lt;</xmp>`), [
      ["doctype", "html"],
      ["start", "p", [["id", "a"], ["class", "b"]], false],
      ["text", "one", true],
      ["comment", "c"],
      ["start", "script", [], false],
      ["cdata", "s", "script"],
      ["end", "script"],
      ["cdata", "d", null],
      ["end", "p"],
      ["text", "two", true],
      ["start", "b", [], false],
      ["text", "3", false],
      ["text", "4", true],
      ["start", "br", [], true],
      ["start", "xmp", [], false],
      ["text", "&lt;", true],
      ["end", "xmp"],
    ]);
  });

  it("point into the input where nothing needs decoding", () => {
    const html = "<p>plain</p>";
    const calls = [];
    new HtmlParser({ characters: (...args) => calls.push(args) }).parse(html);
    assertEquals(calls, [[html, 3, 5, true]]);
  });

  it("share known elements, and treat any other name as ordinary", () => {
    const elements = [];
    new HtmlParser({ startElement: (element) => elements.push(element) }).parse(
      "<A><__proto__><constructor><My-Tag><İ><aİ>",
    );
    assertStrictEquals(elements[0], Elements.a);
    assertEquals(JSON.stringify(elements), '["a","constructor","my-tag","aİ"]');
    assertEquals([{ ...elements[1] }, `${Elements.br}`, Elements.constructor], [
      { name: "constructor", isVoid: false, breaksFlow: false },
      "br",
      undefined,
    ]);
    for (const element of Object.values(Elements)) {
      new HtmlParser({ startElement: (found) => elements.push(found) }).parse(
        `<${element.name.toUpperCase()}>`,
      );
      assertStrictEquals(elements.pop(), element);
    }
  });

  it("have attributes that act as a map, whether few or many", () => {
    for (const count of [0, 40]) {
      const fillers = Array.from({ length: count }, (_, i) => [`a${i}`, ""]);
      const expected = new Map([...fillers, ["__proto__", "1"], ["constructor", ""], [
        "href",
        "?a=1&notes=2&<",
      ], ["n\ufffd", "\n"]]);
      let checks = 0;
      new HtmlParser({
        startElement(_, map) {
          const visited = new Map();
          map.forEach((value, name) => visited.set(name, value));
          for (const copy of [visited, new Map(map), new Map(map.entries()), inspect(map)]) {
            assertEquals(copy, expected);
          }
          assertEquals([map.size, [...map.keys()], [...map.values()]], [expected.size, [
            ...expected.keys(),
          ], [...expected.values()]]);
          for (const [name, value] of expected) assertEquals(map.get(name), value);
          assert(!map.has("toString") && !map.has("HREF") && !map.has(undefined));
          checks++;
        },
      }).parse(
        `<a ${
          fillers.map(([name]) => name).join(" ")
        } __proto__=1 constructor HREF="?a=1&notes=2&amp;&lt" href=x n\0="\r\n">`,
      );
      assertEquals(checks, 1);
    }
  });

  it("end a CDATA section where a browser does, or with xhtml at its own end", () => {
    const html = "<![CDATA[a>b]]><script/>c";
    assertEquals(kindsOf(eventsOf(html)), "comment text start cdata");
    assertEquals(eventsOf(html, { xhtml: true }), [["cdata", "a>b", null], [
      "start",
      "script",
      [],
      true,
    ], ["text", "c", false]]);
    assertEquals(eventsOf(`<svg>${html}`)[1], ["cdata", "a>b", null]);
    assertEquals(eventsOf("<![CDATA[\0&lt;\r]]>"), [["cdata", "\ufffd&lt;\n", null]]);
  });

  it("follow svg and math as a browser does", () => {
    for (
      const start of [
        "<svg>",
        "<svg/>",
        "<svg></svg>",
        "<svg><svg></svg>",
        "<svg><g></svg>",
        "<svg><p>",
        "<svg></p>",
        "<svg></br>",
        "<svg></div>",
        "<div><svg></div>",
        "<body><svg></body>",
        "<my-icon><svg></my-icon>",
        "<svg><font>",
        "<svg><font size=1>",
        "<svg><desc>",
        "<svg><title></title>",
        "<math><mi>",
        "<math><mi><mglyph>",
        "<math><desc>",
        "<math><annotation-xml>",
        "<math><annotation-xml encoding=TEXT/html>",
        "<math><annotation-xml><svg><desc>",
        "<div><svg><foreignObject></div></foreignObject>",
        "<svg><foreignObject><p></foreignObject>",
        "<svg><foreignObject><p>a<p>b</p></foreignObject>",
        "<svg><foreignObject><ul><li><li></li></ul><br><td></foreignObject>",
        "<table><td><svg><desc></td><td><svg>",
        "<table><td><svg><desc></table>",
        "<svg><desc><svg><b></b></desc>",
        "<svg><desc><dd><dt></dt></desc>",
      ]
    ) {
      const html = `${start}<![CDATA[>]]><title/><a>x</title><style><b></style>`;
      assertEquals(asTokens(eventsOf(html)), parse5Tokens(html), start);
    }
  });

  it("split only a run past 1 MiB, and never within a character, a reference or a CRLF", () => {
    const unit = "a&notin;\r\n😀&#65;";
    for (const size of [1021, 4099, 65_537]) {
      const events = eventsOf(
        cut(`${unit.repeat(60_000)}<p>${unit.repeat(400_000)}&#${"0".repeat(3e6)}66;`, size),
      );
      assertEquals(events[0][1], "a∉\n😀A".repeat(60_000));
      assert(events.length > 4 && events.slice(2).every(([, text]) => text.isWellFormed()));
      assert(events.slice(2).map(([, text]) => text).join("") === `${"a∉\n😀A".repeat(400_000)}B`);
    }
  });

  it("come as soon as their markup is written", () => {
    const callback = recorder();
    const parser = new HtmlParser(callback);
    for (
      const [markup, kinds] of [[`<!--${"<b>".repeat(999)}-->`, "comment"], [
        `<a b="${"x".repeat(9999)}">`,
        "start",
      ], ["<style>a>b</style>", "start cdata end"]]
    ) {
      callback.events.length = 0;
      for (const character of markup) parser.write(character);
      assertEquals(kindsOf(callback.events), kinds);
    }
  });

  it("decodeEntities reads references as text does", () => {
    assertEquals(
      decodeEntities("&notit; &#x80; &amp;amp; &#0; &CounterClockwiseContourIntegral; &\r"),
      "¬it; € &amp; \ufffd ∳ &\r",
    );
    assertThrows(() => decodeEntities(null), TypeError);
  });
});

describe("a parser", () => {
  it("gives a callback with configure what it asked for, alone and composed", () => {
    const requests = [
      [() => {}, ""],
      [(parser) => parser.parseText(), "text text"],
      [(parser) => parser.parseCdata(), "cdata cdata"],
      [(parser) => parser.parseComments(), "doctype comment"],
      [(parser) => parser.parseTags(), "doctype start start end end", []],
      [(parser) => parser.parseAttribute("ID"), "doctype start start end end", [["id", "a"]]],
      [(parser) => parser.parseAllAttributes(), "doctype start start end end", [["id", "a"], [
        "class",
        "b",
      ]]],
    ];
    const callbacks = requests.map(([configure]) => ({ ...recorder(), configure }));
    new HtmlParser(compose(...callbacks.slice(0, 3), compose(...callbacks.slice(3)))).parse(PAGE);
    requests.forEach(([configure, kinds, attributes], i) => {
      const events = eventsOf(PAGE, {}, { ...recorder(), configure });
      assertEquals([kindsOf(events), events.find(([kind]) => kind === "start")?.[2]], [
        kinds,
        attributes,
      ]);
      assertEquals(callbacks[i].events, events);
    });
  });

  it("stops at any event that returns false, ends the document once, and starts afresh", () => {
    const all = eventsOf(PAGE);
    for (let last = 0; last < all.length; last++) {
      for (const input of [PAGE, [...PAGE]]) {
        const callback = recorder();
        let ends = 0;
        const stopping = {
          startDocument: () => callback.startDocument(),
          endDocument: () => ends++,
        };
        for (
          const method of [
            "startElement",
            "endElement",
            "characters",
            "cdata",
            "comment",
            "doctype",
          ]
        ) {
          stopping[method] = (
            ...args
          ) => (callback[method](...args), callback.events.length <= last);
        }
        const other = recorder();
        for (
          const each of [stopping, compose(stopping, other), debugCallback(stopping, () => {})]
        ) {
          eventsOf(input, {}, each);
          assertEquals(callback.events, all.slice(0, last + 1));
        }
        assertEquals([ends, other.events], [3, all]);
      }
    }
    const parser = new HtmlParser(
      compose({ startElement: () => false }, { endElement: () => false }),
    );
    assertEquals([
      parser.write("<a>"),
      parser.write("</a>"),
      parser.write("x"),
      parser.end(),
      parser.write("x"),
    ], [true, false, false, undefined, true]);
  });

  it("is reusable after an error, an unfinished document and a new callback", () => {
    const callback = recorder();
    let ends = 0;
    const parser = new HtmlParser({ characters: () => null.fail, endDocument: () => ends++ });
    assertThrows(() => parser.write("<svg>text<a"), TypeError);
    parser.write("<script>");
    parser.setCallback(callback).write("<!--");
    parser.parse(PAGE);
    assertEquals([callback.events, ends], [eventsOf(PAGE), 1]);
  });

  it("lets a callback use the library, but not the same parser", () => {
    const seen = [];
    const parser = new HtmlParser({
      startElement(_, attributes) {
        assertThrows(() => parser.parse("<b>"), TypeError, "middle of a parse");
        seen.push(
          ...extractLinks("<script><!--<script></script></script><a x=y href=inner>"),
          attributes.get("id"),
        );
      },
    });
    parser.parse("<a id=1><a id=2>");
    assertEquals(seen, ["inner", "1", "inner", "2"]);
  });

  it("counts maxTokenLength in characters, and not in bytes", () => {
    assertEquals(eventsOf("<a b=éé>", { maxTokenLength: 8 }).length, eventsOf("<a b=éé>").length);
    assertThrows(() => eventsOf("<a b=ééé>", { maxTokenLength: 8 }), RangeError, "maxTokenLength");
  });

  it("leaves no listener on a signal", async () => {
    const listeners = new Set();
    const signal = {
      throwIfAborted() {},
      addEventListener: (_, listener) => listeners.add(listener),
      removeEventListener: (_, listener) => listeners.delete(listener),
    };
    await new HtmlParser({}).parseStream(streamOf(["<p>", "a"]), { signal });
    assertEquals(listeners.size, 0);
  });

  it("refuses a tag or a comment past maxTokenLength, and no text, whole or in chunks", () => {
    for (const chunk of [(html) => html, (html) => [...html]]) {
      for (
        const html of [
          "<a href=1234567890ab>",
          "<!--1234567890abcd-->",
          "<a href='1234567890abc",
          "<!1234567890abcdefghij",
        ]
      ) {
        assertThrows(
          () => eventsOf(chunk(html), { maxTokenLength: 20 }),
          RangeError,
          "maxTokenLength",
        );
      }
      const long = "x".repeat(99);
      assertEquals(
        eventsOf(chunk(`<a href=1234567890a>${long}<script>${long}`), { maxTokenLength: 20 })
          .length,
        4,
      );
    }
  });

  it("refuses arguments of the wrong kind", async () => {
    for (
      const args of [[null], [() => {}], [{ characters: 1 }], [{}, { xhtml: 1 }], [{
        configure: (parser) => parser.parseAttribute(1),
      }]]
    ) {
      assertThrows(() => new HtmlParser(...args), TypeError);
    }
    assertThrows(() => new HtmlParser({}, { maxTokenLength: 0 }), RangeError);
    const parser = new HtmlParser({});
    assertThrows(() => parser.parse(new ArrayBuffer(1)), TypeError, "Uint8Array");
    assertThrows(() => parser.parse(utf8(""), "utf-8"), TypeError, "options");
    assertThrows(() => parser.parse(utf8(""), { encoding: "klingon" }), RangeError, "klingon");
    await assertRejects(() => parser.parseStream("<p>"), TypeError, "Response");
    await assertRejects(() => parser.parseStream(streamOf([1])), TypeError, "chunk");
  });

  it("reads streams of bytes and strings, and cancels one at a stop, an error or an abort", async () => {
    const callback = recorder();
    for (
      const source of [
        new Response(PAGE),
        streamOf(cut(PAGE, 3).map((text, i) => i % 2 ? text : utf8(text))),
      ]
    ) {
      await new HtmlParser(callback).parseStream(source);
      assertEquals(callback.events, eventsOf(PAGE));
    }
    await new HtmlParser(callback).parseStream(new Response(null));
    assertEquals(callback.events, []);

    const streams = [0, 1, 2].map(() => streamOf(["<a>"], { stall: true }));
    await new HtmlParser({ startElement: () => false }).parseStream(streams[0]);
    await assertRejects(
      () => new HtmlParser({ startElement: () => null.fail }).parseStream(streams[1]),
      TypeError,
    );
    const controller = new AbortController();
    sleep(1).then(() => controller.abort(new Error("enough")));
    await assertRejects(
      () => new HtmlParser({}).parseStream(streams[2], { signal: controller.signal }),
      Error,
      "enough",
    );
    assertEquals(streams.map((stream) => stream.cancellations), [1, 1, 1]);
  });

  it("debugCallback logs every event as plain text", () => {
    const log = [];
    new HtmlParser(debugCallback({}, (line) => log.push(line))).parse(
      "<!doctype x><i a='\x1b'/>\x9b</i><!----><style>s",
    );
    assertEquals(log, [
      "startDocument()",
      'doctype("x")',
      'startElement("i", {"a": "\\u001b"}, selfClosing)',
      'characters("\\u009b")',
      'endElement("i")',
      'comment("")',
      'startElement("style", {})',
      'cdata("style", "s")',
      "endDocument()",
    ]);
  });

  it("keeps its document through an empty chunk and a refused call", async () => {
    const callback = recorder();
    const parser = new HtmlParser(callback);
    parser.write(Uint8Array.of(0x63, 0xc3));
    parser.write("");
    const refused = { configure: (parser) => parser.parseAttribute(5) };
    assertThrows(() => parser.setCallback(refused), TypeError);
    assertThrows(() => parser.parse("", null), TypeError, "options");
    await assertRejects(
      () => parser.parseStream(new Response(""), { signal: {} }),
      TypeError,
      "AbortSignal",
    );
    parser.write(Uint8Array.of(0xa9));
    parser.end();
    assertEquals(callback.events, [["text", "cé", false]]);
  });

  it("stops on a cloned response, and reads a charset that was sent twice", async () => {
    const type = ["content-type", "text/html; charset=koi8-r"];
    const response = new Response(Uint8Array.of(0x3c, 0x70, 0x3e, 0xc1), { headers: [type, type] });
    const parser = new HtmlParser({ startElement: () => false });
    await parser.parseStream(response.clone());
    assertEquals([parser.encoding, (await response.blob()).size], ["koi8-r", 4]);
  });
});
