import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stem } from "porter2";
import { Xoshiro256Plus } from "../../mod.ts";
import { mayHoldTypo } from "../../search/words/_typos.ts";
import { pick } from "../fuzz/dice.ts";
import { indexOf } from "./model.ts";

const indexOfTexts = (...texts) => indexOf(texts.map((text) => ({ url: text, text })));
const found = async (index, query, options?) =>
  (await index.search(query, { limit: Infinity, ...options })).map(({ url }) => url);

/** All texts that one edit makes of a word. */
function editsOf(word, alphabet) {
  return new Set(
    Array.from({ length: word.length + 1 }, (_, at) => {
      const [start, end] = [word.slice(0, at), word.slice(at)];
      const others = [...alphabet].flatMap((letter) => [letter + end, letter + end.slice(1)]);
      return [end.slice(1), end.charAt(1) + end.charAt(0) + end.slice(2), ...others].map((rest) =>
        start + rest
      );
    }).flat(),
  );
}

describe("a word", () => {
  it("finds its English forms after itself, and no word that only looks alike", async () => {
    const words =
      "connect connected connection connecting table tables tablet tabled dying die dies use using us possible possibility"
        .split(" ");
    const index = await indexOfTexts(...words.map((word) => `the ${word}`));
    for (const word of words) {
      const [first, ...others] = (await found(index, word)).map((text) => text.slice(4));
      assertEquals([first, others.sort()], [
        word,
        words.filter((it) => it !== word && stem(it) === stem(word)).sort(),
      ]);
      assertEquals(await found(index, word, { exact: true }), [`the ${word}`]);
      assertEquals(await found(index, `"${word}"`), [`the ${word}`]);
    }
    assertEquals([await index.count("connections"), await index.suggest("connectedness")], [
      4,
      null,
    ]);
  });

  it("finds its forms in other languages, and a Korean noun before its particle", async () => {
    const index = await indexOfTexts(
      "Häuser",
      "Haus",
      "Haustür",
      "книга",
      "книгами",
      "дом",
      "дома",
      "서울은",
      "서울에서는",
      "서울대학교",
      "사과를",
      "사는",
      "2024",
      "20241",
    );
    const cases = {
      haus: "Haus Häuser Haustür",
      книги: "книга книгами",
      дом: "дом дома",
      서울: "서울은 서울에서는",
      서울이: "서울은 서울에서는",
      사과: "사과를",
      2024: "2024",
    };
    for (const [query, texts] of Object.entries(cases)) {
      assertEquals((await found(index, query)).join(" "), texts);
    }
  });

  it("that is on no page finds all words one edit away, in a dictionary of many leaves", async () => {
    const random = new Xoshiro256Plus(1);
    // A digit keeps a word from having other forms.
    const alphabet = "abcdeя1";
    const someWord = () =>
      `${
        Array.from({ length: 4 + random.nextInt(3) }, () => pick(random, [...alphabet])).join("")
      }1`;
    const words = new Set(Array.from({ length: 6000 }, someWord));
    const index = await indexOfTexts(...words);
    let neighbours = 0;
    for (let round = 0; round < 300; round++) {
      const word = someWord();
      const expected = words.has(word)
        ? [word]
        : [...editsOf(word, alphabet)].filter((it) => words.has(it));
      if (!/\D/.test(word)) continue;
      assertEquals((await found(index, word)).sort(), expected.sort(), word);
      assertEquals(await index.suggest(word), words.has(word) ? null : expected[0] ?? null, word);
      neighbours += expected.length;
    }
    assert(neighbours > 600, `${neighbours}`);
  });

  it("is corrected to the commonest neighbour, unless it is short, a number, quoted or excluded", async () => {
    const index = await indexOfTexts("vacuum full", "vacuum", "vacua", "of 2024");
    const cases = {
      "VACUM  Full, vacum*": "vacuum  Full, vacuum*",
      'auto_vaccum OR -vacum "vacum"': 'auto_vacuum OR -vacum "vacum"',
      "vacuum": null,
      "og": null,
      "2025": null,
      '"vacum"': null,
      "vaccumm": null,
      "": null,
    };
    for (const [query, corrected] of Object.entries(cases)) {
      assertEquals(await index.suggest(query), corrected, query);
    }
    assertEquals([(await found(index, "vacum"))[0], await index.count("vacum")], ["vacuum", 3]);
    assertEquals(
      [await found(index, "vacum", { exact: true }), await index.count('"vacuum" -ful')],
      [
        [],
        2,
      ],
    );
    const [{ snippet, highlights, missing }] = await index.search("vacum ful");
    assertEquals([snippet, highlights, missing], ["vacuum full", [[0, 6], [7, 11]], []]);
  });
});

