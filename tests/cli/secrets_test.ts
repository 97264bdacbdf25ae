/** No output has a secret of its input, and an index has nothing that is not meant to be published. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { concat } from "../support/bytes.ts";
import { dropsConnections, fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import { bitloom, objectsOf, pageRecord, runsCommands, urlsIn } from "./command.ts";

const PAGE = "<html><title>sea</title><a href=#top>Top</a>";

describe("a signature", runsCommands, () => {
  it("is sent, and is in no row, message, name or index", () =>
    inTemporaryFolder((file) =>
      withServer(({ url }, reply) => {
        if (url === "/go") reply.writeHead(302, { location: "/b?sv=1&sig=SECRET" }).end();
        else if (url.startsWith("/drop") && dropsConnections) reply.destroy();
        else reply.writeHead(/^\/[ab]\?.*SECRET/.test(url) ? 200 : 404).end(PAGE);
      }, async ({ href }) => {
        const inputs = [
          ...["a?id=1&X-Amz-Signature=SECRET&X-Amz-Date=2", "go"].map((path) => href + path),
          ...["c", "drop"].map((path) => `${href}${path}?Expires=1&Signature=SECRET`),
          ...[
            "http://me:SECRET@[",
            "http://me:SECRET/@a b/",
            "https//me:SECRET@a/",
            "s3://a/b?sig=SECRET",
            "http:/me:SECRET@a/",
            "me:SECRET@a/b",
          ],
          "--retries=0",
        ];
        const extracted = await bitloom(["extract", ...inputs, "--fields=url,file,links,markdown"]);
        assertEquals(objectsOf(extracted.out).map(({ url, links }) => [url, ...links]), [
          [`${href}a?id=1`, `${href}a?id=1`],
          [`${href}b`, `${href}b`],
        ]);
        const runs = [
          extracted,
          await bitloom(["records", ...inputs]),
          await bitloom(["extract", ...inputs, "--out", file("out")]),
          await bitloom(["index", ...inputs, "--out", file("index")]),
          await bitloom(["extract", "--list", inputs[2]]),
          await bitloom(["extract", "--list", inputs[4]]),
          await bitloom(["search", "a", inputs[4]]),
          await bitloom(["search", "a", "ftp://me:SECRET@a/"]),
          await bitloom([inputs[2]]),
        ];
        const all = JSON.stringify([
          runs,
          fs.readdirSync(file("out")),
          fs.readFileSync(file("index"), "latin1"),
        ]);
        assert(runs.every(({ errors }) => errors.length > 0) && !all.includes("SECRET"), all);
      })
    ));
});

describe("an index", runsCommands, () => {
  function makeSite(file) {
    for (const folder of ["site/.git", "site/docs-old/a b"]) {
      fs.mkdirSync(file(folder), { recursive: true });
    }
    const names = "index.html|docs-old/a b/50%#.html|how-to-save|.git/x.html|.draft.html|" +
      "index.html~|old.html.bak|#index.html#|index.html.orig";
    for (const name of names.split("|")) file(`site/${name}`, PAGE);
    file("site/secret.html", `${PAGE}<META NAME=Robots CONTENT="None">`);
  }

  it("has paths from the folder, and no hidden file, backup or page that says noindex", () =>
    inTemporaryFolder(async (file) => {
      makeSite(file);
      const index = async (...args) => {
        const { errors } = await bitloom(["index", ...args, "--out", file("index")]);
        return [await urlsIn(file("index"), "sea"), errors];
      };
      assertEquals(await index(file("site")), [
        ["docs-old/a b/50%25%23.html", "how-to-save", "index.html"],
        ["bitloom: read 3 pages, skipped 6 hidden or backup files, skipped 1 noindex page in all"],
      ]);
      const [urls] = await index(
        file("site"),
        "--all",
        "--content",
        "--base=https://me:pw@a.example/v1",
      );
      assertEquals(
        urls.map((url) => url.replace("https://a.example/v1/", "")),
        ["docs-old/a%20b/50%25%23.html", "how-to-save", "index.html", "secret.html"],
      );
      const named = ["index.html", "index.html~", ".draft.html"].map((name) =>
        file(`site/${name}`)
      );
      const [all] = await index(file("site"));
      assertEquals(
        (await index(
          ...named,
          ...["docs-old", "how-to-save", ".git/x.html"].map((it) => file(`site/${it}`)),
        ))[0],
        all,
      );
      assertEquals((await index(file("site"), named[2]))[0], [".draft.html", ...all]);
      const twins = [file("site/index.html"), file("site/docs-old/index.html", PAGE)];
      fs.renameSync(file("site/docs-old"), file("docs"));
      assertEquals((await index(twins[0], file("docs/index.html")))[0], [
        "docs/index.html",
        "site/index.html",
      ]);
    }));

  it("has no absolute path from an earlier output", () =>
    inTemporaryFolder(async (file) => {
      makeSite(file);
      const inputs = ["index.html", "secret.html", ".git/x.html"].map((name) =>
        file(`site/${name}`)
      );
      const { out } = await bitloom(["extract", ...inputs, "--fields=url,title,text,metadata"]);
      await bitloom(["index", file("rows.jsonl", out), "--out", file("index")]);
      assertEquals(await urlsIn(file("index"), "sea"), ["site/index.html"]);
    }));

  it("obeys X-Robots-Tag where that speaks to all crawlers, and has no archived password", () =>
    inTemporaryFolder((file) =>
      withServer(
        (_, reply) => reply.writeHead(200, { "x-robots-tag": "noindex" }).end(PAGE),
        async (url) => {
          const tags = {
            "me:pw@a/?X-Goog-Signature=1": [],
            "b/": ["NoIndex"],
            "c/": ["max-snippet: 5, none"],
            "d/": ["otherbot: nofollow, noindex"],
            "e/": ["otherbot: nofollow", "noindex"],
            "f/": ["max-image-preview: none"],
          };
          const records = Object.entries(tags).map(([address, values]) =>
            pageRecord(PAGE, `http://${address}`, values.map((value) => `X-Robots-Tag: ${value}`))
          );
          await bitloom([
            "index",
            file("a.warc", concat(...records)),
            url.href,
            "--out",
            file("index"),
          ]);
          assertEquals(await urlsIn(file("index"), "sea"), ["http://a/", "http://d/", "http://f/"]);
        },
      )
    ));
});

describe("--base", runsCommands, () => {
  it("gives a file its address and its links, also in an output that exists", () =>
    inTemporaryFolder(async (file) => {
      const args = [
        "extract",
        file("a.html", "<a href=../b>"),
        "--fields=url,links",
        "--out",
        file("out"),
      ];
      await bitloom(args);
      await bitloom([...args, "--base=https://a.example/docs"]);
      assertEquals(
        JSON.parse(fs.readFileSync(file(`out/${fs.readdirSync(file("out"))}`), "utf8")),
        {
          url: "https://a.example/docs/a.html",
          links: ["https://a.example/b"],
        },
      );
      assertEquals((await bitloom([...args, "--base=a.example"])).code, 2);
    }));
});
