/** A command replaces only a result of its own kind, and never with the work of a failed download. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { record } from "../io/warc/archives.ts";
import { concat, gzip } from "../support/bytes.ts";
import { fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import { bitloom, inShell, pageRecord, rowsIn, runsCommands, titled, urlsIn } from "./command.ts";

const archive = (...names) =>
  concat(...names.map((name) => pageRecord("<p>sea", `http://${name}/`)));
const modeOf = (path) => fs.statSync(path).mode & 0o777;
const SIGN_IN = "<html><title>Sign in</title>";

describe("index --out", runsCommands, () => {
  it("replaces no file but an index", () =>
    inTemporaryFolder(async (file) => {
      const input = file("part-01.gz", await gzip(titled(1)));
      fs.symlinkSync(file("package.json", "{}"), file("link"));
      const others = [
        input,
        file("part-00.gz", await gzip(titled(0))),
        file("link"),
        file("a.html", ""),
      ];
      const contents = () => others.map((path) => fs.readFileSync(path, "latin1"));
      const before = contents();
      for (const out of [...others, "-", file("")]) {
        const { code, errors } = await bitloom(["index", input, "--out", out]);
        assertEquals([code, errors.length, /no index|one file/.test(errors[0])], [1, 1, true]);
      }
      assertEquals([contents(), fs.readdirSync(file("")).length], [before, 5]);
      assertEquals((await bitloom(["index", input, "--out", file("temporary", "")])).code, 0);
    }));

  it("keeps the mode of an index, and a link to it", () =>
    inTemporaryFolder(async (file) => {
      fs.symlinkSync("site.index", file("link"));
      const index = (content) => bitloom(["index", file("a.warc", content), "--out", file("link")]);
      await index(archive("a", "b"));
      fs.chmodSync(file("site.index"), 0o640);
      await index(archive("c"));
      assertEquals(
        [
          await urlsIn(file("site.index"), "sea"),
          modeOf(file("site.index")),
          fs.readlinkSync(file("link")),
        ],
        [["http://c/"], 0o640, "site.index"],
      );
    }));

  it("keeps an index whose input has become empty, damaged or a page for signing in", () =>
    inTemporaryFolder(async (file) => {
      const out = file("site.index");
      const index = (...inputs) => bitloom(["index", ...inputs, "--out", out]);
      const other = file("b.warc", archive("b", "c", "d"));
      await index(file("a.warc.gz", archive("a", "e")), other);
      const before = fs.readFileSync(out);
      for (
        const [name, content, ...more] of [
          ["a.warc.gz", SIGN_IN],
          ["a.warc.gz", ""],
          ["download", SIGN_IN],
          ["a.warc", archive()],
          ["a.warc", SIGN_IN, other],
          ["download", SIGN_IN, other],
          ["a.warc", record("warcinfo", ""), other],
          ["a.warc", "", other],
          ["a.warc", archive("a", "e").subarray(0, -9), other],
        ]
      ) {
        const { code, errors } = await index(file(name, content), ...more);
        assertEquals([code, errors.join().includes("is kept")], [1, true], `${name}: ${errors}`);
        assert(before.equals(fs.readFileSync(out)));
      }
      assertEquals((await urlsIn(`${out}.incomplete`, "sea")).length, 4);
      assertEquals((await index(file("page.html", "<p>sea"), file("blank.html", ""))).code, 0);
      assertEquals([await urlsIn(out, "sea"), fs.existsSync(`${out}.incomplete`)], [
        ["page.html"],
        false,
      ]);
    }));

  it("does not write over another file that ends in .incomplete", () =>
    inTemporaryFolder(async (file) => {
      const args = ["index", file("a.warc", archive("a")), "--out", file("i")];
      file("i.incomplete", "notes");
      await bitloom(args);
      assertEquals((await bitloom([...args, file("missing")])).code, 1);
      assertEquals(fs.readFileSync(file("i.incomplete"), "utf8"), "notes");
    }));
});

describe("extract", runsCommands, () => {
  it("keeps the mode of an output that it replaces", () =>
    inTemporaryFolder(async (file) => {
      const extract = (content) => bitloom(["extract", file("a", content), "--out", file("out")]);
      const output = () => file(`out/${fs.readdirSync(file("out"))}`);
      await extract(titled(1));
      fs.chmodSync(output(), 0o600);
      await extract(titled(2, 3));
      assertEquals(modeOf(output()), 0o600);
    }));

  it("does not read the file that it prints to", () =>
    inTemporaryFolder(async (file) => {
      const input = file("a.jsonl", titled(1));
      for (const line of [`${input} >> ${input}`, `- < ${input} >> ${input}`]) {
        const { code, errors } = await inShell(`bitloom extract ${line}`).ended;
        assertEquals([code, errors[0].endsWith("it is also the output")], [1, true]);
      }
      assertEquals(fs.readFileSync(input, "utf8"), titled(1));
      const all = file("z.jsonl", "earlier");
      const { code } = await inShell(`bitloom extract ${file("*.jsonl")} --fields title > ${all}`)
        .ended;
      assertEquals([code, fs.readFileSync(all, "utf8")], [0, '{"title":"1"}\n']);
    }));
});

describe("a name that is not UTF-8", runsCommands, () => {
  it("is refused for the output, and for the working folder", () =>
    inTemporaryFolder(async (file) => {
      const input = file("a.jsonl", titled(1));
      const odd = `${file("")}$'\\xff'`;
      for (
        const script of [
          `bitloom extract ${input} --out ${odd}`,
          `bitloom index ${input} --out ${odd}`,
          `mkdir ${odd} && cd ${odd} && bitloom extract ../a.jsonl --out pages`,
        ]
      ) {
        const { code, errors } = await inShell(script).ended;
        // Deno refuses some of these itself.
        assert(code !== 0 && (globalThis.Deno || errors[0].includes("not UTF-8")), errors.join());
      }
      const { out } = await inShell(`find ${file("")} -type f; rmdir ${odd}; ls ${file("")}`).ended;
      assertEquals(out, `${input}\na.jsonl\n`);
    }));
});

const archiveOfSize = (pages) => archive(...Array(pages).fill("a"));
const cutArchive = (pages) => archiveOfSize(pages + 1).subarray(0, -20);

describe("an earlier output", runsCommands, () => {
  it("is kept when a download gives less, nothing or an error page", () =>
    inTemporaryFolder(async (file) => {
      let body;
      await withServer((_, reply) => reply.end(body), async (url) => {
        const run = async (next) => {
          body = next;
          const { code } = await bitloom([
            "extract",
            `${url}a.warc`,
            "--retries=0",
            "--out",
            file("out"),
          ]);
          return [code, rowsIn(file("out")).length];
        };
        assertEquals(await run(cutArchive(5)), [1, 5]);
        assertEquals(await run(cutArchive(6)), [1, 6]);
        for (
          const worse of [cutArchive(2), "", '{"url":"/login","title":"Sign in"}', "<html>Sign in"]
        ) {
          assertEquals(await run(worse), [1, 6]);
        }
        assertEquals(await run(archiveOfSize(1)), [0, 1]);
        assertEquals(await run(""), [1, 1]);
      });
    }));

  it("of one page is kept when its archive has become an HTML page", () =>
    inTemporaryFolder(async (file) => {
      const run = (content) => bitloom(["extract", file("a.warc", content), "--out", file("out")]);
      await run(archiveOfSize(1));
      const before = fs.readdirSync(file("out"));
      assertEquals([(await run("<html>Sign in")).code, fs.readdirSync(file("out"))], [1, before]);
    }));
});
