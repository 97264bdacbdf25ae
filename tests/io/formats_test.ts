/** How the first bytes of some data tell its format, against each format's own specification. */

import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Input } from "../../io/source/_input.ts";
import { findFileType } from "../../io/unpack/_file_types.ts";
import { peekGzip } from "../../io/unpack/_peek_gzip.ts";
import {
  findFormat,
  isTar,
  isText,
  isUnfinishedLine,
  mayStartSignature,
} from "../../io/unpack/_signatures.ts";
import { unpack } from "../../io/unpack/_unpack.ts";
import { findFirstBlock, isSkippableFrame, measureFrame } from "../../io/unpack/_zstd_frames.ts";
import { readLines } from "../../mod.ts";
import {
  concat,
  fromHex,
  fromUtf8,
  gzip,
  latin1,
  streamOf,
  stringsOf,
  untilError,
  utf8,
} from "../support/bytes.ts";

describe("the start of a file", () => {
  it("names a well-known type, and only at the very start", () => {
    const types = {
      "a PDF file": ["%PDF-", "\xef\xbb\xbf\r\n%PDF-"],
      "an image": [
        "\x89PNG",
        "\xff\xd8\xff",
        "GIF87a\0",
        "GIF89a\n\xf0\n\xf0\x80\xff\x1f",
        "RIFF\n\0\0\0WEBP",
      ],
      "sound or video": ["RIFF\n\0\0\0WAVE", "RIFF....AVI ", "ID3\x03", "OggS\0", "\0\0\0\nftyp"],
      "a font": ["wOFF\0", "wOF2O"],
      "a document for another program": ["%!PS-", "{\\rtf1", "\xd0\xcf\x11\xe0"],
      "a program": ["\x7fELF"],
      "a RAR archive": ["Rar!\x1a"],
    };
    for (const [type, starts] of Object.entries(types)) {
      for (const start of starts) {
        const found = [start, `a${start}`, start.slice(0, -1)].map((it) =>
          findFileType(latin1(it))
        );
        assertEquals(found, [type, undefined, undefined], start);
      }
    }
    for (const text of ["GIF89a is old", "ID3 tags", "wOFF is a font", "{\\rtf}", "RIFF.WAVE"]) {
      assertEquals(findFileType(latin1(text)), undefined, text);
    }
  });

  it("names a packing or a wide encoding once its whole signature is there", () => {
    const signatures = {
      gzip: "1f8b",
      zstd: "28b52ffd 502a4d18 5f2a4d18",
      bzip2: "425a6839314159265359 425a6831177245385090",
      xz: "fd377a585a00",
      zip: "504b0304 504b0506 504b0708",
      lz4: "04224d18",
      "7z": "377abcaf271c",
      "UTF-32": "0000feff",
      "UTF-16": "feff",
    };
    for (const [format, list] of Object.entries(signatures)) {
      for (const bytes of list.split(" ").map(fromHex)) {
        const forms = [bytes, bytes.subarray(0, -1), bytes.with(-1, bytes.at(-1) ^ 0x40)];
        assertEquals(forms.map(findFormat), [format, undefined, undefined]);
        assertEquals(forms.map(mayStartSignature), [false, true, false]);
      }
    }
    assertEquals(["fffe0000", "fffe4100"].map(fromHex).map(findFormat), ["UTF-32", "UTF-16"]);
  });

  it("is text if it is UTF-8 or UTF-16, or has no odd control character", () => {
    for (let byte = 0; byte < 0x22; byte++) {
      const isUsual = "\t\n\v\f\r\x1b !".includes(String.fromCharCode(byte));
      const forms = [[0xe4, byte], [0x41, byte, 0xe4], [0xff, 0xfe, byte, 0x41]];
      assertEquals(
        forms.map((it) => isText(Uint8Array.from(it))),
        [isUsual, true, true],
        `${byte}`,
      );
    }
    assertEquals([255, 256].map((at) => isText(latin1(`${"\xe4".repeat(at)}\0`))), [false, true]);
  });

  it("is a tar header if it states its own sum, and may still become one until a line ends", () => {
    const header = new Uint8Array(513).fill(0x20, 148, 156).fill(1, 511);
    header.set(utf8("000401\0"), 148);
    const forms = [header, header.subarray(0, 512), header.subarray(0, 511), header.with(0, 1)];
    assertEquals(forms.map(isTar), [true, true, false, false]);
    assertEquals(isTar(utf8("40000".padStart(153).padEnd(512))), false);
    const heads = ["a".repeat(511), "a".repeat(512), "a\n", "a\r"];
    assertEquals(heads.map(utf8).map(isUnfinishedLine), [true, false, false, false]);
  });
});

describe("a look at a gzip member", () => {
  it("passes over each optional field of RFC 1952, and refuses a wrong header", async () => {
    const member = await gzip("Some text");
    const look = (bytes, most = 99) => {
      const found = peekGzip(concat(utf8("abc"), bytes), 3, most);
      return found && [fromUtf8(found.output), found.isOver];
    };
    const withFields = (flags, ...fields) =>
      concat(member.subarray(0, 10).with(3, flags), ...fields.map(latin1), member.subarray(10));
    const extra = `\x01\x01${"\xff".repeat(257)}`;
    const long = "n".repeat(255);
    for (
      const [flags, ...fields] of [[0], [4, extra], [8, `${long}\0`], [16, "\0"], [2, "\xff\xff"], [
        30,
        extra,
        "a\0",
        "b\0",
        "cc",
      ]]
    ) {
      assertEquals(look(withFields(flags, ...fields)), ["Some text", true]);
    }
    assertEquals(look(member, 0), ["", false]);
    const wrong = [0, 1, 2].map((at) => member.with(at, 9));
    for (
      const bytes of [...wrong, withFields(32), withFields(8, `${long}n\0`), member.with(10, 7)]
    ) {
      assertEquals(look(bytes), null);
    }
  });
});

