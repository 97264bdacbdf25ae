/** WACZ files, and archives in zstd. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { findFirstBlock } from "../../../io/unpack/_zstd_frames.ts";
import { peekZstd } from "../../../io/unpack/_zstd_members.ts";
import { readWarc, WarcFile } from "../../../mod.ts";
import { collect, concat, cut, fromHex, streamOf, untilError, utf8 } from "../../support/bytes.ts";
import {
  fs,
  hasZstd,
  hasZstdDictionary,
  mustRead,
  needsFiles,
  staticHost,
  withServer,
} from "../../support/platform.ts";
import {
  membersOf,
  offsetsOf,
  PACKINGS,
  record,
  someRecords,
  summaryOf,
  toFrame,
} from "./archives.ts";
import { zip } from "./zip.ts";

const RECORDS = someRecords(30, 9000);
const URLS = RECORDS.map((_, i) => `r:${i}`);
const fileOf = (bytes, options = {}) => new WarcFile(new Blob([bytes]), options);
const urlsOf = async (records) => (await collect(records)).map(({ url }) => url);
const errorOf = async (records) => (await untilError(records))[1];

async function assertReadsAt(file) {
  for (const record of (await collect(file)).slice(0, 12)) {
    assertEquals(summaryOf(await file.at(record.offset, record.length)), summaryOf(record));
    assertEquals(summaryOf(await file.at(record.offset)), summaryOf(record));
  }
}

describe("the length of a record", () => {
  it("reaches to the next record, and serves at()", async () => {
    for (const pack of Object.values(PACKINGS)) {
      const parts = await pack(RECORDS);
      const bytes = concat(...parts);
      for (const reader of [fileOf(bytes), readWarc(streamOf(cut(bytes, 100)))]) {
        assertEquals(
          (await collect(reader)).map(({ length }) => length),
          parts.map(({ length }) => length),
        );
      }
      await assertReadsAt(fileOf(bytes));
    }
  });

  it("is null in a shared member", async () => {
    const members = await membersOf([
      concat(RECORDS[0], RECORDS[1]),
      record("resource", "", {}, { version: "0.18" }),
    ]);
    const records = await collect(fileOf(concat(...members)));
    assertEquals(records.map(({ length, version }) => [length, version]), [[null, "1.1"], [
      null,
      "1.1",
    ], [members[1].length, "0.18"]]);
  });
});

describe("a WACZ", () => {
  const filesOf = async () => ({
    "archive/b.warc.gz": concat(...await membersOf(RECORDS.slice(0, 20))),
    "archive/.DS_Store": utf8("x"),
    "pages/pages.jsonl": utf8("{}"),
    "archive/a.warc": concat(...RECORDS.slice(20)),
  });

  it("gives the records of its archives, stored or deflated, with or without ZIP64, also in shards", async () => {
    for (
      const options of [{}, { deflates: true }, { isWide: true, comment: "PK\x05\x06 and more" }]
    ) {
      const file = fileOf(await zip(await filesOf(), options));
      assertEquals(await urlsOf(file), URLS);
      for (const count of [2, 9]) {
        const shards = await Promise.all(
          Array.from({ length: count }, (_, i) => urlsOf(file.shard(i, count))),
        );
        assertEquals(shards.flat(), URLS);
      }
      if (!options.deflates) await assertReadsAt(file);
      else assert((await collect(file)).every(({ offset }) => offset === null));
    }
  });

  it("is read from a URL by ranges", needsFiles, async () => {
    await withServer(
      staticHost(await zip(await filesOf())),
      async (url) => assertEquals(await urlsOf(new WarcFile(url)), URLS),
    );
  });

  it("that is cut, damaged, empty or a stream gets an error that says so", async () => {
    const bytes = await zip(await filesOf());
    const inPlain = bytes.length - 2000;
    for (
      const [records, code, words] of [
        [fileOf(bytes.subarray(0, -30)), "truncated", "directory is missing"],
        [fileOf(concat(bytes.subarray(0, 99), bytes.subarray(100))), "corrupt", "directory"],
        [
          fileOf(bytes.with(inPlain, bytes[inPlain] ^ 1)),
          "corrupt",
          '"archive/a.warc" in the Blob: the archive is corrupt (wrong checksum',
        ],
        [fileOf(await zip({ "a.warc": RECORDS[0] })), "unsupported", 'no file in "archive/"'],
        [readWarc(streamOf([bytes])), "unsupported", "from a stream"],
      ]
    ) {
      const error = await errorOf(records);
      assertEquals([error.code, error.message.includes(words)], [code, true], error.message);
    }
    const reports = [];
    const damaged = fileOf(bytes.with(200, ~bytes[200]), { onDamage: (it) => reports.push(it) });
    assertEquals([await urlsOf(damaged), reports.length], [URLS.slice(1), 1]);
  });

  async function readPastDamage(bytes, count = 1) {
    const reports = [];
    const urls = [];
    const file = fileOf(bytes, { onDamage: ({ code }) => reports.push(code) });
    for (let i = 0; i < count; i++) urls.push(...await urlsOf(file.shard(i, count)));
    return [urls, reports];
  }

  it("holds back the records of a plain archive until its checksum", async () => {
    for (const deflates of [false, true]) {
      const bytes = await zip(await filesOf(), { deflates });
      for (const at of [-2000, -3001, -9000]) {
        const [urls, reports] = await readPastDamage(bytes.with(at, bytes.at(at) ^ 2));
        assertEquals([urls, reports.length], [URLS.slice(0, 20), 1]);
      }
      const wrong = record("resource", "abcdef", { "Content-Length": 3 });
      const files = { "archive/a.warc": concat(...RECORDS.toSpliced(5, 0, wrong)) };
      assertEquals(await readPastDamage(await zip(files, { deflates })), [URLS, ["corrupt"]]);
    }
  });

  it("goes on after a bad entry with onDamage, and passes over other kinds of file", async () => {
    const others = { "archive/README.txt": utf8("Hello"), "archive/a.warc.cdx": utf8(" CDX N b") };
    assertEquals(await urlsOf(fileOf(await zip({ ...others, ...await filesOf() }))), URLS);
    const zeroed = await zip({ "archive/0.warc.gz": new Uint8Array(500), ...await filesOf() });
    assertEquals((await errorOf(fileOf(zeroed))).code, "unsupported");
    const bytes = await zip(await filesOf());
    const misnamed = bytes.with(39, bytes[39] ^ 1);
    assertEquals((await errorOf(fileOf(misnamed))).code, "corrupt");
    for (const count of [1, 3]) {
      assertEquals(await readPastDamage(zeroed, count), [URLS, ["unsupported"]]);
      assertEquals(await readPastDamage(misnamed, count), [URLS, ["corrupt"]]);
    }
  });

  it("with a stored plain archive is split", async () => {
    const file = fileOf(await zip({ "archive/a.warc": concat(...RECORDS) }));
    const halves = [await urlsOf(file.shard(0, 2)), await urlsOf(file.shard(1, 2))];
    assertEquals([halves.flat(), halves.every(({ length }) => length > 8)], [URLS, true]);
  });

  it(
    "of py-wacz has the records of its archive",
    { ignore: !fs?.existsSync("../shared/wacz") },
    async () => {
      const typesOf = async (name) =>
        (await collect(new WarcFile(`../shared/wacz/${name}.wacz`))).map(({ type }) => type).join();
      assertEquals(await typesOf("plain"), "warcinfo,warcinfo,response,request");
      assertEquals(await typesOf("gzipped"), "response,request,response,request");
      await assertRejects(() => typesOf("invalid"), Error, "no WACZ");
    },
  );
});

describe("an archive in zstd", () => {
  // A browser may have zstd only as a stream. `null` would make a search pass over the frame.
  it("has frames that cannot be judged at once without zlib", { ignore: hasZstd }, () => {
    const frame = fromHex("28b52ffd 2020 3d0000 08610100d34c21");
    assertEquals(peekZstd(frame, findFirstBlock(frame, 0)), undefined);
  });

  const skippable = (kind, content) =>
    concat([kind, 0x2a, 0x4d, 0x18, content.length & 255, content.length >> 8, 0, 0], content);

  it("may have large frames, and skippable ones", { ignore: !hasZstd }, async () => {
    const parts = [
      skippable(0x50, utf8("note")),
      ...[...someRecords(2, 2e6), RECORDS[2]].map((it) => toFrame(it)),
      skippable(0x5e, []),
    ];
    for (
      const reader of [fileOf(concat(...parts)), readWarc(streamOf(cut(concat(...parts), 30_000)))]
    ) {
      assertEquals(
        (await collect(reader)).map(({ offset }) => offset),
        offsetsOf(parts).slice(1, 4),
      );
    }
  });

  it("may start with a dictionary, plain or packed", { ignore: !hasZstdDictionary }, async () => {
    const dictionary = RECORDS[3];
    const frames = RECORDS.map((bytes) => toFrame(bytes, dictionary));
    for (const stored of [dictionary, toFrame(dictionary)]) {
      const bytes = concat(skippable(0x5d, stored), ...frames);
      const file = fileOf(bytes);
      for (const reader of [file, readWarc(streamOf(cut(bytes, 1000)))]) {
        assertEquals(await urlsOf(reader), URLS);
      }
      assertEquals([...await urlsOf(file.shard(0, 2)), ...await urlsOf(file.shard(1, 2))], URLS);
      await assertReadsAt(file);
      const damaged = fileOf(bytes.with(-20 - frames[29].length, 0), { onDamage() {} });
      assertEquals(await urlsOf(damaged), URLS.toSpliced(28, 1));
    }
  });

  it("is unsupported where the runtime lacks it, in every way of reading", {
    ignore: hasZstdDictionary,
  }, async () => {
    const frame = fromHex("28b52ffd 2005 290000 574152432f");
    const files = [[concat(skippable(0x5d, utf8("abc")), frame), /cannot unpack zstd/]];
    if (!mustRead("zstd")) files.push([frame, /cannot unpack zstd\./]);
    for (const [bytes, words] of files) {
      const file = fileOf(bytes, { onDamage() {} });
      for (
        const error of [
          await errorOf(file),
          await errorOf(file.shard(1, 2)),
          await file.at(0).catch((it) => it),
        ]
      ) {
        assertEquals([error.code, words.test(error.message)], ["unsupported", true], error.message);
      }
    }
  });
});
