/** What counts as a page, and how much of one is kept. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractLinks, extractText } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { inCheckout, load } from "./command.ts";

describe("a line of JSON", inCheckout, () => {
  it("is an output of extract if its fields have the names and types of one", async () => {
    const { isOwnOutput } = await load("inputs/_own_output.ts");
    const strings = "url title text content markdown headline author published id date file".split(
      " ",
    );
    const all = {
      ...Object.fromEntries(strings.map((name) => [name, "a"])),
      metadata: {},
      offset: 1,
      truncated: true,
      links: [],
      anchors: [],
    };
    const own = [
      all,
      { title: null },
      { links: [] },
      { url: "", price: ["1"] },
      ...["text", "content", "markdown"].map((name) => ({ [name]: "a <html>", score: 1 })),
      { text: "<htmlx>" },
    ];
    const others = [
      ...Object.entries(all).map(([name, value]) => ({
        ...all,
        [name]: typeof value === "string" ? 1 : "a",
      })),
      { url: "" },
      { url: null, title: "" },
      { url: "", score: 1 },
      { text: null, score: [] },
      { text: "a", html: "" },
      { text: "a", content: "\n <!DOCTYPE html>" },
      { text: "<html>" },
    ];
    assertEquals([...own, ...others].filter(isOwnOutput), own);
  });

  it("becomes a page whose text stays text", async () => {
    const { textPage } = await load("inputs/_page.ts");
    const htmlOf = (given) => textPage({ given }).html;
    for (const text of ['<b>&amp;"\n\nb', "<b>&amp;".repeat(100_001)]) {
      const html = htmlOf({ title: "</title>", text, content: "no", links: ['/"&lt;'] });
      assertEquals([extractText(html, { paragraphs: true }), extractLinks(html)], [text, [
        '/"&lt;',
      ]]);
      assert(html.length < text.length + 100);
    }
    const shown = [{ content: "a", markdown: "b" }, { markdown: "b", links: "c" }, { text: 1 }];
    assertEquals(shown.map((given) => extractText(htmlOf(given))), ["a", "b", ""]);
  });
});

describe("a huge page", inCheckout, () => {
  it("is cut at its size, or at the first costly tag past the limit", async () => {
    const { DOCUMENT_LIMITS, PAGE_LIMITS, withinLimits } = await load("inputs/_page_limits.ts");
    const kept = "<A/><area ><link ><frame ><iframe\n><embed ><meta ><script ><abbr ><p>".repeat(
      50_000,
    );
    const given = { id: 1, date: 2, offset: 3 };
    const tags = "it is cut after 400000 tags";
    for (
      const [text, limits, length, damage] of [
        [kept, PAGE_LIMITS, kept.length],
        [`${kept}<a >`, PAGE_LIMITS, kept.length, tags],
        [kept, DOCUMENT_LIMITS, kept.length * 0.8, tags],
        [`${kept}<a >`, { ...PAGE_LIMITS, size: 2 ** 21 }, 2 ** 21, "it is cut after 2 MiB"],
      ]
    ) {
      for (const html of [text, utf8(` ${text}`).subarray(1)]) {
        const page = withinLimits(
          { html, size: html.length, given: { ...given, text: "" } },
          limits,
        );
        assertEquals([page.html.length, page.damage], [length, damage]);
        assertEquals(page.given, damage ? { ...given, truncated: true } : { ...given, text: "" });
      }
    }
  });
});
