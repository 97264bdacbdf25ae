import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BitVector, EliasFano } from "../../mod.ts";
import { concat, fromHex, utf8 } from "../support/bytes.ts";

// How `ObjectOutputStream` starts an object: the magic number, the version and the class name.
const SERIALIZED = concat(
  fromHex("aced 0005 73 72 0024"),
  utf8("it.unimi.dsi.bits.LongArrayBitVector"),
);

const READERS = [
  { type: BitVector, header: 8, code: "too-large", advice: "BitVectors.writeFast" },
  { type: EliasFano, header: 16, code: "unsupported", advice: "EliasFano.from" },
];

for (const { type, header, code, advice } of READERS) {
  const refusal = (bytes) => assertThrows(() => type.fromBytes(bytes), RangeError);

  describe(`${type.name}.fromBytes`, () => {
    it("names a Java-serialized object of any size, and says what to do", () => {
      for (let size = 4; size <= SERIALIZED.length; size++) {
        const bytes = concat(fromHex("00"), SERIALIZED).subarray(1, 1 + size);
        assertThrows(() => type.fromBytes(bytes), RangeError, "they are a Java-serialized object");
        assertThrows(() => type.fromBytes(bytes), RangeError, advice);
        assertEquals(refusal(bytes)["code"], size < header ? "truncated" : code);
      }
    });

    it("does not blame Java if one of the first four bytes differs or is missing", () => {
      for (let at = 0; at < 4; at++) {
        const changed = refusal(SERIALIZED.with(at, 1));
        const cut = refusal(SERIALIZED.subarray(0, at));
        assertEquals([changed["code"], cut["code"]], [code, "truncated"]);
        assertEquals(/Java/.test(changed.message + cut.message), false);
      }
    });
  });
}
