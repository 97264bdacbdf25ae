/** The parts under every reader, on sources that only pretend to be files or servers. */

import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Splitter } from "../../io/lines/_splitter.ts";
import { toSettings } from "../../io/lines/_settings.ts";
import { blobSource } from "../../io/source/_blob_source.ts";
import { bytesSource } from "../../io/source/_bytes_source.ts";
import { messageOf, readError, reasonOfRead } from "../../internal/read_errors.ts";
import { Fingerprint } from "../../io/source/_fingerprint.ts";
import { Input } from "../../io/source/_input.ts";
import { openOnce } from "../../io/source/_open_once.ts";
import { isKnownCoding, nameOfUrl, openBody } from "../../io/source/_open_reply.ts";
import { Parts } from "../../io/source/_parts.ts";
import { giveBack, takeBuffer } from "../../io/source/_spare_buffers.ts";
import { BlockMemory } from "../../io/warc/_block_memory.ts";
import { readLines } from "../../mod.ts";
import { collect, concat, cut, fromUtf8, streamOf, utf8 } from "../support/bytes.ts";

async function readAll(opened, most = Infinity) {
  const texts = [];
  for (let chunk; texts.length < most && (chunk = await opened.read()) !== null;) {
    texts.push(fromUtf8(chunk));
  }
  return texts;
}

describe("a source that is opened once", () => {
  it("replays its start for any number of looks, and then gives the whole", async () => {
    const texts = ["a", "b", "c", "d"];
    const reused = new Uint8Array(1);
    const seen = { opens: 0, closes: 0 };
    const read = () =>
      Promise.resolve(texts.length > 0 ? reused.fill(texts.shift().charCodeAt(0)) : null);
    const opened = { totalBytes: 4, read, rewind() {}, close: () => seen.closes++ };
    const { start, whole, totalBytes } = await openOnce({
      name: "n",
      open: () => (seen.opens++, opened),
    });
    for (const most of [1, 3, 2]) {
      const look = await start.open();
      assertEquals([await readAll(look, most), look.rewind], [
        [..."abc".slice(0, most)],
        undefined,
      ]);
      await look.close();
    }
    const last = await whole.open();
    assertEquals([await readAll(last), totalBytes, whole.name, seen.closes], [
      [..."abcd"],
      4,
      "n",
      0,
    ]);
    await last.close();
    assertEquals(seen, { opens: 1, closes: 1 });
  });
});

describe("bytes in memory", () => {
  it("are read whole, again, and in parts", async () => {
    for (const source of [bytesSource(utf8("abcde"), "n"), blobSource(new Blob(["abcde"]))]) {
      const whole = await source.open();
      const first = await readAll(whole);
      await whole.rewind();
      assertEquals([first, await readAll(whole), whole.totalBytes, await source.size()], [
        ["abcde"],
        ["abcde"],
        5,
        5,
      ]);
      const parts = await Promise.all(
        [[1, 3], [3], [4, 9]].map((range) => source.openPart(...range)),
      );
      assertEquals(parts.map(({ totalBytes }) => totalBytes), [2, 2, 1]);
      assertEquals(await Promise.all(parts.map((part) => readAll(part))), [["bc"], ["de"], ["e"]]);
    }
  });
});

describe("a Blob", () => {
  it("of infinite size is a pipe, which has one pass and no parts", async () => {
    const source = blobSource({ size: Infinity, stream: () => streamOf([utf8("a")]) });
    const opened = await source.open();
    assertEquals([await readAll(opened), opened.rewind, opened.totalBytes], [
      ["a"],
      undefined,
      undefined,
    ]);
    await assertRejects(() => source.open(), Error, "the Blob: it is a pipe");
    await assertRejects(() => source.size(), Error, "only a regular file");
  });

  it("that fails is named, with the code of its failure", async () => {
    const fail = () => {
      throw Object.assign(new Error("gone"), { code: "ENOENT" });
    };
    const slice = () => ({ arrayBuffer: () => Promise.resolve().then(fail) });
    const source = blobSource({ name: "a.txt", size: 1, stream: fail, slice });
    for (const read of [() => source.open(), async () => (await source.openPart(0, 1)).read()]) {
      assertEquals((await assertRejects(read, Error, 'Cannot read "a.txt": gone')).code, "ENOENT");
    }
  });
});

