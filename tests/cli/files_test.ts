/** The state of inputs, and drafts, on real files. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { openInput } from "../../crawl/mod.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import { utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import { inCheckout, load } from "./command.ts";

describe("the state of an input", inCheckout, () => {
  it("of a file changes with the bytes at either end", () =>
    inTemporaryFolder(async (path) => {
      const { stateOf } = await load("output/_file_state.ts");
      const bytes = new Uint8Array(200_000);
      const descriptor = fs.openSync(path("a", bytes));
      const hashOf = (content) => (path("a", content), stateOf(descriptor).split(",").at(-1));
      const changes = [0, 65_535, 65_536, -65_537, -65_536, -1]
        .map((at) => hashOf(bytes.with(at, 1)) !== hashOf(bytes));
      fs.closeSync(descriptor);
      assertEquals(changes, [true, true, false, false, true, true]);
    }));

  it("of a URL is its length with its tag or its date", async () => {
    const { InputState } = await load("output/_stamps.ts");
    const { stampOf } = await load("output/_out_names.ts");
    const states = [];
    for (const headers of [{ etag: "e" }, { "last-modified": "m" }, {}]) {
      await withServer(
        (_, reply) => reply.writeHead(200, { "content-length": 1, ...headers }).end("a"),
        async ({ href }) => {
          const input = { path: href, name: href, isUrl: true, outputs: [] };
          const opened = await openInput(input);
          states.push(new InputState(input).compare(opened, { fields: [] }, {}).oldStamps[0]);
          await opened.close();
        },
      );
    }
    assertEquals(states, [stampOf([[], "1,e,"]), stampOf([[], "1,,m"]), undefined]);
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
      assertEquals(reasonOf({ code: "EEXIST" }), "a file of that name is in the way");
      draft.write(utf8(text));
      fs.rmSync(path("draft"));
      draft.finish(path("final"));
      assertEquals(fs.readdirSync(path("")), ["final"]);
      assert(fs.readFileSync(path("final"), "utf8") === text);
    }));

  it("of an index is removed by the next run, and no other file is", () =>
    inTemporaryFolder(async (path) => {
      const { IndexOutput } = await load("run/_index_output.ts");
      const others = [".a.0123abc.tmp", ".a.0123abcd.tmp~", ".a.x0123abcd.tmp", ".b.0123abcd.tmp"];
      for (const name of [...others, ".a.0123abcd.tmp"]) path(name, "x");
      const output = new IndexOutput(path("a"), true, {});
      output.prepare([]);
      assertEquals(fs.readdirSync(path("")).length, 5);
      output.cleanUp();
      assertEquals(fs.readdirSync(path("")).sort(), others);
    }));
});
