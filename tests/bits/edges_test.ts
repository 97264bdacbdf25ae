/** Cases that random calls rarely reach. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BitVector, Xoshiro256Plus } from "../../mod.ts";
import { randomBits, withJunk } from "../support/lists.ts";

describe("a bit vector", () => {
  it("finds the one bit in which a long vector differs, at any offsets", () => {
    const random = new Xoshiro256Plus(1);
    const bits = BitVector.from(randomBits(random, 200_000));
    const shifted = (offset) => {
      const padded = new BitVector(offset);
      padded.addAll(bits);
      return padded.subVector(offset);
    };
    for (
      const [a, b] of [[0, 0], [0, 7], [5, 64], [33, 9]].map((offsets) => offsets.map(shifted))
    ) {
      assertEquals([a.longestCommonPrefixLength(b), a.equals(b)], [bits.length, true]);
      for (let trial = 0; trial < 60; trial++) {
        const place = random.nextInt(bits.length >> trial % 10);
        b.flip(place);
        assertEquals([a.longestCommonPrefixLength(b), a.equals(b), a.compareTo(b)], [
          place,
          false,
          a.get(place) ? 1 : -1,
        ]);
        b.flip(place);
      }
    }
  });

  it("compares a long run of zeros with a view that has ones before and within it", () => {
    const zeros = new BitVector(9000);
    const view = BitVector.fromOnes([9000 + 700], 18_000).subVector(9000);
    assertEquals([view.longestCommonPrefixLength(zeros), zeros.longestCommonPrefixLength(view)], [
      700,
      700,
    ]);
  });

  it("counts, searches and reverses as an array does, at every short length", () => {
    const random = new Xoshiro256Plus(2);
    for (let length = 0; length < 140; length++) {
      const model = randomBits(random, length, [0, 0.5, 1][length % 3]);
      const vector = withJunk(model);
      const middle = length >> 1;
      const onesIn = (...range) => model.slice(...range).filter(Boolean).length;
      assertEquals([vector.count(), vector.count(middle), vector.count(undefined, middle)], [
        onesIn(),
        onesIn(middle),
        onesIn(0, middle),
      ]);
      assertEquals([vector.includes(true), vector.includes(false)], [
        model.includes(true),
        model.includes(false),
      ]);
      vector.reverse();
      assertEquals([...vector], model.toReversed());
    }
  });

  it("keeps a nested view that ends where its parent ends, after a change of length", () => {
    const vector = BitVector.from("00110");
    const inner = vector.subVector(1, 4).subVector(1);
    vector.length = 4;
    assertEquals(String(inner), "11");
  });
});

describe("a packed list", () => {
  it("has a width, shrinks, and grows with zeros", () => {
    const vector = BitVector.from("1".repeat(14));
    const list = vector.asIntList(3);
    list.length = 5;
    assertEquals([list.width, [...list]], [3, [7, 7, 7, 7, 0]]);
    list.length = 2;
    assertEquals([vector.length, [...list]], [6, [7, 7]]);
  });
});
