/** Compares with the browser that the suite runs in.  */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { URL as StandardUrl } from "whatwg-url";
import {
  compose,
  extractLinks,
  extractText,
  HtmlParser,
  LinkExtractor,
  MetadataExtractor,
  TextExtractor,
  Xoshiro256Plus,
} from "../../mod.ts";
import { pick } from "../fuzz/dice.ts";
import { document, inFrame, PAGE_RANGES } from "../support/browser.ts";
import { latin1 } from "../support/bytes.ts";
import { ENCODINGS } from "../support/encodings.ts";
import { HIDDEN_CASES, PARAGRAPH_CASES, someLayout, someSoup } from "./text_cases.ts";

function textOf(page) {
  for (const details of page.querySelectorAll("details")) details.open = true;
  return page.documentElement.innerText.trim();
}

/** Checks small pages against `innerText`. It gives the first few that differ. */
function differences(pages, options, normalize = (text) => text) {
  return inFrame("about:blank", (page) =>
    pages.map((html) => {
      page.open().write(`<!doctype html><body>${html}`);
      page.close();
      return [html, ...[extractText(html, options), textOf(page)].map(normalize)];
    }).filter(([, ours, theirs]) => ours !== theirs).sort((a, b) => a[0].length - b[0].length)
      .slice(0, 3));
}

const letters = (text) => text.replace(/\s/g, "").toUpperCase().toLowerCase();
const unique = (items) => [...new Set(items)];

function outlinksOf(page) {
  const robots = [...page.querySelectorAll("meta[name=robots i]")].map((meta) => meta.content)
    .join();
  const mentions = [
    ...page.querySelectorAll(
      "a[*|href], area[href], frame[src], iframe[src], meta[http-equiv=refresh i]",
    ),
  ]
    .map((element) => {
      const written = element.localName === "meta"
        ? /url\s*=\s*['"]?([^'"]+)/i.exec(element.content)?.[1]
        : element.href?.baseVal ?? element.getAttribute("href") ?? element.getAttribute("src");
      // Chromium departs from the standard: it escapes "|" in a path.
      const url = written === undefined ? null : StandardUrl.parse(written, page.baseURI);
      return {
        url: url?.href.split("#")[0] ?? "",
        nofollow: /nofollow|none/i.test(robots) || /\bnofollow\b/i.test(element.rel),
      };
    }).filter(({ url }) => /^https?:/.test(url));
  return Array.from(
    Map.groupBy(mentions, ({ url }) => url),
    ([url, same]) => ({ url, nofollow: same.every(({ nofollow }) => nofollow) }),
  );
}

function metadataOf(page) {
  const all = (selector, name) =>
    [...page.querySelectorAll(`${selector}[${name}]`)].map((it) => it.getAttribute(name));
  const meta = {};
  const jsonLd = [];
  const badJsonLd = [];
  for (const tag of page.querySelectorAll("meta[content]")) {
    for (
      const key of unique(
        [tag.name, tag.getAttribute("property")].filter(Boolean).map((it) => it.toLowerCase()),
      )
    ) {
      (meta[key] ??= []).push(tag.content);
    }
  }
  for (const { text } of page.querySelectorAll('script[type="application/ld+json"]')) {
    try {
      jsonLd.push(JSON.parse(text));
    } catch {
      badJsonLd.push(text);
    }
  }
  const robots = all("meta[name=robots i]", "content").join().toLowerCase().replace(
    /\bnone\b/,
    "noindex,nofollow",
  );
  return {
    title: page.title.trim(),
    description: all("meta[name=description i]", "content")[0] ?? null,
    language: all("html", "lang")[0] ?? null,
    canonical: all("link[rel~=canonical i]", "href")[0] ?? null,
    feeds: all(
      "link[rel~=alternate i]:is([type*='rss+xml'], [type*='atom+xml'], [type*='feed+json'])",
      "href",
    ),
    robots: unique(robots.match(/[^,:]+:[^,]+|[^\s,;]+/g)?.map((it) => it.trim()) ?? []),
    meta,
    jsonLd,
    badJsonLd,
  };
}

describe("a browser", { ignore: !document }, () => {
  for (const [from, to] of PAGE_RANGES) {
    it(`has the same text, outlinks and metadata on the real pages from ${from} to ${to}`, async () => {
      const found = new LinkExtractor();
      const shown = new TextExtractor({ skipHidden: true });
      const about = new MetadataExtractor();
      const parser = new HtmlParser(compose(found, shown, about));
      for (let i = from; i < to; i++) {
        const url = new URL(`/pages/${i}`, document.URL);
        await parser.parseStream(await fetch(url));
        await inFrame(url, (page) => {
          assertEquals(letters(shown.text), letters(textOf(page)), `page ${i}`);
          assertEquals(found.outlinks(url), outlinksOf(page), `page ${i}`);
          assertEquals({ ...about, meta: { ...about.meta } }, metadataOf(page), `page ${i}`);
        });
      }
    });
  }

  it("hides the same text on small pages, however their tags nest", async () => {
    const random = new Xoshiro256Plus(1);
    const pages = [
      ...Object.keys(HIDDEN_CASES),
      ...Array.from({ length: 3000 }, () => someSoup(random)),
    ];
    // A browser moves stray text out of a table, and shows a variable in italics.
    const sorted = (text) => [...letters(text).normalize("NFKC")].sort().join("");
    assertEquals(await differences(pages, { skipHidden: true }, sorted), []);
  });

  it("lays out small pages exactly as paragraphs does", async () => {
    const random = new Xoshiro256Plus(2);
    const pages = [
      ...Object.keys(PARAGRAPH_CASES),
      ...Array.from({ length: 3000 }, () => someLayout(random)),
    ];
    assertEquals(await differences(pages, { skipHidden: true, paragraphs: true }), []);
  });

  it("writes the same queries in every encoding", async () => {
    const random = new Xoshiro256Plus(3);
    const ranges = [
      [0x21, 0x7e],
      [0xa0, 0x5ff],
      [0xe00, 0xe5b],
      [0x2010, 0x266f],
      [0x3000, 0x33ff],
      [0x4e00, 0x9fa5],
      [0xac00, 0xd7a3],
      [0xff01, 0xffe6],
      [0x1f600, 0x1f64f],
    ];
    const character = () => {
      const [least, most] = pick(random, ranges);
      return `&#${least + random.nextInt(most - least + 1)};`;
    };
    for (const encoding of ENCODINGS) {
      const queries = [
        "&yen;&oline;&minus;&euro;&#x2550;&#x5341;~&#xff9e;",
        ...Array.from({ length: 1000 }, () => character() + character() + character()),
      ];
      const html = unique(queries).map((query) =>
        `<a href="http://a.bc/&eacute;?${query}#&eacute;">`
      ).join("");
      const contentType = `text/html;charset=${encoding}`;
      const theirs = await inFrame(
        URL.createObjectURL(new Blob([html], { type: contentType })),
        (page) => Array.from(page.links, (link) => link.href),
      );
      assertEquals(extractLinks(latin1(html), "http://a.bc/", { contentType }), theirs, encoding);
    }
  });
});
