/** What a file or a record has lost is reported, and no wrong page is kept. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { http, record, storedMember } from "../io/warc/archives.ts";
import { concat, gzip, utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder } from "../support/platform.ts";
import {
  bitloom,
  commandLine,
  crawlOf,
  jsonLine,
  linesOf,
  objectsOf,
  pageRecord,
  runsCommands,
  start,
  titled,
  titlesIn,
  until,
} from "./command.ts";

const PAGES = 1800;
const pageOf = (name) => pageRecord(`<title>${name}</title>${"news ".repeat(2000)}`);
const CRAWLS = {
  archive: (name) => concat(...Array(PAGES).fill(pageOf(name))),
  lines: (name) => crawlOf(name, PAGES),
};

/** The output is not read before `change`, so the command is still within the first range of its input. */
async function extractDuring(path, change) {
  const args = ["extract", path, "--jobs=1", "--fields=title,text"];
  const { child, ended, readOutput } = start([...commandLine(), ...args], { readsOutput: false });
  child.stdout.on("readable", () => {});
  await until(() => child.stdout.readableLength > 0);
  change();
  child.stdout.removeAllListeners("readable");
  readOutput().resume();
  const { code, out, errors } = await ended;
  const names = objectsOf(out).map(({ title }) => title.slice(0, 3));
  return { code, errors, names: [...new Set(names)], pages: names.length };
}

describe("a file that changes during a run", runsCommands, () => {
  for (const [kind, crawl] of Object.entries(CRAWLS)) {
    it(`gives one version of ${kind}, and an error`, () =>
      inTemporaryFolder(async (file) => {
        const changes = {
          replaced: () => fs.renameSync(file("next", crawl("new")), file("a")),
          rewritten: () => fs.writeFileSync(file("a"), crawl("new"), { flag: "r+" }),
          cut: () => fs.truncateSync(file("a"), 700 * pageOf("old").length),
        };
        for (const [name, change] of Object.entries(changes)) {
          const { code, errors, names } = await extractDuring(file("a", crawl("old")), change);
          assertEquals([code, names, errors.length, errors[0].endsWith(name)], [
            1,
            ["old"],
            1,
            true,
          ]);
        }
      }));
  }

  it("is read as it was, if it only grows", () =>
    inTemporaryFolder(async (file) => {
      const path = file("a", CRAWLS.archive("old"));
      assertEquals(
        await extractDuring(path, () => fs.appendFileSync(path, pageOf("new"))),
        { code: 0, errors: [], names: ["old"], pages: PAGES },
      );
    }));

  it("is read whole if it has only grown since it was listed", () =>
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
});

describe("a wrong checksum", runsCommands, () => {
  const flipped = async (bytes) => {
    const member = await storedMember(bytes);
    member[member.indexOf(0x6e, 500)] ^= 1;
    return member;
  };

  it("takes its pages out of an --out folder, and leaves those of sound members", () =>
    inTemporaryFolder(async (file) => {
      const [first, last] = await Promise.all(["first", "last"].map((it) => gzip(pageOf(it))));
      const archive = file("a.gz", concat(first, await flipped(CRAWLS.archive("bad")), last));
      const lines = file(
        "b.gz",
        concat(await gzip(titled("line")), await flipped(utf8(titled(...Array(99).fill("n"))))),
      );
      for (const flags of [[], ["--gzip"]]) {
        const out = file(`out${flags}`);
        const { code, errors } = await bitloom([
          "extract",
          archive,
          lines,
          "-j1",
          "--out",
          out,
          ...flags,
        ]);
        assertEquals([code, titlesIn(out)], [1, "first,last,line"]);
        assert(errors[0].includes(`from offset ${first.length} on, are unproven`), errors[0]);
        assert(
          errors.some((error) => error.includes("from line 2 on are unproven")),
          errors.join(),
        );
      }
      assertEquals((await bitloom(["index", lines, "--out", file("index")])).code, 1);
      assert(!fs.existsSync(file("index")));
    }));
});

describe("an archive", runsCommands, () => {
  it("has its short bodies marked, and its revisits counted", async () => {
    const input = concat(
      pageRecord("<p>Start", undefined, ["Content-Type: text/html", "Content-Length: 50000"]),
      record("response", "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\nServ"),
      record("revisit", http("")),
      record("Revisit", ""),
    );
    const { code, out, errors } = await bitloom(["extract", "-", "--fields=text,truncated"], {
      input,
    });
    assertEquals([code, objectsOf(out), errors.at(-1)], [
      0,
      [{ text: "Start", truncated: true }, { text: "", truncated: true }],
      "bitloom: read 2 pages, found 2 damaged pages, skipped 2 revisit records in all",
    ]);
  });
});
