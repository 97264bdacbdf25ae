import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  debugCallback,
  extractText,
  HtmlParser,
  LinkExtractor,
  TextExtractor,
} from "../../mod.ts";
import { HIDDEN_CASES, PARAGRAPH_CASES } from "./text_cases.ts";

const MODES = [{}, { skipHidden: true }, { paragraphs: true }, {
  skipHidden: true,
  paragraphs: true,
}];

/** Checks the text in the kernel, a character at a time, and from events. */
function check(html, options, expected) {
  assertEquals(extractText(html, options), expected, html);
  const shown = new TextExtractor(options);
  for (const callback of [shown, debugCallback(shown, () => {})]) {
    const parser = new HtmlParser(callback);
    for (const character of html) parser.write(character);
    parser.end();
    assertEquals(shown.text, expected, html);
  }
}

describe("text in every mode", () => {
  it("keeps the words of controls, images and formulas apart", () => {
    for (
      const html of [
        "<button>a</button><button>b</button>",
        "<svg><text>a</text><text>b</text></svg>",
        "<select><option>a<option>b</select>",
        "<math><mi>a</mi><annotation></annotation><annotation-xml></annotation-xml><mi>b</mi></math>",
        ..."<img> <input> <svg></svg> <svg/> <textarea></textarea> <select></select>".split(" ")
          .map((tag) => `a${tag}b`),
      ]
    ) {
      for (const mode of MODES) assertEquals(extractText(html, mode).split(/\s/), ["a", "b"], html);
    }
    check("<math><semantics><mi>x</mi><annotation>ex</annotation></semantics></math>", {}, "x ex");
    check("<pre>a<img>b <img>c<img> d</pre>e <img> f", {}, "a b c d\ne f");
    const found = new LinkExtractor({ anchorText: true });
    new HtmlParser(found).parse("<a href=x>a<img>b</a>");
    assertEquals(found.links[0].text, "a b");
  });

  it("has the content of a declarative shadow root, and of no other template", () => {
    for (const mode of MODES) {
      check("<div><template shadowrootmode=open><p>Hi</p></template></div>", mode, "Hi");
      check("<template shadowrootmode=CLOSED>a<template>x</template>b</template>c", mode, "abc");
      check(
        "<template><template shadowrootmode=open>x</template>x</template><template shadowrootmode=no>x",
        mode,
        "",
      );
    }
  });

  it("has hidden text, unless skipHidden is asked for", () => {
    const html = "<ruby>漢<rp>(<rt>かん<rp>)</ruby>字<b hidden>!</b>";
    for (const mode of MODES) check(html, mode, mode.skipHidden ? "漢字" : "漢(かん)字!");
  });
});

describe("skipHidden", () => {
  it("leaves out what a browser shows nothing of", () => {
    for (const [html, text] of Object.entries(HIDDEN_CASES)) {
      check(html, { skipHidden: true }, text);
    }
    check("<title>T</title><body style=display:none>x</body>x", { skipHidden: true }, "");
  });

  it("implies no end tags in XHTML", () => {
    const options = { skipHidden: true, contentType: "application/xhtml+xml" };
    assertEquals(
      extractText('<p hidden=""><div>x</div></p><b hidden=""/>a<tr>b</tr>', options),
      "a\nb",
    );
  });

  it("changes neither the title nor the text of anchors beside it", () => {
    const found = new LinkExtractor({ anchorText: true });
    const shown = new TextExtractor({ skipHidden: true });
    new HtmlParser(compose(found, shown)).parse(
      "<div hidden><title>T</title><a href=x>a<p>b</a></div>c",
    );
    assertEquals([found.links[0].text, shown.title, shown.text], ["a b", "T", "c"]);
  });

  it("follows a million open elements, and refuses more", () => {
    const shown = new TextExtractor({ skipHidden: true });
    const parser = new HtmlParser(shown);
    assertThrows(() => parser.parse("<q>".repeat(1_000_001)), RangeError, "1000000 deep");
    parser.parse(`<q hidden>${"<q>".repeat(999_999)}${"</q>".repeat(999_999)}x</q>a`);
    assertEquals(shown.text, "a");
  });
});

describe("paragraphs", () => {
  it("lays text out as innerText does", () => {
    for (const [html, text] of Object.entries(PARAGRAPH_CASES)) {
      check(html, { skipHidden: true, paragraphs: true }, text);
    }
    check(
      "<table><td>a</td>b<td>c</table><b style=display:table-cell>d</b>e",
      { paragraphs: true },
      "a b\tc\nd\ne",
    );
    check("<p hidden>a<td>b<table><td hidden>c<td>d", { paragraphs: true }, "ab\n\nc\td");
  });
});

describe("extractText", () => {
  it("can be handed to map, and refuses options of the wrong kind", () => {
    assertEquals(["<p>a", "<p hidden>b"].map(extractText), ["a", "b"]);
    assertThrows(() => extractText("", { skipHidden: "yes" }), TypeError, "skipHidden");
    assertThrows(() => extractText("", { contentType: 1 }), TypeError, "contentType");
    assertEquals(["<b>a".replace(/(<b>)a/, extractText), extractText("a", null)], ["a", "a"]);
  });
});
