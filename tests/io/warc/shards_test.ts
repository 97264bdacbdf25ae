import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { WarcFile } from "../../../mod.ts";
import { collect, concat, cut, gzip, streamOf, untilError, utf8 } from "../../support/bytes.ts";
import { fs, needsFiles, staticHost, withServer } from "../../support/platform.ts";
import { membersOf, PACKINGS, record, someRecords, storedMember, summaryOf } from "./archives.ts";

const FOLDER = "../shared/warc";
const COUNTS = [1, 2, 3, 7, 20, 50];
const fileOf = (parts, options = {}) => new WarcFile(new Blob(parts), options);

async function shardsOf(file, count) {
  const shards = [];
  for (let i = 0; i < count; i++) shards.push(await collect(file.shard(i, count)));
  return shards;
}

async function assertJoins(file, counts = COUNTS) {
  const whole = (await collect(file)).map(summaryOf);
  for (const count of counts) {
    assertEquals((await shardsOf(file, count)).flat().map(summaryOf), whole, `${count} shards`);
  }
}

describe("the shards of an archive", () => {
  for (const [name, pack] of Object.entries(PACKINGS)) {
    it(`in ${name} are about equal, and join to the whole`, async () => {
      const file = fileOf(await pack(someRecords(100, 12_000)));
      await assertJoins(file);
      assert((await shardsOf(file, 4)).every(({ length }) => length > 15 && length < 35));
      const halves = await shardsOf(file.shard(1, 3), 2);
      assertEquals(halves.flat().map(summaryOf), (await collect(file.shard(1, 3))).map(summaryOf));
    });

    it(`in ${name} pass over an inner archive, and over text that looks like one`, async () => {
      const inner = someRecords(8, 2000, 2);
      const quoted = concat(utf8("<pre>"), ...inner, utf8("</pre>"));
      const outer = [concat(...inner), concat(...await membersOf(inner)), quoted].map((block) =>
        record("resource", block)
      );
      const records = [...someRecords(2, 500), ...outer, ...someRecords(2, 500)];
      await assertJoins(fileOf(await pack(records)));
      if (name === "gzip") await assertJoins(fileOf(await Promise.all(records.map(storedMember))));
    });

    it(`in ${name} give the records and reports of the whole after damage`, async () => {
      const parts = (await pack(someRecords(100, 12_000))).map((part, i) =>
        i % 30 === 20 ? part.subarray(0, 200) : part
      );
      const reports = [];
      const file = fileOf(parts, { onDamage: ({ message }) => reports.push(message) });
      await assertJoins(file, [2, 9]);
      assertEquals([reports.length, new Set(reports).size], [9, 3]);
    });
  }

  it("split a plain file with four line ends after each record", async () => {
    const file = fileOf(someRecords(100, 12_000).flatMap((it) => [it, "\r\n\r\n"]));
    await assertJoins(file, [2, 7]);
    assert((await shardsOf(file, 4)).every(({ length }) => length > 15));
  });

  it("find the record after many members whose length is too large", async () => {
    const [first, last] = await membersOf(someRecords(2, 100));
    const member = await gzip("WARC/1.0\r\nWARC-Type: a\r\nContent-Length: 9999999\r\n\r\n");
    const file = fileOf([concat(first, ...Array(8000).fill(member), last)], { onDamage() {} });
    assertEquals((await collect(file.shard(1, 2))).map(({ url }) => url), ["r:1"]);
  });

  it("read little twice if the records are large, or share one member", async () => {
    const sized = (count, size) => Array(count).fill(record("resource", new Uint8Array(size)));
    for (
      const parts of [
        Array(43).fill(await storedMember(sized(1, 1e6)[0])),
        [await storedMember(concat(...sized(300, 30_000)))],
      ]
    ) {
      const blob = new Blob(parts);
      let total = 0;
      for (let i = 0; i < 8; i++) {
        let read = 0;
        const onProgress = ({ bytesRead }) => read = bytesRead;
        await collect(new WarcFile(blob, { types: [], onProgress }).shard(i, 8));
        total += read;
      }
      assert(total <= 1.2 * blob.size, `${total} of ${blob.size}`);
    }
  });

  it("pass over a large archive within a gzip member", async () => {
    const inner = concat(...await membersOf(someRecords(100, 12_000)));
    const [first, last] = await membersOf(someRecords(2, 100));
    await assertJoins(fileOf([first, await storedMember(record("resource", inner)), last]), [
      2,
      5,
      20,
    ]);
  });

  it("say so where a large plain archive within a record leaves them unsure", async () => {
    const [first, last] = someRecords(2, 100);
    const file = fileOf([first, record("resource", concat(...someRecords(100, 12_000))), last]);
    const [, error] = await untilError(file.shard(0, 2));
    assertEquals([error.code, /cannot be sure/.test(error.message)], ["unsupported", true]);
  });

  it("leave all to the first if the file cannot be split", async () => {
    const records = someRecords(40, 3000);
    const plain = concat(...records);
    for (
      const parts of [[await gzip(plain)], [await gzip(concat(...await membersOf(records)))], [
        utf8("\ufeff"),
        plain,
      ]]
    ) {
      assertEquals((await shardsOf(fileOf(parts), 3)).map(({ length }) => length), [40, 0, 0]);
    }
    await assertJoins(fileOf(await membersOf(cut(plain, 1000))));
    await assertJoins(
      fileOf(await membersOf([0, 10, 20, 30].map((i) => concat(...records.slice(i, i + 10))))),
    );
    await assertJoins(fileOf([]));
    await assertJoins(fileOf([record("resource", "")]), [500]);
    await assertRejects(() => collect(fileOf(["%PDF-1.4"]).shard(0, 2)), Error, "not a WARC");
  });

  it("of a URL read about their own part", needsFiles, async () => {
    const host = staticHost(concat(...await membersOf(someRecords(500, 50_000))));
    await withServer(host, async (url) => {
      assertEquals((await shardsOf(new WarcFile(url), 8)).flat().length, 500);
      assert(host.sent <= 1.2 * host.bytes.length, `${host.sent} of ${host.bytes.length}`);
      host.bytes = new Uint8Array(0);
      assertEquals(await shardsOf(new WarcFile(url), 2), [[], []]);
    });
  });

  it("of a URL are an error without ranges, and if the file changes", needsFiles, async () => {
    const bytes = concat(...someRecords(50, 5000));
    let version = 0;
    for (
      const [handle, words] of [
        [(_, reply) => reply.end(bytes), "did not honour"],
        [(...call) => staticHost(bytes, { etag: `"${version++}"` })(...call), "has changed"],
      ]
    ) {
      await withServer(
        handle,
        (url) => assertRejects(() => collect(new WarcFile(url).shard(1, 2)), Error, words),
      );
    }
  });

  it("refuse bad arguments", () => {
    for (const [index, count] of [[2, 2], [-1, 2], [0, 0], [0.5, 2]]) {
      assertThrows(() => fileOf([]).shard(index, count), RangeError);
    }
    assertThrows(
      () => new WarcFile(() => streamOf([])).shard(0, 2),
      TypeError,
      "a file, a Blob or a URL",
    );
  });

  it("join for every real archive, from 1 to 50", { ignore: !fs?.existsSync(FOLDER) }, async () => {
    for (
      const name of fs.readdirSync(FOLDER).filter((name) => /\.warc(\.\w+)*(?<!json)$/.test(name))
    ) {
      const file = fileOf([fs.readFileSync(`${FOLDER}/${name}`)], { onDamage() {} });
      await assertJoins(
        file,
        globalThis.Deno ? Array.from({ length: 50 }, (_, i) => i + 1) : COUNTS,
      );
    }
  });
});
