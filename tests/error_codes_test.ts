import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BitVector, EliasFano, FileLines, readLines, WarcFile, Xoshiro256Plus } from "../mod.ts";
import { http, record, response } from "./io/warc/archives.ts";
import { collect, concat, fromHex, gzip, utf8 } from "./support/bytes.ts";

const lines = (content, options = {}) => new FileLines(new Blob([content]), options);
const archive = (content, options = {}) => new WarcFile(new Blob([content]), options);
const FIRST = record("resource", "a");

describe("an error about input", () => {
  it("keeps its class, and has a code, and an offset or a status where one applies", async () => {
    const packed = await gzip("a\n");
    const list = EliasFano.from([5, 900]).toBytes();
    const state = new Xoshiro256Plus(0).toJSON();
    const offset = FIRST.length;
    const second = (bytes, options?) => archive(concat(FIRST, bytes), options);
    const cases = [
      [() => collect(lines(packed.subarray(0, -1))), Error, "truncated"],
      [() => collect(lines(packed.with(-5, 1))), Error, "corrupt"],
      [() => collect(lines(fromHex("fd377a585a00"))), Error, "unsupported"],
      [() => collect(lines("abc", { maxLineLength: 2 })), RangeError, "too-large"],
      [() => collect(lines(fromHex("61ff")).text()), TypeError, "corrupt"],
      [() => collect(lines("a").json()), SyntaxError, "corrupt"],
      [() => collect(lines('{\n"a": 1\n}').json()), SyntaxError, "unsupported"],
      [() => collect(lines(packed).shard(0, 2)), Error, "unsupported"],
      [() => collect(lines("a").shard(0, 2, 9)), Error, "truncated"],
      [() => collect(readLines(new Response("", { status: 404 }))), Error, "http", { status: 404 }],
      [() => collect(archive("%PDF-1.4")), Error, "unsupported"],
      [() => collect(second(FIRST.subarray(0, 30))), Error, "truncated", { offset }],
      [() => collect(second(utf8("junk!"))), Error, "corrupt", { offset }],
      [() => collect(second(utf8(`WARC/1.1${" ".repeat(2 ** 20)}`))), RangeError, "too-large", {
        offset,
      }],
      [() => archive(FIRST).at(1), Error, "corrupt", { offset: 1 }],
      [
        async () => (await second(FIRST, { maxRecordLength: 0 }).at(offset)).block(),
        RangeError,
        "too-large",
        { offset },
      ],
      [
        async () =>
          (await second(response(packed.subarray(0, -1), ["Content-Encoding: gzip"])).at(offset))
            .payload(),
        Error,
        "truncated",
        { offset },
      ],
      [() => BitVector.fromBytes(new Uint8Array(3)), RangeError, "truncated"],
      [() => BitVector.fromBytes(new Uint8Array(9)), RangeError, "corrupt"],
      [() => BitVector.fromBytes(http("")), RangeError, "too-large"],
      [() => EliasFano.fromBytes(list.subarray(0, -1)), RangeError, "truncated"],
      [() => EliasFano.fromBytes(list.with(5, 2)), RangeError, "unsupported"],
      [() => EliasFano.fromBytes(list.with(7, 60)), RangeError, "corrupt"],
      [() => Xoshiro256Plus.fromJSON({ ...state, version: 2 }), RangeError, "unsupported"],
      [() => Xoshiro256Plus.fromJSON({ ...state, state: [] }), RangeError, "corrupt"],
    ];
    for (const [fail, Class, code, facts = {}] of cases) {
      const error = await (async () => void await fail())().catch((error) => error);
      assertEquals([error.constructor, error.code, error.offset, error.status], [
        Class,
        code,
        facts.offset,
        facts.status,
      ], `${fail}`);
    }
  });
});
