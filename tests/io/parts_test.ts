/** The byte ranges that shards, WACZ files and search indexes are read by. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Parts } from "../../io/source/_parts.ts";
import { toSource } from "../../io/source/_to_source.ts";
import { Xoshiro256PlusPlus } from "../../mod.ts";
import {
  builtin,
  inTemporaryFolder,
  isDenoBefore,
  needsFiles,
  staticHost,
  withServer,
  zlib,
} from "../support/platform.ts";

const FILE = new Xoshiro256PlusPlus(1).nextBytes(new Uint8Array(50_000));
const open = (source) => new Parts(toSource(source, "")).open();

/** Serves ranges of at most `most` bytes, each packed by `pack`. */
const serving = (bytes, most, headers = {}, pack = (part) => part) => (request, reply) => {
  const [from, last] = request.headers.range.match(/\d+/g).map(Number);
  const part = bytes.subarray(from, Math.min(last + 1, from + most));
  const range = `bytes ${from}-${from + part.length - 1}/${bytes.length}`;
  reply.writeHead(206, { ...headers, "content-range": range }).end(pack(part));
};

describe("the parts of a file", needsFiles, () => {
  it("come whole from a server that caps each range", async () => {
    for (const headers of [{}, { etag: '"1"' }]) {
      await withServer(serving(FILE, 3000, headers), async (url) => {
        assertEquals(await (await open(url)).bytes(100, 45_000), FILE.slice(100, 45_000));
      });
    }
  });

  it("name a coding that was put on a range", { ignore: isDenoBefore("2.9") }, async () => {
    const coding = { "content-encoding": "gzip" };
    for (const bytes of [FILE, new Uint8Array(50_000)]) {
      await withServer(
        serving(bytes, Infinity, coding, (part) => zlib.gzipSync(part)),
        (url) => assertRejects(() => open(url), Error, "Content-Encoding: gzip"),
      );
    }
  });

  it("say that a shorter file has changed", async () => {
    const host = staticHost(FILE);
    await withServer(host, async (url) => {
      const parts = await open(url);
      host.bytes = FILE.subarray(0, 100);
      await assertRejects(() => parts.bytes(9000, 9100), Error, "has changed");
    });
  });

  it("ask the server, and not a cache, for the first range only", async () => {
    const modes = [];
    const { fetch } = globalThis;
    globalThis.fetch = (url, init) => (modes.push(init.cache), fetch(url, init));
    try {
      await withServer(staticHost(FILE), async (url) => await (await open(url)).bytes(9000, 9100));
    } finally {
      globalThis.fetch = fetch;
    }
    // A runtime may lack the option.
    const { cache } = new Request("http://127.0.0.1/", { cache: "reload" });
    assertEquals(modes, [cache, undefined]);
  });

  it("stay with a relative path when the working folder changes", () =>
    inTemporaryFolder(async (path) => {
      const process = builtin("process");
      const home = process.cwd();
      path("a.bin", FILE);
      process.chdir(path(""));
      const opening = open("a.bin");
      process.chdir(home);
      const parts = await opening;
      assert(parts.name === '"a.bin"', parts.name);
      assertEquals(await parts.bytes(9000, 9100), FILE.slice(9000, 9100));
    }));
});
