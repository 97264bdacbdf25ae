import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { listFields } from "../../crawl/fields.ts";
import { toSelection } from "../../internal/selection.ts";
import { fs } from "../support/platform.ts";
import { bitloom, inCheckout, load, runsCommands } from "./command.ts";

describe("the command line", runsCommands, () => {
  it("gives help and the version, with or without a command", async () => {
    const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
    for (const command of [[], ["digest"], ["extract"], ["records"], ["index"]]) {
      const [help, named] = await Promise.all(
        ["--help", "--version"].map((flag) => bitloom([...command, flag])),
      );
      assert(help.out.startsWith(`Usage: bitloom ${command[0] ?? "COMMAND"} INPUT`), help.out);
      assertEquals([help.code, named], [0, { code: 0, out: `${version}\n`, errors: [] }]);
    }
  });

  it("ends with status 2 and one line that names the mistake", async () => {
    const mistakes = [
      ["No command"],
      ['"toString" is no command', "toString"],
      ["No input", "extract"],
      ["no option --wrong", "digest", "x", "--wrong"],
      ["no option --out", "records", "x", "--out", "y"],
      ["--json takes no value", "digest", "x", "--json=1"],
      ["--query needs a value", "digest", "x", "--query", "--json"],
      ["--out needs", "extract", "x", "--out="],
      ['"1.5" as --seed', "digest", "x", "--seed", "1.5"],
      ["--seed", "digest", "x", "--seed", String(2n ** 64n)],
      ['"0" as --jobs', "records", "x", "--jobs", "0"],
      ['"body" in --fields', "extract", "x", "--fields", "url,body"],
      ["only once", "extract", "-", "-"],
      ["needs --out", "index", "x"],
      ["an index file", "search", "x"],
      ["only once", "extract", "-", "--list", "-"],
      ['"x" as --retries', "extract", "x", "--retries", "x"],
    ];
    await Promise.all(mistakes.map(async ([cause, ...args]) => {
      const { code, out, errors } = await bitloom(args);
      assertEquals([code, out, errors.length], [2, "", 1], args.join(" "));
      assert(errors[0].includes(cause), errors[0]);
    }));
  });
});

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
    const listed = COMMANDS.extract.help.match(/(?<=^ {2})\w+(?= {2})/gm);
    assertEquals(listed, listFields().map(({ name }) => name));
  });

  it("give values and paths", async () => {
    const { parseArguments } = await load("_arguments.ts");
    const read = (line) => parseArguments(line.split(" "));
    const { values, paths } = read("digest -j 3 --query=--x --seed -1 --json a -- --b");
    assertEquals({ ...values }, { jobs: "3", query: "--x", seed: "-1", json: true });
    assertEquals(paths, ["a", "--b"]);
    assertThrows(() => read("digest --query"), Error, "--query needs a value");
    assertThrows(
      () => read("x"),
      Error,
      'one of extract, dedupe, digest, records, index, search, site, or see "bitloom --help"',
    );
  });

  it("count in whole numbers within their range", async () => {
    const { countOf } = await load("run/_command.ts");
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
    for (const [text, parts] of Object.entries(cases)) {
      const [[name, selector]] = await parseSelections([text]);
      assertEquals(Object.values(toSelection(name, selector)), parts);
    }
  });
});
