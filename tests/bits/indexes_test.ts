import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BitVector, EliasFano, RankSelect, Xoshiro256Plus } from "../../mod.ts";
import { concat } from "../support/bytes.ts";
import { positionsOf, randomBits, withJunk } from "../support/lists.ts";
import { inspect } from "../support/platform.ts";

function checkIndex(vector, model) {
  const index = new RankSelect(vector);
  const ranks = [0];
  for (const bit of model) ranks.push(ranks.at(-1) + bit);
  assertEquals(ranks.map((_, i) => index.rank(i)), ranks);
  assertEquals(index.rankZero(model.length), model.length - ranks.at(-1));
  for (const [bit, method] of [[true, "select"], [false, "selectZero"]]) {
    const positions = [...positionsOf(model, bit), -1, -1];
    assertEquals(positions.map((_, k) => index[method](k)), positions);
  }
}

describe("RankSelect", () => {
  it("agrees with a naive model at block edges, at every density, with junk and on views", () => {
    const random = new Xoshiro256Plus(7);
    for (const edge of [1, 32, 128, 256, 512, 1024, 65536]) {
      for (const length of [edge - 1, edge, edge + 1]) {
        for (const density of [0, 1, 0.5, 0.002, 0.998]) {
          const model = randomBits(random, length, density);
          checkIndex(withJunk(model), model);
          if (length > 7 && length < 2000) {
            checkIndex(withJunk(model).subVector(5, length - 2), model.slice(5, -2));
          }
        }
      }
    }
  });

  it("agrees with it on clusters and long gaps", () => {
    const random = new Xoshiro256Plus(8);
    const model = [0.9, 0, 0, 0.001, 1, 0.5, 1, 0].flatMap((density) =>
      randomBits(random, 20_000 + random.nextInt(60_000), density)
    );
    checkIndex(BitVector.from(model), model);
  });

  it("works past 2^31 and 2^32, in at most 7% of the vector", () => {
    const marks = [9, 2 ** 31 - 300, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32 + 500];
    const index = new RankSelect(BitVector.fromOnes(marks, 2 ** 32 + 1000));
    marks.forEach((mark, k) =>
      assertEquals([index.select(k), index.rank(mark), index.rank(mark + 1)], [mark, k, k + 1])
    );
    assertEquals([index.selectZero(2 ** 32), index.rankZero(2 ** 32 + 5)], [2 ** 32 + 5, 2 ** 32]);
    assert(index.byteLength <= 0.07 * 2 ** 29);
    const words = new Xoshiro256Plus(1).fillInts(new Uint32Array(2 ** 15));
    assert(new RankSelect(BitVector.wrap(words)).byteLength <= 0.07 * words.byteLength);
  });

  it("refuses bad arguments, and keeps its answers once its vector has changed", () => {
    const vector = BitVector.from("0110");
    const index = new RankSelect(vector);
    for (const bad of [-1, 5, 0.5, NaN]) assertThrows(() => index.rank(bad), RangeError);
    assertThrows(() => index.select(-1), RangeError);
    assertThrows(() => new RankSelect([true]), TypeError);
    vector.fill(false);
    assertEquals([index.select(1), index.rank(3)], [2, 2]);
  });
});

describe("EliasFano", () => {
  const sorted = (random, count, largest) =>
    Array.from({ length: count }, () => random.nextInt(largest)).sort((a, b) => a - b);

  it("agrees with a sorted array, with repeats and up to 2^53 - 1", () => {
    const random = new Xoshiro256Plus(9);
    const lists = [[], [0], [0, 0, 0], [2 ** 53 - 1], [0, 2 ** 53 - 1], [
      ...sorted(random, 300, 50),
      2 ** 45,
    ]];
    for (const count of [2, 33, 500]) {
      for (const largest of [1, 10, 1000, 2 ** 32, 2 ** 53 - 1]) {
        lists.push(sorted(random, count, largest));
      }
    }
    for (const values of lists) {
      const list = EliasFano.fromBytes(
        EliasFano.from(values.length % 2 ? values : values.values()).toBytes(),
      );
      assertEquals([list.length, [...list], values.map((_, i) => list.get(i))], [
        values.length,
        values,
        values,
      ]);
      for (
        const x of [
          -1,
          0,
          0.5,
          Infinity,
          -Infinity,
          2 ** 53,
          ...values.flatMap((value) => [value - 1, value, value + 1]),
        ]
      ) {
        const expected = [
          values.find((value) => value >= x),
          values.findLast((value) => value <= x),
          values.includes(x),
        ];
        assertEquals(
          [list.successor(x), list.predecessor(x), list.includes(x)],
          expected,
          `at ${x}`,
        );
      }
    }
  });

  it("takes at most 3 + log2(largest / count) bits a value", () => {
    const random = new Xoshiro256Plus(10);
    for (const largest of [100, 20_000, 39_999, 40_001, 1e9, 2 ** 53 - 1]) {
      const values = sorted(random, 20_000, largest);
      const bits = EliasFano.from(values).byteLength * 8 / values.length;
      assert(
        bits <= 3 + Math.max(0, Math.log2(values.at(-1) / values.length)),
        `${bits} bits up to ${largest}`,
      );
    }
  });

  it("names the position of a bad value", () => {
    for (const bad of [1, -1, 2.5, NaN, 2 ** 53]) {
      assertThrows(() => EliasFano.from([0, 2, bad]), RangeError, "position 2");
    }
    assertThrows(() => EliasFano.from([1n]), TypeError, "position 0");
    const list = EliasFano.from([1, 2]);
    assertThrows(() => list.get(2), RangeError);
    assertThrows(() => list.successor(NaN), RangeError);
    assertThrows(() => list.predecessor("1"), TypeError);
    assertEquals([inspect(list), JSON.stringify(list)], ["EliasFano(2) [1, 2]", "[1,2]"]);
  });

  it("refuses truncated and inconsistent bytes", () => {
    const bytes = EliasFano.from([5, 6, 900]).toBytes();
    for (let size = 0; size < bytes.length; size++) {
      assertThrows(() => EliasFano.fromBytes(bytes.subarray(0, size)), RangeError, "truncated");
    }
    for (
      const [at, byte, cause] of [[0, 0, "BLEF"], [5, 2, "version"], [7, 60, "corrupt"], [
        15,
        4,
        "corrupt",
      ], [31, 255, "sorted"]]
    ) {
      assertThrows(() => EliasFano.fromBytes(bytes.with(at, byte)), RangeError, cause);
    }
  });

  it("refuses high bits with a one too many, or that do not end in a one", () => {
    const bytes = EliasFano.from([5, 6, 900]).toBytes();
    const highs = BitVector.fromBytes(bytes.subarray(32)).toString();
    assertEquals(highs, "110001");
    for (const other of ["1100010", "111001", "11000"]) {
      const changed = concat(bytes.subarray(0, 32), BitVector.from(other).toBytes());
      assertThrows(() => EliasFano.fromBytes(changed), RangeError, "the header's 3 values");
    }
  });

  it("has a length that cannot be assigned", () => {
    const list = EliasFano.from([1, 2, 3]);
    assertThrows(() => list.length = 1, TypeError);
    assertEquals(list.successor(2), 2);
  });
});