describe("a page with only some of the words", () => {
  const TEXTS = [
    "sun sun sun",
    `sun moon ${"and so on ".repeat(50)}`,
    "moon tide",
    "sun tide",
    "rain",
  ];

  it("comes after all with every word, and says which it lacks", async () => {
    const index = await indexOfTexts(...TEXTS);
    const hits = await index.search("Sun MOON");
    assertEquals(hits.map(({ page, missing }) => [page, missing]), [[1, []], [2, ["Sun"]], [0, [
      "MOON",
    ]], [3, ["MOON"]]]);
    assert(hits.every(({ score }, i) => i === 0 || score <= hits[i - 1].score));
    for (let offset = 0; offset < 5; offset++) {
      assertEquals(
        await index.search("Sun MOON", { offset, limit: 2 }),
        hits.slice(offset, offset + 2),
      );
    }
  });

  it("counts only if no page has every word", async () => {
    const index = await indexOfTexts(...TEXTS);
    assertEquals(
      await Promise.all(
        ["sun moon", "sun rain", "sun xyzzy", "xyzzy plugh"].map(index.count, index),
      ),
      [1, 4, 3, 0],
    );
    assertEquals(await index.count("sun rain", { exact: true }), 0);
    await assertRejects(() => index.count("sun", { exact: 1 }), TypeError, "exact");
  });

  it("must still have each quoted phrase, and no excluded word", async () => {
    const index = await indexOfTexts(...TEXTS);
    assertEquals((await found(index, '"tide" moon rain')).sort(), ["moon tide", "sun tide"]);
    assertEquals(await found(index, "sun rain -tide -moon"), ["rain", "sun sun sun"]);
    assertEquals((await index.search("rain snow OR hail 東京"))[0].missing, [
      "snow",
      "hail",
      "東京",
    ]);
  });
});

describe("a query", () => {
  it("has flags that exclude nothing, unless it is exact", async () => {
    const index = await indexOfTexts("pg_dump -j --jobs", "pg_dump", "東 pg_dump");
    for (const query of ["pg_dump -j", "pg_dump --jobs"]) {
      assertEquals((await found(index, query))[0], "pg_dump -j --jobs");
    }
    assertEquals([
      await index.count("pg_dump -j", { exact: true }),
      await index.count("pg_dump -東"),
      await index.count('pg_dump -"j"'),
    ], [2, 2, 2]);
  });

  it("finds the words of a name apart too, but ranks them higher together", async () => {
    const index = await indexOfTexts("path os", "os.path", "C", "C i++", "C++");
    assertEquals(await found(index, "os.path"), ["os.path", "path os"]);
    assertEquals((await index.search("c++")).map(({ url, missing }) => [url, missing]), [
      ["C++", []],
      ["C", ["c++"]],
      ["C i++", ["c++"]],
    ]);
  });

  it("gives a name the same bonus for standing together, however rare its words are", async () => {
    for (const others of [0, 50]) {
      const index = await indexOfTexts("path os", "os.path", ...Array(others).fill("some more"));
      const [together, apart] = await index.search("os.path");
      assertEquals((together.score / apart.score).toFixed(6), "1.700000");
    }
  });

  it("ranks a title that is the query first, and searches keywords that it never shows", async () => {
    const text = "select rows. ".repeat(20);
    const index = await indexOf([
      { url: "into", title: "SELECT INTO", text },
      { url: "own", title: "SELECT", text: "select rows" },
      { url: "linked", keywords: "query language", text: "Nothing else." },
      { url: "plain", text: "query language" },
    ]);
    assertEquals(await found(index, "select"), ["own", "into"]);
    const hits = await index.search('"query language"');
    assertEquals(hits.map(({ url, snippet }) => [url, snippet]).sort(), [[
      "linked",
      "Nothing else.",
    ], ["plain", "query language"]]);
  });

  it("of a thousand unknown words has only its first eight corrected", async () => {
    const words = Array.from({ length: 1000 }, (_, i) => `word${i}x`);
    const index = await indexOfTexts(words.join(" "));
    const [{ missing }] = await index.search(words.map((word) => `${word}y`).join(" "));
    assertEquals(missing.length, 992);
  });
});

describe("a leaf of the dictionary", () => {
  it("is read for a typo whenever it could hold a word that is one edit away", () => {
    const random = new Xoshiro256Plus(1);
    const someWord = () =>
      Array.from({ length: 1 + random.nextInt(4) }, () => pick(random, [..."abc"])).join("");
    for (let round = 0; round < 5000; round++) {
      const word = someWord();
      const [low, high] = [someWord(), someWord()].sort();
      const holdsOne = [...editsOf(word, "abc")].some((edit) => low <= edit && edit < high);
      assert(!holdsOne || mayHoldTypo(word, low, high), `${word} in [${low}, ${high})`);
    }
  });
});
