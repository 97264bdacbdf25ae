import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, Xoshiro256PlusPlus } from "../../mod.ts";
import {
  collect,
  concat,
  cut,
  fromHex,
  fromUtf8,
  gzip,
  streamOf,
  stringsOf,
  toHex,
  utf8,
} from "../support/bytes.ts";
import { sleep, zlib } from "../support/platform.ts";
import { GZIP_WITH_EXTRAS } from "./oracles.ts";

const READERS = {
  "a Blob": (bytes) => new FileLines(new Blob([bytes])),
  "a stream": (bytes) => readLines(streamOf([bytes])),
  "a stream of single bytes": (bytes) => readLines(streamOf(cut(bytes, 1))),
};

for (const [name, read] of Object.entries(READERS)) {
  describe(`gzip from ${name}`, () => {
    it("may have many members, empty ones, padding, header extras and a line across members", async () => {
      const [a, b, empty] = await Promise.all(
        ["first\nsec", "ond\n", ""].map((text) => gzip(text)),
      );
      const zeros = new Uint8Array(20);
      assertEquals(await stringsOf(read(a)), ["first", "sec"]);
      assertEquals(await stringsOf(read(concat(empty, a, empty, b, GZIP_WITH_EXTRAS, zeros))), [
        "first",
        "second",
        "one",
        "two",
      ]);
      assertEquals(await stringsOf(read(concat(a, zeros, b))), ["first", "second"]);
    });

    it("is an error when cut anywhere within a member, and gives no half line", async () => {
      const first = await gzip("zero\n");
      const whole = concat(first, GZIP_WITH_EXTRAS);
      for (let size = 2; size < whole.length; size++) {
        if (size === first.length) continue;
        const seen = [];
        const scan = () =>
          read(whole.slice(0, size)).scan((chunk, start, end) =>
            seen.push(fromUtf8(chunk.subarray(start, end)))
          );
        await assertRejects(scan, Error, "the gzip data is truncated", `cut at ${size}`);
        assertEquals(
          seen,
          ["zero", "one", "two"].slice(0, size >= whole.length - 8 ? 3 : seen.length),
        );
      }
    });

    it("is an error with a wrong checksum, length or header, or with junk after it", async () => {
      const good = GZIP_WITH_EXTRAS;
      const damaged = [-5, -1, 2, 3, 20].map((at) => good.with(at, good.at(at) ^ 0x40));
      for (
        const bytes of [...damaged, concat(good, utf8("junk")), concat(good, [0, 0], utf8("junk"))]
      ) {
        await assertRejects(() => collect(read(bytes)), Error, "the gzip data is corrupt");
      }
    });
  });
}

