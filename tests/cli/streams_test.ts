/** The command between pipes, and on a terminal. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import {
  commandLine,
  crawlOf,
  inShell,
  jsonLine,
  objectsOf,
  runsCommands,
  shellLine,
  start,
  until,
} from "./command.ts";

const hasScript = fs?.existsSync("/usr/bin/script");

describe("the standard streams", runsCommands, () => {
  it("end quietly after head, although the input is endless", () =>
    inTemporaryFolder(async (file) => {
      const files = ["a", "b"].map((name) => file(name, crawlOf(name, 450))).join(" ");
      for (const inputs of ["-", `${files} - -j 2`]) {
        const endless = `<(yes '${jsonLine("<title>a 0</title>").trim()}' 2> /dev/null)`;
        const { code, out, errors } = await inShell(
          `bitloom extract ${inputs} < ${endless} | head -1`,
        ).ended;
        assertEquals([code, errors, objectsOf(out).map(({ title }) => title)], [0, [], ["a 0"]]);
      }
    }));

  it("give a page before the next one has come", async () => {
    const { child, seen, ended } = start([...commandLine(), "extract", "-", "--fields", "title"]);
    child.stdin.write(jsonLine("<title>1</title>"));
    await until(() => seen.out !== "");
    child.stdin.end(jsonLine("<title>2</title>"));
    assertEquals((await ended).out, '{"title":"1"}\n{"title":"2"}\n');
  });

  it("report a full disk, also if only the last write is cut", () =>
    inTemporaryFolder(async (file) => {
      const extract = `bitloom extract ${file("a", crawlOf("a", 410))}`;
      for (
        const script of [
          `${extract} > /dev/full`,
          `trap '' XFSZ; ulimit -f 4040; ${extract} > ${file("b")}`,
        ]
      ) {
        const { code, errors } = await inShell(script).ended;
        assertEquals([code, errors.length], [1, 1], script);
        assert(errors[0].startsWith("bitloom: Cannot write to standard output"), errors[0]);
      }
    }));

  it("carry no control character from a page or a name", () =>
    inTemporaryFolder(async (file) => {
      const controls = "\x1b[2J\x9b\x7f\u202e";
      const html = `<title>${controls}</title><meta name=a content=${controls}>${
        controls.repeat(99)
      }`;
      file(`a${controls}.jsonl`, `${jsonLine(html, controls)}bad\n`),
        file(`b${controls}`, controls);
      for (
        const command of ["extract --fields url,title,text,metadata", "records", "digest --query="]
      ) {
        const { out } = await inShell(`bitloom ${command} ${file("")} 2>&1`).ended;
        assert(out.includes("2J") && !/[^\P{Cc}\n]|\u202e/u.test(out), out);
      }
    }));

  it("show progress on a terminal, and nowhere else", { ignore: !hasScript }, async () => {
    const crawl = crawlOf("a", 20);
    await withServer((_, reply) => {
      reply.writeHead(200, { "content-length": crawl.length }).write(
        crawl.subarray(0, crawl.length >> 1),
      );
      setTimeout(() => reply.end(crawl.subarray(crawl.length >> 1)), 1800);
    }, async (url) => {
      const line = `bitloom digest ${url}`;
      const env = { TERM: "xterm" };
      const [terminal, pipe] = await Promise.all([
        start(["script", "-qec", shellLine(line), "/dev/null"], { env }).ended,
        inShell(line).ended,
      ]);
      assert(
        /\[#+-+\] +(49|50)% of 20\d\.\d kB +[\d.]+ kB\/s +\d s left/.test(terminal.out),
        terminal.out,
      );
      assert(terminal.out.includes("\r\x1b[K20 pages, 20 links"), terminal.out);
      assertEquals([pipe.errors, pipe.out.startsWith("20 pages")], [[], true]);
    });
  });

  it(
    "tell a terminal that no page was found",
    { ignore: !hasScript },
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
    "keep the progress within a narrow terminal",
    { ignore: !hasScript },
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
