/** The small modules that the areas share, each by itself. */

import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteList } from "../internal/byte_list.ts";
import { fromBase64, latin1, littleEndian } from "../internal/bytes.ts";
import * as checks from "../internal/checks.ts";
import { readChunks } from "../internal/chunk_reader.ts";
import * as encodings from "../internal/encodings.ts";
import { inspectSequence, inspectView, showAs } from "../internal/inspect.ts";
import { KernelCode, KernelInstance } from "../internal/kernel_instance.ts";
import { MAX_MEMORY_SIZE } from "../internal/layout.ts";
import { createOwnDecoder } from "../internal/legacy/decoder.ts";
import { checkResultSize, collect, joinNumbers } from "../internal/limits.ts";
import { LongKeys } from "../internal/long_keys.ts";
import { extractMimeType } from "../internal/mime_type.ts";
import { checkItems, pullStream } from "../internal/pull_stream.ts";
import { compileWasm, instantiateWasm, lazyKernel } from "../internal/wasm.ts";
import { fromHex } from "./support/bytes.ts";
import { inspect, sleep } from "./support/platform.ts";

function outcomeOf(work) {
  try {
    work();
    return "accepted";
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

describe("a check of an argument", () => {
  it("shows any value briefly, with no control character", () => {
    const values = [
      "a".repeat(60),
      "a".repeat(61),
      "\x1b\x9b",
      1n,
      () => {},
      null,
      [],
      undefined,
      Symbol("s"),
    ];
    assertEquals(values.map(checks.show), [
      `"${"a".repeat(60)}"`,
      `"${"a".repeat(60)}…"`,
      '"\\u001b\\u009b"',
      "1n",
      "a function",
      "null",
      "[object Array]",
      "undefined",
      "Symbol(s)",
    ]);
  });

  it("says what the argument is, and what it must be", () => {
    const type = (value, role, rule) =>
      `TypeError: Cannot use ${value} as ${role}: it must be ${rule}`;
    const range = (...words) => type(...words).replace("Type", "Range");
    const notAnIndex = "an index is an integer from 0, and the length is 3";
    for (
      const [work, outcome] of [
        [() => [2, 4].forEach((it) => checks.checkInteger(it, "n", 2, 4)), "accepted"],
        ...[1, 2.5, 5].map((
          it,
        ) => [() => checks.checkInteger(it, "n", 2, 4), range(it, "n", "an integer from 2 to 4")]),
        [() => checks.checkInteger("3", "n", 2, 4), type('"3"', "n", "an integer from 2 to 4")],
        [() => checks.checkIndex(0, 0, "read"), "RangeError: Cannot read 0: the length is 0"],
        ...[-1, 0.5].map((
          it,
        ) => [
          () => checks.checkIndex(it, 3, "read"),
          `RangeError: Cannot read ${it}: ${notAnIndex}`,
        ]),
        [() => checks.checkIndex(1n, 3, "read"), type("1n", "an index", "a number")],
        [
          () => checks.checkRange(4, 4, 3),
          range(4, "the start of a range", "an integer from 0 to 3"),
        ],
        [
          () => checks.checkRange(2, 1, 3),
          range(1, "the end of a range", "an integer from 2 to 3"),
        ],
        [() => checks.checkFunction(1, "f"), type(1, "f", "a function")],
        ...[null, 1].map((
          it,
        ) => [() => checks.checkOptions(it), type(it, "the options", "an object")]),
        [() => checks.checkFlag(1, "f"), type(1, "f", "true or false")],
        [() => checks.checkSignal(null), type(null, "signal", "an AbortSignal")],
        [() => checks.checkIterable(null, "i"), type(null, "i", "iterable")],
        [
          () => checks.checkTypedArray(new Int8Array(), "a", "Uint8Array"),
          type("[object Int8Array]", "a", "a Uint8Array"),
        ],
        ...["", null].map((
          it,
        ) => [
          () => checkItems(it, "i"),
          type(JSON.stringify(it), "i", "an iterable or an async iterable"),
        ]),
        [() => encodings.requireEncoding(1), type(1, "an encoding", "a string")],
        [
          () => encodings.requireEncoding("x"),
          range('"x"', "an encoding", 'a label that this runtime knows, such as "windows-1252"'),
        ],
        [() => checkResultSize(3, 3, "a list"), "accepted"],
        [
          () => collect([], 1e8 + 1),
          "RangeError: Cannot make an array of length 100000001: the limit is 100000000",
        ],
        [
          () => joinNumbers([], 2e8),
          "RangeError: Cannot make a string of length 600000000: the limit is 536870888",
        ],
      ]
    ) assertEquals(outcomeOf(work), outcome);
    assert(!checks.isTypedArray({ [Symbol.toStringTag]: "Uint8Array" }, "Uint8Array"));
  });

  it("allows 200 long keys of each length, and any number of shorter ones", () => {
    const keys = new LongKeys("names");
    const keyOf = (i, length) => `${i}`.padEnd(length);
    for (let i = 0; i < 400; i++) {
      for (const key of [keyOf(i, 16_383), keyOf(i % 200, 16_384), keyOf(i % 200, 16_385)]) {
        assertStrictEquals(keys.check(key), key);
      }
    }
    const words = "Cannot read over 200 distinct names that each have 16384 characters";
    assertEquals(
      assertThrows(() => keys.check(keyOf(200, 16_384)), RangeError, words).code,
      "too-large",
    );
  });
});

describe("bytes and text", () => {
  it("are read from Base64", () => {
    assertEquals([fromBase64(""), fromBase64("AH+A/w==")], [fromHex(""), fromHex("007f80ff")]);
  });

  it("are joined in parts without a seam", () => {
    for (const length of [0, 1, 4095, 4096, 4097, 8193]) {
      const bytes = Uint8Array.from({ length }, (_, i) => i);
      assertEquals([latin1(bytes), joinNumbers(bytes, length)], [
        String.fromCharCode(...bytes),
        bytes.join(", "),
      ]);
    }
    assertEquals([2, 3].map((size) => littleEndian(Uint8Array.of(9, 1, 2), 1, size)), [513, NaN]);
  });

  it("grow in a list that moves them only when it is full", () => {
    const list = new ByteList();
    const memories = new Set();
    for (let i = 0; i < 16; i++) list.add(Uint8Array.of(i)), memories.add(list.bytes);
    assertEquals([[...list.content], [...memories].map(({ length }) => length)], [[
      ...Array(16).keys(),
    ], [1, 2, 4, 8, 16]]);
  });

  it("stop at the limit of a list, which allocates no more than that", () => {
    const list = new ByteList({ limit: 5, expected: 4 });
    const steps = ["01", "020304", "05", "", "06"]
      .map((hex) => [list.add(fromHex(hex)), list.bytes.length]);
    assertEquals(steps, [[true, 4], [true, 4], [true, 5], [true, 5], [false, 5]]);
    assertEquals([list.take(), list.size], [fromHex("0102030405"), 0]);
    assertEquals([list.add(fromHex("0a0b0c0d0e0f")), list.content], [false, fromHex("0a0b0c0d0e")]);
  });

  it("are added to a list as UTF-8", () => {
    const list = new ByteList();
    for (const text of ["", "€€", "aé", "😀", "\ud800"]) list.addText(text);
    assertEquals(list.content, fromHex("e282ace282ac61c3a9f09f9880efbfbd"));
  });
});

describe("an encoding", () => {
  it("is named by its label, or by a whole byte-order mark", () => {
    const labels = [
      "utf-8",
      "Latin1",
      " ISO-8859-16 ",
      "x-user-defined",
      "iso-8859-160",
      "x-iso-8859-16",
    ];
    assertEquals(labels.map(encodings.findEncoding), [
      "utf-8",
      "windows-1252",
      "iso-8859-16",
      "x-user-defined",
      null,
      null,
    ]);
    const marks = { efbbbf: ["utf-8", 3], fffe: ["utf-16le", 2], feff: ["utf-16be", 2] };
    for (
      const hex of [
        "",
        "ef",
        "efbb",
        "efbbbf",
        "efbbbe",
        "efba",
        "eebb",
        "0000bf",
        "fd",
        "fe",
        "ff",
        "fffe",
        "feff",
        "fefe",
      ]
    ) {
      const bytes = Uint8Array.from(hex.match(/../g) ?? [], (it) => parseInt(it, 16));
      const mark = encodings.findByteOrderMark(bytes);
      assertEquals(mark && Object.values(mark), marks[hex] ?? null, hex);
      const mayStart = Object.keys(marks).some((it) => it !== hex && it.startsWith(hex));
      assertEquals(encodings.mayStartByteOrderMark(bytes), mayStart, hex);
    }
    const unmarked = ["41004200", "00410042", "41000042", "00000000"].map(fromHex);
    assertEquals(unmarked.map(encodings.findUnmarkedUtf16), ["utf-16le", "utf-16be", null, null]);
  });

  it("keeps a mark, and is an error on bad bytes only if it is fatal", () => {
    const marks = { "utf-8": "efbbbf", "utf-16le": "fffe", gb18030: "84319533" };
    for (const [name, hex] of Object.entries(marks)) {
      assertEquals(encodings.createDecoder(name, true)(fromHex(hex), true), "\ufeff");
    }
    assertEquals(createOwnDecoder("gb18030", true)(fromHex(marks.gb18030), true), "\ufeff");
    assertThrows(
      () => createOwnDecoder("euc-kr", true)(fromHex("81"), true),
      TypeError,
      "not valid euc-kr",
    );
    assertEquals(
      createOwnDecoder("iso-2022-jp", false)(fromHex("1b2442211b284261"), true),
      "\ufffda",
    );
  });
});

describe("a MIME type", () => {
  it("is extracted by the rules of the Fetch standard", () => {
    const cases = {
      " TEXT/Html \t; a; CharSet=gbk ;charset=x": ["text/html", "gbk"],
      "a/b;charset=x, a/b": ["a/b", "x"],
      "a/b;charset=x, a/b;charset=y, a/b": ["a/b", "x"],
      "a/b;charset=x, c/d, a/b": ["a/b", undefined],
      "a/b, */*, c, d/e f": ["a/b", undefined],
      'a/b;x="\\",c/d;charset=y";charset="\\g\\\\k"z': ["a/b", "g\\k"],
      'a/b;charset="x, c/d': ["a/b", "x, c/d"],
      'a/b;charset=;charset=€;charset =y;charset=""': ["a/b", ""],
      "a/b;charset=x\0;charset=\0x;charset=ü": ["a/b", "ü"],
      [`a/b;x=${"y".repeat(65_536)}, c/d`]: ["a/b", undefined],
      "x a/b": null,
    };
    for (const [header, expected] of Object.entries(cases)) {
      const type = extractMimeType(header);
      assertEquals(type && [type.essence, type.charset], expected, header.slice(0, 60));
    }
  });
});

describe("what console.log shows", () => {
  it("has at most 100 items, and explains a stale view", () => {
    const show = (length) => inspectSequence("L", length, Array(length).fill(1));
    const hundred = Array(100).fill(1).join(", ");
    assertEquals([100, 101].map(show), [`L(100) [${hundred}]`, `L(101) [${hundred}, ... 1 more]`]);
    const failing = (error) => () => {
      throw error;
    };
    assertEquals(
      inspectView("V", failing(checks.staleView(5, 3))),
      "V <Cannot use a view that ends at 5: its parent has shrunk to length 3>",
    );
    assertThrows(() => inspectView("V", failing(new TypeError("own"))), TypeError, "own");
  });

  it("can be replaced, as a method can", () => {
    class Thing {}
    showAs(Thing, () => "first");
    Thing.prototype[Symbol.for("nodejs.util.inspect.custom")] = () => "second";
    assertEquals(inspect(new Thing()), "second");
    assert(delete Thing.prototype[Symbol.for("nodejs.util.inspect.custom")]);
  });
});

describe("closing a generator", () => {
  for (
    const [name, open] of Object.entries({
      "as a source": (chunks) => readChunks(chunks),
      "as a stream": (chunks) => {
        const reader = pullStream(chunks).getReader();
        return { read: () => reader.read(), close: () => reader.cancel() };
      },
    })
  ) {
    it(`${name} waits for its clean-up, and not for a read that stalls`, async () => {
      for (const reads of [1, 2]) {
        let isClean = false;
        const { read, close } = open((async function* () {
          try {
            yield "a";
            await new Promise(() => {});
          } finally {
            isClean = await sleep(5).then(() => true);
          }
        })());
        assertEquals((await read()).value, "a");
        if (reads === 2) read(), await sleep(1);
        await close();
        assertEquals(isClean, reads === 1);
      }
    });
  }
});

describe("a kernel that Wasm refuses", () => {
  it("is null, and is not tried again", () => {
    assertEquals([compileWasm("AAAA"), instantiateWasm({}, {}), instantiateWasm(null, {})], [
      null,
      null,
      null,
    ]);
    assertEquals(lazyKernel("AAAA", () => "connected")(), null);
  });

  it("runs as plain code on the memory of its instance, which grows by half up to a limit", () => {
    let memory;
    let made = 0;
    const code = new KernelCode("AAAA", () => (made++, { useMemory: (it) => memory = it }));
    const [one, other] = [1, 4 * 65_536].map((size) => new KernelInstance(code, size));
    for (const instance of [one, other]) assert(instance.run && memory === instance);
    other.set(8, true);
    other.addBits(8, 6);
    assertEquals([other.grow(4 * 65_536 + 1).bytes.length, one.grow(3 * 65_536 + 1).bytes.length], [
      6 * 65_536,
      4 * 65_536,
    ]);
    assertEquals([other.get(8), other.view.getInt32(8, true), made], [7, 7, 1]);
    assertEquals(
      assertThrows(() => one.grow(MAX_MEMORY_SIZE + 1), RangeError, "2 GiB").code,
      "too-large",
    );
    other.release();
    assert(memory !== other);
  });
});
