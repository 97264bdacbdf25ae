/** Compares `html/` with a checkout of the last release, which is made under `.cache/` on first use. */

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assertEquals } from "@std/assert";
import { samplePages } from "../../tools/sample_crawl.ts";
import * as current from "../../html/mod.ts";
import { recorder } from "../html/oracles.ts";
import { concat, fromUtf8, latin1, utf8 } from "../support/bytes.ts";
import { mutate, pick, someChunks, someSize } from "./dice.ts";
import { ENCODING_PIECES, foreignTree, PIECES, repeat } from "./html_targets.ts";

const RELEASE = "8a48b7ce5d1c0c34b2f64944058dcf6a5924c72c";
const root = new URL("../../", import.meta.url);

const MORE_PIECES = [
  ..."\ud83d \ude00 \ufffd \ufeff \u00a0 \x01 \x0b 漢字 &#10; &#13; &#32; &nbsp; &#0; &NotEqualTilde;"
    .split(" "),
  ..."<a href=x>|<a href='é?a&amp;b' rel=Next>|<A HREF=y/>|<a href=z />|<area href=\"\">|<link rel href=l>|<base href=/b/>|<iframe src=i>|<embed src=e>|<img src=s srcset='a 1x, b,c 2x' rel=r>|<video poster=p src=v>|<object data=d>|<script src=j>|<meta http-equiv=Refresh content='0; url=r'>|<meta http-equiv=location content=m>|<font color=c>|<title/>|<pre/>|<plaintext>| data-X=1| rel=| src="
    .split("|"),
  ..."listing tr th li dd form body h1 button svg math mi desc foreignObject"
    .split(" ").flatMap((name) => [`<${name}>`, `</${name}>`]),
];
const ALL_PIECES = [...PIECES, ...MORE_PIECES];
const INVALID_UTF_8 = [
  "\x80",
  "\xc0\xaf",
  "\xe0\x80",
  "\xed\xa0\x80",
  "\xf0\x9f\x98",
  "\xf4\x90\x80\x80",
  "\xff",
];

let released, pages;

async function checkOut() {
  const folder = new URL(`.cache/release-${RELEASE.slice(0, 7)}/`, root);
  if (!existsSync(new URL("html/mod.ts", folder))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync("git", ["archive", RELEASE, "html", "internal"], {
      cwd: fileURLToPath(root),
    });
    execFileSync("tar", ["-x"], { cwd: fileURLToPath(folder), input });
  }
  return await import(new URL("html/mod.ts", folder).href);
}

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
      () => ({ ...found, urls: [...found.urls], resolved: found.resolve("http://a.bc/d/e?f") }),
    ];
  },
  text: (html) => {
    const shown = new html.TextExtractor();
    return [shown, () => shown];
  },
};

const REQUESTS = [
  ["parseTags"],
  ["parseText"],
  ["parseCdata"],
  ["parseComments"],
  ["parseAttribute", "href"],
  ["parseAttribute", "DATA-x"],
];

/** All that a user can see of one parse. With `peeks`, that is also the results between the chunks. */
function observe(html, { input, names, wrapped, options, encoding, peeks }) {
  const made = names.map((name) => CALLBACKS[name](html, options));
  const callbacks = made.map(([callback]) =>
    wrapped ? html.debugCallback(callback, () => {}) : callback
  );
  const parser = new html.HtmlParser(
    names.length > 1 ? html.compose(...callbacks) : callbacks[0],
    options,
  );
  const seen = [], read = () => seen.push(JSON.stringify(made.map(([, results]) => results())));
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
  // After a stop, the release has not looked for a late `meta`.
  return [...seen, options.stopAfter === Infinity && parser.encoding];
}

function encodingOf(html, trial) {
  return observe(html, {
    ...trial,
    names: ["text"],
    options: { xhtml: trial.options.xhtml, stopAfter: Infinity },
  }).at(-1);
}

/** Markup on which the release is known to be wrong, or to contradict itself. */
function isKnownFault(markup) {
  // It took a `base` and a refresh from outside the page itself.
  if (/<(template|svg|math)/i.test(markup) && /<(base|meta)/i.test(markup)) return true;
  if (!/<(svg|math)/i.test(markup)) return false;
  // Its extractors did not see that `</br>` ends foreign content.
  if (/<\/br/i.test(markup)) return true;
  // It took two unknown names for the same if their hashes were.
  const byHash = new Map();
  return Array.from(markup.matchAll(/<\/?(?=([a-z][^\t\n\f\r />]*))/gi)).some(([, written]) => {
    const name = written.replace(/[A-Z]/g, (letter) => letter.toLowerCase()).replaceAll(
      "\0",
      "\ufffd",
    );
    if (name in current.Elements) return false;
    const hash = name.split("").reduce((sum, unit) => (sum * 37 + unit.charCodeAt(0)) % 32, 0);
    return name !== (byHash.get(hash) ?? byHash.set(hash, name).get(hash));
  });
}

/** The results without what has been corrected since: fused words, and queries in UTF-8. */
function withoutCorrections(results, markup, encoding) {
  const hasSeparator = /<\/?(annotation|button|img|input|select|svg|text)/i.test(markup);
  return results.map((json) =>
    typeof json !== "string" || json[0] !== "[" ? json : JSON.parse(json, (key, value) => {
      if (key === "resolved" && encoding && !encoding.startsWith("utf-")) return value.length;
      return key === "text" && hasSeparator ? value.replaceAll(" ", "") : value;
    })
  );
}

export async function release(random) {
  released ??= await checkOut();
  pages ??= samplePages(root);
  const markup = someMarkup(random);
  const whole = random.nextBoolean() ? markup : someBytes(random, markup);
  const names = Object.keys(CALLBACKS).filter(() => random.nextBoolean());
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
      requests: random.nextBoolean() && REQUESTS.filter(() => random.nextBoolean()),
      stopAfter: random.nextInt(8) === 0 ? someSize(random, 100) : Infinity,
    },
  };
  const [ours, theirs] = [current, released].map((html) => observe(html, trial));
  if (JSON.stringify(ours) !== JSON.stringify(theirs)) {
    const readings = isText
      ? [whole]
      : [fromUtf8(whole), new TextDecoder(ours.at(-1) || "latin1").decode(whole)];
    if (readings.some(isKnownFault)) return;
    const encoding = isText ? null : encodingOf(current, trial);
    // It did not look for a late `meta`.
    if (
      !isText && encoding !== "windows-1252" && encodingOf(released, trial) === "windows-1252" &&
      /<meta/i.test(readings[0])
    ) return;
    assertEquals(
      ...[ours, theirs].map((results) => withoutCorrections(results, readings.join(), encoding)),
      JSON.stringify({ ...trial, input: readings[0].slice(-2000) }),
    );
  }
  assertEquals(current.decodeEntities(markup), released.decodeEntities(markup));
}
