/** The words and names that the command makes, module by module. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { builtin } from "../support/platform.ts";
import { inCheckout, load } from "./command.ts";

describe("the arguments", inCheckout, () => {
  it("ask for help or the version in every usual way", async () => {
    const { COMMANDS, parseArguments } = await load("_arguments.ts");
    const read = (line) => parseArguments(line.split(" "));
    for (const line of ["help", "-h"]) assertEquals(read(line), read("--help"));
    for (const line of ["-v", "search -v"]) assertEquals(read(line), read("--version"));
    for (const [name, command] of Object.entries(COMMANDS)) {
      assertEquals([command.name, read(`help ${name}`), read(`${name} x -h`)], [
        name,
        command.help,
        command.help,
      ]);
      assert(read("--help").includes(`\n  ${name} `));
      for (const option of Object.keys(command.options)) {
        assert(command.help.includes(`  --${option} `), option);
      }
    }
    const { FIELDS } = await load("commands/_fields.ts");
    const listed = COMMANDS.extract.help.match(/(?<=some of )[^.]*/)[0].replace(
      /;\s+of [^:]*:/g,
      ",",
    );
    assertEquals(listed.replace(/\s+/g, " "), FIELDS.join(", "));
  });

  it("give values, and a default input only if they name none", async () => {
    const { parseArguments } = await load("_arguments.ts");
    const read = (line) => parseArguments(line.split(" "), () => "sample");
    const { values, paths } = read("digest -j 3 --query=--x --seed -1 --json");
    assertEquals([{ ...values }, paths], [{ jobs: "3", query: "--x", seed: "-1", json: true }, [
      "sample",
    ]]);
    assertEquals(["digest a -- --b", "digest --list a"].map((line) => read(line).paths), [[
      "a",
      "--b",
    ], []]);
    assertThrows(() => read("digest --query"), Error, "--query needs a value");
    assertThrows(
      () => read("x"),
      Error,
      'one of extract, digest, records, index, search, or see "bitloom --help"',
    );
  });

  it("count in whole numbers within their range", async () => {
    const { countOf } = await load("commands/_command.ts");
    const count = (n) => countOf({ n }, "n", 5, 2, 10);
    assertEquals([undefined, "2", "10"].map(count), [5, 2, 10]);
    for (const text of ["1", "11", "+3", "3.0", "", " 3"]) {
      assertThrows(() => count(text), Error, `"${text}" as --n: it must be from 2 to 10`);
    }
  });

  it("part a selection at its first = and its last @", async () => {
    const { parseSelections } = await load("commands/_selections.ts");
    const cases = {
      " a b =p @href ": ["a b", "p ", "href"],
      "a=[x='@y']": ["a", "[x='@y']", undefined],
      'a=[x="@y"]@data-z': ["a", '[x="@y"]', "data-z"],
      "a=.b\\@c": ["a", ".b\\@c", undefined],
      "a=p,\nq": ["a", "p,\nq", undefined],
    };
    assertEquals(
      (await parseSelections(Object.keys(cases))).map(Object.values),
      Object.values(cases),
    );
  });
});

describe("the query of digest", inCheckout, () => {
  it("finds whole words and phrases, without the punctuation around them", async () => {
    const { toPatterns } = await load("commands/_query_patterns.ts");
    for (
      const [query, found, missed] of [
        ["(«tide»)!?", "TIDE", "tides"],
        ["¿¡ebb…flow", "flow, ebb", "webb flow"],
        ["ebb,flow;sea—sun", "sun sea flow ebb", "ebb flow sea"],
        ["1,000", "1,000", "1 000"],
        ["a,1 2,b", "b 2 1 a", "b 2 1"],
        ["ebb - flow", "flow ebb", "ebb -"],
        ["„ebb  flow“ sea", "sea ebb -- flow", "sea flow ebb"],
        [".net c++ $5 a|b", "a|b $5 c++ .net", "a $5 c++ xnet"],
        ["?!", "a ?! b", "a ! b"],
        ["東京", "a東京b", "東 京"],
        ["ก", "กา", "ก้"],
        ["a東", "東a東b", "ba東"],
      ]
    ) {
      const matches = (text) => toPatterns(query).every((pattern) => pattern.test(text));
      assertEquals([matches(found), matches(missed)], [true, false], query);
    }
  });
});

