/** What a word is, and how it is folded. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stem } from "porter2";
import { Xoshiro256Plus } from "../../mod.ts";
import { commonStartOf, stemOf } from "../../search/words/_porter2.ts";
import { RULES } from "../../search/words/_rules.ts";
import { pick } from "../fuzz/dice.ts";
import { indexOf } from "./model.ts";

describe("a word", () => {
  it("ends at any character that is no letter, mark or digit", async () => {
    const codes = [[0, 0x100], [0x2b0, 0x2c0], [0x1ff0, 0x2190], [0x2490, 0x24b0], [0x3000, 0x3005]]
      .flatMap(([from, to]) => Array.from({ length: to - from }, (_, i) => from + i));
    const characters = [...String.fromCharCode(...codes), "𝐟", "😀", "\u0810", "\u1090", "\u1010"];
    const index = await indexOf(characters.map((it) => ({ url: it, text: `left${it}right` })));
    const parted = (await index.search("left right", { limit: Infinity, exact: true })).map((
      { url },
    ) => url);
    // Joiners and the soft hyphen stand within words. A Burmese letter and a raised digit are words by themselves.
    const parts = /[\u02b9\u02bb-\u02bf\u1010]|(?![₀-₉])\p{No}/u;
    const joins = (it) => /[\p{L}\p{M}\p{N}\xad\u200c-\u200f\u2060]/u.test(it) && !parts.test(it);
    assertEquals(parted.sort(), characters.filter((it) => !joins(it)).sort());
  });

  it("matches no other word that has its letters in the same places", async () => {
    const words = Array.from({ length: 3 ** 4 }, (_, i) => i.toString(3));
    const index = await indexOf(words.map((word) => ({ url: word, text: word })));
    for (const word of [...words, "00", "012"]) {
      for (const query of [word, `${word}*`]) {
        const hits = await index.search(query, { limit: Infinity, exact: true });
        const fits = (it) => query === word ? it === word : it.startsWith(word);
        assertEquals(hits.map(({ url }) => url).sort(), words.filter(fits).sort());
      }
    }
  });

  it("is found with and without the strokes and joins of its letters", async () => {
    const index = await indexOf([{ url: "", text: "Ø Ł Đ Ħ Ŧ Æ Œ ẞ ς ⒈" }]);
    assertEquals(await index.count('"o l d h t ae oe ss σ 1"'), 1);
  });
});

describe("folding", () => {
  const finds = async (text, query) =>
    await (await indexOf([{ url: "", text }])).count(query, { exact: true }) === 1;

  it("lets a query find a word as people type it", async () => {
    const cases = [
      ["ΑΘΗΝΑ", "Αθήνα"],
      ["ᾠδή", "ωιδη"],
      ["ещё", "еще"],
      ["Москва́", "москва"],
      ["краї\u0301на", "країна"],
      ["مُحَمَّد", "محمد"],
      ["محـــمد", "محمد"],
      ["أحمد", "احمد"],
      ["کتاب", "كتاب"],
      ["שָׁלוֹם", "שלום"],
      ["ज़रूर", "जरूर"],
      ["٢٠٢٤", "2024"],
      ["۱۴۰۳", "1403"],
      ["१९", "19"],
      ["ปี๒๕๖๗", "2567"],
      ["𝟗𝟘", "90"],
      ["می\u200cخواهم", "میخواهم"],
      ["של\u200fום", "שלום"],
      ["Paris¹", "paris"],
      ["¹²Paris", "paris"],
      ["1999²", "1999"],
      ["km²", "km2"],
      ["H₂O", "h2o"],
      ["1½", "1"],
      ["мʼясо", "м'ясо"],
      ["м'ясо", "мʼясо"],
      ["Hawaiʻi", "hawai’i"],
      ["C++11", "c++"],
      ["C++", "c"],
      ["F#.", "f#"],
    ];
    for (const [text, query] of cases) assert(await finds(text, query), `${query} in ${text}`);
  });

  it("keeps the marks that make another letter, and the signs that make another name", async () => {
    const cases = [
      ["мой", "мои"],
      ["їх", "іх"],
      ["ќе", "ке"],
      ["किताब", "कताब"],
      ["ガス", "カス"],
      ["2³²", "232"],
      ["C", "c++"],
      ["C++", "c#"],
    ];
    for (const [text, query] of cases) assert(!await finds(text, query), `${query} in ${text}`);
  });

  it("joins the Latin, Greek and Hebrew letters that a collator takes for one", {
    ignore: !globalThis.Deno,
  }, () => {
    const { compare } = new Intl.Collator("en", { sensitivity: "base" });
    const ranges = [[0xc0, 0x250], [0x386, 0x3d0], [0x1e00, 0x2000], [0xfb1d, 0xfb4f]];
    const letters = ranges.flatMap(([from, to]) =>
      Array.from({ length: to - from }, (_, i) => String.fromCharCode(from + i))
    );
    const plain = [..."abcdefghijklmnopqrstuvwxyzαβγδεζηθικλμνξοπρστυφχψωאבגדהוזחטיכלמנסעפצקרשת"];
    // A lowered iota is a letter in upper case, and a final Hebrew letter has a place of its own.
    const missed = letters.filter((letter) =>
      /\p{L}/u.test(letter) && !/[\u0345ךםןףץ]/.test(letter.normalize("NFKD"))
    )
      .filter((letter) =>
        plain.some((base) => compare(base, letter) === 0 && RULES.fold(letter) !== base)
      );
    assertEquals(missed, []);
  });
});

describe("Porter2", () => {
  it("gives the stems of the package porter2, and each starts as its words do", () => {
    const random = new Xoshiro256Plus(1);
    const starts =
      "gener commun y sky ski d l t say cry hop hope agre luxuri poss ab proceed inn ox bio arsen on be plott fizz knit"
        .split(" ");
    const ends =
      ("s ss us sses ies ied eed eedly ed edly ing ingly y ly li tional ence ancy ably ently izer ization ation ator alism ality " +
        "ally fulness ously iveness ivity bility ility logy fully lessly alize icate icity ical ful ness ative al er ic able ible ant " +
        "ement ment ent ism ate ous ive ize ion sion e l ll at bl iz a i o w x t").split(" ");
    for (let round = 0; round < 50_000; round++) {
      const word = pick(random, starts) +
        Array.from({ length: random.nextInt(4) }, () => pick(random, ends)).join("");
      assertEquals(stemOf(word), stem(word), word);
      assert(word.startsWith(commonStartOf(stem(word))), word);
    }
  });
});
