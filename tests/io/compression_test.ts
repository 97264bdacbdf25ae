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
  untilError,
  utf8,
} from "../support/bytes.ts";
import {
  builtin,
  hasBrotli,
  hasZstd,
  isWorkerd,
  mustRead,
  needsFiles,
  sleep,
  withBuiltins,
  zlib,
} from "../support/platform.ts";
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
    it(
      mustRead(decompress)
        ? `reads ${decompress}, and finds it cut short`
        : `says that the runtime lacks ${decompress}`,
      async () => {
        const bytes = await make();
        const read = (bytes) => stringsOf(readLines(streamOf(cut(bytes, 100)), { decompress }));
        if (!mustRead(decompress)) {
          const refusal = `cannot unpack ${decompress}. Unpack it first, or pass a decompressor`;
          return void await assertRejects(() => read(bytes), Error, refusal);
        }
        assertEquals(await read(bytes), ["one", "two"]);
        for (let size = 0; size < bytes.length; size++) {
          await assertRejects(
            () => read(bytes.slice(0, size)),
            Error,
            "truncated",
            `cut at ${size}`,
          );
        }
        await assertRejects(() => read(concat(bytes, utf8("junk that follows"))), Error, "corrupt");
      },
    );
  }

  it(
    "reads zstd of several frames by its signature",
    { ignore: !hasZstd },
    async () => {
      const frame = FORMATS.zstd();
      const skippable = fromHex("502a4d18 01000000 ff");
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

describe("damage", () => {
  const LINES = Array.from({ length: 150_000 }, (_, i) => `line ${i * i}`);
  const TEXT = `${LINES.join("\n")}\n`;

  it("after the end comes after all lines", async () => {
    const formats = [["gzip", await gzip("a\nb\n")], ["deflate", await gzip("a\nb\n", "deflate")]];
    if (hasBrotli) formats.push(["brotli", zlib.brotliCompressSync("a\nb\n")]);
    if (hasZstd) formats.push(["zstd", zlib.zstdCompressSync("a\nb\n")]);
    for (const [decompress, bytes] of formats) {
      const [seen, error] = await untilError(
        new FileLines(new Blob([bytes, "END"]), { decompress }).text(),
      );
      assertEquals([seen, error?.message], [
        ["a", "b"],
        `Cannot read the Blob: the ${decompress} data is corrupt (trailing bytes follow its end)`,
      ]);
    }
  });

  it("in a large gzip comes after every line before it, from a Blob and from a stream", async () => {
    const good = await gzip(TEXT);
    const badBlock = fromHex("1f8b0800000000000003 0002 00fdff 780a 07");
    const cases = [
      [concat(good, utf8("END")), [], "trailing bytes"],
      [concat(good, badBlock), ["x"], "invalid block header"],
      [good.with(-5, good.at(-5) ^ 1), [], "wrong checksum"],
      [good.slice(0, -1), [], "truncated"],
      [concat(good, [0, 0], await gzip("x"), [0]), ["x"], null],
    ];
    for (const [bytes, more, reason] of cases) {
      for (const lines of [new FileLines(new Blob([bytes])), readLines(streamOf([bytes]))]) {
        const [seen, error] = await untilError(lines.text());
        assertEquals(seen, [...LINES, ...more]);
        assert(reason === null ? error === null : error?.message.includes(reason), String(error));
      }
    }
  });

  it("in zstd's checksum comes after all lines", { ignore: !hasZstd }, async () => {
    const bytes = fromHex("28b52ffd2408410000 6f6e650a74776f0a 00000000");
    const [seen, error] = await untilError(new FileLines(new Blob([bytes])).text());
    assertEquals([seen, /corrupt/.test(error)], [["one", "two"], true]);
  });

  it("is not caused by a visitor that writes into its chunk", async () => {
    let count = 0;
    await readLines(streamOf([await gzip(TEXT)])).scan((
      chunk,
      start,
      end,
    ) => (chunk.fill(0, start, end), ++count));
    assertEquals(count, LINES.length);
  });

  it("is not caused by reading several streams in turns", async () => {
    const texts = [0, 1, 2, 3, 4, 5].map((i) => LINES.slice(i, 60_000 + i));
    const readers = [];
    for (const lines of texts) {
      readers.push(readLines(streamOf([await gzip(lines.join("\n"))])).text());
    }
    assertEquals(await Promise.all(readers.map(collect)), texts);
  });
});

describe("zstd", { ignore: !hasZstd }, () => {
  // An edge worker has no memory for such a window.
  it("may have the window of --long=31", { ignore: isWorkerd }, async () => {
    const frame = fromHex("28b52ffd 00a8 410000 6f6e650a74776f0a");
    assertEquals(await stringsOf(new FileLines(new Blob([frame]))), ["one", "two"]);
  });

  it("may have many blocks of every kind", async () => {
    const noise = toHex(new Xoshiro256PlusPlus(1).nextBytes(new Uint8Array(200_000)));
    const lines = [noise, "x".repeat(400_000), "end"];
    const frame = zlib.zstdCompressSync(`${lines.join("\n")}\n`, { params: { 201: 1 } });
    const bytes = concat(frame, zlib.zstdCompressSync(""), frame);
    assertEquals(await collect(readLines(streamOf(cut(bytes, 9999))).text()), [...lines, ...lines]);
  });
});

describe("a tar archive", () => {
  function tarOf(text) {
    const header = new Uint8Array(512);
    const fields = {
      0: "a.txt",
      100: "0000644",
      124: text.length.toString(8).padStart(11, "0"),
      148: " ".repeat(8),
      257: "ustar\x0000",
    };
    for (const [at, field] of Object.entries(fields)) header.set(utf8(field), Number(at));
    header.set(utf8(`${header.reduce((a, b) => a + b, 0).toString(8).padStart(6, "0")}\0`), 148);
    return concat(header, utf8(text));
  }

  it("is refused by name, unless decompress was given", async () => {
    const tar = tarOf("a\nb\n");
    const packed = await gzip(tar);
    for (
      const lines of [tar, packed].flatMap((bytes) =>
        Object.values(READERS).map((read) => read(bytes))
      )
    ) {
      await assertRejects(() => collect(lines.text()), Error, "it is a tar archive");
    }
    await assertRejects(() => new FileLines(new Blob([tar])).shard(1, 2).size(), Error, "tar");
    assertEquals(await new FileLines(new Blob([packed]), { decompress: "gzip" }).size(), 2);
    assertEquals(await new FileLines(new Blob([tar]), { decompress: "none" }).size(), 2);
    assertEquals(await new FileLines(new Blob(["ustar".padStart(262).padEnd(600)])).size(), 1);
  });
});

describe("a decompressor", () => {
  it("that refuses a write is an error, even if its output then ends cleanly", async () => {
    let output;
    const decompress = () => ({
      readable: new ReadableStream({ start: (controller) => void (output = controller) }),
      writable: new WritableStream({
        write() {
          output.enqueue(utf8("a\nhal"));
          sleep(5).then(() => output.close());
          throw new Error("broken pipe");
        },
      }),
    });
    const [seen, error] = await untilError(new FileLines(new Blob(["x"]), { decompress }).text());
    assertEquals([seen, /broken pipe/.test(error)], [["a"], true]);
  });

  it("may be late by any number of microtasks, or by a timer", async () => {
    for (const turns of [0, 1, 7, 8, 9, 50, 1000, "timer"]) {
      const wait = async () => {
        if (turns === "timer") await sleep(2);
        else for (let i = 0; i < turns; i++) await undefined;
      };
      const decompress = () => {
        const { writable, readable } = new TransformStream();
        const reader = readable.getReader();
        const late = new ReadableStream({
          async pull(output) {
            const { done, value } = await reader.read();
            await wait();
            done ? output.close() : output.enqueue(value);
          },
        }, { highWaterMark: 0 });
        return { writable, readable: late };
      };
      assertEquals(await stringsOf(readLines(streamOf(cut(utf8("a\nb\nc"), 2)), { decompress })), [
        "a",
        "b",
        "c",
      ]);
      const failing = (async function* () {
        yield utf8("a\nb\n");
        throw new Error("gone");
      })();
      const [seen, error] = await untilError(readLines(failing, { decompress }).text());
      assertEquals([seen, error.message], [["a", "b"], "gone"]);
    }
  });

  it(
    "may be a Node stream, and is not trusted to notice a cut",
    { ignore: !hasBrotli },
    async () => {
      const lines = Array.from({ length: 30_000 }, (_, i) => `line ${i * i}`);
      const text = lines.join("\n");
      const kinds = [
        [zlib.brotliCompressSync(text, { params: { 1: 4 } }), zlib.createBrotliDecompress],
        [zlib.gzipSync(text), zlib.createGunzip],
        [zlib.deflateSync(text), zlib.createInflate],
        [zlib.deflateRawSync(text), zlib.createInflateRaw],
        [zlib.gzipSync(text), zlib.createUnzip],
        ...hasZstd ? [[zlib.zstdCompressSync(text), zlib.createZstdDecompress]] : [],
      ];
      for (const [bytes, create] of kinds) {
        const read = (bytes) =>
          collect(new FileLines(new Blob([bytes]), { decompress: () => create() }).text());
        assertEquals(await read(bytes), lines);
        await assertRejects(() => read(bytes.subarray(0, -10)), Error, "truncated");
      }
      const decompress = () => new (builtin("stream").PassThrough)();
      assertEquals(await collect(new FileLines(new Blob([text]), { decompress }).text()), lines);
    },
  );

  it("may be zlib's Gunzip, and still reads the members after padding", needsFiles, async () => {
    const padded = new Blob([concat(await gzip("a\n"), [0], await gzip("b\n"))]);
    const lines = new FileLines(padded, { decompress: () => zlib.createGunzip() });
    assertEquals(await stringsOf(lines), ["a", "b"]);
  });

  it("of zlib is passed over if it is a stub that throws, as in Deno 2.5", async () => {
    const read = () => new FileLines(new Blob([fromHex("28b52ffd 2000 010000")])).size();
    const outcomeWith = (fake) =>
      withBuiltins(
        (name, original) => name === "node:zlib" ? fake : original(name),
        () => read().catch(String),
      );
    class ZstdDecompress {
      constructor() {
        throw new Error("Not implemented");
      }
    }
    assertEquals(await outcomeWith({ ZstdDecompress }), await outcomeWith({}));
  });
});
