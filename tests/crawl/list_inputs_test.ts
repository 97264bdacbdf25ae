/** The inputs that paths stand for. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { listInputs } from "../../crawl/mod.ts";
import { fs, inTemporaryFolder, onLinux } from "../support/platform.ts";

const OUTPUT = "0123456789abcdef.0123456789ab.jsonl";

describe("listInputs", onLinux, () => {
  it("has files, streams and URLs, and names each path that cannot be read", () =>
    inTemporaryFolder((path) => {
      const file = path("a", "abc");
      fs.mkdirSync(path("empty"));
      const good = ["/dev/null", `FILE://${file}`, "HTTPS://u:p@h/a@b"];
      const bad = ["ftp://u:p@h/", "http://[", "c://x", "./http://x", path("empty"), `${file}/x`];
      const { inputs, problems } = listInputs([...good, ...bad]);
      assertEquals(inputs, [
        { path: "/dev/null", name: "/dev/null", root: "/dev", isStream: true },
        { path: file, name: file, root: file.slice(0, -2), size: 3 },
        { path: "https://u:p@h/a@b", name: "https://h/a@b", isUrl: true },
      ]);
      assertEquals(problems.map(({ message }) => message), [
        'Cannot read "ftp://h/": only http and https URLs can be fetched',
        'Cannot read "http://[": it is no valid URL',
        'Cannot read "c://x": no such file or folder',
        'Cannot read "./http://x": no such file or folder',
        `Cannot read "${path("empty")}": the folder has no files`,
        `Cannot read "${file}/x": a part of the path is no folder`,
      ]);
    }));

  it("leaves out earlier outputs beside other inputs, and links that lead nowhere or to folders", () =>
    inTemporaryFolder((path) => {
      const list = () => {
        const { inputs, problems } = listInputs(
          [path("")],
          { isOutput: (file) => file.endsWith("own") },
        );
        const lines = [
          ...inputs.map(({ name, isUnasked }) => name + (isUnasked ? "?" : "")),
          ...problems.map(({ message }) => message),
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
        `skipped "a.${OUTPUT}", and 1 other like it: it is an output of extract --out. ${advice}`,
        `skipped "loop": it is a link to a folder. ${advice}`,
        'Cannot read "dead.warc": no such file or folder',
      ]);
    }));
});
