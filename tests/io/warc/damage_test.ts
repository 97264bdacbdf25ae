import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readWarc, WarcFile, Xoshiro256PlusPlus } from "../../../mod.ts";
import {
  collect,
  concat,
  cut,
  fromHex,
  gzip,
  latin1,
  streamOf,
  untilError,
  utf8,
} from "../../support/bytes.ts";
import { inTemporaryFolder, needsFiles, staticHost, withServer } from "../../support/platform.ts";
import { membersOf, offsetsOf, PACKINGS, record, someRecords, storedMember } from "./archives.ts";

const RECORDS = someRecords(12, 1500);
const ALL = RECORDS.map((_, i) => i);
const named = (number, block, fields = {}) =>
  record("resource", block, { "WARC-Target-URI": `r:${number}`, ...fields });

/** The numbers of the records that a pass gives, and its reports. A file and a stream must agree. */
async function read(bytes, chunkSize = 997) {
  const results = [];
  for (
    const open of [
      (options) => new WarcFile(new Blob([bytes]), options),
      (options) => readWarc(streamOf(cut(bytes, chunkSize)), options),
    ]
  ) {
    const errors = [];
    const records = await collect(open({ onDamage: (error) => errors.push(error) }));
    results.push({ records, errors, numbers: records.map(({ url }) => Number(url.slice(2))) });
  }
  assertEquals(
    ...results.map(({ numbers, errors }) => [numbers, errors.map(({ offset }) => offset)]),
  );
  return results[0];
}

