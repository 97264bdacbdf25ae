/** The whole error of each argument check. A message is the user's only guide, so its words are tested. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  BitVector,
  BooleanArrayList,
  debugCallback,
  decodeEntities,
  EliasFano,
  FileLines,
  HtmlParser,
  LinkExtractor,
  RankSelect,
  readBytes,
  readLines,
  splitLines,
  TextExtractor,
  unmodifiable,
  WarcFile,
  Xoshiro256Plus,
} from "../mod.ts";
import { streamOf } from "./support/bytes.ts";

const vector = () => BitVector.from("0110");
const stored = () => EliasFano.from([5, 6, 900]).toBytes();
const list = () => new BooleanArrayList([true, false]);
const random = () => new Xoshiro256Plus(0);
const restore = (changes) => Xoshiro256Plus.fromJSON({ ...random().toJSON(), ...changes });
const lines = (options) => new FileLines(new Blob(["a\n"]), options);
const archive = (options) => new WarcFile(new Blob([]), options);

async function errorOf(call) {
  try {
    await call();
  } catch (error) {
    return String(error);
  }
}

const SAFE = Number.MAX_SAFE_INTEGER;
const type = (what, rule) => `TypeError: Cannot use ${what}: it must be ${rule}`;
const range = (what, rule) => `RangeError: Cannot use ${what}: it must be ${rule}`;
const integer = (what, min, max = SAFE) => range(what, `an integer from ${min} to ${max}`);

const ERRORS = {
  "bit vectors": [
    [() => vector().get(4), "RangeError: Cannot read bit 4: the length is 4"],
    [
      () => vector().get(-1),
      "RangeError: Cannot read bit -1: an index is an integer from 0, and the length is 4",
    ],
    [() => vector().get("1"), type('"1" as an index', "a number")],
    [() => vector().set(4), "RangeError: Cannot write bit 4: the length is 4"],
    [() => vector().set(0, 2), type("2 as a bit", "true, false, 0 or 1")],
    [() => vector().flip(4), "RangeError: Cannot flip bit 4: the length is 4"],
    [() => vector().flip(0, 2), "TypeError: Cannot flip a range with flip: use flipRange"],
    [() => vector().clear(1), "TypeError: Cannot clear one bit with clear: use unset"],
    [() => vector().addElements(5, [true]), integer("5 as a place to insert", 0, 4)],
    [() => vector().addAll(5), type("5 as the bits", "iterable")],
    [() => vector().setElements(5, []), integer("5 as a place to write", 0, 4)],
    [() => vector().setElements(3, [true, true]), integer("2 as the number of values", 0, 1)],
    [() => new BitVector(99).getBits(0, 54), integer("54 as the width of getBits", 0, 53)],
    [() => new BitVector(99).getLong(0, 65), integer("65 as the width of getLong", 0, 64)],
    [() => vector().append(0, 65), integer("65 as a width", 0, 64)],
    [() => vector().append("1", 3), type('"1" as a value of 3 bits', "a number or a bigint")],
    [() => vector().append(8, 3), range("8 as a value of 3 bits", "an integer from 0 to 2^3 - 1")],
    [() => vector().forEachOne(null), type("null as the visitor", "a function")],
    [() => vector().asIntList(54), integer("54 as the width of asIntList", 1, 53)],
    [() => vector().asBigIntList(0), integer("0 as the width of asBigIntList", 1, 64)],
    [
      () => vector().xor([true]),
      type("[object Array] as the other vector", "a BitVector or a SubBitVector"),
    ],
    [() => vector().nextOne(-1), integer("-1 as the start of a search", 0)],
    [() => vector().previousOne(5), integer("5 as the start of a search", 0, 4)],
    [() => vector().subVector(5, 5), integer("5 as the start of a range", 0, 4)],
    [() => vector().subVector(2, 1), integer("1 as the end of a range", 2, 4)],
    [() => vector().ensureCapacity(-1), integer("-1 as a capacity", 0, 2 ** 35)],
    [() => vector().length = -1, integer("-1 as a length", 0)],
    [
      () => new BitVector(2 ** 35 + 1),
      integer("34359738369 as the length of a bit vector", 0, 2 ** 35),
    ],
    [() => BitVector.from("01x"), 'RangeError: Cannot read "x" at position 2: a bit is "0" or "1"'],
    [() => BitVector.fromOnes(1), type("1 as the positions", "iterable")],
    [() => BitVector.fromOnes([-1]), integer("-1 as the position of a one", 0, 2 ** 35 - 1)],
    [() => BitVector.wrap([]), type("[object Array] as the words", "a Uint32Array")],
    [
      () => BitVector.wrap(new Uint32Array(1), 33),
      integer("33 as the length of a wrapped vector", 0, 32),
    ],
    [() => BitVector.fromBytes([]), type("[object Array] as the bytes", "a Uint8Array")],
    [
      () => BitVector.fromBytes(new Uint8Array(7)),
      "RangeError: Cannot read a bit vector from 7 bytes: they are truncated within the 8-byte header",
    ],
    [
      () => BitVector.fromBytes(new Uint8Array(9)),
      "RangeError: Cannot read a bit vector from 9 bytes: they are corrupt, as the header gives 0 bits, which take 8 bytes",
    ],
    [
      () => BitVector.fromBytes(new Uint8Array(8).fill(1)),
      "RangeError: Cannot read a bit vector from 8 bytes: the header gives 72340172838076673 bits, and the limit is 2^35",
    ],
    [
      () => BitVector.fromBytes(vector().toBytes().subarray(0, 9)),
      "RangeError: Cannot read a bit vector from 9 bytes: they are truncated, as the header gives 4 bits, which take 16 bytes",
    ],
    [
      () => new BitVector(2 ** 29).toString(),
      "RangeError: Cannot make a string of length 536870912: the limit is 536870888",
    ],
  ],
  "set views and packed lists": [
    [() => vector().asSet().add(-1), integer("-1 as a member of this set", 0, 2 ** 35 - 1)],
    [() => vector().asSet().subSet(-1, 2), integer("-1 as the start of a range", 0)],
    [() => vector().asSet().subSet(2, 1), integer("1 as the end of a range", 2)],
    [
      () => vector().asSet().subSet(1, 1).add(1),
      range("1 as a member", "in the set's range, which is empty"),
    ],
    [() => vector().asSet().values(-1), integer("-1 as the start of an iteration", 0)],
    [() => vector().asSet().reversed(-1), integer("-1 as the start of an iteration", 0)],
    [() => vector().asSet().forEach(null), type("null as the visitor", "a function")],
    [() => vector().asSet().addAll(1), type("1 as the positions", "iterable")],
    [() => vector().subVector(1).asSet().add(3), "RangeError: Cannot write bit 3: the length is 3"],
    [() => vector().asIntList(2).get(2), "RangeError: Cannot read element 2: the length is 2"],
    [() => vector().asIntList(2).set(2, 0), "RangeError: Cannot write element 2: the length is 2"],
    [() => vector().asIntList(2).length = -1, integer("-1 as a length", 0, 17179869184)],
  ],
  "indexes": [
    [
      () => new RankSelect([]),
      type("[object Array] as the vector to index", "a BitVector or a SubBitVector"),
    ],
    [() => new RankSelect(vector()).rank(5), integer("5 as the position of a rank", 0, 4)],
    [() => new RankSelect(vector()).select(-1), integer("-1 as the number of a bit to select", 0)],
    [() => EliasFano.from(1), type("1 as the values", "iterable")],
    [
      () => EliasFano.from([2, 1]),
      "RangeError: Cannot store 1 at position 1: values must be sorted integers, so this one must be from 2 to 2^53 - 1",
    ],
    [
      () => EliasFano.from([-1]),
      "RangeError: Cannot store -1 at position 0: values must be sorted integers, so this one must be from 0 to 2^53 - 1",
    ],
    [() => EliasFano.from([1]).get(1), "RangeError: Cannot read value 1: the length is 1"],
    [() => EliasFano.from([1]).successor("1"), type('"1" as a value to look for', "a number")],
    [
      () => EliasFano.from([1]).successor(NaN),
      "RangeError: Cannot look for NaN: it has no place in an order",
    ],
    [
      () => EliasFano.intersection([EliasFano.from([1])]),
      type(
        "[object Array] as a list",
        "an EliasFano list, and each list is an argument of its own",
      ),
    ],
    [() => EliasFano.fromBytes([]), type("[object Array] as the bytes", "a Uint8Array")],
    [
      () => EliasFano.fromBytes(new Uint8Array(15)),
      "RangeError: Cannot read an Elias-Fano list from 15 bytes: they are truncated within the 16-byte header",
    ],
    [
      () => EliasFano.fromBytes(stored().with(7, 53)),
      "RangeError: Cannot read an Elias-Fano list from 48 bytes: they are corrupt, with 53 low bits a value",
    ],
    [
      () => EliasFano.fromBytes(stored().with(14, 1)),
      "RangeError: Cannot read an Elias-Fano list from 48 bytes: they are truncated, too few for 259 values",
    ],
    [
      () => EliasFano.fromBytes(stored().with(15, 2)),
      "RangeError: Cannot read an Elias-Fano list from 48 bytes: they are corrupt, as the parts do not hold the header's 2 values",
    ],
    [
      () => EliasFano.fromBytes(stored().subarray(0, 33)),
      "RangeError: Cannot read an Elias-Fano list from 33 bytes: a part is truncated or corrupt. Cannot read a bit vector from 1 bytes: they are truncated within the 8-byte header",
    ],
  ],
  "boolean lists": [
    [() => list().get(2), "RangeError: Cannot read element 2: the length is 2"],
    [() => list().set(2, true), "RangeError: Cannot write element 2: the length is 2"],
    [() => list().push(1), type("1 as an element", "true or false")],
    [() => list().peek(2), "RangeError: Cannot peek at depth 2: the length is 2"],
    [() => list().insert(3, true), integer("3 as a place to insert", 0, 2)],
    [() => list().removeAt(2), "RangeError: Cannot remove element 2: the length is 2"],
    [() => list().addElements(3, []), integer("3 as a place to insert", 0, 2)],
    [() => list().addAll(1), type("1 as the values", "iterable")],
    [() => list().addAll([1]), type("1 as an element", "true or false")],
    [() => list().setElements(3, []), integer("3 as a place to write", 0, 2)],
    [() => list().setElements(1, [true, true]), integer("2 as the number of values", 0, 1)],
    [() => list().getElements(0, 1, {}), type("[object Object] as the output", "an array")],
    [() => list().removeAll(1), type("1 as the values", "iterable")],
    [() => list().removeIf(null), type("null as the test", "a function")],
    [() => list().replaceAll(null), type("null as the mapping", "a function")],
    [() => list().sort(null), type("null as the comparison", "a function")],
    [() => list().forEach(null), type("null as the visitor", "a function")],
    [() => list().compareTo([]), type("[object Array] as the other list", "a boolean list")],
    [() => list().length = -1, integer("-1 as a length", 0)],
    [() => list().length = 2 ** 32 + 1, integer("4294967297 as a length", 0, 2 ** 32)],
    [() => list().ensureCapacity(-1), integer("-1 as a capacity", 0, 2 ** 32)],
    [() => list().listIterator(3), integer("3 as an iterator's position", 0, 2)],
    [() => list().listIterator().skip(-1), integer("-1 as a number of steps", 0)],
    [
      () => list().listIterator().remove(),
      "TypeError: Cannot remove an element: call nextBoolean or previousBoolean first",
    ],
    [
      () => list().listIterator().set(true),
      "TypeError: Cannot set an element: call nextBoolean or previousBoolean first",
    ],
    [
      () => new BooleanArrayList().top(),
      "RangeError: Cannot take the last element: the list is empty",
    ],
    [() => BooleanArrayList.wrap([]), type("[object Array] as the bytes", "a Uint8Array")],
    [() => unmodifiable([]), type("[object Array] as the list", "a boolean list")],
    [() => unmodifiable(list()).set(0, true), "TypeError: Cannot change the list: it is read-only"],
    [
      () => unmodifiable(list()).pop(),
      "TypeError: Cannot change the length of the list: it is read-only or of fixed length",
    ],
    [
      () => new BitVector(2 ** 28).getElements(1, 2 ** 27),
      "RangeError: Cannot make an array of length 134217727: the limit is 100000000",
    ],
    [
      () => BooleanArrayList.wrap(new Uint8Array(8e7)).toString(),
      "RangeError: Cannot make a string of length 560000000: the limit is 536870888",
    ],
  ],
  "generators": [
    [() => new Xoshiro256Plus("1"), type('"1" as a seed', "an integer from -2^63 to 2^64 - 1")],
    [
      () => new Xoshiro256Plus(2n ** 64n),
      range("18446744073709551616n as a seed", "an integer from -2^63 to 2^64 - 1"),
    ],
    [() => random().nextInt(0), integer("0 as a bound", 1)],
    [() => random().nextInt(6n), type("6n as a bound", "an integer from 1 to 9007199254740991")],
    [() => random().nextInt(0.5, 2), integer("0.5 as an origin", -SAFE, 9007199254740990)],
    [() => random().nextInt(2, 2), integer("2 as a bound", 3)],
    [() => random().nextLong(0n), range("0n as a bound", "a bigint from 1 to 2^63 - 1")],
    [
      () => random().nextLong(1, 2n),
      type("1 as an origin", "a bigint from -9223372036854775808 to 2^63 - 1"),
    ],
    [() => random().nextLong(2n, 2n), range("2n as a bound", "a bigint from 3 to 2^63 - 1")],
    [() => random().nextDouble("0", 1), type('"0" as an origin', "a number")],
    [() => random().nextDouble(0, "1"), type('"1" as a bound', "a number")],
    [
      () => random().nextDouble(1, 1),
      "RangeError: Cannot draw from 1 to 1: the bound must be above the origin, by a finite width",
    ],
    [() => random().nextGaussian(NaN), range("NaN as a mean", "a finite number")],
    [
      () => random().nextGaussian(0, -1),
      range("-1 as a deviation", "a finite number of at least 0"),
    ],
    [() => random().nextBytes([]), type("[object Array] as the output", "a Uint8Array")],
    [() => random().fillDoubles([]), type("[object Array] as the output", "a Float64Array")],
    [() => random().fillGaussians([]), type("[object Array] as the output", "a Float64Array")],
    [
      () => random().fillInts([]),
      type("[object Array] as the output", "an Int32Array or a Uint32Array"),
    ],
    [
      () => random().fillInts(new Int32Array(1), 2 ** 31 + 1),
      integer("2147483649 as a bound for this array", 1, 2147483648),
    ],
    [() => random().choice(new Set()), type("[object Set] as the items", "an array, or like one")],
    [() => random().choice([]), "RangeError: Cannot choose from the items: there are none"],
    [() => random().weighted([]), "RangeError: Cannot choose from the weights: there are none"],
    [() => random().weighted([1, -1]), range("-1 as weight 1", "a finite number of at least 0")],
    [() => random().weighted([0]), "RangeError: Cannot choose by the weights: all are 0"],
    [() => random().shuffle("ab"), type('"ab" as the items', "a writable array or a typed array")],
    [() => random().sample(1, 1), type("1 as the items", "iterable")],
    [() => random().sample([], -1), integer("-1 as the size of a sample", 0)],
    [() => random().setState(1n), type("1n as a state", "an array of bigints")],
    [() => random().setState([1n]), range("1 as the length of a state", "4")],
    [
      () => random().setState([1n, 1n, 1n, 1]),
      type("1 as a word of a state", "a bigint from 0 to 2^64 - 1"),
    ],
    [
      () => random().setState([1n, 1n, 1n, -1n]),
      range("-1n as a word of a state", "a bigint from 0 to 2^64 - 1"),
    ],
    [
      () => restore({ generator: "SplitMix64" }),
      type('"SplitMix64" as the JSON\'s generator', "Xoshiro256Plus"),
    ],
    [() => restore({ version: 2 }), range("2 as the JSON's version", "1")],
    [
      () => restore({ state: ["0123456789abcdef0"] }),
      type("[object Array] as the JSON's state", "an array of strings of 16 hex digits"),
    ],
    [
      () => restore({ state: ["x0123456789abcdef"] }),
      type("[object Array] as the JSON's state", "an array of strings of 16 hex digits"),
    ],
    [() => restore({ gaussian: "1" }), type('"1" as the JSON\'s gaussian', "a number or null")],
  ],
  "HTML": [
    [() => debugCallback({}, 1), type("1 as the log", "a function")],
    [() => decodeEntities(1), type("1 as the text", "a string")],
    [
      () => new HtmlParser(null),
      type("null as a callback", "an object with methods such as startElement"),
    ],
    [
      () => new HtmlParser([]),
      "TypeError: Cannot use an array as a callback: pass compose(...callbacks)",
    ],
    [
      () => new HtmlParser({ onopentag() {} }),
      "TypeError: Cannot call onopentag, a method of htmlparser2: use startElement",
    ],
    [() => new HtmlParser({}, null), type("null as the options", "an object")],
    [() => new HtmlParser({}, { xhtml: 1 }), type("1 as xhtml", "true or false")],
    [() => new HtmlParser({}, { maxTokenLength: 0 }), integer("0 as maxTokenLength", 1)],
    [
      () => new HtmlParser({ configure: (parser) => parser.parseAttribute(1) }),
      type("1 as an attribute's name", "a string"),
    ],
    [
      () => new HtmlParser({ configure: (parser) => parser.parseElement(1) }),
      type("1 as an element", "a name or one of Elements"),
    ],
    [() => new HtmlParser({}).parse(1), type("1 as the source", "a string or a Uint8Array")],
    [() => new HtmlParser({}).write(1), type("1 as a chunk", "a string or a Uint8Array")],
    [
      () => new HtmlParser({}).parse("", { contentType: 1 }),
      type("1 as contentType", "a string or null"),
    ],
    [
      () => new HtmlParser({}).parseStream(1),
      type("1 as the source", "a Response, a ReadableStream or an async iterable"),
    ],
    [
      () => new HtmlParser({}).parseStream(streamOf([1])),
      type("1 as a chunk", "a string or a Uint8Array"),
    ],
    [() => new LinkExtractor({ resources: 1 }), type("1 as resources", "true or false")],
    [() => new LinkExtractor({ anchorText: 1 }), type("1 as anchorText", "true or false")],
    [() => new LinkExtractor().resolve("/a"), type('"/a" as the page\'s URL', "an absolute URL")],
    [() => new TextExtractor({ skipHidden: 1 }), type("1 as skipHidden", "true or false")],
    [() => new TextExtractor({ paragraphs: 1 }), type("1 as paragraphs", "true or false")],
  ],
  "lines and archives": [
    [
      () => new FileLines(1),
      type(
        "1 as a source",
        "a path, a URL, a Blob or a function that gives a stream (readLines takes a stream itself)",
      ),
    ],
    [() => lines({ size: -1 }), integer("-1 as size", 0)],
    [() => lines({ onProgress: 1 }), type("1 as onProgress", "a function")],
    [() => lines({ signal: {} }), type("[object Object] as signal", "an AbortSignal")],
    [() => lines({ terminators: "LF" }), type('"LF" as terminators', "an array")],
    [() => lines({ terminators: 1 }), type("1 as terminators", "iterable")],
    [
      () => lines({ terminators: ["\x9b"] }),
      range('"\\u009b" as a terminator', '"CR", "LF" or "CRLF"'),
    ],
    [() => lines({ maxLineLength: -1 }), integer("-1 as maxLineLength", 0)],
    [
      () => lines({ decompress: "x".repeat(61) }),
      range(
        '"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…" as decompress',
        "auto, none, gzip, deflate, deflate-raw, brotli, zstd, or a function that makes a decompressor",
      ),
    ],
    [
      () => lines({ decompress: () => 1 }).size(),
      type("1 as a decompressor", "a pair of streams, { writable, readable }, or a Node stream"),
    ],
    [() => lines().shard(0, 0), integer("0 as the number of shards", 1)],
    [() => lines().shard(2, 2), integer("2 as the index of a shard", 0, 1)],
    [() => lines().shard(0, 2, -1), integer("-1 as totalBytes", 0)],
    [
      () => lines().shard(0, 2, 2).shard(0, 2, 1),
      range("1 as totalBytes", "2, as in the shard that is split"),
    ],
    [() => lines().scan(1), type("1 as the visitor", "a function")],
    [() => lines().text(1), type("1 as an encoding", "a string")],
    [
      () => lines().text("x"),
      range('"x" as an encoding', 'a label that this runtime knows, such as "windows-1252"'),
    ],
    [() => lines().text("utf-8", { fatal: 1 }), type("1 as fatal", "true or false")],
    [() => new FileLines(() => 1).size(), type("1 as a source", "a stream of bytes")],
    [
      () => readLines(1),
      type("1 as the stream", "a ReadableStream, an async iterable or a Response"),
    ],
    [() => readLines(streamOf([])).scan(1), type("1 as the visitor", "a function")],
    [() => readLines(streamOf(["a"])).scan(() => {}), type('"a" as a chunk', "a Uint8Array")],
    [
      () => readBytes(new Blob([]), { decompress: "gzip" }),
      range('"gzip" as decompress', '"auto" or "none"'),
    ],
    [() => splitLines("a"), type('"a" as the bytes', "a Uint8Array")],
    [() => archive({ maxRecordLength: -1 }), integer("-1 as maxRecordLength", 0)],
    [() => archive({ types: "response" }), type('"response" as types', "an array")],
    [() => archive({ types: 1 }), type("1 as types", "iterable")],
    [() => archive({ types: [1] }), type("1 as a record type", "a string")],
    [() => archive().at(-1), integer("-1 as an offset", 0)],
    [() => archive().at(0, 0), integer("0 as a length", 1)],
  ],
};

describe("a refused call names its cause", () => {
  for (const [area, cases] of Object.entries(ERRORS)) {
    it(`for ${area}`, async () => {
      for (const [call, expected] of cases) {
        assertEquals(await errorOf(call), expected, String(call));
      }
    });
  }
});
