/** Archives that other programs wrote: the collection in `../shared/warc`, and a crawl by wget. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readWarc, WarcFile } from "../../../mod.ts";
import { collect, concat, cut, fromUtf8, gzip, streamOf, untilError } from "../../support/bytes.ts";
import {
  builtin,
  dropsConnections,
  fs,
  hasBrotli,
  inTemporaryFolder,
  isDenoBefore,
  withoutZlib,
  withServer,
  zlib,
} from "../../support/platform.ts";
import { outputOf } from "../../support/programs.ts";
import { membersOf, offsetsOf, record } from "./archives.ts";

const FOLDER = "../shared/warc";
const hasCollection = Boolean(fs?.existsSync(FOLDER));
const hasWget = Boolean(fs) &&
  globalThis.process.env.PATH.split(":").some((folder) => fs.existsSync(`${folder}/wget`));
if (fs && !hasCollection) console.log(`SKIPPED the real archives: ${FOLDER} is not there`);
if (fs && !hasWget) console.log("SKIPPED the crawl by wget: it is not on the PATH");

const sha1 = (bytes) => builtin("crypto").createHash("sha1").update(bytes).digest("hex");

async function describeRecord(record, hasPayload) {
  const { offset, type, id, url, http } = record;
  const block = record.block();
  const payload = hasPayload ? await record.payload() : null;
  return {
    ...{ offset, type, id, url, blockLength: block.length, blockSha1: sha1(block) },
    ...{
      status: http?.status ?? null,
      contentType: http?.status ? http.headers.get("content-type") : null,
    },
    ...payload && { payloadLength: payload.length, payloadSha1: sha1(payload) },
  };
}

/** Serves `bytes`, and answers a Range request from `shift` bytes further on. With `null`, it ignores ranges. */
const servingFile = (bytes, shift, work) =>
  withServer(({ headers }, reply) => {
    const range = /(\d+)-(\d*)/.exec(headers.range ?? "");
    if (range === null || shift === null) return reply.end(bytes);
    const from = Number(range[1]) + shift;
    const to = range[2] ? Number(range[2]) + shift + 1 : bytes.length;
    if (from >= bytes.length) return reply.writeHead(416).end();
    reply.writeHead(206, { "content-range": `bytes ${from}-${to - 1}/${bytes.length}` }).end(
      bytes.subarray(from, to),
    );
  }, work);

describe("real archives", { ignore: !hasCollection }, () => {
  const names = hasCollection
    ? fs.readdirSync(FOLDER).filter((name) => name.endsWith(".json"))
    : [];
  for (const name of names.map((name) => name.slice(0, -".json".length))) {
    it(name, async () => {
      const path = `${FOLDER}/${name}`;
      const bytes = new Uint8Array(fs.readFileSync(path));
      const expected = JSON.parse(fs.readFileSync(`${path}.json`, "utf8"));
      async function check(readsBrotli) {
        const hasPayload = readsBrotli || !name.includes("brotli");
        for (
          const reader of [
            new WarcFile(path),
            ...[1, 100].map((size) => readWarc(streamOf(cut(bytes, size)))),
          ]
        ) {
          const [records, error] = await untilError(reader);
          assertEquals(records.length, expected.records.length);
          assert(
            expected.error === null ? error === null : error?.message.includes(expected.error),
            String(error),
          );
          for (const [i, record] of records.entries()) {
            const found = await describeRecord(record, hasPayload);
            assertEquals(
              found,
              Object.fromEntries(Object.keys(found).map((key) => [key, expected.records[i][key]])),
            );
          }
        }
      }
      await check(hasBrotli);
      await withoutZlib(() => check(false));
      for (
        const { offset, blockSha1 } of expected.records.filter(({ offset }) => offset !== null)
      ) {
        assertEquals(sha1((await new WarcFile(path).at(offset)).block()), blockSha1);
      }
    });
  }
});

