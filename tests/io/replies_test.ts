import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, WarcFile } from "../../mod.ts";
import {
  collect,
  concat,
  cut,
  gzip,
  streamOf,
  stringsOf,
  untilError,
  utf8,
} from "../support/bytes.ts";
import {
  builtin,
  dropsConnections,
  hasBrotli,
  isDenoBefore,
  isWorkerd,
  needsFiles,
  sleep,
  withServer,
  zlib,
} from "../support/platform.ts";

const TEXT = "one\ntwo\n";
const LINES = ["one", "two"];

/** An older Deno always unpacks gzip and brotli, and hides that it has. */
const needsRawReplies = { ignore: isDenoBefore("2.9") };

const needsDrops = { ignore: !dropsConnections };

const serving = (coding, body, work) =>
  withServer(
    (_, response) => response.writeHead(200, { "content-encoding": coding }).end(body),
    work,
  );

/** The ways to read a URL: we fetch it, or the user does. */
const waysTo = (url, options) => [
  () => new FileLines(url, options).text(),
  () => new FileLines(() => fetch(url), options).text(),
  async () => readLines(await fetch(url), options).text(),
];

describe("a Response", () => {
  it("gives its lines, once", async () => {
    const reply = new Response(await gzip(TEXT));
    assertEquals(await stringsOf(readLines(reply)), LINES);
    await assertRejects(() => collect(readLines(reply)), TypeError, "twice");
    assertEquals(await new FileLines(() => Promise.resolve(new Response(TEXT))).size(), 2);
    assertEquals(await collect(readLines(new Response(null, { status: 204 }))), []);
  });

  it("is an error with the status unless that is 2xx, and is cancelled", async () => {
    const body = streamOf([utf8("error page\n")]);
    await assertRejects(
      () => collect(readLines(new Response(body, { status: 404 }))),
      Error,
      "status 404",
    );
    await sleep(0);
    assertEquals(body.cancellations, 1);
    await assertRejects(
      () => new FileLines(() => new Response("", { status: 500 })).size(),
      Error,
      "500",
    );
  });

  it("loses a content coding that the runtime has left on it, as workerd does with deflate", async () => {
    const bodies = [
      ["deflate", await gzip(TEXT, "deflate")],
      ["deflate", (await gzip(TEXT, "deflate")).slice(2, -4)],
      ["X-GZIP", await gzip(TEXT)],
      ["deflate, gzip", await gzip(await gzip(TEXT, "deflate"))],
      ...["gzip", "deflate", "br", "zstd"].map((coding) => [coding, utf8(TEXT)]),
    ];
    for (const [coding, bytes] of bodies) {
      for (const size of [1, 1000]) {
        const reply = new Response(streamOf(cut(bytes, size)), {
          headers: { "content-encoding": coding },
        });
        assertEquals(await stringsOf(readLines(reply)), LINES, coding);
      }
    }
  });

  it("that has been unpacked may have control characters", async () => {
    for (const size of [1, 1000]) {
      const body = streamOf(cut(utf8("1\x01ann\n2\0bob\n"), size));
      const reply = new Response(body, { headers: { "content-encoding": "br" } });
      assertEquals(await stringsOf(readLines(reply)), ["1\x01ann", "2\0bob"]);
    }
  });

  it("with deflate, from another worker", { ignore: !isWorkerd }, async () => {
    const reply = await globalThis.deflatingWorker.fetch("http://localhost/");
    assertEquals(reply.headers.get("content-encoding"), "deflate");
    assertEquals(await stringsOf(readLines(reply)), LINES);
  });

  it("with gzip, from another worker, leaves an archive its offsets", {
    ignore: !isWorkerd,
  }, async () => {
    const { fetch } = globalThis;
    globalThis.fetch = (url, init) => globalThis.deflatingWorker.fetch(url, init);
    try {
      const records = await collect(new WarcFile(new URL("http://localhost/a.warc.gz")));
      assertEquals(records.map(({ offset }) => offset), [0]);
    } finally {
      globalThis.fetch = fetch;
    }
  });
});

