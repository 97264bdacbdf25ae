import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SearchIndex, writeIndex, Xoshiro256PlusPlus } from "../../mod.ts";
import { search } from "../fuzz/search_targets.ts";
import { concat, gzip, untilError, utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, needsFiles, staticHost, withServer } from "../support/platform.ts";
import { blobOf, indexOf, somePages } from "./model.ts";

const textsOf = (...texts) => texts.map((text, i) => ({ url: `/${i}`, text }));
const pagesFor = async (index, query, options?) =>
  (await index.search(query, { exact: true, ...options })).map(({ page }) => page);
const bytesOf = async (pages, options?) =>
  new Uint8Array(await (await blobOf(pages, options)).arrayBuffer());
const marksOf = ({ snippet, highlights }) => highlights.map((range) => snippet.slice(...range));

describe("an exact search", () => {
  it("gives the matches, order and scores of a naive model, across segments, parts and files", async () => {
    for (let seed = 0; seed < 60; seed++) await search(new Xoshiro256PlusPlus(seed));
  });

  it("finds no phrase whose gap is filled by a word", async () => {
    const index = await indexOf(textsOf("東ab都", "東京都", "東、都", "東都", "ab 東", "ab c東"));
    assertEquals((await index.search('"東 都"')).map(marksOf), [["東", "都"]]);
    assertEquals([await pagesFor(index, "東都"), await pagesFor(index, "ab東")], [[3], [4]]);
  });

  it("takes any text for a query", async () => {
    const index = await indexOf(
      textsOf("e-mail me", "mail e", "solar or wind", "wind", "東京。都", "東京の都", "京a都"),
    );
    const cases = [
      ["e-mail", [0]],
      ["“E MAIL”", [0]],
      ['"mail e', [1]],
      ["e-ma*", [0]],
      ["mail -me", [1]],
      ['mail -"e mail"', [1]],
      ["wind solar OR me", [2]],
      ["solar or", [2]],
      ["OR", [2]],
      ["OR wind OR", [2, 3]],
      ["wind OR -solar", [3]],
      ["(sol*)", [2]],
      ["sol＊", [2]],
      ["«e mail»", [0]],
      ["「mail e」", [1]],
      ["mail --me", [0]],
      ['"mail"-me', [0]],
      ["東京", [4, 5]],
      ['"京 都"', [4]],
      ["京・都", [4]],
      ['"sol* or wi*"', [2]],
      ["sol*or", []],
      ["京都", []],
      ...["", " ", "-wind", "*", '""', "- ! ?", "absent"].map((query) => [query, []]),
    ];
    for (const [query, pages] of cases) {
      assertEquals((await pagesFor(index, query)).sort(), pages, query);
    }
  });

  it("weighs the title more, keeps the order of equal pages, and pages through hits", async () => {
    const index = await indexOf([...textsOf("a b", "a b", "a b"), {
      url: "",
      title: "a",
      text: "",
    }]);
    assertEquals(await pagesFor(index, "a", { limit: Infinity }), [3, 0, 1, 2]);
    assertEquals([
      await pagesFor(index, "a", { offset: 2, limit: 1 }),
      await pagesFor(index, "a", { limit: 0 }),
    ], [[1], []]);
    assertEquals([index.length, await (await indexOf([])).search("a")], [4, []]);
  });

  it("shows the stretch of a long page that has the most of the query", async () => {
    const filler = "Some other words. ".repeat(3000);
    const pages = textsOf(`tides ${filler}The <b>Tides</b> of the café, 東京都. ${filler}`);
    const [hit] = await (await indexOf(pages)).search('TIDES "the cafe" 東京');
    assertEquals(marksOf(hit), ["Tides", "the", "café", "東京"]);
    const [bare] = await (await indexOf(pages, { snippets: false })).search("tides");
    assertEquals([bare.snippet, bare.highlights, bare.title], [null, [], ""]);
  });

  it("shows a match that reaches from one passage into the next", async () => {
    for (let before = 16_380; before < 16_386; before++) {
      const [hit] =
        await (await indexOf(textsOf(`${"文".repeat(before)}東京都${"文".repeat(300)}`))).search(
          "東京都",
        );
      assertEquals(marksOf(hit), ["東京都"]);
    }
  });

  it("answers for a repeated word, and refuses a phrase of many repeats and a prefix of many words", async () => {
    const distinct = Array.from({ length: 100_001 }, (_, i) => `w${i}`).join(" ");
    const index = await indexOf(textsOf("a ".repeat(1e6), distinct));
    for (const query of ["a ".repeat(1000), '"a a a a"']) {
      assertEquals(await pagesFor(index, query), [0]);
    }
    assertEquals(await pagesFor(index, "w1*"), [1]);
    for (const query of [`"${"a ".repeat(1000)}"`, "w*"]) {
      assertEquals((await assertRejects(() => index.search(query), RangeError)).code, "too-large");
    }
  });

  it("answers for a huge word, a huge page and a long query, and refuses one past a limit", async () => {
    const many = Array.from({ length: 1e6 }, (_, i) => `w${i % 5000}`);
    const huge = "x".repeat(2 ** 20);
    const marks = `e${"\u0301\u0323".repeat(2 ** 19)}`;
    const index = await indexOf([...textsOf(`${huge} end`, many.join(" "), `${marks} end`), {
      url: huge,
      title: huge,
      text: "",
    }]);
    assertEquals([
      await pagesFor(index, `"${"x".repeat(256)} end"`),
      await pagesFor(index, '"e end"'),
    ], [[0], [2]]);
    for (
      const query of [many.slice(0, 1000).join(" "), `"${many.slice(0, 1000).join(" ")}"`, "w*"]
    ) {
      assertEquals(await pagesFor(index, query), [1]);
    }
    assertEquals((await index.search("x*"))[0].url, huge);
    for (const query of [huge, "a ".repeat(1025), many.slice(0, 17).join("* ") + "*"]) {
      assertEquals(
        (await assertRejects(() => index.search(query), RangeError, "a query of over")).code,
        "too-large",
      );
    }
  });

  it("refuses bad arguments, and a closed index", async () => {
    const index = await indexOf(textsOf("a"));
    await assertRejects(() => index.search(1), TypeError, "a query");
    for (const options of [{ limit: -1 }, { offset: 0.5 }]) {
      await assertRejects(() => index.search("a", options), RangeError);
    }
    for (const sources of [[], [1]]) {
      await assertRejects(() => SearchIndex.open(...sources), TypeError, "an index");
    }
    assertThrows(() => new SearchIndex(), TypeError, "SearchIndex.open");
    await index.close();
    await index.close();
    await assertRejects(() => index.count("a"), TypeError, "closed");
  });
});

