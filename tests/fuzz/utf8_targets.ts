/** The command's extractors, which give UTF-8, against the public ones. */

import { assertEquals } from "@std/assert";
import { Utf8LinkExtractor } from "../../html/extract/_utf8_outlinks.ts";
import { Utf8TextExtractor } from "../../html/extract/_utf8_text.ts";
import { compose, HtmlParser, LinkExtractor, TextExtractor } from "../../mod.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { pick } from "./dice.ts";
import { repeat, TREE_PIECES } from "./html_targets.ts";
import { PAGES, someAddress } from "./url_target.ts";

const PLAIN_STARTS = ["", "", "/", "//a.bc", "http://a.bc", "https://x-1.a.bc", "?", "#", " "];
const PLAIN_PIECES = [..."aaab///?#.-=:1 ", "%2", "%2e", "0123456789abcdefg"];
const ODD_PIECES = [..."'\"<>^`{|}[]\\\t\x01\x7fé€한😀"];
const SPACES = [..." \n\xa0\u1680\u2003\u2028\u3000\ufeff\u200b\x85\v"];

// The command keeps its extractors from page to page.
let links;
let text;

/** Most of these need no URL parser, and many of them repeat. */
const somePlainAddress = (random) =>
  pick(random, PLAIN_STARTS) +
  repeat(random, 8, () => pick(random, random.nextInt(8) === 0 ? ODD_PIECES : PLAIN_PIECES));

function someLink(random) {
  const address = (random.nextInt(3) === 0 ? someAddress : somePlainAddress)(random);
  const value = address.replaceAll('"', "&quot;");
  if (random.nextInt(8) > 0) return `<a href="${value}">`;
  return pick(random, [
    `<base href="${value}">`,
    `<meta http-equiv=refresh content="0;url=${value}">`,
    `<iframe src="${value}"></iframe>`,
    `<area href="${value}">`,
    `<link href="${value}">`,
    `<template><a href="${value}"></template>`,
    `<a href="/${"x".repeat(2040)}${value}">`,
    pick(random, TREE_PIECES),
  ]);
}

export function utf8Links(random) {
  const page = repeat(random, 60, () => someLink(random));
  const pageUrl = pick(random, PAGES);
  const encoding = pick(random, ["utf-8", "utf-8", "windows-1252"]);
  const expected = new LinkExtractor();
  new HtmlParser(links ??= new Utf8LinkExtractor()).parse(utf8(page), { encoding });
  new HtmlParser(expected).parse(utf8(page), { encoding });
  assertEquals(
    fromUtf8(links.outlinks(pageUrl)),
    expected.outlinks(pageUrl).map(({ url }) => `${url}\n`).join(""),
    JSON.stringify({ page, pageUrl, encoding }),
  );
}

export function utf8Text(random) {
  const spaces = () => repeat(random, 4, () => pick(random, SPACES));
  const page = spaces() + repeat(random, 100, () => pick(random, TREE_PIECES)) + spaces();
  const expected = new TextExtractor({ skipHidden: true, paragraphs: true });
  new HtmlParser(compose(text ??= new Utf8TextExtractor(), new LinkExtractor())).parse(page);
  new HtmlParser(expected).parse(page);
  assertEquals(
    [text.text, text.title],
    [utf8(expected.text), expected.title],
    JSON.stringify(page),
  );
}