describe("replies", needsFiles, () => {
  it("are read under every content coding, whoever fetches them", async () => {
    const bodies = [
      ["gzip", zlib.gzipSync(TEXT)],
      ["x-gzip", zlib.gzipSync(TEXT)],
      ["deflate", zlib.deflateSync(TEXT)],
      ["deflate", zlib.deflateRawSync(TEXT)],
      ["br", zlib.brotliCompressSync(TEXT)],
      ...hasBrotli ? [["gzip, br", zlib.brotliCompressSync(zlib.gzipSync(TEXT))]] : [],
    ];
    for (const [coding, body] of bodies) {
      await serving(coding, body, async (url) => {
        for (const way of waysTo(url)) assertEquals(await collect(await way()), LINES, coding);
      });
    }
  });

  it("say truncated if their coded data is cut short, after the lines before the cut", async () => {
    const lines = Array.from({ length: 5000 }, (_, i) => `line ${i * i}`);
    const packers = { gzip: zlib.gzipSync, deflate: zlib.deflateSync, br: zlib.brotliCompressSync };
    for (const [coding, pack] of Object.entries(packers)) {
      const whole = pack(lines.join("\n"));
      for (const size of [whole.length >> 1, whole.length - 2]) {
        await serving(coding, whole.subarray(0, size), async (url) => {
          const [seen, error] = await untilError(new FileLines(url).text());
          assert(
            error?.message.includes("truncated") && error.message.includes(url.href),
            `${coding}: ${error}`,
          );
          assertEquals(
            seen,
            lines.slice(0, Math.max(seen.length, needsRawReplies.ignore ? 0 : 2000)),
          );
        });
      }
    }
  });

  it(
    "are not given to a decompressor if their coding was its format",
    needsRawReplies,
    async () => {
      const cases = [
        ["gzip", zlib.gzipSync(TEXT), () => new DecompressionStream("gzip")],
        ["br", zlib.brotliCompressSync(TEXT), () => zlib.createBrotliDecompress()],
        ["deflate", zlib.deflateSync(TEXT), "deflate"],
        // These have a second layer, which is the decompressor's.
        ["gzip", zlib.gzipSync(zlib.gzipSync(TEXT)), () => new DecompressionStream("gzip")],
        ["gzip", zlib.gzipSync(zlib.brotliCompressSync(TEXT)), () => zlib.createBrotliDecompress()],
      ];
      for (const [coding, body, decompress] of cases) {
        await serving(coding, body, async (url) => {
          for (const way of waysTo(url, { decompress })) {
            assertEquals(await collect(await way()), LINES, coding);
          }
        });
      }
    },
  );

  // Other runtimes do not say whether they have unpacked a body.
  it("that Node's fetch has unpacked may look packed", {
    ignore: Boolean(globalThis.Deno ?? globalThis.Bun),
  }, () => {
    const noise = Uint8Array.of(0xff, 0x01, 0x80, 0x02);
    return serving("br", zlib.brotliCompressSync(noise), async (url) => {
      assertEquals(await collect(readLines(await fetch(url))), [noise]);
    });
  });

  it("of the user's own fetch are named by their URL", () =>
    withServer((_, response) => response.writeHead(404).end("a\n"), async (url) => {
      for (const way of waysTo(url)) {
        await assertRejects(
          async () => collect(await way()),
          Error,
          `${url}": the server answered with HTTP status 404`,
        );
      }
    }));

  it("are asked for without a coding, also after a redirect", () =>
    withServer(({ url, headers }, response) => {
      if (url === "/") response.writeHead(302, { location: "/there" }).end();
      else response.end(headers["accept-encoding"]);
    }, async (url) => assertEquals(await stringsOf(new FileLines(url)), ["identity"])));
});

