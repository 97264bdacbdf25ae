/** The inputs that `--list` names. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fs, inTemporaryFolder } from "../support/platform.ts";
import { bitloom, inCheckout, load, pageRecord, runsCommands } from "./command.ts";

describe("--list", runsCommands, () => {
  it("names the cause if it is no list", () =>
    inTemporaryFolder(async (file) => {
      fs.symlinkSync(file("self"), file("self"));
      for (
        const [list, cause] of [
          [file("self"), "leads back to itself"],
          [file("a.warc", pageRecord("<p>a")), "no list of inputs"],
          [file("login", "<!doctype html>"), "no list of inputs"],
          [file("empty", "\n"), "is empty"],
        ]
      ) {
        const { errors } = await bitloom(["extract", "--list", list]);
        assert(errors.length === 1 && errors[0].includes(cause), errors.join("\n"));
      }
    }));
});

describe("the reader of a list", inCheckout, () => {
  it("reads a name from each line, unless the file starts as a crawl does", () =>
    inTemporaryFolder(async (path) => {
      const { readList } = await load("run/_read_list.ts");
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
