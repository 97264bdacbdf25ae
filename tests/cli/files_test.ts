/** The listing of inputs, their state, and drafts, on real files. */

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import { inCheckout, load } from "./command.ts";

const OUTPUT = "0123456789abcdef.0123456789ab.jsonl";

describe("the list of inputs", inCheckout, () => {
  it("has files, streams and URLs, and names each path that cannot be read", () =>
    inTemporaryFolder(async (path) => {
      const { listInputs } = await load("inputs/_list_inputs.ts");
      const file = path("a", "abc");
      fs.mkdirSync(path("empty"));
      const good = ["/dev/null", `FILE://${file}`, "HTTPS://u:p@h/a@b"];
      const bad = ["ftp://u:p@h/", "http://[", "c://x", "./http://x", path("empty"), `${file}/x`];
      const { inputs, problems, warnings } = listInputs([...good, ...bad], {});
      assertEquals([warnings, inputs], [[], [
        { path: "/dev/null", name: "/dev/null", root: "/dev", isStream: true },
        { path: file, name: file, root: file.slice(0, -2), size: 3 },
        { path: "https://u:p@h/a@b", name: "https://h/a@b", isUrl: true },
      ]]);
      assertEquals(problems, [
        'Cannot read "ftp://h/": only http and https URLs can be fetched',
        'Cannot read "http://[": it is no valid URL',
        'Cannot read "c://x": no such file or folder',
        'Cannot read "./http://x": no such file or folder',
        `Cannot read "${path("empty")}": the folder has no files`,
        `Cannot read "${file}/x": a part of the path is no folder`,
      ]);
    }));

  it("leaves out earlier outputs beside other inputs, and links that lead nowhere or to folders", () =>
    inTemporaryFolder(async (path) => {
      const { listInputs } = await load("inputs/_list_inputs.ts");
      const list = () => {
        const { inputs, problems, warnings } = listInputs(
          [path("")],
          { holds: (file) => file.endsWith("own") },
        );
        const lines = [
          ...inputs.map(({ name, isUnasked }) => name + (isUnasked ? "?" : "")),
          ...problems,
          ...warnings,
        ];
        return lines.map((line) => line.replace(path(""), ""));
      };
      for (const name of [`a.${OUTPUT}`, `b.${OUTPUT}`, "notes", "own"]) path(name, "x");
      fs.symlinkSync(path("missing"), path("dead"));
      assertEquals(list(), [`a.${OUTPUT}`, `b.${OUTPUT}`, "notes?"]);
      path("c.html", "x");
      fs.symlinkSync(path("missing"), path("dead.warc"));
      fs.symlinkSync(path(""), path("loop"));
      const advice = "To read it, name it as an input";
      assertEquals(list(), [
        "c.html",
        "notes?",
        'Cannot read "dead.warc": no such file or folder',
        `skipped "a.${OUTPUT}", and 1 other like it: it is an output of extract --out. ${advice}`,
        `skipped "loop": it is a link to a folder. ${advice}`,
      ]);
    }));

  it("may come from a file, unless that starts as a crawl does", () =>
    inTemporaryFolder(async (path) => {
      const { readList } = await load("inputs/_read_list.ts");
      const read = (text) => readList(`file://${path("list", text)}`, 0);
      assertEquals(await read(" a<b \r\n\n \n<p>\n"), ["a<b", "<p>"]);
      for (const start of ["\n <!", "<?", "<P", "WARC/1", `{"${"a".repeat(22)}`]) {
        await assertRejects(
          () => read(`${start}${start.length > 9 ? "b" : ""}`),
          Error,
          `it starts with "${start.replace("\n", "")}"`,
        );
      }
      for (const name of ["<1", "WARC/a", "{a"]) assertEquals(await read(name), [name]);
    }));
});

describe("the state of an input", inCheckout, () => {
  it("of a file changes with the bytes at either end", () =>
    inTemporaryFolder(async (path) => {
      const { stateOf } = await load("inputs/_file_state.ts");
      const bytes = new Uint8Array(200_000);
      const descriptor = fs.openSync(path("a", bytes));
      const hashOf = (content) => (path("a", content), stateOf(descriptor).split(",").at(-1));
      const changes = [0, 65_535, 65_536, -65_537, -65_536, -1]
        .map((at) => hashOf(bytes.with(at, 1)) !== hashOf(bytes));
      fs.closeSync(descriptor);
      assertEquals(changes, [true, true, false, false, true, true]);
    }));

  it("of a URL is its length with its tag or its date", async () => {
    const { openInput } = await load("inputs/_open_source.ts");
    const states = [];
    for (const headers of [{ etag: "e" }, { "last-modified": "m" }, {}]) {
      await withServer(
        (_, reply) => reply.writeHead(200, { "content-length": 1, ...headers }).end("a"),
        async ({ href }) => {
          const input = { path: href, name: href, isUrl: true };
          const opened = await openInput({ input }, { retries: 0 });
          states.push(opened.states()[0]);
          await opened.close();
        },
      );
    }
    assertEquals(states, ["1,e,", "1,,m", undefined]);
  });
});

describe("a draft", inCheckout, () => {
  it("gets its name with all its bytes, though another run has removed it", () =>
    inTemporaryFolder(async (path) => {
      const { Draft } = await load("output/_draft.ts");
      const text = "abc".repeat(2 ** 20 - 1);
      const draft = new Draft(path("draft"), "shown");
      assertThrows(() => new Draft(path("draft"), "shown"), Error, 'Cannot write "shown": ');
      // Deno 2.2 gives that error no code.
      const { reasonOf } = await load("output/_errors.ts");
      assertEquals(reasonOf({ code: "EEXIST" }), "a file of that name is in the way");
      draft.write(utf8(text));
      fs.rmSync(path("draft"));
      draft.finish(path("final"));
      assertEquals(fs.readdirSync(path("")), ["final"]);
      assert(fs.readFileSync(path("final"), "utf8") === text);
    }));

  it("of an index is removed by the next run, and no other file is", () =>
    inTemporaryFolder(async (path) => {
      const { IndexOutput } = await load("output/_index_output.ts");
      const others = [".a.0123abc.tmp", ".a.0123abcd.tmp~", ".a.x0123abcd.tmp", ".b.0123abcd.tmp"];
      for (const name of [...others, ".a.0123abcd.tmp"]) path(name, "x");
      const output = new IndexOutput(path("a"), true, {});
      output.prepare([]);
      assertEquals(fs.readdirSync(path("")).length, 5);
      output.cleanUp();
      assertEquals(fs.readdirSync(path("")).sort(), others);
    }));
});
