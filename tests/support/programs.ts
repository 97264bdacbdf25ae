import { builtin } from "./platform.ts";

const { process } = globalThis;

/** Writes a program that has the exports of `io/` in scope, and gives the command that runs it here. */
export function commandFor(file, source) {
  // Only Deno runs the source. `tools/testing/run_tests.ts` makes this bundle for the others.
  const library = globalThis.Deno ? "io/mod.ts" : ".cache/tests/io.mjs";
  const path = file(
    "program.mjs",
    `import process from "node:process";
    import { FileLines, readLines } from "${builtin("url").pathToFileURL(library)}";
    ${source}`,
  );
  return globalThis.Deno
    ? [Deno.execPath(), "run", "-A", "--no-config", path]
    : [process.execPath, path];
}

/** Runs a command, whose standard input gets `input` and stays open. Gives what it printed, or "hangs". */
export async function outputOf([program, ...args], input = "") {
  const child = builtin("child_process").spawn(program, args);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => output += chunk);
  child.stdin.on("error", () => {}).write(input);
  const timer = setTimeout(
    () => (output += "hangs", child.kill("SIGKILL"), child.stdin.end()),
    20_000,
  );
  await new Promise((resolve) => child.on("close", resolve));
  clearTimeout(timer);
  child.stdin.destroy();
  return output.trim();
}
