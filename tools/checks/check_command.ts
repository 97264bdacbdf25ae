/** Tries the command of an installed package on each kind of input, beside the command of the source. */

import { deepStrictEqual, ok } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import process from "node:process";
import { text } from "node:stream/consumers";
import ts from "typescript";
import { ROOT } from "../setup/install.mjs";
import { outputOf, runtimeProgram, tool } from "../testing/runtimes.ts";
import { sampleCrawl, samplePages } from "../start/sample_crawl.ts";

const SHARED = join(ROOT, "../shared/warc");
const PAGES = 258;

/** `folder` is a project that has installed the package. */
export async function checkCommand(folder: string): Promise<void> {
  const root = new URL("../..", import.meta.url);
  const crawl = sampleCrawl(root);
  mkdirSync(join(folder, "pages"));
  for (const [index, { html }] of samplePages(root).entries()) {
    writeFileSync(join(folder, "pages", `${index}.html`), html);
  }
  writeFileSync(join(folder, "entry.mjs"), 'import "@bitloom/bitloom/cli";');
  const archives = existsSync(SHARED)
    ? readdirSync(SHARED).filter((name) => /\.(?:warc|gz)$/.test(name)).map((name) =>
      join(SHARED, name)
    )
    : [];

  // Like JSR, this server gives the source to Deno, which must then load its workers from there too.
  const server = createServer(({ url }, reply) => {
    reply.end(readFileSync(url === "/crawl" ? crawl : join(ROOT, url!)));
  });
  const origin = await listen(server);
  const deno = [process.execPath, "run", "-A", "--quiet"];
  const run = (command: string[]): Promise<Outcome> =>
    outcomeOf(command, folder, readFileSync(crawl));
  try {
    for (const name of ["records", "digest", "extract"]) {
      const args = [name, ...archives, crawl, "pages", `${origin}/crawl`, "-", "--jobs", "2"];
      const expected = await run([...deno, join(ROOT, "cli/mod.ts"), ...args]);
      const pages = name === "digest"
        ? parseInt(expected.output)
        : expected.output.split("\n").length;
      ok(pages >= 4 * PAGES, `${name} has read ${pages} pages`);
      deepStrictEqual(await run(["npx", "--offline", "bitloom", ...args]), expected);
      if (name !== "records") continue;
      for (const runtime of [[runtimeProgram("node")], [runtimeProgram("bun")], deno]) {
        deepStrictEqual(await run([...runtime, "entry.mjs", ...args]), expected);
      }
      deepStrictEqual(await run([...deno, "--reload", `${origin}/cli/mod.ts`, ...args]), expected);
    }
  } finally {
    server.close();
  }
  console.log(
    `package: npx bitloom reads ${archives.length} archives and every other kind of input`,
  );
}

/**
 * Runs the command with workers as JSR packs it for npm, and in bundles of the package that is installed in
 * `folder`. A bundle that cannot start workers must do the work itself.
 */
export function checkWorkers(folder: string, jsrFolder: string): void {
  const crawl = sampleCrawl(new URL("../..", import.meta.url));
  const copies = [1, 2, 3].map((number) => join(folder, `crawl${number}.warc.gz`));
  for (const copy of copies) copyFileSync(crawl, copy);
  const args = ["extract", ...copies, "--fields=url", "--jobs=2"];
  const counting =
    'process.on("worker", (it) => it.once("message", () => console.error("a worker")));';
  const node = [runtimeProgram("node-20"), `--import=data:text/javascript,${counting}`];
  function check(command: string[], workers: number): void {
    const lines = outputOf([...command, ...args], folder).trim().split("\n");
    deepStrictEqual([lines.length - workers, lines.filter((it) => it === "a worker").length], [
      3 * PAGES,
      workers,
    ]);
  }
  convertAsJsr("cli/mod.ts", jsrFolder);
  writeFileSync(join(jsrFolder, "package.json"), '{ "type": "module" }');
  check([...node, join(jsrFolder, "cli/mod.js")], 1);

  const esbuild = [tool("esbuild"), "entry.mjs", "--bundle", "--platform=node", "--format=esm"];
  outputOf([...esbuild, "--outfile=bundle.mjs"], folder);
  check([...node, "bundle.mjs"], 1);
  outputOf([...esbuild, "--format=cjs", "--outfile=bundle.cjs"], folder);
  check([...node, "bundle.cjs"], 1);
  outputOf(
    [...esbuild, "--outfile=lost.mjs", '--define:import.meta.url="file:///missing.mjs"'],
    folder,
  );
  check([...node, "lost.mjs"], 0);
  outputOf(
    [runtimeProgram("bun"), "build", "--compile", "entry.mjs", "--outfile=compiled"],
    folder,
  );
  check([join(folder, "compiled")], 0);
  console.log(
    "package: the command works as JSR packs it, bundled by esbuild, and compiled by Bun",
  );
}

/** JSR turns into JavaScript only the files that an export imports. */
function convertAsJsr(path: string, folder: string): void {
  const target = join(folder, path.replace(/ts$/, "js"));
  if (existsSync(target)) return;
  const source = readFileSync(join(ROOT, path), "utf8");
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    rewriteRelativeImportExtensions: true,
  };
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, ts.transpileModule(source, { compilerOptions }).outputText);
  for (const { fileName } of ts.preProcessFile(source).importedFiles) {
    if (fileName.startsWith(".")) convertAsJsr(join(dirname(path), fileName), folder);
  }
}

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

interface Outcome {
  status: number;
  output: string;
  warnings: string;
}

async function outcomeOf(
  [program, ...args]: string[],
  cwd: string,
  input: Uint8Array,
): Promise<Outcome> {
  const child = spawn(program, args, { cwd });
  child.stdin.end(input);
  const [[status], output, errors] = await Promise.all([
    once(child, "close"),
    text(child.stdout),
    text(child.stderr),
  ]);
  // A speed differs between runs, and so does the escape of "^" and "|" between runtimes.
  const steady = output.replace(/ at \d+ MB\/s/, "").replace(/%5E|%7C/g, decodeURIComponent);
  return { status, output: steady, warnings: errors.match(/^bitloom: .*/gm)?.join("\n") ?? "" };
}
