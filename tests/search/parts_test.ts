/** The small parts of search, each against a plain model. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Xoshiro256PlusPlus } from "../../mod.ts";
import { ByteList } from "../../internal/byte_list.ts";
import { addVarint, ByteReader, varintSize } from "../../search/format/_bytes.ts";
import { Cache } from "../../search/read/_cache.ts";
import { indexOf } from "./model.ts";

describe("the cache of an index", () => {
  it("keeps what was used last, up to its limit", () => {
    const random = new Xoshiro256PlusPlus(1);
    for (let round = 0; round < 100; round++) {
      const cache = new Cache(100);
      const used = [];
      for (let step = 0; step < 60; step++) {
        const key = random.nextInt(25);
        assertEquals(cache.get(key) ?? cache.set(key, `v${key}`, 10), `v${key}`);
        used.push(key);
      }
      // Asking changes the cache, so each round asks for one key.
      const latest = [...new Set(used.reverse())];
      const age = round % latest.length;
      if (age < 5) assertEquals(cache.get(latest[age]), `v${latest[age]}`);
      else if (age >= 10) assertEquals(cache.get(latest[age]), undefined);
      cache.clear();
      assert(latest.every((key) => cache.get(key) === undefined));
    }
  });

  it("does not keep a value of over half its limit", () => {
    const cache = new Cache(100);
    assertEquals([cache.set("half", 1, 50), cache.set("more", 2, 51)], [1, 2]);
    assertEquals([cache.get("half"), cache.get("more")], [1, undefined]);
  });
});

describe("a varint", () => {
  it("holds each number up to 2^50 in 7 bits a byte", () => {
    const writer = new ByteList();
    const values = Array.from({ length: 51 }, (_, bits) => [2 ** bits - 1, 2 ** bits]).flat();
    for (const value of values) addVarint(writer, value);
    const reader = new ByteReader(writer.take());
    for (const value of values) {
      const size = Math.ceil(value.toString(2).length / 7);
      const start = reader.at;
      assertEquals([reader.varint(), reader.at - start, varintSize(value)], [value, size, size]);
    }
    assertThrows(() => reader.varint(), Error, "breaks the format");
    assertThrows(() => reader.take(1), Error, "breaks the format");
    const tooLong = Uint8Array.of(...new Array(8).fill(0x80), 1);
    assertThrows(() => new ByteReader(tooLong).varint(), Error, "breaks the format");
  });
});

describe("a word", () => {
  it("ends at any character that is no letter, mark or digit", async () => {
    const codes = [[0, 0x100], [0x2b0, 0x2c0], [0x1ff0, 0x2190], [0x2490, 0x24b0], [0x3000, 0x3005]]
      .flatMap(([from, to]) => Array.from({ length: to - from }, (_, i) => from + i));
    const characters = [...String.fromCharCode(...codes), "𝐟", "😀", "\u0810", "\u1090", "\u1010"];
    const index = await indexOf(characters.map((it) => ({ url: it, text: `left${it}right` })));
    const parted = (await index.search("left right", { limit: Infinity })).map(({ url }) => url);
    // Joiners and the soft hyphen stand within words. A Burmese character is a word by itself.
    const joins = (it) =>
      /[\p{L}\p{M}\p{N}\xad\u200d\u2060]/u.test(it) && !/\p{sc=Myanmar}/u.test(it);
    assertEquals(parted.sort(), characters.filter((it) => !joins(it)).sort());
  });

  it("matches no other word that has its letters in the same places", async () => {
    const words = Array.from({ length: 3 ** 4 }, (_, i) => i.toString(3));
    const index = await indexOf(words.map((word) => ({ url: word, text: word })));
    for (const word of [...words, "00", "012"]) {
      for (const query of [word, `${word}*`]) {
        const hits = await index.search(query, { limit: Infinity });
        const fits = (it) => query === word ? it === word : it.startsWith(word);
        assertEquals(hits.map(({ url }) => url), words.filter(fits));
      }
    }
  });

  it("is found with and without the strokes and joins of its letters", async () => {
    const index = await indexOf([{ url: "", text: "Ø Ł Đ Ħ Ŧ Æ Œ ẞ ς ⒈" }]);
    assertEquals(await index.count('"o l d h t ae oe ss σ 1"'), 1);
  });
});
