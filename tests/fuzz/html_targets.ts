import { assertEquals } from "@std/assert";
import {
  compose,
  debugCallback,
  HtmlParser,
  LinkExtractor,
  MetadataExtractor,
  TextExtractor,
} from "../../mod.ts";
import { asTokens, eventsOf, parse5Tokens, recorder } from "../html/oracles.ts";
import { concat, fromUtf8, latin1, utf8 } from "../support/bytes.ts";
import { mutate, pick, someChunks, someSize } from "./dice.ts";

export const PIECES = [
  ..."<<<>>>//==\"\"''&;#!?-]  \n\r\t\f\0aAx1é😀",
  "\r\n",
  "</",
  "/>",
  "<!",
  "<!--",
  "-->",
  "--!>",
  "<!doctype",
  "<![CDATA[",
  "]]>",
  "&amp",
  "&amp;",
  "&not",
  "&notin;",
  "&#",
  "&#x",
  "&#128;",
  "&#xD800",
  "&lt=",
  " href=",
  " ID=",
  ' class="',
  "<a",
  "<x-y",
  "<script",
  "</script",
  ..."p a b div br pre title textarea style script SCRIPT xmp iframe noembed noframes noscript template td table"
    .split(" ")
    .flatMap((name) => [`<${name}>`, `</${name}>`]),
];

export const repeat = (random, limit, make) =>
  Array.from({ length: someSize(random, limit) }, make).join("");

/** Properly nested svg, math and HTML, with stray and missing end tags where a stack can follow them. */
export function foreignTree(random, depth, foreign) {
  return repeat(random, depth > 4 ? 1 : 6, () => {
    const probe = pick(random, [
      "x",
      "<![CDATA[a>b]]>",
      "<style><!--</style>--></style>",
      "</q>",
      foreign ? "<title/>" : "<br>",
    ]);
    if (random.nextInt(3) === 0) return probe;
    const inner = {
      svg: ["g", "a", "svg", "desc", "title", "foreignObject"],
      math: ["mrow", "mi", "annotation-xml", "annotation-xml encoding=text/html"],
    };
    const tag = pick(random, inner[foreign] ?? ["svg", "math", "div", "span"]);
    let within = null;
    if (/^(g|a|mrow|annotation-xml)$/.test(tag)) within = foreign;
    else if (/^(svg|math)$/.test(tag)) within = tag;
    const end = /^(g|mrow)$/.test(tag) && random.nextBoolean() ? "" : `</${tag.split(" ")[0]}>`;
    return `<${tag}>${foreignTree(random, depth + 1, within)}${end}`;
  });
}

const REQUESTS = {
  parseText: ["text"],
  parseCdata: ["cdata"],
  parseComments: ["comment", "doctype"],
  parseAllAttributes: ["start", "end", "doctype"],
};

/** Against parse5; in chunks against whole; and under any configuration against all events. */
export function html(random) {
  const isTree = random.nextInt(4) === 0;
  let page = isTree
    ? foreignTree(random, 0, null)
    : repeat(random, 150, () => pick(random, PIECES));
  const mutated = random.nextInt(3) === 0;
  if (mutated) page = fromUtf8(mutate(random, utf8(page)));
  const note = JSON.stringify(page);
  const xhtml = random.nextInt(8) === 0;
  const events = eventsOf(page, { xhtml });
  // A mutation can misnest a tree, and only a tree builder can follow that.
  if (!xhtml && !(isTree && mutated)) assertEquals(asTokens(events), parse5Tokens(page), note);

  const requests = Object.keys(REQUESTS).filter(() => random.nextBoolean());
  const callback = {
    ...recorder(),
    configure: (parser) => requests.forEach((request) => parser[request]()),
  };
  const wanted = events.filter(([kind]) =>
    requests.some((request) => REQUESTS[request].includes(kind))
  );
  assertEquals(eventsOf(someChunks(random, page), { xhtml }, callback), wanted, note);
}

