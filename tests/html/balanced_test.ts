import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  debugCallback,
  extractText,
  HtmlParser,
  parseHtml,
  TextExtractor,
  Xoshiro256Plus,
} from "../../mod.ts";
import { someTagSoup, SOUPS } from "./document_cases.ts";
import { eventsOf, recorder } from "./oracles.ts";

const BALANCED = { balanced: true };

const markupOf = (events) =>
  events.map(([kind, text]) => ({ start: `<${text}>`, end: `</${text}>` })[kind] ?? text).join("");

describe("balanced events", () => {
  it("pass over misnested formatting that was not asked for", () => {
    const events = [];
    const callback = {
      configure: (parser) => parser.parseElement("li"),
      startElement: () => events.push("start"),
      endElement: () => events.push("end"),
    };
    new HtmlParser(callback, BALANCED).parse("<b><span><i><p></b><li>a");
    assertEquals(events, ["start", "end"]);
  });

  it("end each element where a browser does, and add no start tags", () => {
    const cases = {
      "<ul><li class=item>A<li class=item>B</ul>": "<ul><li>A</li><li>B</li></ul>",
      "<p>a<br>b<img><div>c</p>": "<p>a<br></br>b<img></img></p><div>c</div>",
      "</div></p></br>a</b>": "a",
      "<table><tr><td>a<td>b<tr><th>c</table>d":
        "<table><tr><td>a</td><td>b</td></tr><tr><th>c</th></tr></table>d",
      "<html><head><title>t</title><p>a</body></html>b":
        "<html><head><title>t</title></head><p>ab</p></html>",
      "<head><meta>a<body>b": "<head><meta></meta></head>a<body>b</body>",
      "<b>a<p>b</b>c</p>d": "<b>a<p>bc</p></b>d",
      "<p><b>a<p>b</b>c": "<p><b>a</b></p><p>bc</p>",
      "<td>a<form><form>b</form>c": "<td></td>a<form><form></form>b</form>c",
      "<svg><path/><g><link></link></svg><div/>a":
        "<svg><path></path><g><link></link></g></svg><div>a</div>",
      "<template><tr><td>a<td>b</template>": "<template><tr><td>a</td><td>b</td></tr></template>",
      "<x-y><script>a": "<x-y><script>a</script></x-y>",
      "<h1>a</h2><dl><dt>b<dd>c": "<h1>a</h1><dl><dt>b</dt><dd>c</dd></dl>",
    };
    for (const [html, expected] of Object.entries(cases)) {
      for (const input of [html, html.split("")]) {
        assertEquals(markupOf(eventsOf(input, BALANCED)), expected);
      }
    }
  });

  it("give an element the text that it has in the document", () => {
    const random = new Xoshiro256Plus(1);
    for (let round = 0; round < 2000; round++) {
      const html = `<!doctype html><body>${someTagSoup(random, SOUPS["omitted end tags"])}`;
      const open = [];
      const texts = [];
      for (const [kind, text, attributes] of eventsOf(html, BALANCED)) {
        if (kind === "start") {
          texts.push(
            open[open.length] = { name: text, hasId: attributes[0]?.[0] === "id", text: "" },
          );
        } else if (kind === "end") open.pop();
        else for (const element of open) element.text += text;
      }
      // The document drops a `select` within a `select`.
      assertEquals(
        texts.filter(({ name, hasId }) => hasId && name !== "select").map(({ text }) => text),
        parseHtml(html).querySelectorAll("[id]:not(select)").map((it) => it.textContent),
        html,
      );
    }
  });

  it("reach a callback that has asked for one element", () => {
    const callback = { ...recorder(), configure: (parser) => parser.parseElement("li") };
    assertEquals(
      markupOf(eventsOf("<ul><li><b>a<li>b</ul><li>", BALANCED, callback)),
      "<li></li>".repeat(3),
    );
  });

  it("come as soon as a stream has the tag that implies them, and when a document is left", () => {
    const callback = recorder();
    const parser = new HtmlParser(callback, BALANCED);
    parser.write("<li>a<li>");
    assertEquals(markupOf(callback.events), "<li>a</li><li>");
    parser.setCallback({});
    assertEquals(markupOf(callback.events), "<li>a</li><li></li>");
  });

  it("leave the text of an extractor as it is, also behind a wrapper", () => {
    const html = "<p>a<br>b<hr><svg><g><g/><text>c</text></g></svg><li hidden>x<li>d";
    const options = { skipHidden: true, paragraphs: true };
    const direct = new TextExtractor(options);
    const wrapped = new TextExtractor(options);
    eventsOf(html, BALANCED, compose(direct, debugCallback(wrapped, () => {})));
    assertEquals([direct.text, wrapped.text], Array(2).fill(extractText(html, options)));
  });

  it("end nested column groups before the text after them, however it is cut", () => {
    const page = "<colgroup><colgroup>ab";
    const options = { ...BALANCED, xhtml: true };
    for (const input of [page, [...page]]) {
      assertEquals(
        markupOf(eventsOf(input, options)),
        "<colgroup><colgroup></colgroup></colgroup>ab",
      );
    }
  });

  it("refuse a wrong option, and a page that nests too deep", () => {
    assertThrows(() => new HtmlParser({}, { balanced: 1 }), TypeError, "balanced");
    const parser = new HtmlParser({ endElement() {} }, BALANCED);
    assertThrows(() => parser.parse("<q>".repeat(1_000_002)), RangeError, "1000000 deep");
  });
});
