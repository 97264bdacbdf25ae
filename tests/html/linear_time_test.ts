/**
 * Linear time is a second or two on these pages, and quadratic time is far past the limit. The limit counts
 * processor time, so a busy machine does not fail it. `npm run bench -- scaling` measures the growth.
 */

import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  debugCallback,
  extractContent,
  HtmlParser,
  LinkExtractor,
  MetadataExtractor,
  parseHtml,
  TextExtractor,
  toMarkdown,
} from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { HOSTILE_PAGES } from "./hostile_pages.ts";

const seconds = () => globalThis.process.cpuUsage().user / 1e6;

// The algorithms are the same on every runtime.
describe("a hostile page of 4 MB takes under 20 seconds", { ignore: !globalThis.Deno }, () => {
  for (const [name, make] of Object.entries(HOSTILE_PAGES)) {
    it(name, () => {
      const page = utf8(make(4_000_000));
      const deadline = seconds() + 20;
      const parser = new HtmlParser(compose(
        new TextExtractor({ skipHidden: true, paragraphs: true }),
        new LinkExtractor({ anchorText: true, resources: true }),
        new MetadataExtractor(),
        debugCallback(new MetadataExtractor(), () => {}),
        { startElement: (_, attributes) => attributes.size },
      ));
      for (let at = 0; at < page.length; at += 16) {
        parser.write(page.subarray(at, at + 16));
        if (at % 4096 === 0) assert(seconds() < deadline, `It came only to byte ${at}`);
      }
      parser.end();
      assert(seconds() < deadline, "The end took too long");
      // These take more time for each byte, so they get less of the page.
      const document = parseHtml(make(1_000_000));
      document.querySelectorAll("[a] *, :has(> b ~ p):nth-last-child(odd)");
      toMarkdown(document);
      extractContent(document, { format: "markdown", pageUrl: "https://a.example/" });
      assert(seconds() < deadline, "The document took too long");
    });
  }
});
