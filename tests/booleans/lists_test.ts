import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  AbstractBooleanList,
  BitVector,
  BooleanArrayList,
  BooleanImmutableList,
  unmodifiable,
} from "../../mod.ts";
import golden from "../fixtures/golden/booleans.json" with { type: "json" };
import { replay } from "../support/golden.ts";
import { LIST_KINDS, PlainList } from "../support/lists.ts";
import { inspect } from "../support/platform.ts";

const T = true;
const F = false;

for (const [kind, make] of Object.entries(LIST_KINDS)) {
  describe(kind, () => {
    it("visits no element that forEach's visitor has added or removed, as an array does", () => {
      for (const change of [(list) => list.push(T), (list) => list.pop()]) {
        const visitsOf = (list) => {
          const visits = [];
          list.forEach((value, index) => visits.push([value, index]) < 9 && change(list));
          return visits;
        };
        assertEquals(visitsOf(make([T, F, F, T])), visitsOf([T, F, F, T]));
      }
    });

    it("answers at() as an array does", () => {
      const values = [T, F, T];
      const list = make(values);
      for (const index of [-4, -3, -1, 0, 1.5, 2, 3, NaN]) {
        assertEquals(list.at(index), values.at(index));
      }
    });

    it("grows one element at a time, past any capacity", () => {
      const list = make([]);
      const model = Array.from({ length: 300 }, (_, i) => i % 3 === 0);
      for (const value of model) list.push(value);
      assertEquals([...list], model);
    });

    it("answers as fastutil does", () => {
      for (const { start, view, calls, end } of golden) {
        const list = make(start);
        const own = list instanceof BitVector ? ["hashCode", "toString"] : [];
        replay(
          view ? list.subList(...view) : list,
          calls.filter(([method]) => !own.includes(method)),
        );
        assertEquals(list.toArray(), end);
      }
    });

    it("compares a sub-list from its own start, which Java forgets", () => {
      assertEquals(make([T, T, F, T]).subList(2, 4).compareTo(make([F, T])), 0);
      assertEquals(make([F, F, T]).subList(2).compareTo(make([F])), 1);
    });

    it("refuses bad arguments, and changes nothing", () => {
      const list = make([T, F, T]);
      for (const bad of [-1, 4, 1.5, NaN, Infinity, 2 ** 32, 2 ** 32 + 1]) {
        for (
          const method of ["get", "set", "peek", "insert", "removeAt", "subList", "listIterator"]
        ) {
          assertThrows(
            () => list[method](bad, ...(/set|insert/.test(method) ? [T] : [])),
            RangeError,
            String(bad),
          );
        }
        assertThrows(() => list.fill(F, 0, bad), RangeError);
        assertThrows(() => list.addElements(bad, [T]), RangeError);
      }
      assertThrows(() => list.removeElements(2, 1), RangeError);
      assertThrows(() => list.setElements(2, [F, F]), RangeError);
      assertThrows(() => list.length = -1, RangeError);
      assertThrows(() => list.get("1"), TypeError, '"1"');
      assertThrows(() => list.get(1n), TypeError, "1n");
      assertThrows(() => list.push(T, "yes"), TypeError, '"yes"');
      assertThrows(() => list.setElements(0, [F, null]), TypeError, "null");
      assertThrows(() => list.addAll(5), TypeError, "iterable");
      assertThrows(() => list.replaceAll((_, i) => i < 2 ? F : undefined), TypeError);
      assertThrows(() => list.removeIf((_, i) => i < 2 || null.fail), TypeError);
      assertThrows(() => list.compareTo([T]), TypeError);
      assertThrows(() => list.getElements(0, 1, {}), TypeError);
      assertThrows(() => list.sort(null), TypeError);
      assertThrows(() => make([]).pop(), RangeError, "empty");
      assertEquals(list.toArray(), [T, F, T]);
    });

    it("gives a RangeError for a view whose parent has shrunk below its end", () => {
      const list = make([T, F, T, F, T, F]);
      const outer = list.subList(1, 5);
      const inner = outer.subList(1, 4);
      const deepest = inner.subList(0, 1);
      outer.pop();
      assertThrows(() => inner.get(0), RangeError, "shrunk");
      assertThrows(() => deepest.push(T), RangeError, "shrunk");
      assert(inspect(inner).includes("shrunk"));
      list.length = 3;
      assertThrows(() => outer.length, RangeError, "shrunk");
      assertEquals(list.toArray(), [T, F, T]);
    });

    it("nests views without a limit of depth", () => {
      const list = make([F]);
      let view = list;
      for (let depth = 0; depth < (list instanceof BitVector ? 50_000 : 3000); depth++) {
        view = view.subList(0, 1);
      }
      view.push(T);
      assertEquals(list.toArray(), [F, T]);
    });

    it("edits through a list iterator as Java does", () => {
      const list = make([T, F, T]);
      const cursor = list.listIterator(1);
      assertThrows(() => cursor.remove(), TypeError, "nextBoolean");
      assertEquals([cursor.nextBoolean(), cursor.nextIndex(), cursor.previousIndex()], [F, 2, 1]);
      cursor.remove();
      assertThrows(() => cursor.set(T), TypeError);
      cursor.add(F);
      assertEquals([cursor.previousBoolean(), cursor.previousBoolean(), cursor.hasPrevious()], [
        F,
        T,
        F,
      ]);
      cursor.set(F);
      assertThrows(() => cursor.previousBoolean(), RangeError);
      while (cursor.hasNext()) cursor.nextBoolean();
      assertThrows(() => cursor.nextBoolean(), RangeError);
      assertEquals(list.toArray(), [F, F, T]);
    });

    it("equals every other kind of list with the same elements, and nothing else", () => {
      const list = make([T, F]);
      for (const other of Object.values(LIST_KINDS)) {
        assert(list.equals(other([T, F])) && !list.equals(other([T])));
      }
      for (const other of [null, undefined, "10", [T, F]]) assert(!list.equals(other));
    });

    it("visits, sorts by a one-sided comparison, and clears", () => {
      const list = make([T, F]);
      const seen = [];
      const out = [F, F, T];
      list.forEach((value, index) => seen.push([index, value]));
      assertEquals(seen, [[0, T], [1, F]]);
      assertStrictEquals(list.getElements(0, 2, out), out);
      assertEquals(out, [T, F, T]);
      assertEquals(list.sort((a, b) => a > b ? 1 : 0).toArray(), [F, T]);
      list.clear();
      assert(list.isEmpty());
    });
  });
}

