import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { END } from "../../html/kernel/_buffers.ts";
import { prefersCodeUnits, UNITS_BEFORE_LOADING } from "../../html/kernel/_code_units.ts";
import { WINDOW } from "../../html/kernel/_memory_map.ts";
import { Session } from "../../html/kernel/_session.ts";
import { readBuffer } from "../../html/kernel/_strings.ts";
import { Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { cut } from "../support/bytes.ts";
import { eventsOf } from "./oracles.ts";

const EDGES = [..."\x7f\x80\xff\u0100\u07ff\u0800\u7fff\u8000\u8041\ud7ff\ue000\uffff"];
const PAIRS = ["\u{10000}", "😀", "\u{10ffff}"];
const LONE = ["\ud800", "\udbff", "\udc00", "\udfff"];
const MARKUP = ["<p>", "</p>", '<a href="', '">', "&amp;", "\r\n", "<!--", "-->"];

function someText(random, count, pieces) {
  const piece = () => "x".repeat(random.nextInt(2) * random.nextInt(40)) + pick(random, pieces);
  return Array.from({ length: count }, piece).join("");
}

describe("strings as UTF-16", () => {
  it("come through the kernel's encoder unchanged", () => {
    const random = new Xoshiro256Plus(1);
    for (let round = 0; round < 500; round++) {
      const text = someText(random, random.nextInt(9), [...EDGES, ...PAIRS, ...LONE, ""]);
      const session = new Session(), kernel = session.enter();
      const at = kernel.get(WINDOW + END) + text.length + 32;
      // What follows the range must not be taken for a part of it.
      (text + pick(random, ["\udc00", "x"])).split("").forEach((unit, i) =>
        kernel.view.setUint16(at + 2 * i, unit.charCodeAt(0), true)
      );
      kernel.run.encodeUnits(at, at + 2 * text.length);
      assertEquals(readBuffer(kernel, WINDOW), text);
      session.close();
    }
  });

  it("take the serializer's way on Deno, once a job is large", { ignore: !globalThis.Deno }, () => {
    prefersCodeUnits("x".repeat(UNITS_BEFORE_LOADING + 1));
    assert(prefersCodeUnits("€".repeat(20_000)));
    assert(!prefersCodeUnits("é".repeat(20_000)) && !prefersCodeUnits("€".repeat(100)));
  });

  it("give the same events whole and in short chunks, which take the other way", () => {
    prefersCodeUnits("x".repeat(UNITS_BEFORE_LOADING + 1));
    const random = new Xoshiro256Plus(2);
    const pages = [
      someText(random, 12_000, [...EDGES, ...PAIRS, ...MARKUP]),
      someText(random, 12_000, [...EDGES, ...PAIRS, ...LONE, ...MARKUP]),
      // These fill all the room for their UTF-8, and put a pair across the end of each piece.
      `&amp;${"€".repeat(100_000)}`,
      `&amp;${"😀".repeat(50_000)}`,
      `<a href="${"€".repeat(300_000)}&amp;">`,
    ];
    for (const page of pages) assertEquals(eventsOf(page), eventsOf(cut(page, 999)));
  });
});
