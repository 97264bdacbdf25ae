import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { record } from "../io/warc/archives.ts";
import { concat, latin1 } from "../support/bytes.ts";
import { builtin, fs, inTemporaryFolder } from "../support/platform.ts";
import { bitloom, commandLine, objectsOf, pageRecord, runsCommands, start } from "./command.ts";

const runsBundle = !globalThis.Deno;
const canCountThreads = runsBundle && !globalThis.Bun &&
  builtin("os")?.availableParallelism() > 1;

/** Pages of many sizes, with some that are larger than a batch. Each title is the page's index. */
function writeArchives(file) {
  const sizes = [0, 3e6, 900_000, 900_000, 2 ** 20, ...Array(300).fill(20_000), 5e6];
  const pages = sizes.map((size, i) => pageRecord(`<title>${i}</title><!--${"x".repeat(size)}-->`));
  const titles = sizes.map((_, i) => `${i}`);
  const empty = Array(1100).fill(pageRecord(""));
  const damaged = pageRecord(latin1("\x1f\x8b\x08\0"), undefined, [
    "Content-Type: text/html",
    "Content-Encoding: gzip",
  ]);
  const cutBytes = concat(...pages, damaged, ...empty, pages[1].subarray(0, 1000));
  const cut = file("cut.warc", cutBytes);
  const whole = file("whole.warc", concat(record("metadata", "x".repeat(5e6)), ...pages));
  return { cut, cutBytes, whole, titles };
}

describe("reading ahead", runsCommands, () => {
  it("gives the pages, the warnings and the status that standard input gives", () =>
    inTemporaryFolder(async (file) => {
      const { cut, cutBytes, whole, titles } = writeArchives(file);
      const ahead = await bitloom(["extract", cut, whole, "-j", "1"]);
      const piped = await bitloom(["extract", "-", "-j", "1"], { input: cutBytes });
      assertEquals([ahead.code, piped.code, piped.errors.length], [1, 1, 3]);
      assertEquals(ahead.errors.map((line) => line.replace(cut, "-")), piped.errors);
      assert(ahead.out.startsWith(piped.out));
      assertEquals(
        objectsOf(ahead.out).map(({ title }) => title).filter(Boolean),
        [...titles, ...titles],
      );
    }));

  it(
    "reads the next archive after one was left in its last batch",
    { ignore: runsBundle },
    () =>
      inTemporaryFolder(async (file) => {
        // The name is computed, so that the bundles for browsers leave this module out.
        const { ReadAhead } = await import(
          new URL("../../cli/pool/_read_ahead.ts", import.meta.url).href
        );
        const { whole, titles } = writeArchives(file), readAhead = new ReadAhead();
        async function countPages(most) {
          let count = 0;
          for await (const _ of readAhead.read({ bytes: whole, size: 1e7 }, () => {})) {
            if (++count === most) break;
          }
          return count;
        }
        let timer;
        const hung = new Promise((resolve) => timer = setTimeout(resolve, 30_000, "hung"));
        try {
          for (const most of [1, titles.length]) {
            assertEquals(await Promise.race([countPages(most), hung]), most);
            assertEquals(await Promise.race([countPages(Infinity), hung]), titles.length);
          }
        } finally {
          clearTimeout(timer);
          await readAhead.stop();
        }
      }),
  );

  it(
    "is left out if its thread cannot start",
    { ignore: !runsBundle },
    () =>
      inTemporaryFolder(async (file) => {
        const { whole, titles } = writeArchives(file), [runtime, bundle] = commandLine();
        const alone = file("alone.mjs", fs.readFileSync(bundle));
        const { code, out, errors } = await start([
          runtime,
          alone,
          "extract",
          whole,
          whole,
          "-j",
          "1",
        ])
          .ended;
        assertEquals([code, errors], [0, []]);
        assertEquals(objectsOf(out).map(({ title }) => title), [...titles, ...titles]);
      }),
  );

  it(
    "takes one thread for a large run, and none for a small one",
    { ignore: !canCountThreads },
    () =>
      inTemporaryFolder(async (file) => {
        const { whole } = writeArchives(file), [runtime, bundle] = commandLine();
        const program = file(
          "counting.mjs",
          `process.on("worker", (worker) => worker.once("message", () => console.error("a thread")));
        await import("file://${bundle}");`,
        );
        const threadsFor = async (...paths) =>
          (await start([runtime, program, "extract", ...paths, "-j", "1"]).ended).errors;
        assertEquals([await threadsFor(whole), await threadsFor(whole, whole)], [[], ["a thread"]]);
      }),
  );
});