describe("writeIndex", () => {
  it("finds the same words wherever a window of the text ends", async () => {
    const end = "ab Twelveletter thirteenletter é¶x 😀𠮷東 京—café\ud800z";
    const texts = Array.from({ length: end.length + 2 }, (_, i) => " ".repeat(16_385 - i) + end);
    assertEquals(await (await indexOf(textsOf(...texts))).count(`"${end}"`), texts.length);
  });

  it("errors its stream for a wrong page and for a failing source", async () => {
    const errorOf = async (pages) => {
      const reader = writeIndex(pages).getReader();
      return (await untilError({ [Symbol.asyncIterator]: () => ({ next: () => reader.read() }) }))[
        1
      ];
    };
    for (const page of [null, { url: "a" }, { text: "a" }, { url: "a", title: 1, text: "" }]) {
      assert(await errorOf([page]) instanceof TypeError);
    }
    assertEquals((await errorOf(textsOf("a".repeat(2 ** 25)))).code, "too-large");
    assertEquals(
      (await errorOf([
        Promise.resolve().then(() => Promise.reject(new Error("own"))),
      ].map((it) => (it.catch(() => {}), it)))).message,
      "own",
    );
    for (const args of [["text"], [[], { snippets: 1 }]]) {
      assertThrows(() => writeIndex(...args), TypeError);
    }
  });
});

describe("an index file", () => {
  it("that is cut, damaged, foreign or newer gives an error with its code", async () => {
    const bytes = await bytesOf(textsOf("a b c"));
    const codeOf = (bytes) =>
      SearchIndex.open(new Blob([bytes])).then((index) => index.search("a")).catch(({ code }) =>
        code
      );
    for (let size = 0; size < bytes.length; size++) {
      assertEquals(await codeOf(bytes.subarray(0, size)), "truncated");
    }
    const expectedAt = (at) => {
      if (at < 12) return "unsupported";
      return at < bytes.length - 8 ? "corrupt" : "truncated";
    };
    for (let at = 0; at < bytes.length; at++) {
      assertEquals(await codeOf(bytes.with(at, bytes[at] ^ 2)), expectedAt(at), `at ${at}`);
    }
    for (const other of [utf8("<html>"), await gzip(bytes)]) {
      assertEquals(await codeOf(other), "unsupported");
    }
    assertEquals(await codeOf(concat(bytes, bytes)), "corrupt");
  });

  it(
    "is read from a path, and from a URL in a few small requests, and must not change",
    needsFiles,
    async () => {
      const pages = somePages(new Xoshiro256PlusPlus(1), 2000, 600).map((page, i) => ({
        ...page,
        text: `${page.text} rare${i} pair${i >> 1}`,
      }));
      const bytes = await bytesOf(pages);
      const host = staticHost(bytes);
      await inTemporaryFolder(async (path) => {
        const index = await SearchIndex.open(path("a.index", bytes));
        assertEquals(await pagesFor(index, "rare7"), [7]);
        fs.writeFileSync(path("a.index"), bytes.subarray(0, 9));
        assertEquals((await assertRejects(() => index.search("rare999"))).code, "truncated");
      });
      await withServer(host, async (url) => {
        const index = await SearchIndex.open(url);
        assertEquals(await pagesFor(index, "rare900 pair450"), [900]);
        assert(
          host.requests <= 5 && host.sent < 150_000 && bytes.length > 500_000,
          `${host.requests} ${host.sent} ${bytes.length}`,
        );
        // It has the same size, and the server gives no validator.
        host.bytes = await bytesOf(pages.with(1, { ...pages[1], url: "/x" }));
        assertEquals(
          (await assertRejects(() => index.search("rare1"), Error, "has changed")).code,
          "corrupt",
        );
      });
    },
  );
});
