/** Details of the command that ordinary crawls do not show. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { gzip, latin1 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, sleep, withServer } from "../support/platform.ts";
import {
  archiveOf,
  bitloom,
  commandLine,
  crawlOf,
  jsonLine,
  linesOf,
  pageRecord,
  runsCommands,
  shellLine,
  start,
} from "./command.ts";

const titles = (...args) => bitloom(["extract", "--fields=title", ...args]);

describe("the command", runsCommands, () => {
  it("lists five hosts in a digest, or says that there are none", async () => {
    const links = Array.from({ length: 12 }, (_, i) => `<a href=//h${i}.example>`).join("");
    const [many, none] = await Promise.all(
      [links, "<a href=mailto:a>"].map((html) =>
        bitloom(["digest", "-"], { input: jsonLine(html) })
      ),
    );
    const hosts = Array.from({ length: 5 }, (_, i) => `       1  h${i}.example`);
    assertEquals(linesOf(many.out).slice(1, -1), ["Most linked hosts:", ...hosts]);
    assertEquals(linesOf(none.out)[1], "Most linked hosts: none");
  });

  it("reads XHTML after an XML declaration, and a path that holds a scheme", () =>
    inTemporaryFolder(async (file) => {
      fs.mkdirSync(file("file:"));
      const path = file("file://page", '<?xml version="1.0"?><html><title>a</title>');
      assertEquals(await titles(path), { code: 0, out: '{"title":"a"}\n', errors: [] });
    }));

  it("waits for a second line before it judges a stream", async () => {
    const { child, ended } = start([...commandLine(), "extract", "--fields=title", "-"]);
    child.stdin.write("junk\n");
    await sleep(1500);
    child.stdin.end(jsonLine("<title>a</title>"));
    assertEquals((await ended).out, '{"title":"a"}\n');
  });

  it("reports a gzip file that is cut before its first line", async () => {
    const input = (await gzip(jsonLine("a"))).subarray(0, 10);
    const { code, errors } = await bitloom(["extract", "-"], { input });
    assertEquals([code, errors[0].includes("truncated")], [1, true]);
  });

  it("skips a record whose url is no string", async () => {
    const input = `{"url":1,"page":"b"}\n${jsonLine("<title>a</title>")}{"url":1,"html":"b"}\n`;
    const { out, errors } = await bitloom(["extract", "--fields=title", "-"], { input });
    assertEquals(out, '{"title":"a"}\n');
    assert(errors[0].includes('no "url" and "html" strings'), errors[0]);
  });

  it("names a damaged page's file once in its warning", () =>
    inTemporaryFolder(async (file) => {
      const headers = ["Content-Type: text/html", "Content-Encoding: gzip"];
      const path = file(
        "crawl.warc.gz",
        await archiveOf(pageRecord(latin1("\x1f\x8b\x08\0"), undefined, headers)),
      );
      const { errors } = await titles(path);
      assertEquals([errors[0].split("crawl.warc.gz").length, errors[0].includes("Cannot read")], [
        2,
        false,
      ], errors[0]);
    }));

  it(
    "tells a terminal that it has found no page",
    { ignore: !fs?.existsSync("/usr/bin/script") },
    () =>
      inTemporaryFolder(async (file) => {
        const inputs = [file("a.jsonl", ""), file("b.html", "<p>"), file("missing")];
        const isTold = async (input) =>
          (await start(["script", "-qec", shellLine(`bitloom extract ${input}`), "/dev/null"])
            .ended)
            .out.includes("found no HTML page");
        assertEquals(await Promise.all(inputs.map(isTold)), [true, false, false]);
      }),
  );

  it(
    "keeps its progress within a narrow terminal",
    { ignore: !fs?.existsSync("/usr/bin/script") },
    () => {
      const crawl = crawlOf("a", 20);
      return withServer((_, reply) => {
        reply.writeHead(200, { "content-length": crawl.length }).write(crawl.subarray(0, 100_000));
        setTimeout(() => reply.end(crawl.subarray(100_000)), 1500);
      }, async (url) => {
        const line = shellLine(`stty cols 64; bitloom digest ${url}`);
        const { out } = await start(["script", "-qec", line, "/dev/null"], {
          env: { TERM: "xterm" },
        }).ended;
        const bars = out.split("\r").map((text) => text.replace("\x1b[K", "")).filter((text) =>
          text.includes(" left")
        );
        assert(
          bars.length > 0 &&
            bars.every((bar) => bar.length < 64 && / left( {2}\d+ pages?)?$/.test(bar)),
          out,
        );
      });
    },
  );
});
