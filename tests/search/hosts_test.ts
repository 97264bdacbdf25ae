import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SearchIndex, Xoshiro256PlusPlus } from "../../mod.ts";
import { fromBase64 } from "../../internal/bytes.ts";
import siteFixture from "../fixtures/site_v1.json" with { type: "json" };
import { needsFiles, staticHost, withServer, zlib } from "../support/platform.ts";
import { blobOf, somePages } from "./model.ts";

const answerWith = (bytes, headers = {}) => (_, reply) => reply.writeHead(200, headers).end(bytes);
const GZIP = { "content-encoding": "gzip" };

describe("an index on a server without ranges", needsFiles, () => {
  for (const count of [2, 600]) {
    it(`of ${count} pages gives the same hits`, async () => {
      const pages = somePages(new Xoshiro256PlusPlus(1), count).map((page) => ({
        ...page,
        title: "tide",
      }));
      const blob = await blobOf(pages);
      const bytes = new Uint8Array(await blob.arrayBuffer());
      const expected = await (await SearchIndex.open(blob)).search("tide");
      const hosts = {
        "with a length": answerWith(bytes, { "content-length": bytes.length }),
        chunked: answerWith(bytes, { "transfer-encoding": "chunked" }),
        gzipped: answerWith(zlib.gzipSync(bytes), GZIP),
        "in ranges of the gzipped bytes": staticHost(zlib.gzipSync(bytes), GZIP),
      };
      for (const [name, host] of Object.entries(hosts)) {
        await withServer(host, async (url) => {
          const index = await SearchIndex.open(url);
          assertEquals(await index.search("tide"), expected, name);
          await index.close();
        });
      }
    });
  }

  it("is refused past 32 MiB, with the cause", async () => {
    const large = new Uint8Array(2 ** 25 + 1);
    const cases = [
      [
        answerWith(large, { "content-length": large.length }),
        'does not honour "Range", and the file is over 32 MiB',
      ],
      [answerWith(zlib.gzipSync(large), GZIP), '"Content-Encoding: gzip", and the file is over'],
    ];
    for (const [host, message] of cases) {
      await withServer(
        host,
        (url) => assertRejects(() => SearchIndex.open(url), RangeError, message),
      );
    }
  });
});

describe("the folder of a site", needsFiles, () => {
  const withSite = (change, work) =>
    withServer(({ url }, reply) => {
      const stored = siteFixture.files[url.replace("/docs/bitloom/", "")];
      const bytes = change(url, stored && fromBase64(stored));
      reply.writeHead(bytes ? 200 : 404, GZIP).end(zlib.gzipSync(bytes ?? ""));
    }, (url) => work(() => SearchIndex.open(new URL("/docs/bitloom/", url))));

  it("of version 1 opens, and finds what it found", () =>
    withSite((_, bytes) => bytes, async (open) => {
      const index = await open();
      for (const [query, urls] of Object.entries(siteFixture.hits)) {
        assertEquals(
          (await index.search(query, { exact: true })).map(({ url }) => url).sort(),
          urls,
        );
      }
    }));

  it("gives an error for a piece that is gone, changed or a home page", async () => {
    const cases = [
      [() => undefined, "404"],
      [(bytes) => bytes.map((byte) => byte ^ 1), "corrupt"],
      [() => new Uint8Array(9), "the wrong size"],
    ];
    for (const [spoil, message] of cases) {
      await withSite(
        (url, bytes) => url.endsWith("/0.bin") ? spoil(bytes) : bytes,
        (open) => assertRejects(async () => await (await open()).search("first"), Error, message),
      );
    }
  });

  it("is told from any other folder", () =>
    withSite(() => new Uint8Array(99), (open) => assertRejects(open, Error, "not a search index")));
});
