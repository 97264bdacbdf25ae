import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseHtml } from "../../mod.ts";
import { SELECTOR_CASES, SELECTOR_PAGE } from "./document_cases.ts";

const idsOf = (elements) => elements.map((element) => element.getAttribute("id")).join("");

describe("a selector", () => {
  it("finds what a browser finds", () => {
    const page = parseHtml(SELECTOR_PAGE);
    for (const [selector, ids] of Object.entries(SELECTOR_CASES)) {
      assertEquals(idsOf(page.querySelectorAll(selector)), ids, selector);
    }
  });

  it("looks below an element, but may match its ancestors", () => {
    const page = parseHtml(SELECTOR_PAGE);
    const [list, last] = page.querySelectorAll("ul, #e");
    assertEquals(idsOf(list.querySelectorAll("body li, ul")), "bce");
    assertEquals([list, last].map((scope) => idsOf(scope.querySelectorAll(":scope > *"))), [
      "bce",
      "f",
    ]);
    assertEquals([last.matches(":scope:last-child"), last.matches(":has(:scope)")], [true, false]);
    assertEquals([last.closest(":has(> :scope)") === list, last.closest("p")], [true, null]);
  });

  it("ignores the case of classes and ids only in quirks mode", () => {
    const count = (doctype) =>
      parseHtml(`${doctype}<p id=a class=B>`).querySelectorAll("#A.b").length;
    assertEquals([count(""), count("<!doctype html>")], [1, 0]);
  });

  it("that is bad or not supported is refused, with its place", () => {
    const cases = {
      "": "position 0, its end: expected a selector",
      "a >": "position 3",
      "a,,b": 'position 2, before ",b"',
      "> a": "position 0",
      "a)": "position 1",
      "#1": "cannot start with a digit",
      "a[href": 'expected "]"',
      "a[href=/b]": "position 7",
      "[a='b]": "position 3",
      "[a=b x]": "position 5",
      "p:hover": 'position 1, before ":hover": ":hover" is not supported',
      "p:contains(a)": '":contains()" is not supported',
      "p::before": "pseudo-elements",
      "svg|a": "namespaces",
      ":not": '":not" is not supported',
      ":first-child(1)": "not supported",
      ":nth-child(2n+)": "position 13",
      ":nth-of-type(1 of a)": "position 15",
      ":is(a, :x)": "position 7",
      [":not(".repeat(9999)]: "more than 256 deep",
      ["a ".repeat(9999)]: "more than 256 deep",
    };
    const page = parseHtml("");
    for (const [selector, message] of Object.entries(cases)) {
      assertThrows(() => page.querySelector(selector), SyntaxError, message);
    }
    assertThrows(() => page.querySelectorAll(undefined), TypeError, "a selector");
  });

  it("works on 100,000 nested or sibling elements", () => {
    const nested = parseHtml(`${"<div>".repeat(100_000)}<span>a`);
    const siblings = parseHtml("<p>".repeat(100_000));
    const cases = [
      [nested, "div div div div span", 1],
      [nested, "p div div div", 0],
      [nested, "div:has(span) > div", 99_999],
      [nested, "div:has(div div p), :not(:has(*))", 2],
      [siblings, "p ~ p ~ p", 99_998],
      [siblings, "q ~ p", 0],
      [siblings, "p:has(~ p + p)", 99_998],
      [siblings, "p:nth-last-child(2n), p:nth-of-type(1)", 50_000],
    ];
    for (const [page, selector, count] of cases) {
      assertEquals(page.querySelectorAll(selector).length, count, selector);
    }
    assertEquals([
      nested.documentElement.textContent,
      nested.querySelector("span").closest("body").innerText,
    ], ["a", "a"]);
  });
});
