import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { strictLog } from "../../random/_log.ts";
import * as generators from "../../random/mod.ts";
import golden from "../fixtures/golden/random.json" with { type: "json" };
import { toHex } from "../support/bytes.ts";
import { replay, revive } from "../support/golden.ts";
import { Model, stateBefore } from "./model.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const BOUNDS = [
  1,
  2,
  3,
  1000,
  2 ** 12 - 1,
  2 ** 12 + 1,
  2 ** 29 - 1,
  2 ** 29 + 1,
  2 ** 30 - 1,
  2 ** 30,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32,
  2 ** 32 + 1,
  3 * 2 ** 32,
  2 ** 52,
  2 ** 53 - 1,
];

for (const name of new Set(golden.map((recording) => recording.generator))) {
  const Generator = generators[name];
  describe(name, () => {
    it("answers as dsiutils does", () => {
      for (const { seed, calls } of golden.filter((recording) => recording.generator === name)) {
        replay(new Generator(revive(seed)), calls, {
          nextBytes: (random, size) => toHex(random.nextBytes(new Uint8Array(size))),
          shuffle: (random, size) => random.shuffle(range(size)),
          split: (random) => ((child) => range(3).map(() => child.nextLong()))(random.split()),
        });
      }
    });

    it("agrees with a BigInt model over mixed calls, across many blocks", () => {
      const dice = new generators.SplitMix64(5);
      const random = new Generator(11);
      const model = new Model(name, random.getState());
      const calls = [
        ...["nextLong", "nextInt", "nextDouble", "nextDoubleFast", "nextFloat", "nextBoolean"].map(
          (method) => () => [method],
        ),
        () => ["nextInt", BOUNDS[dice.nextInt(BOUNDS.length)]],
        () => ["nextInt", 1 + dice.nextInt(2 ** dice.nextInt(53))],
        () => ["nextLong", 1n + dice.nextLong(1n << BigInt(dice.nextInt(63)))],
      ];
      for (let step = 0; step < 20_000; step++) {
        const [method, bound] = calls[dice.nextInt(calls.length)]();
        assertEquals(random[method](bound), model[method](bound), `${method}(${bound})`);
        if (dice.nextInt(1500) === 0) assertEquals(random.getState(), model.state);
      }
    });

    it("draws again exactly where Java does, and is exact at every multiple of a bound", () => {
      let rejections = 0;
      for (const bound of BOUNDS.map(BigInt)) {
        const limit = 2n ** 63n / bound * bound;
        for (
          const edge of [0n, bound, limit / 2n / bound * bound, limit - bound, limit, 2n ** 63n]
        ) {
          for (const u of [edge - 1n, edge, edge + 1n].filter((u) => u >= 0n && u < 2n ** 63n)) {
            const random = new Generator(0);
            const model = new Model(name, stateBefore(name, 2n * u + 1n));
            random.setState(model.state);
            const expected = model.nextLong(bound);
            assertEquals([random.copy().nextLong(bound), random.nextInt(Number(bound))], [
              expected,
              Number(expected),
            ]);
            assertEquals(random.getState(), model.state);
            rejections += model.rejections;
          }
        }
      }
      assert(rejections >= 14);
    });

    it("fills arrays as that many calls would, and ends in the same place", () => {
      const bulk = new Generator(2);
      const single = new Generator(2);
      for (const size of [0, 3, 511, 513, 2048, 5001]) {
        assertEquals(
          [...bulk.fillDoubles(new Float64Array(size))],
          range(size).map(() => single.nextDouble()),
        );
        assertEquals(
          [...bulk.fillInts(new Int32Array(size))],
          range(size).map(() => single.nextInt()),
        );
        assertEquals(
          [...bulk.fillInts(new Uint32Array(size), 3e9)],
          range(size).map(() => single.nextInt(3e9)),
        );
        assertEquals(
          [...bulk.fillInts(new Int32Array(size), 1000)],
          range(size).map(() => single.nextInt(1000)),
        );
        assertEquals(bulk.asFunction()(), single.nextDouble());
      }
      assertEquals(bulk.getState(), single.getState());
    });

    it("keeps a pending Gaussian in a copy and in JSON, and drops it when reseeded", () => {
      const random = new Generator(4);
      const first = random.nextGaussian();
      const text = JSON.stringify(random);
      const twins = [
        random.copy(),
        Generator.fromJSON(JSON.parse(text)),
        Generator.fromJSON(text),
        random,
      ];
      const [expected, ...others] = twins.map((
        twin,
      ) => [twin.nextGaussian(), twin.nextGaussian(), twin.nextLong()]);
      for (const other of others) assertEquals(other, expected);
      random.setSeed(4);
      assertEquals(random.nextGaussian(), first);
    });

    it("takes signed and unsigned seeds alike, and mixes them", () => {
      for (
        const [a, b] of [[2n ** 63n, -(2n ** 63n)], [2n ** 64n - 1n, -1], [1, 1n], [
          2 ** 63,
          2n ** 63n,
        ]]
      ) {
        assertEquals(new Generator(a).getState(), new Generator(b).getState());
      }
      const firsts = range(2000).map((seed) => new Generator(seed).nextDouble());
      const gaps = firsts.slice(1).map((value, i) => Math.abs(value - firsts[i]));
      assertAlmostEquals(gaps.reduce((sum, gap) => sum + gap) / gaps.length, 1 / 3, 0.02);
      assert(new Generator().nextLong() !== new Generator().nextLong());
    });

    it("refuses bad arguments, and keeps its state", () => {
      const random = new Generator(1);
      const saved = random.toJSON();
      const state = random.getState();
      for (const seed of [0.5, NaN, Infinity, 2 ** 64, 2n ** 64n, -(2n ** 63n) - 1n]) {
        assertThrows(() => random.setSeed(seed), RangeError, "seed");
      }
      for (const seed of ["1", null]) assertThrows(() => new Generator(seed), TypeError, "seed");
      for (const bound of [0, -1, 1.5, NaN, 2 ** 53]) {
        assertThrows(() => random.nextInt(bound), RangeError, "bound");
      }
      for (const bound of [0n, 2n ** 63n]) {
        assertThrows(() => random.nextLong(bound), RangeError, "bound");
      }
      for (const bad of [[...state, 1n], state.with(0, -1n), state.with(0, 2n ** 64n)]) {
        assertThrows(() => random.setState(bad), RangeError);
      }
      if (name !== "SplitMix64") {
        assertThrows(() => random.setState(state.map(() => 0n)), RangeError, "zeros");
      }
      assertThrows(() => random.fillInts(new Int32Array(1), 2 ** 31 + 1), RangeError);
      assertThrows(() => random.sample([], -1), RangeError);
      const mistyped = {
        nextInt: 5n,
        nextLong: 5,
        setState: "1",
        nextBytes: [],
        fillDoubles: new Float32Array(1),
        fillInts: [],
        shuffle: "ab",
        sample: 5,
      };
      for (const [method, value] of Object.entries(mistyped)) {
        assertThrows(() => random[method](value, method === "sample" ? 1 : undefined), TypeError);
      }
      assertThrows(() => Generator.fromJSON({ ...saved, generator: "Other" }), TypeError, name);
      assertThrows(() => Generator.fromJSON({ ...saved, version: 2 }), RangeError, "version");
      for (const state of [[1], saved.state.map(() => 1111111111111111)]) {
        assertThrows(() => Generator.fromJSON({ ...saved, state }), TypeError, "state");
      }
      assertThrows(() => Generator.fromJSON({ ...saved, gaussian: "1" }), TypeError, "gaussian");
      assertEquals(random.toJSON(), saved);
    });
  });
}