describe("with onDamage", () => {
  for (const [name, pack] of Object.entries(PACKINGS).slice(1)) {
    it(`a flipped bit, a cut-out range or junk in ${name} loses only the records that it touches`, async () => {
      const parts = await pack(RECORDS);
      const bytes = concat(...parts);
      const offsets = offsetsOf(parts);
      const blocks = (await read(bytes)).records.map((record) => record.block());
      const random = new Xoshiro256PlusPlus(27);
      const edges = offsets.slice(0, 3).flatMap((at) =>
        [-9, -5, -1, 0, 1, 2, 3, 10].map((step) => at + step)
      );
      for (
        const at of [
          ...edges.filter((at) => at >= 0),
          ...Array.from({ length: 60 }, () => random.nextInt(bytes.length)),
        ]
      ) {
        const end = Math.min(bytes.length, at + 1 + random.nextInt(1500));
        const junk = random.nextBytes(new Uint8Array(1 + random.nextInt(300)));
        for (
          const [change, damaged, to] of [
            ["flip", bytes.with(at, bytes[at] ^ 1 << random.nextInt(8)), at + 1],
            ["cut", concat(bytes.subarray(0, at), bytes.subarray(end)), end],
            ["junk", concat(bytes.subarray(0, at), junk, bytes.subarray(at)), at],
          ]
        ) {
          const { numbers, records, errors } = await read(damaged);
          const where = `${change} at ${at}`;
          const untouched = ALL.filter((i) => offsets[i + 1] <= at || offsets[i] >= to);
          assertEquals(numbers.filter((i) => untouched.includes(i)), untouched, where);
          assertEquals(
            records.map((record) => record.block()),
            numbers.map((i) => blocks[i]),
            where,
          );
          assert(
            errors.length === 1 || (errors.length === 0 && numbers.length === ALL.length),
            where,
          );
        }
      }
    });
  }

  for (const [name, pack] of Object.entries(PACKINGS)) {
    it(`a wrong record in ${name} is one report, with the offsets`, async () => {
      const lengths = [8, 0, 12, 14, 20, 900, 1e12, "x", null].map((length) =>
        named(99, "first block", { "Content-Length": length })
      );
      for (
        const bad of [
          ...lengths,
          utf8("junk"),
          RECORDS[5].subarray(0, 40),
          RECORDS[5].subarray(0, 150),
        ]
      ) {
        const parts = await pack([RECORDS[0], bad, ...RECORDS.slice(1)]);
        const [, from, to] = offsetsOf(parts);
        const { numbers, records, errors } = await read(concat(...parts));
        assertEquals([numbers, records[1].offset, errors.map(({ offset }) => offset)], [ALL, to, [
          from,
        ]]);
        assert(
          errors[0].message.endsWith(`at offset ${from}. The next sound record is at offset ${to}`),
        );
        assert(["corrupt", "truncated"].includes(errors[0].code));
      }
    });

    it(`junk before, between and after the records of ${name} loses none`, async () => {
      const parts = await pack(RECORDS);
      const junk = utf8("some junk");
      const { numbers, errors } = await read(
        concat(junk, ...parts.slice(0, 4), junk, ...parts.slice(4), junk),
      );
      assertEquals([numbers, errors.map(({ code }) => code)], [ALL, [
        "corrupt",
        "corrupt",
        "corrupt",
      ]]);
    });
  }

  for (const [name, pack] of Object.entries(PACKINGS)) {
    it(`line ends or junk after the sound records of ${name} lose none`, async () => {
      const parts = await pack(RECORDS);
      const [bad] = await pack([named(99, "abcdef", { "Content-Length": 3 })]);
      const cutOff = parts[5].subarray(0, 150);
      for (const text of ["\r\n\r\n", "\r\n\r\nmore junk and more", "\0\0\0\0", "junk"]) {
        const junk = utf8(text);
        assertEquals((await read(concat(...parts.flatMap((it) => [it, junk])))).numbers, ALL, text);
        for (const damage of [utf8("junk"), bad, cutOff]) {
          const { numbers } = await read(concat(parts[0], damage, ...parts.slice(1), junk));
          assertEquals(numbers, ALL, text);
        }
      }
    });

    it(`records that a damaged record of ${name} quotes are not given`, async () => {
      const [one, other] = [50, 51].map((number) => named(number, "quoted"));
      for (
        const block of [
          concat(utf8("<pre>"), one, other, utf8("</pre>")),
          concat(utf8("<pre>"), one, utf8("</pre><pre>"), other, utf8("</pre>")),
          concat(utf8("HTTP/1.1 200 OK\r\n\r\n"), one, other, utf8("end of it")),
          concat(one, utf8("\r\n\r\n"), ...someRecords(150, 3000), utf8("end of it")),
        ]
      ) {
        const isSmall = block.length < 1000;
        const lengths = [block.length - 3, block.length + 3, ...isSmall ? [2, 1e9, "x"] : []];
        const sound = named(99, block);
        for (
          const bad of [
            sound.with(1, 0x45),
            ...lengths.map((length) => named(99, block, { "Content-Length": length })),
          ]
        ) {
          const { numbers, errors } = await read(
            concat(...await pack([RECORDS[0], bad, RECORDS[1]])),
          );
          assertEquals([numbers, errors.length], [[0, 1], 1]);
        }
      }
    });
  }

  it("a file with a damaged start is not taken for plain where its records show verbatim", async () => {
    const members = await Promise.all(RECORDS.slice(0, 3).map(storedMember));
    const damaged = [members[0].subarray(3), members[1].with(200, 0), members[2]];
    assertEquals((await read(concat(...damaged))).numbers, [2]);
    const padded = RECORDS.flatMap((it) => [utf8("\0\0"), it]);
    assertEquals((await read(concat(...padded))).numbers, ALL);
  });

  it("a plain record may repeat one field, but not join two headers", async () => {
    const repeats = { "WARC-Date": "2001", "warc-target-uri": "r:7" };
    const joined = named(99, "x", { ...repeats, "warc-date": "2002" });
    const { numbers, errors } = await read(concat(named(0, "x", repeats), joined, RECORDS[1]));
    assertEquals([numbers, errors.length], [[0, 1], 1]);
  });

  it("a length that reaches far into a download loses nothing else", needsFiles, async () => {
    const large = Array.from({ length: 20 }, (_, i) => named(i, new Uint8Array(1e6)));
    for (const [length, headers] of [[9e8, {}], [19.5e6, { "accept-ranges": "bytes" }]]) {
      const bytes = concat(named(99, "abc", { "Content-Length": length }), ...large);
      const records = await withServer(
        staticHost(bytes, headers),
        (url) => collect(new WarcFile(url, { onDamage() {} })),
      );
      assertEquals(records.length, 20);
    }
  });

  it("a plain record is not given if it has swallowed the start of the next", async () => {
    // Its claimed end falls on the blank line after the next header.
    const next = named(1, "<p>");
    const size = next.length - "\r\n\r\n<p>\r\n\r\n".length;
    const short = named(0, "abc", { "Content-Length": 3 + 4 + size });
    assertEquals((await read(concat(short, next, RECORDS[2]))).numbers, [1, 2]);
  });

  it("an archive within the damaged record is passed over", async () => {
    const inner = someRecords(3, 300, 2);
    const members = await membersOf(RECORDS.slice(0, 3));
    const outer = await storedMember(named(99, concat(...await membersOf(inner))));
    for (const at of [0, 11, 30, outer.length - 100, outer.length - 6, outer.length - 2]) {
      const { numbers } = await read(
        concat(members[0], outer.with(at, outer[at] ^ 4), ...members.slice(1)),
      );
      assertEquals(numbers, [0, 1, 2], `at ${at}`);
    }
    for (const pack of Object.values(PACKINGS)) {
      const parts = await pack([
        RECORDS[0],
        named(99, concat(...inner), { "Content-Length": 7 }),
        RECORDS[1],
      ]);
      assertEquals((await read(concat(...parts))).numbers, [0, 1]);
    }
  });

  it("the records of a shared member wait for its checksum, unless it is cut off", async () => {
    const [first, second, third] = await membersOf(
      [0, 4, 8].map((i) => concat(...RECORDS.slice(i, i + 4))),
    );
    const flipped = await read(concat(first, second.with(-30, second.at(-30) ^ 1), third));
    assertEquals([flipped.numbers, flipped.errors.length], [[0, 1, 2, 3, 8, 9, 10, 11], 1]);
    const { numbers, errors } = await read(concat(first, second.subarray(0, -30)));
    assertEquals([numbers, errors[0].code], [ALL.slice(0, 7), "truncated"]);
  });

  it("a damaged plain archive is searched within its one member", async () => {
    const bad = [5, 700].map((length) => named(99, "first block", { "Content-Length": length }));
    const { numbers, errors } = await read(
      await gzip(concat(bad[0], ...RECORDS.toSpliced(6, 0, bad[1]))),
    );
    assertEquals([numbers, errors.length], [ALL, 2]);
  });

  it("records that reach across members, as with bgzip, are found again", async () => {
    const members = await membersOf(cut(concat(...RECORDS), 2000));
    assertEquals((await read(concat(...members))).numbers, ALL);
    const offsets = offsetsOf(RECORDS);
    const { numbers, errors } = await read(concat(...members.with(2, members[2].with(50, 0))));
    assertEquals([numbers, errors.length], [
      ALL.filter((i) => offsets[i + 1] <= 4000 || offsets[i] >= 6000),
      1,
    ]);
  });

  it("a damaged first member of bgzip loses only the records that touch it", async () => {
    const members = await membersOf(cut(concat(...RECORDS), 2500));
    members[0][members[0].length - 6] ^= 1;
    const { numbers, errors } = await read(concat(...members));
    assertEquals([numbers, errors.length], [ALL.filter((i) => offsetsOf(RECORDS)[i] >= 2500), 1]);
  });

  it("a length that is too large loses no other record of a shared member", async () => {
    for (const extra of [900, 9000, 900_000]) {
      for (const wrong of [0, 3, 4, 5]) {
        const lengthen = (_, length) => `Content-Length: ${Number(length) + extra}`;
        const text = String.fromCharCode(...RECORDS[wrong]);
        const records = RECORDS.with(
          wrong,
          latin1(text.replace(/Content-Length: (\d+)/, lengthen)),
        );
        const all = concat(...records);
        const inThrees = cut(records, 3).map((it) => concat(...it));
        for (const [i, parts] of [[all], inThrees, cut(all, 2500)].entries()) {
          // That looks like a cut record which quotes two others.
          if (parts === inThrees && wrong === 0) continue;
          const members = await membersOf(parts);
          const { numbers, errors } = await read(concat(...members));
          const next = offsetsOf(parts).findLastIndex((at) => at <= offsetsOf(records)[wrong + 1]);
          assert(errors[0].message.endsWith(`at offset ${offsetsOf(members)[next]}`), errors[0]);
          const expected = ALL.filter((number) => number !== wrong);
          assertEquals([numbers, errors.length], [expected, 1], `${extra}, ${wrong}, ${i}`);
        }
      }
    }
  });

  it("a cut record in a sound member of its own gives none that it quotes", async () => {
    const outer = named(99, concat(named(50, "a"), named(51, "b"), named(52, "c"))).slice(0, -20);
    for (const before of [[], [concat(RECORDS[0], RECORDS[1]), RECORDS[2]]]) {
      const members = await membersOf([...before, outer, ...RECORDS.slice(3)]);
      const { numbers, errors } = await read(concat(...members));
      assertEquals([numbers, errors.length], [ALL.slice(before.length > 0 ? 0 : 3), 1]);
    }
  });

  it("many damaged places are each reported", async () => {
    const members = await membersOf(someRecords(400, 200));
    const { numbers, errors } = await read(
      concat(...members.map((it, i) => i % 2 ? it.with(40, ~it[40]) : it)),
    );
    assertEquals([numbers.length, errors.length], [200, 200]);
  });

  it(
    "a length that reaches far into a large file loses nothing else",
    needsFiles,
    () =>
      inTemporaryFolder(async (path) => {
        const large = Array.from({ length: 40 }, (_, i) => named(i, new Uint8Array(1e6)));
        const file = path("a.warc", concat(named(99, "abc", { "Content-Length": 39e6 }), ...large));
        assertEquals((await collect(new WarcFile(file, { onDamage() {} }))).length, 40);
      }),
  );

  it("false members after a damaged first one do not hide the records", async () => {
    const [first, ...rest] = await membersOf(RECORDS);
    const starts = Array(3000).fill(fromHex("1f8b0800 00000000 0003 00 ffff 0000"));
    const { numbers } = await read(concat(first.with(-6, ~first.at(-6)), ...starts, ...rest), 1e6);
    assertEquals(numbers, ALL.slice(1));
  });

  it("the record after many false signatures is found", async () => {
    const falseStarts = {
      plain: [
        "WARC/",
        "WARC/1.0\r\n",
        ...[5, 3000, 1e9].map((size) =>
          `WARC/1.0\r\nWARC-Type: a\r\nContent-Length: ${size}\r\n\r\nx`
        ),
      ].map(latin1),
      gzip: [
        ...["1f8b08", "1f8b0800", "1f8b0808", "1f8b0800 00000000 0003 00 ffff 0000 41"].map(
          fromHex,
        ),
        (await gzip("WARC/1.0\r\n")).with(-6, 0),
      ],
      zstd: ["28b52ffd", "28b52ffd 0000 250000 00000000", "28b52ffd 0050 f8ff0f"].map(fromHex),
    };
    for (const [name, pack] of Object.entries(PACKINGS)) {
      const [first, last] = await pack(RECORDS.slice(0, 2));
      for (const start of falseStarts[name]) {
        const { numbers, errors } = await read(
          concat(first, utf8("junk"), ...Array(300).fill(start), last),
          1e6,
        );
        assertEquals([numbers, errors.length], [[0, 1], 1], `${name}: ${start}`);
      }
    }
  });

  it("another kind of file, a failing source and the callback's own error still end the pass", async () => {
    const reports = [];
    const onDamage = (error) => reports.push(error);
    for (const bytes of [utf8("%PDF-1.4"), await gzip("{}"), fromHex("fd377a585a00")]) {
      const [, error] = await untilError(new WarcFile(new Blob([bytes]), { onDamage }));
      assertEquals([error.code, reports], ["unsupported", []]);
    }
    const own = new Error("own");
    const damaged = concat(RECORDS[0], utf8("junk"), RECORDS[1]);
    async function* failing() {
      yield concat(RECORDS[0], utf8("junk"));
      throw own;
    }
    const [seen, error] = await untilError(readWarc(failing(), { onDamage }));
    assertEquals([seen.length, error === own], [1, true]);
    const throwing = new WarcFile(new Blob([damaged]), {
      onDamage: () => {
        throw own;
      },
    });
    assertStrictEquals(await assertRejects(() => collect(throwing.pages())), own);
  });
});