describe("damaged DEFLATE data", () => {
  it("is named by the rule of its format that it breaks", async () => {
    const [member, zlib] = await Promise.all(["gzip", "deflate"].map((it) => gzip("abc", it)));
    const flipped = (bytes, at) => bytes.with(at, bytes.at(at) ^ 1);
    const withHeaderCrc = concat(member.subarray(0, 10).with(3, 2), [0, 0], member.subarray(10));
    for (
      const [format, bytes, reason, memberReaches = 0] of [
        ["gzip", flipped(member, 0), "no gzip header"],
        ["gzip", flipped(member, 1), "no gzip header"],
        ["gzip", flipped(member, 2), "unknown compression method"],
        ["gzip", member.with(3, 0x20), "unknown header flags"],
        ["gzip", withHeaderCrc, "wrong header checksum"],
        ["gzip", flipped(member, -5), "wrong checksum", member.length - 8],
        ["gzip", flipped(member, -1), "wrong length", member.length - 8],
        ["gzip", flipped(flipped(member, -1), -5), "wrong checksum"],
        ["gzip", concat(member, [0, 1]), "trailing bytes follow its end"],
        ...["7801", "8896", "7920", "78bb"].map((head) => [
          "deflate",
          concat(fromHex(head), zlib.subarray(2), [1]),
          head === "7801" ? "trailing bytes follow its end" : "no zlib header",
        ]),
        ["deflate", flipped(zlib, -4), "wrong checksum"],
        ["deflate-raw", fromHex("07"), "invalid block header"],
        ["deflate-raw", fromHex("010100ffff"), "invalid block header"],
        ["deflate-raw", fromHex("030200"), "invalid distance"],
        ["deflate-raw", fromHex("1b0300"), "invalid code"],
      ]
    ) {
      const [, error] = await untilError(unpack(format, Input.of(bytes)));
      assertEquals([error.message, error.memberReaches], [`corrupt (${reason})`, memberReaches]);
    }
  });
});

describe("a zstd frame", () => {
  /** `blocks` has the type and the size of each, as in RFC 8878. */
  function frameOf(flags, headerSize, blocks) {
    const parts = blocks.flatMap(([type, size], i) => {
      const header = size << 3 | type << 1 | Number(i === blocks.length - 1);
      return [
        [header & 255, header >> 8 & 255, header >> 16],
        new Uint8Array(type === 1 ? 1 : size),
      ];
    });
    const checksum = new Uint8Array(flags & 4);
    return concat(fromHex("28b52ffd"), [flags], new Uint8Array(headerSize), ...parts, checksum);
  }

  it("is measured with every size of header, and shows its first block", () => {
    const headerSizes = {
      0: 1,
      1: 2,
      2: 3,
      3: 5,
      4: 1,
      0x20: 1,
      0x40: 3,
      0x60: 2,
      0x80: 5,
      0xe7: 12,
    };
    for (const [flags, size] of Object.entries(headerSizes)) {
      for (const type of [0, 2]) {
        const frame = frameOf(Number(flags), size, [[type, 300], [1, 999], [0, 2]]);
        const forms = [frame, concat(frame, [1]), frame.subarray(0, -1)];
        assertEquals(forms.map(measureFrame), [frame.length, frame.length, Infinity]);
        const first = { from: 8 + size, to: 308 + size, isPacked: type === 2 };
        assertEquals(findFirstBlock(concat([0], frame), 1), first);
      }
    }
  });

  it("has blocks of at most 128 KiB, or is skippable", () => {
    const [largest, larger] = [0x20000, 0x20001].map((size) => frameOf(0, 1, [[0, size]]));
    assertEquals([largest, larger, largest.with(3, 0)].map(measureFrame), [
      largest.length,
      NaN,
      NaN,
    ]);
    assertEquals(findFirstBlock(largest, 0).to, largest.length);
    const odd = [[8, 0, 5], [0, 1, 5], [0, 3, 5], [0, 0, 0]].map(([flags, ...block]) =>
      frameOf(flags, 1, [block])
    );
    for (const frame of [larger, largest.with(0, 0), ...odd]) {
      assertEquals(findFirstBlock(frame, 0), null);
    }
    const skippable = fromHex("5f2a4d1802000000ffff");
    assertEquals(
      [measureFrame(skippable), isSkippableFrame(skippable), isSkippableFrame(largest)],
      [10, true, false],
    );
  });
});

describe("a deflate header", () => {
  /** A block of one NUL. Each field is a value and its width. `ending` gives the length of the one distance code. */
  function blockWith(...ending) {
    const codeLengths = Array.from({ length: 18 }, (_, i) => [i === 2 || i === 17 ? 1 : 0, 3]);
    const zeros = (count) => [[1, 1], [count - 11, 7]];
    const literalLengths = [[0, 1], ...zeros(138), ...zeros(117), [0, 1]];
    const bits = [[1, 1], [2, 2], [0, 10], [14, 4], ...codeLengths, ...literalLengths, ...ending, [
      0,
      1,
    ], [1, 1]]
      .flatMap(([value, width]) => Array.from({ length: width }, (_, i) => value >> i & 1));
    const bytes = new Uint8Array(Math.ceil(bits.length / 8));
    bits.forEach((bit, i) => bytes[i >> 3] |= bit << i % 8);
    return stringsOf(readLines(streamOf([bytes]), { decompress: "deflate-raw" }));
  }

  it("is corrupt if a run of code lengths passes their end", async () => {
    assertEquals(await blockWith([0, 1]), ["\0"]);
    await assertRejects(() => blockWith([1, 1], [0, 7]), Error, "corrupt");
  });
});
