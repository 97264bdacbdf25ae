import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Xoshiro256Plus } from "../../mod.ts";
import { concat, latin1, utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder } from "../support/platform.ts";
import { bitloom, crawlOf, jsonLine, linesOf, pageRecord, runsCommands, start } from "./command.ts";

const CRAWL =
  jsonLine("<title>One\x1b[2J\x9b</title>Café AU lait<a href=/1><a href=//b.example><a href=/2>") +
  jsonLine("<title>Two</title>cafés au");

describe("digest", runsCommands, () => {
  it("counts pages, links, hosts and whole words", async () => {
    const { out } = await bitloom(["digest", "-", "--query", "café au", "--json"], {
      input: CRAWL,
    });
    const { megabytesPerSecond, ...report } = JSON.parse(out);
    assertEquals(
      Object.entries(report),
      Object.entries({
        pages: 2,
        links: 3,
        topHosts: [{ host: "a.example", links: 2 }, { host: "b.example", links: 1 }],
        matches: 1,
        sample: ["One\x1b[2J\x9b"],
        query: ["café", "au"],
        seed: "0",
        badRecords: 0,
        megabytes: (utf8(CRAWL).length - 2) / 1e6,
      }),
    );
    assert(megabytesPerSecond > 0);
  });

  it("has the words and the query rules of search", async () => {
    const input = jsonLine("<p>climate change, in C++ and किताब<p>東京都に住む<p>❤️love 1 000");
    const cases = {
      '"climate change"': 1,
      "climate, change": 1,
      "(change) 'climate'": 1,
      '"change climate"': 0,
      '"climate change",': 1,
      "climate - change…": 1,
      "climate,change": 1,
      "住む 東京": 1,
      "love": 1,
      "CLIMATÉ": 1,
      "clim*": 1,
      "clim": 0,
      "tide OR love": 1,
      "climate -love": 0,
      "ताब": 0,
      "किताब": 1,
      "東京": 1,
    };
    for (const [query, matches] of Object.entries(cases)) {
      const { out } = await bitloom(["digest", "-", "--json", "--query", query], { input });
      assertEquals(JSON.parse(out).matches, matches, query);
    }
  });

  it("prints a report for people, with long titles cut and each kind of loss counted", () =>
    inTemporaryFolder(async (file) => {
      const titles = ["", "t".repeat(100), "😀".repeat(101)];
      const pages = titles.map((title) =>
        pageRecord(`<title>${title}</title>a<a href=//u@b.example:1?c>`)
      );
      const cutShort = pageRecord("3\r\n<p>\r\n9\r\n", undefined, ["Transfer-Encoding: chunked"]);
      const inputs = [
        file("a.warc", concat(...pages, cutShort)),
        file("b.jsonl", `${jsonLine("")}{\n{\n`),
      ];
      const { out } = await bitloom(["digest", ...inputs, "--query", " a ", "--seed", "-01"]);
      assertEquals(out.replace(/at \d+ MB/, "at N MB").split("\n"), [
        "5 pages, 3 links, 0.0 MB at N MB/s; bad records skipped: 2; damaged pages: 1",
        "",
        "Most linked hosts:",
        "       3  b.example:1",
        "",
        'Pages that hold every word of "a": 3',
        "A sample of their titles, by seed -1:",
        "  (no title)",
        `  ${titles[1]}`,
        `  ${"😀".repeat(99)}…`,
        "",
      ]);
    }));

  it("keeps controls from the terminal", async () => {
    for (const format of [[], ["--json"]]) {
      const { out } = await bitloom(["digest", "-", "--query", "lait", ...format], {
        input: CRAWL,
      });
      assert(out.includes("One") && !/[^\P{Cc}\n]/u.test(out), out);
    }
  });

  it("samples the matching pages as the generator of that seed does", async () => {
    const { out } = await bitloom(["digest", "-", "--json", "--seed", "-3"], {
      input: crawlOf("a", 60),
    });
    const places = new Xoshiro256Plus(-3n).sample(Array(60).keys(), 5);
    assertEquals(JSON.parse(out).sample, places.map((place) => `a ${place}`));
  });

  it("reports and counts bad records, and fails only if there is no other", () =>
    inTemporaryFolder(async (file) => {
      const bad = latin1('{\nnull\n"\xe9"\n');
      const { code, out, errors } = await bitloom([
        "digest",
        file("crawl", concat(bad, utf8(CRAWL))),
      ]);
      assertEquals(
        [code, errors.map((error) => error.replace(`bitloom: ${file("crawl")}, `, ""))],
        [0, [
          "line 1: skipped a bad record (not JSON)",
          'line 2: skipped a bad record (no "url" and "html" strings)',
          "line 3: skipped a bad record (not UTF-8)",
          "bitloom: read 2 pages, skipped 3 bad records in all",
        ]],
      );
      assert(/^2 pages.*skipped: 3$/m.test(out), out);
      const none = await bitloom(["digest", file("bad.jsonl", bad)]);
      assertEquals([none.code, none.errors.at(-1)], [1, "bitloom: No record could be read"]);
    }));

  it("prints no report if no input could be read", async () => {
    assertEquals(await bitloom(["digest", "missing"]), {
      code: 1,
      out: "",
      errors: ['bitloom: Cannot read "missing": no such file or folder'],
    });
  });

  it("lists five hosts in a digest, or says that there are none", async () => {
    const links = Array.from({ length: 12 }, (_, i) => `<a href=//h${i}.example>`).join("");
    const [many, none] = await Promise.all(
      [links, "<a href=mailto:a>"].map((html) =>
        bitloom(["digest", "-"], { input: jsonLine(html) })
      ),
    );
    const hosts = Array.from({ length: 5 }, (_, i) => `       1  h${i}.example`);
    assertEquals(linesOf(many.out).slice(1, -1), ["Most linked hosts:", ...hosts]);
    assertEquals(linesOf(none.out)[1], "Most linked hosts: none");
  });
});

describe("npm start", { ignore: runsCommands.ignore || !globalThis.Deno }, () => {
  const npmStart = (...args) =>
    start([Deno.execPath(), "run", "-A", "tools/start/start.mjs", ...args]).ended;

  it("makes rows and an index of 258 pages, says where they are, and searches", async () => {
    const { code, out } = await npmStart();
    const [rows, index] = out.match(/\.cache\/sample\/\S+/g);
    assertEquals([code, linesOf(fs.readFileSync(rows, "utf8")).length], [0, 258]);
    assert(/^[1-9]\d* of its \d+ pages match/m.test(out) && linesOf(out).length < 20, out);
    assertEquals(linesOf((await npmStart("--", "search", "the", index, "--json")).out).length, 10);
  });

  it("is the command if it has arguments, and digests those pages as the release did", async () => {
    const crawl = (await import(new URL("../../tools/start/sample_crawl.ts", import.meta.url).href))
      .sampleCrawl(new URL("../..", import.meta.url));
    const report = JSON.parse((await npmStart("digest", crawl, "--json", "--seed", "7")).out);
    assertEquals(
      Object.keys(report).join(),
      "pages,links,topHosts,matches,sample,query,seed,badRecords,megabytes,megabytesPerSecond",
    );
    assertEquals([report.pages, report.links, report.matches], [258, 37294, 179]);
    assertEquals(report.sample.map((title) => title.slice(0, 12)), [
      "Judge Frees ",
      "Hepatitis A ",
      "BBC News - K",
      "Verizon tout",
      "Mets go back",
    ]);
  });
});