describe("the progress bar", inCheckout, () => {
  async function lineOf(sizes, reports, seconds, width = 99) {
    const { ProgressBar } = await load("output/_progress_bar.ts");
    const totals = new (await load("output/_report.ts")).Totals();
    for (const report of reports) {
      totals.addProgress({ pages: 0, bytesRead: 0, bytesSpared: 0, ...report });
    }
    const bar = new ProgressBar(sizes.map((size) => ({ size })), totals);
    bar.stop();
    return bar.describe(seconds, width);
  }
  const bar = (filled, size = 30) => `[${"#".repeat(filled).padEnd(size, "-")}]`;

  it("shows the part, the speed and the time left, as far as they fit", async () => {
    const reports = [{ bytesRead: 1.5e6, pages: 2 }, {
      bytesRead: 0.5e6,
      pages: 1,
      bytesSpared: 2e6,
    }];
    const figures = " 20% of 10.0 MB  1.0 MB/s  8 s left  3 pages";
    const lines = {
      99: `${bar(6)} ${figures}`,
      52: `${bar(1, 5)} ${figures}`,
      51: " 20%  1.0 MB/s  8 s left",
      9: " 20%  1.0",
    };
    for (const [width, line] of Object.entries(lines)) {
      assertEquals(await lineOf([7e6, 5e6], reports, 2, Number(width)), line);
    }
  });

  it("names sizes from kB to TB, and times up to hours", async () => {
    for (
      const [size, bytesRead, seconds, line] of [
        [400, 200, 60, `${bar(15)}  50% of 0.4 kB  0.0 kB/s  1 min 0 s left`],
        [4e9, 2e9, 3598.5, `${bar(15)}  50% of 4.0 GB  555.8 kB/s  59 min 59 s left`],
        [4e15, 2e15, 3600, `${bar(15)}  50% of 4000.0 TB  555.6 GB/s  1 h 0 min left`],
        [4e6, 2e6, 9000, `${bar(15)}  50% of 4.0 MB  0.2 kB/s  2 h 30 min left`],
        [1e6, 2e6, 1, `${bar(30)} 100% of 1.0 MB  2.0 MB/s  0 s left`],
      ]
    ) assertEquals(await lineOf([size], [{ bytesRead }], seconds), line);
  });

  it("takes inputs of unknown size to be like those that are open", async () => {
    const sizes = [1e6, undefined, undefined, undefined];
    const read = { bytesRead: 1e6, pages: 1 };
    assertEquals(await lineOf(sizes, [read], 2), "1.0 MB  500.0 kB/s  1 page");
    assertEquals(await lineOf(sizes, [read], 2, 6), "1.0 MB");
    const line = await lineOf(sizes, [read, { bytesFound: 2e6 }, { bytesFound: 4e6 }], 2);
    assertEquals(line, `${bar(3)}  10% of 10.0 MB  500.0 kB/s  18 s left  1 page`);
  });
});

