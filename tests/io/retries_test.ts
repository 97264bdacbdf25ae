/** Downloads from a loopback server that throttles, cuts, stalls and changes its file. */

import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readBytes, WarcFile } from "../../mod.ts";
import { collect, concat, fromUtf8, untilError, utf8 } from "../support/bytes.ts";
import { dropsConnections, fs, staticHost, withServer } from "../support/platform.ts";
import { someRecords } from "./warc/archives.ts";

const LINES = Array.from({ length: 2000 }, (_, i) => `line ${i}`);
const FILE = utf8(LINES.join("\n"));
const TAG = { etag: '"1"' };
const OLD = {
  "last-modified": "Mon, 01 Jan 2001 00:00:00 GMT",
  date: "Tue, 02 Jan 2001 00:00:00 GMT",
};

const refuses = (status, headers = {}) => (_, reply) => reply.writeHead(status, headers).end();
const ignoresRanges = (bytes, headers) => (_, reply) =>
  reply.writeHead(200, { ...headers, "content-length": bytes.length }).end(bytes);

/** Sends `size` bytes of what is asked for. It then drops the connection, or stays silent. */
const cuts = (size, headers, { stalls = false, bytes = FILE } = {}) => (request, reply) =>
  staticHost(bytes, headers)(request, {
    writeHead: (...head) => ({
      end: (part) =>
        reply.writeHead(...head).write(
          part.subarray(0, size),
          () => stalls || setTimeout(() => request.socket.destroy(), 30),
        ),
    }),
  });

/** Sends `size` bytes of the file in chunks, and drops the connection before the last chunk. */
const cutsChunks = (size) => (request, reply) =>
  reply.writeHead(200, TAG).write(
    FILE.subarray(0, size),
    () => setTimeout(() => request.socket.destroy(), 30),
  );

/** Sends at most `most` bytes of a range. `size` is what it says of the file. */
const caps = (most, size = FILE.length) => (request, reply) => {
  const from = Number(/\d+/.exec(request.headers.range));
  const part = FILE.subarray(from, from + most);
  const range = part.length > 0 ? `${from}-${from + part.length - 1}/${size}` : `*/${FILE.length}`;
  reply.writeHead(part.length > 0 ? 206 : 416, { ...TAG, "content-range": `bytes ${range}` }).end(
    part,
  );
};

/** Ignores `If-Range`, and shows its version only with the whole file. */
const hidesVersion = (bytes, headers) => (request, reply) =>
  staticHost(bytes, request.headers.range ? {} : headers)(request, reply);

/** Answers each request with the next of `handlers`. The waits of `_retry.ts` are recorded, and cut short. */
async function download(handlers, read = (url) => new FileLines(url, { retries: 2 }).text()) {
  const requests = [];
  const waits = [];
  const { setTimeout } = globalThis;
  globalThis.setTimeout = function (run, delay, ...rest) {
    const isWait = run.name === "wake";
    const isPatience = delay % 15_000 === 0 && /Setback/.test(run);
    if (!isWait) return setTimeout(run, isPatience ? 1000 : delay, ...rest);
    waits.push(delay);
    return setTimeout(run, 1, ...rest);
  };
  try {
    const [items, error] = await withServer((request, reply) => {
      requests.push([request.headers.range, request.headers["if-range"]].join());
      handlers[Math.min(requests.length, handlers.length) - 1](request, reply);
    }, (url) => untilError(read(url)));
    return { items, error, requests, waits };
  } finally {
    globalThis.setTimeout = setTimeout;
  }
}

