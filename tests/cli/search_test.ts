import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SearchIndex } from "../../mod.ts";
import { fs, inTemporaryFolder } from "../support/platform.ts";
import {
  bitloom,
  crawlOf,
  jsonLine,
  objectsOf,
  runsCommands,
  shellLine,
  start,
} from "./command.ts";

const ARTICLE = `<title>Tides</title><nav><a href=/>Menu</a></nav><article><h1>Tides</h1><p>${
  "The moon pulls the sea. ".repeat(30)
}</article>`;

describe("index and search", runsCommands, () => {
  it("make one file for any --jobs, and give the library's hits", () =>
    inTemporaryFolder(async (file) => {
      const inputs = [file("a", crawlOf("a", 900)), file("b.html", ARTICLE), "-"];
      const input = crawlOf("piped", 3);
      for (const jobs of ["1", "3"]) {
        assertEquals(
          await bitloom(["index", ...inputs, "--out", file(jobs), "-j", jobs], { input }),
          { code: 0, out: "", errors: [] },
        );
      }
      assert(fs.readFileSync(file("1")).equals(fs.readFileSync(file("3"))));
      const index = await SearchIndex.open(file("1"), file("3"));
      const { out } = await bitloom([
        "search",
        "moon OR piped",
        file("1"),
        file("3"),
        "--json",
        "--limit=3",
      ]);
      assertEquals([index.length, objectsOf(out)], [
        2 * 904,
        await index.search("moon OR piped", { limit: 3 }),
      ]);
    }));

  it("take only the main content, or no snippets, and leave their own file out of a folder", () =>
    inTemporaryFolder(async (file) => {
      file("a.html", ARTICLE);
      for (const [flag, expected] of [["--content", ""], ["--no-snippets", "Tides\na.html\n"]]) {
        assertEquals((await bitloom(["index", file(""), "--out", file("index"), flag])).errors, []);
        assertEquals(await bitloom(["search", "menu", file("index")]), {
          code: 0,
          out: expected,
          errors: [],
        });
      }
    }));

  it("name a file that is no index", () =>
    inTemporaryFolder(async (file) => {
      const { code, errors } = await bitloom(["search", "a", file("index", "text")]);
      assertEquals([code, errors], [1, [
        `bitloom: Cannot read "${file("index")}": it is not a search index of bitloom`,
      ]]);
    }));

  it("highlight on a terminal, and keep a page's control characters from it", {
    ignore: !fs?.existsSync("/usr/bin/script"),
  }, () =>
    inTemporaryFolder(async (file) => {
      await bitloom(["index", "-", "--out", file("index")], {
        input: jsonLine("<title>\x1b[2J</title>\x9b moon \x07", "\x1b]0;"),
      });
      const line = shellLine(`bitloom search moon ${file("index")}`);
      const { out } = await start(["script", "-qec", line, "/dev/null"], {
        env: { TERM: "xterm", NO_COLOR: "" },
      }).ended;
      assertEquals(
        out,
        "\x1b[1m\ufffd[2J\x1b[0m\r\n\x1b[2m\ufffd]0;\x1b[0m\r\n\ufffd \x1b[1;33mmoon\x1b[0m \ufffd\r\n",
      );
    }));

  it("say what they correct and what a hit lacks, link to a section, and find other tabs", () =>
    inTemporaryFolder(async (file) => {
      file(
        "a.html",
        `${ARTICLE}<h2 id=neap>Neap tides</h2><div role=tabpanel hidden>They are low.</div><p hidden=until-found>Storms<p hidden>Secret`,
      );
      await bitloom(["index", file(""), "--out", file("index")]);
      const search = (...args) => bitloom(["search", ...args, file("index")]);
      assertEquals(await search("naep xyzzy"), {
        code: 0,
        out: "Tides\na.html#neap\nNeap tides They are low.\nMissing: xyzzy\n",
        errors: ['bitloom: searched for "neap xyzzy". --exact corrects nothing'],
      });
      assertEquals(await search("naep", "--exact"), { code: 0, out: "", errors: [] });
      assertEquals([(await search("storms")).out !== "", (await search("secret")).out], [true, ""]);
    }));
});
