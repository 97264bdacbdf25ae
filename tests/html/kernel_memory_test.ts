/** `process.memoryUsage` does not count Wasm memory on every runtime, so these tests ask the kernel. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { At } from "../../html/abi/_memory_map.ts";
import { Session } from "../../html/engine/_session.ts";
import { wholePages } from "../../internal/kernel_instance.ts";
import { extractText, HtmlParser, LinkExtractor } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { collectGarbage } from "../support/platform.ts";

const FIRST_MEMORY_SIZE = wholePages(At.SIZE);

function sharedKernel() {
  const session = new Session();
  const kernel = session.enter();
  session.close();
  return kernel;
}

/** Parses a page that outgrows the shared kernel, so that the next parse gets a new one. */
function parseHugeTag() {
  const extractor = new LinkExtractor();
  new HtmlParser(extractor, { maxTokenLength: 9e6 }).parse(`<a href="${"x".repeat(8e6)}">`);
  assertEquals([...extractor.urls][0].length, 8e6);
}

describe("the kernel's memory", () => {
  it("does not keep the size of a huge tag", () => {
    parseHugeTag();
    assertEquals(sharedKernel().bytes.length, FIRST_MEMORY_SIZE);
  });

  it("does not grow for a huge page of ordinary tags", () => {
    parseHugeTag();
    const kernel = sharedKernel();
    const html = "<p><a href=x>word é</a>".repeat(400_000);
    for (const page of [html, utf8(html)]) assertEquals(extractText(page).length, 7 * 400_000 - 1);
    assert(sharedKernel() === kernel && kernel.bytes.length === FIRST_MEMORY_SIZE);
  });

  it("does not grow with abandoned parsers", () => {
    parseHugeTag();
    const kernel = sharedKernel();
    for (let i = 0; i < 3000; i++) {
      new HtmlParser(new LinkExtractor()).write(`<svg><x-${i}><a href="${"x".repeat(2000)}`);
    }
    assert(sharedKernel() === kernel && kernel.bytes.length === FIRST_MEMORY_SIZE);
  });

  it(
    "is freed with an abandoned parser that made it grow",
    { ignore: !collectGarbage },
    async () => {
      const kernel = new WeakRef(sharedKernel());
      (() => new HtmlParser({}).write(`<a href="${"x".repeat(8e6)}`))();
      assert(kernel.deref().bytes.length > 8e6);
      for (let round = 0; round < 5 && kernel.deref(); round++) {
        await new Promise((resolve) => setTimeout(resolve));
        collectGarbage();
      }
      assertEquals(kernel.deref() === undefined, true);
    },
  );
});
