import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { gzip } from "../support/bytes.ts";
import { builtin, fs, inTemporaryFolder, withServer } from "../support/platform.ts";
import {
  bitloom,
  commandLine,
  crawlOf,
  inShell,
  objectsOf,
  runsCommands,
  start,
  titled,
  until,
} from "./command.ts";

const namesIn = (folder) => fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
const contentOf = (folder) =>
  namesIn(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, "utf8")]);
const textsIn = (folder) => contentOf(folder).map(([, text]) => text).sort();
const inodesIn = (folder) => namesIn(folder).map((name) => fs.statSync(`${folder}/${name}`).ino);
const titleLine = (title) => `{"title":"${title}"}\n`;

/** Serves a crawl, which stops half-way while `state.stalls`. */
function withStallingCrawl(work) {
  const crawl = crawlOf("remote", 200);
  const state = { stalls: true, tag: '"1"' };
  return withServer((_, reply) => {
    reply.writeHead(200, { "content-length": crawl.length, ...state.tag && { etag: state.tag } });
    if (state.stalls) reply.write(crawl.subarray(0, crawl.length >> 1));
    else reply.end(crawl);
  }, (url) => work(url.href, state));
}

describe("extract --gzip", runsCommands, () => {
  it("writes valid gzip also for no page", () =>
    inTemporaryFolder(async (file) => {
      const script = `bitloom extract --gzip ${file("a.jsonl", "")} | gzip -d`;
      assertEquals(await inShell(script).ended, { code: 0, out: "", errors: [] });
    }));
});

