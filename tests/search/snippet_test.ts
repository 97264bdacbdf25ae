import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Xoshiro256PlusPlus } from "../../mod.ts";
import { pick, someSize } from "../fuzz/dice.ts";
import { indexOf } from "./model.ts";

async function snippetOf(text, query, title = "") {
  const [{ snippet, highlights }] = await (await indexOf([{ url: "", title, text }])).search(query);
  return { snippet, highlights };
}

const PROSE = "The moon pulls the sea, and so the water rises twice in a day. ";

describe("a snippet", () => {
  it("starts and ends at a word, and shows all words of the query if they stand together", async () => {
    const random = new Xoshiro256PlusPlus(29);
    const someWords = (count) =>
      Array.from(
        { length: count },
        () =>
          pick(random, ["a", "sun", "moon", "the", "ocean", "Long"]) +
          pick(random, [" ", " ", ", ", ". "]),
      ).join("");
    const pages = Array.from({ length: 300 }, () => ({
      url: "",
      text: `${someWords(someSize(random, 400))}sun and moon make tides ${
        someWords(someSize(random, 400))
      }`,
    }));
    const hits = await (await indexOf(pages)).search("sun moon tides", { limit: Infinity });
    assertEquals(hits.length, pages.length);
    for (const { page, snippet, highlights } of hits) {
      const { text } = pages[page];
      const start = text.indexOf(snippet);
      assert(/^\w/.test(snippet) && !/\w\w/.test(text.slice(start - 1, start + 1)), snippet);
      assert(
        snippet.length <= 200 && !/\w\w/.test(text.substr(start + snippet.length - 1, 2)),
        snippet,
      );
      const marked = highlights.map((range) => snippet.slice(...range));
      assertEquals([marked, new Set(marked).size], [snippet.match(/sun|moon|tides/g), 3]);
    }
  });

  it("comes from the body, and not from the links around it or from a table of contents", async () => {
    const lines = [
      "Tides",
      "Prev\tUp\tPart II. Tides\tHome\tNext",
      "Table of Contents",
      "1. Spring Tides",
      "2. Neap Tides and Storms",
      `Spring tides are the highest. ${PROSE.repeat(9)}`,
    ];
    for (const text of [lines.join("\n"), lines.join(" ").replaceAll("\t", " ")]) {
      const { snippet } = await snippetOf(text, "tides");
      assert(
        snippet.startsWith("Spring tides are") || snippet.includes("Storms Spring tides are"),
        snippet,
      );
    }
    for (const query of ["storms", "part", "title"]) {
      assert(
        (await snippetOf(lines.join("\n"), query, "Title")).snippet.startsWith("Spring tides are"),
        query,
      );
    }
  });

  it("starts with the sentence of its match, and is all of a short text", async () => {
    const { snippet } = await snippetOf(
      `${PROSE.repeat(9)}In spring the tides are high. ${PROSE.repeat(9)}`,
      "tides",
    );
    assert(snippet.startsWith("In spring the tides"), snippet);
    assertEquals((await snippetOf("Menu\ntea\ncoffee.", "tea")).snippet, "Menu\ntea\ncoffee.");
  });

  it("stays in its section, prefers a heading, and says where it stands", async () => {
    for (const filler of [PROSE.repeat(5), PROSE.repeat(600)]) {
      const bodies = [
        `See the neap tides below. ${filler}`,
        `Spring\n${filler}Last words here.`,
        "Neap tides\nThey are low.",
        `Storms\n${filler}`,
      ];
      const text = bodies.join("\n");
      const sections = bodies.slice(1).map((body) => ({
        offset: text.indexOf(body),
        title: body.split("\n")[0],
        anchor: body[0],
      }));
      const index = await indexOf([{ url: "", text, sections: sections.reverse() }]);
      const found = async (query) =>
        (await index.search(query)).map(({ snippet, section }) => [snippet.slice(-24), section])[0];
      assertEquals(await found("neap"), [bodies[2], { title: "Neap tides", anchor: "N" }]);
      assertEquals(await found("last"), [" a day. Last words here.", {
        title: "Spring",
        anchor: "S",
      }]);
      assertEquals((await found("below"))[1], null);
    }
  });

  it("cuts a word only if no whole one fits, and never cuts a character", async () => {
    const long = "x".repeat(250);
    assertEquals(await snippetOf(`a ${long} b`, "x*"), {
      snippet: `a ${long}`.slice(0, 200),
      highlights: [[2, 200]],
    });
    assertEquals(await snippetOf(`!${"😀".repeat(200)}`, "t", "t"), {
      snippet: `!${"😀".repeat(99)}`,
      highlights: [],
    });
    assertEquals(await snippetOf(`${" ".repeat(300)}a`, "t", "t"), { snippet: "", highlights: [] });
  });

  it("comes from the first passage with the most clauses, whatever the title holds", async () => {
    const filler = "and so on ".repeat(2000);
    const text = `sun one ${filler}moon two ${filler}moon sun three ${filler}sun moon four`;
    for (
      const [query, first] of [["sun", "one"], ["moon", "two"], ["sun moon", "three"], [
        '"sun moon"',
        "four",
      ], ["tides OR absent", "one"]]
    ) {
      const { snippet } = await snippetOf(text, query, "tides sun moon");
      assertEquals(snippet.match(/one|two|three|four/g), [first], query);
    }
  });

  it("keeps a character whole if a section starts within it", async () => {
    const sections = [{ offset: 3, title: "B", anchor: "b" }];
    const [hit] = await (await indexOf([{ url: "/", text: "a 𠮷 b", sections }])).search("𠮷");
    assertEquals([hit.snippet, hit.highlights], ["a 𠮷", [[2, 4]]]);
  });
});
