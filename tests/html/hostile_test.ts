import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { compose, extractLinks, extractText, TextExtractor } from "../../mod.ts";
import { cut } from "../support/bytes.ts";
import { HOSTILE_PAGES } from "./hostile_pages.ts";
import { eventsOf, recorder } from "./oracles.ts";

describe("hostile pages give the same events and text whole and in small chunks", () => {
  for (const [name, make] of Object.entries(HOSTILE_PAGES)) {
    it(name, () => {
      const page = make(200_000);
      const options = { skipHidden: true, paragraphs: true };
      const callback = recorder();
      const shown = new TextExtractor(options);
      eventsOf(cut(page, 7), {}, compose(callback, shown));
      assertEquals([callback.events, shown.text], [eventsOf(page), extractText(page, options)]);
    });
  }

  it("svg nested 200,000 deep", () => {
    const html = `${"<svg>".repeat(200_000)}${
      "</svg>".repeat(199_999)
    }<title/><a href=in></svg><title/><a href=no>`;
    assertEquals(extractLinks(html), ["in"]);
  });
});
