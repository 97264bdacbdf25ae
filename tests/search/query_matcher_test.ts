import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { QueryMatcher, Xoshiro256Plus } from "../../mod.ts";
import { indexOf, somePages, someQuery } from "./model.ts";

describe("QueryMatcher", () => {
  it("accepts the pages that an index of them finds", async () => {
    const random = new Xoshiro256Plus(1);
    const pages = somePages(random, 60);
    const index = await indexOf(pages);
    for (let round = 0; round < 500; round++) {
      const { text } = someQuery(random);
      const found = (await index.search(text, { limit: 60, exact: true })).map(({ url }) => url);
      const matcher = new QueryMatcher(text);
      const accepted = pages.filter((page) => matcher.matches(page)).map(({ url }) => url);
      assertEquals(accepted.sort(), found.sort(), text);
    }
  });

  it("refuses what is no query, and what is no page", () => {
    assertThrows(() => new QueryMatcher(1), TypeError, "a query");
    assertThrows(() => new QueryMatcher("a").matches({ title: "a" }), TypeError, "a text");
  });
});
