import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { KeptTexts } from "../../crawl/duplicates/_kept_texts.ts";
import { NearDuplicates, Xoshiro256Plus } from "../../mod.ts";

const random = new Xoshiro256Plus(41);
const word = () => random.nextInt(50_000).toString(36);
const words = (length, make = word) => Array.from({ length }, make);

function resultsOf(texts, options?) {
  const seen = new NearDuplicates(options);
  return texts.map((text) => seen.add(text));
}

function similarityOf(a, b) {
  const [first, second] = [a, b].map((list) =>
    new Set(list.slice(4).map((_, i) => list.slice(i, i + 5).join()))
  );
  const shared = [...first].filter((shingle) => second.has(shingle)).length;
  return shared / (first.size + second.size - shared);
}

describe("NearDuplicates", () => {
  it("counts every call, and names the first of a group", () => {
    const [a, b] = [words(200).join(" "), words(200).join(" ")];
    assertEquals(
      resultsOf(["", a, a, " - ", b, `${b} more`, "", `${a} more`]),
      [null, null, 1, null, null, 4, null, 1],
    );
  });

  for (const threshold of [0.3, 0.5, 0.8, 0.95]) {
    it(`agrees with the exact similarity, away from the threshold ${threshold}`, () => {
      const margin = threshold < 0.8 ? 0.17 : 0.09;
      const counts = [0, 0];
      for (let round = 0; round < 150; round++) {
        const original = words(40 + random.nextInt(round % 10 === 0 ? 5000 : 400));
        const kept = Math.round(original.length * (1 - random.nextDouble() ** 3));
        const copy = [...original.slice(0, kept), ...words(original.length - kept)];
        const similarity = similarityOf(original, copy);
        if (Math.abs(similarity - threshold) < margin && similarity < 1) continue;
        const [, found] = resultsOf([original.join(" "), copy.join(" ")], { threshold });
        assertEquals(found, similarity > threshold ? 0 : null, `similarity ${similarity}`);
        counts[Number(found === 0)]++;
      }
      assert(Math.min(...counts) >= 10, `${counts}`);
    });
  }

  it("does not count case, spacing, punctuation or the form of an accent", () => {
    for (const rest of ["", words(60).join(" ")]) {
      const forms = [
        `Straße İstanbul ırmak οδός don't café ﬁn ｗeb 한국어 ${rest}`,
        `STRASSE, istanbul; IRMAK – ΟΔΌΣ\n\n**Don’t**\xa0cafe\u0301 fin we\xadb! 한국어`.normalize(
          "NFD",
        ) +
        `. ${rest.replaceAll(" ", ",\t")}`,
      ];
      assertEquals(resultsOf(forms, { threshold: 1 }), [null, 0]);
      assertEquals(resultsOf(forms), [null, 0]);
    }
  });

  it("takes each character of an unspaced script for a word", () => {
    for (const [first, count] of [[0x4e00, 3000], [0xe01, 46], [0x20000, 3000]]) {
      const letters = () => words(400, () => String.fromCodePoint(first + random.nextInt(count)));
      const text = letters();
      const changed = text.with(100, "漢").with(300, "字");
      const texts = [text.join(""), letters().join(""), changed.join(""), text.join(" ")];
      assertEquals(resultsOf(texts), [null, null, 0, 0]);
    }
  });

  it("never takes two different short texts for duplicates", () => {
    const start = words(20).join(" ");
    const texts = [
      "a",
      "b",
      "a b",
      "b a",
      "ab",
      "1.5",
      "15",
      "👍",
      "👎",
      "กิน",
      "กัน",
      "a a",
      "a a a",
    ];
    texts.push(`${start} yes`, `${start} no`, ...words(20_000, (_, i) => `Page ${i}`));
    for (const threshold of [0.01, 0.8]) {
      const results = resultsOf([...texts, "PAGE 19999."], { threshold });
      assertEquals(results.filter((it) => it !== null), [texts.length - 1]);
    }
  });

  it("finds only equal words with the threshold 1", () => {
    const text = words(70_000).join(" ");
    assertEquals(resultsOf([text, `${text} more`, `${text}!`], { threshold: 1 }), [null, null, 0]);
  });

  it("finds the copies among many pages of one template", () => {
    const template = words(150).join(" ");
    const pages = words(1500, () => `${template} ${words(50).join(" ")}`);
    const results = resultsOf([...pages, ...pages]);
    assertEquals(results, [...pages.map(() => null), ...pages.keys()]);
  });

  it("keeps a crowd of pages that are all a little under the threshold", () => {
    const template = words(85).join(" ");
    const results = resultsOf(words(4000, () => `${template} ${words(15).join(" ")}`));
    assert(results.filter((it) => it !== null).length <= 10);
  });

  it("takes the sketches of another instance", () => {
    const [seen, other] = [new NearDuplicates(), new NearDuplicates()];
    const sketches = ["", "Tides", "tides"].map((text) => structuredClone(other.sketch(text)));
    assertEquals(sketches.map((sketch) => seen.addSketch(sketch)), [null, null, 1]);
  });

  it("tells two short texts apart, also if their keys are equal by chance", () => {
    const seen = new NearDuplicates();
    const sketch = seen.sketch("Tides");
    assertEquals([sketch, sketch.with(0, ~sketch[0])].map((it) => seen.addSketch(it)), [
      null,
      null,
    ]);
  });

  it("refuses a wrong argument, and does not count that call", () => {
    for (const threshold of [0, -1, 1.1, NaN]) {
      assertThrows(() => new NearDuplicates({ threshold }), RangeError, "above 0 and up to 1");
    }
    assertThrows(() => new NearDuplicates({ threshold: "0.5" }), TypeError);
    const seen = new NearDuplicates();
    assertThrows(() => seen.add(null), TypeError, "as the text");
    assertThrows(() => seen.addSketch(new Int32Array(3)), TypeError, "as the sketch");
    assertEquals([seen.add("a"), seen.add("a")], [null, 0]);
  });

  it("stops at its limit, and still finds what it has kept", () => {
    const kept = new KeptTexts(0.8, 2);
    const add = (text, number) => kept.findOrKeep(new NearDuplicates().sketch(text), number);
    assertEquals([add("a", 0), add("b", 2 ** 40 + 1)], [null, null]);
    const error = assertThrows(() => add("c", 0), RangeError, "more than 2 different texts");
    assertEquals([error.code, add("b", 0)], ["too-large", 2 ** 40 + 1]);
  });
});
