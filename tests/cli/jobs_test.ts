import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { concat, utf8 } from "../support/bytes.ts";
import { fs, inTemporaryFolder, sleep } from "../support/platform.ts";
import { bitloom, commandLine, crawlOf, objectsOf, runsCommands, start } from "./command.ts";

/** Enough for workers. The first is the largest, so the others are done before their turn. */
function writeInputs(file) {
  const sizes = { a: 600, b: 250, c: 1, d: 1, e: 250 };
  const paths = Object.entries(sizes).map(([name, pages]) =>
    file(name, concat(crawlOf(name, pages), utf8("bad line\n")))
  );
  const titles = Object.entries(sizes).flatMap(([name, pages]) =>
    Array.from({ length: pages }, (_, i) => `${name} ${i}`)
  );
  return { paths, titles };
}

describe("--jobs", runsCommands, () => {
  it("changes no byte of the output, the warnings or the status", () =>
    inTemporaryFolder(async (file) => {
      const { paths } = writeInputs(file);
      const input = crawlOf("piped", 40);
      const inputs = paths.toSpliced(2, 0, "-", file("other", "%PDF-"));
      for (const command of [["extract"], ["records"], ["digest", "--json"]]) {
        const [one, ...others] = await Promise.all(["1", "2", "7"].map(async (jobs) => {
          const result = await bitloom([...command, ...inputs, "--jobs", jobs], { input });
          return { ...result, out: result.out.replace(/"megabytesPerSecond.*/, "") };
        }));
        assertEquals([one.code, one.errors.length, one.out.length > 300], [1, 7, true]);
        for (const other of others) {
          assert(JSON.stringify(other) === JSON.stringify(one), command[0]);
        }
      }
    }));

  it("keeps the order without a temporary folder", () =>
    inTemporaryFolder(async (file) => {
      const { paths, titles } = writeInputs(file);
      const { out } = await bitloom(["extract", ...paths, "-j", "3"], {
        env: { TMPDIR: file("none") },
      });
      assertEquals(objectsOf(out).map(({ title }) => title), titles);
    }));

  it("waits for a slow reader, and leaves no temporary file", () =>
    inTemporaryFolder(async (file) => {
      const { paths, titles } = writeInputs(file);
      const env = { TMPDIR: file("temporary") };
      fs.mkdirSync(env.TMPDIR);
      const run = start([...commandLine(), "extract", ...paths, "-j", "2"], {
        env,
        readsOutput: false,
      });
      await sleep(1500);
      // The warning about the first file's last line would show that the work has run ahead.
      assertEquals([run.seen.errors, fs.readdirSync(env.TMPDIR)], ["", []]);
      run.readOutput();
      assertEquals(objectsOf((await run.ended).out).map(({ title }) => title), titles);
    }));

  it(
    "starts workers only if the inputs are large together",
    { ignore: Boolean(globalThis.Deno ?? globalThis.Bun) },
    () =>
      inTemporaryFolder(async (file) => {
        const { paths } = writeInputs(file);
        const command = commandLine();
        const program = file(
          "counting.mjs",
          `
        process.on("worker", () => console.error("a worker"));
        await import("file://${command.pop()}");`,
        );
        const workersFor = async (...args) =>
          (await start([...command, program, "records", ...args]).ended).errors
            .filter((line) => line === "a worker").length;
        assertEquals([
          await workersFor(...paths.slice(1), "-j", "4"),
          await workersFor(file("large", crawlOf("a", 1000)), "-j", "2"),
          await workersFor(...paths, "-j", "1"),
          await workersFor(...paths, "-j", "2"),
        ], [0, 1, 0, 1]);
      }),
  );
});
