/** The examples that are commands, run as a user runs them. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, Xoshiro256Plus } from "../../mod.ts";
import { fromUtf8 } from "../support/bytes.ts";
import { inTemporaryFolder } from "../support/platform.ts";

function run(example, ...args) {
  const { code, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", `examples/${example}.ts`, ...args],
  }).outputSync();
  return { code, out: fromUtf8(stdout), errors: fromUtf8(stderr).split("\n").filter(Boolean) };
}

describe("the examples that are commands", { ignore: !globalThis.Deno }, () => {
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
      const lines = new FileLines(file("lines", TEXT));
      const jumping = new Xoshiro256Plus(42);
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
