import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readWarc, WarcFile } from "../../../mod.ts";
import {
  collect,
  concat,
  fromUtf8,
  gzip,
  streamOf,
  untilError,
  utf8,
} from "../../support/bytes.ts";
import { countOpenFiles, fs, inTemporaryFolder, onLinux } from "../../support/platform.ts";
import { record, response } from "./archives.ts";

const MEBIBYTE = 1 << 20;

describe("the limits of an archive", () => {
  it("pass over a long record, which still has its headers", async () => {
    const long = response("x".repeat(200_000));
    const options = { maxRecordLength: 1000 };
    const [{ html, damage, record: passed }, next] = await collect(
      readWarc(streamOf([long, response("<p>")]), options).pages(),
    );
    assertEquals([
      html.length,
      damage instanceof RangeError,
      passed.http.status,
      fromUtf8(next.html),
    ], [0, true, 200, "<p>"]);
    assertThrows(() => passed.block(), RangeError, "maxRecordLength, 1000 bytes");
    await assertRejects(() => passed.payload(), RangeError, "maxRecordLength");
    const [exact] = await collect(
      readWarc(streamOf([record("resource", "x".repeat(1000))]), options),
    );
    assertEquals(exact.block().length, 1000);
  });

  it("stop unpacking a body of gigabytes", async () => {
    const bomb = await gzip(concat(...Array(5000).fill(await gzip(" ".repeat(MEBIBYTE)))));
    const stored = response(bomb, ["Content-Type: text/html", "Content-Encoding: gzip, gzip"]);
    const [page, next] = await collect(
      readWarc(streamOf([stored, response("<p>")]), { maxRecordLength: 8 * MEBIBYTE }).pages(),
    );
    assertEquals([page.html.length, page.damage instanceof RangeError, next.damage], [
      8 * MEBIBYTE,
      true,
      null,
    ]);
  });

  it("trust no Content-Length", async () => {
    for (const length of [200_000_000, 2 ** 53, "9".repeat(400)]) {
      const stored = record("resource", "short", { "Content-Length": length });
      await assertRejects(
        () => collect(readWarc(streamOf([stored]), { maxRecordLength: Infinity })),
        Error,
        "truncated at offset 0",
      );
    }
  });

  it("refuse an endless header after 1 MiB", async () => {
    for (const filler of ["x", "A: b\r\n", " folded\r\n"]) {
      const piece = utf8(filler.repeat(1000));
      const stream = streamOf((function* () {
        yield utf8("WARC/1.1\r\n");
        for (;;) yield piece;
      })());
      await assertRejects(
        () => collect(readWarc(stream)),
        RangeError,
        "the header at offset 0 is longer than 1 MiB",
      );
      assert(stream.reads * piece.length < 1.1 * MEBIBYTE);
    }
  });

  it("take an endless HTTP header for a bad body", async () => {
    const stored = response("<p>", ["Content-Type: text/html", `A: ${"x".repeat(MEBIBYTE)}`]);
    const pages = await collect(readWarc(streamOf([stored, response("<p>")])).pages());
    assertEquals(pages.map(({ damage }) => damage?.name), ["RangeError", undefined]);
  });
});

describe("an archive in a file", onLinux, () => {
  it("has right offsets past 4 GiB", () =>
    inTemporaryFolder(async (file) => {
      const length = 2 ** 32 + 5;
      const start = record("resource", "", { "Content-Length": length }, { ending: "" });
      const offset = start.length + length + 4;
      const path = file("sparse.warc", start);
      fs.truncateSync(path, offset - 4);
      fs.appendFileSync(path, concat(utf8("\r\n\r\n"), record("resource", "far")));
      assertEquals((await collect(new WarcFile(path))).map((record) => record.offset), [0, offset]);
      assertEquals(fromUtf8((await new WarcFile(path).at(offset)).block()), "far");
    }));

  it("is closed by a break, an abort, an error, its end and at()", () =>
    inTemporaryFolder(async (file) => {
      const member = await gzip(response("<p>"));
      const path = file("a.warc.gz", concat(...Array(5000).fill(member)));
      const controller = new AbortController();
      const endings = [
        async () => {
          for await (const _ of new WarcFile(path).pages()) {
            return assert(countOpenFiles(path) > 0);
          }
        },
        () =>
          untilError(
            new WarcFile(path, { signal: controller.signal, onProgress: () => controller.abort() }),
          ),
        () => untilError(new WarcFile(file("a.warc.gz.cut", member.slice(0, -1)))),
        () => collect(new WarcFile(path)),
        () => new WarcFile(path).at(member.length),
        () => assertRejects(() => new WarcFile(path).at(1)),
      ];
      for (const end of endings) {
        await end();
        assertEquals(countOpenFiles(path), 0, String(end));
      }
    }));
});
