import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { toText } from "@std/streams";
import { describe, it } from "@std/testing/bdd";
import { FileLines, LineStream, readLines, splitLines } from "../../mod.ts";
import golden from "../fixtures/golden/lines.json" with { type: "json" };
import { collect, cut, fromUtf8, gzip, streamOf, stringsOf, utf8 } from "../support/bytes.ts";
import { isWorkerd, sleep } from "../support/platform.ts";
import { naiveLines, TERMINATOR_SETS } from "./oracles.ts";

const stalled = (...texts) => streamOf(texts.map(utf8), { stall: true });

describe("splitting", () => {
  it("takes a line of over 8 MiB by default, except in an edge worker", async () => {
    const size = () => new FileLines(new Blob(["a".repeat(2 ** 23 + 1)])).size();
    if (isWorkerd) await assertRejects(size, RangeError, "maxLineLength");
    else assertEquals(await size(), 1);
  });

  it("answers as dsiutils does, cut at every position", async () => {
    for (const { input, terminators, lines } of golden) {
      const bytes = utf8(input);
      assertEquals([...splitLines(bytes, { terminators })].map(fromUtf8), lines);
      assertEquals(
        await stringsOf(streamOf(cut(bytes, 1)).pipeThrough(new LineStream({ terminators }))),
        lines,
      );
      for (let at = 0; at <= bytes.length; at++) {
        const chunks = streamOf([bytes.slice(0, at), bytes.slice(at)]);
        assertEquals(
          await stringsOf(readLines(chunks, { terminators })),
          lines,
          JSON.stringify(input),
        );
      }
    }
  });

  it("answers so too within chunks long enough for the vectorized scan", async () => {
    const padding = "x".repeat(600);
    for (const { input, terminators, lines } of golden) {
      for (let at = 0; at <= input.length; at++) {
        const chunks = streamOf([
          utf8(padding + input.slice(0, at)),
          utf8(input.slice(at) + padding),
        ]);
        const found = (await collect(readLines(chunks, { terminators }).text())).map((line) =>
          line.replaceAll(padding, "")
        );
        assertEquals(found.at(-1) === "" ? found.slice(0, -1) : found, lines);
      }
    }
  });

  it("keeps empty lines, U+2028 and a byte-order mark, and has no terminator in an empty set", async () => {
    assertEquals(await stringsOf(new FileLines(new Blob(["\ufeffa\u2028b\n\n\n"]))), [
      "\ufeffa\u2028b",
      "",
      "",
    ]);
    assertEquals([...splitLines(utf8("a\nb"), { terminators: [] })].map(fromUtf8), ["a\nb"]);
    assertEquals([...splitLines(utf8("\n".repeat(200_000)))].length, 200_000);
  });

  it("limits a line, not a chunk, after giving the lines before it", async () => {
    for (const size of [1, 2, 5, 100]) {
      for (const terminators of [undefined, ["CRLF"]]) {
        const seen = [];
        const lines = readLines(streamOf(cut(utf8("abc\r\nabc\r\nabcd\r\n"), size)), {
          maxLineLength: 3,
          terminators,
        });
        await assertRejects(
          () => lines.scan((_, start, end) => seen.push(end - start)),
          RangeError,
          "line 3",
        );
        assertEquals(seen, [3, 3]);
      }
    }
    const endless = streamOf((function* () {
      for (;;) yield new Uint8Array(1000).fill(97);
    })());
    await assertRejects(
      () => readLines(endless, { maxLineLength: 100_000 }).next(),
      RangeError,
      "100000",
    );
    assertEquals([endless.reads, endless.cancellations], [101, 1]);
  });

  it("joins a 100 MB line from 1 KiB chunks", async () => {
    const chunk = new Uint8Array(1024).fill(97);
    const chunks = (async function* () {
      for (let i = 0; i < 100_000; i++) yield chunk;
    })();
    const lines = await collect(readLines(chunks, { maxLineLength: 2 ** 28 }));
    assertEquals(lines.map((line) => line.length), [102_400_000]);
  });

  it("refuses bad options and sources", async () => {
    const blob = new Blob();
    for (
      const options of [{ terminators: ["\n"] }, { maxLineLength: -1 }, { decompress: "rar" }, {
        size: 0.5,
      }]
    ) {
      assertThrows(() => new FileLines(blob, options), RangeError);
    }
    for (
      const options of [null, { terminators: "LF" }, { decompress: {} }, { signal: {} }, {
        onProgress: 1,
      }]
    ) {
      assertThrows(() => new FileLines(blob, options), TypeError);
    }
    assertThrows(() => new FileLines(blob.stream()), TypeError, "readLines");
    assertThrows(() => readLines("a\n"), TypeError);
    assertThrows(() => splitLines("a\n"), TypeError);
    await assertRejects(() => readLines(streamOf(["text"])).next(), TypeError, "Uint8Array");
    await assertRejects(() => new FileLines(() => "text").size(), TypeError, "stream");
  });

  it("streams all the lines of a large chunk, and those before an error", async () => {
    const through = (source, options) => source.pipeThrough(new LineStream(options));
    assertEquals((await collect(through(streamOf([utf8("a\n".repeat(3000))])))).length, 3000);
    const source = stalled("a\nb\nc\ntoo long\n");
    const reader = through(source, { maxLineLength: 3 }).getReader();
    for (const line of "abc") assertEquals(fromUtf8((await reader.read()).value), line);
    await assertRejects(() => reader.read(), RangeError, "line 4");
  });
});

