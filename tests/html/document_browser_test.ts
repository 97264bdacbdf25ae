/** Compares documents and selectors with those of the browser that the suite runs in. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseHtml, Xoshiro256Plus } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { document, inFrame, PAGE_RANGES } from "../support/browser.ts";
import {
  outlineOf,
  SELECTOR_CASES,
  SELECTOR_PAGE,
  someSelector,
  someTagSoup,
  SOUPS,
} from "./document_cases.ts";

/** Tells an element by its name, its attributes and its position. */
function identify(element, positions) {
  return `${positions.get(element)} ${element.localName} ${element.getAttribute("id")} ${
    element.getAttribute("class")
  }`;
}

/** Runs selectors on both documents. Gives the count of those that match something, and those that differ. */
function compareQueries(random, theirs, ours, count) {
  const documents = [theirs, ours];
  const all = documents.map((page) => [...page.querySelectorAll("*")]);
  const positions = all.map((elements) => new Map(elements.map((element, i) => [element, i])));
  const tally = { matching: 0, different: [] };
  for (let i = 0; i < count; i++) {
    const form = someSelector(random, pick(random, all[0]));
    const scope = random.nextInt(5) === 0 ? random.nextInt(all[0].length) : -1;
    const selector = scope >= 0 && random.nextBoolean() ? `:scope > *, :scope ${form}` : form;
    const [expected, found] = documents.map((page, side) =>
      Array.from(
        (all[side][scope] ?? page).querySelectorAll(selector),
        (it) => identify(it, positions[side]),
      ).join()
    );
    if (expected !== "" || found !== "") tally.matching++;
    if (expected !== found) tally.different.push(selector);
  }
  return tally;
}

describe("a browser", { ignore: !document }, () => {
  const random = new Xoshiro256Plus(1);
  for (const [from, to] of PAGE_RANGES) {
    it(`has the same elements and matches on the real pages from ${from} to ${to}`, async () => {
      const different = [];
      let matching = 0;
      for (let i = from; i < to; i++) {
        const url = new URL(`/pages/${i}`, document.URL);
        const ours = parseHtml(await (await fetch(url)).bytes(), { encoding: "utf-8" });
        await inFrame(url, (theirs) => {
          const tally = compareQueries(random, theirs, ours, 100);
          matching += tally.matching;
          different.push(...tally.different.map((selector) => `page ${i}: ${selector}`));
          const [expected, found] = [theirs, ours].map((page) =>
            Array.from(
              page.querySelectorAll("body *"),
              (it) => [it.localName, it.textContent.length, it.children.length].join(),
            )
          );
          const at = expected.findIndex((it, i) => it !== found[i]);
          if (at >= 0) {
            different.push(`page ${i}: element ${at} is ${found[at]}, not ${expected[at]}`);
          }
        });
      }
      assert(matching > 40 * (to - from), `Only ${matching} queries match`);
      assertEquals(different.slice(0, 10), [], `${different.length} of ${matching}`);
    });
  }

  it("finds the listed matches", () => {
    const page = new DOMParser().parseFromString(SELECTOR_PAGE, "text/html");
    for (const [selector, ids] of Object.entries(SELECTOR_CASES)) {
      assertEquals(
        Array.from(page.querySelectorAll(selector), ({ id }) => id).join(""),
        ids,
        selector,
      );
    }
  });

  for (const [kind, tags] of Object.entries(SOUPS)) {
    it(`builds the same tree from generated markup with ${kind}`, () =>
      inFrame("about:blank", (theirs) => {
        const random = new Xoshiro256Plus(2);
        const different = [];
        for (let i = 0; i < 3000; i++) {
          const html = pick(random, ["<!doctype html>", "<!doctype html>", ""]) +
            someTagSoup(random, tags);
          theirs.open().write(html);
          theirs.close();
          const ours = parseHtml(html);
          const [expected, found] = [theirs, ours].map((page) => outlineOf(page.documentElement));
          if (expected !== found) different.push([html, found, expected]);
          else {different.push(
              ...compareQueries(random, theirs, ours, 3).different.map((it) => [html, it]),
            );}
        }
        different.sort((a, b) => a[0].length - b[0].length);
        assertEquals(different.length, 0, different.slice(0, 3).flat().join("\n"));
      }));
  }
});
