import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { runsCommands, start } from "../cli/command.ts";
import { blobOf } from "../search/model.ts";
import { fs, staticHost, withServer } from "../support/platform.ts";

// A bundle of the tests cannot load the tools.
const isOurs = !runsCommands.ignore && Boolean(globalThis.Deno) && fs.existsSync("dist/mod.js");

describe("the search page", { ignore: !isOurs }, () => {
  it("finds an unfinished word, keeps text as text, and links only to the web", async () => {
    const { bundle, findChromium, playwright } = await import(
      new URL("../../tools/testing/runtimes.ts", import.meta.url).href
    );
    if (findChromium() === undefined) {
      return console.log("SKIPPED the search page: it needs Chromium");
    }
    const index = await blobOf([
      { url: "https://a.example/", title: "<i>Tides", text: "<img src=x> tides" },
      { url: " java\tscript:alert(1)", title: "Bad", text: "tides and more" },
      { url: "/other", text: "winds" },
    ]);
    const hosts = {
      "/": staticHost(fs.readFileSync("examples/search/index.html"), {
        "content-type": "text/html",
      }),
      "/search.js": staticHost(
        fs.readFileSync(bundle("examples/search/search.js", "tests/search.js")),
        { "content-type": "text/javascript" },
      ),
      "/site.index": staticHost(new Uint8Array(await index.arrayBuffer())),
    };
    const { out, errors } = await withServer(
      (request, reply) => (hosts[request.url] ?? staticHost(new Uint8Array(0)))(request, reply),
      (url) =>
        start([
          "node",
          "tests/examples/search_page.mjs",
          playwright(),
          findChromium(),
          url.href,
          "tid",
        ]).ended,
    );
    assertEquals(JSON.parse(out || JSON.stringify(errors)), [
      "2 of 3 pages",
      '<li><a href="https://a.example/">&lt;i&gt;Tides</a><cite>https://a.example/</cite><p>&lt;img src=x&gt; <mark>tides</mark></p></li>' +
      "<li><a>Bad</a><cite> java\tscript:alert(1)</cite><p><mark>tides</mark> and more</p></li>",
    ]);
  });
});
