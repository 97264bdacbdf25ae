import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SearchIndex } from "../../mod.ts";
import { builtin, fs, inTemporaryFolder } from "../support/platform.ts";
import { bitloom, commandLine, runsCommands, start, until, urlsIn } from "./command.ts";

function writeSite(file, pages) {
  for (const [path, html] of Object.entries(pages)) {
    fs.mkdirSync(builtin("path").dirname(file(path)), { recursive: true });
    file(path, html);
  }
  return file("");
}

function snapshotOf(folder) {
  return Object.fromEntries(
    fs.readdirSync(folder, { recursive: true }).sort().map((path) => {
      const isFile = fs.lstatSync(`${folder}/${path}`).isFile();
      return [path, isFile ? fs.readFileSync(`${folder}/${path}`, "latin1") : null];
    }),
  );
}

const outsideOurs = (folder) =>
  Object.entries(snapshotOf(folder)).filter(([path]) => !/^bitloom(\/|$)/.test(path));

describe("site", runsCommands, () => {
  it("writes only its own folder, and says what it has skipped", () =>
    inTemporaryFolder(async (file) => {
      const site = writeSite(file, {
        "index.html": "<title>Home</title>tide",
        "a b/c#d.html": "tide",
        "404.html": "tide",
        "hidden.html": "<meta name=ROBOTS content=none>tide",
        "old.html": '<meta http-equiv=refresh content="0; url=index.html">tide',
        "notes.txt": "tide",
      });
      const before = outsideOurs(site);
      const { code, out, errors } = await bitloom(["site", site]);
      assertEquals([code, errors, outsideOurs(site)], [0, [], before]);
      assert(/2 pages .* Skipped 1 error page, 1 noindex page, 1 redirect\./.test(out), out);
      assertEquals(await urlsIn(file("bitloom/"), "tide"), ["a b/c%23d.html", "index.html"]);
    }));

  it("replaces its own files on a second run, and keeps any other", () =>
    inTemporaryFolder(async (file) => {
      const site = writeSite(file, { "a.html": "ebb", "bitloom/theme.css": "mine" });
      await bitloom(["site", site]);
      const first = snapshotOf(site);
      await bitloom(["site", site]);
      assertEquals(snapshotOf(site), first);
      file("a.html", "flood");
      assertEquals((await bitloom(["site", site])).code, 0);
      assertEquals(
        fs.readdirSync(file("bitloom")).map((name) => name.replace(/-\w+/, "-ID")).sort(),
        ["bitloom", "index-ID", "index.html", "index.json", "search.js", "theme.css"],
      );
      assertEquals(await urlsIn(file("bitloom/"), "ebb OR flood OR search"), ["a.html"]);
      assertEquals(await urlsIn(file("bitloom/"), "ebb"), []);
    }));

  it("changes nothing if a file is not its own, or if the site has no page", () =>
    inTemporaryFolder(async (file) => {
      const cases = {
        page: [{ "bitloom/index.html": "About bitloom" }, /index.html": it is not from/],
        script: [{ "bitloom/search.js": "mine()" }, /search.js": it is not from/],
        data: [{ "bitloom/index.json": "[]" }, /index.json": it is not from/],
        file: [{ "bitloom": "a program" }, /bitloom": it is not from/],
        link: [{}, /bitloom": it is not from/],
        empty: [{ "a.html": "<meta name=robots content=noindex>" }, /no page .* 1 noindex page/],
      };
      for (const [name, [pages, message]] of Object.entries(cases)) {
        const site = writeSite((path, text) => file(`${name}/${path}`, text), {
          "a.html": "a",
          ...pages,
        });
        if (name === "link") fs.symlinkSync(file("page"), `${site}/bitloom`);
        const before = snapshotOf(site);
        const { code, errors } = await bitloom(["site", site]);
        assertEquals([code, snapshotOf(site)], [1, before], name);
        assert(message.test(errors.join()), errors.join());
      }
    }));

  it("writes a folder that search reads, with a slash or without", () =>
    inTemporaryFolder(async (file) => {
      writeSite(file, { "site/a.html": "<title>Tides</title>moon" });
      await bitloom(["site", file("site")]);
      for (const end of ["", "/"]) {
        const { out } = await bitloom(["search", "moon", file("site/bitloom") + end]);
        assertEquals(out, "Tides\na.html\nmoon\n");
      }
      const { errors } = await bitloom(["search", "moon", file("site")]);
      assertEquals(/it is a folder/.test(errors[0]), true, errors[0]);
    }));

  it("names what is wrong with a command line", async () => {
    const cases = [
      [[], 2, /needs one folder/],
      [["no-such-folder"], 1, /no such folder/],
      [["README.md"], 1, /it is no folder/],
      [["docs", "--port=80"], 2, /--port needs --serve/],
      [["docs", "--include=a["], 2, /a\[/],
    ];
    for (const [args, status, message] of cases) {
      const { code, errors } = await bitloom(["site", ...args]);
      assertEquals([code, message.test(errors.join())], [status, true], errors.join());
    }
  });

  it("serves the site on loopback, without its hidden files or any outside it", () =>
    inTemporaryFolder(async (file) => {
      writeSite(file, { "site/a/index.html": "tide", "site/.env": "secret", "out.txt": "secret" });
      fs.symlinkSync(file("out.txt"), file("site/link.txt"));
      const { child, seen, ended } = start([...commandLine(), "site", file("site"), "--serve"]);
      try {
        await until(() => seen.out.includes("Ctrl-C"));
        const [home] = /http:\/\/127\.0\.0\.1:\d+\//.exec(seen.out);
        const get = async (path) => {
          const reply = await fetch(home + path);
          return [reply.status, await reply.text()];
        };
        assertEquals(await get("a?x=1"), [200, "tide"]);
        for (const path of [".env", "link.txt", "..%2fout.txt", "%zz"]) {
          assertEquals(await get(path), [404, "Not found\n"], path);
        }
        const index = await SearchIndex.open(new URL(`${home}bitloom/`));
        assertEquals((await index.search("tide")).map(({ url }) => url), ["a/index.html"]);
      } finally {
        child.kill();
        await ended;
      }
    }));
});
