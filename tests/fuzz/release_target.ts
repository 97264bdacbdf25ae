/** Compares `html/` with a checkout of the last release, which is made under `.cache/` on first use. */

import { fileURLToPath, pathToFileURL } from "node:url";
import { assertEquals } from "@std/assert";
import { releasedArea } from "../../tools/release.ts";
import { samplePages } from "../../tools/sample_crawl.ts";
import * as current from "../../html/mod.ts";
import { recorder } from "../html/oracles.ts";
import { concat, fromUtf8, latin1, utf8 } from "../support/bytes.ts";
import { mutate, pick, someChunks, someSize } from "./dice.ts";
import { ENCODING_PIECES, foreignTree, repeat, TREE_PIECES } from "./html_targets.ts";

const URL_OF_PAGE = "http://a.bc/d/e?f";
const root = new URL("../../", import.meta.url);

const MORE_PIECES = [
  ..."\ud83d \ude00 \ufffd \ufeff \u00a0 \x01 \x0b 漢字 &#10; &#13; &#32; &nbsp; &#0; &NotEqualTilde;"
    .split(" "),
  ..."<a href=x>|<a href='é?a&amp;b' rel=Next>|<A HREF=y/>|<a href=z />|<area href=\"\">|<link rel href=l>|<base href=/b/>|<iframe src=i>|<embed src=e>|<img src=s srcset='a 1x, b,c 2x' rel=r>|<video poster=p src=v>|<object data=d>|<script src=j>|<meta http-equiv=Refresh content='0; url=r'>|<meta http-equiv=location content=m>|<font color=c>|<title/>|<pre/>|<plaintext>| data-X=1| rel=| src="
    .split("|"),
  ..."listing tr th li dd form body h1 button svg math mi desc foreignObject"
    .split(" ").flatMap((name) => [`<${name}>`, `</${name}>`]),
];
const ALL_PIECES = [...TREE_PIECES, ...MORE_PIECES];
const VOID_END_TAG = /<\/(area|base|br|col|embed|frame|hr|img|input|link|meta|source|track|wbr)/i;
const TREE_TAG =
  /<\/?(a|b|i|font|nobr|body|head|html|template|br|link|img|image|frame|col|thead|tfoot)\b/i;
const INVALID_UTF_8 = [
  "\x80",
  "\xc0\xaf",
  "\xe0\x80",
  "\xed\xa0\x80",
  "\xf0\x9f\x98",
  "\xf4\x90\x80\x80",
  "\xff",
];

let released;
let pages;

function someMarkup(random) {
  const generated = () => repeat(random, 150, () => pick(random, ALL_PIECES));
  const kind = random.nextInt(200);
  if (kind > 40) return generated();
  if (kind > 20) return foreignTree(random, 0, null);
  // The padding puts the edge of the kernel's first window within the markup.
  if (kind > 12) {
    return generated().padStart(32768 + random.nextInt(100), pick(random, ["x", "é ", "<p>"]));
  }
  const { html } = pick(random, pages);
  if (kind === 0) return html;
  const start = random.nextInt(html.length);
  const part = kind === 1 ? html : html.slice(start, start + someSize(random, 20_000));
  const at = random.nextInt(part.length + 1);
  return part.slice(0, at) + generated() + part.slice(at);
}

function someBytes(random, markup) {
  let bytes = utf8(markup);
  for (let count = someSize(random, 5); count > 0; count--) {
    const at = random.nextInt(bytes.length + 1);
    const extra = pick(random, random.nextBoolean() ? INVALID_UTF_8 : ENCODING_PIECES);
    bytes = random.nextBoolean()
      ? mutate(random, bytes)
      : concat(bytes.subarray(0, at), latin1(extra), bytes.subarray(at));
  }
  return bytes;
}

/** Each makes a callback from one version of the module, and a function that reads its results. */
const CALLBACKS = {
  events: (_html, { requests, stopAfter }) => {
    const callback = recorder();
    if (requests) {
      callback.configure = (parser) => requests.forEach(([name, detail]) => parser[name](detail));
    }
    for (const method of ["startElement", "endElement", "characters", "cdata", "comment"]) {
      const record = callback[method].bind(callback);
      callback[method] = (...details) => (record(...details), callback.events.length < stopAfter);
    }
    return [callback, () => callback.events];
  },
  links: (html, options) => {
    const found = new html.LinkExtractor(options);
    return [
      found,
      () => ({
        ...found,
        urls: [...found.urls],
        resolved: found.resolve(URL_OF_PAGE),
        outlinks: found.outlinks(URL_OF_PAGE),
      }),
    ];
  },
  text: (html, options) => {
    const shown = new html.TextExtractor(options);
    return [shown, () => shown];
  },
  metadata: (html) => {
    const about = new html.MetadataExtractor();
    return [about, () => about];
  },
  // It notes the results of the extractors in the middle of a parse.
  peeker: (_html, _options, peek) => {
    const seen = [];
    const note = () => void (seen.length < 20 && seen.push(peek()));
    return [
      { comment: note, startElement: (element) => element.name < "b" ? note() : 0 },
      () => seen,
    ];
  },
};

