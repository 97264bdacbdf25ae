/** The heads of stored HTTP messages, and the pages that have none or name no type. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { WarcFile } from "../../../mod.ts";
import { collect, concat, latin1, utf8 } from "../../support/bytes.ts";
import { inspect } from "../../support/platform.ts";
import { record, response } from "./archives.ts";

const fileOf = (...records) => new WarcFile(new Blob(records));
const httpOf = async (...parts) => (await collect(fileOf(record(...parts))))[0].http;

describe("an HTTP head", () => {
  it("has a status if its first line is one of those that servers send", async () => {
    const cases = {
      "HTTP/2 204": 204,
      "\nhttp/1.0 \t 404\tGone": 404,
      "\r\nICY 200 OK": 200,
      "HTTP/1.1 100 Continue\n\nHTTP/1.1 103\n\nHTTP/1.1 301\n\nHTTP/1.1 200": 301,
      "HTTP/1.1 199\n\nHTTP/1.1 200\n\nHTTP/1.1 201": 200,
      "HTTP/1.1 101\n\ndata": 101,
      "HTTP/1.1 2000": undefined,
      "HTTP/1.1 20": undefined,
      "HTTP/1.1200": undefined,
      "x HTTP/1.1 200": undefined,
    };
    for (const [block, status] of Object.entries(cases)) {
      assertEquals((await httpOf("Response", block))?.status, status, block);
    }
  });

  it("has a method if its first line ends with a version", async () => {
    const cases = {
      "M-SEARCH * HTTP/2": "M-SEARCH",
      "get /a b HTTP/1.0 \r\nA: b": "get",
      "GET /a HTTP/1.1x": undefined,
      "GET /a\nb HTTP/1.1": undefined,
      "1 GET /a HTTP/1.1": undefined,
    };
    for (const [block, method] of Object.entries(cases)) {
      assertEquals((await httpOf("request", block))?.method, method, block);
    }
  });

  it("is looked for in another type of record only if that is a revisit, or says so", async () => {
    const hasHead = async (type, contentType) =>
      await httpOf(type, "GET / HTTP/1.1", { "Content-Type": contentType }) !== null;
    const cases = [["revisit", null], ["x", "Application/HTTP;a"], ["x", "application/https"], [
      "x",
      "x-application/http",
    ], ["response", "application/http"]];
    assertEquals(await Promise.all(cases.map((it) => hasHead(...it))), [
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it("has folded, empty and repeated fields, each line in UTF-8 or else in Latin-1", async () => {
    const block = concat(
      utf8(
        "HTTP/1.1 200 a:b\r\n folded: first\r\nA :\t1\xa0 \r\r\n\t2\n \n3\n:4\nB:\n 5\na: \ufffdü\n",
      ),
      latin1("C: \xfc\r\r\n\r\r\nD: body"),
    );
    const { headers } = await httpOf("response", block);
    const fields = [["folded", "first"], ["A", "1\xa0 2"], ["B", "5"], ["a", "\ufffdü"], [
      "C",
      "ü",
    ]];
    assertEquals([headers.toJSON(), inspect(headers)], [fields, fields]);
    assertEquals([headers.getAll("A"), headers.get("b"), headers.get("D")], [
      ["1\xa0 2", "\ufffdü"],
      "5",
      null,
    ]);
  });
});

describe("a body of no known type", () => {
  async function check(toRecord, pages, others) {
    const found = await collect(fileOf(...[...pages, ...others].map(toRecord)).pages());
    assertEquals(found.map(({ html }) => new TextDecoder().decode(html)), pages);
  }

  it("is a page if it starts with a tag of the MIME Sniffing standard", async () => {
    const tags =
      "!DOCTYPE html,html,head,script,iframe,h1,div,font,table,a,style,title,b,body,br,p,meta,link";
    const pages = [
      ...tags.split(",").map((tag) => `<${tag}>`),
      "\n <P\t",
      "<br/>",
      "<!--",
      "<?xml?>\n<html>",
      "<?xml?><!doctype html >",
    ];
    const others = ["x<p>", "<pre>", "<p", "<?xml?><htmlx>", "<?xml?><rss>"];
    for (
      const headers of [[], ["Content-Type: unknown/unknown"], [
        "Content-Type: application/unknown",
      ]]
    ) {
      await check((body) => response(body, headers), pages, others);
    }
  });

  it("is a page of HTTP/0.9 if its first tag is one of the early web", async () => {
    const tags =
      "header nextid isindex base frameset h6 hr span center pre listing xmp plaintext address " +
      "blockquote ol ul dl li dt dd dir menu form img i u tt em strong";
    const pages = [...tags.split(" ").map((tag) => `<${tag}>`), "Old <I>text", "[1] <i>note"];
    const others = [
      "<svg>",
      "<h7>",
      "<xi>",
      "<ix>",
      '{"a":"<i>"}',
      ' [ "<i>"]',
      "<?xml?><i>",
      "text",
    ];
    await check((body) => record("response", body), pages, others);
  });
});
