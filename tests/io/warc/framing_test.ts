/** The rules by which records are found, each on a few bytes. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Cursor } from "../../../io/warc/_cursor.ts";
import { isMemberEnd, mayBeMember, measureDamagedRecord } from "../../../io/warc/_damaged_end.ts";
import {
  isBoundary,
  isVersionLine,
  measureRecord,
  parseHeader,
} from "../../../io/warc/_framing.ts";
import { isGzip, PLAIN } from "../../../io/warc/_packing.ts";
import { findStart, followRun } from "../../../io/warc/_search.ts";
import { readWarc, WarcFile, Xoshiro256Plus } from "../../../mod.ts";
import { collect, concat, cut, fromHex, gzip, latin1, utf8 } from "../../support/bytes.ts";
import { membersOf, offsetsOf, record, someRecords, storedMember } from "./archives.ts";

/** Each chunk is overwritten when the next is asked for. */
async function* reused(bytes, size) {
  const buffer = new Uint8Array(size);
  for (const chunk of cut(bytes, size)) {
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

const join = (parts) => concat(...parts.map((it) => typeof it === "string" ? latin1(it) : it));
const cursorOn = (...parts) => new Cursor(reused(join(parts), 1000), { base: 0 });
const GZIP = { format: "gzip" };
const SMALL = record("resource", "abc");
const withLength = (length, block) => record("resource", block, { "Content-Length": length });

describe("a cursor", () => {
  it("moves over reused chunks as an index does over an array", async () => {
    const random = new Xoshiro256Plus(31);
    const bytes = random.nextBytes(new Uint8Array(300));
    for (let round = 0; round < 200; round++) {
      const size = 1 + random.nextInt(40);
      const reopen = round % 2 ? (at) => reused(bytes.subarray(at), size) : undefined;
      const cursor = new Cursor(reused(bytes, size), { base: 7, reopen });
      for (let at = 0, kept = cursor.keepFrom = 0, step = 0; step < 30; step++) {
        const count = random.nextInt(50);
        const left = bytes.length - at;
        assertEquals(await cursor.fill(count), count <= left);
        assertEquals([cursor.position, cursor.offset, cursor.place], [at, at + 7, {
          offset: at + 7,
          isStored: true,
        }]);
        assertEquals(cursor.bytes.subarray(0, count), bytes.subarray(at, at + count));
        assertEquals(cursor.since(kept), bytes.subarray(kept, at));
        const ahead = [];
        for await (const piece of cursor.ahead(count + 9)) ahead.push(...piece);
        assertEquals(ahead, [...bytes.subarray(at, at + count + 9)]);
        cursor.seek(at = random.nextInt(reopen ? 0 : kept, at + Math.min(count, left) + 1));
        if (at < kept || random.nextBoolean()) cursor.keepFrom = kept = at;
      }
    }
  });

  it("keeps the failure of its chunks for each later fill, and a peek takes it for the end", async () => {
    const cursor = new Cursor(
      (async function* () {
        yield utf8("\r\n\n\r\na");
        throw new Error("own");
      })(),
      { base: null },
    );
    assertEquals([await cursor.peek(7), cursor.skipLineEnds(2), cursor.skipLineEnds()], [
      false,
      2,
      1,
    ]);
    assertEquals([cursor.offset, cursor.offsetAfter(0), cursor.place], [null, null, {
      offset: 5,
      isStored: false,
    }]);
    for (const _ of "ab") await assertRejects(() => cursor.fill(2), Error, "own");
  });
});

describe("the header of a record", () => {
  it("starts with a version of three to five signs", () => {
    const lines = ["WARC/1.0\n", "WARC/0.18\r\n", "WARC/10.09\n"];
    const others = [
      "WARC/1.\n",
      "WARC/10.099\n",
      "WARC/1/0\n",
      "WARC/1:0\n",
      "WARC/1.0\r",
      "WARC/1.0 \n",
      "WARC.1.0\n",
    ];
    assertEquals([...lines, ...others].filter((line) => isVersionLine(utf8(`x${line}`), 1)), lines);
  });

  it("has a length in digits, and is sound with a type and an end", () => {
    const lengthOf = (text) => parseHeader(utf8(`WARC/1.0\nContent-Length: ${text}\n\n`)).length;
    assertEquals(["012", "+1", "1e1", "1 ", ""].map(lengthOf), [12, NaN, NaN, 1, NaN]);
    const padded = (size) => record("resource", "abc", { A: "b".repeat(size - SMALL.length + 2) });
    const records = [
      SMALL,
      padded(0x8000),
      padded(0x8001),
      record(null, "abc"),
      withLength("x", ""),
      join(["WARC/1.0\n", SMALL]),
    ];
    assertEquals(records.map((it) => measureRecord(join(["x", it]), 1)), [
      SMALL.length - 4,
      0x8003,
      0,
      0,
      0,
      0,
    ]);
  });

  it("may follow a block after up to 64 bytes of blank lines", async () => {
    const cases = [
      "",
      "\r\n",
      "WA",
      `${"\n".repeat(64)}WARC/`,
      `${"\n".repeat(65)}WARC/`,
      "\nWARC.",
    ];
    const found = await Promise.all(
      cases.map((text) => isBoundary(cursorOn("a".repeat(990), text), 990)),
    );
    assertEquals([...found, await isBoundary(cursorOn("a"), 2)], [
      true,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it("is missed at its first wrong byte, however the chunks are cut", async () => {
    const bytes = concat(await gzip(SMALL), (await storedMember(utf8("WAx"))).subarray(0, 18));
    for (const size of [1, 1000]) {
      await assertRejects(
        () => collect(readWarc(reused(bytes, size))),
        Error,
        "no record starts there",
      );
    }
  });

  it("is damage if it is two joined headers, or if its block ends within its ending", async () => {
    const withFields = (fields) => record("resource", "a", fields);
    async function read(...records) {
      const reports = [];
      const onDamage = ({ message }) => reports.push(message);
      return [(await collect(new WarcFile(new Blob(records), { onDamage }))).length, reports];
    }
    for (
      const [bytes, words, sound = 1] of [
        [withFields({ "WARC-Record-ID": "1", "warc-record-id": "2" }), "two records are joined"],
        [withFields({ "warc-type": "x", "warc-target-uri": "x" }), "two records are joined"],
        [record("resource", "a", {}, { version: "1WARC/1.1" }), "two records are joined", 2],
        [withFields({ A: "WARC/1.1", "warc-type": "resource" }), "two records are joined"],
        [withLength(2, "a"), "does not end where"],
        [withLength(4, "a"), "does not end where"],
      ]
    ) {
      const [count, [message, ...more]] = await read(bytes, SMALL);
      assertEquals([count, message.includes(words), more], [sound, true, []], message);
    }
    const repeats = [
      { "WARC-Record-ID": "1", "warc-record-id": "1" },
      { "warc-type": "resource" },
      { A: "WARC/1.1" },
    ];
    assertEquals(await read(...repeats.map(withFields)), [3, []]);
  });
});

describe("the end of a damaged plain record", () => {
  it("is the ending that its length points to, or else the first that is its own", async () => {
    const quoting = join([
      "<pre>",
      SMALL,
      "first\r\n\r\n",
      SMALL,
      "a block that goes on for a while",
    ]);
    const http = "HTTP/1.1 200 OK\r\nA: b\r\n\r\n";
    const far = "a".repeat(0x28000);
    for (
      const [damaged, after] of [
        [withLength(3, "abc").with(0, 0), ""],
        [withLength("x", "abc"), ""],
        [withLength(1e9, join([http, SMALL, "abc"])), ""],
        [withLength(1, join(["a", SMALL.subarray(0, 20), "b"])), ""],
        [withLength(1, join(["a", record("resource", "", {}, { ending: "\n\n" }), "b"])), ""],
        [withLength(1, SMALL), ""],
        [withLength(quoting.length + 16, quoting), ""],
        [withLength(quoting.length - 16, quoting), ""],
        [withLength(far.length - 1, far), ""],
        [withLength(1, "abcdefghijklmnopqrstuvwxyz"), join([SMALL, "junk\r\n\r\n"])],
      ]
    ) assertEquals(await measureDamagedRecord(cursorOn(damaged, after, SMALL)), damaged.length);
    const tooFarOff = withLength(quoting.length + 17, quoting);
    assertEquals(
      await measureDamagedRecord(cursorOn(tooFarOff, SMALL)),
      tooFarOff.length - SMALL.length - 36,
    );
  });

  it("is not found for junk, for a record that is cut off, or too far ahead", async () => {
    const cutOff = withLength(1e9, "abc").subarray(0, -4);
    for (
      const parts of [
        ["junk\r\n\r\n"],
        [cutOff],
        [cutOff, SMALL, "\r\n\r\n"],
        [cutOff, SMALL, withLength("x", "abc")],
        [withLength(1, "a".repeat(0x28000))],
      ]
    ) assertEquals(await measureDamagedRecord(cursorOn(...parts, SMALL)), 0);
  });
});

describe("a damaged member", () => {
  it("may have one wrong byte in its signature", () => {
    const heads = ["1f8b08", "008b08", "1f0008", "1f8b", "1f0000", "1f", "00"].map(fromHex);
    assertEquals(heads.map(isGzip), [true, true, true, true, false, true, false]);
    assertEquals(heads.map((head) => mayBeMember("gzip", head)), [
      true,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it("ends where an ending and a trailer come before the next member or the end", async () => {
    for (
      const [format, head, sizes] of [
        ["gzip", "1f8b080000", [8, 10, 13, 15]],
        ["zstd", "28b52ffd04", [4, 7]],
        ["zstd", "28b52ffd00", [0, 3]],
      ]
    ) {
      for (
        const [ending, next] of [["\r\n\r\n", ""], ["\r\n\r\n", fromHex(head)], ["\r\n\r\r", ""], [
          "\r\n\r\n",
          fromHex(head).with(1, 0),
        ]]
      ) {
        const found = [];
        for (let size = 0; size < 20; size++) {
          const cursor = cursorOn(
            "a".repeat(995),
            ending,
            "t".repeat(size),
            next,
            next && "t".repeat(20),
          );
          if (await isMemberEnd(cursor, 995, format, fromHex(head))) found.push(size);
        }
        assertEquals(found, ending === "\r\n\r\n" && next[1] !== 0 ? sizes : []);
      }
    }
  });
});

describe("the search for a record", () => {
  async function startIn(search, ...parts) {
    const cursor = cursorOn("junk", ...parts);
    const packing = await findStart(cursor, search);
    return packing && [packing.format, cursor.position - 4];
  }

  it("finds the first start of a wanted kind before its limit", async () => {
    const [member, other, half] = await membersOf([SMALL, utf8("text"), SMALL.subarray(0, 20)]);
    const [joined] = await membersOf([join(["WARC/1.0\n", SMALL])]);
    const both = [PLAIN, GZIP];
    const padding = "W\x1f".repeat(20_000);
    for (
      const [search, parts, expected] of [
        [{ packings: both }, [padding, member, SMALL], ["gzip", 40_000]],
        [{ packings: [PLAIN] }, [member, SMALL], ["plain", member.length]],
        [{ packings: both, limit: 5 }, [SMALL], ["plain", 0]],
        [{ packings: both, limit: 4 }, [SMALL], undefined],
        [{ packings: [GZIP] }, [other, joined, half], ["gzip", other.length + joined.length]],
        [{ packings: [GZIP], spansMembers: true }, [other], ["gzip", 0]],
        [{ packings: [PLAIN] }, [withLength(1, "abc"), withLength(99, "abc")], undefined],
        [{ packings: [PLAIN] }, [SMALL, "\xff"], ["plain", 0]],
        [{ packings: both }, [SMALL, "\x7f", SMALL], ["plain", 0]],
        [{ packings: both }, [SMALL, "\x80", SMALL, "a"], undefined],
      ]
    ) assertEquals(await startIn(search, ...parts), expected);
  });

  it("is sure of records that reach the end of the file, or go on for over 64 KiB", async () => {
    const many = someRecords(100, 3000);
    const few = many.slice(0, 3);
    for (const packing of [PLAIN, GZIP]) {
      const pack = (records) =>
        packing === PLAIN ? records : Promise.all(records.map(storedMember));
      const follow = async (...parts) => {
        const cursor = cursorOn(...parts);
        const { isSure, starts, size } = await followRun(cursor, packing);
        assertEquals(cursor.position, 0);
        return [isSure, [...starts, size]];
      };
      const parts = await pack(many);
      const offsets = offsetsOf(parts);
      const three = parts.slice(0, 3);
      const count = offsets.findIndex((offset) => offset > 0x10000);
      assertEquals(await follow(...parts, "junk"), [true, offsets.slice(0, count + 1)]);
      assertEquals(await follow(...three), [true, offsets.slice(0, 4)]);
      assertEquals(await follow(...three, "junk"), [false, [
        ...offsets.slice(0, packing === PLAIN ? 4 : 3),
        offsets[3],
      ]]);
      assertEquals((await follow(...three, parts[3].subarray(0, 150)))[0], false);
      assertEquals((await follow(...await pack([withLength(2 ** 24, "a".repeat(3e5))])))[0], false);
      assertEquals(await follow(), [false, [0]]);
    }
    const isSure = async (packing, ...parts) =>
      (await followRun(cursorOn(...parts), packing)).isSure;
    assert(await isSure(GZIP, await gzip(concat(...someRecords(400, 4000)))));
    assert(!await isSure(GZIP, await gzip(join([SMALL, "junk"]))));
    assert(!await isSure(GZIP, await gzip(join(["\n", SMALL]))));
    // An ending that is left over belongs to a record around these.
    assert(!await isSure(PLAIN, ...few, "\r\n\r\n"));
    assert(!await isSure(PLAIN, ...few, "\r\n\r\n", ...many));
    assert(await isSure(PLAIN, ...many.flatMap((it) => [it, "\r\n\r\n"])));
  });
});

describe("the fields of a record's header", () => {
  const read = (...lines) =>
    collect(
      readWarc(
        new Response(
          utf8(["WARC/1.1", "WARC-Type: resource", ...lines, "", "a\r\n\r\n"].join("\r\n")),
        ),
      ),
    );

  it("may repeat its length, but not change it", async () => {
    assertEquals((await read("Content-Length: 1", "content-length: 1")).length, 1);
    await assertRejects(
      () => read("Content-Length: 1", "Content-Length: 2"),
      Error,
      "Content-Length",
    );
  });

  it("drops a line with no name", async () => {
    const [{ headers }] = await read(": x", "no colon", "Content-Length: 1");
    assertEquals([...headers].map(([, value]) => value), ["resource", "1"]);
  });
});
