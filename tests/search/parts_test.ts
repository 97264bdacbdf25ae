/** The small parts of search, each against a plain model. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteList } from "../../internal/byte_list.ts";
import { Xoshiro256PlusPlus } from "../../mod.ts";
import { addVarint, ByteReader, varintSize } from "../../search/format/_bytes.ts";
import { Cache } from "../../search/read/_cache.ts";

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