describe("extract --out", runsCommands, () => {
  it("writes a file for each input, within the folder, whatever their names", () =>
    inTemporaryFolder((file) =>
      withServer((_, reply) => reply.end(titled("url")), async (url) => {
        fs.mkdirSync(file("x")), fs.mkdirSync(file("y"));
        const names = [
          "x/same",
          "y/same",
          "y/..\\..\\up\n\x1b",
          `y/${"é".repeat(120)}`,
          "y/-rf",
          "y/.hidden",
        ];
        const paths = names.map((name, i) => file(name, titled(i)));
        const inputs = [
          ...paths,
          paths[0],
          `${url}..%2f..%2fup?to=/../..`,
          url.href,
          "-",
          file("empty", ""),
        ];
        const result = await bitloom(
          ["extract", ...inputs, "--fields", "title", "--out", file("new/out")],
          { input: titled("piped") },
        );
        assertEquals(result, { code: 0, out: "", errors: [] });
        assertEquals(textsIn(file("new/out")), [
          "",
          ...[0, 1, 2, 3, 4, 5, "piped", "url", "url"].map(titleLine),
        ]);
        assertEquals([namesIn(file("")), namesIn(file("new"))], [["empty", "new", "x", "y"], [
          "out",
        ]]);
        for (const name of namesIn(file("new/out"))) {
          assert(/^[\wé][\wé.-]*\.jsonl$/.test(name), name);
        }
      })
    ));

  it("goes on after kill -9, and ends as an unbroken run does", () =>
    inTemporaryFolder((file) =>
      withStallingCrawl(async (url, server) => {
        const inputs = [file("a", crawlOf("a", 450)), url, file("b", crawlOf("b", 450))];
        const args = (folder) => ["extract", ...inputs, "--jobs", "2", "--out", file(folder)];
        const { child, ended } = start([...commandLine(), ...args("out")]);
        await until(() => namesIn(file("out")).map((name) => name[0]).join("") === ".ab");
        child.kill("SIGKILL");
        await ended;
        const done = inodesIn(file("out")).slice(1);

        server.stalls = false;
        const again = await bitloom(args("out"));
        assertEquals([again.code, again.errors], [0, [
          "bitloom: skipped 2 inputs that an earlier run has done",
        ]]);
        assertEquals(inodesIn(file("out")).slice(1), done);
        await bitloom(args("unbroken"));
        assertEquals(contentOf(file("out")), contentOf(file("unbroken")));
        const printed = await Promise.all(
          inputs.map(async (input) => (await bitloom(["extract", input])).out),
        );
        assert(textsIn(file("out")).join() === printed.sort().join());
      })
    ));

  it("removes its drafts on Ctrl-C", () =>
    inTemporaryFolder((file) =>
      withStallingCrawl(async (url) => {
        const inputs = [file("a", crawlOf("a", 900)), url];
        const { child, ended } = start([
          ...commandLine(),
          "extract",
          ...inputs,
          "-j",
          "2",
          "--out",
          file("out"),
        ]);
        await until(() => namesIn(file("out")).map((name) => name[0]).join("") === ".a");
        child.kill("SIGINT");
        assertEquals([(await ended).code, namesIn(file("out")).map((name) => name[0])], ["SIGINT", [
          "a",
        ]]);
      })
    ));

  it("replaces an output of other fields, or of an input that has changed", () =>
    inTemporaryFolder(async (file) => {
      const extract = async (fields) => {
        const { errors } = await bitloom([
          "extract",
          file(""),
          "--fields",
          fields,
          "--out",
          file("out"),
        ]);
        return [errors.length, ...textsIn(file("out"))];
      };
      const save = (title) => fs.utimesSync(file("a", titled(title)), 1e9, 1e9);
      save("old");
      assertEquals(await extract("url"), [0, '{"url":"https://a.example/x"}\n']);
      assertEquals(await extract("title"), [0, titleLine("old")]);
      assertEquals(await extract("title"), [1, titleLine("old")]);
      save("new");
      assertEquals(await extract("title"), [0, titleLine("new")]);
    }));

  it("takes a URL for done only while its server gives the same tag", () =>
    inTemporaryFolder((file) =>
      withStallingCrawl(async (url, server) => {
        const skips = [];
        for (const tag of ['"1"', '"1"', '"2"', null, null]) {
          Object.assign(server, { tag, stalls: false });
          skips.push((await bitloom(["extract", url, "--out", file("out")])).errors.length);
        }
        assertEquals([skips, namesIn(file("out")).length], [[0, 1, 0, 0, 0], 1]);
      })
    ));

  it("marks the output of a damaged input, and tries it again", () =>
    inTemporaryFolder(async (file) => {
      const whole = await gzip(titled(1) + titled(2));
      const args = [
        "extract",
        file("a", whole.slice(0, -4)),
        file("b", "%PDF-"),
        "--out",
        file("out"),
      ];
      for (let run = 0; run < 2; run++) {
        assertEquals(
          (await bitloom(args)).errors.at(-1),
          "bitloom: 2 inputs could not be read whole",
        );
        assertEquals(namesIn(file("out")).map((name) => name.endsWith(".incomplete.jsonl")), [
          true,
        ]);
      }
      file("a", whole);
      await bitloom(args);
      assertEquals(namesIn(file("out")).map((name) => name.includes("incomplete")), [false]);
    }));

  it("loses no whole output to a damaged run or to another pipe, and makes none of bad lines", () =>
    inTemporaryFolder(async (file) => {
      const extract = async (path, input) =>
        (await bitloom(["extract", path, "--fields", "title", "--out", file("out")], { input }))
          .code;
      const codes = [
        await extract(file("a", titled(1) + titled(2))),
        await extract(file("a", (await gzip(titled(3))).slice(0, -4))),
      ];
      for (const title of [4, 5, 4]) codes.push(await extract("-", titled(title)));
      for (let run = 0; run < 2; run++) codes.push(await extract(file("bad.jsonl", "{}\n")));
      assertEquals(codes, [0, 1, 0, 0, 0, 1, 1]);
      assertEquals(textsIn(file("out")), [
        titleLine(1) + titleLine(2),
        ...[3, 4, 5].map(titleLine),
      ]);
    }));

  it("keeps a crawl whose input has become empty, or a page for signing in", () =>
    inTemporaryFolder(async (file) => {
      let body = titled(1) + titled(2);
      await withServer((_, reply) => reply.end(body), async (url) => {
        const inputs = [`${url}a.jsonl?key=1`, `${url}download`, file("b.warc.gz", body)];
        const extract = (...paths) => bitloom(["extract", ...paths, "--out", file("out")]);
        await extract(...inputs);
        const before = contentOf(file("out"));
        for (const content of ["<html><title>Sign in</title>", ""]) {
          file("b.warc.gz", body = content);
          const { code, errors } = await extract(...inputs);
          assertEquals([code, errors.length, contentOf(file("out"))], [1, 4, before]);
        }
        const { code, errors } = await extract(inputs[2]);
        assertEquals([code, contentOf(file("out"))], [0, before]);
        assert(errors.at(-1).includes("now has no pages"));
      });
    }));

  it("warns of a name that suits a file", () =>
    inTemporaryFolder(async (file) => {
      const { errors } = await bitloom([
        "extract",
        file("a", titled(1)),
        "--out",
        file("pages.jsonl.gz"),
      ]);
      assert(/names a folder.*--gzip/.test(errors.join()));
    }));

  it("lets the same command run twice at once", () =>
    inTemporaryFolder(async (file) => {
      const crawl = crawlOf("a", 200);
      const replies = [];
      await withServer(
        (_, reply) => (replies.push(reply), reply.write(crawl.subarray(0, 1e6))),
        async (url) => {
          const begin = () => start([...commandLine(), "extract", url.href, "--out", file("out")]);
          const first = begin();
          await until(() => namesIn(file("out")).length === 1);
          const second = begin();
          await until(() => replies.length === 2);
          for (const [i, { ended }] of [first, second].entries()) {
            replies[i].end(crawl.subarray(1e6));
            assertEquals((await ended).code, 0);
            const done = contentOf(file("out")).filter(([name]) => name[0] !== ".");
            assertEquals(done.map(([, text]) => objectsOf(text).length), [200]);
          }
        },
      );
    }));

  it("packs with --gzip, to the same bytes after a kill", () =>
    inTemporaryFolder((file) =>
      withStallingCrawl(async (url, server) => {
        const inputs = [file("a", crawlOf("a", 900)), url, file("empty", "")];
        const args = (folder) => ["extract", ...inputs, "--gzip", "-j", "2", "--out", file(folder)];
        const { child, ended } = start([...commandLine(), ...args("out")]);
        await until(() => namesIn(file("out")).some((name) => name[0] === "a"));
        child.kill("SIGKILL");
        await ended;
        server.stalls = false;
        for (const folder of ["out", "unbroken"]) await bitloom(args(folder));
        assertEquals(contentOf(file("out")), contentOf(file("unbroken")));
        const [packed, plain] = await Promise.all(
          [
            `cat ${file("out")}/a.*.jsonl.gz ${file("out")}/e*.gz | zcat`,
            `bitloom extract ${inputs[0]}`,
          ].map((line) => inShell(line).ended),
        );
        assert(packed.code === 0 && packed.out === plain.out);
      })
    ));

  it("never takes a reply for done whose end could be a lost connection", () =>
    inTemporaryFolder(async (file) => {
      let body = titled(1);
      const server = builtin("net").createServer((socket) =>
        socket.once(
          "data",
          () =>
            socket.end(
              `HTTP/1.1 200 OK\r\nETag: "1"\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n${
                body.length.toString(16)
              }\r\n${body}\r\n${body === titled(1) ? "" : "0\r\n\r\n"}`,
            ),
        )
      );
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      const args = [
        "extract",
        `http://127.0.0.1:${server.address().port}/`,
        "--retries=0",
        "--fields=title",
        "--out",
        file("out"),
      ];
      await bitloom(args);
      body += titled(2);
      await bitloom(args);
      body = titled(1);
      await bitloom(args).finally(() => server.close());
      const complete = textsIn(file("out")).filter((text) => text !== titleLine(1));
      assertEquals(complete, [titleLine(1) + titleLine(2)]);
    }));

  it("fails when the disk takes no more, and leaves only whole files", () =>
    inTemporaryFolder(async (file) => {
      const inputs = [
        file("a", titled("small")),
        file("b", crawlOf("b", 450)),
        file("c", crawlOf("c", 450)),
      ];
      for (const jobs of [1, 2]) {
        const out = file(`out${jobs}`);
        const { code, errors } = await inShell(
          `trap '' XFSZ; ulimit -f 4000; bitloom extract ${
            inputs.join(" ")
          } -j ${jobs} --out ${out}`,
        ).ended;
        assertEquals([code, errors.length, namesIn(out).map((name) => name[0])], [1, 1, ["a"]]);
        assert(errors[0].startsWith(`bitloom: Cannot write "${out}/`), errors[0]);
      }
    }));
});