describe("unpacking", () => {
  it("takes only the input that one line needs, of a gzip that unpacks to gigabytes", async () => {
    const member = await gzip("line\n".repeat(4_000_000));
    const stream = streamOf(Array.from({ length: 200 }, () => member));
    const lines = readLines(stream);
    assertEquals(fromUtf8((await lines.next()).value), "line");
    await sleep(50);
    await lines.close();
    assertEquals([stream.reads, stream.cancellations], [1, 1]);
  });

  it("reads long data through every path", async () => {
    const random = new Xoshiro256PlusPlus(1);
    const lines = Array.from(
      { length: 40_000 },
      (_, i) => `line ${i} ${toHex(random.nextBytes(new Uint8Array(i % 30)))}`,
    );
    const member = await gzip(`${lines.join("\n")}\n`);
    for (
      const [source, options] of [[concat(member, member)], [member, {
        decompress: () => new DecompressionStream("gzip"),
      }]]
    ) {
      const expected = options ? lines : [...lines, ...lines];
      assertEquals(await collect(new FileLines(new Blob([source]), options).text()), expected);
      assertEquals(
        await collect(readLines(streamOf(cut(source, 50_000)), options).text()),
        expected,
      );
    }
  });

  const FORMATS = {
    deflate: () => gzip("one\ntwo\n", "deflate"),
    "deflate-raw": () => fromHex("cbcf4be52a29cfe70200"),
    brotli: () => fromHex("8b03806f6e650a74776f0a03"),
    zstd: () => fromHex("28b52ffd20084100006f6e650a74776f0a"),
  };
  for (const [decompress, make] of Object.entries(FORMATS)) {
    it(`reads ${decompress} and finds it cut short, or says that the runtime lacks it`, async () => {
      const bytes = await make();
      const read = (bytes) => stringsOf(readLines(streamOf(cut(bytes, 100)), { decompress }));
      const outcome = await read(bytes).catch((error) => error);
      if (outcome instanceof Error && !decompress.startsWith("deflate")) {
        return assert(
          outcome.message.includes(
            `cannot unpack ${decompress}. Unpack it first, or pass a decompressor`,
          ),
          outcome.message,
        );
      }
      assertEquals(outcome, ["one", "two"]);
      for (let size = 0; size < bytes.length; size++) {
        await assertRejects(() => read(bytes.slice(0, size)), Error, "truncated", `cut at ${size}`);
      }
      await assertRejects(() => read(concat(bytes, utf8("junk that follows"))), Error, "corrupt");
    });
  }

  it(
    "reads zstd of several frames by its signature",
    { ignore: !zlib?.createZstdDecompress },
    async () => {
      const frame = FORMATS.zstd(), skippable = fromHex("502a4d18 01000000 ff");
      for (const size of [1, frame.length, 1000]) {
        const bytes = concat(skippable, frame, frame);
        assertEquals(await stringsOf(readLines(streamOf(cut(bytes, size)))), [
          "one",
          "two",
          "one",
          "two",
        ]);
        await assertRejects(
          () => collect(readLines(streamOf(cut(bytes.slice(0, -1), size)))),
          Error,
          "truncated",
        );
      }
    },
  );

  it("goes by whole signatures, and names a format that it cannot read", async () => {
    assertEquals(await stringsOf(readLines(streamOf(cut(utf8("BZh9 is text\nPK"), 1)))), [
      "BZh9 is text",
      "PK",
    ]);
    const signatures = { bzip2: "425a6839314159265359", xz: "fd377a585a00", zip: "504b0304" };
    for (const [format, hex] of Object.entries(signatures)) {
      const bytes = fromHex(`${hex}0a41`);
      await assertRejects(
        () => collect(readLines(streamOf(cut(bytes, 1)))),
        Error,
        `${format} data. Unpack it first`,
      );
      assertEquals(await new FileLines(new Blob([bytes]), { decompress: "none" }).size(), 2);
    }
    const twice = await gzip(await gzip("a"));
    await assertRejects(() => new FileLines(new Blob([twice])).size(), Error, "gzip data");
    await assertRejects(
      () => new FileLines(new File(["plain text"], "a.gz"), { decompress: "gzip" }).size(),
      Error,
      '"a.gz": the gzip data is corrupt',
    );
  });

  it("tells a decompressor's failure from the source's", async () => {
    const decompress = () =>
      new TransformStream({
        transform: (chunk, output) => chunk[0] ? output.enqueue(chunk) : null.fail,
      });
    await assertRejects(
      () => collect(readLines(streamOf([Uint8Array.of(0)]), { decompress })),
      Error,
      "corrupt",
    );
    const failure = new Error("gone");
    const failing = (async function* () {
      yield utf8("a");
      throw failure;
    })();
    assertStrictEquals(
      await assertRejects(() => collect(readLines(failing, { decompress }))),
      failure,
    );
    await assertRejects(
      () => collect(readLines(streamOf([]), { decompress: () => ({}) })),
      TypeError,
      "pair of streams",
    );
  });

  it("fails if a decompressor refuses its input, even one whose output stays open", async () => {
    for (const method of ["write", "close"]) {
      const decompress = () => ({
        readable: new ReadableStream(),
        writable: new WritableStream({ [method]: () => Promise.reject(new Error("no good")) }),
      });
      await assertRejects(
        () => new FileLines(new Blob(["x"]), { decompress }).size(),
        Error,
        "no good",
      );
    }
  });
});