describe("URLs", needsFiles, () => {
  it("are unpacked once, whoever does it", needsRawReplies, async () => {
    const members = concat(await gzip("one\n"), await gzip("two\n"));
    const replies = {
      "/stored": [{}, members],
      "/gzip": [{ "content-encoding": "gzip" }, members],
      "/twice": [{ "content-encoding": "gzip" }, await gzip(members)],
      "/brotli": [{ "content-encoding": "br" }, zlib.brotliCompressSync("one\ntwo\n")],
    };
    await withServer(
      ({ url }, response) => response.writeHead(200, replies[url][0]).end(replies[url][1]),
      async (origin) => {
        for (const path of Object.keys(replies)) {
          for (const decompress of ["auto", path === "/brotli" ? "brotli" : "gzip"]) {
            assertEquals(await stringsOf(new FileLines(new URL(path, origin), { decompress })), [
              "one",
              "two",
            ], path);
          }
        }
      },
    );
  });

  it(
    "give an error that names them for an HTTP error, a dropped connection and no connection",
    needsDrops,
    async () => {
      const handle = (request, response) => {
        if (request.url === "/missing") return response.writeHead(404).end("a\n");
        response.writeHead(200, { "content-length": 100 }).write("whole\nhal");
        sleep(30).then(() => request.socket.destroy());
      };
      const closed = await withServer(handle, async (origin) => {
        await assertRejects(
          () => new FileLines(new URL("missing", origin)).size(),
          Error,
          `${origin}missing": the server answered with HTTP status 404`,
        );
        const seen = [];
        await assertRejects(
          () => new FileLines(origin).scan((_, start, end) => seen.push(end - start)),
          Error,
          `${origin}": the reply is truncated`,
        );
        assertEquals(seen, [5]);
        return origin;
      });
      await assertRejects(() => new FileLines(closed).size(), Error, closed.href);
    },
  );

  it(
    "give a line when it arrives, and can be aborted before any reply",
    needsDrops,
    async () => {
      await withServer(
        (request, response) => request.url === "/" && response.write("first\n"),
        async (origin) => {
          const lines = new FileLines(origin).text()[Symbol.asyncIterator]();
          assertEquals((await lines.next()).value, "first");
          await lines.return();
          const controller = new AbortController();
          sleep(20).then(() => controller.abort());
          const error = await assertRejects(() =>
            new FileLines(new URL("silent", origin), { signal: controller.signal }).size()
          );
          assert(error === controller.signal.reason);
        },
      );
    },
  );

  it(
    "say truncated if the last chunk is missing before the connection closes",
    needsDrops,
    async () => {
      const head = "HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n";
      let ending = "0\r\n\r\n";
      const server = builtin("net").createServer((socket) =>
        socket.on("error", () => {}).once("data", () => socket.end(`${head}2\r\na\n\r\n${ending}`))
      );
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      try {
        const lines = new FileLines(new URL(`http://127.0.0.1:${server.address().port}/`));
        assertEquals(await stringsOf(lines), ["a"]);
        ending = "";
        await assertRejects(() => lines.size(), Error, "truncated");
      } finally {
        await new Promise((resolve) => server.close(resolve));
      }
    },
  );

  it("with a coding give a line when it arrives, and close their connection on return", {
    ignore: needsRawReplies.ignore || needsDrops.ignore,
  }, async () => {
    const stored = zlib.gzipSync("first\n", { level: 0 });
    const closings = [];
    await withServer(({ socket }, response) => {
      closings.push(new Promise((resolve) => socket.once("close", resolve)));
      response.writeHead(200, { "content-encoding": "gzip" }).write(stored);
    }, async (url) => {
      const lines = new FileLines(url).text()[Symbol.asyncIterator]();
      assertEquals((await lines.next()).value, "first");
      const waiting = lines.next();
      await lines.return();
      assertEquals((await waiting).done, true);
      await Promise.all(closings);
    });
  });

  it("with a coding send their password only to their own origin", () => {
    const sendPassword = ({ headers }, response) =>
      response.writeHead(200, { "content-encoding": "gzip" })
        .end(zlib.gzipSync(headers.authorization ?? "none"));
    return withServer(sendPassword, (other) =>
      withServer((request, response) => {
        const location = { "/near": "/", "/far": other.href }[request.url];
        if (location === undefined) sendPassword(request, response);
        else response.writeHead(302, { location }).end();
      }, async (own) => {
        const read = (path) =>
          stringsOf(new FileLines(Object.assign(new URL(path, own), { username: "me" })));
        assertEquals([await read("near"), await read("far")], [[`Basic ${btoa("me:")}`], ["none"]]);
      }));
  });

  it("send their password, never show it, and ignore a coding that means nothing", () =>
    withServer((request, response) => {
      const isKnown = request.headers.authorization === `Basic ${btoa("me:p@ss")}`;
      response.writeHead(isKnown ? 200 : 401, { "content-encoding": "UTF-8" }).end("a\n");
    }, async (url) => {
      Object.assign(url, { username: "me", password: "p@ss" });
      assertEquals(await stringsOf(new FileLines(url)), ["a"]);
      url.password = "hidden";
      const error = await assertRejects(() => new FileLines(url).size(), Error, "401");
      assert(!error.message.includes("hidden"));
    }));
});
