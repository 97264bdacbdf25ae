/** An input is read once, however it is spelt, and has one output, wherever it has moved. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import released from "../fixtures/out_folder_v1.json" with { type: "json" };
import { gzip } from "../support/bytes.ts";
import { builtin, fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import {
  bitloom,
  crawlOf,
  inShell,
  linesOf,
  objectsOf,
  pageRecord,
  rowsIn,
  runsCommands,
  titled,
  titlesIn,
  urlsIn,
} from "./command.ts";

const printed = async (...inputs) =>
  objectsOf((await bitloom(["extract", ...inputs])).out).map(({ title }) => title).join();
const extractTo = (folder, ...args) =>
  bitloom(["extract", "--fields=title", ...args, "--out", folder]);
const cutGzip = async (text) => (await gzip(text)).slice(0, -4);

/** Runs `work` with a server whose one file and headers it may change. */
function withFile(work) {
  const file = {
    content: released.url.content,
    etag: released.url.etag,
    date: released.url.lastModified,
  };
  return withServer(
    (_, reply) => {
      const { content, etag, date } = file;
      reply.writeHead(200, { etag, "last-modified": date, "content-length": content.length }).end(
        content,
      );
    },
    ({ host }) =>
      work((query, user = "me:secret") => `http://${user}@${host}/b.jsonl?${query}`, file),
  );
}

describe("an input", runsCommands, () => {
  it("is read once by every command, and a copy of it is another input", () =>
    inTemporaryFolder(async (file) => {
      const path = file("z.jsonl", titled("sea"));
      fs.symlinkSync(path, file("latest.jsonl"));
      fs.linkSync(path, file("zz.jsonl"));
      const spellings = [file(""), path, `file://${path}`, file("./z.jsonl")];
      const { out } = await bitloom(["records", ...spellings]);
      assertEquals(objectsOf(out).map((row) => row.file), [path]);
      assertEquals(
        objectsOf((await inShell(`bitloom extract - ${path} < ${path}`).ended).out).length,
        1,
      );
      file("copy.jsonl", titled("sea"));
      assertEquals(await printed(...spellings), "sea,sea");
      await bitloom(["index", ...spellings, "--out", file("index")]);
      assertEquals((await urlsIn(file("index"), "sea")).length, 2);
    }));

  it("is the same URL under another signature, and not under another query or user", () =>
    withFile(async (url) => {
      assertEquals(await printed(url("X-Amz-Signature=1"), `${url("X-Amz-Signature=2")}#a`), "3");
      assertEquals(await printed(url("token=1"), url("token=2"), url("token=2", "you:a")), "3,3,3");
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
      fs.symlinkSync(file("a.warc", pageRecord("<p>a")), file("latest.warc"));
      const { errors } = await bitloom(["extract", file(""), "--out", file("out")]);
      assertEquals(rowsIn(file("out")).length, 1);
      assert(/skipped ".*latest.warc": the same file is an input under/.test(errors[0]));
    }));
});

describe("an --out folder as an input", runsCommands, () => {
  it("gives each page once, beside an incomplete output and a draft", () =>
    inTemporaryFolder(async (file) => {
      await extractTo(file("out"), file("a", titled(1, 2)));
      await extractTo(
        file("out"),
        file("a", await cutGzip(titled(1))),
        file("b", await cutGzip(titled(3))),
      );
      const names = fs.readdirSync(file("out")).sort().map((name) => file(`out/${name}`));
      file("out/.0123456789abcdef.01234567.tmp", '{"url":"a","title":"1","text":""}\n');
      assertEquals([names.length, await printed(file("out")), await printed(...names)], [
        3,
        "1,2,3",
        "1,2,3",
      ]);
    }));

  it("gives the pages of each pipe, and once those of a pipe that was sent again", () =>
    inTemporaryFolder(async (file) => {
      for (
        const input of [await cutGzip(titled(1)), await cutGzip(titled(3)), titled(1, 2), titled(4)]
      ) {
        await bitloom(["extract", "-", "--out", file("out")], { input });
      }
      assertEquals((await printed(file("out"))).split(",").sort().join(), "1,2,3,4");
    }));
});