describe("a pass", () => {
  it("opens its own stream at its first next(), and loses nothing by waiting or by not waiting", async () => {
    let opened = 0;
    const lines = new FileLines(() => (opened++, streamOf(cut(utf8("a\r\nb\nc\nd"), 2))));
    const [first, second] = [lines[Symbol.asyncIterator](), lines[Symbol.asyncIterator]()];
    await sleep(5);
    assertEquals(opened, 0);
    const steps = await Promise.all(
      [first, second, first, first, second, first, first, first].map((each) => each.next()),
    );
    assertEquals(steps.map(({ value }) => value && fromUtf8(value)), [
      "a",
      "a",
      "b",
      "c",
      "b",
      "d",
      undefined,
      undefined,
    ]);
    assertEquals(opened, 2);
    await second.close();
  });

  it("gives a line when it arrives, and takes a CRLF across slow chunks as one", async () => {
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const lines = readLines(readable).text()[Symbol.asyncIterator]();
    writer.write(utf8("B\r"));
    assertEquals((await lines.next()).value, "B");
    await sleep(5);
    writer.write(utf8("\nnext\n"));
    assertEquals((await lines.next()).value, "next");
    await lines.return();
  });

  it("keeps its lines valid when the source reuses its buffer", async () => {
    const buffer = new Uint8Array(3);
    const chunks = (async function* () {
      for (const text of ["a\nb", "b\nc", "cc\n"]) yield (buffer.set(utf8(text)), buffer);
    })();
    assertEquals(await stringsOf(readLines(chunks)), ["a", "bb", "ccc"]);
  });

  it("closes its source however it ends", async () => {
    const endings = [
      async (lines) => {
        for await (const _ of lines) break;
      },
      async (lines) => {
        for await (const _ of lines.batches()) break;
      },
      (lines) => lines.close(),
      (lines) => (lines.text(), lines[Symbol.asyncDispose]()),
      (lines) => lines.scan(() => false),
      (lines) => assertRejects(() => lines.scan(() => null.fail), TypeError),
      (lines) =>
        assertRejects(
          () => lines.scan(() => Promise.reject(new Error("unheard"))),
          TypeError,
          "promise",
        ),
      async (lines) => {
        await lines.next(), await lines.next();
        const waiting = lines.next();
        await sleep(1);
        await lines.close();
        assert((await waiting).done);
      },
    ];
    for (const content of [utf8("a\nb\n"), await gzip("a\nb\n")]) {
      for (const end of endings) {
        const stream = streamOf([content], { stall: true });
        const lines = readLines(stream);
        await end(lines);
        assertEquals([stream.cancellations, stream.locked], [1, false], String(end));
      }
    }
  });

  it("rejects with the reason of an abort: before it, with lines in hand, and while it waits", async () => {
    for (const taken of [0, 1, 2]) {
      const controller = new AbortController();
      const reason = new Error("enough");
      const stream = stalled("a\nb\n");
      const lines = readLines(stream, { signal: controller.signal });
      for (let i = 0; i < taken; i++) await lines.next();
      if (taken < 2) controller.abort(reason);
      else setTimeout(() => controller.abort(reason), 1);
      assertStrictEquals(await assertRejects(() => lines.next()), reason);
      assertEquals(stream.cancellations, 1);
    }
    const controller = new AbortController();
    let visits = 0;
    const lines = new FileLines(new Blob(["a\nb\nc\n"]), { signal: controller.signal });
    await assertRejects(
      () => lines.scan(() => (visits++, controller.abort(new Error("stop")))),
      Error,
      "stop",
    );
    assertEquals(visits, 1);
  });

  it("passes on the error of a stream, and gives no half line", async () => {
    const failure = new Error("gone");
    const seen = [];
    const chunks = (async function* () {
      yield utf8("a\nhalf");
      throw failure;
    })();
    assertStrictEquals(
      await assertRejects(() => readLines(chunks).scan((_, start, end) => seen.push(end - start))),
      failure,
    );
    assertEquals(seen, [1]);
  });

  it("reads a one-off stream once", async () => {
    const lines = readLines(streamOf([utf8("a\n")]));
    await lines.scan(() => {});
    assertThrows(() => lines.text(), TypeError, "twice");
    await assertRejects(() => lines.next(), TypeError, "twice");
  });

  it("is not disturbed by a visitor that splits other lines, or by another pass", async () => {
    const [mine, other] = ["my line\n", "other\r\n"].map((line) => line.repeat(30_000));
    let count = 0;
    const scan = (text) =>
      new FileLines(new Blob([text])).scan((chunk, start, end) => {
        if (count++ % 5000 === 0) [...splitLines(utf8(other))];
        assertEquals([end - start, chunk[start]], text === mine ? [7, 109] : [5, 111]);
      });
    await Promise.all([scan(mine), scan(other)]);
    assertEquals(count, 60_000);
  });

  it("stops on one branch of a tee, and leaves the other whole", async () => {
    const [first, second] = streamOf(["a\n", "b\n", "c\n", "d\n", "e\n"].map(utf8)).tee();
    const lines = readLines(first);
    await assertRejects(() => lines.scan(null), TypeError, "visitor");
    await lines.scan(() => false);
    assertEquals((await stringsOf(readLines(second))).join(""), "abcde");
  });
});

