import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BitVector, SubBitVector, Xoshiro256Plus } from "../../mod.ts";
import { pick, someSize } from "../fuzz/dice.ts";
import { fs } from "../support/platform.ts";
import { randomBits, withJunk } from "../support/lists.ts";

const digits = (bits) => bits.map(Number).join("");

/** The rule for each bit, and the length of the result. */
const OPERATIONS = {
  union: [(a, b) => a || b, Math.max],
  intersection: [(a, b) => a && b, Math.min],
  difference: [(a, b) => a && !b, (length) => length],
  symmetricDifference: [(a, b) => a !== b, Math.max],
};
const IN_PLACE = {
  or: "union",
  and: "intersection",
  andNot: "difference",
  xor: "symmetricDifference",
};

/** Two vectors, views or overlapping views, with their bits. */
function somePair(random, round) {
  const limit = round % 25 === 0 ? 300_000 : 9000;
  const density = pick(random, [0, 0.001, 0.5, 1]);
  const bits = randomBits(
    random,
    random.nextBoolean() ? someSize(random, limit) : random.nextInt(limit),
    density,
  );
  const others = pick(random, [
    () => bits,
    () => bits.map((bit) => !bit),
    () => [...bits, ...randomBits(random, 99, 0.01)],
    () => randomBits(random, someSize(random, limit)),
  ])();
  const root = withJunk(bits);
  const partOf = (vector, values) => {
    const from = Math.min(values.length, pick(random, [0, 0, 32, 64, random.nextInt(99)]));
    const to = Math.max(from, values.length - random.nextInt(2) * random.nextInt(70));
    return random.nextBoolean()
      ? [vector, values]
      : [vector.subVector(from, to), values.slice(from, to)];
  };
  return [
    ...partOf(root, bits),
    ...round % 3 === 0 ? partOf(root, bits) : partOf(withJunk(others), others),
  ];
}

describe("set algebra", () => {
  it("agrees with a model, and changes neither operand", () => {
    const random = new Xoshiro256Plus(17);
    const answers = new Set();
    for (let round = 0; round < 400; round++) {
      const [a, aBits, b, bBits] = somePair(random, round);
      const counts = {};
      for (const [name, [rule, lengthOf]] of Object.entries(OPERATIONS)) {
        const length = lengthOf(aBits.length, bBits.length);
        const expected = Array.from(
          { length },
          (_, i) => rule(aBits[i] ?? false, bBits[i] ?? false),
        );
        const result = a[name](b);
        counts[name] = expected.filter(Boolean).length;
        assert(
          result instanceof BitVector && String(result) === digits(expected),
          `${round}: ${name}`,
        );
        assertEquals(a[`${name}Count`](b), counts[name], `${round}: ${name}`);
        result.flipRange();
      }
      const relations = [a.isSubsetOf(b), b.isSupersetOf(a), a.isDisjointFrom(b)];
      assertEquals(
        relations,
        [counts.difference, counts.difference, counts.intersection].map((count) => count === 0),
      );
      answers.add(relations.join());
      assert(String(a) === digits(aBits) && String(b) === digits(bBits));

      const name = pick(random, Object.keys(IN_PLACE));
      const [rule] = OPERATIONS[IN_PLACE[name]];
      const expected = aBits.map((bit, i) => i < bBits.length ? rule(bit, bBits[i]) : bit);
      assert(String(a[name](b)) === digits(expected), `${round}: ${name}`);
      assertEquals(a.count(), expected.filter(Boolean).length);
    }
    assertEquals(answers.size, 4);
  });

  it("leaves the junk past a small wrapped vector alone, and copies an operand that overlaps it", () => {
    const words = Uint32Array.of(1, 2, 0xf4);
    BitVector.wrap(words.subarray(1), 36).xor(BitVector.wrap(words));
    assertEquals([...words], [1, 3, 0xf6]);
  });

  it("works past 2^32 bits", { ignore: !fs || !globalThis.WebAssembly }, () => {
    const far = 2 ** 32 + 5;
    const a = BitVector.fromOnes([3, far, far + 98]);
    const b = BitVector.fromOnes([4, far], far + 1);
    assertEquals([a.intersectionCount(b), a.unionCount(b), a.isDisjointFrom(b)], [1, 4, false]);
    const [aEnd, bEnd] = [a, b].map((vector) => vector.subVector(far - 9000));
    assertEquals([...aEnd.symmetricDifference(bEnd).ones()], [9098]);
    const set = a.asSet().tailSet(2 ** 31 - 1);
    set.addAll([2 ** 31 - 1, 2 ** 31]);
    assertEquals([String(set), set.hashCode()], [
      "{2147483647, 2147483648, 4294967301, 4294967399}",
      105,
    ]);
  });

  it("refuses an operand that is no vector, and a view that is made with new", () => {
    const vector = BitVector.from("01");
    const names = Object.keys(OPERATIONS).flatMap((name) => [name, `${name}Count`]);
    for (
      const name of [
        ...names,
        ...Object.keys(IN_PLACE),
        "isSubsetOf",
        "isSupersetOf",
        "isDisjointFrom",
      ]
    ) {
      for (const other of [null, [true], "01"]) {
        assertThrows(() => vector[name](other), TypeError, "other vector");
      }
    }
    assertThrows(() => new SubBitVector(vector, 1, 3), TypeError, "subVector");
    assertThrows(() => new SubBitVector(), TypeError, "subVector");
  });
});

