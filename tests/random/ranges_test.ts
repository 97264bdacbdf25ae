import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as generators from "../../random/mod.ts";
import golden from "../fixtures/golden/ranges.json" with { type: "json" };
import more from "../fixtures/golden/more_ranges.json" with { type: "json" };
import released from "../fixtures/released_draws.json" with { type: "json" };
import { replay, revive } from "../support/golden.ts";
import { inspect } from "../support/platform.ts";
import { mixedDraws } from "./mixed_draws.ts";
import { Model, stateBefore } from "./model.ts";

const { Xoshiro256Plus } = generators;
const repeat = (length, draw) => Array.from({ length }, () => draw());

for (const name of new Set(golden.map((recording) => recording.generator))) {
  const Generator = generators[name];
  const before = (output) => {
    const random = new Generator(0);
    random.setState(stateBefore(name, output));
    return random;
  };

  describe(`${name}, in a range`, () => {
    it("answers as JDK 17 does", () => {
      for (const { generator, seed, calls } of [...golden, ...more]) {
        if (generator === name) replay(new Generator(revive(seed)), calls);
      }
    });

    it("keeps every sequence of the first release", () => {
      assertEquals(mixedDraws(Generator), released[name]);
    });

    it("takes the widest ranges", () => {
      const random = new Generator(1);
      const model = new Model(name, random.getState());
      assertEquals(random.nextInt(-(2 ** 31), 0), (model.nextInt() & 0x7fffffff) - 2 ** 31);
      assertEquals(random.nextInt(-(2 ** 31), 2 ** 31 - 1), model.nextInt());
      assertEquals(random.nextInt(0, 2 ** 31), Number(model.output() % 2n ** 31n));
      assertEquals(random.nextLong(-(2n ** 63n), 0n), model.output() % 2n ** 63n - 2n ** 63n);
      assertEquals(random.nextLong(-(2n ** 63n), 2n ** 63n - 1n), model.nextLong());
      const most = 2n ** 53n - 1n;
      assertEquals(
        random.nextInt(-Number(most), Number(most)),
        Number(model.nextLong(2n * most) - most),
      );
    });

    it("gives the next number down where rounding reaches the bound", () => {
      const cases = [[1, 2, 2 - 2 ** -52], [1e16, 1e16 + 2, 1e16], [
        -(2 ** 52) - 1,
        -(2 ** 52),
        -(2 ** 52) - 1,
      ], [-5e-324, 0, -5e-324]];
      for (const [origin, bound, expected] of cases) {
        assertEquals(before(2n ** 64n - 1n).nextDouble(origin, bound), expected);
      }
      const random = new Generator(2);
      for (const origin of [1, -1 - 2 ** -23, 1 - 2 ** -24]) {
        const bound = origin === 1 ? 1 + 2 ** -23 : Math.round(origin);
        assertEquals(new Set(repeat(50, () => random.nextFloat(origin, bound))).size, 1);
        assertEquals(random.nextFloat(origin, bound), origin);
      }
    });

    it("fills arrays as that many calls would", () => {
      const bulk = new Generator(2);
      const single = new Generator(2);
      const fills = [
        ["fillInts", Int32Array, "nextInt", [[-5, 5], [-(2 ** 31), 2 ** 31], [1], [3], [4096], [
          1e6,
        ], [2 ** 31 - 1]]],
        ["fillInts", Uint32Array, "nextInt", [[7, 2 ** 32], [2 ** 32 - 1], [2 ** 32]]],
        ["fillDoubles", Float64Array, "nextDouble", [[-1, 1e9], [7]]],
        ["fillGaussians", Float64Array, "nextGaussian", [[], [3], [3, 0.5]]],
      ];
      for (const [fill, Kind, draw, ranges] of fills) {
        for (const range of ranges) {
          for (const size of [0, 3, 2501]) {
            assertEquals(
              [...bulk[fill](new Kind(size), ...range)],
              repeat(size, () => single[draw](...range)),
            );
          }
        }
      }
      assertEquals(bulk.toJSON(), single.toJSON());
      const biased = before(2n ** 64n - 1n);
      const twin = biased.copy();
      assertEquals(
        [...biased.fillInts(new Int32Array(3000), 1e6)],
        repeat(3000, () => twin.nextInt(1e6)),
      );
    });

    it("gives the model's values in long runs of one draw, and at the edges of a bound's multiples", () => {
      const random = new Generator(9);
      const model = new Model(name, random.getState());
      for (const bound of [3, 1000, 1e6, 2 ** 20 - 1, 2 ** 20 + 1, 2 ** 29 - 1]) {
        assertEquals(
          repeat(4000, () => random.nextInt(bound)),
          repeat(4000, () => model.nextInt(bound)),
        );
        assertEquals([random.nextInt(7), random.nextInt()], [model.nextInt(7), model.nextInt()]);
        assertEquals(repeat(3000, () => random.nextDouble()), repeat(3000, model.nextDouble));
        for (let edge = 0; edge < 60; edge++) {
          const remainder = edge % 2 ? bound - 1 : 0;
          const multiple = model.nextLong(2n ** 63n / BigInt(bound));
          const output = 2n * (multiple * BigInt(bound) + BigInt(remainder)) + 1n;
          random.nextLong(2n ** 63n / BigInt(bound));
          assertEquals(before(output).fillInts(new Int32Array(64), bound)[0], remainder);
        }
      }
    });

    it("refuses a bad range, and keeps its state", () => {
      const random = new Generator(1);
      const saved = random.toJSON();
      const doubles = new Float64Array(2);
      const bad = [[1, 1], [2, 1], [NaN, 1], [0, NaN], [0, Infinity], [-1e308, 1e308]];
      const calls = [
        ...["nextInt", "nextDouble", "nextDoubleFast", "nextFloat"].flatMap((draw) =>
          bad.map((range) => [draw, ...range])
        ),
        ...bad.flatMap((
          range,
        ) => [["fillDoubles", doubles, ...range], ["fillInts", new Int32Array(2), ...range]]),
        ...[0, -1, NaN, Infinity].map((bound) => ["nextDouble", bound]),
        ["nextFloat", 1, 1 + 1e-9],
        ["nextFloat", -3e38, 3e38],
        ["nextInt", 0.5, 2],
        ["nextLong", 1n, 1n],
        ["nextLong", 0n, 2n ** 63n],
        ["fillInts", new Uint32Array(2), -1, 1],
        ["nextGaussian", 0, -1],
        ["fillGaussians", doubles, NaN],
        ["choice", []],
      ];
      for (const [draw, ...args] of calls) {
        assertThrows(() => random[draw](...args), RangeError, "Cannot");
      }
      for (
        const [draw, ...args] of [["nextInt", 0, 5n], ["nextLong", 0n, 5], ["nextDouble", "1"], [
          "choice",
          new Set([1]),
        ]]
      ) {
        assertThrows(() => random[draw](...args), TypeError, "Cannot");
      }
      assertEquals([random.toJSON(), [...doubles]], [saved, [0, 0]]);
    });
  });
}

