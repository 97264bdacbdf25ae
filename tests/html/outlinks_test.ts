import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { debugCallback, Elements, extractLinks, HtmlParser, LinkExtractor } from "../../mod.ts";
import { latin1, utf16 } from "../support/bytes.ts";

const PAGE = "https://a.bc/d/e";

/** Gives an extractor after a parse, and checks that events would give it the same results. */
function read(html, options) {
  const [found, wrapped] = [new LinkExtractor(options), new LinkExtractor(options)];
  new HtmlParser(found).parse(html);
  new HtmlParser(debugCallback(wrapped, () => {})).parse(html);
  assertEquals(
    ...[found, wrapped].map((it) => JSON.stringify([it, it.resolve(PAGE), it.outlinks(PAGE)])),
  );
  return found;
}

describe("outlinks", () => {
  it("are the web addresses that a reader can reach, each once and without its fragment", () => {
    const html =
      "<a href=1#x><link href=no><area href=/2><meta http-equiv=refresh content=0;url=3#y><iframe src=//f.gh></iframe>" +
      "<frame src=4><embed src=no><img src=no><a href=./1><a href=mailto:x><a href=ftp://x/><a href=http://[><a href=#top>" +
      "<template><a href=no></template><svg><iframe src=no /><a xlink:href=5 /></svg>";
    assertEquals(
      read(html, { resources: true }).outlinks(PAGE).map(({ url }) =>
        url.replace("https://a.bc", "")
      ),
      ["/d/1", "/2", "/d/3", "https://f.gh/", "/d/4", "/d/e", "/d/5"],
    );
    assertThrows(() => read("").outlinks("/relative"), TypeError, "absolute");
  });

  it("are anchors too, with the element and the first text of each", () => {
    const html = "<a href=1><img></a><area href=2 rel=nofollow><a href=1#x> One </a><iframe src=3>";
    assertEquals(read(html, { anchorText: true }).anchors(PAGE), [
      { url: "https://a.bc/d/1", text: "One", nofollow: false, element: "a" },
      { url: "https://a.bc/d/2", text: "", nofollow: true, element: "area" },
      { url: "https://a.bc/d/3", text: "", nofollow: false, element: "iframe" },
    ]);
  });

  it("are nofollow if every mention says so, or the page does", () => {
    const links =
      "<a href=1 rel='ugc NoFollow'><a href=2 rel=nofollow><a href=2#x><a href=3 rel=nofollower>";
    const flags = (html) => read(html).outlinks(PAGE).map(({ nofollow }) => nofollow);
    assertEquals(
      flags(`${links}<meta name=robots content=noindex><meta name=x content=nofollow>`),
      [true, false, false],
    );
    for (const content of ["index, NOFOLLOW", "none"]) {
      assertEquals(flags(`${links}<meta name=Robots content="${content}">`), [true, true, true]);
    }
  });

  it("have the first text that is not empty, with anchorText", () => {
    const html = "<a href=/1><img></a><a href=/1>one</a><a href=/1>no</a><area href=/2>";
    assertEquals(read(html, { anchorText: true }).outlinks(PAGE), [
      { url: "https://a.bc/1", nofollow: false, text: "one" },
      { url: "https://a.bc/2", nofollow: false },
    ]);
  });
});

describe("links", () => {
  it("are taken from xlink:href in svg, and with resources from image and use", () => {
    const html =
      "<a xlink:href=no><use href=no><svg><a xlink:href=/map></a><a xlink:href=no href=b /><image href=i /><use xlink:href=u />";
    assertEquals([...read(html).urls], ["/map", "b"]);
    assertEquals(
      read(html, { resources: true }).links.map(({ element, url }) => `${element} ${url}`).slice(2),
      ["image i", "use u"],
    );
  });

  it("follow no base and no refresh from a template", () => {
    const found = read(
      '<template><base href="/old/"><meta http-equiv=refresh content=0;x></template><a href=p>',
    );
    assertEquals([found.resolve("https://a.bc/"), found.metaRefresh], [["https://a.bc/p"], null]);
  });

  it("are found past an end tag whose name only shares a hash", () => {
    assertEquals(extractLinks("<my-app><svg></x-aj><title/></svg><a href=in>"), ["in"]);
  });

  it("have their query in the page's encoding, and the rest in UTF-8", () => {
    for (
      const [charset, written, expected] of [
        ["windows-1252", "\xe9?q=\xe9&#x416;#\xe9", "%C3%A9?q=%E9%26%231046%3B#%C3%A9"],
        ["shift_jis", "?\x95\x5c \n", "e?%95\\"],
        ["gb18030", "?&#x1f600;&euro;", "e?%949%FC6%A2%E3"],
        ["gb18030", "?&yen;", "e?%810%846"],
        ["big5", "?&#x2550;&#x5341;&#x5140;", "e?%F9%F9%A4Q%A4a"],
        ["euc-jp", "?&yen;&minus;", "e?\\%A1%DD"],
        ["koi8-r", "?&yen;", "e?%26%23165%3B"],
        ["iso-2022-jp", "?a&#x65e5;", "e?a%1B$BF|%1B(B"],
        ["euc-kr", "?\x81\x41", "e?%81A"],
        ["utf-8", "?&eacute;", "e?%C3%A9"],
      ]
    ) {
      const found = read(latin1(`<meta charset=${charset}><a href="${written}">`));
      assertEquals(found.resolve(PAGE), [`https://a.bc/d/${expected}`]);
      assertEquals(found.outlinks(PAGE)[0].url, `https://a.bc/d/${expected.split("#")[0]}`);
    }
    assertEquals(extractLinks(latin1("<a href=mailto:?\xe9>"), PAGE), ["mailto:?%C3%A9"]);
    assertEquals(extractLinks(utf16("\ufeff<a href=/?é>", true), PAGE), ["https://a.bc/?%C3%A9"]);
  });

  it("keep the encoding of their own document", () => {
    const found = read(latin1("<a href=/?\xe9>"));
    new HtmlParser(found);
    assertEquals(found.resolve(PAGE), ["https://a.bc/?%E9"]);
    found.startDocument();
    found.startElement(Elements.a, new Map([["href", "/?é"]]), false);
    assertEquals(found.resolve(PAGE), ["https://a.bc/?%C3%A9"]);
  });

  it("are in JSON, and so are attributes", () => {
    assertEquals(JSON.parse(JSON.stringify(read("<a href=x>"))), {
      urls: ["x"],
      links: [{ url: "x", element: "a", rel: null }],
      base: null,
      metaRefresh: null,
      metaLocation: null,
    });
    for (
      const configure of [undefined, (parser) => parser.parseElement("a", "href", "__proto__")]
    ) {
      let json;
      new HtmlParser({
        configure,
        startElement: (_, attributes) => json = JSON.stringify(attributes),
      })
        .parse("<a href=x __proto__=y href=z>");
      assertEquals(json, '{"href":"x","__proto__":"y"}');
    }
  });

  it("come from extractLinks when it is handed to map", () => {
    assertEquals(["<a href=1>", "<a href=2>"].map(extractLinks), [["1"], ["2"]]);
  });
});
