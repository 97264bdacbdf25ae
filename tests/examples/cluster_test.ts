/** `examples/cluster` on a real Redis server. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  bitloom,
  crawlOf,
  inShell,
  jsonLine,
  objectsOf,
  runsCommands,
  start,
  titled,
  until,
} from "../cli/command.ts";
import { gzip } from "../support/bytes.ts";
import { fs, inTemporaryFolder, sleep, withServer } from "../support/platform.ts";

const isOurs = !runsCommands.ignore && Boolean(globalThis.Deno);
const isReady = isOurs && fs.existsSync("examples/cluster/node_modules/bullmq") &&
  globalThis.process.env.PATH.split(":").some((folder) => fs.existsSync(`${folder}/redis-server`));
if (isOurs && !isReady) {
  console.log("SKIPPED the cluster: it needs redis-server, and npm test -- --rest to install it");
}

const freePort = () => withServer(() => {}, (url) => url.port);
const example = (port, name, ...args) =>
  start(["node", `examples/cluster/${name}.mjs`, ...args], {
    env: { REDIS_URL: `redis://127.0.0.1:${port}` },
  });

function withRedis(work) {
  return inTemporaryFolder(async (file) => {
    const port = await freePort();
    const redis = start([
      "redis-server",
      "--bind",
      "127.0.0.1",
      "--port",
      port,
      "--save",
      "",
      "--dir",
      file(""),
    ]);
    try {
      await until(() => redis.seen.out.includes("Ready to accept"));
      await work(file, (...args) => example(port, ...args), port);
    } finally {
      redis.child.kill();
      await redis.ended;
    }
  });
}

describe("the cluster", { ignore: !isReady }, () => {
  it("gives what one process gives, although a worker is killed in the middle of a job", () => {
    const remote = crawlOf("remote", 200);
    let requests = 0;
    const stallOnce = (_, reply) =>
      ++requests === 1 ? reply.write(remote.subarray(0, remote.length >> 1)) : reply.end(remote);
    return withRedis((file, run) =>
      withServer(stallOnce, async (url) => {
        const inputs = [url.href, ...["a", "b", "c"].map((name) => file(name, crawlOf(name, 50)))];
        const folder = file("run");
        const flags = ["--jobs", "1", "--lock", "2"];
        assertEquals((await run("queue", folder, ...inputs).ended).code, 0);
        const doomed = run("worker", folder, ...flags);
        await until(() => fs.existsSync(`${folder}/.work/0`));
        await until(() => fs.readdirSync(`${folder}/.work/0`).length > 0);
        const survivor = run("worker", folder, ...flags);
        const merge = run("merge", folder);
        await until(() => survivor.seen.errors.includes("input 1 is done"));
        doomed.child.kill("SIGKILL");

        const [merged, worked] = await Promise.all([merge.ended, survivor.ended, doomed.ended]);
        assertEquals([merged.code, merged.errors, worked.code, requests], [0, [], 0, 2]);
        assertEquals(worked.errors.sort(), inputs.map((_, index) => `input ${index} is done`));
        assert(merged.out === (await bitloom(["extract", ...inputs])).out);
        assertEquals(fs.readdirSync(folder).sort(), [
          ".work",
          "0.jsonl",
          "1.jsonl",
          "2.jsonl",
          "3.jsonl",
          "run.json",
        ]);
      })
    );
  });

  it("reports the files that always fail, does the others, and can try again", () =>
    withRedis(async (file, run) => {
      const whole = await gzip(crawlOf("cut", 20));
      const fields = ["--fields", "title"];
      const inputs = [
        file("a", "%PDF-"),
        file("b", whole.slice(0, -4)),
        file("c", crawlOf("c", 5)),
      ];
      const queue = [
        "queue",
        file("run"),
        "--list",
        file("list", await gzip("a\r\nb\r\n\r\nc")),
        "--prefix",
        file(""),
      ];
      async function runAll() {
        const queued = await run(...queue, ...fields).ended;
        const [merged] = await Promise.all(
          ["merge", "worker"].map((name) => run(name, file("run")).ended),
        );
        const alone = await bitloom(["extract", ...inputs, ...fields]);
        assertEquals([merged.code, merged.out], [alone.code, alone.out]);
        return [merged.code, ...queued.errors, ...merged.errors];
      }
      assertEquals(await runAll(), [
        1,
        "3 of 3 inputs wait for a worker",
        `input 0 has failed: Cannot read "${inputs[0]}": it is a PDF file`,
        `input 1 has failed: Cannot read "${inputs[1]}": the gzip data is truncated`,
      ]);
      file("a", crawlOf("a", 5)), file("b", whole);
      assertEquals(await runAll(), [0, "2 of 3 inputs wait for a worker"]);
      const other = await run(...queue).ended;
      assert(
        other.code === 1 && other.errors[0].includes("other inputs or fields"),
        other.errors[0],
      );
    }));

  it("keeps the best attempt, gives a queued job three again, and reports a short write", () => {
    const cut = gzip(crawlOf("a", 200)).then((bytes) => bytes.slice(0, -4));
    let requests = 0;
    return withRedis((file, run, port) =>
      withServer(
        async (_, reply) => ++requests === 1 ? reply.end(await cut) : reply.writeHead(404).end(),
        async (url) => {
          for (let round = 0; round < 2; round++) {
            await run("queue", file("run"), url.href).ended;
            await run("worker", file("run")).ended;
          }
          assertEquals([requests, objectsOf((await run("merge", file("run")).ended).out).length], [
            6,
            200,
          ]);
          const merge = `REDIS_URL=redis://127.0.0.1:${port} node examples/cluster/merge.mjs ${
            file("run")
          }`;
          const [full, headed] = [
            await inShell(`trap '' XFSZ; ulimit -f 4; ${merge} > ${file("all")}`).ended,
            await inShell(`${merge} | head -c 9`).ended,
          ];
          assertEquals([
            full.errors.at(-1).includes("EFBIG"),
            headed.errors.join().includes("EPIPE"),
          ], [true, false]);
        },
      )
    );
  });

  it("finishes its job after SIGTERM, and fails if Redis has lost the run", () => {
    const replies = [];
    return withRedis((file, run, port) =>
      withServer((_, reply) => replies.push(reply), async (url) => {
        await run("queue", file("run"), url.href, `${url}next`).ended;
        const worker = run("worker", file("run"), "--jobs=1");
        await until(() => replies.length === 1);
        globalThis.process.kill(worker.child.pid, "SIGTERM");
        await sleep(300);
        replies[0].end(crawlOf("a", 1));
        assertEquals(await worker.ended, { code: 0, out: "", errors: ["input 0 is done"] });
        await start(["redis-cli", "-p", port, "flushall"]).ended;
        const { code, errors } = await run("worker", file("run")).ended;
        assertEquals([code, errors], [1, ["Redis has lost this run. Run queue.mjs again"]]);
      })
    );
  });

  it("skips the pages that opt out, and gives rows for dedupe", () =>
    withRedis(async (file, run) => {
      const pages = jsonLine("<p>one") + jsonLine("<meta name=robots content=noai><p>two");
      const inputs = [file("a", pages), file("b", pages)];
      await run("queue", file("run"), ...inputs, "--fields=url,content", "--obey-robots").ended;
      await run("worker", file("run")).ended;
      const { out } = await bitloom(["dedupe", file("run/0.jsonl"), file("run/1.jsonl")]);
      assertEquals(objectsOf(out).map(({ content }) => content), ["one"]);
    }));

  it("keeps the pages of an input that has become empty", () =>
    withRedis(async (file, run) => {
      for (const content of [(await gzip(crawlOf("a", 5))).slice(0, -4), ""]) {
        await run("queue", file("run"), file("a", content)).ended;
        await run("worker", file("run")).ended;
      }
      const { code, out } = await run("merge", file("run")).ended;
      assertEquals([code, objectsOf(out).length], [1, 5]);
    }));

  it("prints the new pages of a file or a URL that has changed, and keeps no secret on disk", () => {
    let remote = titled("old");
    const serve = (_, reply) =>
      reply.writeHead(200, { etag: `"${remote.length}"`, "content-length": remote.length }).end(
        remote,
      );
    return withRedis((file, run) =>
      withServer(serve, async ({ host }) => {
        const paths = [file("a", titled("old")), file("same", titled("same")), file("./a")];
        async function runAll(secret, ...flags) {
          const url = `http://me:${secret}@${host}/b?sv=1&sig=${secret}`;
          const { errors } = await run("queue", file("run"), ...paths, url, ...flags).ended;
          await run("worker", file("run")).ended;
          const { code, out } = await run("merge", file("run")).ended;
          return [errors[0][0], code, objectsOf(out).map(({ title }) => title).join()];
        }
        assertEquals(await runAll("SECRET1"), ["3", 0, "old,same,old"]);
        file("a", remote = titled("newer"));
        assertEquals(await runAll("SECRET2", "--failed"), ["0", 0, "old,same,old"]);
        assertEquals(await runAll("SECRET2"), ["2", 0, "newer,same,newer"]);
        assertEquals((await inShell(`grep -r SECRET ${file("run")}`).ended).code, 1);
      })
    );
  });

  it("builds an index of each input, and search takes them all", () =>
    withRedis(async (file, run) => {
      await run(
        "queue",
        file("run"),
        "--index",
        ...["a", "b"].map((name) => file(name, crawlOf(name, 5))),
      ).ended;
      await run("worker", file("run")).ended;
      const paths = (await run("merge", file("run")).ended).out.trim().split("\n");
      const { out } = await bitloom(["search", "3", ...paths, "--json"]);
      assertEquals(objectsOf(out).map(({ page, title }) => [page, title]), [[3, "a 3"], [
        8,
        "b 3",
      ]]);
    }));

  it("refuses an unknown field", () =>
    inTemporaryFolder(async (file) => {
      const { code, errors } = await example(
        await freePort(),
        "queue",
        file("run"),
        "a",
        "--fields=titel",
      ).ended;
      assertEquals([code, errors[0].includes('"titel" as a field')], [1, true]);
    }));

  it("says so if Redis is not there", () =>
    inTemporaryFolder(async (file) => {
      const { code, errors } = await example(await freePort(), "queue", file("run"), "a").ended;
      assertEquals([code, errors.at(-1)], [
        1,
        "Cannot reach Redis. Start redis-server, or set REDIS_URL",
      ]);
    }));
});