describe("a draw", () => {
  it("works as released when it is handed to map or Array.from", () => {
    const random = new Xoshiro256Plus(3);
    const twin = random.copy();
    for (
      const draw of [
        "nextInt",
        "nextLong",
        "nextDouble",
        "nextDoubleFast",
        "nextFloat",
        "nextGaussian",
      ]
    ) {
      const bound = draw === "nextLong" ? 6n : 6;
      const released = /Int|Long/.test(draw) ? [bound] : [];
      assertEquals(
        [bound, bound].map(random[draw], random),
        repeat(2, () => twin[draw](...released)),
      );
      assertEquals(Array.from({ length: 2 }, random[draw], random), repeat(2, () => twin[draw]()));
    }
    assertEquals([new Float64Array(1)].map(random.fillDoubles, random)[0][0], twin.nextDouble());
  });

  it("can give the origin of a range that is wider than half of all values", () => {
    const random = new Xoshiro256Plus(0);
    const long = random.copy().nextLong();
    const int = random.copy().nextInt();
    assertEquals(random.copy().nextLong(long, 2n ** 63n - 1n), long);
    assertEquals(random.copy().nextInt(int, 2 ** 31 - 1), int);
  });

  it("scales a Gaussian, stretches a fast double, and chooses by an index", () => {
    const random = new Xoshiro256Plus(4);
    const twin = random.copy();
    assertEquals(random.nextGaussian(10, 2), 10 + 2 * twin.nextGaussian());
    assertEquals(random.nextDoubleFast(2, 5), twin.nextDoubleFast() * 3 + 2);
    assertEquals(random.nextFloat(3), Math.fround(twin.nextFloat() * 3));
    assertEquals(random.choice("abcde"), "abcde"[twin.nextInt(5)]);
  });

  it("gives the model's values in long runs of one kind, which a kernel finishes", () => {
    const bounds = [3, 6, 1000, 999_983, 2 ** 20 - 1, 2 ** 20 + 1, 2 ** 29 - 1];
    for (
      const name of ["Xoshiro256PlusPlus", "Xoshiro256StarStar", "Xoroshiro128Plus", "SplitMix64"]
    ) {
      const random = new generators[name](6);
      const model = new Model(name, random.getState());
      for (const bound of bounds) {
        assertEquals(
          repeat(3500, () => random.nextInt(bound)),
          repeat(3500, () => model.nextInt(bound)),
        );
        assertEquals(
          [...random.fillInts(new Int32Array(1101), bound)],
          repeat(1101, () => model.nextInt(bound)),
        );
      }
      assertEquals(repeat(4000, () => random.nextDouble()), repeat(4000, () => model.nextDouble()));
      assertEquals(random.getState(), model.state);
    }
  });

  it("does not depend on how many generators share the blocks", () => {
    const classes = [Xoshiro256Plus, generators.SplitMix64, generators.Xoroshiro128Plus];
    const dice = new Xoshiro256Plus(5);
    const agents = Array.from({ length: 150 }, (_, i) => new classes[i % 3](i))
      .map((random) => [random, new Model(random.toJSON().generator, random.getState())]);
    for (let turn = 0; turn < 1500; turn++) {
      const [random, model] = dice.choice(agents);
      const draw = dice.choice(["nextInt", "nextDouble"]);
      const count = dice.nextInt(150);
      assertEquals(repeat(count, () => random[draw]()), repeat(count, () => model[draw]()));
    }
    for (const [random, model] of agents) assertEquals(random.getState(), model.state);
  });
});