describe("the parts of a file", () => {
  const FILE = Uint8Array.from({ length: 400_000 }, (_, i) => i % 251);

  /** `answer` may change what a request gets. */
  function partsOf(answer = (opened) => opened, size = () => FILE.length) {
    const asked = [];
    const inner = bytesSource(FILE, "n");
    const openPart = async (from, to) =>
      answer(await inner.openPart(from, to), asked.push([from, to]));
    return [new Parts({ name: "n", size, openPart }), asked];
  }

  it("are read once if they are the head, or were read ahead in steps that grow", async () => {
    const [parts, asked] = partsOf();
    await parts.open();
    assertEquals([await parts.bytes(4000, 5000), await parts.bytes(399_999, 5e5)], [
      FILE.slice(4000, 5000),
      FILE.slice(-1),
    ]);
    assertEquals([await parts.bytes(5e5, 6e5), parts.bytesRead], [new Uint8Array(), 5001]);
    assertEquals(asked.splice(0), [[0, 4096], [4096, 5000], [399_999, 400_000]]);
    assertEquals(
      concat(...await collect(parts.onward(10_000, 130_000, () => 20_000))),
      FILE.slice(10_000, 130_000),
    );
    assertEquals(asked.splice(0).map(([from, to]) => to - from), [
      10_000,
      ...Array(5).fill(16_384),
      20_480,
      7600,
    ]);
    assertEquals([await parts.bytes(19_000, 130_000), asked], [FILE.slice(19_000, 130_000), [[
      19_000,
      130_000,
    ]]]);
    assertEquals([await parts.bytes(20_000, 130_000), asked.length], [
      FILE.slice(20_000, 130_000),
      1,
    ]);
  });

  it("end where they were asked to, and are an error if the file has shrunk", async () => {
    const [generous] = partsOf(() => bytesSource(FILE, "n").open());
    assertEquals((await generous.open()).head, FILE.slice(0, 4096));
    const [parts] = partsOf(undefined, () => 400_010);
    await parts.open();
    const { code, offset } = await assertRejects(
      () => parts.bytes(399_990, 5e5),
      Error,
      "had 400010 bytes",
    );
    assertEquals([code, offset], ["truncated", 400_000]);
  });

  it("of a server need its size and its ranges, and one version", async () => {
    const reply = (status, headers) => (opened) => ({
      ...opened,
      reply: { status, headers: new Headers(headers) },
    });
    const sound = reply(206, { "content-range": "bytes 0-4095/400000" });
    const pastEnd = () => Promise.reject({ status: 416 });
    const read = async (first, second) => {
      const [parts] = partsOf(
        (opened, count) => (count === 1 ? first : second)(opened),
        () => undefined,
      );
      await (await parts.open()).bytes(5000, 5001);
      return parts.size;
    };
    assertEquals([await read(sound, sound), await read(pastEnd)], [400_000, 0]);
    for (
      const [words, first, second] of [
        ['no "Content-Range"', reply(206, { "content-range": "bytes 0-4095/*" })],
        ['honour "Range: bytes=0-4095"', reply(200, { "content-length": "4097" })],
        ["has changed", sound, pastEnd],
        ["has changed", sound, reply(206, { "content-range": "bytes 5000-5000/400001" })],
      ]
    ) assertEquals((await assertRejects(() => read(first, second), Error, words)).code, "http");
  });
});

describe("an input", () => {
  it("skips zeros through many chunks, and keeps what follows them", async () => {
    const inputOf = (...chunks) =>
      new Input((async function* () {
        yield* chunks.map((it) => Uint8Array.from(it));
      })());
    const input = inputOf([0], [], [0, 0], [7, 0]);
    assertEquals([await input.skipZeros(), await input.read()], [true, Uint8Array.of(7, 0)]);
    assertEquals(await inputOf([0], [0]).skipZeros(), false);
  });
});

