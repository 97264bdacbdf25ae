import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines } from "../../mod.ts";
import { collect, concat, gzip, stringsOf } from "../support/bytes.ts";
import {
  builtin,
  fs,
  inTemporaryFolder,
  needsFiles,
  sleep,
  withServer,
  zlib,
} from "../support/platform.ts";

const onLinux = { ignore: !fs?.existsSync("/proc/self/fd") };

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
        const isOurs = (descriptor) => {
          try {
            return fs.readlinkSync(`/proc/self/fd/${descriptor}`).startsWith(file(""));
          } catch {
            return false;
          }
        };
        const openFiles = () => fs.readdirSync("/proc/self/fd").filter(isOurs).length;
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

  it("give a pipe's line when it arrives", onLinux, () =>
    inTemporaryFolder(async (file) => {
      const { execFileSync, spawn } = builtin("child_process");
      execFileSync("mkfifo", [file("pipe")]);
      const writer = spawn("sh", ["-c", 'cat > "$0"', file("pipe")], {
        stdio: ["pipe", "ignore", "ignore"],
      });
      const exited = new Promise((resolve) => writer.on("close", resolve));
      const lines = new FileLines(file("pipe")).text()[Symbol.asyncIterator]();
      writer.stdin.write("first\nsec");
      assertEquals((await lines.next()).value, "first");
      writer.stdin.end("ond");
      assertEquals(await collect(lines), ["second"]);
      await exited;
      await assertRejects(
        () => new FileLines(file("pipe")).shard(0, 2).size(),
        Error,
        "regular file",
      );
    }));
});

describe("a path where there are no files", { ignore: Boolean(fs) }, () => {
  it("is an error that says what to pass", async () => {
    await assertRejects(
      () => new FileLines("a.txt").size(),
      Error,
      "Pass a URL, a Blob or a stream",
    );
  });
});

describe("URLs", needsFiles, () => {
  it("are unpacked once, whoever does it", async () => {
    const members = concat(await gzip("one\n"), await gzip("two\n"));
    const replies = {
      "/stored": [{}, members],
      "/gzip": [{ "content-encoding": "gzip" }, members],
      "/twice": [{ "content-encoding": "gzip" }, await gzip(members)],
      "/brotli": [{ "content-encoding": "br" }, zlib.brotliCompressSync("one\ntwo\n")],
    };
    await withServer(
      ({ url }, response) => response.writeHead(200, replies[url][0]).end(replies[url][1]),
      async (origin) => {
        for (const path of Object.keys(replies)) {
          for (const decompress of ["auto", path === "/brotli" ? "brotli" : "gzip"]) {
            assertEquals(await stringsOf(new FileLines(new URL(path, origin), { decompress })), [
              "one",
              "two",
            ], path);
          }
        }
      },
    );
  });

  it("give an error that names them for an HTTP error, a dropped connection and no connection", async () => {
    const handle = (request, response) => {
      if (request.url === "/missing") return response.writeHead(404).end("a\n");
      response.writeHead(200, { "content-length": 100 }).write("whole\nhal");
      sleep(30).then(() => request.socket.destroy());
    };
    const closed = await withServer(handle, async (origin) => {
      await assertRejects(
        () => new FileLines(new URL("missing", origin)).size(),
        Error,
        `${origin}missing": the server answered with HTTP status 404`,
      );
      const seen = [];
      await assertRejects(
        () => new FileLines(origin).scan((_, start, end) => seen.push(end - start)),
        Error,
        `${origin}": the reply is truncated`,
      );
      assertEquals(seen, [5]);
      return origin;
    });
    await assertRejects(() => new FileLines(closed).size(), Error, closed.href);
  });

  it("give a line when it arrives, and can be aborted before any reply", async () => {
    await withServer(
      (request, response) => request.url === "/" && response.write("first\n"),
      async (origin) => {
        const lines = new FileLines(origin).text()[Symbol.asyncIterator]();
        assertEquals((await lines.next()).value, "first");
        await lines.return();
        const controller = new AbortController();
        sleep(20).then(() => controller.abort());
        const error = await assertRejects(() =>
          new FileLines(new URL("silent", origin), { signal: controller.signal }).size()
        );
        assert(error === controller.signal.reason);
      },
    );
  });

  it("send their password, never show it, and ignore a coding that means nothing", () =>
    withServer((request, response) => {
      const isKnown = request.headers.authorization === `Basic ${btoa("me:p@ss")}`;
      response.writeHead(isKnown ? 200 : 401, { "content-encoding": "UTF-8" }).end("a\n");
    }, async (url) => {
      Object.assign(url, { username: "me", password: "p@ss" });
      assertEquals(await stringsOf(new FileLines(url)), ["a"]);
      url.password = "hidden";
      const error = await assertRejects(() => new FileLines(url).size(), Error, "401");
      assert(!error.message.includes("hidden"));
    }));
});
