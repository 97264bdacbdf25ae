import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compose,
  debugCallback,
  extractMetadata,
  HtmlParser,
  LinkExtractor,
  MetadataExtractor,
  TextExtractor,
} from "../../mod.ts";

const NOTHING = {
  title: "",
  description: null,
  language: null,
  canonical: null,
  feeds: [],
  robots: [],
  meta: {},
  jsonLd: [],
  badJsonLd: [],
};
const jsonLdScript = (text) => `<script type="application/ld+json">${text}</script>`;
const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Checks the metadata alone, beside the other extractors, and from events. */
function check(html, expected) {
  expected = { ...NOTHING, ...expected };
  assertEquals(asJson(extractMetadata(html)), expected);
  const about = new MetadataExtractor();
  for (
    const callback of [
      compose(new TextExtractor(), about, new LinkExtractor()),
      debugCallback(about, () => {}),
    ]
  ) {
    const parser = new HtmlParser(callback);
    for (const character of html) parser.write(character);
    parser.end();
    assertEquals(asJson(about), expected);
  }
}

describe("metadata", () => {
  it("has the first title, description, language and canonical address", () => {
    check(
      "<html><html LANG=en-GB><html lang=x><title> A\n &amp; B</title><title>x</title><meta name=Description content=' é '>" +
        "<meta name=description content=second><link rel=canonical><link rel='x CANONICAL' href=/c><link rel=canonical href=x>",
      {
        title: "A & B",
        description: " é ",
        language: "en-GB",
        canonical: "/c",
        meta: { description: [" é ", "second"] },
      },
    );
    check("<title>never closed", { title: "never closed" });
  });

  it("has feeds, and no other alternates", () => {
    const link = (type, href, rel = "alternate") =>
      `<link rel="${rel}" type="${type}" href=${href}>`;
    check(
      link("application/rss+xml", 1) +
        link("Application/Atom+XML; charset=utf-8", 2, "home Alternate") +
        link("application/feed+json", 3) + link("application/json", "x") +
        link("application/rss+xml", "x", "next"),
      { feeds: ["1", "2", "3"] },
    );
  });

  it("has the directives of every robots meta", () => {
    const contents = ["NONE", "noindex noarchive,, max-snippet: 20"];
    check(contents.map((content) => `<meta name=ROBOTS content="${content}">`).join(""), {
      robots: ["noindex", "nofollow", "noarchive", "max-snippet: 20"],
      meta: { robots: contents },
    });
  });

  it("tells a directive's value from the next directive", () => {
    const content = "max-snippet:-1 nofollow; unavailable_after: Fri, 25 Jun 2010 GMT, noindex";
    assertEquals(extractMetadata(`<meta name=robots content="${content}">`).robots, [
      "max-snippet:-1",
      "nofollow",
      "unavailable_after: fri, 25 jun 2010 gmt",
      "noindex",
    ]);
  });

  it("reads JSON-LD in XHTML as XML", () => {
    const html = '<script type="application/ld+json">["&lt;", <![CDATA["&lt;"]]>]</script>';
    assertEquals(extractMetadata(html, { contentType: "application/xhtml+xml" }).jsonLd, [[
      "<",
      "&lt;",
    ]]);
  });

  it("has each meta by name and by property, whatever the key", () => {
    check(
      "<meta property=OG:title name=title content=a><meta name=og:title property=og:title content><meta name=x><meta content=x>" +
        "<meta name=__proto__ content=p><meta name=constructor content=c>",
      {
        meta: JSON.parse(
          '{"title":["a"],"og:title":["a",""],"__proto__":["p"],"constructor":["c"]}',
        ),
      },
    );
    assertEquals(extractMetadata("").meta.constructor, undefined);
  });

  it("has each script of JSON-LD, parsed or as text", () => {
    const script = (text, type = "application/ld+json") =>
      `<script type="${type}">${text}</script>`;
    check(
      script('{"a":"<b>&amp;"}') + script("null", " Application/LD+JSON; x=y") + script("{bad}") +
        script("") +
        script("1", "application/ld+jsonp") +
        "<script>2</script><script type=application/ld+json>[3]",
      { jsonLd: [{ a: "<b>&amp;" }, null, [3]], badJsonLd: ["{bad}", ""] },
    );
    const long = "é".repeat(100_000);
    assertEquals(extractMetadata(script(`"${long}"`)).jsonLd, [long]);
  });

  it("forgives JSON-LD the faults that leave its meaning clear", () => {
    const value = { a: ["x // y ]]> -->;", -1.5e3] };
    const json = JSON.stringify(value);
    for (
      const text of [
        `${json};`,
        `\ufeff\xa0${json} ;\n;`,
        `//<![CDATA[\n${json}\n//]]>`,
        `// <![CDATA[ ${json}; // ]]>`,
        `/*<![CDATA[*/${json}/*]]>*/`,
        `<![CDATA[${json}]]>`,
        `<!--\n${json}\n-->`,
        `<!-- by a plug-in -->${json}<!-- /plug-in -->`,
        `<!--${json}//-->`,
        `<!--//--><![CDATA[//><!--\n${json}\n//--><!]]>`,
        `// Don't "edit\n${json.replace("]}", ", /* } */ ], // end\n}")}`,
      ]
    ) check(jsonLdScript(text), { jsonLd: [value] });
    check(jsonLdScript('["a\nb\t\x01 \\\\\\" it\\\'s"]'), { jsonLd: [["a\nb\t\x01 \\\" it's"]] });
    check(jsonLdScript("{},{}\n[1]"), { jsonLd: [{}, {}, [1]] });
    for (
      const text of ['{"a":', '{"a":1 2}', "{}}", "{} x", "1 2", '"a', "[1;2]", "<!-- -->", "]["]
    ) {
      check(jsonLdScript(text), { badJsonLd: [text] });
    }
  });

  it("keeps JSON-LD as text past 200 levels, or past 4 million characters in all", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    const wide = `[${"[],".repeat(300)}"${nested(300)}"]`;
    const long = `"${"x".repeat(2_500_000)}"`;
    const texts = [nested(200), nested(201), nested(100_000), wide, long, long, "1"];
    const { jsonLd, badJsonLd } = extractMetadata(texts.map(jsonLdScript).join(""));
    assertEquals(jsonLd.map((it) => JSON.stringify(it)), [nested(200), wide, long, "1"]);
    assertEquals(badJsonLd, [nested(201), nested(100_000), long]);
  });

  it("reads up to 1,000 directives for robots, from the first 4,096 characters of each tag", () => {
    const tag = (content) => `<meta name=robots content="${content}">`;
    assertEquals(extractMetadata(tag("a,b".padStart(4095) + "cd")).robots, ["a", "bc"]);
    const many = Array.from({ length: 1001 }, (_, i) => `d${i}`);
    assertEquals(extractMetadata(many.map(tag).join("")).robots, many.slice(0, 1000));
  });

  it("takes xml:lang in XHTML alone", () => {
    const languageOf = (attributes, contentType) =>
      extractMetadata(`<html ${attributes}>`, { contentType }).language;
    assertEquals(languageOf('xml:lang="fi"', "application/xhtml+xml"), "fi");
    assertEquals(languageOf('lang="en" xml:lang="fi"', "application/xhtml+xml"), "fi");
    assertEquals(languageOf('lang="en"', "application/xhtml+xml"), "en");
    assertEquals(languageOf('xml:lang="fi"', "text/html"), null);
  });

  it("refuses over 200 huge names of one length", () => {
    const names = Array.from({ length: 201 }, (_, i) => `${i}`.padStart(20_000, "x"));
    for (
      const tag of ["<meta content name=", "<meta content property="]
    ) {
      assertThrows(
        () => extractMetadata(tag + names.join(`>${tag}`) + ">"),
        RangeError,
        "200 distinct",
      );
    }
  });

  it("has nothing from templates and svg", () => {
    const tags =
      "<title>x</title><link rel=canonical href=x><script type=application/ld+json>1</script>";
    check(`<template>${tags}<meta name=x content=x></template><svg>${tags}</svg>`, {});
    check(`<template shadowrootmode=open>${tags}</template><title>a</title>`, { title: "a" });
  });

  it("is a plain object, and stays whole when the next page is read", () => {
    const about = new MetadataExtractor();
    const parser = new HtmlParser(about);
    parser.parse("<meta name=robots content=all>");
    const first = { ...about };
    parser.parse("");
    assertEquals([first.robots, first.meta.robots, asJson(about)], [["all"], ["all"], NOTHING]);
    assertEquals(["", ""].map(extractMetadata).map(Object.getPrototypeOf), [
      Object.prototype,
      Object.prototype,
    ]);
  });
});
