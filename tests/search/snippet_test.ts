import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Xoshiro256PlusPlus } from "../../mod.ts";
import { pick, someSize } from "../fuzz/dice.ts";
import { indexOf } from "./model.ts";

async function snippetOf(text, query, title = "") {
  const [{ snippet, highlights }] = await (await indexOf([{ url: "", title, text }])).search(query);
  return { snippet, highlights };
}

/** For words of ASCII. A snippet has 200 characters, of which 40 may come before its first match. */
function snippetPlainly(text, wanted) {
  const words = [...text.matchAll(/\w+/g)]
    .map(({ 0: word, index }) => ({ word, start: index, end: index + word.length }));
  const matches = words.filter(({ word }) => wanted.includes(word));
  const kinds = matches.map(({ start }, i) =>
    new Set(matches.slice(i).filter(({ end }) => end <= start + 160).map(({ word }) => word)).size
  );
  const matchAt = matches[kinds.indexOf(Math.max(...kinds))]?.start ?? 0;
  const earliest = Math.min(matchAt - 40, text.length - 200);
  const from = earliest <= 0
    ? text.search(/\S/)
    : words.find(({ start }) => start >= earliest).start;
  const to = text.length <= from + 200
    ? text.length
    : words.findLast(({ end }) => end <= from + 200).end;
  return {
    snippet: text.slice(from, to).trimEnd(),
    highlights: matches.filter(({ start, end }) => start >= from && end <= to)
      .map(({ start, end }) => [start - from, end - from]),
  };
}

describe("a snippet", () => {
  it("is the first stretch with the most words of the query, and ends with a whole word", async () => {
    const random = new Xoshiro256PlusPlus(29);
    const wanted = ["sun", "moon", "tides"];
    const someWord = () =>
      pick(random, random.nextInt(12) === 0 ? wanted : ["a", "sum", "moons", "the", "ocean"]);
    const pages = Array.from({ length: 500 }, () => ({
      url: "",
      title: wanted.join(" "),
      text: pick(random, ["", "", " \n", "("]) + Array.from(
        { length: 1 + someSize(random, 400) + 20 * random.nextInt(3) },
        () => someWord() + pick(random, [" ", " ", ", ", ".\n"]),
      ).join(""),
    }));
    const hits = await (await indexOf(pages)).search(wanted.join(" "), { limit: Infinity });
    assertEquals(hits.length, pages.length);
    for (const { page, snippet, highlights } of hits) {
      assertEquals({ snippet, highlights }, snippetPlainly(pages[page].text, wanted));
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
});
