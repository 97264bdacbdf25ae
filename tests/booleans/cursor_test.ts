import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { unmodifiable, Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { LIST_KINDS, randomBits } from "../support/lists.ts";

describe("a list iterator", () => {
  it("steps, skips and edits as a model does, on every kind of list", () => {
    const random = new Xoshiro256Plus(22);
    for (let round = 0; round < 200; round++) {
      const values = randomBits(random, random.nextInt(12));
      const list = pick(random, Object.values(LIST_KINDS))(values);
      const cursor = list.listIterator();
      let at = 0;
      let last = null;
      for (let step = 0; step < 30; step++) {
        const count = pick(random, [0, 1, 2, 5, Infinity]);
        const value = random.nextBoolean();
        const call = pick(random, ["skip", "back", "add", "set", "remove", "iterate"]);
        if (call === "skip" || call === "back") {
          const passed = Math.min(count, call === "skip" ? values.length - at : at);
          assertEquals(cursor[call](count), passed);
          at += call === "skip" ? passed : -passed;
          if (passed > 0) last = call === "skip" ? at - 1 : at;
        } else if (call === "iterate") {
          assertEquals([...cursor], values.slice(at));
          if (at < values.length) last = (at = values.length) - 1;
        } else if (call === "add") cursor.add(value), values.splice(at++, 0, value), last = null;
        else if (last === null) assertThrows(() => cursor[call](value), TypeError);
        else if (call === "set") cursor.set(values[last] = value);
        else cursor.remove(), values.splice(at = last, 1), last = null;
        assertEquals([cursor.nextIndex(), list.toArray()], [at, values]);
        assertEquals([cursor.hasPrevious(), cursor.hasNext()], [at > 0, at < values.length]);
      }
    }
  });

  it("refuses a bad count, and serves a read-only list too", () => {
    const cursor = unmodifiable(LIST_KINDS.BitVector([true, false])).listIterator();
    for (const count of [-1, 0.5, NaN]) assertThrows(() => cursor.skip(count), RangeError);
    assertThrows(() => cursor.back("1"), TypeError);
    assertEquals([cursor.skip(1), ...cursor], [1, false]);
  });
});
