import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { AbstractBitVector, BitVector, BooleanArrayList, Xoshiro256Plus } from "../../mod.ts";
import golden from "../fixtures/golden/bits.json" with { type: "json" };
import { fromHex, toHex } from "../support/bytes.ts";
import { replay } from "../support/golden.ts";
import { positionsOf, randomBits, withJunk } from "../support/lists.ts";
import { inspect } from "../support/platform.ts";

const ones = (length) => new BitVector(length).fill(true);

describe("bit vectors", () => {
  it("answer as dsiutils does, with junk past the length too", () => {
    for (const { start, view, calls, end } of golden) {
      for (
        const vector of [
          BitVector.from(start),
          withJunk([...start].map((digit) => digit === "1")),
        ]
      ) {
        replay(view ? vector.subVector(...view) : vector, calls, {
          copy: (subject, ...range) => subject.copy(...range).toString(),
          toBytes: (subject) => toHex(subject.toBytes()),
        });
        assertEquals(vector.toString(), end);
      }
    }
  });

  it("tell a prefix from a proper prefix, as strings do", () => {
    const texts = ["", "0", "1", "10", "101", "1".repeat(64), "1".repeat(65), `${"1".repeat(64)}0`];
    for (const a of texts) {
      for (const b of texts) {
        const [first, second] = [a, b].map((text) => BitVector.from(text));
        assertEquals([first.isPrefix(second), first.isProperPrefix(second)], [
          b.startsWith(a),
          b.startsWith(a) && a !== b,
        ]);
      }
    }
  });

  it("work on ranges long enough for every bulk loop, at any offset, overlapping or not", () => {
    const random = new Xoshiro256Plus(3);
    const length = 200_000;
    const operators = {
      and: (a, b) => a && b,
      or: (a, b) => a || b,
      xor: (a, b) => a !== b,
      andNot: (a, b) => a && !b,
    };
    const [first, second] = [randomBits(random, length + 200), randomBits(random, length + 200)];
    for (const [to, from] of [[0, 0], [32, 64], [5, 37], [3, 70], [70, 3]]) {
      for (const [method, operator] of Object.entries(operators)) {
        const vector = BitVector.from(first);
        const source = method === "xor" && to > 0 ? first : second;
        vector.subVector(to, to + length)[method](
          (source === first ? vector : BitVector.from(source)).subVector(from),
        );
        const expected = first.map((bit, i) =>
          i < to || i >= to + length ? bit : operator(bit, source[i - to + from])
        );
        assertEquals(vector.toArray(), expected, `${method} ${to} ${from}`);
        assertEquals(vector.count(from), expected.slice(from).filter(Boolean).length);
      }
      const vector = BitVector.from(first);
      vector.addElements(to, second.slice(0, from));
      assertEquals(vector.toArray(), first.toSpliced(to, 0, ...second.slice(0, from)));
      vector.removeElements(to, to + from);
      assertEquals([...vector.ones()], positionsOf(first));
    }
  });

  it("treat two vectors on one array as overlapping", () => {
    const vector = BitVector.fromOnes([0], 128);
    BitVector.wrap(vector.words().subarray(1)).or(vector);
    assertEquals([...vector.ones()], [0, 32]);
  });

  it("are made from positions, strings, lists and bytes", () => {
    assertEquals(BitVector.fromOnes([3, 1, 3]).toString(), "0101");
    assertEquals(BitVector.from(BooleanArrayList.of(true, false)).toString(), "10");
    assertEquals(BitVector.from(BitVector.of(0, 1, true).subVector(1)).getInt(1), 1);
    assertEquals(BitVector.from(JSON.parse(JSON.stringify(BitVector.of(0, 1)))).toString(), "01");
    assertEquals(
      BitVector.fromBytes(fromHex("ff 0000000000000002 fffffffffffffffe").subarray(1)).count(),
      1,
    );
    assertThrows(() => BitVector.fromOnes([4], 4), RangeError);
    assertThrows(() => BitVector.from("01 1"), RangeError, "position 2");
    assertThrows(() => BitVector.of(2), TypeError);
    assertThrows(
      () => new (class extends AbstractBitVector {})(),
      TypeError,
      "AbstractBooleanList",
    );
  });

  it("share a wrapped array until they outgrow it, and leave its other bits alone", () => {
    const words = Uint32Array.of(0xffffff00);
    const vector = BitVector.wrap(words, 8).flipRange(0, 4);
    vector.unset(0);
    vector.length = 6;
    assertEquals([words[0], vector.count(), vector.words()[0]], [0xffffff0e, 3, 0xffffff0e]);
    vector.length = 40;
    vector.set(0);
    vector.trim();
    assertEquals([words[0], [...vector.words()]], [0xffffff0e, [15, 0]]);
    assertEquals([...vector.subVector(1, 3).words()], [3]);
    assertThrows(() => BitVector.wrap(words, 33), RangeError);
    assertThrows(() => BitVector.wrap(new Int32Array(1)), TypeError);
  });

  it("compare a range", () => {
    const vector = BitVector.from("0110");
    assertEquals([
      vector.equals(BitVector.from("111"), 1, 3),
      vector.equals(BitVector.from("111"), 0, 3),
    ], [true, false]);
    assert(
      vector.equals(BooleanArrayList.of(true, true, true, false), 1) && !vector.equals(null, 1),
    );
    assertThrows(() => vector.equals(BitVector.from("01"), 0, 3), RangeError);
  });

  it("follow a change of length while their ones are visited", () => {
    for (
      const visitAll of [(vector, visit) => vector.forEachOne(visit), (vector, visit) => {
        for (const position of vector.ones()) visit(position);
      }]
    ) {
      const vector = ones(100);
      const seen = [];
      visitAll(vector, (position) => (seen.push(position), vector.length = 3));
      assertEquals(seen, [0, 1, 2]);
      // The vector moves to a larger array, and the old one keeps its ones.
      const grown = ones(20);
      const visited = [];
      visitAll(grown, (position) => {
        visited.push(position);
        grown.length = 5000;
        grown.unset(position + 1);
      });
      assertEquals(visited, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18]);
      const inView = [];
      visitAll(ones(100).subVector(30, 35), (position) => inView.push(position));
      assertEquals(inView, [0, 1, 2, 3, 4]);
      const parent = ones(100);
      assertThrows(() => visitAll(parent.subVector(5), () => parent.pop()), RangeError, "shrunk");
    }
  });

  it("leave the bits after a view out of its copy", () => {
    const copy = ones(100).subVector(32, 37).copy();
    assertEquals(copy.words()[0], 0b11111);
  });

  it("print briefly", () => {
    assertEquals(inspect(BitVector.from("0110").subVector(1)), "SubBitVector(3) [110]");
    assertEquals(
      inspect(new BitVector(1e6)),
      `BitVector(1000000) [${"0".repeat(128)}... 999872 more]`,
    );
  });

  it("see what is written ahead while their ones are visited", () => {
    for (
      const visitAll of [(v, visit) => v.forEachOne(visit), (v, visit) => {
        for (const i of v.ones()) visit(i);
      }]
    ) {
      const sieve = ones(55).subVector(5).fill(false, 0, 2);
      const primes = [];
      visitAll(sieve, (prime) => {
        primes.push(prime);
        for (let i = 2 * prime; i < 50; i += prime) sieve.unset(i);
      });
      assertEquals(primes, [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]);
      const chain = BitVector.of(1);
      const seen = [];
      visitAll(chain, (i) => seen.push(i) < 5 && chain.asSet().add(i + 10));
      assertEquals(seen, [0, 10, 20, 30, 40]);
    }
  });

  it("refuse a mapping or a test that changes their length", () => {
    for (const method of ["replaceAll", "removeIf"]) {
      const vector = BitVector.of(1);
      assertThrows(
        () => vector[method](() => (vector.push(1), false)),
        TypeError,
        "changed the length",
      );
      assertEquals(String(vector), "11");
    }
  });
});

