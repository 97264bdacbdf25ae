import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readWarc, WarcFile, Xoshiro256PlusPlus } from "../../../mod.ts";
import {
  collect,
  concat,
  cut,
  fromHex,
  fromUtf8,
  gzip,
  latin1,
  streamOf,
  toHex,
  untilError,
  utf16,
  utf8,
} from "../../support/bytes.ts";
import { hasZstd, zlib } from "../../support/platform.ts";
import { blocksOf, membersOf, offsetsOf, record } from "./archives.ts";

const BLOCKS = ["first block", "", "the third\r\n\r\nblock ".repeat(20), "last"];
const RECORDS = BLOCKS.map((block) => record("resource", block));

const fileOf = (...parts) => new WarcFile(new File(parts, "a.warc"));
const readersOf = (
  bytes,
) => [fileOf(bytes), ...[1, 7].map((size) => readWarc(streamOf(cut(bytes, size))))];

describe("the records of an archive", () => {
  it("have their offsets, however it is stored", async () => {
    const plain = concat(...RECORDS);
    const members = await membersOf(RECORDS);
    const [a, b, c, d] = offsetsOf(members);
    const empty = await gzip("");
    const frames = hasZstd ? RECORDS.map((bytes) => zlib.zstdCompressSync(bytes)) : [];
    const withExtraField = concat(
      members[0].subarray(0, 10).with(3, 4),
      [2, 0, 9, 9],
      members[0].subarray(10),
    );
    const cases = [
      [plain, offsetsOf(RECORDS).slice(0, -1)],
      [
        concat(utf8("\ufeff\r\n"), plain),
        offsetsOf(RECORDS).slice(0, -1).map((offset) => offset + 5),
      ],
      [concat(...members), [a, b, c, d]],
      [concat(withExtraField, ...members.slice(1)), [a, b + 4, c + 4, d + 4]],
      [concat(members[0], empty, [0], ...members.slice(1), [0, 0]), [
        a,
        ...[b, c, d].map((at) => at + empty.length + 1),
      ]],
      [await gzip(plain), [0, null, null, null]],
      [concat(...await membersOf(cut(plain, 50))), [0, null, null, null]],
      [await gzip(concat(...members)), [a, b, c, d]],
      ...hasZstd ? [[concat(...frames), offsetsOf(frames).slice(0, -1)]] : [],
    ];
    for (const [bytes, offsets] of cases) {
      for (const reader of readersOf(bytes)) {
        const records = await collect(reader);
        assertEquals(records.map((record) => fromUtf8(record.block())), BLOCKS);
        assertEquals(records.map((record) => record.offset), offsets);
      }
    }
    assertEquals([await collect(fileOf()), await collect(fileOf(empty))], [[], []]);
  });

  it("may end with two line ends, one or none, and have any version", async () => {
    for (const ending of ["\r\n", "\n\n", "", "\r\n\r\n\r\n"]) {
      const records = BLOCKS.map((block) =>
        record("resource", block, {}, { ending, version: "0.18" })
      );
      for (const bytes of [concat(...records), concat(...await membersOf(records))]) {
        for (const reader of readersOf(bytes)) assertEquals(await blocksOf(reader), [BLOCKS, null]);
      }
    }
  });

  it("give their fields as written", async () => {
    const header =
      "WARC/1.0\nwarc-type:metadata\nWARC-Date: 2026-13-45\nWARC-Record-ID: <urn:x>\n" +
      "WARC-Target-URI: <http://a.example/é\u00a0>\nWARC-Truncated: length\nX: one\r\n \t two \r\nno colon\nx:\nCONTENT-LENGTH : 0\n\n";
    for (const bytes of [utf8(header), latin1(header)]) {
      const [{ type, id, date, url, truncated, headers, http }] = await collect(fileOf(bytes));
      assertEquals([type, id, date, url, truncated, http], [
        "metadata",
        "<urn:x>",
        "2026-13-45",
        "http://a.example/é\u00a0",
        "length",
        null,
      ]);
      assertEquals([headers.get("x"), headers.getAll("X"), headers.get("y"), [...headers][0]], [
        "one two",
        ["one two", ""],
        null,
        ["warc-type", "metadata"],
      ]);
      assertEquals(JSON.parse(JSON.stringify(headers)), [...headers]);
      assertThrows(() => headers.get(1), TypeError, "a field name");
    }
  });

  it("keep an archive within a record as one", async () => {
    for (const inner of [concat(...RECORDS), concat(...await membersOf(RECORDS))]) {
      const outer = record("resource", inner);
      for (const reader of [outer, await gzip(outer)].flatMap(readersOf)) {
        assertEquals((await collect(reader)).map((record) => record.block()), [inner]);
      }
    }
  });

  it("can be filtered by type, and report progress", async () => {
    const bytes = concat(record("request", "a"), record("Response", "b"), record("metadata", "c"));
    const reports = [];
    const archive = new WarcFile(new Blob([bytes]), {
      types: new Set(["response"]),
      onProgress: (it) => reports.push(it),
    });
    assertEquals(await blocksOf(archive), [["b"], null]);
    assertEquals(reports.at(-1), { bytesRead: bytes.length, totalBytes: bytes.length, records: 3 });
  });

  it("come from a stream when they arrive, and stay valid when its chunk is reused", async () => {
    for (const first of [RECORDS[0].slice(), await gzip(RECORDS[0])]) {
      const stream = streamOf([first], { stall: true });
      const records = readWarc(stream);
      const { value } = await records.next();
      first.fill(0);
      await records.close();
      assertEquals([fromUtf8(await value.payload()), stream.cancellations], [BLOCKS[0], 1]);
      assertThrows(() => records.pages(), TypeError, "use WarcFile");
    }
  });

  it("stop at an abort, also while the source is silent", async () => {
    const controller = new AbortController();
    const stream = streamOf([RECORDS[0]], { stall: true });
    const reading = untilError(readWarc(stream, controller));
    setTimeout(() => controller.abort(), 20);
    const [seen, error] = await reading;
    assertStrictEquals(error, controller.signal.reason);
    assertEquals([seen.length, stream.cancellations], [1, 1]);
  });

  it("refuse bad arguments", async () => {
    for (
      const options of [
        { types: "response" },
        { types: [1] },
        { onProgress: 1 },
        { signal: 1 },
        null,
      ]
    ) {
      assertThrows(() => new WarcFile("a", options), TypeError);
    }
    assertThrows(() => new WarcFile("a", { maxRecordLength: -1 }), RangeError, "maxRecordLength");
    assertThrows(() => new WarcFile(streamOf([])), TypeError, "readWarc");
    assertThrows(() => readWarc("a"), TypeError);
    await assertRejects(() => fileOf().at(-1), RangeError, "offset");
    await assertRejects(() => fileOf().at(0, 0), RangeError, "length");
    await assertRejects(
      () => new WarcFile(() => streamOf([])).at(0),
      TypeError,
      "a file, a Blob or a URL",
    );
  });
});

