import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fs } from "../support/platform.ts";
import { bitloom, runsCommands } from "./command.ts";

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

describe("the source of the command", runsCommands, () => {
  const importsOf = (folder) =>
    fs.readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".ts")).flatMap((
      path,
    ) =>
      [...fs.readFileSync(`${folder}/${path}`, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)"/g)]
        .map(([, name]) => new URL(name, `file:///${folder}/${path}`).pathname)
    );

  it("is not imported by the library", () => {
    const library = ["bits", "booleans", "html", "internal", "io", "random", "search"].flatMap(
      importsOf,
    );
    assertEquals(library.filter((path) => path.startsWith("/cli/")), []);
  });
});