describe("faults of Java and of other bit sets", () => {
  it("a sub-vector neither reads nor writes the bit after its end", () => {
    const vector = BitVector.from("0001");
    const view = vector.subVector(1, 3);
    for (const method of ["get", "set", "unset", "flip"]) {
      assertThrows(() => view[method](2), RangeError, "the length is 2");
    }
    assertEquals([view.nextOne(0), [...view.ones()], vector.toString()], [-1, [], "0001"]);
  });

  it("previousZero is right at multiples of 64", () => {
    const vector = ones(192);
    vector.unset(5);
    assertEquals([64, 128, 192].map((index) => vector.previousZero(index)), [5, 5, 5]);
  });

  it("and, or and xor stop at the end of the shorter vector", () => {
    assertEquals(ones(6).and(new BitVector(2)).toString(), "001111");
    for (const method of ["or", "xor"]) {
      assertEquals(new BitVector(6)[method](withJunk([true])).toString(), "100000");
      assertEquals([...new BitVector(2)[method](ones(40)).words()], [3]);
    }
  });

  it("bits 31 and 63 count as 2, and 96 ones iterate as 96 values", () => {
    assertEquals(BitVector.fromOnes([31, 63]).count(), 2);
    assertEquals([...ones(96).ones()], Array.from({ length: 96 }, (_, i) => i));
    assertEquals([...ones(96).subVector(30, 33).ones()], [0, 1, 2]);
  });

  it("spare capacity never counts as length", () => {
    const vector = ones(3);
    vector.ensureCapacity(10_000);
    for (let round = 0; round < 100; round++) vector.or(ones(500)).xor(vector.copy()).flipRange();
    assertEquals([vector.length, vector.count(), vector.firstZero(), vector.words().length], [
      3,
      3,
      -1,
      1,
    ]);
  });

  it("shrinking and growing again gives zeros", () => {
    const vector = ones(200);
    vector.length = 3;
    vector.length = 200;
    assertEquals(vector.count(), 3);
  });

  it("Java's clear(i) and flip(from, to) name what to use instead", () => {
    assertThrows(() => ones(2).clear(1), TypeError, "unset");
    assertThrows(() => ones(2).flip(0, 1), TypeError, "flipRange");
  });
});