describe("read-only lists", () => {
  const WRITES = [
    ["set", 0, T],
    ["push", T],
    ["pop"],
    ["insert", 0, T],
    ["removeAt", 0],
    ["remove", F],
    ["clear"],
    ["addAll", []],
    ["setElements", 0, []],
    ["removeElements", 0, 0],
    ["removeAll", []],
    ["retainAll", [T]],
    ["removeIf", () => F],
    ["replaceAll", (value) => value],
    ["sort"],
    ["reverse"],
    ["fill", T, 0, 0],
  ];

  it("refuse every write, through views and iterators too", () => {
    for (const whole of [BooleanImmutableList.of(T), unmodifiable(BitVector.of(1))]) {
      for (const list of [whole, whole.subList(0)]) {
        for (const [method, ...args] of WRITES) {
          assertThrows(() => list[method](...args), TypeError, "read-only");
        }
        assertThrows(() => list.length = 0, TypeError);
        assertThrows(() => list.listIterator().add(T), TypeError);
        assertEquals(list.toArray(), [T]);
      }
    }
  });

  it("copy their values if immutable, and follow their list if a view", () => {
    const source = BooleanArrayList.of(T);
    const lists = [
      BooleanImmutableList.from(source),
      unmodifiable(source),
      BooleanImmutableList.empty(),
      BooleanImmutableList.singleton(F),
    ];
    source.push(F);
    assertEquals(JSON.stringify(lists), "[[true],[true,false],[],[false]]");
    assertThrows(() => unmodifiable([T]), TypeError);
  });

  it("leave a list of fixed length whole when a removal is refused", () => {
    const list = new PlainList([T, F, T]);
    list.resize = AbstractBooleanList.prototype.resize;
    assertThrows(() => list.removeAt(0), TypeError, "fixed length");
    assertThrows(() => list.removeIf((value) => value), TypeError);
    assertEquals(list.toArray(), [T, F, T]);
  });
});

describe("a list that can be resized and not written", () => {
  it("loses its last element, and is left whole by any other edit", () => {
    const list = new PlainList([T, F, T]);
    list.write = AbstractBooleanList.prototype.write;
    for (const edit of [() => list.push(T), () => list.removeAt(1)]) assertThrows(edit, TypeError);
    assertEquals([list.removeAt(2), list.toArray()], [T, [T, F]]);
  });
});

describe("the storage of a BooleanArrayList", () => {
  it("is shared when wrapped, until it is outgrown", () => {
    const bytes = Uint8Array.of(0, 9);
    const list = BooleanArrayList.wrap(bytes);
    const copy = list.copy();
    list.set(0, T);
    list.ensureCapacity(100);
    list.set(1, F);
    list.trim();
    assertEquals([[...bytes], list.toArray(), copy.toArray()], [[1, 9], [T, F], [F, T]]);
    assertThrows(() => list.length = 2 ** 33, RangeError);
    assertThrows(() => BooleanArrayList.wrap([1]), TypeError);
  });

  it("prints briefly", () => {
    assertEquals(inspect(BooleanArrayList.of(T, F)), "BooleanArrayList(2) [true, false]");
    assert(inspect(BooleanArrayList.wrap(new Uint8Array(1e6))).endsWith("false, ... 999900 more]"));
  });
});
