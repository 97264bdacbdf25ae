import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FIELDS } from "../../search/format/_layout.ts";
import { Best } from "../../search/query/_best.ts";
import { rank } from "../../search/query/_rank.ts";

describe("the ranking of a phrase", () => {
  it("reads no positions of the pages that can only tie with an earlier one", async () => {
    const pages = Int32Array.from({ length: 1000 }, (_, page) => page);
    const ones = new Float32Array(FIELDS * pages.length).fill(1);
    const read = [];
    const checked = [];
    const matcher = {
      part: { lengthsOf: () => Int32Array.from(ones) },
      hasPhrases: true,
      bounds: [{ pages, counts: ones }],
      counts: ones,
      prepare: (wanted) => read.push(...wanted),
      matches: (page) => checked.push(page) > 0,
    };
    const weights = { clauses: [{ value: 1, words: 2 }], averageLengths: [1, 1, 1] };
    const best = new Best(1);
    await rank(matcher, pages, weights, 5000, best);
    assertEquals(best.sorted().map(({ page }) => page), [5000]);
    assertEquals([read.length, checked.length < 10], [96, true]);
  });
});
