import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, WarcFile } from "../../mod.ts";
import { collect, streamOf, utf8 } from "../support/bytes.ts";
import {
  builtin,
  inTemporaryFolder,
  isDenoBefore,
  onLinux,
  sleep,
  withServer,
} from "../support/platform.ts";
import { commandFor, outputOf } from "../support/programs.ts";

/** An older Deno has reads that nothing can cancel. */
const cancelsPipes = { ignore: isDenoBefore("2.9") };

function makePipe(file, name = "pipe") {
  builtin("child_process").execFileSync("mkfifo", [file(name)]);
  return file(name);
}

/** Runs `work` with the standard input of a process that copies it into a pipe. */
async function withWriter(pipe, work) {
  const writer = builtin("child_process").spawn("sh", ["-c", 'exec cat > "$0"', pipe], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  const exited = new Promise((resolve) => writer.on("close", resolve));
  try {
    await work(writer.stdin.on("error", () => {}));
  } finally {
    writer.kill();
    writer.stdin.destroy();
    await exited;
  }
}

const BY_BREAK = (lines) =>
  `for await (const line of ${lines}.text()) { console.log(line); break; }`;
const BY_ABORT = (lines) =>
  `const controller = new AbortController(), { signal } = controller;
  setTimeout(() => controller.abort(), 300);
  await ${lines}.scan(() => {}).catch((error) => console.log(error.name));`;

describe("a named pipe", onLinux, () => {
  it("gives a line when it arrives, and has no second pass and no shards", () =>
    inTemporaryFolder(async (file) => {
      const pipe = new FileLines(makePipe(file));
      const lines = pipe.text()[Symbol.asyncIterator]();
      // An older Deno would block its thread until the writer has come.
      const first = cancelsPipes.ignore ? undefined : lines.next();
      await sleep(100);
      await withWriter(file("pipe"), async (writer) => {
        writer.write("first\nsec");
        assertEquals((await (first ?? lines.next())).value, "first");
        writer.end("ond");
        assertEquals(await collect(lines), ["second"]);
      });
      await assertRejects(() => pipe.size(), Error, "it is a pipe, which can be read only once");
      await assertRejects(() => pipe.shard(0, 2).size(), Error, "regular file");
      await assertRejects(() => new WarcFile(file("pipe")).at(0), Error, "regular file");
    }));

  it("may be empty or long", () =>
    inTemporaryFolder(async (file) => {
      makePipe(file);
      for (const count of [0, 500_000]) {
        await withWriter(file("pipe"), async (writer) => {
          writer.end("line\n".repeat(count));
          assertEquals(await new FileLines(file("pipe")).size(), count);
        });
      }
    }));

  it(
    "lets the process exit after a break or an abort, with a writer or without",
    cancelsPipes,
    () =>
      inTemporaryFolder(async (file) => {
        const lines = `new FileLines("${makePipe(file)}", { signal })`;
        assertEquals(await outputOf(commandFor(file, BY_ABORT(lines))), "AbortError");
        for (
          const [program, printed] of [[BY_ABORT(lines), "AbortError"], [
            `let signal; ${BY_BREAK(lines)}`,
            "a",
          ]]
        ) {
          await withWriter(file("pipe"), async (writer) => {
            writer.write("a\n");
            assertEquals(await outputOf(commandFor(file, program)), printed);
          });
        }
      }),
  );

  it(
    "does not stall other files while it is idle",
    cancelsPipes,
    () =>
      inTemporaryFolder(async (file) => {
        const pipes = Array.from({ length: 6 }, (_, i) => makePipe(file, `pipe${i}`));
        const program = `const controller = new AbortController();
        for (const pipe of ${
          JSON.stringify(pipes)
        }) new FileLines(pipe, controller).size().catch(() => {});
        await new Promise((resolve) => setTimeout(resolve, 200));
        console.log(String(await new FileLines("${file("plain", "a\nb\n")}").size()));
        controller.abort();`;
        assertEquals(await outputOf(commandFor(file, program)), "2");
      }),
  );
});

describe("standard input", onLinux, () => {
  it(
    "lets the process exit after a break or an abort",
    cancelsPipes,
    () =>
      inTemporaryFolder(async (file) => {
        const ways = [
          "readLines(process.stdin, { signal })",
          'new FileLines("/dev/stdin", { signal })',
        ];
        if (globalThis.Deno) ways.push("readLines(Deno.stdin.readable, { signal })");
        if (globalThis.Bun) ways.push("new FileLines(Bun.stdin, { signal })");
        for (const lines of ways) {
          assertEquals(
            await outputOf(commandFor(file, `let signal; ${BY_BREAK(lines)}`), "a\n"),
            "a",
            lines,
          );
          assertEquals(
            await outputOf(commandFor(file, BY_ABORT(lines)), "a\n"),
            "AbortError",
            lines,
          );
        }
      }),
  );

  it("may be a named pipe whose writer has gone", () =>
    inTemporaryFolder(async (file) => {
      const command = commandFor(file, BY_BREAK('new FileLines("/dev/stdin")'));
      const script = 'echo a > "$0" & exec < "$0"; wait; exec "$@"';
      assertEquals(await outputOf(["sh", "-c", script, makePipe(file), ...command]), "a");
    }));

  it("may be a socket", () =>
    inTemporaryFolder((file) =>
      withServer((_, reply) => reply.end(), async ({ port }) => {
        const command = commandFor(file, BY_BREAK('new FileLines("/dev/stdin")'));
        const connect = 'exec <> "/dev/tcp/127.0.0.1/$0"';
        const script = `${connect}; printf "GET / HTTP/1.0\\r\\n\\r\\n" >&0; exec "$@"`;
        const statusLine = await outputOf(["bash", "-c", script, port, ...command]);
        assertEquals(statusLine.slice("HTTP/1.1 ".length), "200 OK", statusLine);
      })
    ));

  it("has no second pass if it is a pipe", () =>
    inTemporaryFolder(async (file) => {
      const ways = ["readLines(process.stdin)", 'new FileLines("/dev/stdin")'];
      if (globalThis.Bun) ways.push('(globalThis.kept ??= new FileLines(Bun.file("/dev/stdin")))');
      for (const lines of ways) {
        const program = `for (let pass = 0; pass < 2; pass++) {
          try { for await (const line of ${lines}.text()) console.log(line); }
          catch (error) { console.log(/earlier pass/.test(error.message) ? "refused" : error); }
        }`;
        const command = ["sh", "-c", 'echo a | "$@"', "sh", ...commandFor(file, program)];
        assertEquals(await outputOf(command), "a\nrefused", lines);
      }
    }));
});

describe("a stream that a pass has used", () => {
  it("is refused, and another iterable is not", async () => {
    const stream = streamOf([utf8("a\n")]);
    const lines = new FileLines(() => stream);
    assertEquals((await collect(lines)).length, 1);
    await assertRejects(() => collect(lines), TypeError, "earlier pass");
    assertThrows(() => readLines(stream), TypeError, "earlier pass");
    const iterable = {
      async *[Symbol.asyncIterator]() {
        yield utf8("a\n");
      },
    };
    for (let pass = 0; pass < 2; pass++) {
      assertEquals(await collect(readLines(iterable).text()), ["a"]);
    }
  });
});