describe("a splitter that cuts long lines", () => {
  it("keeps one byte past the limit of a line that it carries", () => {
    const splitter = new Splitter(
      { ...toSettings({ maxLineLength: 70_000 }), cutsLongLines: true },
      "n",
    );
    const lengths = [];
    const add = ({ bounds }) => lengths.push(bounds[1] - bounds[0]);
    const text = [70_000, 200_000, 3, 70_001].map((size) => "a".repeat(size)).join("\n");
    for (const chunk of cut(utf8(text), 2)) for (const batch of splitter.split(chunk)) add(batch);
    for (const batch of splitter.finish()) add(batch);
    assertEquals(lengths, [70_000, 70_001, 3, 70_001]);
  });
});

describe("a fingerprint", () => {
  it("depends on each byte and its place, and not on the chunks", () => {
    const of = (...chunks) =>
      chunks.reduce((print, text) => (print.add(utf8(text)), print), new Fingerprint());
    const others = [of("a", "", "bc"), of("acb"), of("abd"), of("abc\0"), of("\0abc")];
    assertEquals(others.map((other) => of("abc").differsFrom(other)), [
      false,
      true,
      true,
      true,
      true,
    ]);
  });
});

describe("spare memory", () => {
  it("serves a read of about its size, once", () => {
    const buffer = new Uint8Array(777_778);
    giveBack(buffer);
    assertEquals([777_779, 388_888].map((size) => takeBuffer(size) === buffer), [false, false]);
    assertStrictEquals(takeBuffer(777_778), buffer);
    assert(takeBuffer(777_778) !== buffer);
    for (const unfit of [new Uint8Array(0xffff), new Uint8Array(0x100001)]) {
      giveBack(unfit);
      assert(takeBuffer(unfit.length) !== unfit);
    }
  });

  it("of a block is the largest up to 4 MiB, and has one user", () => {
    const memory = new BlockMemory();
    for (const size of [5, 9, 7, 2 ** 22 + 1]) memory.giveBack(new Uint8Array(size).subarray(0, 1));
    assertEquals([0, 10, 9, 1].map((size) => memory.take(size)?.length), [
      undefined,
      undefined,
      9,
      undefined,
    ]);
  });
});

describe("a message", () => {
  it("names a stream, and a URL without its password or its data", async () => {
    const lines = readLines(streamOf([utf8("abc")]), { maxLineLength: 1 });
    await assertRejects(() => collect(lines), RangeError, "of the stream:");
    const urls = ["http://u:p@a@h/x@y", "http://h/x//u@y", "data:,a\nb", "http://h/data:x"];
    assertEquals(urls.map(nameOfUrl), [
      '"http://h/x@y"',
      '"http://h/x//u@y"',
      '"data:…"',
      '"http://h/data:x"',
    ]);
  });

  it("has the cause of a failure, and the error has only the facts that are known", () => {
    const failures = [new Error("a", { cause: new Error("b") }), new TypeError(""), "c", null];
    assertEquals(failures.map(messageOf), ["a: b", "TypeError", "c", "null"]);
    const error = readError("n", "why", { offset: null });
    assertEquals([reasonOfRead(error), Object.keys(error), "cause" in error], ["why", [], false]);
    assertEquals({ ...readError("n", "why", { cause: { code: 1 }, offset: 0 }) }, { offset: 0 });
  });
});

describe("the body of a reply", () => {
  it("keeps the error of the user's own signal, and calls any other truncated", async () => {
    for (const name of ["AbortError", "TimeoutError", "NoAbortError", "AbortErrors"]) {
      const error = Object.assign(new Error("own"), { name });
      const body = new ReadableStream({ pull: (controller) => controller.error(error) });
      const thrown = await openBody(body, "n").read().catch((it) => it);
      assertEquals(thrown === error ? name : thrown.code, /^No|s$/.test(name) ? "truncated" : name);
    }
  });
});

describe("a content coding", () => {
  it("is known only by its whole name", () => {
    const known = ["gzip", "x-gzip", "deflate", "br", "zstd"];
    assertEquals([...known, "pack200-gzip", "brotli", "x-br", ""].filter(isKnownCoding), known);
  });
});
