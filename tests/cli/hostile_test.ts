/** One page must not end a run. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { http, record } from "../io/warc/archives.ts";
import { concat, utf8 } from "../support/bytes.ts";
import { inTemporaryFolder, zlib } from "../support/platform.ts";
import {
  archiveOf,
  bitloom,
  commandLine,
  jsonLine,
  objectsOf,
  pageRecord,
  runsCommands,
  start,
} from "./command.ts";

const FIELDS =
  "url,title,text,links,anchors,metadata,content,markdown,headline,author,published,truncated";
const times = (count, make) => Array.from({ length: count }, (_, i) => make(100_001 + i)).join("");

/** Runs `extract` with a heap of 256 MB, where the runtime has such a limit. */
function inSmallHeap(args) {
  const flag = "--max-old-space-size=256";
  return start([...commandLine(), "extract", "--jobs=1", ...args], {
    env: { NODE_OPTIONS: flag, DENO_V8_FLAGS: flag },
  }).ended;
}

describe("a hostile page", runsCommands, () => {
  it("is skipped or cut with a warning, and the run goes on", () =>
    inTemporaryFolder(async (file) => {
      const member = zlib.gzipSync(utf8(`<!--${" ".repeat(2 ** 23)}-->`));
      const bomb = concat(zlib.gzipSync("<p>Start"), ...Array(400).fill(member));
      const pages = [
        pageRecord(`<base href=/${"b".repeat(15_000)}/>${times(300_000, (i) => `<a href=${i}>`)}`),
        pageRecord(times(500, (i) => `<a href=${"x".repeat(17_000)}${i}>`)),
        pageRecord(`${"<blockquote>".repeat(24)}<pre>${"a\n".repeat(1e6)}`),
        pageRecord(
          `<p>Deep<script type=application/ld+json>${"[".repeat(1e5)}${"]".repeat(1e5)}</script>`,
        ),
        record("response", http(bomb, ["Content-Type: text/html", "Content-Encoding: gzip"])),
        pageRecord(`<p>Tags${"<!>".repeat(400_001)}more`),
        pageRecord("<p>Fine"),
      ];
      const { code, out, errors } = await inSmallHeap([
        file("a.warc", concat(...pages)),
        `--fields=${FIELDS}`,
      ]);
      assertEquals(code, 0, errors.join("\n"));
      assertEquals(objectsOf(out).map(({ text, truncated }) => [text, truncated]), [
        ["Deep", false],
        ["Start", true],
        ["Tags", true],
        ["Fine", false],
      ]);
      const causes = [
        "40000000 characters",
        "200 distinct links",
        "indents",
        "16 MiB",
        "400000 tags",
      ];
      assert(causes.every((cause, i) => errors[i].includes(cause)), errors.join("\n"));
    }));

  it("is skipped if nesting or a base multiplies its output", () =>
    inTemporaryFolder(async (file) => {
      const sentence = "This is one more sentence of a long thread. ";
      const pages = [
        `<div class=post>${sentence}`.repeat(3000),
        "<div class=post> ".repeat(100_000),
        `<blockquote>${sentence}`.repeat(300_000),
        `<base href=/${"b".repeat(2000)}/><p>${`<a href=a>Link</a> ${sentence}`.repeat(20_000)}`,
        "<p>Fine",
      ];
      const input = file("a.warc", concat(...pages.map((html) => pageRecord(html))));
      const { code, out, errors } = await inSmallHeap([
        input,
        "--fields=markdown",
        "--select=p=.post",
      ]);
      assertEquals([code, objectsOf(out)], [0, [{ markdown: "Fine", p: [] }]]);
      const causes = ["selected", "selected", "indents", "URLs"];
      assert(causes.every((cause, i) => errors[i].includes(cause)), errors.join("\n"));
    }));

  it("is skipped for its links when they are the only field", async () => {
    const input = concat(
      pageRecord(`<base href=/${"b".repeat(15_000)}/>${times(3000, (i) => `<a href=${i}>`)}`),
      pageRecord(times(500, (i) => `<a href=${"x".repeat(17_000)}${i}>`)),
      pageRecord("<a href=y>"),
    );
    const { out, errors } = await bitloom(["extract", "-", "--fields=links"], { input });
    assertEquals(out, '{"links":["https://a.example/y"]}\n');
    const causes = ["40000000 characters", "200 distinct links"];
    assert(causes.every((cause, i) => errors[i].includes(cause)), errors.join("\n"));
  });

  it("leaves nothing in the pages that reuse its memory", () =>
    inTemporaryFolder(async (file) => {
      const texts = [900_000, 5, 70_000, 5_000_000, 0, 900_001, 300].map((size, i) =>
        `${i}`.repeat(size)
      );
      const records = texts.map((text) => pageRecord(`<p>${text}`));
      const inputs = [
        file("a.warc", concat(...records)),
        file("b.warc.gz", await archiveOf(...records)),
        file("c.warc.gz", await archiveOf(concat(...records))),
      ];
      const { out } = await bitloom(["extract", ...inputs, "--jobs=1", "--fields=text"]);
      assert(out === texts.map((text) => `{"text":"${text}"}\n`).join("").repeat(3));
    }));

  it("keeps 32 MiB for the fields that need no document, from any kind of input", () =>
    inTemporaryFolder(async (file) => {
      const html = `<!--${" ".repeat(2 ** 25 - 11)}-->keptlost`;
      const inputs = [
        file("a.html", html),
        file("a.jsonl", jsonLine(html)),
        file("a.warc", pageRecord(html)),
      ];
      const { code, out } = await inSmallHeap([...inputs, "--fields=text,truncated"]);
      assertEquals([code, objectsOf(out)], [0, Array(3).fill({ text: "kept", truncated: true })]);
    }));

  it("has plain JSON, though large values are written in pieces", async () => {
    const text = `a${'😀"'.repeat(100_000)}`;
    const data = [{}, [], 1.5, null, { ["__proto__"]: text }];
    const html = `<script type=application/ld+json>${JSON.stringify(data)}</script>${text}`;
    const { out } = await bitloom(["extract", "-", "--fields=text,metadata"], {
      input: jsonLine(html),
    });
    const line = JSON.parse(out);
    assertEquals([line.text, JSON.stringify(line.metadata.jsonLd), out], [
      text,
      JSON.stringify([data]),
      `${JSON.stringify(line)}\n`,
    ]);
  });

  it("is skipped whole if it is an earlier output that nests too deep", async () => {
    const input = `{"url":"a","metadata":${"[".repeat(9999)}${
      "]".repeat(9999)
    }}\n{"url":"b","metadata":{}}`;
    const { out } = await bitloom(["extract", "-", "--fields=url,metadata"], { input });
    assertEquals(out, '{"url":"b","metadata":{}}\n');
  });
});
