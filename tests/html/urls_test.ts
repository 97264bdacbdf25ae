import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractLinks, HtmlParser, LinkExtractor, toMarkdown } from "../../mod.ts";

const PAGE = "http://x.example/";
const times = (count, make) => Array.from({ length: count }, (_, i) => make(100_001 + i)).join("");

function read(html) {
  const found = new LinkExtractor();
  new HtmlParser(found).parse(html);
  return found;
}

function assertTooLarge(call, text) {
  assertEquals(assertThrows(call, RangeError, text).code, "too-large");
}

// The fuzz target `urls` compares many more with the package whatwg-url.
describe("a link", () => {
  it("is resolved as the standard says, where a runtime's URL differs", () => {
    for (
      const [href, url] of Object.entries({
        "/a^b": "http://x.example/a%5Eb",
        "/a/.b/../c": "http://x.example/a/c",
        "///cdn.example/p": "http://cdn.example/p",
        "/c:/../x": "http://x.example/x",
        "//xn--a.example/": "http://xn--a.example/",
        "//[0:0::ffff:1.2.3.4]:080": "http://[::ffff:102:304]/",
        "//bücher.example": "http://xn--bcher-kva.example/",
      })
    ) {
      const html = `<a href="${href}">a</a>`;
      assertEquals(extractLinks(html, PAGE), [url]);
      assertEquals(read(html).outlinks(PAGE)[0].url, url);
      assertEquals(toMarkdown(html, { pageUrl: PAGE }).replaceAll("\\", ""), `[a](${url})`);
    }
  });

  it("is not valid with a huge host", () => {
    assertEquals(extractLinks(`<a href=//${"é".repeat(4097)}>`, PAGE), []);
  });
});

describe("long links", () => {
  const base = `<base href="/${"b".repeat(17_000)}/">`;

  it("are told apart, and found again", () => {
    const links = times(1000, (i) => `<a href=${i}${"x".repeat(50)}>`);
    const urls = read(base + links + links).outlinks(PAGE).map(({ url }) => url);
    assertEquals(urls.map((url) => `<a href=${url.slice(-56)}>`).join(""), links);
  });

  it("may grow by 40 million characters in all", () => {
    const page = (count) => base + times(count, (i) => `<a href=${i}>`);
    assertEquals(extractLinks(page(2300), PAGE).length, 2300);
    assertTooLarge(() => extractLinks(page(2400), PAGE), "40000000");
    assertTooLarge(() => read(page(2400)).outlinks(PAGE), "40000000");
    const pageUrl = PAGE + "p".repeat(17_000);
    assertTooLarge(() => toMarkdown("<a href=#>a</a>".repeat(2400), { pageUrl }), "20000000");
    const encoded = times(2, (i) => `<a href=${i}${"€".repeat(2_500_001)}>`);
    assertTooLarge(() => extractLinks(encoded, PAGE), "40000000");
  });

  it("may have the same length 200 times", () => {
    const page = (count, length) => times(count, (i) => `<a href=${`${i}`.padStart(length, "x")}>`);
    assertEquals(extractLinks(page(200, 16_384).repeat(2) + page(200, 16_385)).length, 400);
    assertEquals(extractLinks(page(201, 16_383)).length, 201);
    assertTooLarge(() => extractLinks(page(201, 16_384)), "200 distinct links");
  });
});