describe("a crawl by wget", { ignore: !hasWget || !dropsConnections }, () => {
  const PAGES = {
    "/": "<a href=/chunked>a</a><a href=/gzip>b</a><a href=/missing>c</a>",
    "/chunked": "<p>in chunks".repeat(3000),
    "/gzip": "<p>packed é".repeat(3000),
  };

  function serve({ url }, reply) {
    const page = PAGES[url];
    const headers = { "content-type": "text/html" };
    if (page === undefined) return reply.writeHead(404, headers).end("<p>missing");
    if (url === "/chunked") {
      reply.writeHead(200, headers).write(page.slice(0, 100));
      return reply.end(page.slice(100));
    }
    const body = url === "/" ? page : zlib.gzipSync(page);
    reply.writeHead(200, {
      ...headers,
      "content-length": body.length,
      ...url !== "/" && { "content-encoding": "gzip" },
    }).end(body);
  }

  it("gives the pages that were served, at the offsets in its index", () =>
    inTemporaryFolder(async (file) => {
      const flags = [
        "--no-config",
        "--no-proxy",
        "-q",
        "-r",
        "--compression=gzip",
        "--warc-cdx",
        "--warc-file",
        file("crawl"),
        "-P",
        file("site"),
      ];
      await withServer(serve, (origin) => outputOf(["wget", ...flags, origin.href]));
      const index = fs.readFileSync(file("crawl.cdx"), "utf8").trim().split("\n").slice(1).map((
        line,
      ) => line.split(" "));
      const archive = new WarcFile(file("crawl.warc.gz"));
      const pages = await collect(archive.pages());
      assertEquals(
        Object.fromEntries(pages.map(({ url, html }) => [new URL(url).pathname, fromUtf8(html)])),
        PAGES,
      );
      assertEquals(
        pages.map(({ url, record }) => [url, record.offset]),
        index.filter((row) => row[4] === "200").map((row) => [row[0], Number(row[8])]),
      );
      assertEquals(pages[1].record.http.headers.get("transfer-encoding"), "chunked");
      await servingFile(fs.readFileSync(file("crawl.warc.gz")), 0, async (url) => {
        for (const { record, html } of pages) {
          for (const source of [archive, new WarcFile(url)]) {
            assertEquals(await (await source.at(record.offset)).payload(), html);
          }
        }
      });
    }));
});

describe("one record by its offset", () => {
  const RECORDS = ["one", "two", "six"].map((block) => record("resource", block));

  it("is read from a Blob, and any other offset is an error", async () => {
    for (const parts of [RECORDS, await membersOf(RECORDS)]) {
      const archive = new WarcFile(new Blob(parts));
      const offsets = offsetsOf(parts);
      for (let offset = 0; offset < offsets.at(-1) + 2; offset++) {
        const index = offsets.slice(0, -1).indexOf(offset);
        if (index < 0) await assertRejects(() => archive.at(offset), Error, `offset ${offset}`);
        else {
          const found = await archive.at(offset, parts[index].length);
          assertEquals([found.offset, fromUtf8(found.block())], [
            offset,
            ["one", "two", "six"][index],
          ]);
          await assertRejects(
            () => archive.at(offset, parts[index].length - 5),
            Error,
            "truncated",
          );
        }
      }
    }
  });

  it(
    "is never taken from a reply that starts elsewhere",
    { ignore: !fs || !dropsConnections },
    async () => {
      const bytes = concat(...RECORDS);
      const size = RECORDS[0].length;
      await servingFile(bytes, 0, async (url) => {
        assertEquals(fromUtf8((await new WarcFile(url).at(size, size)).block()), "two");
        await assertRejects(() => new WarcFile(url).at(bytes.length), Error, "416");
      });
      for (const shift of [null, size]) {
        await servingFile(
          bytes,
          shift,
          (url) => assertRejects(() => new WarcFile(url).at(size), Error, 'did not honour "Range'),
        );
      }
    },
  );

  it("has that offset also under a gzip content coding", {
    ignore: !fs || isDenoBefore("2.9"),
  }, async () => {
    const members = await membersOf(RECORDS);
    const replies = {
      "/a.warc": [await gzip(concat(...RECORDS)), RECORDS],
      "/a.warc.gz": [concat(...members), members],
      "/download": [concat(...members), members],
      "/twice.warc.gz": [await gzip(concat(...members)), members],
    };
    await withServer(
      ({ url }, reply) => reply.writeHead(200, { "content-encoding": "gzip" }).end(replies[url][0]),
      async (origin) => {
        for (const [path, [, parts]] of Object.entries(replies)) {
          const records = await collect(new WarcFile(new URL(path, origin)));
          assertEquals(records.map((record) => record.offset), offsetsOf(parts).slice(0, -1), path);
        }
      },
    );
  });
});
