/** The names of the files in an `--out` folder. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { NAMED_AS_INPUT, parseDraftName, parseName } from "../../internal/file_names.ts";
import { builtin } from "../support/platform.ts";
import { inCheckout, load } from "./command.ts";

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
    const { draftName, formatName, idOf } = await load(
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

  it("differs from that of an input", () => {
    const inputs =
      "a.html a.XHTML a.htm.gz a.jsonl.zst a.ndjson a.arc a.warc.xz a.mht a.MHTML a.har a.wacz a.wet.bz2 a._.wat";
    const others = ["._a.html", "a.html~", "a.gz", "ahtml", "a.json", "a.warc.7z"];
    assertEquals(
      [...inputs.split(" "), ...others].filter((name) => NAMED_AS_INPUT.test(name)).join(" "),
      inputs,
    );
  });
});
