import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractChunks, extractContent } from "../../mod.ts";
import { ARTICLE } from "../html/content_pages.ts";
import { inTemporaryFolder } from "../support/platform.ts";
import { bitloom, jsonLine, objectsOf, runsCommands, urlsIn } from "./command.ts";

const pageUrl = "https://a.example/x";
const input = jsonLine(ARTICLE, pageUrl);
const extract = (...flags) => bitloom(["extract", "-", ...flags], { input });

describe("the flags of main content", runsCommands, () => {
  it("do what the library's options do", async () => {
    const flags =
      "--include=article --exclude=pre --exclude=h2 --no-links --no-images --chunk-length=200";
    const options = {
      pageUrl,
      include: "article",
      exclude: "pre, h2",
      links: false,
      images: false,
    };
    const { out } = await extract("--fields=content,markdown,chunks", ...flags.split(" "));
    assertEquals(objectsOf(out), [{
      content: extractContent(ARTICLE, options).text,
      markdown: extractContent(ARTICLE, { ...options, format: "markdown" }).text,
      chunks: extractChunks(ARTICLE, { ...options, maxLength: 200 }),
    }]);
  });

  it("choose what an index holds", () =>
    inTemporaryFolder(async (file) => {
      await bitloom(["index", "-", "--content", "--exclude=table", "--out", file("index")], {
        input,
      });
      assertEquals(await urlsIn(file("index"), "calais"), []);
      assertEquals(await urlsIn(file("index"), "neaped"), [pageUrl]);
    }));

  it("leave the name of a field to --select", async () => {
    const { out } = await extract("--fields=url", "--select=chunks=h1");
    assertEquals(objectsOf(out), [{ url: pageUrl, chunks: ["Spring tides"] }]);
  });

  it("refuse a bad value before they read a page", async () => {
    for (const flag of ["--include=a[", "--exclude=>", "--chunk-length=1"]) {
      const { code, out, errors } = await extract("--fields=chunks", flag);
      assertEquals([code, out], [2, ""]);
      assert(/selector|chunk-length/.test(errors[0]), errors[0]);
    }
  });
});