describe("weighted", () => {
  /** The statistic, in standard deviations from its mean. Indices are pooled by `bins`. */
  function chiSquared(weights, draws, bins = weights.length) {
    const draw = new Xoshiro256Plus(6).weighted(weights);
    const greatest = weights.reduce((a, b) => Math.max(a, b));
    const seen = Array(bins).fill(0);
    const shares = Array(bins).fill(0);
    weights.forEach((weight, i) => shares[i % bins] += weight / greatest);
    for (let i = 0; i < draws; i++) {
      const index = draw();
      assert(weights[index] / greatest > 1e-100);
      seen[index % bins]++;
    }
    const sum = shares.reduce((a, b) => a + b);
    const terms = shares.flatMap((share, i) =>
      share < 1e-100 ? [] : (seen[i] - draws * share / sum) ** 2 / (draws * share / sum)
    );
    return (terms.reduce((a, b) => a + b) - terms.length + 1) / Math.sqrt(2 * terms.length - 2);
  }

  it("passes a chi-squared test, for tiny, huge and very many weights", () => {
    const some = Array.from({ length: 60 }, (_, i) => i % 7);
    for (const scale of [5e-324, 1e-300, 1, 1e300, 2e307]) {
      assertAlmostEquals(chiSquared(some.map((weight) => weight * scale), 100_000), 0, 3.5);
    }
    assertAlmostEquals(
      chiSquared([1e-300, ...some.map((weight) => weight * 1e300), 1], 100_000),
      0,
      3.5,
    );
    assertAlmostEquals(
      chiSquared(Float64Array.from({ length: 1e6 }, (_, i) => i % 1000), 3e6, 1000),
      0,
      3.5,
    );
  });

  it("draws as the manual says", () => {
    // The shares are 0.375, 1.875 and 0.75, and the middle column fills both of the others.
    const random = new Xoshiro256Plus(7);
    const twin = random.copy();
    const weights = [1, 0, 5, 2];
    const draw = random.weighted(weights);
    weights.fill(1);
    const expected = () => {
      const column = twin.nextInt(3);
      return twin.nextDouble() < [0.375, 1, 0.75][column] ? [0, 2, 3][column] : 2;
    };
    assertEquals(repeat(500, draw), repeat(500, expected));
  });

  it("refuses weights that give no chances", () => {
    const random = new Xoshiro256Plus(8);
    for (const weights of [[], [0, 0], [1, -1], [1, NaN], [Infinity]]) {
      assertThrows(() => random.weighted(weights), RangeError, "weight");
    }
    for (const weights of [null, 5, [1, "2"], "12"]) {
      assertThrows(() => random.weighted(weights), TypeError, "weight");
    }
  });
});

describe("a generator as an object", () => {
  it("shows its name and its state, and says how to send it", () => {
    const random = new generators.Xoroshiro128Plus(0);
    random.setState([1n, 255n]);
    assertEquals(
      inspect(random),
      "Xoroshiro128Plus { state: [0000000000000001, 00000000000000ff] }",
    );
    assertThrows(() => structuredClone({ random }), Error, "toJSON");
  });

  it("lets a subclass keep its fields in copy and split by overriding copy", () => {
    class Named extends Xoshiro256Plus {
      name = "";
      copy() {
        return Object.assign(super.copy(), { name: this.name });
      }
    }
    const random = Object.assign(new Named(1), { name: "a" });
    assertEquals([random.copy().name, random.split().name], ["a", "a"]);
  });
});