describe("the last lines of a run", inCheckout, () => {
  it("count what was skipped, and are empty after a clean run", async () => {
    const totals = new (await load("output/_report.ts")).Totals();
    totals.failures = 1;
    assertEquals(totals.sumUp(), "");
    totals.add({ pages: 0, pageBytes: 5, losses: { "damaged stretch": 2 } });
    totals.skippedNames.push(..."edcba");
    assertEquals(totals.sumUp().split("\n"), [
      'bitloom: skipped 5 files of another kind: "a", "b", "c", "d", "e"',
      "bitloom: skipped 2 damaged stretches in all",
      "",
    ]);
    totals.add({ pages: 3, pageBytes: 4, losses: { "damaged stretch": 1, "damaged page": 1 } });
    totals.skippedNames.push("\x1b");
    Object.assign(totals, { failures: 2, alreadyDone: 1 });
    assertEquals([totals.pageBytes, ...totals.sumUp().split("\n")], [
      9,
      'bitloom: skipped 6 files of another kind: "\\u001b", "a", "b", "c", "d", …',
      "bitloom: skipped 1 input that an earlier run has done",
      "bitloom: 2 inputs could not be read whole",
      "bitloom: read 3 pages, found 1 damaged page, skipped 3 damaged stretches in all",
      "",
    ]);
  });

  it("give the cause of a failed write in plain words, on one line", async () => {
    const { writingTo } = await load("output/_errors.ts");
    const causes = {
      ENOENT: "no such file",
      ENOTDIR: "no folder",
      EISDIR: "is a folder",
      EACCES: "permission",
      EPERM: "permission",
      EEXIST: "in the way",
      ENOSPC: "disk is full",
      EDQUOT: "quota",
      EFBIG: "too large",
      EROFS: "read-only",
      EOTHER: 'Cannot write "a": own words',
    };
    for (const [code, cause] of Object.entries(causes)) {
      const fail = () => {
        throw Object.assign(new Error("own words"), { code });
      };
      assertThrows(() => writingTo("a", fail), Error, cause);
    }
    assertEquals((await load("output/_text.ts")).toWarning("a\nb\rc"), "bitloom: a b\ufffdc\n");
  });
});

describe("the name of an output", inCheckout, () => {
  it("starts with a safe form of the input's name", async () => {
    const { baseOf } = await load("output/_out_names.ts");
    for (
      const [path, base] of [
        ["-", "stdin"],
        ["x/möwe 1?.warc", "möwe_1_.warc"],
        [".a.-b", "_a.-b"],
        ["-a", "_a"],
        ["/", "_"],
        [`a${"𠮷".repeat(50)}`, "𠮷".repeat(44)],
        ["http://h/a.gz?k=/b", "a.gz"],
        ["http://h/a#/b", "a"],
      ]
    ) {
      assertEquals(baseOf({ path, name: path, isUrl: path.startsWith("http") }), base);
    }
  });

  it("is told from a draft and from any other file", async () => {
    const { draftName, formatName, idOf, parseDraftName, parseName } = await load(
      "output/_out_names.ts",
    );
    const input = { path: "a.incomplete.jsonl" };
    const id = idOf(input);
    const draft = draftName(input, "0123abcd");
    assertEquals([parseName(draft), parseDraftName(draft)], [undefined, { id, run: "0123abcd" }]);
    for (const [isWhole, gzip] of [[true, true], [true, false], [false, true], [false, false]]) {
      const marks = gzip
        ? { file: "1".repeat(12), content: "2".repeat(12), disk: "3333" }
        : undefined;
      const parts = { base: input.path, id, stamp: "0".repeat(12), marks, isWhole, gzip };
      const name = formatName(parts);
      assertEquals([parseName(name), parseDraftName(name), name.endsWith(".gz")], [
        parts,
        undefined,
        gzip,
      ]);
      for (const other of [`${name}~`, `${draft}~`, `a${draft}`]) {
        assertEquals([parseName(other), parseDraftName(other)], [undefined, undefined]);
      }
    }
  });

  it("is the same from any working folder for a URL and for standard input", async () => {
    const { idOf } = await load("output/_out_names.ts");
    const hashOf = (text) =>
      builtin("crypto").createHash("sha256").update(`"${text}"`).digest("hex");
    for (
      const [input, text] of [[{ path: "-" }, "-"], [
        { path: "http://u/", isUrl: true },
        "http://u/",
      ], [{
        path: "a",
      }, `${Deno.cwd()}/a`]]
    ) {
      assertEquals(idOf(input), hashOf(text).slice(0, 16));
    }
  });

  it("differs from that of an input", async () => {
    const { NAMED_AS_INPUT } = await load("output/_out_names.ts");
    const inputs =
      "a.html a.XHTML a.htm.gz a.jsonl.zst a.ndjson a.arc a.warc.xz a.wacz a.wet.bz2 a._.wat";
    const others = ["._a.html", "a.html~", "a.gz", "ahtml", "a.json", "a.warc.7z"];
    assertEquals(
      [...inputs.split(" "), ...others].filter((name) => NAMED_AS_INPUT.test(name)).join(" "),
      inputs,
    );
  });
});