describe("FileLines", () => {
  it("counts once, trusts a given size, and forgets a count that failed", async () => {
    let opened = 0;
    const source = () =>
      opened++ === 0 ? Promise.reject(new Error("not yet")) : streamOf([utf8("a\nb")]);
    const lines = new FileLines(source);
    await assertRejects(() => lines.size(), Error, "not yet");
    assertEquals([
      await lines.size(),
      await lines.size(),
      await new FileLines(source, { size: 9 }).size(),
      opened,
    ], [2, 2, 9, 2]);
    assertEquals(await toText(new Blob(await lines.allLines()).stream()), "ab");
  });

  it("reports progress up to the totals", async () => {
    const blob = new Blob([await gzip("a\nb\nc")]);
    const reports = [];
    await new FileLines(blob, { onProgress: (progress) => reports.push(progress) }).size();
    assertEquals(reports.at(-1), { bytesRead: blob.size, totalBytes: blob.size, lines: 3 });
  });

  it("has shards that join to its lines, for any count and any terminators", async () => {
    const text = `a\r\n\r\n\rBZh91AY&SY\n\n\ufeffé${"long".repeat(200)}\r\r\n\nlast`;
    for (const terminators of TERMINATOR_SETS) {
      const lines = new FileLines(new Blob([text]), { terminators });
      for (const count of [1, 2, 7, terminators.length === 1 ? 90 : 900]) {
        const joined = [];
        for (let index = 0; index < count; index++) {
          const shard = lines.shard(index, count);
          for (const part of count === 7 ? [shard.shard(0, 2), shard.shard(1, 2)] : [shard]) {
            joined.push(...await collect(part.text()));
          }
        }
        assertEquals(joined, naiveLines(text, terminators));
      }
    }
  });

  it("reads only a shard's own part, and refuses what cannot be sharded", async () => {
    let bytesRead = 0;
    const lines = new FileLines(new Blob(["123456789\n".repeat(1000)]), {
      size: 1000,
      onProgress: (progress) => bytesRead = progress.bytesRead,
    });
    assertEquals([await lines.shard(3, 10).size(), bytesRead], [100, 1000]);
    assertThrows(() => lines.shard(2, 2), RangeError);
    assertThrows(() => new FileLines(() => stalled()).shard(0, 2), TypeError);
    assertThrows(() => new FileLines(new Blob(), { decompress: "gzip" }).shard(0, 2), TypeError);
    const packed = new FileLines(new Blob([await gzip("a\n")]));
    await assertRejects(() => packed.shard(1, 2).size(), Error, "gzip");
  });
});

describe("a last line", () => {
  it("counts a CR that ends no line towards maxLineLength", async () => {
    for (const size of [1, 9]) {
      const read = (text) =>
        stringsOf(
          readLines(streamOf(cut(utf8(text), size)), { terminators: ["CRLF"], maxLineLength: 3 }),
        );
      assertEquals(await read("abc\r\nab\r"), ["abc", "ab\r"]);
      await assertRejects(() => read("abc\r"), RangeError, "maxLineLength");
    }
  });
});
