/** No page is lost or doubled in silence. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { record } from "../io/warc/archives.ts";
import { concat } from "../support/bytes.ts";
import { fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import {
  bitloom,
  commandLine,
  crawlOf,
  inShell,
  jsonLine,
  linesOf,
  objectsOf,
  pageRecord,
  runsCommands,
  start,
  until,
} from "./command.ts";

const pagesIn = (folder) =>
  fs.readdirSync(folder).flatMap((name) => linesOf(fs.readFileSync(`${folder}/${name}`, "utf8")))
    .length;
const archive = (pages) => concat(...Array(pages).fill(pageRecord("<p>a")));
const cutArchive = (pages) => archive(pages + 1).subarray(0, -20);

describe("an input", runsCommands, () => {
  it("is read whole if it has grown since it was listed", () =>
    inTemporaryFolder(async (file) => {
      const path = file("a.jsonl", crawlOf("a", 850));
      const { child, seen, ended } = start([
        ...commandLine(),
        "extract",
        "-",
        path,
        "-j1",
        "--fields=url",
      ]);
      child.stdin.write(jsonLine(""));
      await until(() => seen.out !== "");
      fs.appendFileSync(path, crawlOf("b", 50));
      child.stdin.end();
      assertEquals(linesOf((await ended).out).length, 901);
    }));

  it("is not the output of this run, or of an earlier one in the same folder", () =>
    inTemporaryFolder(async (file) => {
      file("a.jsonl", crawlOf("a", 100));
      await inShell(`bitloom extract ${file("")} > ${file("z.jsonl")}`).ended;
      assertEquals(linesOf(fs.readFileSync(file("z.jsonl"), "utf8")).length, 100);
      fs.rmSync(file("z.jsonl"));
      await bitloom(["extract", file(""), "--out", file("out")]);
      const { out, errors } = await bitloom(["extract", file("")]);
      assertEquals(linesOf(out).length, 100);
      assert(errors[0].includes("it is an output of extract --out"));
      assertEquals(linesOf((await bitloom(["extract", file("out")])).out).length, 100);
    }));

  it("gets one output, though a link leads to it too", () =>
    inTemporaryFolder(async (file) => {
      fs.symlinkSync(file("a.warc", archive(3)), file("latest.warc"));
      const { errors } = await bitloom(["extract", file(""), "--out", file("out")]);
      assertEquals(pagesIn(file("out")), 3);
      assert(/skipped ".*latest.warc": the same file is an input under/.test(errors[0]));
    }));

  it("may be any output of extract, and no other JSON", async () => {
    const own = [{ text: "a" }, { title: "t", url: "u" }, { url: "u", author: null }, {
      url: "u",
      price: [],
    }];
    const dataset = { text: "a", url: "u", timestamp: 1 };
    const other = [
      { url: "u" },
      { url: "u", title: "t", body: "<p>" },
      { url: "u", title: 5 },
      {
        url: "u",
        content: "<!DOCTYPE html>",
      },
      { id: "1" },
      5,
    ];
    const input = [...own, dataset, ...other].map((it) => `${JSON.stringify(it)}\n`).join("");
    const { out, errors } = await bitloom(["extract", "-", "--fields=text"], { input });
    assertEquals(objectsOf(out).map(({ text }) => text), ["a", "", "", "", "a"]);
    assertEquals(errors.at(-1), "bitloom: read 5 pages, skipped 6 bad records in all");
  });

  it("is a WET file though it starts with metadata", async () => {
    const input = concat(record("metadata", "a: b"), record("conversion", "Text"));
    assertEquals(
      (await bitloom(["extract", "-", "--fields=text"], { input })).out,
      '{"text":"Text"}\n',
    );
  });
});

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
          return [code, pagesIn(file("out"))];
        };
        assertEquals(await run(cutArchive(5)), [1, 5]);
        assertEquals(await run(cutArchive(6)), [1, 6]);
        for (
          const worse of [cutArchive(2), "", '{"url":"/login","title":"Sign in"}', "<html>Sign in"]
        ) {
          assertEquals(await run(worse), [1, 6]);
        }
        assertEquals(await run(archive(1)), [0, 1]);
        assertEquals(await run(""), [1, 1]);
      });
    }));

  it("of one page is kept when its archive has become an HTML page", () =>
    inTemporaryFolder(async (file) => {
      const run = (content) => bitloom(["extract", file("a.warc", content), "--out", file("out")]);
      await run(archive(1));
      const before = fs.readdirSync(file("out"));
      assertEquals([(await run("<html>Sign in")).code, fs.readdirSync(file("out"))], [1, before]);
    }));
});

describe("--list", runsCommands, () => {
  it("names the cause if it is no list", () =>
    inTemporaryFolder(async (file) => {
      fs.symlinkSync(file("self"), file("self"));
      for (
        const [list, cause] of [
          [file("self"), "leads back to itself"],
          [file("a.warc", archive(1)), "no list of inputs"],
          [file("login", "<!doctype html>"), "no list of inputs"],
          [file("empty", "\n"), "is empty"],
        ]
      ) {
        const { errors } = await bitloom(["extract", "--list", list]);
        assert(errors.length === 1 && errors[0].includes(cause), errors.join("\n"));
      }
    }));
});
