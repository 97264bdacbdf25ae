import { assert, assertEquals } from "@std/assert";
import { extractContent, extractText, parseHtml } from "../../mod.ts";
import { SELECTOR_CASES, SELECTOR_PAGE, someSelector } from "../html/document_cases.ts";
import { assertSameStructure, someDocument } from "../html/markdown_oracle.ts";
import { eventsOf } from "../html/oracles.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { mutate, pick, someChunks } from "./dice.ts";
import { foreignTree, repeat, TREE_PIECES } from "./html_targets.ts";

const PIECES = [
  ...TREE_PIECES,
  ..."html head frameset frame colgroup col thead nobr object image link foreignObject desc"
    .split(" ").flatMap((name) => [`<${name}>`, `<${name}/>`, `</${name}>`]),
];

export const someMarkup = (random) =>
  repeat(
    random,
    150,
    () => random.nextInt(99) === 0 ? foreignTree(random, 3, null) : pick(random, PIECES),
  );

/** The calls nest, are the same in chunks, and differ from plain events only in their ends. */
export function balanced(random) {
  const page = someMarkup(random);
  const xhtml = random.nextInt(8) === 0;
  const note = JSON.stringify([page, xhtml]);
  const events = eventsOf(page, { balanced: true, xhtml });
  const open = [];
  for (const [kind, name] of events) {
    if (kind === "start") open.push(name);
    if (kind === "end") assertEquals(name, open.pop(), note);
  }
  assertEquals(open, [], note);
  assertEquals(eventsOf(someChunks(random, page), { balanced: true, xhtml }), events, note);
  const withoutEnds = (all) => all.filter(([kind]) => kind !== "end");
  assertEquals(withoutEnds(events), withoutEnds(eventsOf(page, { xhtml })), note);
}

/** Any markup gives a sound tree, with the text of the extractor. A query equals `matches` on each element. */
export function document(random) {
  const html = `<!doctype html>${someMarkup(random)}`;
  const note = JSON.stringify(html);
  const contentType = random.nextInt(8) === 0 ? "application/xhtml+xml" : null;
  const page = parseHtml(html, { contentType });
  const all = [page.documentElement];
  const visit = (parent) =>
    parent.children.forEach((child, i, children) => {
      assert(
        child.parentElement === parent &&
          child.previousElementSibling === (children[i - 1] ?? null),
        note,
      );
      assert(html.includes(child.outerHTML) && child.outerHTML.includes(child.innerHTML), note);
      all.push(child);
      visit(child);
    });
  visit(all[0]);
  assert(page.querySelectorAll("*").every((element, i) => element === all[i]), note);
  assert(/^head (body|frameset)/.test(all[0].children.map((it) => it.localName).join(" ")), note);
  const shown = extractText(html, { skipHidden: true, paragraphs: true, contentType });
  if (shown !== "" && !/frameset/.test(html)) assertEquals(all[0].innerText, shown, note);
  for (const format of ["text", "markdown"]) {
    assertEquals(extractContent(page, { format }).text === "", shown === "", note);
  }
  const selector = someSelector(random, pick(random, all));
  const fresh = parseHtml(html, { contentType }).querySelectorAll("*");
  const found = new Set(page.querySelectorAll(selector));
  assertEquals(
    all.map((it) => found.has(it)),
    fresh.reverse().map((it) => it.matches(selector)).reverse(),
    selector + note,
  );
}

export function markdown(random) {
  assertSameStructure(someDocument(random));
}

const SYNTAX = [
  ..."()[]:,>+~*.#\\\"'|^$=-n1 \n\0é",
  ":not(",
  ":has(",
  ":nth-child(",
  " of ",
  "/*",
  "*/",
  "\\41 ",
];

/** Any text is a selector or a `SyntaxError`. A browser, if there is one, finds the same with it. */
export function selectors(random) {
  const valid = () => pick(random, Object.keys(SELECTOR_CASES));
  const selector = random.nextBoolean()
    ? fromUtf8(mutate(random, utf8(valid())))
    : repeat(random, 8, () => random.nextInt(3) === 0 ? valid() : pick(random, SYNTAX));
  const idsIn = (page) =>
    Array.from(page.querySelectorAll(selector), (it) => it.getAttribute("id"));
  let found;
  try {
    found = idsIn(parseHtml(SELECTOR_PAGE));
  } catch (error) {
    return assert(error instanceof SyntaxError && /at position \d/.test(error.message), selector);
  }
  const { DOMParser } = globalThis;
  // A browser refuses `:has` within `:has`. Chromium lacks the flag `s`, and wants `of` in lower case.
  if (!DOMParser || /:has.*:has|s\s*\]/is.test(selector) || /O[fF]|oF/.test(selector)) return;
  assertEquals(found, idsIn(new DOMParser().parseFromString(SELECTOR_PAGE, "text/html")), selector);
}
