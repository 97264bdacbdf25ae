import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { EliasFano, Xoshiro256Plus } from "../../mod.ts";
import { pick, someSize } from "../fuzz/dice.ts";

const LARGEST = Number.MAX_SAFE_INTEGER;

/** Sorted values from `start` on, with repeats, clusters and long gaps. */
function someValues(random, start, mostValues) {
  const gap = pick(random, [2, 3, 40, 5000, 2 ** 30]);
  const leap = pick(random, [0, 0, 1e5, 2 ** 45]);
  let value = start;
  return Array.from({ length: someSize(random, mostValues) }, () => {
    value += random.nextInt(gap) + (random.nextInt(500) === 0 ? leap : 0);
    return Math.min(value, LARGEST);
  });
}

const someStart = (random) => pick(random, [0, 0, 0, 2 ** 32 - 999, LARGEST - 99_999]);
const sorted = (values) => [...Float64Array.from(values).sort()];

describe("posting lists", () => {
  it("intersect and unite as sets do", () => {
    const random = new Xoshiro256Plus(20);
    let largest = 0;
    for (let round = 0; round < 500; round++) {
      const start = someStart(random);
      const shared = someValues(random, start, 300);
      const arrays = Array.from(
        { length: 1 + random.nextInt(4) },
        () => sorted([...someValues(random, start, 40_000), ...random.nextBoolean() ? shared : []]),
      );
      const sets = arrays.map((values) => new Set(values));
      const lists = arrays.map((values) => EliasFano.from(values));
      const common = [...sets[0]].filter((value) => sets.every((set) => set.has(value)));
      assert(EliasFano.intersection(...lists).join() === common.join(), `intersection ${round}`);
      assert(
        EliasFano.union(...lists).join() === sorted(new Set(arrays.flat())).join(),
        `union ${round}`,
      );
      if (lists.length > 1) largest = Math.max(largest, common.length);
    }
    assert(largest > 1000);
  });

  it("intersect over more windows than the table has rounds, and through long runs of repeats", () => {
    const multiples = (step, length) => Array.from({ length }, (_, i) => i * step);
    const lists = [40_000, 20_000, 10_000].map((step) =>
      EliasFano.from(multiples(step, 2e9 / step))
    );
    assert(EliasFano.intersection(...lists).join() === multiples(40_000, 50_000).join());
    const repeats = EliasFano.from([...Array(99_999).fill(5), 6, 9]);
    assertEquals(
      [repeats, EliasFano.from([5, 9])].map((list) => EliasFano.intersection(list, repeats)),
      [[5, 6, 9], [5, 9]],
    );
  });

  it("have cursors and indexOf that agree with a scan", () => {
    const random = new Xoshiro256Plus(21);
    for (let round = 0; round < 400; round++) {
      const values = someValues(random, someStart(random), 9000);
      const list = EliasFano.from(values);
      const cursor = list.cursor();
      let index = -1;
      assertEquals(cursor.index, -1);
      for (let step = 0; step < 40; step++) {
        const near = values[Math.max(0, index + someSize(random, values.length >> 2) - 2)] ??
          values.at(-1) ?? 0;
        const bound = near + pick(random, [0, 0, 1, -1, 0.5, -Infinity]);
        if (random.nextInt(3) === 0) {
          index = Math.min(index + 1, values.length);
          assertEquals(cursor.next(), values[index]);
        } else {
          for (index = Math.max(index, 0); values[index] < bound;) index++;
          assertEquals(cursor.skipTo(bound), values[index], `${round}: skipTo(${bound})`);
        }
        assertEquals([cursor.index, list.indexOf(bound)], [index, values.indexOf(bound)]);
      }
      assertEquals([cursor.skipTo(Infinity), cursor.next(), cursor.skipTo(0), cursor.index], [
        undefined,
        undefined,
        undefined,
        values.length,
      ]);
    }
  });

  it("refuse what is no list and no number", () => {
    const list = EliasFano.from([1]);
    const cursor = list.cursor();
    assertEquals([EliasFano.intersection(), EliasFano.union()], [[], []]);
    for (const name of ["intersection", "union"]) {
      assertThrows(() => EliasFano[name]([list, list]), TypeError, "list");
    }
    assertThrows(() => cursor.skipTo(NaN), RangeError);
    assertThrows(() => cursor.skipTo(1n), TypeError);
    assertEquals(cursor.index, -1);
  });
});