const REQUESTS = [
  ["parseTags"],
  ["parseText"],
  ["parseCdata"],
  ["parseComments"],
  ["parseAttribute", "href"],
  ["parseAttribute", "DATA-x"],
  ["parseElement", "a"],
  ["parseElement", "x-y"],
];

/** All that a user can see of one parse. With `peeks`, that is also the results between the chunks. */
function observe(html, { input, names, wrapped, options, encoding, peeks }) {
  const peek = () =>
    JSON.stringify(made.map(([callback]) => callback.links ?? callback.text ?? callback.meta));
  const made = names.map((name) => CALLBACKS[name](html, options, peek));
  const callbacks = made.map(([callback]) =>
    wrapped ? html.debugCallback(callback, () => {}) : callback
  );
  const parser = new html.HtmlParser(
    names.length > 1 ? html.compose(...callbacks) : callbacks[0],
    options,
  );
  const seen = [];
  const read = () => seen.push(JSON.stringify(made.map(([, results]) => results())));
  try {
    if (!Array.isArray(input)) parser.parse(input, { encoding });
    else {
      let written = "";
      for (const chunk of input) {
        parser.write(chunk);
        // Half of a surrogate pair waits for the other half.
        if (peeks && !/[\ud800-\udbff]$/.test(written += chunk)) read();
      }
      parser.end();
    }
  } catch (error) {
    return [String(error), ...names.join() === "events" ? made[0][1]() : []];
  }
  read();
  return [...seen, parser.encoding];
}

/** Markup on which the release is known to be wrong. */
function isKnownFault(markup, { names, wrapped }) {
  // It left links to the runtime's `URL`, and refused all JSON-LD that is not quite JSON.
  if (
    names.includes("links") && /[\^|\\]|\/\/\/|xn--/.test(markup.match(/href.*/gi)?.join() ?? "")
  ) return true;
  if (names.includes("metadata") && /ld\+json|xml:lang/i.test(markup)) return true;
  // It took the link before an empty `srcset` for one that is not followed.
  if (/<(template|svg|math)/i.test(markup) && /srcset/i.test(markup)) return true;
  // Between cells, it took a reference to white space for a word, unless the extractor got events.
  if (/<table/i.test(markup) && /&#(9|1[023]|32)/.test(markup)) return true;
  // An extractor that took events did not see that a void element's end tag can end `svg` or `math`.
  const takesEvents = wrapped || names.includes("events") || names.includes("peeker");
  return takesEvents && /<(svg|math)/i.test(markup) && VOID_END_TAG.test(markup);
}

export async function release(random) {
  released ??= await import(pathToFileURL(releasedArea(fileURLToPath(root), "html")).href);
  pages ??= samplePages(root);
  const markup = someMarkup(random);
  const whole = random.nextBoolean() ? markup : someBytes(random, markup);
  const names = Object.keys(CALLBACKS).filter(() => random.nextBoolean());
  random.shuffle(names);
  const isText = typeof whole === "string";
  const trial = {
    input: random.nextBoolean() ? whole : someChunks(random, whole),
    names: names.length > 0 ? names : ["links", "text"],
    wrapped: random.nextInt(8) === 0,
    encoding: pick(random, [undefined, undefined, "utf-8", "utf-8", "koi8-r", "euc-kr"]),
    // How long bytes or a long tag are held back is no part of the contract.
    peeks: isText && whole.length < 200,
    options: {
      xhtml: random.nextInt(8) === 0,
      maxTokenLength: random.nextInt(10) === 0 ? 1 + someSize(random, 200) : undefined,
      resources: random.nextBoolean(),
      anchorText: random.nextBoolean(),
      skipHidden: random.nextBoolean(),
      paragraphs: random.nextBoolean(),
      requests: random.nextBoolean() && REQUESTS.filter(() => random.nextBoolean()),
      stopAfter: random.nextInt(8) === 0 ? someSize(random, 100) : Infinity,
    },
  };
  // With these tags, the release's tree was not a browser's. Tests in Chromium check that text.
  if (TREE_TAG.test(markup)) trial.options.skipHidden = trial.options.paragraphs = false;
  const [ours, theirs] = [current, released].map((html) => observe(html, trial));
  if (JSON.stringify(ours) !== JSON.stringify(theirs)) {
    // The release guessed no encoding.
    if (ours.at(-1) !== theirs.at(-1) && !isText && !(trial.encoding && trial.input === whole)) {
      return;
    }
    const readings = isText
      ? [whole]
      : [fromUtf8(whole), new TextDecoder(ours.at(-1) || "latin1").decode(whole)];
    if (readings.some((reading) => isKnownFault(reading, trial))) return;
    const [a, b] = [ours, theirs].map((seen) => seen.join("\n"));
    const from = Math.max(0, a.split("").findIndex((unit, i) => unit !== b[i]) - 100);
    assertEquals(
      a.slice(from),
      b.slice(from),
      JSON.stringify({ ...trial, input: undefined, markup: readings[0].slice(-2000) }),
    );
  }
  assertEquals(current.decodeEntities(markup), released.decodeEntities(markup));
}
