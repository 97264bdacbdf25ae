/** The library and the command agree on the archives of `../shared`. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractRows, listFields, readPages, writeRows } from "../../mod.ts";
import { sharedArchives } from "../../tools/testing/shared_archives.ts";
import { bitloom, objectsOf, runsCommands } from "../cli/command.ts";
import { collect, latin1 } from "../support/bytes.ts";
import { fs, mustRead } from "../support/platform.ts";

const fields = listFields().map(({ name }) => name);
const options = { fields, select: { heading: "h1" }, onProblem() {} };
const FLAGS = [`--fields=${fields}`, "--select=heading=h1"];

describe("a real archive", () => {
  const paths = runsCommands.ignore ? [] : sharedArchives(fs);
  it("gives the library the rows of the command", { ignore: paths.length === 0 }, async () => {
    const { out } = await bitloom(["extract", ...paths, ...FLAGS]);
    const rows = [];
    let lines = "";
    for (const path of paths) {
      rows.push(...await collect(extractRows(readPages(path, options), options)));
      lines += await new Response(writeRows(readPages(path, options), options)).text();
    }
    assert(rows.length > 10, `${rows.length} rows`);
    assertEquals(rows, objectsOf(out));
    assert(lines === out);
  });

  // A runtime without files gets the archives, and the command's output, from the runner of the tests.
  const { recordedArchives } = globalThis;
  it("gives those rows as an upload too", { ignore: !recordedArchives?.files.length }, async () => {
    const expected = objectsOf(recordedArchives.out);
    for (const { path, base64 } of recordedArchives.files) {
      if (path.includes("brotli") && !mustRead("brotli")) continue;
      const upload = new File([latin1(atob(base64))], path);
      assertEquals(
        await collect(extractRows(readPages(upload, options), { fields, onProblem() {} })),
        expected.filter(({ file }) => file === path),
        path,
      );
    }
  });
});