describe("sampling", () => {
  it("is uniform over subsets", () => {
    const random = new generators.Xoshiro256Plus(6);
    const counts = new Map();
    for (let round = 0; round < 20_000; round++) {
      const subset = random.sample(range(6), 3).sort().join();
      counts.set(subset, (counts.get(subset) ?? 0) + 1);
    }
    assertEquals(counts.size, 20);
    // 43.8 is the 99.9th percentile of chi-squared with 19 degrees of freedom.
    assert([...counts.values()].reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0) < 43.8);
  });

  it("takes everything when k exceeds the input, and is the same for async items", async () => {
    const make = () => new generators.Xoshiro256Plus(6);
    assertEquals([make().sample(range(3), 2 ** 50), make().sample(range(3), 0)], [[0, 1, 2], []]);
    const slowly = (async function* () {
      yield* range(50);
    })();
    assertEquals(await make().sampleAsync(slowly, 4), make().sample(range(50), 4));
    await assertRejects(() => make().sampleAsync([], 0.5), RangeError);
    assertEquals([...make().shuffle(Uint8Array.from(range(9)))], make().shuffle(range(9)));
  });
});

describe("the logarithm of the Gaussians", () => {
  it("equals Java's StrictMath.log in the last bit", () => {
    const bits = new DataView(new ArrayBuffer(8));
    let hash = 0;
    for (let i = 1; i <= 100_000; i++) {
      for (const x of [i / 100_001, 1 / i / i / i, 0.5 + (i - 50_000) * 1e-11]) {
        bits.setFloat64(0, strictLog(x));
        hash = 31 * hash + bits.getInt32(4) | 0;
      }
    }
    // The same loop gives this on JDK 17.
    assertEquals(hash, -744725674);
  });

  it("is within a rounding error of Math.log, next to powers of two too", () => {
    for (const x of [1e-30, 0.25, 0.25 + 1e-9, 0.5 - 1e-9, 0.7, 0.71, 0.999, 1 - 1e-9]) {
      assertAlmostEquals(strictLog(x) / Math.log(x), 1, 3e-16);
    }
  });
});