describe("extract --out", runsCommands, () => {
  it("has one output of a file that was renamed, has grown, or was copied and removed", () =>
    inTemporaryFolder(async (file) => {
      const long = "x".repeat(2000);
      const rows = async (path) => {
        assertEquals((await extractTo(file("out"), path, "--fields=file")).errors, []);
        assertEquals([...new Set(rowsIn(file("out")).map((row) => row.file))], [path]);
        return rowsIn(file("out")).length;
      };
      assertEquals(await rows(file("a.open", titled(long))), 1);
      fs.appendFileSync(file("a.open"), titled(2));
      fs.renameSync(file("a.open"), file("a"));
      assertEquals(await rows(file("a")), 2);
      await inShell(`cd ${file("")}; mkdir disk; cp a disk/b; rm a`).ended;
      assertEquals(await rows(file("disk/b")), 2);
      fs.renameSync(file("disk"), file("moved"));
      assertEquals(await rows(file("moved/b")), 2);
    }));

  it("keeps the outputs of copies, and of a deleted input", () =>
    inTemporaryFolder(async (file) => {
      await extractTo(file("out"), file("a", titled(1)));
      await inShell(`cd ${file("")}; mkdir other; cp -p a b; cp -a a other/a`).ended;
      for (const name of ["b", "other/a"]) await extractTo(file("out"), file(name));
      fs.rmSync(file("a"));
      await extractTo(file("out"), file("c", titled(2)));
      assertEquals(titlesIn(file("out")), "1,1,1,2");
    }));

  it("leaves an output with its file, when a link to that is read and then leads elsewhere", () =>
    inTemporaryFolder(async (file) => {
      await extractTo(file("out"), file("monday", titled(1)));
      for (const day of [file("monday"), file("tuesday", titled(2))]) {
        fs.rmSync(file("latest"), { force: true });
        fs.symlinkSync(day, file("latest"));
        await extractTo(file("out"), file("latest"));
      }
      assertEquals(titlesIn(file("out")), "1,2");
    }));

  it("gives each page once of a file that was renamed and then damaged", () =>
    inTemporaryFolder(async (file) => {
      await extractTo(file("out"), file("a", titled(1, 2)));
      fs.renameSync(file("a"), file("b"));
      await extractTo(file("out"), file("b", await cutGzip(titled(1))));
      assertEquals(await printed(file("out")), "1,2");
    }));

  it("follows files that have changed places", () =>
    inTemporaryFolder(async (file) => {
      await extractTo(file("out"), file("log", titled(1)));
      fs.renameSync(file("log"), file("log.1"));
      await extractTo(file("out"), file("log", titled(2)), file("log.1"));
      assertEquals(titlesIn(file("out")), "1,2");
    }));

  it("takes a URL for done under a new signature, password or date, and replaces it once it changes", () =>
    inTemporaryFolder((file) =>
      withFile(async (url, served) => {
        const skips = async (input) => (await extractTo(file("out"), input)).errors.length;
        assertEquals(await skips(url("sv=1&sig=1")), 0);
        served.date = "Sat, 02 May 2026 00:00:00 GMT";
        assertEquals(await skips(url("sv=2&sig=2", "me:new")), 1);
        Object.assign(served, { content: titled(4), etag: '"2"' });
        assertEquals([await skips(url("sv=3&sig=3")), titlesIn(file("out"))], [0, "4"]);
        await skips(url("token=new"));
        assertEquals(titlesIn(file("out")), "4");
      })
    ));
});

describe("version 1 of the folder", runsCommands, () => {
  const digest = (algorithm, text) =>
    builtin("crypto").createHash(algorithm).update(text).digest("hex");
  const hash = (value, digits) => digest("sha256", JSON.stringify(value)).slice(0, digits);
  /** A name holds hashes of a path and of times, so a stored folder would fit no other machine. */
  const nameOf = (base, place, state) =>
    `${base}.${hash(place, 16)}.${hash(["0.1.0", [released.fields, state.join()]], 12)}.jsonl`;
  const nameOfFile = ({ path, content, modified, changed }) =>
    nameOf("a.jsonl", path, [content.length, modified, changed, digest("sha1", content + content)]);
  const nameOfUrl = ({ href, content, etag, lastModified }) =>
    nameOf("b.jsonl", href, [content.length, etag, lastModified]);

  /** Runs `work` beside the folder that the release makes of a file and a signed URL. */
  const withFolder = (work) =>
    inTemporaryFolder((file) =>
      withFile((url) => {
        const path = file("a.jsonl", released.file.content);
        const { mtime, ctime } = fs.statSync(path);
        const times = { modified: mtime.getTime(), changed: ctime.getTime() };
        fs.mkdirSync(file("out"));
        file(`out/${nameOfFile({ ...released.file, path, ...times })}`, released.file.output);
        file(
          `out/${nameOfUrl({ ...released.url, href: url("X-Amz-Signature=1") })}`,
          released.url.output,
        );
        return work(file, url);
      })
    );

  it("has the names that this test gives it", () => {
    assertEquals([nameOfFile(released.file), nameOfUrl(released.url)], [
      released.file.name,
      released.url.name,
    ]);
  });

  it("counts as done", () =>
    withFolder(async (file, url) => {
      for (const signature of [1, 2]) {
        const { errors } = await extractTo(
          file("out"),
          file("a.jsonl"),
          url(`X-Amz-Signature=${signature}`),
        );
        assertEquals(errors, ["bitloom: skipped 2 inputs that an earlier run has done"]);
      }
      await extractTo(file("out"), file("a.jsonl", titled(5)), url("X-Amz-Signature=3"));
      assertEquals(titlesIn(file("out")), "3,5");
    }));

  it("has each page once after a rename and a new signature", () =>
    withFolder(async (file, url) => {
      fs.renameSync(file("a.jsonl"), file("c.jsonl"));
      const { errors } = await extractTo(
        file("out"),
        file("c.jsonl"),
        url("X-Amz-Signature=2"),
        "--gzip",
      );
      assertEquals([errors, titlesIn(file("out"))], [[], "1,2,3"]);
    }));

  it("keeps the outputs of other inputs, and names them", () =>
    withFolder(async (file) => {
      const { errors } = await extractTo(file("out"), file("copy.jsonl", released.file.content));
      assertEquals(titlesIn(file("out")), "1,1,2,2,3");
      assert(errors[0].includes("also holds 2 outputs"), errors.join());
    }));
});
