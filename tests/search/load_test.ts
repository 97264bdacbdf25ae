/** Many queries at once, and an index that outlives a request. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SearchIndex } from "../../mod.ts";
import { Gate } from "../../search/read/_gate.ts";
import { Part } from "../../search/read/_part.ts";
import { needsFiles, sleep, staticHost, withServer } from "../support/platform.ts";
import { blobOf } from "./model.ts";

const PAGES = Array.from({ length: 400 }, (_, page) => ({
  url: `/${page}`,
  text: Array.from({ length: 200 }, (_, i) => (page * 7919 + i * 104729).toString(36)).join(" ") +
    ` own${page}`,
}));

describe("a gate", () => {
  it("runs a limited number of jobs at once, also if some fail", async () => {
    const gate = new Gate(3);
    let running = 0;
    let most = 0;
    const results = await Promise.allSettled(
      Array.from({ length: 20 }, (_, i) =>
        gate.run(async () => {
          most = Math.max(most, ++running);
          await sleep(2);
          running--;
          if (i % 2 === 1) throw new Error("own");
          return i;
        })),
    );
    assertEquals([most, results.flatMap(({ value }) => value ?? []).length], [3, 10]);
  });
});

describe("the postings of a word", { ignore: !globalThis.gc }, () => {
  it("do not keep those of the query's other words in memory", async () => {
    const { postingsOf } = Part.prototype;
    let kept;
    let other;
    Part.prototype.postingsOf = async function (sets) {
      const found = await postingsOf.call(this, sets);
      if (found.length === 2) [kept, other] = [found[0], new WeakRef(found[1])];
      return found;
    };
    try {
      const index = await SearchIndex.open(await blobOf([{ url: "/", text: "high tide" }]));
      for (const query of ["tide", "high tide"]) await index.count(query, { exact: true });
      await index.close();
    } finally {
      Part.prototype.postingsOf = postingsOf;
    }
    for (let round = 0; round < 20 && other.deref() !== undefined; round++) {
      await sleep(10);
      globalThis.gc();
    }
    assertEquals([kept.pages.length, other.deref()], [1, undefined]);
  });
});

describe("any number of queries at once", needsFiles, () => {
  it("keep few requests open, and one that stalls blocks no other", async () => {
    const host = staticHost(new Uint8Array(await (await blobOf(PAGES)).arrayBuffer()));
    let open = 0;
    let most = 0;
    let stallsNext = false;
    await withServer(async (request, reply) => {
      if (stallsNext) return void (stallsNext = false);
      most = Math.max(most, ++open);
      await sleep(5);
      open--;
      host(request, reply);
    }, async (url) => {
      const index = await SearchIndex.open(url);
      stallsNext = true;
      const stalled = index.search("own399").catch(({ message }) => message);
      while (stallsNext) await sleep(5);
      const hits = await Promise.all(
        PAGES.slice(0, 300).map((_, page) => index.search(`own${page}`)),
      );
      assertEquals(hits.map(([{ page }]) => page), [...Array(300).keys()]);
      assert(most > 1 && most <= 32, `${most}`);
      await index.close();
      assertEquals(await stalled, "Cannot search an index that is closed");
    });
  });
});

describe("an index that an edge worker keeps", { ignore: !globalThis.searchingWorker }, () => {
  it("serves later requests, also many at once", async () => {
    const ask = async (page) =>
      (await globalThis.searchingWorker.fetch(`http://localhost/?q=own${page}`)).text();
    await globalThis.searchingWorker.fetch("http://localhost/", {
      method: "PUT",
      body: await blobOf(PAGES),
    });
    const pages = Array.from({ length: 30 }, (_, i) => 13 * i);
    assertEquals([await ask(1), await ask(200)], ["/1", "/200"]);
    assertEquals(await Promise.all(pages.map(ask)), pages.map((page) => `/${page}`));
  });
});