describe("a set view", () => {
  it("adds, removes and retains as a Set does, from a view or from any iterable", () => {
    const random = new Xoshiro256Plus(18);
    const viewOf = (vector) => {
      const from = random.nextInt(2) * random.nextInt(150);
      const to = pick(random, [from + random.nextInt(200), 1e9]);
      return { set: vector.asSet().subSet(from, to), covers: (x) => x >= from && x < to };
    };
    const someVector = () =>
      withJunk(randomBits(random, random.nextInt(250), pick(random, [0, 0.03, 0.5])));
    for (let round = 0; round < 3000; round++) {
      const vector = someVector();
      const { set, covers } = viewOf(vector);
      const other = viewOf(round % 4 === 0 ? vector : someVector()).set;
      const before = [...vector.ones()];
      const mine = [...set];
      const theirs = [...other];
      const text = String(vector);
      const isEqual = mine.join() === theirs.join();
      assertEquals([set.equals(other), set.equals(new Set(theirs))], [isEqual, isEqual]);

      const name = pick(random, ["addAll", "removeAll", "retainAll"]);
      const operand = pick(random, [
        other,
        other,
        other.values(),
        [...theirs, ...theirs].reverse(),
      ]);
      if (name === "addAll" && !theirs.every(covers)) {
        assertThrows(() => set.addAll(operand), RangeError);
        assertEquals(String(vector), text);
        continue;
      }
      const expected = name === "addAll"
        ? [...new Set([...before, ...theirs])].sort((a, b) => a - b)
        : before.filter((x) => !covers(x) || theirs.includes(x) === (name === "retainAll"));
      assertEquals(
        [set[name](operand), [...vector.ones()], vector.length],
        [
          expected.length !== before.length,
          expected,
          Math.max(text.length, (expected.at(-1) ?? -1) + 1),
        ],
        `${round}: ${name}`,
      );
    }
  });

  it("changes nothing if a position cannot be added, and ignores what cannot be a member", () => {
    const vector = BitVector.from("0100");
    const part = vector.subVector(0, 3).asSet();
    for (const positions of [[0, 3], BitVector.from("1001").asSet(), [0, -1], [0, 1.5]]) {
      assertThrows(() => part.addAll(positions), RangeError);
    }
    assertThrows(() => part.addAll([0, "2"]), TypeError);
    assertThrows(() => part.retainAll(1), TypeError, "iterable");
    assertEquals([part.removeAll(["1", -1, 9]), part.retainAll([1, NaN]), String(vector)], [
      false,
      false,
      "0100",
    ]);
  });

  it("has the string, hash and equality that dsiutils 2.7.2 gives", () => {
    for (
      const [members, text, hash] of [[[], "{}", 0], [[0, 2], "{0, 2}", 2], [
        [5, 70, 1000],
        "{5, 70, 1000}",
        1075,
      ]]
    ) {
      const set = BitVector.fromOnes(members).asSet();
      const seen = [];
      assertEquals([String(set), set.hashCode()], [text, hash]);
      const others = [BitVector.fromOnes(members, 2000).asSet(), new Set(members), members, null];
      assertEquals(others.map((other) => set.equals(other)), [true, true, false, false]);
      set.forEach((...args) => seen.push(args));
      assert(
        seen.length === members.length &&
          seen.every(([a, b, c], i) => a === members[i] && b === a && c === set),
      );
    }
    const many = Array.from({ length: 8193 }, (_, i) => i);
    assertEquals(String(BitVector.fromOnes(many).asSet()), `{${many.join(", ")}}`);
  });
});

describe("a packed list", () => {
  it("searches, compares and prints as an array of its values does", () => {
    const random = new Xoshiro256Plus(19);
    for (let round = 0; round < 300; round++) {
      const width = 1 + random.nextInt(53);
      const some = () => pick(random, [0, 1, 2 ** width - 1, 2 ** (width - 1)]);
      const values = Array.from({ length: random.nextInt(6) }, some);
      const wanted = some();
      const vector = new BitVector(3);
      const wide = new BitVector().asBigIntList(64);
      for (const value of values) vector.append(value, width), wide.push(BigInt(value));
      const twin = vector.copy(3).asIntList(width);
      vector.addAll(randomBits(random, width - 1));
      const list = vector.subVector(3).asIntList(width);
      assertEquals(
        [
          list.toArray(),
          String(list),
          list.indexOf(wanted),
          wide.indexOf(BigInt(wanted)),
          list.includes(wanted),
        ],
        [
          values,
          `[${values.join(", ")}]`,
          values.indexOf(wanted),
          values.indexOf(wanted),
          values.includes(wanted),
        ],
      );
      assertEquals([twin, wide, values].map((other) => list.equals(other)), [true, true, false]);
      assertEquals(list.indexOf(String(wanted)), -1);
      if (values.length > 0) twin.set(0, values[0] ? 0 : 1), wide.set(0, values[0] ? 0n : 1n);
      else twin.push(0), wide.push(0n);
      assertEquals([list.equals(twin), list.equals(wide)], [false, false]);
    }
  });
});

describe("an iterator of ones", () => {
  it("sees the bits that are pushed meanwhile", () => {
    for (
      const iterate of [
        (v, visit) => v.forEachOne(visit),
        (v, visit) => Array.from(v.ones(), visit),
      ]
    ) {
      const vector = BitVector.of(1);
      iterate(vector, () => vector.length < 300 && vector.push(1));
      assertEquals(vector.length, 300);
    }
  });
});
