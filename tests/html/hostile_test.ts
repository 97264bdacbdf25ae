/** Quadratic time on these would take minutes. `npm run bench -- scaling` measures the growth. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractLinks } from "../../mod.ts";
import { cut } from "../support/bytes.ts";
import { HOSTILE_PAGES } from "./hostile_pages.ts";
import { eventsOf } from "./oracles.ts";

describe("hostile pages give the same events whole and in small chunks", () => {
  for (const [name, make] of Object.entries(HOSTILE_PAGES)) {
    it(name, () => assertEquals(eventsOf(cut(make(500_000), 7)), eventsOf(make(500_000))));
  }

  it("svg nested 200,000 deep", () => {
    const html = `${"<svg>".repeat(200_000)}${
      "</svg>".repeat(199_999)
    }<title/><a href=in></svg><title/><a href=no>`;
    assertEquals(extractLinks(html), ["in"]);
  });
});
