import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BitVector, Xoshiro256PlusPlus } from "../../mod.ts";
import { inspect } from "../support/platform.ts";

describe("BitSetView", () => {
  it("is a live, sorted set that grows its vector", () => {
    const vector = new BitVector();
    const set = vector.asSet();
    assertEquals([set.first(), set.last(), set.size], [undefined, undefined, 0]);
    set.add(70).add(3).add(32);
    assertEquals([vector.length, set.first(), set.last(), [...set.keys()]], [71, 3, 70, [
      3,
      32,
      70,
    ]]);
    assertEquals([[...set.values(32)], [...set.reversed(32)], [...set.values(500)]], [[32, 70], [
      32,
      3,
    ], []]);
    assertEquals([set.delete(32), set.delete(32), set.delete(900)], [true, false, false]);
    assert(![-1, 3.5, "3", NaN, 2 ** 32 + 3].some((value) => set.has(value)));
    assertEquals([JSON.stringify(set), inspect(set)], ["[3,70]", "BitSetView(2) [3, 70]"]);
    assertThrows(() => set.add(-1), RangeError);
    assertThrows(() => vector.subVector(0, 5).asSet().add(5), RangeError);
  });

  it("keeps a subset's size, iteration and clear within its range, which Java does not", () => {
    const set = BitVector.fromOnes([1, 5, 9, 40]).asSet();
    const middle = set.tailSet(2).headSet(40).subSet(0, 100);
    assertEquals([middle.size, [...middle], [...middle.reversed()], middle.has(1)], [2, [5, 9], [
      9,
      5,
    ], false]);
    assertThrows(() => middle.add(40), RangeError);
    middle.clear();
    assertEquals([[...set], set.tailSet(99).size], [[1, 40], 0]);
  });

  it("can be the argument of Set's methods", { ignore: !Set.prototype.union }, () => {
    const set = BitVector.fromOnes([1, 5]).asSet();
    assertEquals([...new Set([7, 1]).union(set)], [7, 1, 5]);
    assertEquals([...new Set(["a", 5]).intersection(set)], [5]);
  });
});

describe("PackedList", () => {
  it("holds what an array holds, at every width and at an odd offset", () => {
    const random = new Xoshiro256PlusPlus(1);
    for (let width = 1; width <= 64; width++) {
      for (
        const [method, convert] of [["asBigIntList", BigInt], ["asIntList", Number]].slice(
          0,
          width > 53 ? 1 : 2,
        )
      ) {
        const draw = () => convert(BigInt.asUintN(width, random.nextLong()));
        const vector = BitVector.from("1111");
        const list = vector.subVector(3, 3)[method](width);
        const model = Array.from({ length: 9 }, draw);
        list.push(...model);
        assertEquals(list.set(4, convert(2n ** BigInt(width) - 1n)), model[4]);
        model[4] = convert(2n ** BigInt(width) - 1n);
        list.subList(2, 3).push(convert(1));
        model.splice(3, 0, convert(1));
        assertEquals([...list], model);
        assertEquals([vector.length, vector.getBits(0, 3), vector.top()], [
          4 + 10 * width,
          7,
          true,
        ]);
        assertThrows(() => list.push(draw(), convert(2n ** BigInt(width))), RangeError);
        assertThrows(() => list.get(10), RangeError);
        assertEquals(list.length, 10);
      }
    }
  });

  it("pads with zeros, over leftover bits too", () => {
    const list = BitVector.from("11111").asIntList(3);
    list.length = 3;
    assertEquals([JSON.stringify(list), inspect(list)], ["[7,0,0]", "PackedList(3) [7, 0, 0]"]);
    for (const width of [0, 54, 1.5]) {
      assertThrows(() => new BitVector().asIntList(width), RangeError);
    }
  });

  it("has a width, shrinks, and grows with zeros", () => {
    const vector = BitVector.from("1".repeat(14));
    const list = vector.asIntList(3);
    list.length = 5;
    assertEquals([list.width, [...list]], [3, [7, 7, 7, 7, 0]]);
    list.length = 2;
    assertEquals([vector.length, [...list]], [6, [7, 7]]);
  });
});
