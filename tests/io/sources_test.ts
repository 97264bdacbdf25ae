import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, WarcFile, writeWarc } from "../../mod.ts";
import { collect, concat, gzip } from "../support/bytes.ts";
import {
  builtin,
  countOpenFiles,
  fs,
  inTemporaryFolder,
  isDenoBefore,
  needsFiles,
  onLinux,
  withBuiltins,
} from "../support/platform.ts";

describe("files", needsFiles, () => {
  it("are read by path and by URL, whole and in shards", () =>
    inTemporaryFolder(async (file) => {
      const lines = Array.from({ length: 300_000 }, (_, i) => `line ${i}`);
      const path = file("a b#.txt", lines.join("\n"));
      const byUrl = new FileLines(builtin("url").pathToFileURL(path));
      assertEquals(await collect(new FileLines(path).text()), lines);
      assertEquals(
        (await Promise.all([0, 1, 2].map((i) => collect(byUrl.shard(i, 3).text())))).flat(),
        lines,
      );
      assertEquals(
        await collect(new FileLines(file("a.gz", await gzip(lines.join("\n")))).text()),
        lines,
      );
      assertEquals([
        await new FileLines(file("empty", "")).size(),
        await new FileLines(file("empty")).shard(1, 2).size(),
      ], [0, 0]);
      assertEquals(await collect(readLines(fs.createReadStream(path)).text()), lines);
    }));

  it("that are missing or folders give an error that names them", () =>
    inTemporaryFolder(async (file) => {
      for (const part of [(lines) => lines, (lines) => lines.shard(0, 2)]) {
        const error = await assertRejects(
          () => part(new FileLines(file("missing"))).size(),
          Error,
          'missing": no such file',
        );
        assertEquals(error.code, "ENOENT");
        await assertRejects(
          () => part(new FileLines(file(""))).size(),
          Error,
          `${file("")}": it is a folder`,
        );
      }
    }));

  it("that may not be read give an error that names them", onLinux, async () => {
    // Even root may not read this one.
    const path = "/proc/sys/vm/drop_caches";
    await assertRejects(() => new FileLines(path).size(), Error, `"${path}": `);
  });

  it(
    "are closed by break, by a throwing visitor and at their end",
    onLinux,
    () =>
      inTemporaryFolder(async (file) => {
        const text = "line\n".repeat(1_000_000);
        const openFiles = () => countOpenFiles(file(""));
        for (
          const lines of [
            new FileLines(file("plain", text)),
            new FileLines(file("packed", await gzip(text))),
          ]
        ) {
          await assertRejects(() => lines.scan(() => null.fail), TypeError);
          await lines.size();
          assertEquals(openFiles(), 0);
          for await (const _ of lines) break;
          assertEquals(openFiles(), 0);
        }
        const plain = new FileLines(file("plain"))[Symbol.asyncIterator]();
        await plain.next();
        assert(openFiles() > 0);
        await plain.close();
      }),
  );

  it("stay the same file when another takes their path during a pass", () =>
    inTemporaryFolder(async (file) => {
      const member = await gzip(Array.from({ length: 100_000 }, (_, i) => `${i ** 3}\n`).join(""));
      const read = (content, toSource = (path) => path) => {
        const onProgress = () => fs.renameSync(file("next", member), file("log"));
        return new FileLines(toSource(file("log", content)), { onProgress }).size();
      };
      assertEquals(await read(concat(member, [0], member)), 200_000);
      await assertRejects(() => read(member.slice(0, -9)), Error, "truncated");
      if (globalThis.Bun) {
        await assertRejects(() => read(member.slice(0, -9), Bun.file), Error, "truncated");
      }
    }));

  it("are read in parts by a relative path when the working folder is gone", {
    // An older Deno cannot open such a path at all.
    ignore: onLinux.ignore || isDenoBefore("2.9"),
  }, () =>
    inTemporaryFolder(async (file) => {
      const home = globalThis.process.cwd();
      const written = writeWarc([{ type: "resource", url: "http://a.example/", block: "a" }]);
      file("a.warc.gz", new Uint8Array(await new Response(written).arrayBuffer()));
      fs.mkdirSync(file("gone"));
      globalThis.process.chdir(file("gone"));
      try {
        fs.rmdirSync(file("gone"));
        const records = await collect(new WarcFile("../a.warc.gz").shard(0, 2));
        assertEquals(records.map(({ type }) => type), ["resource"]);
      } finally {
        globalThis.process.chdir(home);
      }
    }));

  it("suggest new URL for a string that looks like one, without its password", async () => {
    const error = await assertRejects(
      () => new FileLines("http://me:secret@127.0.0.1/a").size(),
      Error,
      "new URL",
    );
    assert(!error.message.includes("secret"));
  });

  it("take the web's path where getBuiltinModule throws", () =>
    withBuiltins(() => null.fail, async () => {
      assertEquals(await new FileLines(new Blob([await gzip("a\nb\n")])).size(), 2);
      await assertRejects(() => new FileLines("a.txt").size(), Error, "this runtime has no files");
    }));
});

describe("shards of a file that changes", needsFiles, () => {
  const LINES = Array.from({ length: 1000 }, (_, i) => `line ${i}`);
  const TEXT = `${LINES.join("\n")}\n`;

  it("are exact with totalBytes while it grows, also when they are split again", () =>
    inTemporaryFolder(async (file) => {
      const lines = new FileLines(file("log", TEXT));
      const seen = [];
      for (let i = 0; i < 6; i++) {
        seen.push(...await collect(lines.shard(i >> 1, 3, TEXT.length).shard(i & 1, 2).text()));
        fs.appendFileSync(file("log"), "more\n".repeat(300));
      }
      assertEquals(seen, LINES);
      assertEquals(await collect(lines.shard(0, 1, 9).text()), ["line 0", "li"]);
      assertEquals(await lines.shard(0, 1, 0).size(), 0);
      for (const size of [-1, 1.5, NaN]) {
        assertThrows(() => lines.shard(0, 1, size), RangeError, "totalBytes");
      }
      assertThrows(() => lines.shard(0, 2, 10).shard(0, 2, 11), RangeError, "totalBytes");
    }));

  it("are an error if it is shorter, or shrinks while it is read", () =>
    inTemporaryFolder(async (file) => {
      const lines = new FileLines(file("log", TEXT));
      await assertRejects(
        () => lines.shard(0, 9, TEXT.length + 1).size(),
        Error,
        "shorter than totalBytes",
      );
      file("log", TEXT.repeat(1000));
      await assertRejects(
        () =>
          new FileLines(file("log"), { onProgress: () => fs.truncateSync(file("log"), 10) }).shard(
            0,
            2,
          ).size(),
        Error,
        "it was cut",
      );
    }));

  it("are an error if it claims to be empty and is not", onLinux, async () => {
    const lines = new FileLines("/proc/version");
    for (const index of [0, 1]) {
      await assertRejects(() => lines.shard(index, 2).size(), Error, "/proc/version");
    }
  });

  it("are an error for a missing Bun.file", { ignore: !globalThis.Bun }, async () => {
    await assertRejects(
      () => new FileLines(Bun.file("missing")).shard(0, 2).size(),
      Error,
      "missing",
    );
  });
});

describe("a path where there are no files", { ignore: Boolean(builtin("fs")) }, () => {
  it("is an error that says what to pass", async () => {
    await assertRejects(
      () => new FileLines("a.txt").size(),
      Error,
      "Pass a URL, a Blob or a stream",
    );
  });
});