describe("a download with retries", { ignore: !fs || !dropsConnections }, () => {
  it("waits longer each time, and obeys Retry-After", async () => {
    const later = { ...OLD, "retry-after": "Tue, 02 Jan 2001 00:00:20 GMT" };
    const handlers = [
      refuses(500),
      refuses(429),
      refuses(503, { "retry-after": "7" }),
      refuses(503, later),
      staticHost(FILE),
    ];
    const { items, waits } = await download(
      handlers,
      (url) => new FileLines(url, { retries: 4 }).text(),
    );
    assertEquals(items, LINES);
    assert(
      [[250, 375], [500, 750], [7000, 7500], [20_000, 21_000]].every(([least, most], i) =>
        waits[i] >= least && waits[i] <= most
      ),
      `${waits}`,
    );
  });

  it("gives up with the status, and at once on a lasting one or without retries", async () => {
    for (
      const [handler, status, count, read] of [
        [refuses(503), 503, 3],
        [refuses(404), 404, 1],
        [refuses(429, { "retry-after": "86400" }), 429, 1],
        [refuses(503), 503, 1, (url) => new FileLines(url)],
      ]
    ) {
      const { error, requests } = await download([handler], read);
      assertEquals([error.code, error.status, requests.length], ["http", status, count]);
    }
  });

  it("goes on from the byte that was reached, after each of many cuts and after silence", async () => {
    for (const [headers, validator] of [[TAG, TAG.etag], [OLD, OLD["last-modified"]]]) {
      const { items, requests } = await download([
        ...Array(4).fill(cuts(1000, headers)),
        staticHost(FILE, headers),
      ]);
      assertEquals([items, requests], [LINES, [
        ",",
        ...[1, 2, 3, 4].map((i) => `bytes=${i}000-,${validator}`),
      ]]);
    }
    const silent = [
      (request) => request.socket.destroy(),
      () => {},
      cuts(1000, TAG, { stalls: true }),
      staticHost(FILE, TAG),
    ];
    assertEquals((await download(silent)).items, LINES);
  });

  it("is more patient with each attempt at a silent server", async () => {
    const { error } = await download([refuses(503), refuses(503), () => {}]);
    assert(error.message.endsWith("did not answer in 45 s, after 3 attempts"), error.message);
  });

  it("takes a refused range for a change only if the server gives the new size", async () => {
    const errorOf = async (headers) =>
      (await download([cuts(1000, TAG), refuses(416, headers)])).error;
    assertEquals((await errorOf({})).status, 416);
    assert((await errorOf({ "content-range": "bytes */500" })).message.includes("changed"));
  });

  it("learns the size from a later reply, and goes on after a capped range", async () => {
    const endsEarly = (_, reply) =>
      reply.writeHead(206, {
        ...TAG,
        "content-range": `bytes 1000-${FILE.length - 1}/${FILE.length}`,
      })
        .end(FILE.subarray(1000, 2000));
    for (
      const handlers of [
        [cutsChunks(1000), caps(3000)],
        [cutsChunks(1000), caps(3000, "*")],
        [cutsChunks(1000), endsEarly, staticHost(FILE, TAG)],
        [cutsChunks(FILE.length), caps(3000)],
        [cuts(1000, TAG), hidesVersion(FILE, TAG)],
      ]
    ) {
      const { items, error } = await download(handlers);
      assertEquals([error, items], [null, LINES]);
    }
  });

  it("skips what it has if the server cannot resume", async () => {
    for (const headers of [TAG, { etag: 'W/"1"' }, {}]) {
      const { items } = await download([cuts(1000, headers), ignoresRanges(FILE, headers)]);
      assertEquals(items, LINES);
    }
    const { items, requests } = await download([
      cuts(1000, {}),
      cuts(500, {}),
      cuts(3000, {}),
      staticHost(FILE),
    ]);
    assertEquals([items, requests.length], [LINES, 4]);
  });

  it("never joins two versions", async () => {
    const other = FILE.with(3, 0x41);
    const newer = { etag: '"2"' };
    for (
      const handlers of [
        [cuts(1000, TAG), ignoresRanges(other, newer)],
        [cuts(1000, TAG), ignoresRanges(other, {})],
        [cuts(1000, TAG), staticHost(other, newer)],
        [cuts(1000, TAG), hidesVersion(other, newer)],
        [cuts(1000, OLD), staticHost(other.subarray(1), OLD)],
        [cuts(1000, {}), staticHost(other)],
        [cuts(1000, { etag: 'W/"1"' }), staticHost(other, { etag: 'W/"1"' })],
      ]
    ) {
      const { items, error } = await download(handlers, (url) => readBytes(url, { retries: 2 }));
      assertEquals([fromUtf8(concat(...items)), error.code], [
        fromUtf8(FILE.subarray(0, 1000)),
        "http",
      ]);
      assert(error.message.includes("has changed"), error.message);
    }
  });

  it("serves at() and shards too", async () => {
    const records = someRecords(20, 5000);
    const bytes = concat(...records);
    const host = staticHost(bytes, TAG);
    const handlers = [refuses(503), cuts(50, TAG, { bytes }), host];
    const { items } = await download(handlers, async function* (url) {
      yield await new WarcFile(url, { retries: 2 }).at(records[0].length, records[1].length);
    });
    assertEquals(items[0].url, "r:1");
    const shard = await download(handlers, (url) => new WarcFile(url, { retries: 2 }).shard(1, 2));
    assertEquals(shard.items.at(-1).url, "r:19");
  });

  it("tries a refused connection again, and stops waiting at an abort", async () => {
    const closed = await withServer(() => {}, (url) => url);
    const { error, waits } = await download([], () => new FileLines(closed, { retries: 2 }));
    assertEquals([waits.length, error.code, error.message.endsWith("after 3 attempts")], [
      2,
      "http",
      true,
    ]);
    await withServer(refuses(503, { "retry-after": "500" }), async (url) => {
      const controller = new AbortController();
      const { signal } = controller;
      setTimeout(() => controller.abort(), 100);
      assertStrictEquals(
        (await untilError(new FileLines(url, { retries: 9, signal })))[1],
        signal.reason,
      );
    });
  });
});

describe("a download", { ignore: !fs }, () => {
  const bytes = concat(...someRecords(4, 100));
  const partly = (to, status = 206) => (_, reply) =>
    reply.writeHead(status, { "content-range": `bytes 0-${to - 1}/${bytes.length}` }).end(
      bytes.subarray(0, to),
    );

  it("is an error if the reply does not hold the whole file", async () => {
    for (
      const [handler, status] of [
        [partly(200), 206],
        [partly(200, 200), 200],
        ...[202, 204, 205].map((it) => [refuses(it), it]),
      ]
    ) {
      const [, error] = await withServer(handler, (url) => untilError(new WarcFile(url)));
      assertEquals([error.code, error.status], ["http", status]);
    }
    assertEquals(
      (await withServer(partly(bytes.length), (url) => collect(new WarcFile(url)))).length,
      4,
    );
  });

  it("is an error if a Response with status 202 is empty", async () => {
    const accepted = (body) => new FileLines(() => new Response(body, { status: 202 })).text();
    for (const body of [null, new Blob([]).stream()]) {
      const [, error] = await untilError(accepted(body));
      assertEquals([error.code, error.status], ["http", 202]);
    }
    assertEquals(await collect(accepted("a")), ["a"]);
  });

  it("refuses a bad number of retries", () => {
    for (
      const open of [
        (it) => new FileLines("a", it),
        (it) => new WarcFile("a", it),
        (it) => readBytes("a", it),
      ]
    ) {
      assertThrows(() => open({ retries: -1 }), RangeError, "retries");
      assertThrows(() => open({ retries: "1" }), TypeError, "retries");
    }
  });
});