describe("damage to an archive", () => {
  it("by a cut at any byte of gzip gives the whole records, and then says truncated", async () => {
    const members = await membersOf(RECORDS);
    const bytes = concat(...members);
    const offsets = offsetsOf(members);
    for (let size = 0; size <= bytes.length; size++) {
      const whole = offsets.findLastIndex((offset) => offset <= size);
      const [blocks, error] = await blocksOf(fileOf(bytes.slice(0, size)));
      assertEquals([blocks, error?.message], [
        BLOCKS.slice(0, whole),
        offsets[whole] === size
          ? undefined
          : `Cannot read "a.warc": the archive is truncated at offset ${offsets[whole]}`,
      ], `cut at ${size}`);
    }
  });

  it("by a cut in a plain file or in one big member gives no part of a record", async () => {
    const plain = concat(...RECORDS);
    const packed = await gzip(plain);
    const ends = offsetsOf(RECORDS).slice(1);
    for (let size = 1; size < plain.length; size++) {
      const whole = ends.filter((end) => end - 4 <= size).length;
      const [blocks, error] = await blocksOf(fileOf(plain.slice(0, size)));
      assertEquals([blocks, /truncated/.test(error)], [
        BLOCKS.slice(0, whole),
        !(size <= ends[whole - 1]),
      ], `cut at ${size}`);
    }
    let most = 0;
    for (let size = 1; size < packed.length; size++) {
      const [blocks, error] = await blocksOf(fileOf(packed.slice(0, size)));
      assertEquals([blocks, /truncated/.test(error)], [
        BLOCKS.slice(0, most = Math.max(most, blocks.length)),
        true,
      ]);
    }
    assertEquals(most, BLOCKS.length);
  });

  it("by any flipped bit never gives a wrong record", async () => {
    const members = await membersOf(RECORDS.slice(1));
    const bytes = concat(...members);
    const offsets = offsetsOf(members);
    for (let bit = 0; bit < 8 * bytes.length; bit++) {
      const at = bit >> 3;
      const before = offsets.findLastIndex((offset) => offset <= at);
      const [blocks, error] = await blocksOf(
        readWarc(streamOf([bytes.with(at, bytes[at] ^ 1 << (bit & 7))])),
      );
      // No check covers a member's time, or the bits that fill its last byte.
      assertEquals(blocks, BLOCKS.slice(1, error === null ? undefined : 1 + before), `bit ${bit}`);
      assert(
        error === null || /(truncated|corrupt).* at offset \d+$/.test(error.message),
        `bit ${bit}: ${error}`,
      );
    }
  });

  it("in a record's length or frame is called corrupt, at its offset", async () => {
    const bad = [
      ...[8, 20, "x", "-1", null, "11\r\nContent-Length: 12"].map((length) =>
        record("resource", BLOCKS[0], { "Content-Length": length })
      ),
      utf8("junk between records"),
    ];
    for (const middle of bad) {
      const records = [RECORDS[0], middle, RECORDS[2]];
      for (const parts of [records, await membersOf(records)]) {
        for (const reader of readersOf(concat(...parts))) {
          const [blocks, error] = await blocksOf(reader);
          assertEquals(blocks, [BLOCKS[0]]);
          assert(
            new RegExp(`corrupt .* at offset ${parts[0].length}$`).test(error.message),
            error.message,
          );
        }
      }
    }
    const [blocks, error] = await blocksOf(fileOf(await gzip(concat(RECORDS[0], utf8("junk")))));
    assertEquals([blocks, /corrupt/.test(error)], [[BLOCKS[0]], true]);
  });

  it("is told from another kind of file, which is named", async () => {
    const others = [
      ["ARC", utf8("filedesc://a.arc 0.0.0.0 20260101000000 text/plain 0\n")],
      ["ARC", await gzip("filedesc://a.arc")],
      ["WACZ", fromHex("504b0304 0000")],

      ["xz", fromHex("fd377a585a00 00")],
      ["UTF-16", utf16(`\ufeff${fromUtf8(RECORDS[0])}`, true)],
      ['not a WARC archive: it starts with "%PDF-1.7\\u001b', utf8("%PDF-1.7\x1b")],
      ["not a WARC archive", await gzip('{"url": "a"}')],
    ];
    for (const [name, bytes] of others) {
      for (const reader of readersOf(bytes)) {
        await assertRejects(() => collect(reader), Error, name);
      }
    }
  });
});

