/** Checks Markdown by rendering it again with micromark. */

import { assert, assertEquals } from "@std/assert";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import { math } from "micromark-extension-math";
import { parseHtml, toMarkdown } from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";

export const PAGE_URL = "https://a.example/b/c";

/** A formula becomes `<var>`, with its TeX as text. */
function asVariable() {
  this.tag("<var>");
}
function withTex(token) {
  this.raw(this.encode(this.sliceSerialize(token)));
}
function endVariable() {
  this.tag("</var>");
}
const MATH_AS_TEXT = {
  enter: { mathText: asVariable, mathFlow: asVariable },
  exit: {
    mathText: endVariable,
    mathFlow: endVariable,
    mathTextData: withTex,
    mathFlowValue: withTex,
  },
};

/** Raw HTML and all protocols pass, so that nothing unsafe is hidden. */
export const render = (markdown, knowsMath = true) =>
  micromark(markdown, {
    extensions: knowsMath ? [gfm(), math()] : [gfm()],
    htmlExtensions: [gfmHtml(), MATH_AS_TEXT],
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
  });

const wordsOf = (text) => text.match(/\S+/g) ?? [];
const textsOf = (page, selector) =>
  page.querySelectorAll(selector).map((it) => wordsOf(it.innerText).join(" ")).filter(Boolean);
const TAGS =
  /^(html|head|body|h[1-6]|p|[uo]l|li|blockquote|pre|code|hr|br|a|img|em|strong|del|var|sup|section|input|table|t(head|body|[rhd]))$/;

/** The page, and its Markdown as a page. The second has the same words, and only the tags of Markdown. */
export function roundTrip(html) {
  const page = parseHtml(html);
  const markdown = toMarkdown(page, { pageUrl: PAGE_URL });
  const again = parseHtml(`<!doctype html><body>${render(markdown)}`);
  const note = JSON.stringify([html.slice(0, 2000), markdown.slice(0, 2000)]);
  assert(again.querySelectorAll("*").every(({ localName }) => TAGS.test(localName)), note);
  return {
    page,
    again,
    note,
    words: [again, page].map((it) => wordsOf(it.documentElement.innerText)),
  };
}

const hrefsOf = (page, selector, name) =>
  page.querySelectorAll(selector).filter((it) => it.innerText !== "" || name === "src")
    .map((it) => new URL(it.getAttribute(name), PAGE_URL).href).map((url) => unescape(url));

/** For markup from `someDocument`, whose every part has a form in Markdown. */
export function assertSameStructure(html) {
  const { page, again, note, words } = roundTrip(html);
  assertEquals(...words, note);
  for (
    const selector of ["h1", "h2", "h3", "ul > li", "ol > li", "li li", "blockquote", "td, th"]
  ) {
    assertEquals(textsOf(again, selector), textsOf(page, selector), `${selector} ${note}`);
  }
  const codeOf = (it) =>
    it.querySelectorAll("pre").map((pre) => pre.textContent.replaceAll("\xa0", " ").trim()).filter(
      Boolean,
    );
  assertEquals(codeOf(again), codeOf(page), note);
  const links = (it) => [...new Set(hrefsOf(it, "a[href*=link]", "href"))].sort();
  assertEquals(links(again), links(page), note);
  assert(
    again.querySelectorAll("a:not([href*=link])").every((a) =>
      /^(https?|mailto):/.test(a.getAttribute("href")) && /[.@]/.test(a.textContent)
    ),
    note,
  );
  assertEquals(hrefsOf(again, "img", "src"), hrefsOf(page, "img", "src"), note);
  // Emphasis may be left out, but text never gains any.
  for (
    const [ours, theirs] of [["strong", "b"], ["em", "i"], ["del", "s"], ["code", "code, pre"], [
      "hr",
      "hr",
    ]]
  ) {
    assert(
      again.querySelector(ours) === null || page.querySelector(theirs) !== null,
      `${ours} ${note}`,
    );
  }
}