describe("the limits of bit vectors", () => {
  it("nothing wraps at 2^31 or 2^32", () => {
    const marks = [5, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 70];
    const vector = BitVector.fromOnes(marks, 2 ** 32 + 100);
    assertEquals([vector.count(), [...vector.ones()], vector.get(0), vector.get(2 ** 32)], [
      5,
      marks,
      false,
      true,
    ]);
    assertEquals([vector.nextOne(2 ** 32 + 1), vector.previousOne(2 ** 32 - 1)], [
      2 ** 32 + 70,
      2 ** 31,
    ]);
    const view = vector.subVector(2 ** 32 - 2, 2 ** 32 + 2).xor(BitVector.from("1100"));
    view.insert(0, true);
    assertEquals([view.toString(), vector.lastOne(), vector.getBits(2 ** 32 - 2, 2 ** 32 + 2)], [
      "11010",
      2 ** 32 + 71,
      11,
    ]);
    assertThrows(() => vector.toString(), RangeError, "limit");
    assertThrows(() => vector.toArray(), RangeError, "limit");
  });

  it("a size, a width or a value past its limit is a RangeError", () => {
    const vector = new BitVector(100);
    for (const size of [2 ** 35 + 1, -1, 0.5, NaN]) {
      assertThrows(() => new BitVector(size), RangeError);
      assertThrows(() => vector.length = size, RangeError);
      assertThrows(() => vector.ensureCapacity(size), RangeError);
    }
    assertThrows(() => vector.getBits(0, 54), RangeError, "53");
    assertThrows(() => vector.getLong(0, 65), RangeError, "64");
    for (
      const args of [[4, 2], [-1, 8], [-1n, 64], [1n << 64n, 64], [0, 65], [0.5, 8], [2 ** 60, 64]]
    ) {
      assertThrows(() => vector.append(...args), RangeError);
    }
    assertThrows(() => vector.append("1", 1), TypeError);
    assertThrows(() => vector.and([true]), TypeError);
    assertThrows(() => vector.previousOne(101), RangeError);
    assertEquals([vector.length, vector.nextOne(2 ** 40)], [100, -1]);
  });

  it("fromBytes checks the header against the payload", () => {
    assertThrows(() => BitVector.fromBytes(fromHex("00000000")), RangeError, "truncated");
    assertThrows(
      () => BitVector.fromBytes(fromHex("0000000700000000 00")),
      RangeError,
      "truncated",
    );
    assertThrows(() => BitVector.fromBytes(fromHex("ffffffffffffffff")), RangeError, "limit");
    assertThrows(() => BitVector.fromBytes(fromHex("0000000000000000 00")), RangeError, "corrupt");
  });
});

describe("a bit vector", () => {
  it("finds the one bit in which a long vector differs, at any offsets", () => {
    const random = new Xoshiro256Plus(1);
    const bits = BitVector.from(randomBits(random, 200_000));
    const shifted = (offset) => {
      const padded = new BitVector(offset);
      padded.addAll(bits);
      return padded.subVector(offset);
    };
    for (
      const [a, b] of [[0, 0], [0, 7], [5, 64], [33, 9]].map((offsets) => offsets.map(shifted))
    ) {
      assertEquals([a.longestCommonPrefixLength(b), a.equals(b)], [bits.length, true]);
      for (let trial = 0; trial < 60; trial++) {
        const place = random.nextInt(bits.length >> trial % 10);
        b.flip(place);
        assertEquals([a.longestCommonPrefixLength(b), a.equals(b), a.compareTo(b)], [
          place,
          false,
          a.get(place) ? 1 : -1,
        ]);
        b.flip(place);
      }
    }
  });

  it("compares a long run of zeros with a view that has ones before and within it", () => {
    const zeros = new BitVector(9000);
    const view = BitVector.fromOnes([9000 + 700], 18_000).subVector(9000);
    assertEquals([view.longestCommonPrefixLength(zeros), zeros.longestCommonPrefixLength(view)], [
      700,
      700,
    ]);
  });

  it("counts, searches and reverses as an array does, at every short length", () => {
    const random = new Xoshiro256Plus(2);
    for (let length = 0; length < 140; length++) {
      const model = randomBits(random, length, [0, 0.5, 1][length % 3]);
      const vector = withJunk(model);
      const middle = length >> 1;
      const onesIn = (...range) => model.slice(...range).filter(Boolean).length;
      assertEquals([vector.count(), vector.count(middle), vector.count(undefined, middle)], [
        onesIn(),
        onesIn(middle),
        onesIn(0, middle),
      ]);
      assertEquals([vector.includes(true), vector.includes(false)], [
        model.includes(true),
        model.includes(false),
      ]);
      vector.reverse();
      assertEquals([...vector], model.toReversed());
    }
  });

  it("keeps a nested view that ends where its parent ends, after a change of length", () => {
    const vector = BitVector.from("00110");
    const inner = vector.subVector(1, 4).subVector(1);
    vector.length = 4;
    assertEquals(String(inner), "11");
  });
});