describe("a large archive", () => {
  const random = new Xoshiro256PlusPlus(1);
  const noise = (size) => random.nextBytes(new Uint8Array(size));
  const read = async (bytes) => {
    const [records, error] = await untilError(readWarc(streamOf(cut(bytes, 1 << 20))));
    return [
      records.map((
        record,
      ) => [record.offset, record.block().length, toHex(record.block().subarray(-8))]),
      error?.message,
    ];
  };

  it("is read up to the first damage, through false signatures and padding", async () => {
    const members = await membersOf(
      Array.from({ length: 300 }, () => record("resource", noise(5000))),
    );
    const inner = concat(...members.slice(0, 20));
    const offsets = offsetsOf(members);
    const middle = members[150];
    const [whole] = await read(concat(...members));
    assertEquals(whole.map(([offset]) => offset), offsets.slice(0, -1));
    const variants = [
      [await gzip(record("resource", inner)), 300],
      [
        await gzip(
          record(
            "resource",
            concat(noise(70_000), utf8("\r\n\r\n"), inner.subarray(0, 999), noise(70_000)),
          ),
        ),
        300,
      ],
      [concat(middle, [0, 0, 0]), 300],
      [concat(await gzip(""), middle), 300],
      [middle.with(2000, middle[2000] ^ 1), 150],
      [middle.with(10, middle[10] ^ 1), 150],
      [middle.with(0, 0), 150],
      [middle.with(-4, middle.at(-4) ^ 1), 150],
      [middle.slice(0, -1), 150],
    ];
    for (const [member, count] of variants) {
      const bytes = concat(...members.with(150, member));
      const result = await read(bytes);
      assertEquals([result[0].length, result[1] === undefined], [count, count === 300]);
      assertEquals(result[0].slice(0, 150), whole.slice(0, 150));
    }
  });
});
