/** The examples that are commands, run as a user runs them. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, Xoshiro256Plus } from "../../mod.ts";
import { concat, fromUtf8, gzip, latin1, utf16, utf8 } from "../support/bytes.ts";
import { inTemporaryFolder } from "../support/platform.ts";

function run(example, ...args) {
  const { code, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", `examples/${example}.ts`, ...args],
  }).outputSync();
  return { code, out: fromUtf8(stdout), errors: fromUtf8(stderr).split("\n").filter(Boolean) };
}

const record = (html) => `${JSON.stringify({ url: "https://a.example/x", html })}\n`;
const CRAWL =
  record("<title>One\x1b[2J\x9b</title>Café AU lait<a href=/1><a href=//b.example><a href=/2>") +
  record("<title>Two</title>cafés au");

describe("the digest", { ignore: !globalThis.Deno }, () => {
  it("reports the 258 real pages, with a sample that depends on the seed alone", () => {
    const [first, again, other] = ["1", "1", "2"].map((seed) =>
      JSON.parse(run("digest", "--json", "--seed", seed).out)
    );
    assertEquals([first.pages, first.sample.length, again.sample], [258, 5, first.sample]);
    assert(other.sample.join() !== first.sample.join());
  });

  it("gives one result for a crawl however it was saved, and keeps controls from the terminal", () =>
    inTemporaryFolder(async (file) => {
      for (
        const content of [
          CRAWL,
          await gzip(CRAWL),
          `\ufeff${CRAWL.replaceAll("\n", "\r\n\r\n")}`,
          utf16(`\ufeff${CRAWL}`, true),
        ]
      ) {
        const { pages, links, topHosts, matches, badRecords } = JSON.parse(
          run("digest", file("crawl", content), "--query", "café au", "--json").out,
        );
        assertEquals([pages, links, matches, badRecords, topHosts], [2, 3, 1, 0, [{
          host: "a.example",
          links: 2,
        }, { host: "b.example", links: 1 }]]);
      }
      for (const format of [[], ["--json"]]) {
        const { out } = run("digest", file("crawl"), "--query", "lait", ...format);
        assert(out.includes("One") && !/[^\P{Cc}\n]/u.test(out), out);
      }
    }));

  it("reads HTML files and folders", () =>
    inTemporaryFolder((file) => {
      file("a.html", latin1("<title>caf\xe9</title>")),
        file("b.HTM", "tea"),
        file("notes.txt", "café");
      const { pages, sample } = JSON.parse(
        run("digest", file(""), file("b.HTM"), "--query", "café", "--json").out,
      );
      assertEquals([pages, sample], [3, ["café"]]);
    }));

  it("reports and counts bad records, and goes on", () =>
    inTemporaryFolder((file) => {
      const { code, out, errors } = run(
        "digest",
        file("crawl", concat(latin1('{\nnull\n"\xe9"\n'), utf8(CRAWL))),
      );
      assertEquals([code, errors.map((error) => /line \d/.exec(error)[0])], [0, [
        "line 1",
        "line 2",
        "line 3",
      ]]);
      assert(/^2 pages.*skipped: 3$/m.test(out), out);
    }));

  it("tells one JSON document from JSON Lines", () =>
    inTemporaryFolder((file) => {
      const pages = JSON.stringify([{ url: "https://a.example/", html: "<p>" }], null, 2);
      const { code, out, errors } = run("digest", file("pages.json", pages));
      assertEquals([code, out, errors.length <= 2], [1, "", true]);
      assert(/pages\.json.*one JSON document/.test(errors.at(-1)), errors.join());
    }));

  it("fails with one line for a missing file, damaged gzip or a bad argument", () =>
    inTemporaryFolder(async (file) => {
      const failures = [
        ["no such file", file("missing")],
        ["truncated", file("cut.gz", (await gzip(CRAWL)).slice(0, -20))],
        ["--seed", "--seed=1.5"],
        ["--wrong", "--wrong"],
      ];
      for (const [cause, argument] of failures) {
        const { code, out, errors } = run("digest", argument);
        assertEquals([code, out, errors.length, errors[0].includes(cause)], [1, "", 1, true]);
      }
      assert(run("digest", "--help").out.startsWith("Usage"));
    }));
});

describe("the other commands", { ignore: !globalThis.Deno }, () => {
  const TEXT = Array.from({ length: 20_000 }, (_, i) => `line ${i}`).join("\r\n");

  it("line_index reads line k", () =>
    inTemporaryFolder((file) => {
      assertEquals(
        run("line_index", file("lines", TEXT), "0", "12345", "19999").out,
        '"line 0"\n"line 12345"\n"line 19999"\n',
      );
    }));

  it("parallel gives in Workers what one thread gives", () =>
    inTemporaryFolder(async (file) => {
      const lines = new FileLines(file("lines", TEXT)), jumping = new Xoshiro256Plus(42);
      let kept = 0;
      for (const index of [0, 1, 2]) {
        const draws = jumping.jump().copy().fillDoubles(
          new Float64Array(await lines.shard(index, 3).size()),
        );
        kept += draws.filter((draw) => draw < 0.1).length;
      }
      const expected = { lines: 20_000, bytes: TEXT.replaceAll("\r\n", "").length, kept };
      assertEquals(JSON.parse(run("parallel", file("lines"), "3").out), expected);
    }));
});