const TEXTS = [
  ...'$abc1é漢😀   \u00a0*_~`\\[]()<>&|!#-+=:."«€',
  ..."word|two words|<script>|*a*|[x](y)|1. |2) |# |- |> |&amp;|&#42;|```|~~~|---|===|[x] |]:|![|<a@b.c>|http://a.bc/|www.a.bc|a@b.cd|:-:|[^1]|[^1]: |$|$$|$a$|\\(|\\["
    .split("|"),
];

const asHtml = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** Properly nested markup, with text that looks like Markdown. */
export function someDocument(random) {
  const several = (most, make) => Array.from({ length: 1 + random.nextInt(most) }, make).join("");
  const text = () => asHtml(several(3, () => pick(random, TEXTS)));
  const inline = (depth, isInLink) =>
    several(3, () => {
      const kind = random.nextInt(depth > 2 ? 5 : 11);
      const name = pick(random, ["b", "i", "s", "code", "span"]);
      if (kind < 5) return text();
      if (kind < 8) {
        const inner = inline(depth + 1, isInLink);
        // Code with line breaks would be a block.
        return `<${name}>${name === "code" ? inner.replaceAll("<br>", " ") : inner}</${name}>`;
      }
      if (kind === 8) return pick(random, ["<br>", `<img src="/i${text()}" alt="${text()}">`]);
      return isInLink
        ? text()
        : `<a href="/link${text().replaceAll("#", "%23")}">${inline(depth + 1, true)}</a>`;
    });
  const row = (name) => `<tr><${name}>x${inline(1)}<${name}>${inline(1)}`;
  const blocks = (depth) =>
    several(3, () => {
      const kind = random.nextInt(depth > 2 ? 5 : 9);
      const level = 1 + random.nextInt(3);
      if (kind < 2) return `<p>${inline(0)}</p>`;
      if (kind === 2) return `<h${level}>${inline(1)}</h${level}>`;
      if (kind === 3) {
        return pick(random, [
          "<hr>",
          `<pre>${text()}\n\n ${text()}</pre>`,
          `<div>${inline(0)}</div>`,
        ]);
      }
      if (kind === 4) return `<table>${row("th")}${several(2, () => row("td"))}</table>`;
      if (kind === 5) return `<blockquote>${blocks(depth + 1)}</blockquote>`;
      const list = pick(random, ["ul", "ul", "ol", "ol start=9"]);
      return `<${list}>${
        several(3, () =>
          `<li>${random.nextBoolean() ? inline(1) : ""}${
            random.nextBoolean() ? blocks(depth + 1) : ""
          }</li>`)
      }</${list}>`;
    });
  return `<!doctype html>${blocks(random.nextInt(4))}`;
}

/** Formulas and footnotes among text that looks like Markdown, and with such text within them. */
export function assertFormulasAndNotesHold(random) {
  const text = () => asHtml(Array.from({ length: 3 }, () => pick(random, TEXTS)).join(""));
  const formula = () =>
    `<math ${pick(random, ["", "display=block"])} alttext="x${text()}y"></math>`;
  const line = (note) =>
    [text(), formula(), text(), `<sup><a href=#n${note}>${note}</a></sup>`, text(), formula()]
      .filter((_, index) => index % 2 === 1 || random.nextBoolean()).join("");
  const outer = pick(random, ["<p>", "<li>", "<blockquote>", "<h2>", "<b>", "<table><th>a<th>"]);
  const html = `<div>${outer}a${line(1)}${line(2)}</table></b></h2></div>` +
    `<ol><li id=n1>The note ${text()}<li id=n2><p>The note ${text()}<p>${formula()}</ol>`;
  const markdown = toMarkdown(html);
  const note = JSON.stringify([html, markdown]);
  const [again, withoutMath] = [true, false].map((it) => parseHtml(render(markdown, it)));
  const formulas = again.querySelectorAll("var").map((it) => it.textContent.trim());
  assertEquals(formulas.filter((tex) => /^x.*y$/s.test(tex)).length, 5, note);
  assertEquals([formulas.length, again.querySelectorAll("sup").length], [5, 2], note);
  assertEquals(again.querySelectorAll("section > ol > li").length, 2, note);
  assert(withoutMath.querySelectorAll("*").every(({ localName }) => TAGS.test(localName)), note);
  assertEquals(withoutMath.querySelectorAll("img, a[href=y]").length, 0, note);
}