export const TREE_PIECES = [
  ...PIECES,
  ..."li ul dd h1 tr th tbody caption form button select option b i svg text math mi ruby rt img dialog body"
    .split(" ").flatMap((name) => [`<${name}>`, `<${name} hidden>`, `</${name}>`]),
  ..."<p style='display:none'>|<b style=visibility:hidden>|<i style='display:block;|/*|!important|<a href=x>|<a xlink:href=y>|<use href=u>|<source srcset>|<link>|</link>|<base href=/b/>|<meta name=robots content=none>|<meta http-equiv=refresh content=0;r>|<html lang=l>|<link rel=canonical href=c>|<script type=application/ld+json>|<template shadowrootmode=open>"
    .split("|"),
];

/** The extractors together and whole, against each alone: in chunks, beside a callback, or wrapped. */
export function extractors(random) {
  const page = repeat(random, 200, () => pick(random, TREE_PIECES));
  const flag = () => random.nextBoolean();
  const options = {
    xhtml: random.nextInt(8) === 0,
    resources: flag(),
    anchorText: flag(),
    skipHidden: flag(),
    paragraphs: flag(),
  };
  const make =
    () => [new LinkExtractor(options), new TextExtractor(options), new MetadataExtractor()];
  const together = make();
  const alone = make();
  eventsOf(page, options, compose(...together));
  for (const extractor of alone) {
    eventsOf(
      flag() ? page : someChunks(random, page),
      options,
      pick(random, [extractor, compose(extractor, recorder()), debugCallback(extractor, () => {})]),
    );
  }
  const results = (all) => JSON.stringify([all, all[0].outlinks("http://a.bc/")]);
  assertEquals(results(alone), results(together), JSON.stringify([options, page]));
}

const ENCODING_PIECES = [
  "<meta charset=koi8-r>",
  "<meta charset='shift_jis'>",
  "<meta charset=utf-16>",
  "<meta charset=no>",
  "<meta charset=iso-2022-jp>",
  "<meta ",
  '<meta http-equiv=content-type content="a;charset=iso-8859-2">',
  "<!--",
  "-->",
  "<script>",
  "</script>",
  "<p title='",
  "'>",
  "text",
  " ".repeat(500),
  "\xc3\xa9",
  "\xe2\x82\xac",
  "\xf0\x9f\x98\x80",
  "\xe9 ",
  "\xe2\x82 ",
  "\x1b(B",
];

/** In chunks against whole, and the text against the platform's decoding in the encoding that was found. */
export function encodings(random) {
  const mark = pick(random, [
    "",
    "",
    "",
    "",
    "\xef\xbb\xbf",
    "\xff\xfe",
    "\xfe\xff",
    "\xef\xbb",
    "<\0p\0>\0a\0",
  ]);
  const body = latin1(repeat(random, 30, () => pick(random, ENCODING_PIECES)));
  const bytes = concat(latin1(mark), random.nextBoolean() ? mutate(random, body) : body);
  const note = JSON.stringify(String.fromCharCode(...bytes)).replaceAll(" ".repeat(500), "<500>");
  const callback = recorder();
  const parser = new HtmlParser(callback);
  parser.parse(bytes);
  const { encoding } = parser;
  const { events } = callback;
  for (const chunk of [new Uint8Array(), ...someChunks(random, bytes)]) parser.write(chunk);
  parser.end();
  // A stream waits only so long for more evidence.
  if (bytes.length <= 4096) assertEquals(parser.encoding, encoding, note);
  else if (parser.encoding !== encoding) return;
  // On invalid bytes, the platforms' own decoders of the other encodings are no oracle.
  if (!/^(utf-|koi8-r|iso-8859-2|windows-1252)/.test(encoding)) return;
  const decoder = new TextDecoder(encoding);
  assertEquals(callback.events, events, note);
  assertEquals(events, eventsOf(decoder.decode(bytes, { stream: true }) + decoder.decode()), note);
}
