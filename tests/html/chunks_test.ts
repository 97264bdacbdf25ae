import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractChunks, extractContent, parseHtml, Xoshiro256PlusPlus } from "../../mod.ts";
import { ARTICLE } from "./content_pages.ts";
import { render, someDocument } from "./markdown_oracle.ts";

const chunksOf = (html, maxLength, more) =>
  extractChunks(html, { include: "body", maxLength, ...more });
const textsOf = (...args) => chunksOf(...args).map(({ text }) => text);

describe("chunks", () => {
  it("are the sections of the main content, with their headings and anchors", () => {
    const chunks = extractChunks(ARTICLE.replace("<h2>", "<h2 id=heights>"));
    assertEquals(chunks.map(({ headings, anchor }) => [headings, anchor]), [
      [["Spring tides"], null],
      [["Spring tides", "Heights"], "heights"],
    ]);
    const whole = extractContent(ARTICLE, { format: "markdown" }).text;
    assertEquals(chunks.map(({ text }) => text).join("\n\n"), whole);
  });

  it("start at a definition with an id, and go back to its section after it", () => {
    const html = "<section id=s><h1>A</h1><p>a<dl><dt id=f>f()<dd>b</dl><p>c</section>";
    assertEquals(chunksOf(html).map(({ anchor, text }) => [anchor, text]), [
      ["s", "# A\n\na"],
      ["f", "**f()**\n\nb"],
      ["s", "c"],
    ]);
  });

  it("end between blocks before they end within one", () => {
    assertEquals(textsOf("<p>aaa bbb<p>ccc ddd<p>Eee fff ggg. Hhh iii jjj.", 18), [
      "aaa bbb\n\nccc ddd",
      "Eee fff ggg.",
      "Hhh iii jjj.",
    ]);
  });

  it("repeat the fence of code and the header of a table", () => {
    assertEquals(textsOf("<pre class=language-c>a();\n  b();\nc();", 20), [
      "```c\na();\n  b();\n```",
      "```c\nc();\n```",
    ]);
    const rows = ["one", "two"].map((name) => `<tr><td>${name}<td>some words`).join("");
    assertEquals(
      textsOf(`<table><tr><th>A<th>B${rows}</table>`, 50),
      ["one", "two"].map((name) => `| A | B |\n| --- | --- |\n| ${name} | some words |`),
    );
  });

  it("can be plain text", () => {
    assertEquals(textsOf("<h1>A</h1><p><b>b</b><h2>C</h2>d", 9, { format: "text" }), [
      "A\n\nb",
      "C\nd",
    ]);
  });

  it("are never too long, and keep all the words in order", () => {
    const random = new Xoshiro256PlusPlus(1);
    const lettersOf = (text) => text.replace(/\s/g, "");
    const shown = (markdown) => lettersOf(parseHtml(render(markdown)).documentElement.innerText);
    for (let round = 0; round < 300; round++) {
      const html = someDocument(random);
      const maxLength = 2 + random.nextInt(round % 2 === 0 ? 40 : 400);
      const [markdown, plain] = ["markdown", "text"].map((format) =>
        textsOf(html, maxLength, { format })
      );
      const note = JSON.stringify([maxLength, html]);
      assert(
        [...markdown, ...plain].every(({ length }) => length > 0 && length <= maxLength),
        note,
      );
      const whole = (format) => extractContent(html, { include: "body", format }).text;
      assertEquals(lettersOf(plain.join("")), lettersOf(whole("text")), note);
      // A header is repeated, and an image that does not fit becomes its text.
      const found = markdown.map(shown).join("");
      let at = 0;
      for (const letter of shown(whole("markdown"))) {
        at = found.indexOf(letter, at) + 1;
        assert(at > 0, note);
      }
    }
  });

  it("take a section with very many blocks", () => {
    assertEquals(textsOf("<li>a".repeat(12_000)).join("\n"), Array(12_000).fill("- a").join("\n"));
  });

  it("refuse a length that is no use", () => {
    assertThrows(() => extractChunks("a", { maxLength: 1 }), RangeError, "maxLength");
    assertThrows(() => extractChunks("a", { maxLength: "9" }), TypeError, "maxLength");
  });
});
